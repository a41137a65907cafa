"""The sheets of the shell and the saddles."""

from __future__ import annotations

from collections import defaultdict

from lyodesign.analysis.rules.lugs import SLING_TILT
from lyodesign.geometry.parts import saddles as saddle_geometry
from lyodesign.model.courses import Course, shell_courses
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.machine import DrawnMachine, extent, mm, only
from lyodesign.outputs.drawings.projection import FRONT, SIDE
from lyodesign.outputs.drawings.sheet import OVER_TITLE, Area, DrawingSheet
from lyodesign.outputs.drawings.view import View, with_end_view

_SCHEDULE = ("MARK", "SERVICE", "FLANGE", "NECK", "POSITION", "ANGLE", "HEIGHT")
_WIDTHS = (14, 64, 44, 32, 22, 17, 18)
NOZZLES_ON_SHEET = 16
_OF_THE_SHELL = (
    "shell_course",
    "stiffening_ring",
    "shell_flange",
    "neck_",
    "flange_",
    "lifting_lug",
    "lug_pad",
    "pad_",
)


def shell_sheet(machine: DrawnMachine) -> DrawingSheet:
    sheet, vessel = machine.sheet("shell", "Shell"), machine.vessel
    courses = shell_courses(vessel, machine.model.stock)
    seams = "; ".join(
        dict.fromkeys(" and ".join(f"{a:g}°" for a in course.seams) for course in courses)
    )
    top = sheet.notes_from(OVER_TITLE, _shell_notes(machine, vessel, seams), 232, 174)
    lower = 14.0
    if rows := _nozzle_rows(machine):
        lower = sheet.table_from(14, [_SCHEDULE, *rows[:NOZZLES_ON_SHEET]], _WIDTHS, 14) + 7
        title = "NOZZLES: position from the shell's front edge, height from the axis"
        sheet.text(title, (14, lower - 3), height=3)
    parts = machine.named(*_OF_THE_SHELL)
    side, end = projection.view(parts, SIDE), projection.view(parts, FRONT)
    area = 30, max(top, lower + 48 * bool(vessel.rings)) + 32, 396, 270
    elevation, from_front = with_end_view(sheet, side, end, area, from_left=True)
    elevation.centre_lines()
    from_front.centre_lines(upright=True)
    _mark_nozzles(machine, elevation, from_front)
    _locate(machine, elevation, courses)
    elevation.caption("ELEVATION, FRONT END TO THE LEFT; MARKS GIVE THE DISTANCE FROM THAT EDGE")
    from_front.caption("FROM THE FRONT")
    _wall_detail(sheet, machine, (80, lower + 12, 150, lower + 36))
    return sheet


def _mark_nozzles(machine: DrawnMachine, elevation: View, from_front: View) -> None:
    vessel, start = machine.vessel, machine.vessel.shell_span[0]
    along, by_angle = [], defaultdict(list)
    for number, nozzle in enumerate(vessel.nozzles[:NOZZLES_ON_SHEET], 1):
        reach, (_, y, z) = vessel.outer_radius + nozzle.projection, nozzle.direction
        label = f"N{number}\n{machine.size(nozzle.position - start)}"
        along.append((label, mm(nozzle.position, reach * z)))
        by_angle[nozzle.angle % 360].append((f"N{number}", mm(-reach * y, reach * z)))
    if lugs := vessel.lugs:
        eye = vessel.outer_radius + lugs.pad_thickness + lugs.eye
        along += [(f"LUG\n{machine.size(x - start)}", mm(x, eye)) for x in lugs.positions]
    elevation.labels("above", along)
    round_it = [
        (f"{' '.join(mark for mark, _ in marks[:3])}\n{angle:g}°", marks[0][1])
        for angle, marks in list(by_angle.items())[:8]
    ]
    for where, upper in (("above", True), ("below", False)):
        marks = [each for each in round_it if (each[1][1] > -1) == upper]
        from_front.labels(
            where, marks, span=(max(from_front.left - 20, 12), min(from_front.right + 20, 408))
        )


def _locate(machine: DrawnMachine, elevation: View, courses: list[Course]) -> None:
    """Seams and rings. The finer chain goes nearer, so that its lines cross no figures."""
    vessel = machine.vessel
    R, (start, finish), rings = vessel.outer_radius, vessel.shell_span, vessel.ring_positions
    chains = []
    if len(courses) > 1 and min(c.end - c.start for c in courses) * 1e3 / elevation.scale > 12:
        chains.append(((start, *(course.end for course in courses)), "<>"))
    is_even = len(set(vessel.bays)) == 1
    if rings and (not is_even or len(rings) == 1 or 1e3 * vessel.bays[0] / elevation.scale > 14):
        chains.append(((start, *rings, finish), "<>"))
    elif rings:
        pitch = f"{len(rings) - 1} × {machine.size(vessel.bays[0])} = <>"
        chains += [((rings[0], rings[-1]), pitch), ((start, rings[0]), "<>")]
    for stations, text in sorted(chains, key=lambda chain: -len(chain[0])):
        elevation.dimension("below", *(mm(x, -R) for x in stations), text=text)
    elevation.dimension("below", mm(start, -R), mm(finish, -R))
    elevation.dimension("left", mm(start, -vessel.radius), mm(start, vessel.radius), text="Ø<>")


def nozzle_sheet(machine: DrawnMachine) -> DrawingSheet:
    """For the nozzles that the shell's sheet has no room for."""
    sheet, rows = (
        machine.sheet("shell-nozzles", "Nozzle schedule, continued"),
        _nozzle_rows(machine),
    )
    sheet.table([_SCHEDULE, *rows[NOZZLES_ON_SHEET:]], (14, 140, *_WIDTHS[2:]), 14, 282)
    return sheet


def _nozzle_rows(machine: DrawnMachine) -> list[tuple[str, ...]]:
    vessel, size = machine.vessel, machine.size
    return [
        (
            f"N{number}",
            n.name,
            f"welded pipe Ø{size(n.pipe)}" if n.pipe else n.flange.name,
            f"Ø{size(n.outside)} × {size(n.wall)}",
            size(n.position - vessel.shell_span[0]),
            f"{n.angle % 360:g}°",
            size(vessel.outer_radius + n.projection),
        )
        for number, n in enumerate(vessel.nozzles, 1)
    ]


def _wall_detail(sheet: DrawingSheet, machine: DrawnMachine, area: Area) -> None:
    vessel = machine.vessel
    if not (rings := vessel.rings):
        return
    x, R, half = vessel.ring_positions[0], vessel.outer_radius, max(rings.height, rings.width) * 0.7
    window = mm(x - half, vessel.radius - 0.001), mm(x + half, R + rings.height + 0.001)
    detail = View(
        sheet,
        projection.section(machine.named("shell_course", "stiffening_ring"), SIDE, 0, window),
        area,
    )
    top = R + rings.height
    detail.dimension("right", mm(x, R), mm(x, top))
    detail.dimension("above", mm(x - rings.width / 2, top), mm(x + rings.width / 2, top))
    detail.caption("RING")


def _shell_notes(machine: DrawnMachine, vessel: Vessel, seams: str) -> list[str]:
    roundness = {
        line.symbol: line.value
        for calculation in machine.sizing.sheets
        if "UG-80" in calculation.source
        for line in calculation.lines
    }
    rings, size = vessel.rings, machine.size
    notes = [
        f"Plate {size(vessel.wall)}, nowhere less than {size(vessel.net_wall)}. Long seams "
        f"at {seams}, staggered from course to course.",
        "Seams are full-penetration butt welds. All vacuum welds are continuous on the "
        "inside, and are leak tested with helium.",
        f"Roundness: diameters at any section within {size(roundness['ΔD'])} of each other, "
        f"and no point more than {size(roundness['e'])} from a true arc. The strength "
        "depends on it.",
    ]
    if rings:
        tee = f" Web {size(rings.thickness)}, flange {size(rings.flange_thickness)}." * bool(
            rings.flange_width
        )
        leg = size(vessel.ring_weld)
        notes.append(
            f"Rings: butt weld the segments into a whole ring, and fillet weld it, {leg} "
            f"leg, on both sides.{tee}"
        )
    if vessel.nozzles:
        notes.append(
            "Nozzles are set through, flush inside, with full penetration and a fillet of "
            "the thinner wall. Angles run from the top, anticlockwise from the front."
        )
    if any(nozzle.pipe for nozzle in vessel.nozzles):
        notes.append(
            "A welded pipe passes through a plate in its neck, with full penetration to both: at "
            "the outer end on top, and flush with the bore underneath."
        )
    if machine.sizing.plant:
        notes.append("So that it drains: grind the bottom line flush, and set it level in 1:1000.")
    pads = [
        f"N{number} Ø{size(n.pad_diameter)} × {size(n.pad_thickness)}"
        for number, n in enumerate(vessel.nozzles, 1)
        if n.pad_diameter
    ]
    if pads:
        notes.append(
            f"Reinforcing pads, welded through to the neck and all round: {', '.join(pads)}."
        )
    if lugs := vessel.lugs:
        notes.append(
            f"Lugs are welded through to pads "
            f"{size(lugs.pad_length)} long, {size(lugs.pad_width)} round and "
            f"{size(lugs.pad_thickness)} thick; fillets of {size(lugs.weld(vessel.wall))} "
            "all round those. Lift it empty, from a spreader beam, with the slings within "
            f"{SLING_TILT:g}° of upright."
        )
    if vessel.doors:
        notes.append("Machine the flange faces after all welding.")
    return notes


def saddle_sheet(machine: DrawnMachine) -> DrawingSheet:
    sheet, vessel = machine.sheet("saddles", "Saddles"), machine.vessel
    size = machine.size
    saddles, x = vessel.saddles, vessel.saddle_positions[1]
    assert saddles
    whole = machine.parts("saddles")
    rear = [
        only(part, i)
        for part in whole
        for i in range(len(part.places))
        if extent(part, i)[0, 0] > 500 * vessel.length
    ]
    figures = projection.view(rear, FRONT), projection.view(rear, SIDE)
    across, side = with_end_view(sheet, *figures, (34, 134, 396, 272), from_left=False)
    level = 1e3 * (saddles.height - saddles.base_thickness / 2)
    base = projection.section(rear, ((0, 0, -1), (0, -1, 0)), level)
    below = View(sheet, base, (30, 72, 215, 104))
    cradle = vessel.outer_radius + vessel.wall
    floor, half = -saddles.height, saddles.half_span(cradle) + saddles.base_overhang
    across.dimension("below", *(mm(y, floor) for y in saddles.rib_offsets(cradle)))
    across.dimension("below", mm(-half, floor), mm(half, floor))
    across.dimension("left", mm(-half, floor), mm(0, -vessel.outer_radius))
    across.labels(
        "above",
        [
            (
                f"R{size(vessel.outer_radius)}, {saddles.wear_angle:g}° of arc",
                mm(0, -vessel.outer_radius),
            )
        ],
    )
    across.caption("FROM THE FRONT")
    side.dimension("below", mm(x - saddles.width / 2, floor), mm(x + saddles.width / 2, floor))
    side.caption("SIDE")
    bolts = half - 2 * saddles.bolt_hole
    below.dimension("below", mm(-bolts, -x), mm(bolts, -x))
    below.caption("SECTION THROUGH THE BASE")
    sheet.table_from(14, machine.rows(whole), (14, 48, 60, 12), 14)
    notes = [
        f"The axis is {size(saddles.height)} above the floor. Bolt holes "
        f"Ø{size(saddles.bolt_hole)}.",
        "The rear saddle, shown, slides in slots with "
        f"{size(saddle_geometry.slot_length(machine.model.travel))} of travel: leave its nuts "
        "loose. The front one has plain holes.",
        "Fillet weld all round. Leave a vent in each wear plate's weld.",
    ]
    sheet.notes_from(OVER_TITLE, notes, 232, 174)
    return sheet
