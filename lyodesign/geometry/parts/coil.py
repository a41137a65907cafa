"""The evaporator: circuits of tubes and bends between two headers, on supports and a base."""

from __future__ import annotations

from collections.abc import Iterator
from math import pi

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.part import BLUE, DARK, PALE, RED, TEAL, Part, later, rod, steel_stock
from lyodesign.geometry.parts import coil_tubes as tubing
from lyodesign.geometry.parts.header import header_part
from lyodesign.geometry.parts.pipe import rails, service_pipe
from lyodesign.geometry.pattern import Pattern, plate_from
from lyodesign.geometry.revolve import MM, sleeve
from lyodesign.model import blanks
from lyodesign.model.coil import HOLE_PLAY, RAIL_END, Coil, support_positions
from lyodesign.model.headers import header_of
from lyodesign.model.internals import PIPE_GAP, Internals, box_for
from lyodesign.model.services import LIQUID, SUCTION
from lyodesign.model.vessel import Vessel

CIRCUIT = "refrigerant"


def coil_parts(internals: Internals, steel: Material) -> tuple[Part, ...]:
    """With the straight tubes starting at x = 0. Nothing here depends on the vessel."""
    coil, paths = internals.coil, tubing.circuit_paths(internals.coil)
    size, joint = (coil.tube_diameter, coil.tube_wall), pi * coil.tube_diameter

    def tube(name: str, length: float, places: list[cq.Location]) -> Part:
        solid = sleeve(
            inner_mm=coil.bore / 2 * MM, outer_mm=coil.tube_diameter / 2 * MM, length_mm=length * MM
        )
        stock = steel_stock(steel, blanks.tube(*size, length), weld=joint)
        return Part(
            name,
            "evaporator",
            solid,
            TEAL,
            tuple(places),
            stock,
            None,
            CIRCUIT,
            ((0, 0, 0), (length * MM, 0, 0)),
            outline=rod(coil.tube_diameter, (0, 0, 0), (length, 0, 0)),
        )

    outlet = -internals.stub if coil.passes % 2 else coil.tube_length
    stubs = [cq.Location((coil.tube_length * MM, *path[0])) for path in paths]
    stubs += [cq.Location((outlet * MM, *path[-1])) for path in paths]
    bend = steel_stock(steel, blanks.tube(*size, pi * coil.pitch / 2), weld=joint)
    mouths = tuple((0, side * coil.pitch / 2 * MM, 0) for side in (-1, 1))
    return (
        tube("coil_tube", coil.tube_length, tubing.tube_places(coil, 0)),
        Part(
            "return_bend",
            "evaporator",
            tubing.return_bend(coil),
            TEAL,
            tuple(tubing.bend_places(coil, 0)),
            bend,
            None,
            CIRCUIT,
            mouths,
            outline=tubing.return_bend(coil, hollow=False),
        ),
        tube("header_stub", internals.stub, stubs),
        header_part(internals, steel, [path[0] for path in paths], CIRCUIT, inlet=True),
        header_part(internals, steel, [path[-1] for path in paths], CIRCUIT, inlet=False),
    )


def coil_fittings(vessel: Vessel, internals: Internals) -> Iterator[Part]:
    """What joins the coil to the vessel."""
    stations, plate = internals.stations(vessel), internals.steel.support
    (width, height), foot = internals.support_size, internals.support_foot(vessel.radius)
    positions = [stations.tubes + x for x in support_positions(internals.coil)]
    pattern = _support(internals, internals.support_leg, foot)
    places = tuple(
        cq.Location(cq.Plane(((x - plate / 2) * MM, 0, 0), (0, 1, 0), (1, 0, 0))) for x in positions
    )
    stock = steel_stock(vessel.material, blanks.plate(plate, width, height / 2 - foot))
    outline = plate_from(Pattern(pattern.thickness, pattern.loops))
    yield Part(
        "tube_support",
        "evaporator",
        outline,
        DARK,
        places,
        stock,
        pattern,
        finish=later(plate_from, pattern),
    )
    yield from rails(
        vessel,
        "coil_base_rail",
        "evaporator",
        (positions[0] - RAIL_END, positions[-1] + RAIL_END),
        internals.coil_rail_offset,
        foot,
        internals.steel.coil_rail,
    )
    for name, x, side, colour in (
        (LIQUID, stations.liquid_trunk, 1, RED),
        (SUCTION, stations.suction_trunk, -1, BLUE),
    ):
        header = header_of(internals, inlet=side > 0)
        yield from service_pipe(
            vessel,
            name,
            (header.line, header.line_wall),
            (x, 0.0, side * (PIPE_GAP + box_for(header.trunk))),
            side * internals.coil_run(header.line),
            group="evaporator",
            circuit=CIRCUIT,
            colour=colour,
        )


def ice_on_coil(internals: Internals) -> tuple[Part, Part]:
    """A full batch's ice, on the straight tubes and on the bends."""
    coil, ice = internals.coil, internals.ice_thickness
    # The inside of a bend fills up before its ice can pass through itself.
    iced = Coil(
        coil.rows,
        coil.columns,
        coil.tube_length,
        coil.tube_diameter + 2 * ice,
        ice,
        coil.pitch,
        coil.circuits,
    )
    on_bend = min(ice, (0.98 * coil.pitch - coil.tube_diameter) / 2)
    bent = Coil(1, 2, 1, coil.tube_diameter + 2 * on_bend, on_bend, coil.pitch, 1)
    return (
        Part(
            "ice",
            "evaporator",
            tubing.straight_tube(iced),
            PALE,
            tuple(tubing.tube_places(coil, 0)),
        ),
        Part(
            "ice", "evaporator", tubing.return_bend(bent), PALE, tuple(tubing.bend_places(coil, 0))
        ),
    )


def _support(internals: Internals, leg: float, foot: float) -> Pattern:
    """A plate with a hole for each tube, on two legs that reach down to `foot`."""
    (width, height), coil = internals.support_size, internals.coil
    x, top = width / 2, height / 2
    between = (
        [(leg - x, foot), (leg - x, -top), (x - leg, -top), (x - leg, foot)]
        if foot < -top - 1e-4
        else []
    )
    corners = [(-x, foot), *between, (x, foot), (x, top), (-x, top)]
    radius = (coil.tube_diameter + HOLE_PLAY) / 2 * MM
    holes = tuple((y, z, radius) for path in tubing.circuit_paths(coil) for y, z in path)
    return Pattern(
        internals.steel.support * MM, (tuple((y * MM, z * MM, 0) for y, z in corners),), holes
    )
