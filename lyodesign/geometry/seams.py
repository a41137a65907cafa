"""Giving any part that is larger than the stock plate its seams: in its stock and its pattern."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.catalogue.stock import PlateSize
from lyodesign.geometry.part import Part
from lyodesign.geometry.pattern import Mark, Pattern
from lyodesign.geometry.revolve import MM
from lyodesign.model.blanks import Blank
from lyodesign.model.seams import pieced, seam_welds


def with_seams(part: Part, plate: PlateSize) -> Part:
    """The `part` with the seams that its blanks need, if they are cut from this `plate`."""
    stock = part.stock
    if not stock or stock.bought:
        return part
    blanks = tuple(pieced(blank, plate) for blank in stock.blanks)
    if blanks == stock.blanks:
        return part
    welds = list(stock.welds)
    for blank in blanks:
        welds += seam_welds(blank)
    main, *_ = blanks
    pattern = part.pattern
    if pattern and main.has_seams:
        note = f"{pattern.note}; weld it together along the seams first".removeprefix("; ")
        pattern = replace(pattern, marks=pattern.marks + _seam_marks(main, pattern), note=note)
    return replace(part, stock=replace(stock, blanks=blanks, welds=tuple(welds)), pattern=pattern)


def seam_lines(blank: Blank) -> list[Mark]:
    """The seams [mm] of a blank whose middle is at the origin, and whose length lies along x."""
    lines = []
    for across in blank.long_seams:
        y = (across - blank.width / 2) * MM
        half = blank.length_at(across) / 2 * MM
        lines.append(Mark(-half, y, half, y, "seam"))
    for along in blank.cross_seams:
        x = (along - blank.length / 2) * MM
        half = blank.width_at(along) / 2 * MM
        lines.append(Mark(x, -half, x, half, "seam"))
    return lines


def _seam_marks(blank: Blank, pattern: Pattern) -> tuple[Mark, ...]:
    """The seams on the `pattern` that is cut from this blank, whichever way round that lies."""
    if blank.is_disc:  # a round pattern has its middle at the origin
        return tuple(seam_lines(blank))
    outline, *_ = pattern.loops
    xs = [corner.x for corner in outline]
    ys = [corner.y for corner in outline]
    x = (min(xs) + max(xs)) / 2
    y = (min(ys) + max(ys)) / 2
    is_longer_in_x = max(xs) - min(xs) >= max(ys) - min(ys)
    is_turned = is_longer_in_x != (blank.length >= blank.width)
    marks = []
    for x0, y0, x1, y1, label in seam_lines(blank):
        if is_turned:
            marks.append(Mark(x + y0, y + x0, x + y1, y + x1, label))
        else:
            marks.append(Mark(x + x0, y + y0, x + x1, y + y1, label))
    return tuple(marks)
