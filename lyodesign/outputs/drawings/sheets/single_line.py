"""The electrical single-line diagram. Its points are in a schematic's grid units."""

from __future__ import annotations

from lyodesign.outputs.drawings import symbols
from lyodesign.outputs.drawings.notes import draw_notes
from lyodesign.outputs.drawings.paper import CONTENT_LEFT, Area, PaperSide
from lyodesign.outputs.drawings.schematic import Schematic
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.formatting import Units, number
from lyodesign.thermal.plant.electrical import Consumer
from lyodesign.thermal.plant.plant import Plant

# One feeder for each consumer hangs from a level busbar.
_BUSBAR_LEVEL = 27
_BUSBAR_LEFT = 5.5
_BUSBAR_LENGTH = 41.5
_FEEDERS_LEFT_OF_SUPPLY = 3
_LOAD_RADIUS = 0.8

_CONTACTORS_START_AFTER = 10  # since K1 and K2 are the compressors on the piping diagram
_W_PER_KW = 1e3
_DIGITS = 3

_NOTES = (
    "Full-load figures, with typical efficiencies and power factors. They are not all drawn at "
    "once.",
    "Protection and cables are to be rated from the nameplates, to the local rules.",
)


def single_line_sheet(plant: Plant, units: Units) -> DrawingSheet:
    sheet = DrawingSheet("single-line", "Electrical single-line diagram", units)
    diagram = Schematic(sheet)
    consumers = plant.consumers
    gaps = len(consumers) - 1
    feeder_xs = [_BUSBAR_LEFT + _BUSBAR_LENGTH * index / gaps for index in range(len(consumers))]
    supply_x = (feeder_xs[_FEEDERS_LEFT_OF_SUPPLY - 1] + feeder_xs[_FEEDERS_LEFT_OF_SUPPLY]) / 2

    _draw_supply(diagram, plant, supply_x)
    diagram.line((feeder_xs[0], _BUSBAR_LEVEL), (feeder_xs[-1], _BUSBAR_LEVEL))
    for x in (supply_x, *feeder_xs):
        diagram.junction((x, _BUSBAR_LEVEL))
    for count, (consumer, x) in enumerate(zip(consumers, feeder_xs, strict=True), start=1):
        _draw_feeder(diagram, consumer, count=count, x=x)
    diagram.finish()
    draw_notes(sheet, _NOTES, left=CONTENT_LEFT, top=36, width=212)
    return sheet


def _draw_supply(diagram: Schematic, plant: Plant, x: float) -> None:
    voltage = plant.job.design.site.voltage
    power = _kilowatts(sum(consumer.power for consumer in plant.consumers))
    current = _amperes(sum(consumer.current for consumer in plant.consumers))
    diagram.label((x, 34.6), f"{voltage:g} V, three-phase; {power}, {current} in all")
    diagram.put(symbols.Switch, (x, 34), (x, 31), "Q0 main isolator", side=PaperSide.RIGHT)
    diagram.put(
        symbols.Breaker, (x, 31), (x, _BUSBAR_LEVEL), "F0 main breaker", side=PaperSide.RIGHT
    )


def _draw_feeder(diagram: Schematic, consumer: Consumer, *, count: int, x: float) -> None:
    """Draw a breaker, a contactor and the load. `count` is the feeder's number, from 1."""
    contactor = f"K{_CONTACTORS_START_AFTER + count}"
    diagram.put(symbols.Breaker, (x, _BUSBAR_LEVEL), (x, 23), f"F{count}", side=PaperSide.RIGHT)
    diagram.put(symbols.Switch, (x, 23), (x, 19.5), contactor, side=PaperSide.RIGHT)
    if consumer.is_motor:
        diagram.put(symbols.Resistor, (x, 19.5), (x, 16.5), "overload", side=PaperSide.RIGHT)
        diagram.circle((x, 15.7), _LOAD_RADIUS)
        diagram.label((x, 15.95), "M", "3~")
    else:
        diagram.line((x, 19.5), (x, 16.5))
        diagram.box(Area(left=x - _LOAD_RADIUS, bottom=14.9, right=x + _LOAD_RADIUS, top=16.5))
    diagram.label((x, 13.9), consumer.name, _kilowatts(consumer.power), _amperes(consumer.current))


def _kilowatts(power: float) -> str:
    return f"{number(power / _W_PER_KW, _DIGITS)} kW"


def _amperes(current: float) -> str:
    return f"{number(current, _DIGITS)} A"
