"""Dividing the shell into courses of stock plate, with seams that miss what is welded to it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from math import ceil, pi

from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.model.footprints import Footprint, all_footprints, free_angle, free_position
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.vessel import Vessel

_SEAM_ANGLES = (45.0, 315.0)  # degrees, for the long seams of alternate courses of one plate
_HALF_GIRTH_SEAM = 0.01  # m; half the width of the band that a girth seam keeps to itself
_SHORTEST_COURSE = 0.1  # m
_MOST_EXTRA_COURSES = 3


@dataclass(frozen=True)
class Course:
    """A length of shell from `start` to `end` [m], with its long `seams` at these angles [°].

    The first seam is the one that closes the rolled plate.
    """

    start: float
    end: float
    seams: tuple[float, ...]


def shell_courses(vessel: Vessel, fabrication: FabricationTable) -> list[Course]:
    """The courses from front to rear. The long seams of neighbouring courses are staggered."""
    plate_width, plate_length = fabrication.plate
    girth = 2 * pi * (vessel.shell.radius + vessel.shell.wall / 2)
    plates = ceil(girth / plate_length)
    courses = []
    for index, (start, end) in enumerate(pairwise(_girth_seams(vessel, plate_width))):
        alternate = index % 2
        first = _SEAM_ANGLES[alternate] if plates == 1 else 45 + 180 / plates * alternate
        wanted = [first + 360 * plate / plates for plate in range(plates)]
        seams = tuple(free_angle(vessel, angle, start, end) for angle in wanted)
        courses.append(Course(start, end, seams))
    return courses


def nozzles_in(vessel: Vessel, course: Course) -> list[Nozzle]:
    """The nozzles whose openings cut into `course`."""
    return [
        nozzle
        for nozzle in vessel.nozzles
        if course.start - nozzle.outside / 2 < nozzle.position < course.end + nozzle.outside / 2
    ]


def _girth_seams(vessel: Vessel, plate_width: float) -> list[float]:
    """The positions of the fewest girth seams that are clear, with the shell's two ends.

    If a few extra courses do not help, the seams are evenly spaced whatever they cross.
    """
    start, end = vessel.shell_span
    fewest = ceil((end - start) / plate_width - 1e-9)
    for courses in range(fewest, fewest + _MOST_EXTRA_COURSES + 1):
        if seams := _clear_seams(vessel, plate_width, courses):
            return seams
    return [start + (end - start) * index / fewest for index in range(fewest + 1)]


def _clear_seams(vessel: Vessel, plate_width: float, courses: int) -> list[float] | None:
    """Seams for this many `courses`, as evenly spaced as there is room for. None if there isn't."""
    start, end = vessel.shell_span
    taken = all_footprints(vessel)
    seams = [start]
    for courses_after in range(courses - 1, 0, -1):
        last = seams[-1]
        even = Footprint("seam", last + (end - last) / (courses_after + 1), _HALF_GIRTH_SEAM)
        nearest = max(end - courses_after * plate_width, last + _SHORTEST_COURSE)
        furthest = min(last + plate_width, end)
        position = free_position(vessel, even, nearest, furthest, taken)
        if position is None:
            return None
        seams.append(position)
    return [*seams, end]
