"""What flows from one unit operation to the next, and what each unit operation reports."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum

from lyodesign.catalogue.foods import Product
from lyodesign.core.calculation import CalculationSheet
from lyodesign.thermal.properties import food


class OperationKind(StrEnum):
    """The kinds of unit operation. A value names its table in the design file and the results."""

    CONCENTRATOR = "concentrator"
    PRECOOLER = "precooler"
    FREEZER = "freezer"
    COLD_STORE = "cold_store"


_TITLES = {
    OperationKind.CONCENTRATOR: "Concentrator",
    OperationKind.PRECOOLER: "Precooler",
    OperationKind.FREEZER: "Freezer",
    OperationKind.COLD_STORE: "Cold store",
}


@dataclass(frozen=True)
class Stream:
    """One batch of product, with its `mass` [kg] and its `temperature` [K]."""

    product: Product
    mass: float
    temperature: float

    def heat_to(self, temperature: float) -> float:
        """The heat [J] to remove to reach `temperature` [K], m ΔH. Warming makes it negative."""
        composition = self.product.composition
        freezing_point = self.product.freezing_point
        before = food.enthalpy(composition, freezing_point, self.temperature)
        after = food.enthalpy(composition, freezing_point, temperature)
        return self.mass * (before - after)


@dataclass(frozen=True)
class Heading:
    """One column of a comparison: its `name` for people, its SI `unit`, and its lasting key."""

    name: str
    unit: str
    result_key: str


@dataclass(frozen=True)
class Comparison:
    """A table that sets alternatives side by side.

    `rows` holds each alternative's figures under its name, in the order of the `headings`.
    `result_key` is the table's lasting key in `results.json`.
    """

    title: str
    result_key: str
    headings: tuple[Heading, ...]
    rows: dict[str, tuple[float, ...]]


@dataclass(frozen=True)
class UnitOperation:
    """What one piece of equipment before the dryer does to one batch.

    `figures` says which lines of the calculation `sheet` are results: it gives each one's symbol,
    under the stem of its key in `results.json`. `chosen` holds the sizes for the resolved design,
    under their keys in the operation's own table.
    """

    kind: OperationKind
    received: Stream
    delivered: Stream
    sheet: CalculationSheet
    figures: dict[str, str]
    energy: float  # J of electricity and steam
    heat_removed: float = 0.0  # J from the product
    water_removed: float = 0.0  # kg
    comparisons: tuple[Comparison, ...] = ()
    chosen: dict[str, float | tuple[float, ...]] = field(default_factory=dict)

    @property
    def title(self) -> str:
        """The operation's name for people."""
        return _TITLES[self.kind]
