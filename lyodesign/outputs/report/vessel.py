"""The report's sections on the vessel."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from lyodesign.outputs import summary
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.report.document import (
    Block,
    Chapter,
    Paragraph,
    Picture,
    Pictures,
    TableBlock,
)
from lyodesign.sizing.assessment import Sizing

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


def vessel_sections(
    sizing: Sizing, data: dict[str, Any], drawn: Mapping[str, bytes], show: Units
) -> list[Chapter]:
    models = summary.harmonic_models(data)
    heading, rows = summary.stiffening_table(data, show)
    pressure = sizing.conditions.pressure
    modes = [
        Picture(
            f"{name.capitalize()}: buckles at {show(model['buckling_pressure_Pa'], 'Pa')} "
            f"in {model['lobes']} lobes (movement exaggerated)",
            drawn.get(f"{name}-mode.png", b""),
        )
        for name, model in models.items()
    ]
    stresses = [
        Picture(
            f"{name.capitalize()}: stress at {show(pressure, 'Pa')}, seen from inside",
            drawn.get(f"{name}-stress.png", b""),
        )
        for name in models
    ]
    curve = drawn["lobes.svg"]
    blocks: list[Block] = [
        Paragraph(f"{_MODEL} {_DOORS}" if sizing.vessel.flange else _MODEL),
        TableBlock("", heading, rows, (1, 2)),
        *map(Pictures, (modes, stresses) if len(models) > 1 else (modes + stresses,)),
        Pictures([Picture("Buckling pressure against lobe count; the lowest is ringed", curve)]),
    ]
    title = "Stiffened beside unstiffened" if len(models) > 1 else "Stress and buckling"
    sections = [Chapter(title, blocks), _codes(data, show)]
    if "full" in data["fea"]:
        sections.append(_full(data["fea"]["full"], drawn, show))
    if "collapse" in data["fea"]:
        sections.append(_collapse(data["fea"]["collapse"], pressure, show))
    return sections


def _codes(data: dict[str, Any], show: Units) -> Chapter:
    governing = data["vessel"]["code"]
    rows = [
        (
            code if not index else "",
            *summary.check_row(check, show),
            "" if check["passed"] else "FAIL",
        )
        for code, checks in data["codes"].items()
        for index, check in enumerate(checks)
    ]
    text = f"The verdict follows the method of {governing}. The others are here to be compared."
    table = TableBlock("", ("Code", "Check", "Demand", "Limit", "Used", ""), rows, (2, 3, 4))
    return Chapter("Three codes", [Paragraph(text), table])


def _full(full: dict[str, Any], drawn: Mapping[str, bytes], show: Units) -> Chapter:
    text = (
        f"{full['elements']:,} cubic shell elements on the mid-surfaces, with nozzles and saddles, "
        "under vacuum and weight. Each stress is a mean over one wall thickness around its point, "
        "so that no singular corner decides."
    )
    rows = [
        (
            place["name"],
            *(show(place[key], "stress") for key in ("membrane_Pa", "membrane_and_bending_Pa")),
        )
        for place in sorted(full["junctions"], key=lambda place: -place["membrane_and_bending_Pa"])
    ]
    pictures = [
        Picture(
            f"Buckles at {show(full['buckling_pressure_Pa'], 'Pa')}",
            drawn.get("full-mode.png", b""),
        ),
        Picture("Stress under vacuum and weight", drawn.get("full-stress.png", b"")),
    ]
    table = TableBlock("", ("At", "Membrane", "Membrane and bending"), rows, (1, 2))
    return Chapter("3D model", [Paragraph(text), Pictures(pictures), table])


def _collapse(collapse: dict[str, Any], pressure: float, show: Units) -> Chapter:
    from lyodesign.outputs import charts

    text = (
        f"With large displacements and plasticity, and {show(collapse['imperfection_m'], 'm')} out "
        "of true in the shape of each critical mode in turn, the vessel collapses at "
        f"{show(collapse['pressure_Pa'], 'Pa')}."
    )
    chart = charts.collapse_chart(collapse, pressure, show)
    caption = "Pressure against deflection; the last stable point of each path is ringed"
    return Chapter("Collapse", [Paragraph(text), Pictures([Picture(caption, chart)])])
