"""What the owner should know of the plant."""

from __future__ import annotations

from collections.abc import Iterator

from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.design.schema.design import batch_of
from lyodesign.design.schema.refrigeration import CASCADE, TWO_STAGE
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.batch.desorption import equilibrium_moisture
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.services import HOT_GAS
from lyodesign.thermal.properties import ice
from lyodesign.thermal.properties.refrigerant import RATINGS, Refrigerant


def plant_notes(plant: Plant) -> list[str]:
    design, cycle = plant.job.design, plant.compressors.cycle
    table, name = design.refrigeration, cycle.fluid.name
    notes = [note for fluid in cycle.fluids for note in _of_refrigerant(fluid)]
    if cycle.suction.pressure < design.site.pressure:
        notes.append(
            f"{name} evaporates at {cycle.suction.pressure / 1e3:.0f} kPa, below atmosphere: "
            "a leak on the suction side draws air in."
        )
    if cycle.fluid.is_blend and cycle.kind == TWO_STAGE and table.intercooler == "open":
        notes.append(
            f"An open intercooler would fractionate {name}; set refrigeration.intercooler to "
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
            f"The compressor's table is taken to be for condensing at "
            f"{cycle.condensing - CELSIUS_ZERO:.0f} °C."
        )
    if (curve := design.vacuum.curve) and curve[-1][0] < design.site.pressure / 3:
        notes.append(
            f"vacuum.curve ends at {curve[-1][0]:.3g} Pa, and is held level from there up. If that "
            "is a blower's speed, the pump-down takes far longer: give the curve to atmosphere."
        )
    if plant.loop.fluid.kind == "glycol":
        notes.append(
            "Ethylene glycol is toxic, and the shelves hang over the food. For shelf_loop.fluid, "
            '"potassium formate", "propylene glycol" and "silicone oil" come in food grades.'
        )
    return notes


def _of_refrigerant(fluid: Refrigerant) -> Iterator[str]:
    """The limits are those of Regulations (EU) 517/2014 and 2024/573."""
    gwp, safety = RATINGS[fluid.name]
    if gwp >= 2500:
        yield (
            f"The EU bars {fluid.name} (GWP {gwp}) in new stationary plant, unless that cools its "
            "product below -50 °C. Use R290, R1270, R717 or R744."
        )
    elif gwp >= 150:
        yield (
            f"The EU bars {fluid.name} (GWP {gwp}) in new self-contained plant, and in most other "
            "new stationary plant from 2030."
        )
    if safety != "A1":
        yield f"{fluid.name} is in safety class {safety}, which restricts its charge and its room."


def batch_notes(plant: Plant) -> list[str]:
    history = plant.batch.history
    notes = []
    if history.peak("warmest_ice") > plant.load.product.freezing_point:
        notes.append(
            "The product melts, and the model does not hold past that: times are a guide only."
        )
    if history.peak("frost_surface") > ice.TRIPLE_TEMPERATURE:
        notes.append("The frost melts off the coil, which the model does not follow.")
    if (time := history.duration("defrost")) > 1.01 * plant.job.design.defrost.time:
        notes.append(f"The plant's hot gas takes {time / 3600:.2g} h to defrost. Water is faster.")
    if not plant.batch.is_dry:
        notes.append(f"The batch does not dry: {_why_not_dry(plant)} Its times are no cycle time.")
    return notes


def _why_not_dry(plant: Plant) -> str:
    last, product = plant.batch.history.samples[-2], plant.load.product
    if last.stage != "secondary drying":
        return "ice is left when it is stopped."
    held = equilibrium_moisture(product.monolayer, last.shelf, last.pressure)
    if held / (1 + held) < batch_of(plant.job.design).final_moisture:
        return "it is stopped before it reaches batch.final_moisture."
    return (
        f"on shelves at {TEMPERATURE.brief(round(last.shelf - 0.15) + 0.15)} and at "
        f"{last.pressure:.3g} Pa it keeps {100 * held / (1 + held):.2g} % of water for ever. Warm "
        "the shelves, or lower the pressure."
    )
