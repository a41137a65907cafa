"""The tables of the design file for the workshop: stock, title block and prices."""

from __future__ import annotations

from typing import Annotated

from lyodesign.catalogue.stock import CATALOGUES, Catalogue, PlateSize
from lyodesign.design.schema import other_names
from lyodesign.design.schema.fields import Table
from lyodesign.design.schema.value_types import Choice, Count, ListOf, Measure, Number, TextLine
from lyodesign.design.units import FRACTION, LENGTH, MASS, TIME

Price = Annotated[float, Number(0, 1e9)]


class FabricationTable(Table):
    """What the workshop has in stock, and what the drawings' title blocks say."""

    stock: Annotated[str, Choice(tuple(CATALOGUES), other_names.STOCK)] = "metric"
    """The series of sizes that plate, bar, tube and pipe are chosen from."""
    plate_width: Annotated[float | None, Measure(LENGTH, 500, 5000)] = None
    """The width of stock plate, and so the longest shell course. By default, 2000 mm or 72 in."""
    plate_length: Annotated[float | None, Measure(LENGTH, 1000, 20_000)] = None
    """The length of stock plate. By default, 6000 mm or 240 in. A course that needs a longer plate
    is made of several."""
    revision: Annotated[str, TextLine(longest=8)] = "A"
    """The revision that each title block shows."""
    owner: Annotated[str | None, TextLine(longest=40)] = None
    """The owner that each title block shows."""

    @property
    def catalogue(self) -> Catalogue:
        return CATALOGUES[self.stock]

    @property
    def plate(self) -> PlateSize:
        """The size of stock plate: as given, or else the catalogue's usual one."""
        usual = self.catalogue.sheets[-1]
        return PlateSize(self.plate_width or usual.width, self.plate_length or usual.length)


class PricesTable(Table):
    """Prices for the cost estimate. The defaults are round figures with no source: set your own."""

    currency: Annotated[str, TextLine(longest=8)] = "EUR"
    """The label that is shown beside costs. No price is converted."""
    plate: Price = 8.0
    """The price per kg of steel plate and bar, cut and formed."""
    offcut: Price = 2.0
    """The price per kg of steel that is bought and not used, less what its scrap fetches."""
    tube: Price = 15.0
    """The price per kg of steel tube."""
    machined: Price = 30.0
    """The price per kg of machined steel, and of small bought parts."""
    fastener: Price = 6.0
    """The price of each bolt, washer set, flange clamp or gasket."""
    clamp_drive: Price = 600.0
    """The price of the air drive of each powered door clamp."""
    aluminium: Price = 15.0
    """The price per kg of aluminium trays."""
    acrylic: Price = 25.0
    """The price per kg of a clear door."""
    insulation: Price = 2000.0
    """The price per m³ of insulation, with its cladding."""
    weld: Price = 40.0
    """The price per metre of weld that is laid by hand."""
    laser_weld: Price = 5.0
    """The price per metre of the shelves' laser seams, with their levelling and leak test."""
    refrigeration: Price = 2500.0
    """The price of the refrigeration plant and its accessories, per kW of cooling."""
    heater: Price = 120.0
    """The price of the heater, per kW."""
    vacuum_pump: Price = 45.0
    """The price of the vacuum pump, per m³/h of its speed."""
    circulator: Price = 2500.0
    """The price of the circulating pump, per kW at its shaft."""
    tank: Price = 6.0
    """The price of a tank, per litre."""
    controls: Price = 15_000.0
    """The price of the control panel, instruments and valves together."""
    electricity: Price = 0.2
    """The price per kWh of electricity."""
    heat: Price = 0.08
    """The price per kWh of heat from a boiler or the like."""
    labour: Price = 35.0
    """The price per hour of labour."""


class EconomicsTable(Table):
    """What the cost of a kilogram of product is worked out from.

    The defaults are round figures with no source: set your own.
    """

    turnaround: Annotated[float | None, Measure(TIME, 0, 72)] = None
    """The time between batches, to unload, clean and load. By default, half an hour, and 40 s for
    each tray that one person moves, or 4 min for each trolley."""
    people: Annotated[int | None, Count(1, 20)] = None
    """The people who work throughout the turnaround. By default, one, or two with trolleys."""
    handling: Annotated[float | None, Measure(TIME, 0, 100)] = None
    """The labour to fill and empty the trays, for each 100 kg loaded. By default, it is 2.5 min for
    each tray."""
    days: Annotated[int, Count(1, 366)] = 300
    """The days in a year on which the machine runs round the clock."""
    yearly_output: Annotated[float | None, Measure(MASS, 1, 1e8)] = None
    """The mass of dried product to be made in a year. By default, all that one machine can make."""
    capital: Annotated[float | None, Number(1, 1e10)] = None
    """The installed cost of one machine. By default, it is estimated from the prices."""
    installation: Annotated[float, Measure(FRACTION, 0, 500)] = 0.5
    """The cost of installation, as a fraction that is added to the machine's cost."""
    years: Annotated[int, Count(1, 60)] = 10
    """The years over which the capital is repaid."""
    interest: Annotated[float, Measure(FRACTION, 0, 50)] = 0.08
    """The yearly rate of interest on the capital."""
    maintenance: Annotated[float, Measure(FRACTION, 0, 50)] = 0.03
    """The yearly cost of maintenance, as a fraction of the capital."""


class ReportTable(Table):
    """How results are shown. `results.json`, STEP files and the bill's columns stay metric."""

    units: Annotated[str, Choice(("SI", "US"), other_names.UNITS)] = "SI"
    """The units of the report, the terminal summary and the drawings. US drawings are in
    third-angle projection."""


class OptimiseTable(Table):
    """What `lyodesign optimise` minimises, and the sizes that it tries.

    Where a list is left out, it tries the usual stock sizes.
    """

    objective: Annotated[str, Choice(("mass", "cost", "cost per kg"))] = "mass"
    """What is minimised: the mass of the vessel's steel, the cost of its plate and welding, or the
    cost per kg of dried product."""
    walls: Annotated[tuple[float, ...] | None, ListOf(Measure(LENGTH, 0.5, 100))] = None
    """The thicknesses of shell plate to try."""
    ring_counts: Annotated[tuple[int, ...] | None, ListOf(Count(0, 200))] = None
    """The numbers of rings to try. By default, from none up to one every 300 mm."""
    ring_heights: Annotated[tuple[float, ...] | None, ListOf(Measure(LENGTH, 2, 600))] = None
    """The radial heights of ring to try."""
    ring_thicknesses: Annotated[tuple[float, ...] | None, ListOf(Measure(LENGTH, 1, 100))] = None
    """The thicknesses of ring to try, measured along the axis."""
