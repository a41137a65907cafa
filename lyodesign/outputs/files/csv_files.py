"""The batch's history, the bill and the purchase list, as CSV that a spreadsheet opens safely."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Sequence
from io import StringIO
from math import isnan
from typing import TYPE_CHECKING, NamedTuple

from lyodesign.outputs.files.record import Files
from lyodesign.outputs.formatting import Units

if TYPE_CHECKING:
    from lyodesign.costing.bill import Bill, Item
    from lyodesign.costing.purchase import Purchase
    from lyodesign.thermal.batch.history import History

_ASCII_FOR_SIGNS = str.maketrans({"×": "x", "Ø": "dia ", "°": "deg", "³": "3", "²": "2"})

# A spreadsheet runs a cell that starts like a formula, and in some locales it starts a new cell at
# each semicolon. A signed quantity, such as "-40 °C", is harmless.
_START_OF_FORMULA = re.compile(r"(?:^|(?<=;))(?=\s*[-+=@])")
_SIGNED_QUANTITY = re.compile(r"[-+]\d+(\.\d+)?(e[-+]?\d+)?( ?[A-Za-z°%]+)?")

# The columns of `batch.csv`, each with the field of `history.Sample` that it holds.
_HISTORY_COLUMNS = {
    "time_s": "time",
    "stage": "phase",
    "shelf_K": "shelf",
    "product_K": "product",
    "surface_K": "surface",
    "frost_surface_K": "frost_surface",
    "wall_K": "wall",
    "pressure_Pa": "pressure",
    "water_in_product_kg": "water",
    "frost_kg": "frost",
    "vapour_kg_s": "vapour",
    "cooling_W": "cooling",
    "heating_W": "heating",
    "product_bottom_K": "bottom",
    "compressors_W": "shaft",
    "recovered_W": "recovered",
}


class _BillRow(NamedTuple):
    """The columns of `bom.csv`, by their released names. None leaves a cell empty."""

    part_number: str
    name: str
    supply: str
    material: str
    stock_size: str
    cut_length_mm: float | None
    quantity: int
    unit_mass_kg: float | None
    mass_kg: float | None
    weld_m: float | None
    duty: str
    cost: float | None
    currency: str
    shape: str


class _PurchaseRow(NamedTuple):
    """The columns of `purchase.csv`, by their released names."""

    material: str
    stock_size: str
    width_mm: int | None
    length_mm: int
    quantity: int
    mass_kg: float
    used_kg: float


def csv_bytes(heading: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """A CSV file in UTF-8. None and NaN are empty cells."""
    stream = StringIO()
    writer = csv.writer(stream)
    for row in (heading, *rows):
        writer.writerow([_cell(value) for value in row])
    return stream.getvalue().encode()


def write_history(history: History) -> Files:
    """`batch.csv`, with a row for each time step."""
    rows = []
    for sample in history.samples:
        rows.append([getattr(sample, field) for field in _HISTORY_COLUMNS.values()])
    return Files({"batch.csv": csv_bytes(list(_HISTORY_COLUMNS), rows)})


def write_bill(bill: Bill) -> Files:
    """`bom.csv` and `purchase.csv`. Their signs are spelt in ASCII, which any spreadsheet reads."""
    items = [_bill_row(item, bill.currency) for item in bill.items]
    purchases = [_purchase_row(purchase) for purchase in bill.purchases]
    return Files(
        {
            "bom.csv": _with_ascii_signs(csv_bytes(_BillRow._fields, items)),
            "purchase.csv": _with_ascii_signs(csv_bytes(_PurchaseRow._fields, purchases)),
        }
    )


def _bill_row(item: Item, currency: str) -> _BillRow:
    show = Units()
    return _BillRow(
        part_number=item.number,
        name=item.name,
        supply=item.supply,
        material=item.material,
        stock_size=item.size,
        cut_length_mm=None if item.cut_length is None else round(1e3 * item.cut_length, 1),
        quantity=item.quantity,
        unit_mass_kg=_rounded_unless_zero(item.mass, decimals=4),
        mass_kg=_rounded_unless_zero(item.quantity * item.mass, decimals=3),
        weld_m=_rounded_unless_zero(item.quantity * item.weld, decimals=2),
        duty="; ".join(f"{duty.name} {show(duty.value, duty.unit)}" for duty in item.duties),
        cost=_rounded_unless_zero(item.cost, decimals=2),
        currency=currency,
        shape=item.shape,
    )


def _purchase_row(purchase: Purchase) -> _PurchaseRow:
    return _PurchaseRow(
        material=purchase.material,
        stock_size=purchase.stock,
        width_mm=None if purchase.width is None else round(1e3 * purchase.width),
        length_mm=round(1e3 * purchase.length),
        quantity=purchase.count,
        mass_kg=round(purchase.mass, 1),
        used_kg=round(purchase.used, 1),
    )


def _rounded_unless_zero(value: float, decimals: int) -> float | None:
    rounded = round(value, decimals)
    return None if rounded == 0 else rounded


def _with_ascii_signs(content: bytes) -> bytes:
    return content.decode().translate(_ASCII_FOR_SIGNS).encode()


def _cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, float):
        return "" if isnan(value) else f"{value:.9g}"
    text = str(value)
    if _SIGNED_QUANTITY.fullmatch(text):
        return text
    return _START_OF_FORMULA.sub("'", text)  # an apostrophe marks what follows as text
