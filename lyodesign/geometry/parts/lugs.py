"""The lifting lugs, on their pads along the top of the shell."""

from __future__ import annotations

from math import degrees

from lyodesign.geometry.colours import DARK, STEEL
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.pattern import HALF_CIRCLE, Corner, Pattern, RoundCut, plate_from, rectangle
from lyodesign.geometry.revolve import MM, ORIGIN, X_AXIS, rolled_plate
from lyodesign.geometry.stock import steel_stock
from lyodesign.model.blanks import plate
from lyodesign.model.lugs import Lugs
from lyodesign.model.roles import Role
from lyodesign.model.shell import Shell
from lyodesign.model.welds import bevel, fillet


def lug_parts(shell: Shell, lugs: Lugs) -> list[Part]:
    return [_lugs(shell, lugs), _pads(shell, lugs)]


def _lugs(shell: Shell, lugs: Lugs) -> Part:
    """Upright plates, which taper from their feet to a round top about the hole."""
    half_foot_mm = lugs.length / 2 * MM
    eye_height_mm = lugs.eye * MM
    top_radius_mm = lugs.head / 2 * MM
    outline = (
        Corner(-half_foot_mm, 0),
        Corner(half_foot_mm, 0),
        Corner(top_radius_mm, eye_height_mm, HALF_CIRCLE),
        Corner(-top_radius_mm, eye_height_mm),
    )
    hole = RoundCut(0, eye_height_mm, lugs.hole / 2 * MM)
    pattern = Pattern(lugs.thickness * MM, (outline,), (hole,))
    centred = plate_from(pattern).translate((0, 0, -lugs.thickness * MM / 2))
    blank = plate(lugs.thickness, lugs.length, (eye_height_mm + top_radius_mm) / MM)
    top_of_pad = shell.outer_radius + lugs.pad_thickness
    return Part(
        name="lifting_lug",
        role=Role.LIFTING_LUG,
        group=Group.CHAMBER,
        solid=centred.rotate(ORIGIN, X_AXIS, 90),
        colour=DARK,
        places=tuple(at(x, 0, top_of_pad) for x in lugs.positions),
        stock=steel_stock(
            shell.material, blank, welds=[bevel("to its pad", lugs.thickness, lugs.length)]
        ),
        pattern=pattern,
    )


def _pads(shell: Shell, lugs: Lugs) -> Part:
    radius = shell.outer_radius
    wrap_angle = lugs.pad_width / radius
    mean_arc = wrap_angle * (radius + lugs.pad_thickness / 2)
    under_axis = rolled_plate(
        radius=radius,
        thickness=lugs.pad_thickness,
        length=lugs.pad_length,
        angle=degrees(wrap_angle),
    )
    blank = plate(lugs.pad_thickness, lugs.pad_length, mean_arc)
    all_round = fillet(
        "to the shell", lugs.weld(shell.wall), 2 * (lugs.pad_width + lugs.pad_length)
    )
    outline = rectangle(mean_arc * MM, lugs.pad_length * MM)
    note = f"roll to R {radius * MM:g} mm inside"
    return Part(
        name="lug_pad",
        role=Role.LUG_PAD,
        group=Group.CHAMBER,
        solid=under_axis.rotate(ORIGIN, X_AXIS, 180),
        colour=STEEL,
        places=tuple(at(x) for x in lugs.positions),
        stock=steel_stock(shell.material, blank, welds=[all_round]),
        pattern=Pattern(lugs.pad_thickness * MM, (outline,), note=note),
    )
