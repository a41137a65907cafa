"""The table of parts in the lower left corner of a drawing sheet."""

from __future__ import annotations

from collections.abc import Iterable

from lyodesign.catalogue.stock import METRIC, Catalogue
from lyodesign.geometry.part import Part
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.tables import Column, draw_corner_table

ITEM_COLUMN = Column("ITEM", 14)
_QUANTITY_COLUMN = Column("QTY", 12)


def draw_parts_list(
    sheet: DrawingSheet,
    parts: Iterable[Part],
    catalogue: Catalogue,
    *,
    name_width: float = 48,
    stock_width: float = 132,
) -> float:
    """List the parts that are made or bought, and return the level of the table's top edge.

    The two widths are those of columns, in millimetres of paper.
    """
    stock_heading = "STOCK, mm" if catalogue is METRIC else "STOCK"
    columns = (
        ITEM_COLUMN,
        Column("PART", name_width),
        Column(stock_heading, stock_width),
        _QUANTITY_COLUMN,
    )
    rows = []
    for part in parts:
        if part.stock:
            rows.append((part.number, name_in_words(part), part.stock.size, quantity(part)))
    return draw_corner_table(sheet, columns, rows)


def name_in_words(part: Part) -> str:
    return part.name.replace("_", " ")


def quantity(part: Part) -> str:
    return str(len(part.places))
