"""The seams of a blank that is larger than the stock plate, in metres."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from math import ceil, pi, sqrt

from lyodesign.catalogue.stock import PlateSize, StockForm
from lyodesign.core.rounding import tidy
from lyodesign.model.blanks import Blank
from lyodesign.model.dish import Dished
from lyodesign.model.doors import Door
from lyodesign.model.heads import End, Head
from lyodesign.model.welds import Weld, butt, length_of

HEAD_TRIM = 0.015  # all round a dished head's blank
_ROUNDING_ERROR = 1e-9


def dished_blank(dish: Dished, head: Head) -> float:
    """The diameter of a disc with the area of a dished head's mid-surface, and a margin to trim."""
    middle = dish.offset(head.wall / 2)
    return 2 * (sqrt(middle.area / pi + 2 * middle.radius * head.skirt) + HEAD_TRIM)


def is_seamed(end: End, plate_width: float) -> bool:
    """Whether the head at this `end` is too wide to be cut from one plate."""
    head = end.head
    if isinstance(end, Door) and end.clear:
        return False
    diameter = dished_blank(head.dish, head) if head.dish else 2 * end.outer_radius
    return diameter / plate_width > 1 + _ROUNDING_ERROR


def pieced(blank: Blank, plate: PlateSize) -> Blank:
    """The `blank` with the seams that it needs, if it is to be cut from this `plate`.

    A rectangle lies along the plate or across it, whichever takes less welding.

    >>> pieced(Blank("plate", (0.002,), length=4.5, width=2.08), PlateSize(2, 6)).cross_seams
    (1.5, 3.0)
    """
    if blank.form != StockForm.PLATE or blank.nest:
        return blank
    along_plate = replace(
        blank,
        long_seams=_even_seams(blank.width, plate.width),
        cross_seams=_even_seams(blank.length, plate.length),
    )
    if blank.is_disc:
        sections = len(along_plate.cross_seams) + 1
        odd_sections = 2 * (sections // 2) + 1
        return replace(
            blank,
            long_seams=_seams_beside_centre(blank.width, plate.width),
            cross_seams=_even_seams(blank.length, blank.length / odd_sections),
        )
    across_plate = replace(
        blank,
        long_seams=_even_seams(blank.width, plate.length),
        cross_seams=_even_seams(blank.length, plate.width),
    )
    return min(along_plate, across_plate, key=lambda option: length_of(seam_welds(option)))


def seam_welds(blank: Blank) -> list[Weld]:
    """The welds that join the pieces of all the `count` of a blank."""
    lengths = [blank.length_at(across) for across in blank.long_seams]
    lengths += [blank.width_at(along) for along in blank.cross_seams]
    welds = []
    for length, seams in Counter(tidy(length) for length in lengths).items():
        (thickness,) = blank.sizes
        welds.append(butt("seam in its blank", thickness, length, seams * blank.count))
    return welds


def _even_seams(size: float, most: float) -> tuple[float, ...]:
    pieces = ceil(size / most - _ROUNDING_ERROR)
    return tuple(tidy(size * index / pieces) for index in range(1, pieces))


def _seams_beside_centre(diameter: float, plate_width: float) -> tuple[float, ...]:
    """A disc has an odd number of strips, so that no seam runs into a sight glass at its centre.

    The two outer strips are half as wide as the others if the plate allows, and then share a plate.
    """
    strips = ceil(diameter / plate_width - _ROUNDING_ERROR)
    if strips == 1:
        return ()
    seams = 2 * (strips // 2)
    pitch = min(diameter / seams, plate_width)
    first = (diameter - (seams - 1) * pitch) / 2
    return tuple(tidy(first + index * pitch) for index in range(seams))
