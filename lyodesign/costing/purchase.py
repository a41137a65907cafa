"""The plates and bars to buy, from a simple nesting of the made parts' outlines.

Bars are filled longest piece first. Plates are filled in rows of rectangles, widest first, so a
shop that nests true outlines will do better.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import ceil, pi, prod
from typing import TYPE_CHECKING

from lyodesign.core.rounding import round_up
from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.model.blanks import FLAT_FORMS, Blank

if TYPE_CHECKING:
    from lyodesign.geometry.part import Part

Piece = tuple[float, float]  # width and length [m]

_CUT = 0.005  # m
_WORTH_A_PLATE = 0.3  # of the smallest; less is bought as a cut piece


@dataclass(frozen=True)
class Purchase:
    """`count` of one stock size; SI. `mass` is of them all, and `used` what ends up in parts."""

    material: str
    stock: str
    width: float | None
    length: float
    count: int
    mass: float
    used: float


def purchases(parts: Iterable[Part], shop: FabricationTable) -> tuple[Purchase, ...]:
    """Foam is left out: it is priced by its volume."""
    cut: dict[tuple[str, float, str], list[Blank]] = defaultdict(list)
    used: dict[tuple[str, float, str], float] = defaultdict(float)
    for part in parts:
        if not (stock := part.stock):
            continue
        blanks = [blank for blank in stock.blanks if blank.form != "foam"]
        mass = part.mass * len(part.places) if blanks else 0.0
        for blank in blanks:
            key = stock.material, stock.density, blank.stock_name(shop.catalogue)
            cut[key] += [blank] * len(part.places)
            used[key] += mass * _volume(blank) / sum(map(_volume, blanks))
    lines = []
    for key, blanks in sorted(cut.items()):
        (material, density, name), first = key, blanks[0]
        pieces = [piece for blank in blanks for piece in blank.pieces]
        if first.form in FLAT_FORMS:
            width, length, count = _plates(pieces, shop)
        else:
            width, (length, count) = 0.0, _bars([length for _, length in pieces], shop)
        mass = density * _volume(replace(first, width=width, length=length, count=count))
        lines.append(Purchase(material, name, width or None, length, count, mass, used[key]))
    return tuple(lines)


def _bars(lengths: list[float], shop: FabricationTable) -> tuple[float, int]:
    """Their length, and how many. A little is bought by the metre."""
    bar = max(shop.catalogue.bar_length, round_up(max(lengths), 0.5))
    bar = min(bar, round_up(sum(lengths) + _CUT * len(lengths), 1.0))
    return bar, _rows(lengths, bar)


def _volume(blank: Blank) -> float:
    size = blank.sizes[0]
    if blank.form in FLAT_FORMS:
        section = size * blank.width
    elif blank.form.endswith("tube"):
        section = pi * (size - blank.sizes[1]) * blank.sizes[1]
    else:
        section = size**2 * (pi / 4 if blank.form == "round" else 1)
    return section * blank.length * blank.count


def _plates(pieces: list[Piece], shop: FabricationTable) -> tuple[float, float, int]:
    """The size, of those up to the shop's own, that takes the least; and how many."""
    area = sum((width + _CUT) * (length + _CUT) for width, length in pieces)
    widest, longest = shop.plate
    sizes = [
        (w, length) for w, length in shop.catalogue.sheets if w <= widest and length <= longest
    ]
    sizes.append(shop.plate)
    if area < _WORTH_A_PLATE * sizes[0][0] * sizes[0][1]:
        width = round_up(max(map(min, pieces)) + _CUT, 0.05)
        length = round_up(sum(max(piece) + _CUT for piece in pieces), 0.05)
        sizes = [(width, min(length, longest))]
    # No wide part gets more seams than the shop's own plate needs. Rings are in segments anyway.
    wide = [piece for piece in pieces if min(piece) > 0.3]
    seams = {size: len(list(_within(wide, size))) for size in sizes}
    options = [
        (*size, _count(list(_within(pieces, size)), size))
        for size in sizes
        if seams[size] <= seams[sizes[-1]]
    ]
    return min(options, key=prod)


def _within(pieces: list[Piece], plate: Piece) -> Iterator[Piece]:
    for width, length in map(sorted, pieces):
        across, along = ceil(width / plate[0] - 1e-9), ceil(length / plate[1] - 1e-9)
        yield from [(width / across, length / along)] * (across * along)


def _count(pieces: list[Piece], plate: Piece) -> int:
    widths, left = [], 0.0
    for width, length in sorted(pieces, reverse=True):
        if length > left:
            widths.append(width)
            left = plate[1]
        left -= length + _CUT
    return _rows(widths, plate[0])


def _rows(lengths: list[float], whole: float) -> int:
    """First fit, longest first."""
    left: list[float] = []
    for length in sorted(lengths, reverse=True):
        place = next((i for i, room in enumerate(left) if length <= room + 1e-9), len(left))
        left += [whole] * (place == len(left))
        left[place] -= length + _CUT
    return len(left)
