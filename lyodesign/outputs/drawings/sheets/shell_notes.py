"""The notes on the shell's sheet, which say how it is to be welded, finished and lifted."""

from __future__ import annotations

from lyodesign.analysis.rules.lugs import SLING_TILT
from lyodesign.analysis.rules.pad_welds import pad_weld_leg
from lyodesign.analysis.rules.shell import roundness_of
from lyodesign.analysis.rules.weights import lifted_centre
from lyodesign.model.bolted_flange import BoltedFlange
from lyodesign.model.conditions import Conditions
from lyodesign.model.courses import Course
from lyodesign.model.fall import FALL_TEXT
from lyodesign.model.heads import TAPER_SLOPE
from lyodesign.model.lugs import Lugs
from lyodesign.model.nozzles import CLAMP_ROOM
from lyodesign.model.rings import Rings
from lyodesign.model.roles import Role
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import VACUUM_WELDS
from lyodesign.outputs.drawings.machine import DrawnVessel
from lyodesign.outputs.drawings.sheets.nozzle_schedule import marked_nozzles
from lyodesign.outputs.formatting import Units

_TELL_TALE = 0.006  # m; it vents the space under a pad, and shows a leak into it


def shell_notes(drawn: DrawnVessel, courses: list[Course]) -> list[str]:
    vessel = drawn.vessel
    notes = [
        _plate_note(drawn, courses),
        f"{VACUUM_WELDS} Leak test them all with helium.",
        roundness_note(vessel, drawn.conditions, drawn.machine.units),
    ]
    if any(end.taper_length for end in vessel.ends):
        notes.append(_taper_note(drawn))
    if vessel.rings:
        notes.append(_ring_note(drawn, vessel.rings))
    if vessel.nozzles:
        notes.append(
            "Nozzles are set through, flush inside, with full penetration and a fillet of the "
            "thinner wall. Angles run from the top, anticlockwise from the front."
        )
    if pipe_note := _pipe_note(drawn):
        notes.append(pipe_note)
    if any(nozzle.is_turned_down for nozzle in vessel.nozzles):
        notes.append(_turned_down_note(drawn))
    if drawn.parts_with(Role.FEEDTHROUGH):
        notes.append(
            "A welded pipe passes through a plate in its neck, with full penetration to both: at "
            "the outer end on top, and flush with the bore underneath."
        )
    if drawn.plant:
        notes.append(f"Grind the bottom line flush. On site it falls {FALL_TEXT} to the drain.")
    if any(nozzle.pad_diameter for nozzle in vessel.nozzles):
        notes.append(_pad_note(drawn))
    if vessel.lugs:
        notes.append(_lug_note(drawn, vessel.lugs))
    if vessel.doors:
        notes.append(
            "Machine the flange faces after all welding. Their thickness is the finished one, so "
            "buy them thicker by what facing takes."
        )
    return notes


def _plate_note(drawn: DrawnVessel, courses: list[Course]) -> str:
    shell = drawn.vessel.shell
    distinct_seams = []
    for course in courses:
        angles = " and ".join(f"{angle:g}°" for angle in course.seams)
        if angles not in distinct_seams:
            distinct_seams.append(angles)
    return (
        f"Plate {drawn.size(shell.wall)}, nowhere less than "
        f"{drawn.size(shell.as_built(shell.wall))}. "
        f"Long seams at {'; '.join(distinct_seams)}, staggered from course to course."
    )


def roundness_note(vessel: Vessel, conditions: Conditions, units: Units) -> str:
    size = units.drawn
    permitted = roundness_of(vessel, conditions.out_of_roundness)
    note = (
        f"Roundness: diameters at any section within {size(permitted.between_diameters)} of each "
        f"other, and no point of the shell, a ring or a dished head more than "
        f"{size(permitted.departure)} from its true circle or shape."
    )
    template = permitted.template
    if template:
        note += (
            f" A template of radius {size(template.radius)} and chord {size(template.chord)}, "
            f"resting anywhere in the shell, leaves no gap over {size(template.gap)}."
        )
    return f"{note} The strength depends on it."


def _taper_note(drawn: DrawnVessel) -> str:
    ends = [end for end in drawn.vessel.ends if end.taper_length]
    lengths = " and ".join(f"{drawn.size(end.taper_length)} at the {end.side}" for end in ends)
    return (
        "Where a head and the shell differ in thickness, keep the bores flush, and taper the step "
        f"outside with weld metal on the thinner plate, at 1 in {TAPER_SLOPE}: over {lengths}. "
        "Do not thin the thicker plate."
    )


def _ring_note(drawn: DrawnVessel, rings: Rings) -> str:
    size = drawn.size
    leg = size(rings.weld_leg(drawn.vessel.shell))
    note = (
        f"Rings: butt weld the segments into a whole ring, and fillet weld it, {leg} leg, on both "
        "sides."
    )
    if rings.flange_width:
        note += f" Web {size(rings.thickness)}, flange {size(rings.flange_thickness)}."
    return note


def _pipe_note(drawn: DrawnVessel) -> str:
    """The pipe of each bolted nozzle, or nothing if there is none."""
    marks_by_pipe: dict[str, list[str]] = {}
    for mark, nozzle in marked_nozzles(drawn.vessel):
        if isinstance(nozzle.closure, BoltedFlange):
            marks_by_pipe.setdefault(nozzle.closure.size.pipe_name(nozzle.wall), []).append(mark)
    if not marks_by_pipe:
        return ""
    pipes = "; ".join(f"{', '.join(marks)} {pipe}" for pipe, marks in marks_by_pipe.items())
    return (
        f"Pipe necks: {pipes}. Butt weld each to its weld-neck flange, with the bolt holes "
        "straddling the centre lines."
    )


def _turned_down_note(drawn: DrawnVessel) -> str:
    size = drawn.size
    ends = []
    for mark, nozzle in marked_nozzles(drawn.vessel):
        if nozzle.is_turned_down:
            ends.append(f"{mark} Ø{size(nozzle.bore + 2 * nozzle.end_wall)}")
    return (
        f"To clear the clamps, turn these necks down for {size(CLAMP_ROOM)} behind the flange, and "
        f"taper to the full wall: {', '.join(ends)}."
    )


def _pad_note(drawn: DrawnVessel) -> str:
    size = drawn.size
    pads = []
    for mark, nozzle in marked_nozzles(drawn.vessel):
        if nozzle.pad_diameter:
            plate = f"Ø{size(nozzle.pad_diameter)} × {size(nozzle.pad_thickness)}"
            leg = size(pad_weld_leg(nozzle, drawn.vessel.shell))
            pads.append(f"{mark} {plate}, {leg} leg")
    return (
        f"Reinforcing pads, welded through to the neck, and filleted all round: {'; '.join(pads)}. "
        f"Drill a tell-tale hole Ø{size(_TELL_TALE)} through each pad only, and leave it open."
    )


def _lug_note(drawn: DrawnVessel, lugs: Lugs) -> str:
    size = drawn.size
    leg = size(lugs.weld(drawn.vessel.shell.wall))
    centre = round(lifted_centre(drawn.vessel, drawn.machine.sizing.conditions), 2)
    return (
        f"Lugs are welded through to pads {size(lugs.pad_length)} long, {size(lugs.pad_width)} "
        f"round and {size(lugs.pad_thickness)} thick; fillets of {leg} all round those. Lift it "
        f"empty, from a spreader beam, with the slings within {SLING_TILT:g}° of upright. Its "
        f"centre of gravity is about {size(centre)} behind the front tangent line."
    )
