"""The verdicts on the batch and on the plant."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from lyodesign.core.checks import Check, temperature_at_least, temperature_at_most, yes_or_no
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.design.schema.design import batch_of
from lyodesign.design.units import TEMPERATURE
from lyodesign.model.coil import ICE_GAP
from lyodesign.model.services import DRAIN
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch import vapour_path
from lyodesign.thermal.batch.desorption import equilibrium_moisture
from lyodesign.thermal.plant import circuits, pipework, ratings
from lyodesign.thermal.plant.cycles import APPROACHES, coolant_temperature
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.services import defrost_flows
from lyodesign.thermal.properties import ice

CYCLE_TIME = "cycle time"
PRESSURE_CONTROL = "pressure control"
WALL_TEMPERATURE = "wall temperature"
_TOO_COLD = {"silicone oil": "shelf oil too cold", "potassium formate": "brine freezing"}
_HOTTEST_DISCHARGE = CELSIUS_ZERO + 130  # above this, oil breaks down in a dry compressor; typical
_HIGHEST_RATIO = 22.0  # typical; no source
_PRESSURE_BAND = 1.1  # times the set point, up to which it counts as held; assumed


def check_batch(plant: Plant, vessel: Vessel) -> list[Check]:
    job, batch, history = plant.job, plant.batch, plant.batch.history
    product, coldest = job.load.product, job.points.evaporating

    def warmth(name: str, what: str, column: str, limit: float, limit_name: str) -> Check:
        peak = max(history.peak(column), coldest)
        basis = f"{what} at its warmest, against {limit_name}"
        return temperature_at_most(name, peak, limit, datum=coldest, basis=basis)

    checks = [
        Check(
            "shelf area",
            job.load.area,
            plant.internals.shelves.tray_area,
            "m2",
            "covered, against that in the trays",
        ),
        replace(
            Check(
                "product frozen",
                CELSIUS_ZERO - job.points.frozen,
                CELSIUS_ZERO - batch.frozen_to,
                "K",
                "the warmest point once it is frozen, against recipe.frozen_temperature",
            ),
            kind="temperature",
            temperatures=(batch.frozen_to, job.points.frozen),
        ),
        warmth("melting", "the ice", "warmest_ice", product.freezing_point, "the freezing point"),
        warmth(
            "collapse",
            "the front",
            "front",
            product.collapse_temperature,
            "its collapse temperature",
        ),
        warmth(
            "dried surface temperature",
            "dry product",
            "surface",
            product.surface_limit,
            "its limit",
        ),
        Check(
            "final moisture",
            batch.wettest,
            job.water_allowed,
            "kg",
            "water left, if every tray were as the wettest",
        ),
        *_check_vapour(plant, vessel),
    ]
    if batch.ice_left:
        checks.append(yes_or_no("no ice is left", 1, "it would melt as the chamber is vented"))
    if target := job.design.limits.cycle_time:
        basis = "freezing to the end of defrost"
        in_time = Check(CYCLE_TIME, batch.duration, target, "s", basis)
        checks.append(in_time if batch.is_dry else yes_or_no(CYCLE_TIME, 1, "it does not dry"))
    return checks


def _check_vapour(plant: Plant, vessel: Vessel) -> list[Check]:
    history, machine = plant.batch.history, plant.machine
    columns = (
        history.column(name, *ratings.DRYING) for name in ("set_pressure", "pressure", "vapour")
    )
    wanted, pressure, vapour = columns
    if not len(wanted):
        return []
    worst, fastest = np.argmax(pressure / wanted), np.argmax(vapour / wanted)
    areas = vapour_path.open_areas(plant.internals, vessel.inner_diameter)
    return [
        Check(
            PRESSURE_CONTROL,
            float(pressure[worst]),
            _PRESSURE_BAND * float(wanted[worst]),
            "Pa",
            "highest chamber pressure while drying, against the set point plus 10 %",
        ),
        Check(
            "choked vapour path",
            float(vapour[fastest]),
            machine.path_conductance * float(wanted[fastest]),
            "kg/s",
            "peak flow, against the flow that chokes at the set pressure; "
            f"the narrowest passage is {min(areas, key=areas.__getitem__)}",
        ),
    ]


def check_plant(plant: Plant, vessel: Vessel) -> list[Check]:
    design, points, machine, loop = plant.job.design, plant.points, plant.machine, plant.loop
    coil, frost, fluid = plant.internals.coil, plant.internals.ice_thickness, loop.fluid
    lowest = points.shelf_minimum - design.shelf_loop.freezing_margin
    friction = circuits.circuit_pressure_drop(
        plant.compressors, bore=coil.bore, length=coil.developed_length, circuits=coil.circuits
    )
    drop, room = design.condenser.allowed_drop, design.site.temperature
    asks = "that the stated recipe asks for" if design.recipe.drying else "of the automatic recipe"
    stalled = ""
    if plant.batch.pumped_to > _PRESSURE_BAND * plant.job.first_pressure:
        stalled = f"; it stalls at {plant.batch.pumped_to:.3g} Pa"
    return [
        Check(
            "refrigeration capacity",
            plant.peak_cooling,
            machine.capacity,
            "W",
            f"peak coil load {asks}",
        ),
        *_check_cycle(plant),
        Check("heater", plant.peak_heating, machine.heater, "W", f"peak heat {asks}"),
        temperature_at_least(
            _TOO_COLD.get(fluid.kind, "glycol freezing"),
            lowest,
            fluid.freezing_point,
            datum=CELSIUS_ZERO,
            basis=f"the coldest shelf less its margin, against the range of {fluid.name}",
        ),
        temperature_at_most(
            "shelf fluid too hot",
            points.shelf_maximum,
            fluid.highest_temperature,
            datum=CELSIUS_ZERO,
            basis="the hottest shelf, against the fluid's range",
        ),
        Check(
            "shelf fluid flow",
            loop.needed_flow,
            loop.flow,
            "m3/s",
            f"to carry the peak duty with a change of {design.shelf_loop.temperature_drop:g} K",
        ),
        Check(
            "ice thickness", frost, design.condenser.ice_limit, "m", "all the water, spread evenly"
        ),
        Check(
            "frost bridging between tubes",
            coil.tube_diameter + 2 * frost + ICE_GAP,
            coil.pitch,
            "m",
            f"iced tube and {1e3 * ICE_GAP:g} mm for vapour, against the pitch",
        ),
        Check(
            "coil pressure drop",
            friction,
            circuits.allowed_pressure_drop(plant.compressors, drop),
            "Pa",
            f"Müller-Steinhagen and Heck at full capacity, against {drop:g} K of saturation",
        ),
        Check(
            "suction line",
            pipework.suction_velocity(plant),
            pipework.FASTEST_SUCTION,
            "m/s",
            "vapour speed at full capacity, against the usual limit for noise and pressure loss",
        ),
        Check(
            "pump-down time",
            plant.batch.pumping_time,
            design.vacuum.pump_down_time,
            "s",
            f"over the speed curve, with leak and outgassing{stalled}",
        ),
        temperature_at_least(
            "condensation on the jacket",
            *(room - below for below in ratings.jacket_margins(design, points, vessel, plant.foam)),
            datum=room,
            basis=f"the jacket less {ratings.DEW_MARGIN:g} K of margin, against the dew point",
        ),
    ]


def _check_cycle(plant: Plant) -> list[Check]:
    design, cycle = plant.job.design, plant.compressors.cycle
    cold, datum = design.refrigeration, TEMPERATURE.to_si(100)
    approach = APPROACHES[cold.cooling][1]
    least = coolant_temperature(cold, design.site) + approach
    basis = f"against the site's {cold.cooling} and the least approach, {approach:g} K"
    checks = [
        temperature_at_least(
            "condensing temperature", cycle.condensing, least, datum=datum, basis=basis
        )
    ]
    stages = (cycle.suction, cycle.low_discharge), (cycle.high_suction, cycle.high_discharge)
    ratio = max(outlet.pressure / inlet.pressure for inlet, outlet in stages)
    basis = "of a stage, against about the most that compressors are sold for"
    checks.append(Check("pressure ratio", ratio, _HIGHEST_RATIO, "", basis))
    if cold.subcooling:
        liquid = cycle.condensate.temperature, least - approach + 1
        basis = f"the subcooled liquid, against the site's {cold.cooling} and 1 K"
        checks.append(temperature_at_least("subcooling", *liquid, datum=datum, basis=basis))
    if cold.superheat:
        gas = cycle.suction.temperature, ice.frost_point(plant.points.pressure)
        basis = "the gas as it leaves the coil, against the frost point that traps vapour"
        checks.append(
            temperature_at_most("superheat", *gas, datum=cycle.evaporating - 10, basis=basis)
        )
    if not cold.oil_cooled:
        basis = "beyond this the oil breaks down; add a stage, or set refrigeration.oil_cooled"
        limits = cycle.hottest, _HOTTEST_DISCHARGE
        checks.append(
            temperature_at_most("discharge temperature", *limits, datum=CELSIUS_ZERO, basis=basis)
        )
    return checks


def check_drain(plant: Plant, vessel: Vessel) -> Check:
    (bore,) = (nozzle.bore for nozzle in vessel.nozzles if nozzle.name == DRAIN)
    needed = defrost_flows(plant.job.design, plant.load.water).drain_bore
    return Check("defrost drain", needed, bore, "m", "bore that drains it in defrost.time")


def check_wall_temperature(plant: Plant, design_temperature: float) -> Check:
    hottest, basis = plant.batch.history.peak("wall"), "the wall, against vessel.temperature"
    return temperature_at_most(
        WALL_TEMPERATURE, hottest, design_temperature, datum=0.0, basis=basis
    )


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
