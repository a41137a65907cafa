"""Precooling in air: the exact conduction series, with the half-cooling shortcut beside it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from math import exp, log

from scipy.optimize import brentq

from lyodesign.catalogue.foods import Composition
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.upstream import PrecoolerTable
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.batch.freezing_time import DIMENSIONS, series_term
from lyodesign.thermal.properties import food
from lyodesign.thermal.upstream.stage import Alternatives, Operation, Stream, chiller_cop

PRECOOLING_TIME = Criterion(
    "precooler.time",
    "precooling time",
    Component.PRECOOLER,
    ("precooler.stacking", "precooler.time", "precooler.air", "precooler.air_speed"),
)
AIR_FREEZES_PRODUCT = Criterion(
    "precooler.air_freezes_product",
    "precooling air freezes the product",
    Component.PRECOOLER,
    ("precooler.air",),
)

_AIR_CONDUCTIVITY = 0.024  # W/(m K)
_MEAT_PROTEIN = 0.1  # by mass, above which a food is taken as meat
_APPROACH = 7.0  # K from the air down to evaporating; typical, no source


@dataclass(frozen=True)
class CooledBody:
    """A pack, a pallet or a piece; `depth` runs from its surface to its centre."""

    shape: str
    depth: float
    film: float
    conductivity: float
    diffusivity: float

    @property
    def biot(self) -> float:
        """Bi = h X / k."""
        return self.film * self.depth / self.conductivity

    @property
    def overall(self) -> float:
        """U [W/(m² K)] from the air to the centre, as if steady: 1 / (1/h + X/k)."""
        return 1 / (1 / self.film + self.depth / self.conductivity)

    @property
    def tenfold_time(self) -> float:
        """f [s], once the conduction series' first term alone is left: ln 10 X² / (α λ₁²)."""
        return (
            log(10)
            * self.depth**2
            / (self.diffusivity * series_term(self.shape, self.biot)[0] ** 2)
        )

    @property
    def shortcut_half_time(self) -> float:
        """Z [s] = 0.302 f with f = (X²/α)(1 + 2/Bi): a slab's, and divided for other shapes.

        A rule of thumb; no source. A slab's f is 12 % low at Bi = 0.1 and 7 % high at 100.
        """
        return (
            0.302 * self.depth**2 / self.diffusivity * (1 + 2 / self.biot) / DIMENSIONS[self.shape]
        )

    @cached_property
    def _terms(self) -> list[tuple[float, float]]:
        return [series_term(self.shape, self.biot, index) for index in range(40)]

    def time_to(self, ratio: float) -> float:
        """[s] until the centre's difference from the air has fallen to that share.

        Transient conduction, θ = Σ Aₙ exp(−λₙ² Fo), to 40 terms and for Fo above 0.002.
        """
        left = min(ratio, 0.9999)
        fourier = brentq(
            lambda Fo: sum(a * exp(-(x**2) * Fo) for x, a in self._terms) - left, 2e-3, 1e7
        )
        return float(fourier * self.depth**2 / self.diffusivity)


def piece_film(speed: float) -> float:
    """[W/(m² K)] on loose produce in air at `speed` [m/s]: 25 v^0.6; typical, no source.

    From 1 to 5 m/s it is about half as much again as Whitaker's for a 50 mm sphere.
    """
    return float(25 * speed**0.6)


def pack_film(speed: float) -> float:
    """[W/(m² K)] on a pack's face in air at `speed` [m/s]: 5.8 + 3.9 v; typical, no source."""
    return 5.8 + 3.9 * speed


def fresh_conductivity(composition: Composition) -> float:
    """[W/(m K)] of unfrozen food, from its mass fraction of water w.

    0.148 + 0.493 w for fruit and vegetables, Sweat (1974); 0.08 + 0.52 w, typical, for meat.
    """
    water = composition.water
    if composition.protein > _MEAT_PROTEIN:
        return 0.08 + 0.52 * water
    return 0.148 + 0.493 * water


def precool(table: PrecoolerTable, warm: Stream) -> Operation:
    _check(table, warm)
    bodies = _bodies(table, warm)
    body, ratio = (
        bodies[table.stacking],
        (table.target - table.air) / (warm.temperature - table.air),
    )
    sheet = CalculationSheet(
        "Precooler", "the conduction series; the packs are a porous slab with no air through it"
    )
    sheet.given("v", table.air_speed, "m/s", "air speed")
    sheet.given("X", body.depth, "m", "surface to centre")
    sheet.given("k", body.conductivity, "W/(m K)", "of the product, with the air in a pack")
    sheet.given("α", body.diffusivity, "m2/s", "diffusivity")
    sheet.let(
        "Us",
        "25 v^0.6"
        if table.stacking == "loose"
        else "film of 5.8 + 3.9 v in series with the carton",
        body.film,
        "W/(m2 K)",
    )
    sheet.let("U", "1 / (1/Us + X/k)", body.overall, "W/(m2 K)", "air to centre")
    sheet.let("Bi", "Us X / k", body.biot)
    sheet.given("θ", ratio, "", "share of the first difference that is left")
    sheet.let("f", "series at Bi, first term", body.tenfold_time, "s", "for each tenfold fall")
    sheet.let("Z", "series at Bi, to one half", body.time_to(0.5), "s", "half-cooling time")
    time = sheet.let("t", "series at Bi, to θ", body.time_to(ratio), "s", "to the target")
    Zs = sheet.let(
        "Zs",
        "0.302 (X²/α)(1 + 2/Bi), over the dimensions",
        body.shortcut_half_time,
        "s",
        "shortcut",
    )
    sheet.let("ts", "−Zs ln θ / ln 2", -Zs * log(ratio) / log(2), "s", "shortcut")
    heat = sheet.given("Q", warm.heat_to(table.target), "J", "from the product")
    sheet.let("q", "Q / t", heat / time, "W", "mean load")
    sheet.check(PRECOOLING_TIME, time, table.time, "s", "for the centre to reach the target")
    point = warm.product.freezing_point
    sheet.check_if_exceeded(
        AIR_FREEZES_PRODUCT,
        table.target - table.air,
        table.target - point + 1,
        "K",
        "air more than 1 K below the freezing point; both in K below the target",
    )
    rows = {
        name: (each.overall, each.time_to(0.5), each.shortcut_half_time, each.time_to(ratio))
        for name, each in bodies.items()
    }
    columns = {
        "overall U": "W/(m2 K)",
        "half-cooling": "s",
        "by the shortcut": "s",
        "to the target": "s",
    }
    figures = {
        "overall_U": "U",
        "half_cooling": "Z",
        "time": "t",
        "shortcut_half_cooling": "Zs",
        "shortcut_time": "ts",
        "mean_load": "q",
    }
    energy = heat / chiller_cop(table.air - _APPROACH)
    return Operation(
        "precooler",
        warm,
        replace(warm, temperature=table.target),
        sheet,
        figures,
        energy,
        heat,
        comparisons=(Alternatives("Stacking", columns, rows),),
    )


def _bodies(table: PrecoolerTable, warm: Stream) -> dict[str, CooledBody]:
    """Air is assumed to conduct in parallel with the product, and with a perforated carton."""
    composition, air = warm.product.composition, table.porosity
    state = (composition, warm.product.freezing_point, (warm.temperature + table.target) / 2)
    k, heat_capacity = (
        fresh_conductivity(composition),
        food.density(*state) * food.specific_heat(*state),
    )
    carton = table.perforated * _AIR_CONDUCTIVITY + (1 - table.perforated) * table.pack_conductivity
    film, mixed = (
        1 / (1 / pack_film(table.air_speed) + table.pack_wall / carton),
        k * (1 - air) + _AIR_CONDUCTIVITY * air,
    )
    packed = CooledBody(
        "slab", table.pack_depth / 2, film, mixed, mixed / (heat_capacity * (1 - air))
    )
    loose = CooledBody(
        "sphere", table.piece_diameter / 2, piece_film(table.air_speed), k, k / heat_capacity
    )
    return {
        "loose": loose,
        "spaced": packed,
        "palletised": replace(packed, depth=table.pallet_width / 2),
    }


def _check(table: PrecoolerTable, warm: Stream) -> None:
    shown, target = TEMPERATURE.brief, TEMPERATURE.brief(table.target)
    if table.target <= table.air:
        raise bad_input(
            "precooler.target",
            f"{target} is not above the air's {shown(table.air)}, so it is never reached; give a "
            "warmer target or colder precooler.air",
        )
    if table.target >= warm.temperature:
        raise bad_input(
            "precooler.target",
            f"{target} is not below the {shown(warm.temperature)} at which the product arrives; "
            "give less, or leave the precooler out",
        )
    if table.target < warm.product.freezing_point:
        raise bad_input(
            "precooler.target",
            f"{target} would freeze the product, which starts at "
            f"{shown(round(warm.product.freezing_point, 2))}; give more, and use a [freezer]",
        )
