"""The heat load of a cold store, its air flow and its refrigeration."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import ATMOSPHERE, DAY, HOUR
from lyodesign.core.criteria import Criterion
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import preferred, round_up
from lyodesign.design.schema.upstream import ColdStoreTable
from lyodesign.design.units import VOLUME_FLOW
from lyodesign.thermal.properties.coolprop import coolprop
from lyodesign.thermal.upstream.stage import Operation, Stream, chiller_cop

STORE_REFRIGERATION = Criterion(
    "cold_store.refrigeration",
    "cold store refrigeration",
    Component.COLD_STORE,
    ("cold_store.capacity", "cold_store.wall_conductance", "cold_store.air_changes"),
)
STORE_AIR_WARMING = Criterion(
    "cold_store.air_warming",
    "cold store air warming",
    Component.COLD_STORE,
    ("cold_store.air_flow",),
)
STORE_ROOM = Criterion(
    "cold_store.room",
    "cold store room",
    Component.COLD_STORE,
    ("cold_store.size", "cold_store.days"),
)

# Rules of thumb for cold stores: typical; no source.
PERSON = 500e3 / HOUR  # W
_FLOOR = 16.0  # W/m², bare
_STOWAGE = 150.0  # kg/m³ of room, with its aisles and air gaps
_PACKAGING_HEAT = 1700.0  # J/(kg K): card and wood
_RUNNING = 18 / 24  # of the day; the rest is for defrosting
_MOST_RISE = 2.0  # K of the air, across the room
_MACHINE_EFFICIENCY = 0.8
_MARGIN = 1.1  # on the capacity and the air flow
_LOWEST_ROOM, _HIGHEST_ROOM, _NARROWEST_ROOM = 2.4, 8.0, 1.8  # m

_AIR_DENSITY = 1.28  # kg/m³, near 0 °C
_AIR_SPECIFIC_HEAT = 1000  # J/(kg K)


def approach(humidity: float) -> float:
    """[K] from the room down to evaporating: 7 at 85 % and 8 at 80 %, and on along that line.

    Typical; no source.
    """
    return 7 - 20 * (humidity - 0.85)


def air_capacity_rate(flow: float) -> float:
    """[W/K] of `flow` [m³/s] of air near 0 °C: V ρ c."""
    return flow * _AIR_DENSITY * _AIR_SPECIFIC_HEAT


def store(table: ColdStoreTable, incoming: Stream, outside_humidity: float) -> Operation:
    """A steady energy balance [W] over a day, with typical allowances for the lesser loads."""
    for key, count in (("size", 3), ("sun", 5)):
        if (given := getattr(table, key)) and len(given) != count:
            raise bad_input(f"cold_store.{key}", f"has {len(given)} values; give {count}")
    if table.outside <= table.temperature:
        raise bad_input(
            "cold_store.outside",
            "is no warmer than the store, so there is nothing to cool; give the summer's highest",
        )
    stock = incoming.mass * table.days
    height = min(round_up(max((stock / _STOWAGE) ** (1 / 3), _LOWEST_ROOM), 0.1), _HIGHEST_ROOM)
    side = round_up(max((stock / _STOWAGE / height) ** 0.5, _NARROWEST_ROOM), 0.1)
    x, y, z = size = table.size or (side, side, height)

    sheet = CalculationSheet("Cold store", "steady loads over a day")
    dT = sheet.given("ΔT", table.outside - table.temperature, "K", "outside less inside")
    U = sheet.given("U", table.wall_conductance, "W/(m2 K)", "walls and roof")
    faces = zip((x * z, y * z, x * z, y * z, x * y), table.sun, strict=True)
    sheet.given("V", x * y * z, "m3", "room")
    heat = incoming.heat_to(table.temperature)
    packs = (
        table.packaging
        * incoming.mass
        * _PACKAGING_HEAT
        * (incoming.temperature - table.temperature)
    )
    frozen = table.temperature < incoming.product.freezing_point
    breathing = 0.0 if frozen else stock * table.respiration
    loads = {
        "transmission": ("Σ A U (ΔT + sun)", sum(area * U * (dT + sun) for area, sun in faces)),
        "floor": ("16 W/m² of floor", _FLOOR * x * y),
        "people": ("139 W each", PERSON * table.people),
        "lights": ("a × power", table.simultaneity * table.lights),
        "machines": ("a × power / 0.8", table.simultaneity * table.machines / _MACHINE_EFFICIENCY),
        "doors": (
            "changes × V × the moist air's enthalpy",
            table.air_changes * x * y * z * _air_heat(table, outside_humidity) / DAY,
        ),
        "product": ("a batch cooled in a day", max(heat, 0.0) / DAY),
        "packaging": ("its packaging, likewise", max(packs, 0.0) / DAY),
        "respiration": ("stock × rate", breathing),
    }
    total = sum(
        sheet.let(f"q_{name}", formula, load, "W") for name, (formula, load) in loads.items()
    )
    sheet.let("q", "the sum", total, "W")
    duty = sheet.let("duty", "q × 24/18", total / _RUNNING, "W", "leaving time to defrost")
    evaporating = sheet.let(
        "Te",
        "room less the approach for its humidity",
        table.temperature - approach(table.humidity),
        "temperature",
    )
    capacity = sheet.given(
        "capacity", table.capacity or preferred(_MARGIN * duty), "W", "refrigeration"
    )
    flow = table.air_flow or VOLUME_FLOW.to_si(
        preferred(_MARGIN * HOUR * duty / air_capacity_rate(_MOST_RISE))
    )
    sheet.given("Va", flow, "m3/s", "air flow")
    rise = sheet.let(
        "rise",
        "duty / (Va ρ cp)",
        duty / air_capacity_rate(flow),
        "K",
        "of the air, across the room",
    )
    sheet.check(STORE_REFRIGERATION, duty, capacity, "W", "the day's load in 18 hours")
    sheet.check(STORE_AIR_WARMING, rise, _MOST_RISE, "K", "to hold the room within ±1 K")
    sheet.check(STORE_ROOM, stock / _STOWAGE, x * y * z, "m3", f"the stock at {_STOWAGE:g} kg/m³")
    figures = {name: f"q_{name}" for name in loads}
    figures |= {
        "load": "q",
        "duty": "duty",
        "capacity": "capacity",
        "evaporating": "Te",
        "air_flow": "Va",
        "air_rise": "rise",
    }
    energy = (
        total * DAY / chiller_cop(evaporating) + (loads["lights"][1] + loads["machines"][1]) * DAY
    )
    delivered, chosen = (
        replace(incoming, temperature=table.temperature),
        {"size": size, "air_flow": flow, "capacity": capacity},
    )
    return Operation("cold_store", incoming, delivered, sheet, figures, energy, heat, chosen=chosen)


def _air_heat(table: ColdStoreTable, outside_humidity: float) -> float:
    """[J] for each m³ of the room's air that is replaced: Δh / v, from CoolProp's humid air."""
    inside, outside = (
        ("T", t, "P", ATMOSPHERE, "R", rh)
        for t, rh in ((table.temperature, table.humidity), (table.outside, outside_humidity))
    )
    return max(
        float(
            (coolprop().HAPropsSI("H", *outside) - coolprop().HAPropsSI("H", *inside))
            / coolprop().HAPropsSI("V", *inside)
        ),
        0.0,
    )
