"""The report's sections on the vessel."""

from __future__ import annotations

from typing import Any

from lyodesign.outcome import Outcome
from lyodesign.outputs import charts, scenes, summary
from lyodesign.outputs.document import Block, Paragraph, Picture, Pictures, Section, Table
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.scene import Scene

_MODEL = (
    "The section is cut from the CAD model and solved as a solid of revolution, one Fourier "
    "harmonic for each lobe count, with the pressure following the surface. Linear buckling is "
    "that of a perfect shell: judge by the allowable pressure."
)
_DOORS = (
    "The doors are separate bodies. Each bears on the shell's flange along its seal, where it is "
    "free to turn and to slide: friction and the clamps get no credit, so the shell's own flanges "
    "hold its ends round."
)


def vessel_scenes(outcome: Outcome, show: Units) -> dict[str, Scene]:
    models = outcome.fea.models if outcome.fea else {}
    highest = max((model.max_von_mises for model in models.values()), default=0.0)
    made = {}
    for name, model in models.items():
        made[f"{name}-stress"] = scenes.stress_scene(model, highest, show)
        made[f"{name}-mode"] = scenes.mode_scene(model)
    return made


def vessel_sections(
    outcome: Outcome, data: dict[str, Any], drawn: dict[str, bytes], show: Units
) -> list[Section]:
    if not outcome.fea:
        return []
    models = {name: data["fea"][name] for name in outcome.fea.models}
    heading, rows = summary.stiffening_table(data, show)
    pressure = outcome.design.vessel.design_pressure
    modes = [
        Picture(
            f"{name.capitalize()}: buckles at {show(model['buckling_pressure_Pa'], 'Pa')} "
            f"in {model['lobes']} lobes (movement exaggerated)",
            drawn.get(f"{name}-mode", b""),
        )
        for name, model in models.items()
    ]
    stresses = [
        Picture(
            f"{name.capitalize()}: stress at {show(pressure, 'Pa')}",
            drawn.get(f"{name}-stress", b""),
        )
        for name in models
    ]
    curve = charts.lobes_chart(models, pressure, show)
    blocks: list[Block] = [
        Paragraph(f"{_MODEL} {_DOORS}" if outcome.vessel.head.flange else _MODEL),
        Table("", heading, rows, (1, 2)),
        Pictures(modes),
        Pictures(stresses),
        Pictures([Picture("Buckling pressure against lobe count; the lowest is ringed", curve)]),
    ]
    title = "Stiffened beside unstiffened" if len(models) > 1 else "Stress and buckling"
    return [Section(title, blocks)]
