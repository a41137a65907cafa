"""The optional tables of the design file for the unit operations before the dryer."""

from __future__ import annotations

from typing import Annotated

from lyodesign.design.schema.fields import Assumed, Table
from lyodesign.design.schema.value_types import Choice, Count, ListOf, Measure, Number, TextLine
from lyodesign.design.units import (
    AREA,
    CONDUCTANCE,
    CONDUCTIVITY,
    DIFFERENCE,
    FRACTION,
    LENGTH,
    MASS,
    MASS_FLOW,
    POWER,
    POWER_PER_MASS,
    RESISTANCE,
    SPECIFIC_HEAT,
    SPEED,
    TEMPERATURE,
    TIME,
    VOLUME_FLOW,
)

_from_celsius = TEMPERATURE.to_si


class UnitOperationTable(Table):
    """The keys that every unit operation before the dryer has."""

    product: Annotated[str | None, TextLine()] = None
    """The name of a food in the library, or any name if `product.water` is given. Give it only if
    there is no `[batch]`."""
    mass: Annotated[float | None, Measure(MASS, 0.5, 1e6)] = None
    """The mass that the line receives. Give it only if there is no `[batch]`, and in one unit
    operation only."""
    entry_temperature: Annotated[float | None, Measure(TEMPERATURE, -60, 130)] = None
    """The product's temperature as it enters. By default, what the unit operation before delivers,
    or else the batch's entry temperature."""


class ConcentratorTable(UnitOperationTable):
    """A forward-feed evaporator for liquids. `batch.mass` is then the feed for one batch."""

    solids: Annotated[float | None, Measure(FRACTION, 1, 75)] = None
    """The solids content of the concentrate. If it is left out, `area` is rated and gives it."""
    area: Annotated[float | None, Measure(AREA, 0.01, 10_000)] = None
    """The heating area of each effect. By default, a tenth more than `solids` needs."""
    effects: Annotated[int | None, Count(1, 8)] = None
    """The number of effects. By default, the number with the lowest annual cost."""
    feed: Annotated[float | None, Measure(MASS_FLOW, 0.1, 1e6)] = None
    """The flow of feed. By default, the batch's mass in eight hours."""
    steam: Annotated[float, Measure(TEMPERATURE, 30, 180)] = _from_celsius(100)
    """The temperature of the steam that condenses in the first effect."""
    last_vapour: Annotated[float, Measure(TEMPERATURE, 10, 150)] = _from_celsius(55)
    """The saturation temperature in the last effect."""
    conductances: Annotated[tuple[float, ...], ListOf(Measure(CONDUCTANCE, 50, 10_000), most=8)] = (
        1000.0,
        800.0,
        500.0,
    )
    """The overall heat transfer coefficient U, from the first effect to the last. The list is
    interpolated to fit the number of effects, and a single effect takes the last value."""
    boiling_point_rise: Annotated[float | None, Measure(DIFFERENCE, 0, 100)] = None
    """The boiling point rise of the concentrate. By default, it is worked out from the product's
    freezing point."""
    specific_heats: Annotated[
        tuple[float, ...] | None, ListOf(Measure(SPECIFIC_HEAT, 1, 5), most=2)
    ] = None
    """The specific heats of the feed and of the concentrate. By default, they are worked out from
    the solids."""
    method: Annotated[str, Choice(("balances", "equal duty"))] = "balances"
    """How the effects are solved. The textbook shortcut "equal duty" leaves out all sensible
    heat."""
    recompression: Annotated[str, Choice(("none", "thermal", "mechanical"))] = "none"
    """How vapour is recompressed: "thermal" by a steam jet on the first effect's vapour, or
    "mechanical" by a compressor on the last effect's."""
    entrainment: Annotated[float, Number(0.05, 3), Assumed(0.5, 1.2)] = 0.8
    """The vapour that the steam jet draws in for each unit of motive steam."""
    hours: Annotated[float, Number(1, 8784)] = 4000.0
    """The hours of running in a year."""
    steam_price: Annotated[float, Number(0, 1e9)] = 35.0
    """The price per tonne of steam."""
    electricity_price: Annotated[float, Number(0, 1e9)] = 0.15
    """The price per kWh of electricity."""
    effect_cost: Annotated[float, Number(0, 1e12), Assumed(1000, 6000)] = 3000.0
    """The yearly cost of an effect of 1 m². The cost grows with the area to the power 0.6."""


class PrecoolerTable(UnitOperationTable):
    """A cooler that chills the product in air, above its freezing point."""

    target: Annotated[float, Measure(TEMPERATURE, -5, 60)] = _from_celsius(4)
    """The temperature to be reached at the centre."""
    air: Annotated[float, Measure(TEMPERATURE, -20, 50)] = _from_celsius(0)
    """The temperature of the cooling air."""
    air_speed: Annotated[float, Measure(SPEED, 0.05, 10)] = 2.0
    """The speed of the air over the packs."""
    stacking: Annotated[str, Choice(("spaced", "palletised", "loose"))] = "spaced"
    """Where the air flows: round each pack if "spaced", round the pallet only if "palletised", or
    round each piece if "loose"."""
    pack_depth: Annotated[float, Measure(LENGTH, 5, 1000)] = 0.08
    """The smallest dimension of a pack."""
    pallet_width: Annotated[float, Measure(LENGTH, 100, 3000)] = 0.8
    """The smallest dimension of a tightly stacked pallet."""
    piece_diameter: Annotated[float, Measure(LENGTH, 2, 400)] = 0.03
    """The diameter of loose pieces, which are taken as spheres."""
    porosity: Annotated[float, Measure(FRACTION, 0, 90), Assumed(30, 55)] = 0.4
    """The fraction of a pack that is air."""
    pack_wall: Annotated[float, Measure(LENGTH, 0, 30)] = 0.002
    """The thickness of the carton."""
    pack_conductivity: Annotated[float, Measure(CONDUCTIVITY, 0.01, 250), Assumed(0.04, 0.1)] = 0.06
    """The thermal conductivity of the carton."""
    perforated: Annotated[float, Measure(FRACTION, 0, 100)] = 0.05
    """The fraction of the carton's wall that is perforated."""
    time: Annotated[float, Measure(TIME, 0.01, 500)] = 24 * 3600.0
    """The longest time allowed for cooling."""


class FreezerTable(UnitOperationTable):
    """A separate freezer. All three kinds are compared; `kind` is the one that is used."""

    kind: Annotated[str, Choice(("blast", "plate", "shelf"))] = "blast"
    """The kind of freezer. With "shelf" the dryer freezes the product itself, as it does if there
    is no freezer."""
    target: Annotated[float, Measure(TEMPERATURE, -60, -5)] = _from_celsius(-32)
    """The temperature to be reached at the centre."""
    evaporating: Annotated[float, Measure(TEMPERATURE, -70, -10)] = _from_celsius(-45)
    """The evaporating temperature, for all three kinds. The air is 6 K warmer, plates are 2 K
    warmer and shelves 8 K."""
    thickness: Annotated[float | None, Measure(LENGTH, 1, 300)] = None
    """The thickness of a slab or a piece. By default, `batch.thickness`, or else 20 mm."""
    air_speed: Annotated[float, Measure(SPEED, 0.1, 15)] = 4.0
    """The speed of the air in the blast freezer."""
    packaging: Annotated[float, Measure(RESISTANCE, 0, 0.5)] = 0.001
    """The thermal resistance of the wrapping or carton, with the air that it traps."""
    plate_contact: Annotated[float, Measure(CONDUCTANCE, 5, 1e5), Assumed(100, 500)] = 250.0
    """The heat transfer coefficient between a plate and the product."""
    shift: Annotated[float, Measure(TIME, 0.01, 500)] = 8 * 3600.0
    """The time over which a batch passes through a blast or plate freezer, one charge at a time."""
    time: Annotated[float, Measure(TIME, 0.01, 500)] = 24 * 3600.0
    """The longest time allowed for freezing."""


class ColdStoreTable(UnitOperationTable):
    """A cold room that takes in one batch a day.

    If it is below freezing, it comes after the freezer.
    """

    temperature: Annotated[float, Measure(TEMPERATURE, -50, 20)] = _from_celsius(2)
    """The temperature of the store's air."""
    humidity: Annotated[float, Measure(FRACTION, 65, 95)] = 0.85
    """The relative humidity that is wanted. It sets the evaporating temperature."""
    days: Annotated[float, Number(1, 365)] = 3.0
    """The number of days that a batch stays."""
    size: Annotated[tuple[float, ...] | None, ListOf(Measure(LENGTH, 1000, 200_000), most=3)] = None
    """The store's length from east to west, its length from north to south, and its height. By
    default, they are sized from the product in store."""
    outside: Annotated[float, Measure(TEMPERATURE, 0, 55)] = _from_celsius(32)
    """The highest outside temperature to be expected."""
    wall_conductance: Annotated[float, Measure(CONDUCTANCE, 0.05, 3)] = 0.25
    """The overall heat transfer coefficient U of the walls and the roof."""
    sun: Annotated[tuple[float, ...], ListOf(Measure(DIFFERENCE, 0, 40), most=5)] = (
        0.0,
        7.5,
        15.0,
        7.5,
        15.0,
    )
    """What the sun adds to the outside temperature at the north, east, south and west walls, and at
    the roof."""
    people: Annotated[int, Count(0, 500)] = 1
    """The number of people inside at once."""
    lights: Annotated[float, Measure(POWER, 0, 1000)] = 60.0
    """The installed power of the lights."""
    machines: Annotated[float, Measure(POWER, 0, 1000)] = 100.0
    """The shaft power of fans and trucks, which run at 80 % efficiency."""
    simultaneity: Annotated[float, Measure(FRACTION, 0, 100)] = 0.7
    """The fraction of the lights and machines that are on at once."""
    air_changes: Annotated[float, Number(0, 500), Assumed(5, 30)] = 15.0
    """The number of air changes a day, through the door."""
    packaging: Annotated[float, Measure(FRACTION, 0, 200)] = 0.1
    """The mass of cartons and pallets, as a fraction of the product's mass."""
    respiration: Annotated[float, Measure(POWER_PER_MASS, 0, 5), Assumed(0, 0.15)] = 0.05
    """The heat of respiration of the product in store, if it is not frozen."""
    air_flow: Annotated[float | None, Measure(VOLUME_FLOW, 1, 1e7)] = None
    """The flow of air over the cooler. By default, enough to keep the air within ±1 K."""
    capacity: Annotated[float | None, Measure(POWER, 0.02, 10_000)] = None
    """The capacity of the store's refrigeration, which runs at most 18 hours a day."""
