"""What passes from one stage to the next, and what each stage reports."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from lyodesign.catalogue.foods import Product
from lyodesign.core.calculation import CalculationSheet
from lyodesign.thermal.properties import food

_CARNOT_SHARE = 0.45  # that a small single-stage plant reaches, motors included
_CONDENSING = 318.15  # K
_LEAST_LIFT = 15.0  # K


@dataclass(frozen=True)
class Stream:
    """One batch of product."""

    product: Product
    mass: float
    temperature: float

    def heat_to(self, temperature: float) -> float:
        """[J] that must be taken out to cool it so far, m ΔH; negative if it would warm."""
        state = (self.product.composition, self.product.freezing_point)
        return self.mass * (
            food.enthalpy(*state, self.temperature) - food.enthalpy(*state, temperature)
        )


@dataclass(frozen=True)
class Alternatives:
    """Alternatives side by side. `columns` gives each figure's SI unit by its name."""

    title: str
    columns: dict[str, str]
    rows: Mapping[str, tuple[float, ...]]


@dataclass(frozen=True)
class Operation:
    """For one batch: `energy` [J] is electricity and steam, and `heat_removed` the product's.

    `figures` names the lines of `sheet` that are results.
    """

    name: str
    received: Stream
    delivered: Stream
    sheet: CalculationSheet
    figures: dict[str, str]
    energy: float
    heat_removed: float = 0.0
    water_removed: float = 0.0
    comparisons: tuple[Alternatives, ...] = ()
    chosen: dict[str, object] = field(default_factory=dict)  # keys of its table that it has sized


def chiller_cop(evaporating: float) -> float:
    """An assumed share of Carnot's Te / (Tc − Te), at `evaporating` [K]; typical, no source."""
    return _CARNOT_SHARE * evaporating / max(_CONDENSING - evaporating, _LEAST_LIFT)
