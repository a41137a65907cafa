"""The tables of the design file for the workshop: stock, title block and prices."""

from __future__ import annotations

from typing import Annotated

from lyodesign.catalogue.stock import CATALOGUES, Catalogue
from lyodesign.design.schema import other_names
from lyodesign.design.schema.fields import Choice, Count, Many, Measure, Number, Table, Text
from lyodesign.design.units import FRACTION, LENGTH, MASS, TIME

Price = Annotated[float, Number(0, 1e9)]


class FabricationTable(Table):
    """What the workshop has, and what the drawings say."""

    stock: Annotated[str, Choice(tuple(CATALOGUES), other_names.STOCK)] = "metric"
    """The series that plate, bar, tube and pipe are chosen from."""
    plate_width: Annotated[float | None, Measure(LENGTH, 500, 5000)] = None
    """Of stock plate, and so the longest shell course: 2000 mm or 72 in, unless given."""
    plate_length: Annotated[float | None, Measure(LENGTH, 1000, 20_000)] = None
    """Of stock plate: 6000 mm or 240 in, unless given. A longer course is made of several."""
    revision: Annotated[str, Text(8)] = "A"
    """In each title block."""
    owner: Annotated[str | None, Text(40)] = None
    """In each title block."""

    @property
    def catalogue(self) -> Catalogue:
        return CATALOGUES[self.stock]

    @property
    def plate(self) -> tuple[float, float]:
        """Its width and length."""
        width, length = self.catalogue.sheets[-1]
        return self.plate_width or width, self.plate_length or length


class PricesTable(Table):
    """For the cost estimate. The defaults are round figures with no source: set your own."""

    currency: Annotated[str, Text(8)] = "EUR"
    """A label only."""
    plate: Price = 8.0
    """Per kg of steel plate and bar, cut and formed."""
    offcut: Price = 2.0
    """Per kg of what is bought and not used, less what its scrap fetches."""
    tube: Price = 15.0
    """Per kg of steel tube."""
    machined: Price = 30.0
    """Per kg of machined steel, and of small bought parts."""
    fastener: Price = 6.0
    """Each bolt, washer set, flange clamp or gasket."""
    aluminium: Price = 15.0
    """Per kg of trays."""
    acrylic: Price = 25.0
    """Per kg of a clear door."""
    insulation: Price = 2000.0
    """Per m³, with its cladding."""
    weld: Price = 40.0
    """Per metre."""
    refrigeration: Price = 2500.0
    """Per kW of cooling, with the accessories."""
    heater: Price = 120.0
    """Per kW."""
    vacuum_pump: Price = 45.0
    """Per m³/h."""
    circulator: Price = 2500.0
    """Per kW at its shaft."""
    tank: Price = 6.0
    """Per litre."""
    controls: Price = 15_000.0
    """Panel, instruments and valves together."""
    electricity: Price = 0.2
    """Per kWh."""
    heat: Price = 0.08
    """Per kWh, from a boiler or the like."""
    labour: Price = 35.0
    """Per hour."""


class EconomicsTable(Table):
    """For the cost of a kilogram. The defaults are round figures with no source: set your own."""

    turnaround: Annotated[float, Measure(TIME, 0, 72)] = 3600.0
    """Between batches, to unload, clean and load. One person works through it."""
    handling: Annotated[float, Measure(TIME, 0, 100)] = 3600.0
    """Labour for each 100 kg loaded, to fill and empty the trays."""
    days: Annotated[int, Count(1, 366)] = 300
    """In a year, of running round the clock."""
    yearly_output: Annotated[float | None, Measure(MASS, 1, 1e8)] = None
    """Of dried product. All that one machine can make, unless given."""
    capital: Annotated[float | None, Number(1, 1e10)] = None
    """Of one machine, installed. From the prices, unless given."""
    installation: Annotated[float, Measure(FRACTION, 0, 500)] = 0.5
    """On top of the machine's cost."""
    years: Annotated[int, Count(1, 60)] = 10
    """Over which that is repaid."""
    interest: Annotated[float, Measure(FRACTION, 0, 50)] = 0.08
    """A year."""
    maintenance: Annotated[float, Measure(FRACTION, 0, 50)] = 0.03
    """Of the capital, a year."""


class ReportTable(Table):
    """How results are shown. `results.json`, STEP files and the bill's columns stay metric."""

    units: Annotated[str, Choice(("SI", "US"), other_names.UNITS)] = "SI"
    """Of the report, the terminal summary and the drawings. US drawings are in third angle."""


class OptimiseTable(Table):
    """What `lyodesign optimise` looks for, and among what. A list left out is the usual stock."""

    objective: Annotated[str, Choice(("mass", "cost", "cost per kg"))] = "mass"
    """Of the vessel's steel; of its plate and welding; or of the dried product."""
    walls: Annotated[tuple[float, ...] | None, Many(Measure(LENGTH, 0.5, 100))] = None
    """Of the shell."""
    ring_counts: Annotated[tuple[int, ...] | None, Many(Count(0, 200))] = None
    """Else from none up to one every 300 mm."""
    ring_heights: Annotated[tuple[float, ...] | None, Many(Measure(LENGTH, 2, 600))] = None
    """Radial."""
    ring_thicknesses: Annotated[tuple[float, ...] | None, Many(Measure(LENGTH, 1, 100))] = None
    """Along the axis."""
