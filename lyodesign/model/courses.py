"""Dividing the shell into courses of stock plate, with staggered seams clear of everything."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count, pairwise
from math import ceil, pi

from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.placement import Patch, all_patches, free_angle, free_position
from lyodesign.model.vessel import Vessel

_SEAM_ANGLES = (45.0, 315.0)
_SEAM = 0.01  # half the band that a girth seam keeps to itself


@dataclass(frozen=True)
class Course:
    """From `start` to `end` [m], with its long seams at `seams` [°]; the first closes it."""

    start: float
    end: float
    seams: tuple[float, ...]


def shell_courses(vessel: Vessel, stock: FabricationTable) -> list[Course]:
    plates = ceil(2 * pi * (vessel.radius + vessel.wall / 2) / stock.plate[1])
    courses = []
    for index, (start, end) in enumerate(pairwise(_girth_seams(vessel, stock.plate[0]))):
        wanted = _SEAM_ANGLES[index % 2] if plates == 1 else 45 + 180 / plates * (index % 2)
        seams = (free_angle(vessel, wanted + 360 * i / plates, start, end) for i in range(plates))
        courses.append(Course(start, end, tuple(seams)))
    return courses


def nozzles_in(vessel: Vessel, course: Course) -> list[Nozzle]:
    return [
        n
        for n in vessel.nozzles
        if course.start - n.outside / 2 < n.position < course.end + n.outside / 2
    ]


def _girth_seams(vessel: Vessel, plate_width: float) -> list[float]:
    """The fewest, as even as the rings, nozzles and saddles allow; with the shell's two ends."""
    (start, end), taken = vessel.shell_span, all_patches(vessel)
    fewest = ceil((end - start) / plate_width - 1e-9)
    for courses in count(fewest):
        if courses > fewest + 3:  # no clear way: the widths are kept, and nothing else
            return [start + (end - start) * i / fewest for i in range(fewest + 1)]
        seams = [start]
        for left in range(courses - 1, 0, -1):
            even = Patch("seam", seams[-1] + (end - seams[-1]) / (left + 1), _SEAM)
            low, high = max(end - left * plate_width, seams[-1] + 0.1), seams[-1] + plate_width
            if (found := free_position(vessel, even, low, min(high, end), taken)) is None:
                break
            seams.append(found)
        else:
            break
    return [*seams, end]
