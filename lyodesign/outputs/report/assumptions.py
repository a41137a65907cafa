"""The report's chapter on the values that have no source, and on how much they matter."""

from __future__ import annotations

from collections.abc import Sequence

from lyodesign.design.assumptions import Assumption
from lyodesign.outputs.formatting import Cells, Units
from lyodesign.outputs.report.document import Block, Chapter, Paragraph, TableBlock
from lyodesign.outputs.summary import time_range
from lyodesign.thermal.plant.uncertainty import Influence, Uncertainty

_INTRODUCTION = (
    "These values have no source for this product or machine, and the verdict rests on them. "
    "Measure those that matter, and set them in the design file."
)


def assumptions_chapter(
    assumptions: Sequence[Assumption], uncertainty: Uncertainty | None, show: Units
) -> Chapter:
    """Each assumed value with its range, and its effect if the `uncertainty` was estimated."""
    values = TableBlock(
        heading=("Key", "Used", "Low", "High"),
        rows=[_assumption_row(assumption, show) for assumption in assumptions],
        number_columns=(1, 2, 3),
    )
    blocks: list[Block] = [Paragraph(_INTRODUCTION), values]
    if uncertainty:
        blocks.append(_effects_table(uncertainty, show))
    return Chapter("Assumptions", blocks)


def _assumption_row(assumption: Assumption, show: Units) -> Cells:
    def shown(value: float) -> str:
        return show(value, assumption.kind.shown_as, like=assumption.high)

    label = f"{assumption.key} (measured)" if assumption.measured else assumption.key
    return label, shown(assumption.value), shown(assumption.low), shown(assumption.high)


def _effects_table(uncertainty: Uncertainty, show: Units) -> TableBlock:
    together = "All together: the likely range, 10th to 90th percentile"
    rows = [_effect_row(together, uncertainty, show)]
    rows += [_effect_row(influence.key, influence, show) for influence in uncertainty.influences]
    return TableBlock(
        title="What to measure first",
        heading=(
            "From its low to its high end",
            "Cycle time",
            "Peak load, if the plant set no limit",
        ),
        rows=rows,
        number_columns=(1, 2),
    )


def _effect_row(label: str, effect: Influence | Uncertainty, show: Units) -> Cells:
    loads = [show(load, "W", like=max(effect.peak_load)) for load in effect.peak_load]
    return label, time_range(effect.duration, show), " to ".join(loads)
