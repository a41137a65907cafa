"""Everything that a run has worked out so far. The writers read this and nothing else."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from lyodesign.checks import Check
from lyodesign.design.conditions import Conditions
from lyodesign.design.schema import Design
from lyodesign.design.vessel import Vessel
from lyodesign.working import Sheet

if TYPE_CHECKING:
    from lyodesign.analysis.collapse import Collapse
    from lyodesign.analysis.full_model import FullModel
    from lyodesign.analysis.vessel_fea import Comparison
    from lyodesign.geometry.assembly import Part
    from lyodesign.thermal.plant import Plant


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
    parts: tuple[Part, ...] = ()
    fea: Comparison | None = None
    full: FullModel | None = None
    collapse: Collapse | None = None
