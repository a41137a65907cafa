"""Precooling in air, of loose pieces, spaced packs or a whole pallet."""

from __future__ import annotations

from dataclasses import replace
from math import log

from lyodesign.catalogue.foods import Composition
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.upstream import PrecoolerTable
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.batch.shape import Shape
from lyodesign.thermal.properties import food
from lyodesign.thermal.upstream.air_films import pack_film, piece_film
from lyodesign.thermal.upstream.chiller import chiller_cop
from lyodesign.thermal.upstream.cooled_body import CooledBody
from lyodesign.thermal.upstream.unit_operation import (
    Comparison,
    Heading,
    OperationKind,
    Stream,
    UnitOperation,
)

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
_MEAT_PROTEIN = 0.1  # the mass fraction above which a food is taken to be meat
_APPROACH = 7.0  # K from the air down to evaporating; typical, no source
_AIR_BELOW_FREEZING = 1  # K that the air may be below the product's freezing point


def precool(table: PrecoolerTable, warm: Stream) -> UnitOperation:
    """The precooler that takes the centre of the `warm` product down to the table's target."""
    _require_reachable_target(table, warm)
    bodies = _bodies_by_stacking(table, warm)
    body = bodies[table.stacking]
    fraction_left = (table.target - table.air) / (warm.temperature - table.air)

    sheet = CalculationSheet(
        "Precooler", "the conduction series; the packs are a porous slab with no air through it"
    )
    _describe_body(sheet, table, body)
    time = _cooling_time(sheet, body, fraction_left)
    heat = sheet.given("Q", warm.heat_to(table.target), "J", "from the product")
    sheet.let("q", "Q / t", heat / time, "W", "mean load")
    sheet.check(PRECOOLING_TIME, time, table.time, "s", "for the centre to reach the target")
    sheet.check_if_exceeded(
        AIR_FREEZES_PRODUCT,
        table.target - table.air,
        table.target - warm.product.freezing_point + _AIR_BELOW_FREEZING,
        "K",
        "air more than 1 K below the freezing point; both in K below the target",
    )
    return UnitOperation(
        kind=OperationKind.PRECOOLER,
        received=warm,
        delivered=replace(warm, temperature=table.target),
        sheet=sheet,
        figures={
            "overall_U": "U",
            "half_cooling": "Z",
            "time": "t",
            "shortcut_half_cooling": "Zs",
            "shortcut_time": "ts",
            "mean_load": "q",
        },
        energy=heat / chiller_cop(table.air - _APPROACH),
        heat_removed=heat,
        comparisons=(_compare_stackings(bodies, fraction_left),),
    )


def fresh_conductivity(composition: Composition) -> float:
    """The conductivity [W/(m K)] of unfrozen food, from its mass fraction of water w.

    It is 0.148 + 0.493 w for fruit and vegetables, by Sweat (1974). For meat, 0.08 + 0.52 w is
    typical.
    """
    w = composition.water
    if composition.protein > _MEAT_PROTEIN:
        return 0.08 + 0.52 * w
    return 0.148 + 0.493 * w


def _require_reachable_target(table: PrecoolerTable, warm: Stream) -> None:
    target = TEMPERATURE.brief(table.target)
    if table.target <= table.air:
        raise bad_input(
            "precooler.target",
            f"{target} is not above the air's {TEMPERATURE.brief(table.air)}, so it is never "
            "reached; give a warmer target or colder precooler.air",
        )
    if table.target >= warm.temperature:
        raise bad_input(
            "precooler.target",
            f"{target} is not below the {TEMPERATURE.brief(warm.temperature)} at which the product "
            "arrives; give less, or leave the precooler out",
        )
    if table.target < warm.product.freezing_point:
        freezing_point = TEMPERATURE.brief(round(warm.product.freezing_point, 2))
        raise bad_input(
            "precooler.target",
            f"{target} would freeze the product, which starts at {freezing_point}; give more, and "
            "use a [freezer]",
        )


def _bodies_by_stacking(table: PrecoolerTable, warm: Stream) -> dict[str, CooledBody]:
    """The body that the air flows round, for each value of `precooler.stacking`.

    In a pack, the trapped air is assumed to conduct in parallel with the product.
    """
    composition = warm.product.composition
    freezing_point = warm.product.freezing_point
    mean_temperature = (warm.temperature + table.target) / 2
    conductivity = fresh_conductivity(composition)
    density = food.density(composition, freezing_point, mean_temperature)
    specific_heat = food.specific_heat(composition, freezing_point, mean_temperature)
    heat_capacity = density * specific_heat  # J/(m³ K)
    piece = CooledBody(
        shape=Shape.SPHERE,
        depth=table.piece_diameter / 2,
        film=piece_film(table.air_speed),
        conductivity=conductivity,
        diffusivity=conductivity / heat_capacity,
    )

    filled_fraction = 1 - table.porosity
    pack_conductivity = conductivity * filled_fraction + _AIR_CONDUCTIVITY * table.porosity
    pack = CooledBody(
        shape=Shape.SLAB,
        depth=table.pack_depth / 2,
        film=_film_with_carton(table),
        conductivity=pack_conductivity,
        diffusivity=pack_conductivity / (heat_capacity * filled_fraction),
    )
    pallet = replace(pack, depth=table.pallet_width / 2)
    return {"loose": piece, "spaced": pack, "palletised": pallet}


def _film_with_carton(table: PrecoolerTable) -> float:
    """The air's film in series with the carton [W/(m² K)], whose holes conduct as still air."""
    holes = table.perforated
    carton_conductivity = holes * _AIR_CONDUCTIVITY + (1 - holes) * table.pack_conductivity
    return 1 / (1 / pack_film(table.air_speed) + table.pack_wall / carton_conductivity)


def _describe_body(sheet: CalculationSheet, table: PrecoolerTable, body: CooledBody) -> None:
    if table.stacking == "loose":
        film_formula = "25 v^0.6"
    else:
        film_formula = "film of 5.8 + 3.9 v in series with the carton"
    sheet.given("v", table.air_speed, "m/s", "air speed")
    sheet.given("X", body.depth, "m", "surface to centre")
    sheet.given("k", body.conductivity, "W/(m K)", "of the product, with the air in a pack")
    sheet.given("α", body.diffusivity, "m2/s", "diffusivity")
    sheet.let("Us", film_formula, body.film, "W/(m2 K)")
    sheet.let("U", "1 / (1/Us + X/k)", body.overall_conductance, "W/(m2 K)", "air to centre")
    sheet.let("Bi", "Us X / k", body.biot)


def _cooling_time(sheet: CalculationSheet, body: CooledBody, fraction_left: float) -> float:
    """The time [s] to the target, by the series. `sheet` shows the shortcut's beside it."""
    sheet.given("θ", fraction_left, "", "share of the first difference that is left")
    sheet.let("f", "series at Bi, first term", body.tenfold_time, "s", "for each tenfold fall")
    sheet.let("Z", "series at Bi, to one half", body.time_to(0.5), "s", "half-cooling time")
    time = sheet.let("t", "series at Bi, to θ", body.time_to(fraction_left), "s", "to the target")
    Zs = body.shortcut_half_time
    sheet.let("Zs", "0.302 (X²/α)(1 + 2/Bi), over the dimensions", Zs, "s", "shortcut")
    sheet.let("ts", "−Zs ln θ / ln 2", -Zs * log(fraction_left) / log(2), "s", "shortcut")
    return time


def _compare_stackings(bodies: dict[str, CooledBody], fraction_left: float) -> Comparison:
    headings = (
        Heading("overall U", "W/(m2 K)", "overall_U_W_m2_K"),
        Heading("half-cooling", "s", "half_cooling_s"),
        Heading("by the shortcut", "s", "by_the_shortcut_s"),
        Heading("to the target", "s", "to_the_target_s"),
    )
    rows: dict[str, tuple[float, ...]] = {}
    for stacking, body in bodies.items():
        rows[stacking] = (
            body.overall_conductance,
            body.time_to(0.5),
            body.shortcut_half_time,
            body.time_to(fraction_left),
        )
    return Comparison("Stacking", "by_stacking", headings, rows)
