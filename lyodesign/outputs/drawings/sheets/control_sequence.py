"""The sheet of a batch's control sequence, with its shelf set point and its interlocks.

The texts are written in SI, and US values are added. Their tags are those of the piping diagram:
K is a compressor, P a pump, V a valve, and C the exchanger that recovers heat. TT 1 are the
product's probes, PT 1 is the chamber's capacitance gauge, and PT 2 is its Pirani gauge.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.design.schema.refrigeration import CASCADE, SINGLE, TWO_STAGE
from lyodesign.model.door_fittings import RELEASE_PRESSURE
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.drawings.paper import CONTENT_LEFT
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.tables import Column, Row, draw_table
from lyodesign.outputs.formatting import Units
from lyodesign.thermal.batch.defrost import DRAINED_AT
from lyodesign.thermal.batch.history import History, Phase
from lyodesign.thermal.plant.hot_chamber import HotChamber
from lyodesign.thermal.plant.plant import Plant

_SI = Units()  # called with a value and its unit, it gives the text; temperatures are in °C

# These are in millimetres of paper.
_FIRST_HEADING_LEVEL = 281
_HEADING_BELOW_TABLE = 9
_TABLE_BELOW_HEADING = 4

_STEP_COLUMNS = (
    Column("STEP", 42),
    Column("ACTION", 200),
    Column("ENDS WHEN", 126),
    Column("TIME", 24),
)
_INTERLOCK_COLUMNS = (Column("TAG", 42), Column("CONDITION", 170), Column("ACTION", 180))

# The set point is listed at these fractions of the drying time. It changes fastest at the start.
_LISTED_FRACTIONS = (0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 1)

_BLOWER_START = "3 kPa"  # a usual highest inlet pressure for a Roots blower

_STARTING_ORDERS = {SINGLE: "K1", TWO_STAGE: "K1 and K2", CASCADE: "K2, and then K1"}


class _Step(NamedTuple):
    """One step of a batch. A step that the operator does by hand has no `duration`."""

    title: str
    action: str
    ends_when: str
    duration: str = ""


class _Interlock(NamedTuple):
    """What the controls do by themselves once a `condition` holds."""

    tag: str
    condition: str
    action: str


def control_sequence_sheet(plant: Plant, vessel: Vessel, units: Units) -> DrawingSheet:
    sheet = DrawingSheet("control-sequence", "Control sequence and interlocks", units)
    steps = [*_steps_before_drying(plant), *_drying_steps(plant), *_steps_after_drying(plant)]
    if plant.hot_chamber:
        steps.append(_heating_step(plant.hot_chamber, has_condenser=bool(plant.condenser)))
    level = _draw_block(sheet, "SEQUENCE", _STEP_COLUMNS, steps, _FIRST_HEADING_LEVEL)
    heading = "SHELF SET POINT WHILE DRYING, AS SIMULATED (batch.csv has every step)"
    columns, temperatures = _set_point_table(plant.batch.history)
    level = _draw_block(sheet, heading, columns, [temperatures], level)
    _draw_block(sheet, "INTERLOCKS", _INTERLOCK_COLUMNS, _interlocks(plant, vessel), level)
    return sheet


def _draw_block(
    sheet: DrawingSheet, heading: str, columns: Sequence[Column], rows: Sequence[Row], level: float
) -> float:
    """Draw a heading at `level` with a table under it, and return the next heading's level."""
    sheet.heading(heading, (CONTENT_LEFT, level))
    in_both_units = []
    for row in rows:
        in_both_units.append([sheet.units.prose(cell) for cell in row])
    bottom = draw_table(sheet, columns, in_both_units, top=level - _TABLE_BELOW_HEADING)
    return bottom - _HEADING_BELOW_TABLE


def _whole_degrees(temperature: float) -> str:
    """A `temperature` [K], to the nearest degree Celsius.

    >>> _whole_degrees(233.4)
    '-40 °C'
    """
    rounded = round(temperature - CELSIUS_ZERO) + CELSIUS_ZERO
    return _SI(rounded, "temperature")


def _duration(plant: Plant, phase: Phase) -> str:
    return _SI(plant.batch.history.duration(phase), "s")


def _steps_before_drying(plant: Plant) -> list[_Step]:
    points = plant.points
    if plant.job.design.trays.on_trolleys:
        loading = (
            "Cool the plates. Latch the bridge, run the frozen trolleys in, and swing it aside"
        )
    elif plant.load.prefrozen:
        loading = "Cool the shelves, then load the frozen product"
    else:
        loading = "Load the trays"
    compressors = _STARTING_ORDERS[plant.compressors.cycle.kind]
    coil_ready = _whole_degrees(plant.interlocks.coil_temperature)
    pump_down = f"Open V6. With the coil below {coil_ready}, start P1 and open V3."
    if plant.machine.pump.has_blower:
        pump_down += f" Start P3 below {_BLOWER_START}."
    closing = "Close the doors, V1 and V2."
    if plant.condenser:
        closing += " Once the defrost has ended, close V16 and V17, and open V15."
    return [
        _Step(
            "1 Load",
            action=f"{loading}. {closing} Start P2.",
            ends_when="The doors are closed, and both tanks are at temperature.",
        ),
        _Step(
            "2 Freeze",
            action=f"Start {compressors}. Open V9, and bring the shelves to "
            f"{_whole_degrees(points.freezing_shelf)} with V8.",
            ends_when=f"Every product probe (TT 1) is below {_whole_degrees(points.frozen)}.",
            duration=_duration(plant, Phase.FREEZING),
        ),
        _Step(
            "3 Pump down",
            action=pump_down,
            ends_when=f"PT 1 is at {_SI(points.pressure, 'Pa')}.",
            duration=_duration(plant, Phase.PUMP_DOWN),
        ),
    ]


def _drying_steps(plant: Plant) -> list[_Step]:
    product = plant.load.product
    pressure = _SI(plant.points.pressure, "Pa")
    primary = f"Follow the shelf set point with V7 and V8, and hold {pressure} with V11."
    if plant.job.design.refrigeration.heat_recovery:
        primary += " Heat with C first."
    primary += f" Keep TT 1 below {_whole_degrees(product.collapse_temperature)}."
    secondary_limit = _whole_degrees(product.surface_limit)
    return [
        _Step(
            "4 Primary drying",
            action=primary,
            ends_when="PT 2 falls to read as PT 1 does.",
            duration=_duration(plant, Phase.PRIMARY_DRYING),
        ),
        _Step(
            "5 Secondary drying",
            action=f"Follow the shelf set point. Keep TT 1 below {secondary_limit}.",
            ends_when="The time is up, and a pressure-rise test passes.",
            duration=_duration(plant, Phase.SECONDARY_DRYING),
        ),
    ]


def _steps_after_drying(plant: Plant) -> list[_Step]:
    if plant.job.design.defrost.method == "water":
        melt_the_ice = "spray the coil with warm water"
    else:
        melt_the_ice = "run hot gas through the coil"
    closing = "Close V3, V6 and V11."
    defrost = f"Open V2 and V10, to {melt_the_ice}."
    if plant.condenser:
        closing = "Close V3, V6, V11 and V15."
        defrost = f"During step 6: open V16, and then V17 and V10, to {melt_the_ice}."
    return [
        _Step(
            "6 Vent and unload",
            action=f"{closing} Stop the pumps and compressors. Open V1.",
            ends_when="PT 1 is at atmosphere, and the product is out.",
        ),
        _Step(
            "7 Defrost",
            action=defrost,
            ends_when=f"The coil is above {_whole_degrees(DRAINED_AT)}, and has drained.",
            duration=_duration(plant, Phase.DEFROST),
        ),
    ]


def _heating_step(hot: HotChamber, *, has_condenser: bool) -> _Step:
    temperature = _whole_degrees(hot.temperature)
    action = ""
    ends_when = "The chamber has cooled, and is at atmosphere."
    if hot.is_pumped_down:
        action = "Close V13, empty the coil with K1, and close V14. "
        ends_when += " Open V13 and V14."
    if has_condenser:
        action += "Open V15, close V16, and lead V17 to a trap of its own. "
    if hot.steam_pressure:
        action += f"Close V1 to V3, V10 and V11. Open the trap. Hold {temperature} with V12."
    else:
        action += f"Heat the chamber to no more than {temperature}."
    return _Step("8 Heat", action, ends_when)


def _set_point_table(history: History) -> tuple[list[Column], Row]:
    """The columns, which are headed by times, and the one row of the shelves' temperatures."""
    drying = (Phase.PRIMARY_DRYING, Phase.SECONDARY_DRYING)
    times = history.column("time", *drying)
    shelf_temperatures = history.column("shelf", *drying)
    row = ["Shelves"]
    if len(times) == 0:
        return [Column("Time from pump-down", 44)], row
    columns = [Column("From pump-down", 44)]
    start = times[0]  # the end of the pump-down
    drying_time = times[-1] - start
    for fraction in _LISTED_FRACTIONS:
        next_sample = int(times.searchsorted(start + fraction * drying_time))
        sample = min(next_sample, len(times) - 1)
        columns.append(Column(f"{(times[sample] - start) / HOUR:.1f} h", 29))
        row.append(_whole_degrees(shelf_temperatures[sample]))
    return columns, row


def _interlocks(plant: Plant, vessel: Vessel) -> list[_Interlock]:
    settings = plant.interlocks
    chamber_trip = _SI(settings.chamber_pressure, "Pa")
    coil_ready = _whole_degrees(settings.coil_temperature)
    stay_closed = "V2 stays" if plant.condenser else "V2 and V10 stay"
    tank_trip = _whole_degrees(settings.hot_tank_temperature)
    return [
        _Interlock(
            "PT 1 high",
            condition=f"The chamber is above {chamber_trip} while drying.",
            action="Close V7, and raise an alarm.",
        ),
        _Interlock(
            "PT 1 low",
            condition="The chamber is below atmosphere.",
            action=f"{stay_closed} closed, and the doors stay locked.",
        ),
        *_valve_interlocks(plant),
        _Interlock(
            "Door switch",
            condition="A door is open.",
            action="P1 cannot start, and V3 stays closed.",
        ),
        *_door_interlocks(vessel),
        _Interlock(
            "Coil warm",
            condition=f"The coil is above {coil_ready} at pump-down.",
            action="V3 stays closed, to keep water out of the pump.",
        ),
        *_compressor_interlocks(plant),
        *_hot_chamber_interlocks(plant.hot_chamber),
        _Interlock(
            "TSH",
            condition=f"The hot tank is above {tank_trip}.",
            action="Cut the heat. Reset by hand.",
        ),
        _Interlock(
            "FSL",
            condition="No flow in the shelf loop.",
            action="Cut the heat, and close V9, so that the chiller cannot freeze.",
        ),
        _Interlock(
            "Power lost", condition="Any stop of P1.", action="V3 closes, and V1 stays closed."
        ),
    ]


def _valve_interlocks(plant: Plant) -> list[_Interlock]:
    """What keeps a separate condenser's water and air from the chamber."""
    if not plant.condenser:
        return []
    return [
        _Interlock(
            "V15, PT 3 low",
            condition="V15 is not proved shut, or the condenser is below atmosphere.",
            action="V10 and V17 stay closed, and the condenser's door stays locked.",
        ),
        _Interlock(
            "PT 1, PT 3",
            condition="The two vessels' pressures differ, a door is open, or V10 is open.",
            action="V15 cannot open.",
        ),
    ]


def _door_interlocks(vessel: Vessel) -> list[_Interlock]:
    """What keeps a door shut while there is pressure behind it."""
    clamps = vessel.door.clamps if vessel.doors else None
    if not clamps:
        return []
    condition = f"The switch at a door reads over {RELEASE_PRESSURE / 1e3:g} kPa gauge."
    if clamps.is_locked:
        action = "The pressure holds each door's lock shut, even with no power. Light its lamp."
    else:
        action = "Light the lamp at each door: do not unclamp. Close V10, and open V1."
    return [_Interlock("Door pressure", condition, action)]


def _hot_chamber_interlocks(hot: HotChamber | None) -> list[_Interlock]:
    if not hot:
        return []
    action = "V12 stays closed." if hot.steam_pressure else "The chamber cannot be heated."
    too_hot = f"The chamber is above {_whole_degrees(hot.temperature)}, or a door is not locked."
    interlocks = [_Interlock("Chamber hot", too_hot, action)]
    if hot.is_pumped_down:
        condition = "V13 or V14 is open, or the coil's pressure rises after its pump-down."
        interlocks.append(_Interlock("Coil not empty", condition, action))
    return interlocks


def _compressor_interlocks(plant: Plant) -> list[_Interlock]:
    settings = plant.interlocks
    high = _SI(settings.discharge_pressure, "Pa")
    low = _SI(settings.suction_pressure, "Pa")
    interlocks = [
        _Interlock(
            "PSH",
            condition=f"The discharge is above {high} absolute.",
            action="Stop the compressors. Reset by hand.",
        ),
        _Interlock("PSL", condition=f"The suction is below {low} absolute.", action="Stop K1."),
    ]
    if settings.cascade_pressure:
        trip = _SI(settings.cascade_pressure, "Pa")
        condition = f"The low stage's discharge is above {trip} absolute."
        interlocks.append(_Interlock("PSH 2", condition, action="Stop K1."))
    elif plant.compressors.cycle.kind == TWO_STAGE:
        condition = "The intercooler's level is high."
        interlocks.append(_Interlock("LSH", condition, action="Close V5, and stop K2."))
    return interlocks
