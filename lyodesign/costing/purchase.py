"""The plates and bars to buy, from a simple nesting of the made parts' blanks. Sizes are in metres.

Bars are filled longest piece first. Plates are filled in rows of rectangles, widest first, so a
shop that nests true outlines will do better.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import ceil, pi
from typing import TYPE_CHECKING, NamedTuple

from lyodesign.catalogue.stock import StockForm
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.model.blanks import FLANGE_FORMS, FLAT_FORMS, Blank

if TYPE_CHECKING:  # this module loads the CAD kernel
    from lyodesign.geometry.part import Part

_CUT = 0.005  # of stock is lost beside each piece
_ROUNDING_ERROR = 1e-9

_LONG_BAR_STEP = 0.5  # for a bar that must be longer than the catalogue's
_SHORT_BAR_STEP = 1.0  # for less than a whole bar, which is bought by the metre

_WORTH_A_PLATE = 0.3  # of the smallest plate's area; less than this is bought as a cut piece
_CUT_PIECE_STEP = 0.05


@dataclass(frozen=True)
class Purchase:
    """`count` plates or bars of one `stock` size. A bar has no `width`.

    `mass` [kg] is that of them all, and `used` is how much of it ends up in parts.
    """

    material: str
    stock: str
    width: float | None
    length: float
    count: int
    mass: float
    used: float


class _StockKind(NamedTuple):
    """What the blanks that can be cut from one plate or bar have in common."""

    material: str
    density: float
    size: str


class _Rectangle(NamedTuple):
    width: float
    length: float


class _Order(NamedTuple):
    """So many `pieces` of stock of one size. A bar has a `width` of zero."""

    width: float
    length: float
    pieces: int


def purchases(parts: Iterable[Part], shop: FabricationTable) -> tuple[Purchase, ...]:
    """One purchase for each kind of stock. Foam is left out, since it is priced by its volume."""
    to_cut: dict[_StockKind, list[Blank]] = defaultdict(list)
    used: dict[_StockKind, float] = defaultdict(float)
    for part in parts:
        stock = part.stock
        if not stock:
            continue
        blanks = [blank for blank in stock.blanks if blank.form != StockForm.FOAM]
        if not blanks:
            continue
        copies = len(part.places)
        mass = part.mass * copies
        volume_of_blanks = sum(_volume(blank) for blank in blanks)
        for blank in blanks:
            kind = _StockKind(stock.material, stock.density, blank.stock_name(shop.catalogue))
            to_cut[kind] += [blank] * copies
            # A part's mass is divided among its blanks by their volumes.
            used[kind] += mass * _volume(blank) / volume_of_blanks
    return tuple(_purchase(kind, to_cut[kind], used[kind], shop) for kind in sorted(to_cut))


def _purchase(
    kind: _StockKind, blanks: list[Blank], used: float, shop: FabricationTable
) -> Purchase:
    pieces = []
    for blank in blanks:
        pieces += [_Rectangle(width, length) for width, length in blank.pieces]
    sample = blanks[0]
    if sample.form in FLAT_FORMS:
        order = _order_plates(pieces, shop)
    else:
        order = _order_bars([piece.length for piece in pieces], shop)
    bought = replace(sample, width=order.width, length=order.length, count=order.pieces)
    return Purchase(
        material=kind.material,
        stock=kind.size,
        width=order.width or None,
        length=order.length,
        count=order.pieces,
        mass=kind.density * _volume(bought),
        used=used,
    )


def _volume(blank: Blank) -> float:
    """The volume [m³] of all of a blank's pieces."""
    return _section_area(blank) * blank.length * blank.count


def _section_area(blank: Blank) -> float:
    if blank.form in (StockForm.TUBE, *FLANGE_FORMS):
        outside, wall = blank.sizes
        return pi * (outside - wall) * wall
    (size,) = blank.sizes
    if blank.form in FLAT_FORMS:
        return size * blank.width
    if blank.form == StockForm.ROUND_BAR:
        return size**2 * (pi / 4)
    return size**2


# Bars


def _order_bars(lengths: list[float], shop: FabricationTable) -> _Order:
    whole_bar = max(shop.catalogue.bar_length, round_up(max(lengths), _LONG_BAR_STEP))
    all_in_one = round_up(sum(lengths) + _CUT * len(lengths), _SHORT_BAR_STEP)
    length = min(whole_bar, all_in_one)
    return _Order(width=0.0, length=length, pieces=_count_bars(lengths, length))


def _count_bars(lengths: list[float], bar_length: float) -> int:
    """How many bars the `lengths` take. Each, longest first, is cut from the first with room."""
    remainders: list[float] = []
    for length in sorted(lengths, reverse=True):
        for index, remainder in enumerate(remainders):
            if length <= remainder + _ROUNDING_ERROR:
                remainders[index] -= length + _CUT
                break
        else:
            remainders.append(bar_length - (length + _CUT))
    return len(remainders)


# Plates


def _order_plates(pieces: list[_Rectangle], shop: FabricationTable) -> _Order:
    """The size of plate that takes the least area."""
    orders = []
    for size in _plate_sizes(pieces, shop):
        plates = _count_plates(_divided_to_fit(pieces, size), size)
        orders.append(_Order(size.width, size.length, plates))
    return min(orders, key=lambda order: order.width * order.length * order.pieces)


def _plate_sizes(pieces: list[_Rectangle], shop: FabricationTable) -> list[_Rectangle]:
    """The shop's plate, and the smaller ones that need no more seams; or else one cut piece."""
    largest = _Rectangle(*shop.plate)
    fewest_sections = len(_divided_to_fit(pieces, largest))
    sizes = []
    for width, length in shop.catalogue.sheets:
        size = _Rectangle(width, length)
        is_smaller = width <= largest.width and length <= largest.length
        if is_smaller and len(_divided_to_fit(pieces, size)) <= fewest_sections:
            sizes.append(size)
    sizes.append(largest)
    smallest = sizes[0]
    area = sum((piece.width + _CUT) * (piece.length + _CUT) for piece in pieces)
    if area >= _WORTH_A_PLATE * smallest.width * smallest.length:
        return sizes
    # The pieces lie end to end, each with its longer side along the strip.
    width = round_up(max(min(piece) for piece in pieces) + _CUT, _CUT_PIECE_STEP)
    length = round_up(sum(max(piece) + _CUT for piece in pieces), _CUT_PIECE_STEP)
    return [_Rectangle(min(width, largest.width), min(length, largest.length))]


def _divided_to_fit(pieces: list[_Rectangle], plate: _Rectangle) -> list[_Rectangle]:
    """The `pieces` turned to lie along the `plate`, and any larger one cut in equal sections.

    A blank has its seams already, so only a nest of a ring's segments can be larger than the shop's
    own plate.
    """
    sections = []
    for piece in pieces:
        width, length = sorted(piece)
        across = ceil(width / plate.width - _ROUNDING_ERROR)
        along = ceil(length / plate.length - _ROUNDING_ERROR)
        sections += [_Rectangle(width / across, length / along)] * (across * along)
    return sections


def _count_plates(pieces: list[_Rectangle], plate: _Rectangle) -> int:
    """The pieces lie in rows along a plate, and the rows fill its width as if it were a bar."""
    row_widths = []
    left_in_row = 0.0
    for piece in sorted(pieces, reverse=True):
        if piece.length > left_in_row:
            row_widths.append(piece.width)
            left_in_row = plate.length
        left_in_row -= piece.length + _CUT
    return _count_bars(row_widths, plate.width)
