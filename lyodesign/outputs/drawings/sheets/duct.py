"""The sheet of a separate condenser's duct: where the two vessels stand, and what joins them."""

from __future__ import annotations

from math import hypot

from lyodesign.core.rounding import round_up
from lyodesign.geometry.part import Group, Part
from lyodesign.model.duct import Duct
from lyodesign.model.machine import PlacedVessel
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import cuts, projection
from lyodesign.outputs.drawings.figure import Direction, mm
from lyodesign.outputs.drawings.machine import DrawnMachine, DrawnVessel
from lyodesign.outputs.drawings.notes import draw_notes_above_title
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, PaperSide
from lyodesign.outputs.drawings.part_copies import with_role
from lyodesign.outputs.drawings.parts_list import draw_parts_list
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import Callout, View
from lyodesign.outputs.drawings.wording import in_kilopascals
from lyodesign.outputs.formatting import Units

_OF_DUCT = (Role.DUCT_FLANGE, Role.DUCT_BELLOWS, Role.ISOLATION_VALVE)
_OF_SHELLS = (Role.SHELL_COURSE, Role.NOZZLE_NECK, Role.NOZZLE_PAD)
_IN_PLAN = (Role.SHELL_COURSE, Role.HEAD, Role.DOOR_HEAD, Role.SHELL_FLANGE, Role.DOOR_FLANGE)
_BASE_PLATES = (Role.BASE_PLATE_FIXED, Role.BASE_PLATE_SLIDING)

_SETTING_TOLERANCE = 0.002  # m, by which the two necks may be out of line; assumed


def duct_sheet(condenser: DrawnVessel, duct: Duct) -> DrawingSheet:
    machine = condenser.machine
    sheet = DrawingSheet("duct", "Duct, valve and the two vessels", machine.units)
    of_duct = with_role(machine.solids.parts, *_OF_DUCT)
    list_top = draw_parts_list(
        sheet, of_duct, condenser.vessel.stock, name_width=36, stock_width=140
    )
    notes_top = draw_notes_above_title(sheet, _notes(condenser, duct))
    section_area = Area(left=30, bottom=list_top + 40, right=212, top=262)
    _draw_section(sheet, machine, duct, of_duct, section_area)
    plan_area = Area(left=252, bottom=notes_top + 30, right=392, top=260)
    _draw_plan(sheet, machine, of_duct, plan_area)
    return sheet


def _draw_section(
    sheet: DrawingSheet, machine: DrawnMachine, duct: Duct, of_duct: list[Part], area: Area
) -> None:
    """Draw both shells and the duct, cut on the duct's axis and seen from the rear."""
    chamber, condenser = machine.sizing.model.vessels
    parts = machine.solids.parts
    cut = with_role(parts, *_OF_SHELLS) + of_duct
    level = MM_PER_M * _duct_position(chamber)
    figure = cuts.section(cut, Direction.FROM_REAR, level=level)
    saddles = [part for part in parts if part.group is Group.SADDLES]
    figure += projection.view(saddles, Direction.FROM_REAR)
    view = View(sheet, figure, area)
    view.level_centre_line()

    shell = chamber.vessel.shell
    between_axes = condenser.placement.y
    chamber_face = shell.outer_radius + chamber.vessel.nozzle_for(Service.DUCT).projection
    valve_face = chamber_face + duct.bellows
    condenser_face = valve_face + duct.valve_width
    under_flanges = -duct.flange_outside / 2
    floor = machine.sizing.model.floor
    faces = (mm(chamber_face, under_flanges), mm(condenser_face, under_flanges))
    view.dimension(PaperSide.BELOW, mm(0, floor), *faces, mm(between_axes, floor))
    view.dimension(PaperSide.BELOW, mm(0, floor), mm(between_axes, floor))
    view.dimension(PaperSide.LEFT, mm(0, floor), mm(-shell.outer_radius, 0))

    targets = {
        Role.DUCT_FLANGE: mm(chamber_face - duct.flange_thickness / 2, duct.bolt_circle / 2),
        Role.DUCT_BELLOWS: mm(chamber_face + duct.bellows / 2, duct.rod_offset),
        Role.ISOLATION_VALVE: mm(valve_face + duct.valve_width / 2, duct.rod_offset),
    }
    first_of_each = {part.role: part for part in reversed(of_duct)}
    callouts = [Callout(first_of_each[role].number, point) for role, point in targets.items()]
    view.labels(PaperSide.ABOVE, callouts)
    view.caption("SECTION FROM THE REAR, WITH THE VALVE OPEN")


def _draw_plan(sheet: DrawingSheet, machine: DrawnMachine, of_duct: list[Part], area: Area) -> None:
    """Draw both vessels from above, with the chamber's front tangent line as the datum."""
    chamber, condenser = machine.sizing.model.vessels
    parts = machine.solids.parts
    necks = [part for part in parts if Service.DUCT.id in part.nozzle_ids]
    shown = with_role(parts, *_IN_PLAN, *_BASE_PLATES) + with_role(necks, Role.NOZZLE_NECK)
    view = View(sheet, projection.view(shown + of_duct, Direction.FROM_ABOVE), area)
    view.level_centre_line()
    along_duct = _duct_position(chamber)
    for placed, side in ((chamber, PaperSide.BELOW), (condenser, PaperSide.ABOVE)):
        origin = placed.placement
        saddles = [origin.x + position for position in placed.vessel.saddle_positions]
        view.dimension(side, *(mm(x, origin.y) for x in sorted([along_duct, *saddles])))
        view.dimension(side, mm(origin.x, origin.y), mm(along_duct, origin.y))
    view.caption("PLAN: SADDLES AND FRONT TANGENT LINES")


def _duct_position(chamber: PlacedVessel) -> float:
    return chamber.vessel.nozzle_for(Service.DUCT).position


def _notes(condenser: DrawnVessel, duct: Duct) -> list[str]:
    size = condenser.size
    show = condenser.machine.units
    conditions = condenser.conditions
    travel = condenser.placed.side_travel
    in_si = Units()
    coldest = in_si(conditions.coldest, "temperature")
    hottest = in_si(conditions.hottest, "temperature")
    return [
        f"Bore Ø{size(duct.bore)}. Flanges Ø{size(duct.flange_outside)}, with {duct.bolts} holes "
        f"of Ø{size(duct.bolt_hole)} on Ø{size(duct.bolt_circle)}, astride the centre lines. The "
        "O-rings' grooves are in the valve and the bellows.",
        f"Order both for {in_kilopascals(conditions.pressure)} outside, "
        f"{in_kilopascals(conditions.internal)} gauge inside, {coldest} to {hottest} and "
        f"{conditions.cycles:,} cycles. The shut valve holds both pressures at once, either way. "
        f"The bellows takes {show(_offset(condenser), 'm')} of offset, and its rods "
        f"{show(conditions.duct_force, 'N')} besides the thrust.",
        "Never slacken or remove the tie rods: the saddles cannot bear the vacuum's thrust of "
        f"{show(conditions.pressure * duct.thrust_area, 'N')}.",
        "Stand the condenser on its slide sheets, and set each vessel to any fall that it needs. "
        "Then pack both saddles of the lower one, until the necks are in line within "
        f"{show(_SETTING_TOLERANCE, 'm')}. The condenser's pipes must follow {show(travel, 'm')} "
        "of sideways movement.",
        f"Lag the duct with flexible foam, {size(condenser.placed.jacket)} thick, and seal it.",
    ]


def _offset(condenser: DrawnVessel) -> float:
    """The most [m] that one neck moves past the other: from heat, and from the setting.

    Each neck rises and moves rearwards from its own front saddle, and one vessel may be at its
    hottest while the other is at its coldest.
    """
    chamber = condenser.machine.sizing.model.chamber
    strain = condenser.vessel.material.expansion * condenser.conditions.swing
    reaches = []
    for vessel in (chamber.vessel, condenser.vessel):
        front_saddle, _ = vessel.saddle_positions
        along = vessel.nozzle_for(Service.DUCT).position - front_saddle
        reaches.append(hypot(along, vessel.shell.outer_radius))
    return round_up(strain * max(reaches) + _SETTING_TOLERANCE, 0.001)
