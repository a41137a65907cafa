"""The design file as a whole."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, TypeVar

from lyodesign.core.errors import bad_input
from lyodesign.design.schema.fabrication import (
    EconomicsTable,
    FabricationTable,
    OptimiseTable,
    PricesTable,
    ReportTable,
)
from lyodesign.design.schema.fields import Table
from lyodesign.design.schema.plant import (
    CondenserTable,
    InsulationTable,
    ReliefTable,
    ShelfLoopTable,
    ShelvesTable,
    SiteTable,
    VacuumTable,
)
from lyodesign.design.schema.process import (
    BatchTable,
    LimitsTable,
    ProductTable,
    RangesTable,
    RecipeTable,
    TraysTable,
)
from lyodesign.design.schema.refrigeration import DefrostTable, RefrigerationTable
from lyodesign.design.schema.trolleys import TrolleysTable
from lyodesign.design.schema.upstream import (
    ColdStoreTable,
    ConcentratorTable,
    FreezerTable,
    PrecoolerTable,
    UnitOperationTable,
)
from lyodesign.design.schema.value_types import Count, TextLine
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.design.units import TEMPERATURE

FORMAT = 2  # the newest format that this program reads
LONGEST_NAME = 80  # characters

UPSTREAM = ("concentrator", "precooler", "freezer", "cold_store")
# A file with no [batch] describes a vessel alone, or the line before a dryer alone. These are the
# keys and tables that each of the two may have.
VESSEL_ALONE = ("format", "name", "vessel", "fabrication", "prices", "optimise", "report")
LINE_ALONE = ("format", "name", "product", "site", "report", *UPSTREAM)

# These are typical of food dryers, and have no source. Plates that touch no tray can run hotter.
_HOTTEST_SHELVES = TEMPERATURE.to_si(80)
_HOTTEST_PLATES = TEMPERATURE.to_si(120)
_DROP_IN_SHELVES = 5.0  # K
_DROP_IN_PLATES = 10.0

AnyTable = TypeVar("AnyTable", bound=Table)


class Design(Table):
    """A validated design file, in SI. Make one with `lyodesign.load`."""

    format: Annotated[int, Count(1, FORMAT)]
    """The version of the file format, which chooses some defaults and nothing else."""
    name: Annotated[str, TextLine(longest=LONGEST_NAME)] = "design"
    """The design's name, which titles the report and names the output folder. By default, the
    file's own name."""
    batch: BatchTable | None = None
    product: ProductTable = ProductTable()
    trays: TraysTable = TraysTable()
    ranges: RangesTable = RangesTable()
    recipe: RecipeTable = RecipeTable()
    limits: LimitsTable = LimitsTable()
    vessel: VesselTable = VesselTable()
    shelves: ShelvesTable = ShelvesTable()
    trolleys: TrolleysTable = TrolleysTable()
    condenser: CondenserTable = CondenserTable()
    refrigeration: RefrigerationTable = RefrigerationTable()
    defrost: DefrostTable = DefrostTable()
    shelf_loop: ShelfLoopTable = ShelfLoopTable()
    vacuum: VacuumTable = VacuumTable()
    relief: ReliefTable = ReliefTable()
    insulation: InsulationTable = InsulationTable()
    site: SiteTable = SiteTable()
    fabrication: FabricationTable = FabricationTable()
    prices: PricesTable = PricesTable()
    economics: EconomicsTable = EconomicsTable()
    optimise: OptimiseTable = OptimiseTable()
    report: ReportTable = ReportTable()
    concentrator: ConcentratorTable | None = None
    precooler: PrecoolerTable | None = None
    freezer: FreezerTable | None = None
    cold_store: ColdStoreTable | None = None

    @property
    def shelf_maximum(self) -> float:
        """The hottest [K] that the automatic recipe may run the shelves."""
        usual = _HOTTEST_PLATES if self.trays.on_trolleys else _HOTTEST_SHELVES
        return self.recipe.shelf_maximum or usual

    @property
    def temperature_drop(self) -> float:
        """The most [K] that the shelf fluid may warm or cool in a shelf."""
        usual = _DROP_IN_PLATES if self.trays.on_trolleys else _DROP_IN_SHELVES
        return self.shelf_loop.temperature_drop or usual

    @property
    def keys_that_need_shelves(self) -> list[str]:
        """The given keys that trays on trolleys cannot follow."""
        keys = []
        if self.trays.heating == "contact":
            keys.append("trays.heating")
        if self.trays.kv:
            keys.append("trays.kv")
        if self.freezer and self.freezer.kind == "shelf":
            keys.append("freezer.kind")
        return keys

    @property
    def unit_operations(self) -> dict[str, UnitOperationTable]:
        """The tables that the file has for unit operations before the dryer, by their names."""
        tables = {
            "concentrator": self.concentrator,
            "precooler": self.precooler,
            "freezer": self.freezer,
            "cold_store": self.cold_store,
        }
        return {name: table for name, table in tables.items() if table}

    @property
    def has_upstream(self) -> bool:
        """Whether any unit operation comes before the dryer."""
        return bool(self.unit_operations)


def updated(table: AnyTable, changes: Mapping[str, object]) -> AnyTable:
    """A copy of `table`, with SI values set by dotted key. The values are not validated.

    A whole table in `changes` replaces the old one, and then takes any changes to its own keys.
    """
    own_changes: dict[str, object] = {}
    inner_changes: dict[str, dict[str, object]] = {}
    for key, value in changes.items():
        if "." in key:
            name, inner_key = key.split(".", 1)
            inner_changes.setdefault(name, {})[inner_key] = value
        else:
            own_changes[key] = value
    for name, changes_within in inner_changes.items():
        inner_table = own_changes.get(name, getattr(table, name))
        assert isinstance(inner_table, Table), f"{name} is not a table of this design"
        own_changes[name] = updated(inner_table, changes_within)
    unknown = own_changes.keys() - type(table).model_fields.keys()
    if unknown:
        raise KeyError(f"{type(table).__name__} has no {sorted(unknown)}")
    return table.model_copy(update=own_changes)


def without_paperwork(design: Design) -> Design:
    """`design` with its names, prices and the like reset, since no size depends on them."""
    changes: dict[str, object] = {"fabrication.revision": "", "fabrication.owner": None}
    for key in ("name", "prices", "economics", "optimise", "report"):
        changes[key] = Design.model_fields[key].default
    return updated(design, changes)


def batch_of(design: Design) -> BatchTable:
    """The design's batch. Raises `DesignError` if it has none."""
    if not design.batch:
        raise bad_input("batch", "is missing; add a [batch] with a product and a mass")
    return design.batch
