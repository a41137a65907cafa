"""The coil: its tubes and bends, its feed and its header, with its supports and its two pipes.

The bundle is built with its straight tubes starting at x = 0, and is then moved along the vessel.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import pi

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.colours import DARK, PALE, TEAL
from lyodesign.geometry.locations import Places, across_vessel, at, at_mm
from lyodesign.geometry.part import Circuit, Group, Part, deferred
from lyodesign.geometry.parts.coil_tubes import (
    bend_places,
    circuit_ends,
    return_bend,
    straight_tube,
    tube_axes,
    tube_places,
)
from lyodesign.geometry.parts.feed import feed_parts
from lyodesign.geometry.parts.header import header_part
from lyodesign.geometry.parts.pipes import service_pipe
from lyodesign.geometry.parts.rails import rails
from lyodesign.geometry.parts.suction_header import outlet_stubs, suction_header
from lyodesign.geometry.pattern import Corner, Pattern, RoundCut, loop_from_metres, plate_from
from lyodesign.geometry.primitives import rod
from lyodesign.geometry.revolve import MM, ORIGIN
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import plate, tube
from lyodesign.model.coil import HOLE_PLAY, RAIL_END, Coil, support_positions
from lyodesign.model.coil_unit import CoilStations, CoilUnit
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import Weld, butt, double_fillet, usual_leg
from lyodesign.runtime.cache import cached

_SHORTEST_LEG = 1e-4  # m; a support that would have shorter legs stands on its lower edge
# The inside of a bend fills up before its ice can pass through itself.
_WIDEST_ICED_BEND = 0.98  # as a fraction of the pitch


def coil_parts(vessel: Vessel, unit: CoilUnit, stations: CoilStations) -> Iterator[Part]:
    """The coil and all that joins it to the vessel, in the vessel's axes."""
    front = stations.tubes
    for part in _bundle(unit, vessel.material):
        yield part.moved(at(front))
    supports = [front + x for x in support_positions(unit.coil)]
    foot = unit.support_foot(vessel.shell.radius)
    yield _supports(unit, vessel.material, supports, foot)
    yield from rails(
        vessel,
        Role.COIL_BASE_RAIL,
        Group.EVAPORATOR,
        span=(supports[0] - RAIL_END, supports[-1] + RAIL_END),
        offset=unit.coil_rail_offset,
        top=foot,
        thickness=unit.steel.coil_rail,
    )
    yield from _refrigerant_pipes(vessel, unit, front)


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


@cached
def _bundle(unit: CoilUnit, steel: Material) -> tuple[Part, ...]:
    """The parts that do not depend on the vessel, and so outlast a change of its wall or rings."""
    return tuple(_bundle_parts(unit, steel))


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


def _supports(unit: CoilUnit, steel: Material, positions: list[float], foot: float) -> Part:
    """The plates that the tubes pass through, at these `positions` and down to z = `foot` [m]."""
    thickness = unit.steel.support
    width, height = unit.support_size
    pattern = _support_pattern(unit, foot)
    to_rails = double_fillet("to the rails", usual_leg(thickness), unit.steel.coil_rail, count=2)
    return Part(
        name="tube_support",
        role=Role.TUBE_SUPPORT,
        group=Group.EVAPORATOR,
        solid=plate_from(replace(pattern, circles=())),
        finish=deferred(plate_from, pattern),
        colour=DARK,
        places=tuple(across_vessel(x - thickness / 2) for x in positions),
        stock=steel_stock(steel, plate(thickness, width, height / 2 - foot), welds=[to_rails]),
        pattern=pattern,
    )


def _support_pattern(unit: CoilUnit, foot: float) -> Pattern:
    """A plate with a hole for each tube, on two legs that reach down to `foot` [m]."""
    width, height = unit.support_size
    edge = width / 2
    top = height / 2
    outline = [Corner(-edge, foot)]
    if foot < -top - _SHORTEST_LEG:
        inside_of_leg = edge - unit.support_leg
        outline += [
            Corner(-inside_of_leg, foot),
            Corner(-inside_of_leg, -top),
            Corner(inside_of_leg, -top),
            Corner(inside_of_leg, foot),
        ]
    outline += [Corner(edge, foot), Corner(edge, top), Corner(-edge, top)]
    hole_radius_mm = (unit.coil.tube_diameter + HOLE_PLAY) / 2 * MM
    holes = [RoundCut(axis.y_mm, axis.z_mm, hole_radius_mm) for axis in tube_axes(unit.coil)]
    holes += _vapour_openings(unit.coil)
    return Pattern(unit.steel.support * MM, (loop_from_metres(outline),), tuple(holes))


def _vapour_openings(coil: Coil) -> list[RoundCut]:
    """The openings in a support, each in the middle between four tubes."""
    if not coil.support_opening:
        return []
    radius_mm = coil.support_opening / 2 * MM
    openings = []
    for row in range(coil.rows - 1):
        z_mm = (row + 1 - coil.rows / 2) * coil.pitch * MM
        for column in range(coil.columns - 1):
            y_mm = (column + 1 - coil.columns / 2) * coil.pitch * MM
            openings.append(RoundCut(y_mm, z_mm, radius_mm))
    return openings


def _refrigerant_pipes(vessel: Vessel, unit: CoilUnit, front: float) -> Iterator[Part]:
    """The liquid pipe comes from above, and the suction pipe leaves below."""
    x, y, z = unit.liquid_mouth
    yield from service_pipe(
        vessel,
        Service.LIQUID,
        outside=unit.liquid_pipe,
        wall=unit.steel.liquid_pipe,
        start=(front + x, y, z),
        level=unit.liquid_run,
    )
    x, y, z = unit.suction_mouth
    yield from service_pipe(
        vessel,
        Service.SUCTION,
        outside=unit.suction_pipe,
        wall=unit.steel.suction_pipe,
        start=(front + x, y, z),
        level=-unit.suction_run,
    )
