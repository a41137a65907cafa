"""The notes that tell the owner what no check does: of the law, of safety, and of the model."""

from __future__ import annotations

from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.schema.refrigeration import CASCADE, TWO_STAGE
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.batch.desorption import equilibrium_moisture
from lyodesign.thermal.batch.history import Phase
from lyodesign.thermal.plant.cycles import Cycle
from lyodesign.thermal.plant.defrost import HOT_GAS
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.properties import ice
from lyodesign.thermal.properties.refrigerant import Refrigerant

# The global warming potentials from which Regulations (EU) 517/2014 and 2024/573 bar a refrigerant.
_GWP_BARRED_IN_STATIONARY_PLANT = 2500
_GWP_BARRED_IN_SELF_CONTAINED_PLANT = 150

_LATE_DEFROST = 1.01  # times defrost.time, beyond which a defrost is called slow
_CELSIUS_ZERO_DECIMALS = 0.15  # K: 0 °C is 273.15 K


def plant_notes(plant: Plant) -> list[str]:
    """The notes on the refrigerants, the cycle, the vacuum pump and the shelf fluid."""
    design = plant.job.design
    cycle = plant.compressors.cycle
    notes = []
    for fluid in cycle.fluids:
        notes.extend(_refrigerant_notes(fluid))
    notes.extend(_cycle_notes(design, cycle))
    notes.extend(_pump_curve_notes(design))
    if plant.loop.fluid.is_toxic:
        notes.append(
            "Ethylene glycol is toxic, and the shelves hang over the food. For shelf_loop.fluid, "
            '"potassium formate", "propylene glycol" and "silicone oil" come in food grades.'
        )
    return notes


def batch_notes(plant: Plant) -> list[str]:
    """The notes on a batch that leaves the model's range, defrosts slowly or does not dry."""
    history = plant.batch.history
    notes = []
    if history.peak("warmest_ice") > plant.load.product.freezing_point:
        notes.append(
            "The product melts, and the model does not hold past that: times are a guide only."
        )
    if history.peak("frost_surface") > ice.TRIPLE_TEMPERATURE:
        notes.append("The frost melts off the coil, which the model does not follow.")
    defrost_time = history.duration(Phase.DEFROST)
    if defrost_time > _LATE_DEFROST * plant.job.design.defrost.time:
        notes.append(
            f"The plant's hot gas takes {defrost_time / HOUR:.2g} h to defrost. Water is faster."
        )
    if not plant.batch.is_dry:
        notes.append(f"The batch does not dry: {_why_not_dry(plant)} Its times are no cycle time.")
    return notes


def _refrigerant_notes(fluid: Refrigerant) -> list[str]:
    gwp, safety_class = fluid.rating
    notes = []
    if gwp >= _GWP_BARRED_IN_STATIONARY_PLANT:
        notes.append(
            f"The EU bars {fluid.name} (GWP {gwp}) in new stationary plant, unless that cools its "
            "product below -50 °C. Use R290, R1270, R717 or R744."
        )
    elif gwp >= _GWP_BARRED_IN_SELF_CONTAINED_PLANT:
        notes.append(
            f"The EU bars {fluid.name} (GWP {gwp}) in new self-contained plant, and in most other "
            "new stationary plant from 2030."
        )
    if fluid.is_hazardous:
        notes.append(
            f"{fluid.name} is in safety class {safety_class}, which restricts its charge and its "
            "room."
        )
    return notes


def _cycle_notes(design: Design, cycle: Cycle) -> list[str]:
    table = design.refrigeration
    fluid = cycle.fluid
    notes = []
    if cycle.suction.pressure < design.site.pressure:
        notes.append(
            f"{fluid.name} evaporates at {cycle.suction.pressure / 1e3:.0f} kPa, below atmosphere: "
            "a leak on the suction side draws air in."
        )
    if fluid.is_blend and cycle.kind == TWO_STAGE and table.intercooler == "open":
        notes.append(
            f"An open intercooler would fractionate {fluid.name}; set refrigeration.intercooler to "
            '"closed".'
        )
    if table.standstill_pressure:
        notes.append(
            f"The coil is checked for {table.standstill_pressure / 1e5:.3g} bar only. A relief "
            "valve on the plant must hold it to that, even with the power off."
        )
    if design.defrost.method == "hot gas" and cycle.kind == CASCADE:
        notes.append(
            f"The low stage condenses below freezing, so hot gas at {HOT_GAS - CELSIUS_ZERO:g} °C "
            "needs a compressor that can reach its pressure, which bom.csv gives."
        )
    if table.compressor and table.compressor.table:
        notes.append(
            "The compressor's table is taken to be for condensing at "
            f"{cycle.condensing - CELSIUS_ZERO:.0f} °C."
        )
    return notes


def _pump_curve_notes(design: Design) -> list[str]:
    """A note if the pump's given curve ends below a third of the atmosphere's pressure."""
    if not design.vacuum.curve:
        return []
    last_pressure, _speed = design.vacuum.curve[-1]
    if last_pressure >= design.site.pressure / 3:
        return []
    return [
        f"vacuum.curve ends at {last_pressure:.3g} Pa, and is held level from there up. If that "
        "is a blower's speed, the pump-down takes far longer: give the curve to atmosphere."
    ]


def _why_not_dry(plant: Plant) -> str:
    """The end of a sentence that says what stopped the drying."""
    last = plant.batch.history.samples[-2]  # the one after it is the defrost
    if last.phase is not Phase.SECONDARY_DRYING:
        return "ice is left when it is stopped."
    water_per_solids = equilibrium_moisture(plant.load.product.monolayer, last.shelf, last.pressure)
    if water_per_solids / (1 + water_per_solids) < batch_of(plant.job.design).final_moisture:
        return "it is stopped before it reaches batch.final_moisture."
    water_percent = 100 * water_per_solids / (1 + water_per_solids)
    return (
        f"on shelves at {TEMPERATURE.brief(_to_whole_celsius(last.shelf))} and at "
        f"{last.pressure:.3g} Pa it keeps {water_percent:.2g} % of water for ever. Warm "
        "the shelves, or lower the pressure."
    )


def _to_whole_celsius(temperature: float) -> float:
    """The nearest temperature [K] that is a whole number of degrees Celsius."""
    return round(temperature - _CELSIUS_ZERO_DECIMALS) + _CELSIUS_ZERO_DECIMALS
