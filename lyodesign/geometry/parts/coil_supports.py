"""What carries the coil: its tube supports, their skids, and the rails that those slide on.

`model/coil_removal.py` has a sketch of them.
"""

from __future__ import annotations

from dataclasses import replace

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.colours import DARK, PALE
from lyodesign.geometry.locations import across_vessel, at, turned_about_z
from lyodesign.geometry.part import Group, Part, deferred
from lyodesign.geometry.parts.coil_tubes import tube_axes
from lyodesign.geometry.parts.rails import rails
from lyodesign.geometry.pattern import Corner, Pattern, RoundCut, loop_from_metres, plate_from
from lyodesign.geometry.primitives import block
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.stock import Rate, Stock, steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.coil import HOLE_PLAY, RAIL_END, Coil, support_positions
from lyodesign.model.coil_removal import LIP_DEPTH
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.roles import Role
from lyodesign.model.stack_removal import GUIDE_PLAY, STRIP, STRIP_DENSITY, STRIP_MATERIAL
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import butt, double_fillet, fillet, usual_leg

_SHORTEST_LEG = 1e-4  # m; a support that would have shorter legs stands on its lower edge


def support_parts(vessel: Vessel, unit: CoilUnit, front: float) -> list[Part]:
    """The parts under a coil whose tubes begin at `front` [m]. The rails reach a rear door."""
    positions = [front + x for x in support_positions(unit.coil)]
    foot = unit.support_foot(vessel.shell.radius)
    supports = _supports(unit, vessel.material, positions, foot)
    shell_start, shell_end = vessel.shell_span
    first = max(positions[0] - RAIL_END, shell_start)
    last = min(positions[-1] + RAIL_END, shell_end)
    rails_end = shell_end if vessel.rear.is_door else last
    sole = foot - unit.skid
    on_shell = rails(
        vessel,
        Role.COIL_BASE_RAIL,
        Group.EVAPORATOR,
        span=(first, rails_end),
        offset=unit.coil_rail_offset,
        top=sole - STRIP,
        thickness=unit.steel.coil_rail,
    )
    if not on_shell or last <= first:
        return [supports]
    skids = _skids(unit, vessel.material, first, last, sole)
    return [supports, *on_shell, _strips(unit, first, rails_end, sole), skids]


def _strips(unit: CoilUnit, start: float, end: float, top: float) -> Part:
    width = unit.steel.coil_rail
    length = end - start
    size = f"strip {unit.stock.format_sizes(STRIP, width)}, with countersunk screws"
    return Part(
        name=Role.COIL_SLIDE_STRIP.word,
        role=Role.COIL_SLIDE_STRIP,
        group=Group.EVAPORATOR,
        solid=block(x=(0, length), y=(-width / 2, width / 2), z=(-STRIP, 0)),
        colour=PALE,
        places=tuple(at(start, side * unit.coil_rail_offset, top) for side in (-1, 1)),
        stock=Stock(STRIP_MATERIAL, STRIP_DENSITY, Rate.MACHINED, size=size, cut_length=length),
    )


def _skids(unit: CoilUnit, steel: Material, start: float, end: float, sole: float) -> Part:
    """An angle of two flats. It lies on the strip, and its lip hangs inside the rail."""
    thickness = unit.skid
    outer = unit.coil_rail_offset + unit.steel.coil_rail / 2
    lip_outer = outer - unit.steel.coil_rail - GUIDE_PLAY
    inner = lip_outer - thickness
    section = [
        (outer, 0),
        (outer, thickness),
        (inner, thickness),
        (inner, -LIP_DEPTH),
        (lip_outer, -LIP_DEPTH),
        (lip_outer, 0),
    ]
    length = end - start
    corners = [cq.Vector(-length / 2, y, z) * MM for y, z in section]
    front_end = cq.Wire.makePolygon(corners, close=True)
    middle = at((start + end) / 2, 0, sole)
    return Part(
        name=Role.COIL_SKID.word,
        role=Role.COIL_SKID,
        group=Group.EVAPORATOR,
        solid=cq.Solid.extrudeLinear(front_end, [], cq.Vector(length * MM, 0, 0)),
        colour=DARK,
        places=(middle, middle * turned_about_z(180)),
        stock=steel_stock(
            steel,
            plate(thickness, outer - inner, length),
            plate(thickness, LIP_DEPTH, length),
            welds=[fillet("lip", usual_leg(thickness / 2), length)],
        ),
    )


def _supports(unit: CoilUnit, steel: Material, positions: list[float], foot: float) -> Part:
    """The plates that the tubes pass through, at these `positions` and down to z = `foot` [m].

    Each of two modules has its own half of a plate. They are welded together once both are tested.
    """
    thickness = unit.steel.support
    width, height = unit.support_size
    pattern = _support_pattern(unit, foot)
    standing = across_vessel(-thickness / 2)
    places = [at(x) * standing for x in positions]
    welds = [double_fillet("to the skids", usual_leg(thickness), unit.steel.coil_rail, count=2)]
    if unit.has_two_modules:
        width /= 2
        places += [at(x) * turned_about_z(180) * standing for x in positions]
        welds = [
            replace(welds[0], count=1),
            butt("half of the joint between the modules", thickness, height / 2),
        ]
    return Part(
        name=Role.TUBE_SUPPORT.word,
        role=Role.TUBE_SUPPORT,
        group=Group.EVAPORATOR,
        solid=plate_from(replace(pattern, circles=())),
        finish=deferred(plate_from, pattern),
        colour=DARK,
        places=tuple(places),
        stock=steel_stock(steel, plate(thickness, width, height / 2 - foot), welds=welds),
        pattern=pattern,
    )


def _support_pattern(unit: CoilUnit, foot: float) -> Pattern:
    """A plate with a hole for each tube, on legs that reach down to `foot` [m]."""
    width, height = unit.support_size
    edge = width / 2
    top = height / 2
    half = [Corner(edge, top), Corner(edge, -top)]
    if foot < -top - _SHORTEST_LEG:
        inside_of_leg = edge - unit.support_leg
        half = [
            Corner(edge, top),
            Corner(edge, foot),
            Corner(inside_of_leg, foot),
            Corner(inside_of_leg, -top),
        ]
    hole_radius_mm = (unit.coil.tube_diameter + HOLE_PLAY) / 2 * MM
    holes = [RoundCut(axis.y_mm, axis.z_mm, hole_radius_mm) for axis in tube_axes(unit.coil)]
    holes += _vapour_openings(unit.coil)
    if unit.has_two_modules:
        outline = [*half, Corner(0, -top), Corner(0, top)]
        holes = [hole for hole in holes if hole.x > hole.radius]
    else:
        outline = [*half, *(Corner(-corner.x, corner.y) for corner in reversed(half))]
    return Pattern(unit.steel.support * MM, (loop_from_metres(outline[::-1]),), tuple(holes))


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
