"""The stages that draw the report's charts and pictures. The live page and the API show them too.

Each imports its drawing library only when it runs.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from lyodesign.outputs.files.record import Files, Preview, Results
from lyodesign.outputs.formatting import Units
from lyodesign.runtime.cache import cached_or_computed

if TYPE_CHECKING:
    from lyodesign.analysis.harmonic.vessel_fea import StiffeningComparison
    from lyodesign.analysis.shell.full_model import FullModel
    from lyodesign.thermal.plant.plant import Plant


def draw_charts(plant: Plant, unit_system: str) -> Files:
    """The charts of the batch and of the refrigeration cycle."""
    from lyodesign.outputs.report.batch_charts import batch_chart, design_space_chart
    from lyodesign.outputs.report.cycle_chart import cycle_chart

    show = Units(unit_system)
    cycle = plant.compressors.cycle  # which most changes to a design leave alone
    of_cycle = cached_or_computed("cycle", (cycle, unit_system), partial(cycle_chart, cycle, show))
    return Files(
        {
            "batch.svg": batch_chart(plant, show),
            "design-space.svg": design_space_chart(plant, show),
            "cycle.svg": of_cycle,
        }
    )


def draw_lobes(results: Results, design_pressure: float) -> Files:
    """The chart of buckling pressure against lobes, with a line at the `design_pressure` [Pa]."""
    from lyodesign.outputs.report.vessel_charts import lobes_chart

    show = Units(results.design.report.units)
    return Files({"lobes.svg": lobes_chart(results.data["fea"], design_pressure, show)})


def draw_pictures(
    preview: Preview | None,
    fea: StiffeningComparison | None,
    full: FullModel | None,
    unit_system: str,
) -> Files:
    """The 3D pictures of whichever are given."""
    from lyodesign.outputs.report import pictures, scenes

    wanted = {}
    if preview:
        wanted["machine"] = scenes.machine_scene(preview)
    if fea:
        wanted |= scenes.vessel_scenes(fea, full, Units(unit_system))
    return Files({f"{name}.png": pictures.render(scene) for name, scene in wanted.items()})
