"""The checks on the plant's equipment: whether each piece can do what the batch asks of it."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.core.criteria import Criterion
from lyodesign.model.coil import ICE_GAP
from lyodesign.model.nozzles import Service
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.plant import jacket, pipework, ratings
from lyodesign.thermal.plant.coil_checks import check_coil
from lyodesign.thermal.plant.cycle_checks import check_cycle
from lyodesign.thermal.plant.defrost import defrost_flows
from lyodesign.thermal.plant.plant import Plant

REFRIGERATION_CAPACITY = Criterion(
    "refrigeration.capacity",
    "refrigeration capacity",
    Component.REFRIGERATION,
    ("refrigeration.capacity", "refrigeration.evaporating", "recipe.drying"),
)
HEATER_POWER = Criterion(
    "shelf_loop.heater",
    "heater",
    Component.SHELF_LOOP,
    ("shelf_loop.heater", "recipe.drying", "recipe.shelf_maximum"),
)
SHELF_FLUID_TOO_COLD = Criterion(
    "shelf_loop.fluid_too_cold",
    "glycol freezing",
    Component.SHELF_LOOP,
    (
        "shelf_loop.fluid",
        "shelf_loop.concentration",
        "recipe.shelf_minimum",
        "shelf_loop.freezing_margin",
    ),
)
SHELF_FLUID_TOO_HOT = Criterion(
    "shelf_loop.fluid_too_hot",
    "shelf fluid too hot",
    Component.SHELF_LOOP,
    ("shelf_loop.fluid", "recipe.shelf_maximum"),
)
SHELF_FLUID_FLOW = Criterion(
    "shelf_loop.flow",
    "shelf fluid flow",
    Component.SHELF_LOOP,
    ("shelf_loop.flow", "shelf_loop.temperature_drop"),
)
ICE_THICKNESS = Criterion(
    "coil.ice_thickness",
    "ice thickness",
    Component.COIL,
    ("condenser.rows", "condenser.columns", "condenser.tube_length", "condenser.ice_limit"),
)
FROST_BRIDGING = Criterion(
    "coil.frost_bridging",
    "frost bridging between tubes",
    Component.COIL,
    ("condenser.pitch", "condenser.rows", "condenser.columns", "condenser.tube_length"),
)
SUCTION_LINE_SPEED = Criterion(
    "refrigerant_pipes.suction_speed",
    "suction line",
    Component.REFRIGERANT_PIPES,
    ("refrigeration.suction_pipe", "refrigeration.evaporating", "refrigeration.refrigerant"),
)
PUMP_DOWN_TIME = Criterion(
    "vacuum_pump.pump_down_time",
    "pump-down time",
    Component.VACUUM_PUMP,
    ("vacuum.speed", "vacuum.pump_down_time", "vacuum.blower", "vacuum.leak"),
)
JACKET_CONDENSATION = Criterion(
    "jacket.condensation",
    "condensation on the jacket",
    Component.JACKET,
    ("insulation.thickness", "insulation.conductivity", "site.humidity"),
)
DEFROST_DRAIN = Criterion(
    "nozzles.defrost_drain",
    "defrost drain",
    Component.NOZZLES,
    ("vessel.nozzles", "defrost.time", "defrost.method"),
)

# What SHELF_FLUID_TOO_COLD is called for each kind of fluid that is not a glycol.
_TOO_COLD_NAMES = {"silicone oil": "shelf oil too cold", "potassium formate": "brine freezing"}


def check_plant(plant: Plant, vessel: Vessel) -> list[Check]:
    """The checks on the refrigeration, the shelf loop, the coil, the pump and the jacket."""
    return [
        _check_capacity(plant),
        *check_cycle(plant.job.design, plant.compressors.cycle, plant.points.pressure),
        _check_heater(plant),
        *_check_shelf_fluid(plant),
        *_check_frost(plant),
        *check_coil(plant),
        _check_suction_line(plant),
        _check_pump_down(plant),
        _check_jacket(plant, vessel),
    ]


def check_drain(plant: Plant, vessel: Vessel) -> Check:
    """Whether the drain's bore carries off the defrost's water as fast as it comes."""
    bore = vessel.nozzle_for(Service.DRAIN).bore
    needed = defrost_flows(plant.job.design, plant.load.water).drain_bore
    return DEFROST_DRAIN.check(needed, bore, "m", "bore that drains it in defrost.time")


def _check_capacity(plant: Plant) -> Check:
    basis = f"peak coil load {_which_recipe(plant)}"
    return REFRIGERATION_CAPACITY.check(plant.peak_cooling, plant.machine.capacity, "W", basis)


def _check_heater(plant: Plant) -> Check:
    basis = f"peak heat {_which_recipe(plant)}"
    return HEATER_POWER.check(plant.peak_heating, plant.machine.heater, "W", basis)


def _which_recipe(plant: Plant) -> str:
    """The words that say where a peak load comes from."""
    if plant.job.design.recipe.drying:
        return "that the stated recipe asks for"
    return "of the automatic recipe"


def _check_shelf_fluid(plant: Plant) -> list[Check]:
    table = plant.job.design.shelf_loop
    loop = plant.loop
    fluid = loop.fluid
    name = _TOO_COLD_NAMES.get(fluid.kind, SHELF_FLUID_TOO_COLD.name)
    return [
        replace(SHELF_FLUID_TOO_COLD, name=name).temperature_at_least(
            plant.points.shelf_minimum - table.freezing_margin,
            fluid.freezing_point,
            datum=CELSIUS_ZERO,
            basis=f"the coldest shelf less its margin, against the range of {fluid.name}",
        ),
        SHELF_FLUID_TOO_HOT.temperature_at_most(
            plant.points.shelf_maximum,
            fluid.highest_temperature,
            datum=CELSIUS_ZERO,
            basis="the hottest shelf, against the fluid's range",
        ),
        SHELF_FLUID_FLOW.check(
            loop.needed_flow,
            loop.flow,
            "m3/s",
            f"to carry the peak duty with a change of {plant.job.design.temperature_drop:g} K",
        ),
    ]


def _check_frost(plant: Plant) -> list[Check]:
    """The frost on the coil at the end of the batch."""
    coil = plant.internals.coil
    thickness = plant.internals.coil_unit.ice_thickness
    limit = plant.job.design.condenser.ice_limit
    return [
        ICE_THICKNESS.check(thickness, limit, "m", "all the water, spread evenly"),
        FROST_BRIDGING.check(
            coil.tube_diameter + 2 * thickness + ICE_GAP,
            coil.pitch,
            "m",
            f"iced tube and {1e3 * ICE_GAP:g} mm for vapour, against the pitch",
        ),
    ]


def _check_suction_line(plant: Plant) -> Check:
    return SUCTION_LINE_SPEED.check(
        pipework.suction_velocity(plant),
        pipework.FASTEST_SUCTION,
        "m/s",
        "vapour speed at full capacity, against the usual limit for noise and pressure loss",
    )


def _check_pump_down(plant: Plant) -> Check:
    batch = plant.batch
    basis = "over the speed curve, with leak and outgassing"
    if batch.pumped_to > ratings.PRESSURE_BAND * plant.job.first_pressure:
        basis += f"; it stalls at {batch.pumped_to:.3g} Pa"
    allowed = plant.job.design.vacuum.pump_down_time
    return PUMP_DOWN_TIME.check(batch.pumping_time, allowed, "s", basis)


def _check_jacket(plant: Plant, vessel: Vessel) -> Check:
    design = plant.job.design
    room = design.site.temperature
    return JACKET_CONDENSATION.temperature_at_least(
        room - jacket.chill_with_margin(design, plant.points, vessel, plant.foam),
        room - jacket.dew_point_depression(design.site),
        datum=room,
        basis=f"the jacket less {jacket.DEW_MARGIN:g} K of margin, against the dew point",
    )
