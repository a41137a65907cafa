"""The report's chapters on the vessel's strength."""

from __future__ import annotations

from collections.abc import Mapping

from lyodesign.outputs import summary
from lyodesign.outputs.formatting import Cells, Units
from lyodesign.outputs.report.document import (
    Block,
    Chapter,
    Paragraph,
    Picture,
    Pictures,
    TableBlock,
)
from lyodesign.outputs.report.full_model import full_model_chapter
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.fea import CollapseData, FeaData
from lyodesign.outputs.schema.vessel import VesselData
from lyodesign.outputs.stiffening import harmonic_models, stiffening_table

_ABOUT_THE_MODEL = (
    "The section is cut from the CAD model and solved as a solid of revolution, one Fourier "
    "harmonic for each lobe count, with the pressure following the surface. Linear buckling is "
    "that of a perfect shell: judge by the allowable pressure."
)
_ABOUT_THE_DOORS = (
    "The doors are separate bodies. Each bears on the shell's flange along its seal, where it is "
    "free to turn and to slide: friction and the clamps get no credit, so the shell's own flanges "
    "hold its ends round."
)
_LOBES_CAPTION = "Buckling pressure against lobe count; the lowest is ringed"
_COLLAPSE_CAPTION = "Pressure against deflection; the last stable point of each path is ringed"


def vessel_chapters(
    vessel: VesselData,
    fea: FeaData,
    codes: Mapping[str, list[CheckData]],
    images: Mapping[str, bytes],
    show: Units,
) -> list[Chapter]:
    """A chapter on each model that was solved, and one on the design codes.

    `images` holds the charts and those of the pictures that could be drawn, by their file names.
    """
    chapters = [
        _harmonic_chapter(vessel, fea, images, show),
        _codes_chapter(codes, vessel["code"], show),
    ]
    if "full" in fea:
        chapters.append(full_model_chapter(fea["full"], images, show))
    if "collapse" in fea:
        chapters.append(_collapse_chapter(fea["collapse"], vessel["external_pressure_Pa"], show))
    return chapters


def _harmonic_chapter(
    vessel: VesselData, fea: FeaData, images: Mapping[str, bytes], show: Units
) -> Chapter:
    design_pressure = show(vessel["external_pressure_Pa"], "Pa")
    modes = []
    stresses = []
    for key, model in harmonic_models(fea).items():
        buckling = f"{show(model['buckling_pressure_Pa'], 'Pa')} in {model['lobes']} lobes"
        mode_caption = f"{key.capitalize()}: buckles at {buckling} (movement exaggerated)"
        stress_caption = f"{key.capitalize()}: stress at {design_pressure}, seen from inside"
        modes.append(Picture(mode_caption, images[f"{key}-mode.png"]))
        stresses.append(Picture(stress_caption, images[f"{key}-stress.png"]))

    text = _ABOUT_THE_MODEL
    if vessel["heads"]["doors"]:
        text += f" {_ABOUT_THE_DOORS}"
    table = stiffening_table(fea, show)
    blocks: list[Block] = [
        Paragraph(text),
        TableBlock(heading=table.heading, rows=table.rows, number_columns=(1, 2)),
    ]
    # The pictures always stand two abreast.
    if "stiffened" in fea:
        title = "Stiffened beside unstiffened"
        blocks += [Pictures(modes), Pictures(stresses)]
    else:
        title = "Stress and buckling"
        blocks.append(Pictures(modes + stresses))
    blocks.append(Pictures([Picture(_LOBES_CAPTION, images["lobes.svg"])]))
    return Chapter(title, blocks)


def _codes_chapter(
    checks_by_code: Mapping[str, list[CheckData]], chosen_code: str, show: Units
) -> Chapter:
    rows: list[Cells] = []
    for code, checks in checks_by_code.items():
        for index, check in enumerate(checks):
            label = code if index == 0 else ""
            failure = "" if check["passed"] else "FAIL"
            rows.append((label, *summary.check_row(check, show), failure))
    text = f"The verdict follows the method of {chosen_code}. The others are here to be compared."
    table = TableBlock(
        heading=("Code", "Check", "Demand", "Limit", "Utilisation", ""),
        rows=rows,
        number_columns=(2, 3, 4),
    )
    return Chapter("Three codes", [Paragraph(text), table])


def _collapse_chapter(collapse: CollapseData, design_pressure: float, show: Units) -> Chapter:
    from lyodesign.outputs.report.vessel_charts import collapse_chart  # Matplotlib is slow to load

    text = (
        "Each critical mode is taken in turn as the imperfection, as deep as the drawing permits. "
        "With large displacements and plasticity, the vessel collapses first at "
        f"{show(collapse['pressure_Pa'], 'Pa')}, when it is "
        f"{show(collapse['imperfection_m'], 'm')} out of true in {collapse['lobes']} lobes."
    )
    chart = Picture(_COLLAPSE_CAPTION, collapse_chart(collapse, design_pressure, show))
    return Chapter("Collapse", [Paragraph(text), Pictures([chart])])
