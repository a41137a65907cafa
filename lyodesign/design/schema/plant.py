"""The tables of the design file that describe the internals and the plant."""

from __future__ import annotations

from typing import Annotated

from lyodesign.core.constants import ATMOSPHERE
from lyodesign.design.schema.condenser import CondenserVesselTable, DuctTable
from lyodesign.design.schema.fields import Assumed, Table
from lyodesign.design.schema.pump_curve import PUMP_CURVE, CurvePoints
from lyodesign.design.schema.value_types import Choice, Count, Flag, Measure, Number
from lyodesign.design.units import (
    CONDUCTANCE,
    CONDUCTIVITY,
    DIFFERENCE,
    FRACTION,
    HEIGHT,
    LENGTH,
    MASS_FLOW,
    OUTGASSING,
    POWER,
    PRESSURE_RISE,
    TEMPERATURE,
    TIME,
    VOLTAGE,
    VOLUME_FLOW,
)

SHELF_FLUIDS = ("glycol", "silicone oil", "propylene glycol", "potassium formate")
GLYCOLS = ("glycol", "propylene glycol")  # the shelf fluids that are mixed to a concentration

PipeDiameter = Annotated[float | None, Measure(LENGTH, 10, 600)]
PipeWall = Annotated[float | None, Measure(LENGTH, 0.3, 40)]
PlateThickness = Annotated[float | None, Measure(LENGTH, 1, 60)]


class ShelvesTable(Table):
    """The shelf stack, centred on the axis at the front of the chamber."""

    count: Annotated[int | None, Count(1, 100)] = None
    """The number of loaded shelves. With trolleys, half of them are in each of two banks."""
    length: Annotated[float | None, Measure(LENGTH, 100, 50_000)] = None
    """The length of a shelf, along the chamber."""
    width: Annotated[float | None, Measure(LENGTH, 80, 7000)] = None
    """The width of a shelf, across the chamber."""
    pitch: Annotated[float | None, Measure(LENGTH, 15, 500)] = None
    """The distance from one shelf to the next."""
    thickness: Annotated[float | None, Measure(LENGTH, 5, 60)] = None
    """The thickness of a shelf, over both its skins. By default, it is sized from the span."""
    skin: Annotated[float | None, Measure(LENGTH, 0.8, 8)] = None
    """The thickness of the sheet on each face of a shelf. By default, 2 mm or 14 gauge."""
    top_plate: Annotated[bool | None, Flag()] = None
    """Whether an unloaded plate above the stack radiates onto the top tray. By default, there is
    one only if the trays are radiant."""
    lift: Annotated[float | None, Measure(LENGTH, 3, 50)] = None
    """The gap from a shelf up to its radiant trays. By default, 10 mm, or 15 mm with trolleys."""
    channels: Annotated[int | None, Count(2, 1000)] = None
    """The number of fluid channels across a shelf, which must be even. By default, enough to keep
    each one narrow enough for the skin."""
    posts: Annotated[int | None, Count(2, 1000)] = None
    """The number of posts along each side, between one shelf and the next. With trolleys, it is
    the number of frames."""
    rail: PlateThickness = None
    """The thickness of the two rails that the stack stands on."""


class CondenserTable(Table):
    """The coil of tubes in which refrigerant evaporates, and on which the vapour is trapped as
    ice."""

    location: Annotated[str, Choice(("internal", "external"))] = "internal"
    """Where the coil is: behind the shelves, or in a vessel of its own beside the chamber. A valve
    in the duct then lets it defrost while the chamber is unloaded."""
    rows: Annotated[int | None, Count(1, 80)] = None
    """The number of tubes above one another."""
    columns: Annotated[int | None, Count(1, 80)] = None
    """The number of tubes side by side."""
    tube_length: Annotated[float | None, Measure(LENGTH, 100, 20_000)] = None
    """The straight length of a tube, between its bends."""
    tube_diameter: Annotated[float | None, Measure(LENGTH, 6, 100)] = None
    """The outside diameter of a tube."""
    tube_wall: Annotated[float | None, Measure(LENGTH, 0.5, 8)] = None
    """The wall thickness of the tubes and bends."""
    pitch: Annotated[float | None, Measure(LENGTH, 15, 400)] = None
    """The distance between tube centres, in both directions."""
    circuits: Annotated[int | None, Count(1, 6400)] = None
    """The number of equal refrigerant paths in parallel. By default, each row is one. A coil that
    needs more is two modules side by side, with a circuit in each row of each."""
    lead: Annotated[float | None, Measure(LENGTH, 3, 20)] = None
    """The outside diameter of the tubes that lead from a distributor to the circuits."""
    distributor_nozzle: Annotated[float | None, Measure(LENGTH, 0.1, 200)] = None
    """The bore of the nozzle in each distributor."""
    allowed_drop: Annotated[float, Measure(DIFFERENCE, 0.1, 10)] = 1.0
    """The pressure drop allowed along a circuit, as the fall in saturation temperature that its
    friction causes."""
    ice_limit: Annotated[float, Measure(LENGTH, 1, 40)] = 0.015
    """The thickest layer of ice that is allowed at the end of a batch."""
    ice_conductivity: Annotated[float, Measure(CONDUCTIVITY, 0.1, 3.5), Assumed(0.5, 2.4)] = 2.22
    """The thermal conductivity of the ice. The default is that of clear ice; air leaks make porous
    frost, which conducts far less."""
    boiling_film: Annotated[float, Measure(CONDUCTANCE, 50, 20_000), Assumed(400, 2000)] = 800.0
    """The heat transfer coefficient between the boiling refrigerant and the tube wall."""
    flow_coefficient: Annotated[float, Number(0.05, 1), Assumed(0.25, 0.64)] = 0.5
    """The flow through the vapour's paths from the trays to the coil, as a fraction of the flow
    through ideal nozzles."""
    liquid_header_wall: PipeWall = None
    """The wall thickness of the liquid header, which is the body of the distributor."""
    suction_header_wall: PipeWall = None
    """The wall thickness of the suction header."""
    support: PlateThickness = None
    """The thickness of the support plates that the tubes pass through."""
    support_opening: Annotated[float | None, Measure(LENGTH, 0, 400)] = None
    """The diameter of the openings for vapour in those plates, one between each four tubes. Zero
    means none. By default, there are openings if the vapour would come near to choking."""
    rail: PlateThickness = None
    """The thickness of the two rails that the support plates stand on."""
    defrost_water: Annotated[float, Measure(FRACTION, 0, 100), Assumed(10, 100)] = 0.5
    """The fraction of the coil's vessel that may fill with water while it defrosts. The saddles
    carry that water."""
    duct: DuctTable = DuctTable()
    vessel: CondenserVesselTable = CondenserVesselTable()

    @property
    def is_separate(self) -> bool:
        return self.location == "external"


class ShelfLoopTable(Table):
    """The loop of fluid that heats and cools the shelves."""

    fluid: Annotated[str | None, Choice(SHELF_FLUIDS)] = None
    """The fluid in the loop; "glycol" is ethylene glycol. By default, it is potassium formate if
    `food_safe` is true, and otherwise glycol. Silicone oil takes the place of either if the shelves
    get too cold or too hot for it."""
    food_safe: Annotated[bool, Flag()] = True
    """Whether a fluid that is left out must be one that is sold in a food grade. In format 1, the
    default is false."""
    concentration: Annotated[float | None, Measure(FRACTION, 10, 60)] = None
    """The concentration of a glycol, by mass. By default, it is sized from the freezing margin."""
    freezing_margin: Annotated[float, Measure(DIFFERENCE, 1, 30)] = 5.0
    """How far below the coldest shelf temperature the fluid must stay liquid."""
    heater: Annotated[float | None, Measure(POWER, 0.02, 10_000)] = None
    """The heating power that the loop can deliver."""
    flow: Annotated[float | None, Measure(VOLUME_FLOW, 0.001, 5000)] = None
    """The flow of fluid through all the shelves together."""
    temperature_drop: Annotated[float | None, Measure(DIFFERENCE, 1, 40)] = None
    """The most that the fluid's temperature may change between a shelf's inlet and its outlet. By
    default, 5 K, or 10 K with trolleys, whose plates are about twice as far above the product."""
    heat_source: Annotated[str, Choice(("electric", "external"))] = "electric"
    """The source of the heat. External heat, as from a boiler or solar collectors, is left out of
    the electrical loads."""
    pipe: PipeDiameter = None
    """The outside diameter of the supply and return pipes."""
    pipe_wall: PipeWall = None
    """The wall thickness of the supply and return pipes within the chamber, and of the
    manifolds."""
    pipe_length: Annotated[float, Measure(LENGTH, 1000, 500_000), Assumed(15_000, 60_000)] = 30.0
    """The length of pipe round the loop, with valves and exchangers counted as their equivalent
    length."""
    buffer_time: Annotated[float, Measure(TIME, 0.01, 5)] = 600.0
    """How long each tank alone must be able to cover the full duty."""


class VacuumTable(Table):
    """The vacuum pump."""

    blower: Annotated[bool, Flag()] = False
    """Whether the pump is a Roots blower of the nominal `speed`, on a backing pump a quarter as
    large. A `curve` itself shows whether there is one."""
    speed: Annotated[float | None, Measure(VOLUME_FLOW, 0.1, 500_000)] = None
    """The nominal speed of a pump with a flat curve. By default, it is sized from
    `pump_down_time`."""
    curve: Annotated[CurvePoints | None, PUMP_CURVE] = None
    """A real pump's speed against pressure, in place of `speed`. Give pairs of values, or the name
    of a CSV file."""
    pump_down_time: Annotated[float, Measure(TIME, 0.02, 10)] = 1800.0
    """The longest time allowed to pump down from the atmosphere to the drying pressure."""
    leak: Annotated[float, Measure(PRESSURE_RISE, 0, 100_000), Assumed(3, 60)] = (
        PRESSURE_RISE.to_si(15)
    )
    """The leak rate, as a pressure-rise test of the empty chamber would show it."""
    outgassing: Annotated[float, Measure(OUTGASSING, 0, 1), Assumed(2e-5, 1e-3)] = 2e-4
    """The outgassing rate of the steel after an hour under vacuum. It falls as 1 / time."""


class ReliefTable(Table):
    """The device that keeps a dryer's chamber within `vessel.internal_pressure`."""

    vent_flow: Annotated[float | None, Measure(MASS_FLOW, 1, 1e6)] = None
    """The largest flow that the supply of venting gas can give. By default, one chamber volume a
    minute."""
    steam_flow: Annotated[float | None, Measure(MASS_FLOW, 1, 1e6)] = None
    """The largest flow that the supply of steam can give, in a dryer that is steamed. By default,
    one chamber volume a minute."""
    coefficient: Annotated[float, Number(0.1, 1), Assumed(0.4, 0.8)] = 0.62
    """The discharge coefficient of the device with its vent line, referred to the nozzle's bore."""


class InsulationTable(Table):
    """The foam jacket on the shell and doors."""

    thickness: Annotated[float | None, Measure(LENGTH, 0, 500)] = None
    """The thickness of the foam. By default, enough to keep the jacket dry."""
    conductivity: Annotated[float, Measure(CONDUCTIVITY, 0.003, 0.2)] = 0.025
    """The thermal conductivity of the foam. The default is that of polyurethane."""
    temperature_limit: Annotated[float | None, Measure(TEMPERATURE, 40, 1000)] = None
    """The hottest wall that the insulation stands. By default, it is polyurethane, for 110 °C, or
    polyisocyanurate, for 150 °C, if the wall needs that."""


class SiteTable(Table):
    """The room and its services, and the owner's margin on the plant."""

    temperature: Annotated[float, Measure(TEMPERATURE, 0, 45)] = TEMPERATURE.to_si(25)
    """The temperature of the room. The machine starts each batch at this temperature."""
    humidity: Annotated[float, Measure(FRACTION, 5, 95)] = 0.7
    """The relative humidity of the room."""
    water_temperature: Annotated[float, Measure(TEMPERATURE, 2, 45)] = TEMPERATURE.to_si(25)
    """The temperature of the cooling water, if the refrigeration plant's condenser uses water."""
    altitude: Annotated[float, Measure(HEIGHT, -400, 5000)] = 0.0
    """The site's height above sea level. Thin air is pumped out sooner, and cools less. The vessel
    is still judged at sea level."""
    voltage: Annotated[float, Measure(VOLTAGE, 100, 1000)] = 400.0
    """The three-phase supply voltage, between lines."""
    plant_margin: Annotated[float, Measure(FRACTION, 0, 100)] = 0.15
    """The margin that is added to the loads when the plant is sized. The automatic recipe leaves it
    in reserve."""

    @property
    def pressure_ratio(self) -> float:
        """The site's air pressure over that at sea level, by the standard atmosphere."""
        return float((1 - 2.25577e-5 * self.altitude) ** 5.25588)

    @property
    def pressure(self) -> float:
        """The site's air pressure [Pa]."""
        return ATMOSPHERE * self.pressure_ratio
