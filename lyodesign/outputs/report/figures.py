"""The report's charts and pictures, as files by their names. The live page shows them too."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lyodesign.outputs import summary
from lyodesign.outputs.files.record import Files, Preview, Results
from lyodesign.outputs.formatting import Units

if TYPE_CHECKING:
    from lyodesign.analysis.harmonic.vessel_fea import StiffeningComparison
    from lyodesign.analysis.shell.full_model import FullModel
    from lyodesign.thermal.plant.plant import Plant


def draw_charts(plant: Plant, system: str) -> Files:
    from lyodesign.outputs.report import plant_charts

    show = Units(system)
    return Files(
        {
            "batch.svg": plant_charts.batch_chart(plant, show),
            "design-space.svg": plant_charts.design_space_chart(plant, show),
            "cycle.svg": plant_charts.cycle_chart(plant.compressors.cycle, show),
        }
    )


def draw_lobes(results: Results, pressure: float) -> Files:
    from lyodesign.outputs.charts import lobes_chart

    models, show = summary.harmonic_models(results.data), Units(results.design.report.units)
    return Files({"lobes.svg": lobes_chart(models, pressure, show)})


def draw_pictures(
    preview: Preview | None, fea: StiffeningComparison | None, full: FullModel | None, system: str
) -> Files:
    from lyodesign.outputs.report import pictures, scenes

    wanted = {"machine": scenes.machine_scene(preview)} if preview else {}
    wanted |= scenes.vessel_scenes(fea, full, Units(system)) if fea else {}
    drawn = pictures.render(wanted)
    return Files({f"{name}.png": png for name, png in drawn.items()}, len(drawn) < len(wanted))
