"""The piping and instrumentation diagram. Its points are in a schematic's grid units.

The chamber is in the middle, with the vacuum line below it and the shelf loop on its left. The
refrigeration is on its right, and is drawn by `piping_refrigeration.py`. A lone capital letter
marks a line that goes on elsewhere on the sheet.
"""

from __future__ import annotations

from dataclasses import replace

from lyodesign.model.machine import Relief
from lyodesign.outputs.drawings import symbols
from lyodesign.outputs.drawings.marks import Align
from lyodesign.outputs.drawings.notes import draw_notes_down_to
from lyodesign.outputs.drawings.paper import CONTENT_LEFT, Area, PaperSide
from lyodesign.outputs.drawings.schematic import Schematic
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.piping_refrigeration import (
    COIL_INLET,
    COIL_OUTLET,
    draw_defrost,
    draw_refrigeration,
)
from lyodesign.outputs.formatting import Units
from lyodesign.thermal.plant.hot_chamber import HotChamber
from lyodesign.thermal.plant.plant import Plant

_CHAMBER = Area(left=20, bottom=18, right=33, top=25)
_SHELF_INLET = (21.5, 18)
_SHELF_OUTLET = (21.5, 25)

# The shelf loop's two tanks hang between its return line and its supply line.
_RETURN_LEVEL = 29
_SUPPLY_LEVEL = 14
_HOT_TANK_X = 6
_COLD_TANK_X = 14
_TANK_HALF_WIDTH = 1.8

_NOTES = (
    "PT, TT: pressure and temperature transmitters. PSH, PSL, TSH, FSL, LSH: switches, high and "
    "low. PT 1 is a capacitance gauge, and PT 2 a Pirani.",
    "bom.csv gives the duty of each item. PSV 1 guards the chamber; the refrigerant's own relief "
    "valves, service valves and filters are its maker's.",
    "The control sequence's sheet gives the set points and interlocks.",
)
_OF_CONDENSER = "PSV 2 guards the condenser. It is set as PSV 1 is, and leads to the open air too."


def piping_sheet(plant: Plant, relief: Relief | None, units: Units) -> DrawingSheet:
    sheet = DrawingSheet("piping-and-instrumentation", "Piping and instrumentation", units)
    diagram = Schematic(sheet)
    _draw_chamber(diagram, plant)
    _draw_vacuum_line(diagram, plant)
    if relief:
        _draw_relief(diagram, relief)
    draw_refrigeration(diagram, plant)
    draw_defrost(diagram, plant)
    if plant.hot_chamber:
        _draw_hot_chamber(diagram, plant.hot_chamber)
    _draw_shelf_loop(diagram, plant)
    diagram.finish()
    notes = (*_NOTES, _OF_CONDENSER) if plant.condenser else _NOTES
    draw_notes_down_to(sheet, notes, left=CONTENT_LEFT, bottom=13, width=212)
    return sheet


def _draw_chamber(diagram: Schematic, plant: Plant) -> None:
    shelf_area = diagram.units(plant.internals.shelves.area, "m2")
    coil_area = diagram.units(plant.internals.coil.area, "m2")
    if plant.condenser:
        _draw_two_vessels(diagram, coil_area)
    else:
        diagram.box(_CHAMBER)
        diagram.put(
            symbols.Exchanger, COIL_INLET, COIL_OUTLET, "coil", coil_area, side=PaperSide.LEFT
        )
        diagram.instrument("PT 2", tapping=(33, 23.5), centre=(34.4, 23.5))
        diagram.put(symbols.ControlValve, (35.5, 20), (33, 20), "V11", "bleed")
    diagram.label((26.5, 24.3), "CHAMBER")
    diagram.put(
        symbols.Exchanger, _SHELF_INLET, _SHELF_OUTLET, "shelves", shelf_area, side=PaperSide.RIGHT
    )
    diagram.instrument("PT 1", tapping=(24, 25), centre=(24, 26.5))
    diagram.instrument("TT 1", tapping=(25.7, 25), centre=(25.7, 26.5))
    diagram.put(symbols.Valve, (28, 31), (28, 25), "V1 vent", side=PaperSide.LEFT)
    diagram.label((27.4, 31.6), "air or nitrogen")
    diagram.put(symbols.Valve, (25, 18), (25, 13.5), "V2", "drain", side=PaperSide.LEFT)
    diagram.arrow((25, 13.5), (25, 12.8))


def _draw_two_vessels(diagram: Schematic, coil_area: str) -> None:
    """Draw the chamber and a separate condenser, with the valve between them and its fittings."""
    diagram.box(replace(_CHAMBER, right=28.4))
    diagram.box(replace(_CHAMBER, left=29.8))
    diagram.put(symbols.ControlValve, (29.8, 20), (28.4, 20), "V15")
    diagram.put(symbols.Exchanger, COIL_INLET, COIL_OUTLET)
    diagram.label((30.65, 24.3), "coil")
    diagram.label((28.1, 18.7), f"duct, to a coil of {coil_area}", align=Align.RIGHT)
    diagram.instrument("PT 2", tapping=(20, 23.5), centre=(18.6, 23.5))
    diagram.instrument("PT 3", tapping=(32.4, 18), centre=(32.4, 17.1))
    diagram.put(symbols.ReliefValve, (33, 24.4), (35.5, 24.4), "PSV 2")
    diagram.put(symbols.Valve, (33, 22.4), (35.5, 22.4))
    diagram.label((34.4, 23.2), "V16 vent")
    diagram.put(symbols.ControlValve, (35.5, 20.5), (33, 20.5))
    diagram.label((34.5, 21.3), "V11 bleed")
    diagram.put(symbols.Valve, (33, 18.5), (35.5, 18.5))
    diagram.label((34.6, 17.5), "V17 drain")


def _draw_vacuum_line(diagram: Schematic, plant: Plant) -> None:
    pump = plant.machine.pump
    speed = diagram.units(pump.nominal, "m3/s")
    top = (28.0, 18.0)
    if plant.condenser:
        top = (28.0, 16.4)
        diagram.line((30.3, 18), (30.3, 16.4), top)
    diagram.put(symbols.Valve, top, (28, 9), "V3", "isolation", side=PaperSide.RIGHT)
    if pump.has_blower:
        backing_speed = diagram.units(pump.backing, "m3/s")
        diagram.put(symbols.Compressor, (28, 9), (24, 9), "P3 blower", speed)
        diagram.put(symbols.Pump, (24, 9), (20, 9), "P1 backing", backing_speed)
    else:
        diagram.put(symbols.Pump, (28, 9), (20, 9), "P1 vacuum pump", speed)
    diagram.put(symbols.Drum, (20, 9), (15, 9), "oil mist filter")
    diagram.arrow((15, 9), (14, 9))
    diagram.label((13.6, 9), "exhaust", align=Align.RIGHT)


def _draw_relief(diagram: Schematic, relief: Relief) -> None:
    opens_at = f"{diagram.units(relief.opens_at, 'Pa')} gauge"
    diagram.line((22.6, 25), (22.6, 29.5))
    diagram.put(
        symbols.ReliefValve, (22.6, 29.5), (22.6, 33), "PSV 1", opens_at, side=PaperSide.LEFT
    )
    diagram.arrow((22.6, 33), (22.6, 33.8))
    diagram.label((22.6, 34.4), "to the open air")


def _draw_hot_chamber(diagram: Schematic, hot: HotChamber) -> None:
    """Draw the shelves' expansion vessel, and any steam's valve and trap."""
    diagram.line((18.6, _RETURN_LEVEL), (18.6, 27.6))
    diagram.junction((18.6, _RETURN_LEVEL))
    diagram.put(
        symbols.Drum, (18.6, 27.6), (18.6, 25.6), "expansion", "vessel", side=PaperSide.LEFT
    )
    if not hot.steam_pressure:
        return
    diagram.put(symbols.ControlValve, (24.6, 33.2), (24.6, 29.5))
    diagram.label((26, 33.2), "V12", "steam")
    diagram.line((24.6, 29.5), (24.6, 27.4), (26.8, 27.4), (26.8, 25.6), (28, 25.6))
    diagram.junction((28, 25.6))
    diagram.put(
        symbols.Drum, (25, 17.2), (27.4, 17.2), "trap and", "its valve", side=PaperSide.BELOW
    )
    diagram.junction((25, 17.2))


def _draw_shelf_loop(diagram: Schematic, plant: Plant) -> None:
    loop = plant.loop
    _draw_return_line(diagram, plant)
    _draw_tank(diagram, "hot tank", valve="V7", volume=loop.hot_tank, x=_HOT_TANK_X)
    _draw_tank(diagram, "cold tank", valve="V8", volume=loop.cold_tank, x=_COLD_TANK_X)
    _draw_heater(diagram, plant)
    _draw_chiller(diagram)
    _draw_supply_line(diagram, plant)
    diagram.junction((_COLD_TANK_X, _RETURN_LEVEL))
    diagram.junction((_COLD_TANK_X, _SUPPLY_LEVEL))


def _draw_return_line(diagram: Schematic, plant: Plant) -> None:
    over_cold_tank = (_COLD_TANK_X, _RETURN_LEVEL)
    over_hot_tank = (_HOT_TANK_X, _RETURN_LEVEL)
    diagram.line(_SHELF_OUTLET, (21.5, _RETURN_LEVEL), over_cold_tank)
    if plant.job.design.refrigeration.heat_recovery:
        recovered = diagram.units(plant.batch.history.peak("recovered"), "W")
        diagram.put(symbols.Exchanger, over_cold_tank, over_hot_tank, "C, heat recovery", recovered)
    else:
        diagram.line(over_cold_tank, over_hot_tank)
    pipe = diagram.units.drawn(plant.loop.pipe)
    diagram.label((16.5, 29.5), f"{plant.loop.fluid.name}, Ø{pipe}")
    diagram.instrument("TT 3", tapping=(21.5, 27), centre=(20, 27))


def _draw_tank(diagram: Schematic, name: str, *, valve: str, volume: float, x: float) -> None:
    """Draw a tank of this `volume` [m³], with its inlet and the valve at its outlet."""
    tank = Area(left=x - _TANK_HALF_WIDTH, bottom=19, right=x + _TANK_HALF_WIDTH, top=25)
    diagram.arrow((x, _RETURN_LEVEL), (x, tank.top))
    diagram.box(tank, name, diagram.units(volume, "m3"))
    diagram.put(
        symbols.ControlValve, (x, tank.bottom), (x, _SUPPLY_LEVEL), valve, side=PaperSide.LEFT
    )


def _draw_heater(diagram: Schematic, plant: Plant) -> None:
    if plant.job.design.shelf_loop.heat_source == "electric":
        symbol = symbols.Resistor
        name = ("electric", "heater")
    else:
        symbol = symbols.Exchanger
        name = ("boiler or", "solar")
    diagram.instrument("TSH", tapping=(4.2, 23), centre=(2.8, 23))
    diagram.put(symbol, (2, 20.5), (10, 20.5), diagram.units(plant.machine.heater, "W"))
    diagram.label((1.8, 19.9), *name, align=Align.LEFT)


def _draw_chiller(diagram: Schematic) -> None:
    diagram.put(symbols.Exchanger, (16.2, 20.5), (11.8, 20.5), "chiller")
    diagram.put(symbols.ControlValve, (18.8, 20.5), (16.2, 20.5), "V9")
    diagram.label((19, 20.5), "A", align=Align.LEFT)
    diagram.arrow((11.8, 20.5), (11.2, 20.5), (11.2, 22))
    diagram.label((11.2, 22.5), "B")


def _draw_supply_line(diagram: Schematic, plant: Plant) -> None:
    flow = diagram.units(plant.loop.flow, "m3/s")
    head = diagram.units(plant.loop.cold_head, "head")
    inlet = (_COLD_TANK_X, _SUPPLY_LEVEL)
    outlet = (21.5, _SUPPLY_LEVEL)
    diagram.line((_HOT_TANK_X, _SUPPLY_LEVEL), inlet)
    diagram.put(
        symbols.Pump, inlet, outlet, "P2 circulator", f"{flow}, {head}", side=PaperSide.BELOW
    )
    diagram.arrow(outlet, _SHELF_INLET)
    diagram.instrument("TT 2", tapping=(21.5, 16.5), centre=(20, 16.5))
    diagram.instrument("FSL", tapping=(15.8, _SUPPLY_LEVEL), centre=(15.8, 15.5))
