"""A cold store that takes in one batch a day: its room, heat loads, refrigeration and air flow."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import ATMOSPHERE, DAY, HOUR
from lyodesign.core.criteria import Criterion
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import preferred, round_up
from lyodesign.design.schema.upstream import ColdStoreTable
from lyodesign.design.units import VOLUME_FLOW
from lyodesign.thermal.properties.coolprop import coolprop
from lyodesign.thermal.upstream.chiller import chiller_cop
from lyodesign.thermal.upstream.unit_operation import OperationKind, Stream, UnitOperation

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
_HEAT_OF_A_PERSON = 500e3 / HOUR  # W
_FLOOR_HEAT = 16.0  # W/m², through a bare floor
_STOWAGE = 150.0  # kg/m³ of room, with its aisles and air gaps
_PACKAGING_SPECIFIC_HEAT = 1700.0  # J/(kg K), of card and wood
_RUNNING_FRACTION = 18 / 24  # of the day; the rest is for defrosting
_MOST_AIR_RISE = 2.0  # K that the air warms across the room
_MACHINE_EFFICIENCY = 0.8
_MARGIN = 1.1  # on the capacity and the air flow
_LOWEST_ROOM = 2.4  # m
_HIGHEST_ROOM = 8.0  # m
_NARROWEST_ROOM = 1.8  # m
_ROOM_STEP = 0.1  # m

_AIR_DENSITY = 1.28  # kg/m³, near 0 °C
_AIR_SPECIFIC_HEAT = 1000  # J/(kg K)


@dataclass(frozen=True)
class _Room:
    """The store's inside dimensions [m]."""

    east_west: float
    north_south: float
    height: float

    @property
    def volume(self) -> float:
        return self.east_west * self.north_south * self.height

    @property
    def face_areas(self) -> tuple[float, ...]:
        """The areas [m²] of the north, east, south and west walls, and of the roof."""
        north = self.east_west * self.height
        east = self.north_south * self.height
        roof = self.east_west * self.north_south
        return north, east, north, east, roof


@dataclass(frozen=True)
class _HeatLoad:
    """One of the store's loads [W]. `key` is the stem of its key in `results.json`."""

    key: str
    formula: str
    power: float

    @property
    def symbol(self) -> str:
        return f"q_{self.key}"


def store(table: ColdStoreTable, incoming: Stream, outside_humidity: float) -> UnitOperation:
    """The store by a steady energy balance over a day, with allowances for the lesser loads."""
    _require_workable(table)
    stock = incoming.mass * table.days  # kg
    room = _Room(*table.size) if table.size else _room_for(stock)
    heat_removed = incoming.heat_to(table.temperature)

    sheet = CalculationSheet("Cold store", "steady loads over a day")
    sheet.given("ΔT", table.outside - table.temperature, "K", "outside less inside")
    sheet.given("U", table.wall_conductance, "W/(m2 K)", "walls and roof")
    sheet.given("V", room.volume, "m3", "room")
    loads = [
        *_building_loads(table, room),
        *_working_loads(table, room, outside_humidity),
        *_product_loads(table, incoming, heat_removed=heat_removed, stock=stock),
    ]
    for load in loads:
        sheet.let(load.symbol, load.formula, load.power, "W")
    total = sheet.let("q", "the sum", sum(load.power for load in loads), "W")

    duty = sheet.let("duty", "q × 24/18", total / _RUNNING_FRACTION, "W", "leaving time to defrost")
    evaporating = table.temperature - _approach(table.humidity)
    sheet.let("Te", "room less the approach for its humidity", evaporating, "temperature")
    capacity = table.capacity or preferred(_MARGIN * duty)
    sheet.given("capacity", capacity, "W", "refrigeration")
    air_flow = sheet.given("Va", table.air_flow or _air_flow_for(duty), "m3/s", "air flow")
    rise = duty / air_capacity_rate(air_flow)
    sheet.let("rise", "duty / (Va ρ cp)", rise, "K", "of the air, across the room")

    sheet.check(STORE_REFRIGERATION, duty, capacity, "W", "the day's load in 18 hours")
    sheet.check(STORE_AIR_WARMING, rise, _MOST_AIR_RISE, "K", "to hold the room within ±1 K")
    sheet.check(STORE_ROOM, stock / _STOWAGE, room.volume, "m3", f"the stock at {_STOWAGE:g} kg/m³")

    refrigeration_energy = total * DAY / chiller_cop(evaporating)
    other_energy = (_lighting_power(table) + _machine_power(table)) * DAY
    return UnitOperation(
        kind=OperationKind.COLD_STORE,
        received=incoming,
        delivered=replace(incoming, temperature=table.temperature),
        sheet=sheet,
        figures={
            **{load.key: load.symbol for load in loads},
            "load": "q",
            "duty": "duty",
            "capacity": "capacity",
            "evaporating": "Te",
            "air_flow": "Va",
            "air_rise": "rise",
        },
        energy=refrigeration_energy + other_energy,
        heat_removed=heat_removed,
        chosen={
            "size": (room.east_west, room.north_south, room.height),
            "air_flow": air_flow,
            "capacity": capacity,
        },
    )


def air_capacity_rate(flow: float) -> float:
    """The heat capacity rate [W/K] of `flow` [m³/s] of air near 0 °C: V ρ c."""
    return flow * _AIR_DENSITY * _AIR_SPECIFIC_HEAT


def _require_workable(table: ColdStoreTable) -> None:
    if table.size and len(table.size) != 3:
        raise bad_input("cold_store.size", f"has {len(table.size)} values; give 3")
    if table.sun and len(table.sun) != 5:
        raise bad_input("cold_store.sun", f"has {len(table.sun)} values; give 5")
    if table.outside <= table.temperature:
        raise bad_input(
            "cold_store.outside",
            "is no warmer than the store, so there is nothing to cool; give the summer's highest",
        )


def _room_for(stock: float) -> _Room:
    """A room for `stock` [kg], as near to a cube as the limits on its height allow."""
    volume = stock / _STOWAGE
    height = max(volume ** (1 / 3), _LOWEST_ROOM)
    height = min(round_up(height, _ROOM_STEP), _HIGHEST_ROOM)
    side = round_up(max((volume / height) ** 0.5, _NARROWEST_ROOM), _ROOM_STEP)
    return _Room(east_west=side, north_south=side, height=height)


def _building_loads(table: ColdStoreTable, room: _Room) -> list[_HeatLoad]:
    """The heat that comes through the walls, the roof and the floor."""
    U = table.wall_conductance
    dT = table.outside - table.temperature
    faces = zip(room.face_areas, table.sun, strict=True)
    transmission = sum(area * U * (dT + sun) for area, sun in faces)
    return [
        _HeatLoad("transmission", "Σ A U (ΔT + sun)", transmission),
        _HeatLoad("floor", "16 W/m² of floor", _FLOOR_HEAT * room.east_west * room.north_south),
    ]


def _working_loads(table: ColdStoreTable, room: _Room, outside_humidity: float) -> list[_HeatLoad]:
    """The heat that comes of working in the store."""
    daily_air = table.air_changes * room.east_west * room.north_south * room.height  # m³
    doors = daily_air * _heat_of_outside_air(table, outside_humidity) / DAY
    return [
        _HeatLoad("people", "139 W each", _HEAT_OF_A_PERSON * table.people),
        _HeatLoad("lights", "a × power", _lighting_power(table)),
        _HeatLoad("machines", "a × power / 0.8", _machine_power(table)),
        _HeatLoad("doors", "changes × V × the moist air's enthalpy", doors),
    ]


def _product_loads(
    table: ColdStoreTable, incoming: Stream, *, heat_removed: float, stock: float
) -> list[_HeatLoad]:
    """The heat of a day's batch and its packaging, and the respiration of all the `stock` [kg]."""
    packaging_mass = table.packaging * incoming.mass
    cooling = incoming.temperature - table.temperature
    packaging_heat = packaging_mass * _PACKAGING_SPECIFIC_HEAT * cooling
    is_frozen = table.temperature < incoming.product.freezing_point
    respiration = 0.0 if is_frozen else stock * table.respiration
    return [
        _HeatLoad("product", "a batch cooled in a day", max(heat_removed, 0.0) / DAY),
        _HeatLoad("packaging", "its packaging, likewise", max(packaging_heat, 0.0) / DAY),
        _HeatLoad("respiration", "stock × rate", respiration),
    ]


def _lighting_power(table: ColdStoreTable) -> float:
    return table.simultaneity * table.lights


def _machine_power(table: ColdStoreTable) -> float:
    return table.simultaneity * table.machines / _MACHINE_EFFICIENCY


def _heat_of_outside_air(table: ColdStoreTable, outside_humidity: float) -> float:
    """The heat [J] that comes in with each m³ of the room's air that is replaced: Δh / v."""
    outside_enthalpy = _humid_air("H", table.outside, outside_humidity)
    inside_enthalpy = _humid_air("H", table.temperature, table.humidity)
    specific_volume = _humid_air("V", table.temperature, table.humidity)
    return max((outside_enthalpy - inside_enthalpy) / specific_volume, 0.0)


def _humid_air(quantity: str, temperature: float, humidity: float) -> float:
    """CoolProp's enthalpy "H" [J] or volume "V" [m³] of humid air, for each kg of dry air."""
    return float(coolprop().HAPropsSI(quantity, "T", temperature, "P", ATMOSPHERE, "R", humidity))


def _approach(humidity: float) -> float:
    """How far [K] below the room the refrigerant evaporates, to hold a relative `humidity`.

    It is 7 K at 85 % and 8 K at 80 %, and goes on along that line. Typical; no source.
    """
    return 7 - 20 * (humidity - 0.85)


def _air_flow_for(duty: float) -> float:
    """The air flow [m³/s] that carries `duty` [W] with a margin, as a preferred number of m³/h."""
    heat_per_volume = _MOST_AIR_RISE * _AIR_DENSITY * _AIR_SPECIFIC_HEAT  # J/m³
    return VOLUME_FLOW.to_si(preferred(_MARGIN * HOUR * duty / heat_per_volume))
