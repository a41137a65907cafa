"""Sizing or rating the plant around a chamber, and judging it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.checks import Check
from lyodesign.constants import CELSIUS_ZERO, HOUR
from lyodesign.design.internals import Internals
from lyodesign.design.schema import Design
from lyodesign.design.stock import preferred, round_up
from lyodesign.design.units import tidy
from lyodesign.design.vessel import Vessel
from lyodesign.errors import bad_input
from lyodesign.thermal import condenser, ice, insulation, shelf_fluid
from lyodesign.thermal.hand_estimate import HandEstimate, estimate_by_hand
from lyodesign.thermal.layout import ICE_GAP
from lyodesign.thermal.load import Load, SetPoints
from lyodesign.thermal.refrigeration import Compressors, two_stage_cycle
from lyodesign.thermal.shelf_loop import flow_for
from lyodesign.thermal.vacuum import Pump, pump_down_time


@dataclass(frozen=True)
class Plant:
    load: Load
    points: SetPoints
    internals: Internals
    hand: HandEstimate
    compressors: Compressors
    freezing_duty: float
    trapping_duty: float
    wall_gain: float
    insulation: float
    heater: float
    concentration: float
    flow: float
    pump: Pump
    pump_down: float
    checks: tuple[Check, ...]

    @property
    def duration(self) -> float:
        return self.hand.freezing_time + self.pump_down + self.hand.drying_time


def size_plant(
    design: Design, load: Load, points: SetPoints, internals: Internals, vessel: Vessel
) -> Plant:
    hand = estimate_by_hand(load, points, design.trays)
    allowance, loop = 1 + design.site.plant_margin, design.shelf_loop
    stack, coil, steel = internals.shelves, internals.coil, vessel.material

    foam = 0.1 if design.insulation.thickness is None else design.insulation.thickness
    chill = design.site.temperature - points.shelf_minimum
    wall_gain = chill * sum(
        insulation.wall_conductances(
            vessel,
            thickness=foam,
            conductivity=design.insulation.conductivity,
            inside_film=insulation.STILL_AIR_FILM,
        )
    )
    lowest = points.shelf_minimum - loop.freezing_margin
    concentration = loop.concentration or round_up(shelf_fluid.weakest_glycol(lowest), 0.01)
    fluid = shelf_fluid.glycol(concentration)
    cold, hot = fluid.at(points.shelf_minimum), fluid.at(points.shelf_maximum)
    inside_steel = steel.density * (stack.plates * stack.steel_volume + coil.steel_volume)
    heat_capacity = (vessel.mass + inside_steel) * steel.specific_heat
    heat_capacity += stack.plates * stack.fluid_volume * cold.density * cold.specific_heat
    freezing = (hand.freezing_heat + heat_capacity * chill) / hand.freezing_time + wall_gain
    trapping = hand.drying_duty + wall_gain

    capacity = design.refrigeration.capacity or preferred(allowance * max(freezing, trapping))
    compressors = Compressors(two_stage_cycle(design.refrigeration, points.evaporating), capacity)
    circuits = design.condenser.circuits or condenser.fewest_circuits(
        coil, compressors, condenser.ALLOWED_DROP
    )
    coil = replace(coil, circuits=circuits)
    heater = loop.heater or preferred(allowance * hand.drying_duty)
    needed_flow = flow_for(heater, hot, drop=loop.temperature_drop)
    flow = loop.flow or tidy(preferred(needed_flow * HOUR) / HOUR)

    pump = _choose_pump(design, vessel.volume, points.pressure)
    pump_down = pump_down_time(pump, vessel.volume, points.pressure)
    if pump_down is None:
        raise bad_input(
            "vacuum.curve",
            f"gives no speed at {points.pressure:g} Pa; extend it to below the drying pressure",
        )

    frost = internals.ice_thickness
    rise = trapping * condenser.frost_resistance(coil, frost, design.condenser.ice_conductivity)
    friction = condenser.circuit_pressure_drop(
        compressors, bore=coil.bore, length=coil.developed_length, circuits=circuits
    )
    checks = (
        Check("shelf area", load.area, stack.area, "m2", "covered by the product, against built"),
        Check(
            "refrigeration for freezing", freezing, capacity, "W", "product, steel and wall gain"
        ),
        Check("refrigeration for trapping", trapping, capacity, "W", "mean vapour load, wall gain"),
        Check("heater", hand.drying_duty, heater, "W", "mean sublimation load"),
        Check("shelf fluid flow", needed_flow, flow, "m3/s", "full heat at the allowed drop"),
        Check(
            "shelf fluid stays liquid",
            CELSIUS_ZERO - lowest,
            CELSIUS_ZERO - fluid.freezing_point,
            "K",
            "coldest shelf and its margin, against the freezing point, both below 0 °C",
        ),
        Check(
            "ice thickness", frost, design.condenser.ice_limit, "m", "all the water, spread evenly"
        ),
        Check(
            "frost bridging between tubes",
            coil.tube_diameter + 2 * frost + ICE_GAP,
            coil.pitch,
            "m",
            "iced tube and a gap for vapour, against the pitch",
        ),
        Check(
            "frost colder than the vapour",
            rise,
            ice.frost_point(points.pressure) - points.evaporating,
            "K",
            "ice surface against the chamber's frost point, both above evaporating",
        ),
        Check(
            "coil pressure drop",
            friction,
            condenser.allowed_pressure_drop(compressors, condenser.ALLOWED_DROP),
            "Pa",
            "Müller-Steinhagen and Heck at full capacity, against 1 K of saturation",
        ),
        Check(
            "pump-down time", pump_down, design.vacuum.pump_down_time, "s", "over the speed curve"
        ),
    )
    return Plant(
        load, points, replace(internals, coil=coil), hand, compressors, freezing, trapping,
        wall_gain, foam, heater, concentration, flow, pump, pump_down, checks,
    )  # fmt: skip


def _choose_pump(design: Design, volume: float, pressure: float) -> Pump:
    table = design.vacuum
    if table.curve:
        return Pump(max(speed for _, speed in table.curve), table.curve)
    if table.speed:
        return Pump(table.speed)
    at_unit_speed = pump_down_time(Pump(1.0), volume, pressure) or 0.0
    needed = (1 + design.site.plant_margin) * at_unit_speed / table.pump_down_time
    return Pump(tidy(preferred(needed * HOUR) / HOUR))
