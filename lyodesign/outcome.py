"""Everything that a run has worked out so far. The writers read this and nothing else."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from lyodesign.checks import Check
from lyodesign.design.conditions import Conditions
from lyodesign.design.schema import Design
from lyodesign.design.vessel import Vessel
from lyodesign.geometry.build import Build, PlantSizes
from lyodesign.working import Sheet

if TYPE_CHECKING:
    from lyodesign.analysis.collapse import Collapse
    from lyodesign.analysis.full_model import FullModel
    from lyodesign.analysis.vessel_fea import Comparison
    from lyodesign.costing import Bill
    from lyodesign.geometry.part import Part
    from lyodesign.thermal.plant import Plant
    from lyodesign.thermal.uncertainty import Uncertainty
    from lyodesign.thermal.upstream.line import Line


@dataclass(frozen=True)
class Outcome:
    """`design` is the resolved one. A stage that was not asked for leaves its field empty.

    `sheets` give the vessel's checks. `codes` holds shell, rings and heads under each code.
    `machines` is how many chambers within the size limits the batch takes; None if none fits.
    """

    design: Design
    vessel: Vessel
    conditions: Conditions
    plant: Plant | None
    sheets: tuple[Sheet, ...]
    checks: tuple[Check, ...]
    codes: dict[str, tuple[Sheet, ...]]
    notes: tuple[str, ...] = ()
    machines: int | None = 1
    line: Line | None = None
    uncertainty: Uncertainty | None = None
    parts: tuple[Part, ...] = ()
    bill: Bill | None = None
    fea: Comparison | None = None
    full: FullModel | None = None
    collapse: Collapse | None = None

    @property
    def build(self) -> Build:
        vessel, plant = self.vessel, self.plant
        between = vessel.length - 2 * vessel.saddles.distance if vessel.saddles else 0.0
        travel = vessel.material.expansion * between * self.conditions.swing
        # The title block is no input of the solids, so a new revision does not check them again.
        stock = self.design.fabrication.model_copy(update={"revision": "", "owner": None})
        if not plant:
            return Build(vessel, stock, travel)
        machine, loop = plant.machine, plant.loop
        sizes = PlantSizes(
            machine.capacity,
            machine.heater,
            machine.pump.nominal,
            loop.circulator_power,
            loop.cold_tank,
            loop.hot_tank,
        )
        return Build(vessel, stock, travel, plant.internals, plant.foam, sizes)


@dataclass(frozen=True)
class LineOutcome:
    """Of a design that has only the stages before a dryer."""

    design: Design
    line: Line
    checks: tuple[Check, ...]
