"""The tables of the design file for the refrigeration plant and the defrost."""

from __future__ import annotations

from typing import Annotated

from lyodesign.design.schema.compressor_ratings import Rating, Ratings
from lyodesign.design.schema.fields import Assumed, Table
from lyodesign.design.schema.other_names import of_refrigerants
from lyodesign.design.schema.plant import PipeDiameter, PipeWall
from lyodesign.design.schema.value_types import Choice, Count, Flag, ListOf, Measure, Number
from lyodesign.design.units import DIFFERENCE, POWER, PRESSURE, TEMPERATURE, TIME

REFRIGERANTS = (
    "R404A",
    "R507A",
    "R410A",
    "R290",
    "R1270",
    "R717",
    "R448A",
    "R449A",
    "R452A",
    "R744",
    "R170",
    "R23",
)
_REFRIGERANT = Choice(REFRIGERANTS, of_refrigerants(REFRIGERANTS))

TWO_STAGE = "two-stage"
SINGLE = "single-stage"
CASCADE = "cascade"

POLYNOMIAL_TERMS = 10  # in a compressor's polynomial, by EN 12900 and by AHRI 540
Coefficients = Annotated[tuple[float, ...] | None, ListOf(Number(-1e9, 1e9), most=POLYNOMIAL_TERMS)]


class CompressorTable(Table):
    """A maker's figures for the whole plant, or for a cascade's low stage.

    Give either a table or a standard's coefficients.
    """

    table: Annotated[tuple[Rating, ...] | None, Ratings()] = None
    """Rows of evaporating temperature, cooling capacity and electrical power, at your condensing
    temperature."""
    standard: Annotated[str | None, Choice(("EN 12900", "AHRI 540"))] = None
    """The standard that the coefficients follow. EN 12900 is in °C and W. AHRI 540 is in °F, with
    the cooling in Btu/h."""
    cooling: Coefficients = None
    """The ten coefficients of the cooling capacity."""
    power: Coefficients = None
    """The ten coefficients of the electrical power, in W."""
    count: Annotated[int, Count(1, 50)] = 1
    """The number of such compressors in parallel."""


class RefrigerationTable(Table):
    """The refrigeration plant."""

    cycle: Annotated[str, Choice((TWO_STAGE, SINGLE, CASCADE))] = TWO_STAGE
    """The refrigeration cycle. A cascade has one refrigerant in the coil, and another that
    condenses it."""
    refrigerant: Annotated[str, _REFRIGERANT] = "R290"
    """The refrigerant in the coil. Its properties come from CoolProp. In format 1, the default is
    R404A."""
    high_refrigerant: Annotated[str, _REFRIGERANT] = "R290"
    """The refrigerant in a cascade's upper circuit."""
    cascade_temperature: Annotated[float, Measure(TEMPERATURE, -50, 10)] = TEMPERATURE.to_si(-10)
    """The temperature at which the coil's refrigerant condenses, in a cascade."""
    cascade_approach: Annotated[float, Measure(DIFFERENCE, 1, 20)] = 5.0
    """How far below `cascade_temperature` the upper circuit's refrigerant boils."""
    evaporating: Annotated[float | None, Measure(TEMPERATURE, -90, -20)] = None
    """The evaporating temperature, as the dew point at the suction. By default, -55 °C (-52 °C with
    R744, and -45 °C in a single-stage plant), or what the recipe needs."""
    cooling: Annotated[str, Choice(("air", "water"))] = "air"
    """What cools the refrigeration plant's condenser."""
    condensing: Annotated[float | None, Measure(TEMPERATURE, 5, 65)] = None
    """The condensing temperature, as the bubble point at the discharge. By default, 20 K above the
    site's air, or 10 K above its water."""
    heat_recovery: Annotated[bool, Flag()] = False
    """Whether the heat that the plant rejects is used to warm the shelves and the defrost water."""
    control: Annotated[str | None, Choice(("suction regulator", "variable speed"))] = None
    """How the capacity is controlled. By default, a two-stage plant with no maker's figures has a
    suction regulator, and any other has variable speed."""
    oil_cooled: Annotated[bool, Flag()] = False
    """Whether the compressors are screws, whose oil keeps the discharge cool."""
    isentropic_efficiency: Annotated[float, Number(0.3, 1), Assumed(0.6, 0.8)] = 0.7
    """The isentropic efficiency of each compression stage."""
    volumetric_efficiency: Annotated[float, Number(0.3, 1), Assumed(0.6, 0.85)] = 0.75
    """The volumetric efficiency of each compression stage, which sets the swept volumes."""
    intercooler: Annotated[str, Choice(("open", "closed"))] = "open"
    """The kind of intercooler. An open one flashes all the liquid; a closed one subcools it in a
    coil."""
    intercooler_approach: Annotated[float, Measure(DIFFERENCE, 0, 25)] = 5.0
    """How far above a closed intercooler's temperature the liquid leaves it."""
    superheat: Annotated[float, Measure(DIFFERENCE, 0, 40)] = 0.0
    """The superheat at the evaporator's outlet. It counts as useful cooling."""
    subcooling: Annotated[float, Measure(DIFFERENCE, 0, 30)] = 0.0
    """The subcooling at the outlet of the refrigeration plant's condenser."""
    capacity: Annotated[float | None, Measure(POWER, 0.02, 10_000)] = None
    """The cooling capacity at the evaporating temperature."""
    liquid_pipe: PipeDiameter = None
    """The outside diameter of the pipe that feeds the coil, after the expansion valve."""
    suction_pipe: PipeDiameter = None
    """The outside diameter of the suction pipe."""
    liquid_pipe_wall: PipeWall = None
    """The wall thickness of the liquid pipe within the chamber."""
    suction_pipe_wall: PipeWall = None
    """The wall thickness of the suction pipe within the chamber."""
    standstill: Annotated[float | None, Measure(TEMPERATURE, 20, 65)] = None
    """The warmest that the idle coil gets, which sets its pressure. By default, 15 K above the
    room."""
    standstill_pressure: Annotated[float | None, Measure(PRESSURE, 300, 15_000)] = None
    """The idle coil's absolute pressure, in place of `standstill`. Give it if the plant's own
    relief valve holds the pressure lower."""
    pump_down: Annotated[bool, Flag()] = False
    """Whether the coil is emptied and shut off before the chamber is heated, and has its own relief
    valve. A dryer that is steamed needs this. The valve is set to `standstill_pressure`, or a tenth
    above the idle coil's pressure."""
    compressor: CompressorTable | None = None

    @property
    def is_regulated(self) -> bool:
        """Whether a suction regulator controls the capacity, and not the compressors' speed."""
        if self.control:
            return self.control == "suction regulator"
        return self.cycle == TWO_STAGE and not self.compressor


class DefrostTable(Table):
    """How the ice is melted off the coil after each batch."""

    method: Annotated[str, Choice(("water", "hot gas"))] = "water"
    """What melts the ice: a spray of warm water, or the compressors' own hot gas in the coil."""
    time: Annotated[float, Measure(TIME, 0.15, 12)] = 2700.0
    """The time that the defrost is sized for. With hot gas it takes longer if the plant is too
    small."""
