"""The coil: its tubes and bends, its feed and its header, with its supports and its two pipes.

The bundle is built with its straight tubes starting at x = 0, and is then moved along the vessel.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import pi

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.colours import PALE, TEAL
from lyodesign.geometry.locations import Places, at, at_mm
from lyodesign.geometry.part import Circuit, Group, Part, cached_parts
from lyodesign.geometry.parts.coil_supports import support_parts
from lyodesign.geometry.parts.coil_tubes import (
    bend_places,
    circuit_ends,
    return_bend,
    straight_tube,
    tube_places,
)
from lyodesign.geometry.parts.couplings import coupling_part, stub_part
from lyodesign.geometry.parts.feed import feed_parts
from lyodesign.geometry.parts.header import header_part
from lyodesign.geometry.parts.pipes import service_pipe
from lyodesign.geometry.parts.spray import spray_parts
from lyodesign.geometry.parts.suction_header import outlet_stubs, suction_header
from lyodesign.geometry.primitives import rod
from lyodesign.geometry.revolve import MM, ORIGIN
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import tube
from lyodesign.model.coil import Coil
from lyodesign.model.coil_removal import coil_parting_level
from lyodesign.model.coil_unit import CoilStations, CoilUnit
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role
from lyodesign.model.spray import spray_of
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import Weld, butt

# The inside of a bend fills up before its ice can pass through itself.
_WIDEST_ICED_BEND = 0.98  # as a fraction of the pitch


def coil_parts(vessel: Vessel, unit: CoilUnit, stations: CoilStations) -> Iterator[Part]:
    """The coil and all that joins it to the vessel, in the vessel's axes."""
    front = stations.tubes
    for part in cached_parts(_bundle_parts, unit, vessel.material):
        yield part.moved(at(front))
    yield from cached_parts(support_parts, vessel.from_inside(), unit, front)
    for service in (Service.LIQUID, Service.SUCTION):
        piped = vessel.from_inside(service)
        yield from cached_parts(_refrigerant_pipe, piped, unit, front, service)
    if spray := spray_of(vessel, unit, stations):
        yield from cached_parts(spray_parts, vessel.from_inside(Service.DEFROST), spray)


def ice_on_coil(unit: CoilUnit, stations: CoilStations) -> list[Part]:
    """A full batch's ice on the straight tubes and on the bends, for the check of clashes."""
    coil = unit.coil
    on_tubes = unit.ice_thickness
    on_bends = min(on_tubes, (_WIDEST_ICED_BEND * coil.pitch - coil.tube_diameter) / 2)
    sleeves = Part(
        name="ice",
        role=Role.ICE,
        group=Group.EVAPORATOR,
        solid=straight_tube(_layer_on(coil, on_tubes), coil.tube_length),
        colour=PALE,
        places=tube_places(coil),
    )
    bends = replace(sleeves, solid=return_bend(_layer_on(coil, on_bends)), places=bend_places(coil))
    to_station = at(stations.tubes)
    return [sleeves.moved(to_station), bends.moved(to_station)]


def _layer_on(coil: Coil, thickness: float) -> Coil:
    """A layer of this `thickness` [m] on the tubes, described as a coil of wider tubes."""
    return replace(coil, tube_diameter=coil.tube_diameter + 2 * thickness, tube_wall=thickness)


def _bundle_parts(unit: CoilUnit, steel: Material) -> Iterator[Part]:
    coil = unit.coil
    yield _tubes(coil, steel, Role.COIL_TUBE, coil.tube_length, tube_places(coil))
    yield _bends(coil, steel)
    if unit.feed:
        yield from feed_parts(unit, unit.feed, steel)
        yield outlet_stubs(unit, steel)
        yield suction_header(unit, steel)
    else:
        yield _tubes(coil, steel, Role.HEADER_STUB, unit.stub, _stub_places(unit))
        yield header_part(unit, steel, inlet=True)
        yield header_part(unit, steel, inlet=False)


def _tubes(coil: Coil, steel: Material, role: Role, length: float, places: Places) -> Part:
    """Straight pieces of the coil's tube, each of this `length` [m] and with one butt weld."""
    blank = tube(coil.tube_diameter, coil.tube_wall, length)
    return Part(
        name=role.word,
        role=role,
        group=Group.EVAPORATOR,
        solid=straight_tube(coil, length),
        outline=rod(coil.tube_diameter, ORIGIN, (length, 0, 0)),
        colour=TEAL,
        places=places,
        stock=steel_stock(steel, blank, welds=[_tube_joint(coil)]),
        circuit=Circuit.REFRIGERANT,
        ports=(ORIGIN, (length * MM, 0, 0)),
    )


def _tube_joint(coil: Coil) -> Weld:
    return butt("to the next piece", coil.tube_wall, pi * coil.tube_diameter)


def _bends(coil: Coil, steel: Material) -> Part:
    blank = tube(coil.tube_diameter, coil.tube_wall, pi * coil.pitch / 2)
    half_pitch_mm = coil.pitch / 2 * MM
    return Part(
        name="return_bend",
        role=Role.RETURN_BEND,
        group=Group.EVAPORATOR,
        solid=return_bend(coil),
        outline=return_bend(coil, hollow=False),
        colour=TEAL,
        places=bend_places(coil),
        stock=steel_stock(steel, blank, welds=[_tube_joint(coil)]),
        circuit=Circuit.REFRIGERANT,
        ports=((0, -half_pitch_mm, 0), (0, half_pitch_mm, 0)),
    )


def _stub_places(unit: CoilUnit) -> Places:
    """A stub carries each end of a circuit past the iced bends to its header."""
    coil = unit.coil
    outlet_x = -unit.stub if coil.leaves_at_front else coil.tube_length
    places = []
    for end in circuit_ends(coil, inlet=True):
        places.append(at_mm(coil.tube_length * MM, end.y_mm, end.z_mm))
    for end in circuit_ends(coil, inlet=False):
        places.append(at_mm(outlet_x * MM, end.y_mm, end.z_mm))
    return tuple(places)


def _refrigerant_pipe(vessel: Vessel, unit: CoilUnit, front: float, service: Service) -> list[Part]:
    """A pipe with its coupling and its stub. With no room for those, it runs on unbroken."""
    if service is Service.LIQUID:
        outside = unit.liquid_pipe
        wall = unit.steel.liquid_pipe
        x, y, z = unit.liquid_mouth
        level = unit.liquid_run
        stub_role = Role.LIQUID_STUB
        coupling_role = Role.LIQUID_COUPLING
    else:
        outside = unit.suction_pipe
        wall = unit.steel.suction_pipe
        x, y, z = unit.suction_mouth
        level = -unit.suction_run
        stub_role = Role.SUCTION_STUB
        coupling_role = Role.SUCTION_COUPLING
    parted_at = coil_parting_level(vessel, unit, service)
    start = (front + x, y, z)
    pipes = service_pipe(
        vessel, service, outside=outside, wall=wall, start=start, level=level, ends_at=parted_at
    )
    if not pipes or not parted_at:
        return pipes
    (pipe,) = pipes
    nozzle = vessel.nozzle_for(service)
    stub = stub_part(vessel, nozzle, pipe, stub_role, outside=outside, wall=wall, start=parted_at)
    return [pipe, stub, coupling_part(vessel, [stub], coupling_role, outside=outside)]
