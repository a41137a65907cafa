"""The report's chapter on the 3D shell model."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from lyodesign.outputs.formatting import Units
from lyodesign.outputs.report.document import (
    Block,
    Chapter,
    Paragraph,
    Picture,
    Pictures,
    TableBlock,
)
from lyodesign.outputs.schema.fea import FullModelData, SolvedCaseData

_ABOUT_THE_STRESSES = (
    "Stresses are von Mises', each as a mean over one wall thickness around its point, so that no "
    "singular corner decides. The walls have lost any corrosion allowance, and the heads are at "
    "their least thickness. The governing stress of each case is the one nearest to its limit, "
    "with the other plates thinned further by their tolerance."
)
_ABOUT_THE_REACTIONS = (
    "The weight is summed from the parts' dimensions, without the mesh, and estimates the nozzles "
    "and the supports. The reactions are those of the saddles, or of the slings in a lift. A "
    "sideways force would show that the pressure does not act on a closed surface."
)
_WEIGHTLESS = "This vessel has no saddles, so it is modelled without weight, and floats freely."


def full_model_chapter(full: FullModelData, images: Mapping[str, bytes], show: Units) -> Chapter:
    """The mesh, each load case's stresses and reactions, and the worst stress at each junction."""
    cases = full["cases"]
    most_utilised = max(cases, key=lambda case: case["governing"]["utilisation"])
    mesh = f"{full['elements']:,} cubic shell elements, with {full['nodes']:,} nodes"
    error = (
        f"The error of the governing stress is estimated at {100 * full['mesh_error']:.1f} %, "
        "from the steps in stress between elements. vessel.mesh_refinement makes the mesh finer."
    )
    captions = {
        "full-mesh": f"The mesh of the mid-surfaces: {mesh}",
        "full-mode": f"Buckles at {show(full['buckling_pressure_Pa'], 'Pa')}",
        "full-stress": "Stress under vacuum",
        "full-governing": f"Stress in the case nearest to its limit: {most_utilised['name']}",
    }
    pictures = [Picture(text, images[f"{name}.png"]) for name, text in captions.items()]
    blocks: list[Block] = [
        Paragraph(f"The model has {mesh}. {error} {_ABOUT_THE_STRESSES}"),
        Pictures(pictures[:2]),
        Pictures(pictures[2:]),
        _stress_table(cases, show),
        _junction_table(cases, show),
    ]
    if any(case["weight_N"] for case in cases):
        blocks += [_reaction_table(cases, show), Paragraph(_ABOUT_THE_REACTIONS)]
    else:
        blocks.append(Paragraph(_WEIGHTLESS))
    return Chapter("3D model", blocks)


def _stress_table(cases: Sequence[SolvedCaseData], show: Units) -> TableBlock:
    rows = []
    for case in cases:
        governing = case["governing"]
        row = (
            case["name"],
            f"{governing['category']}, at {governing['place']}",
            show(governing["stress_Pa"], "stress"),
            show(governing["limit_Pa"], "stress"),
            f"{100 * governing['utilisation']:.0f} %",
        )
        rows.append(row)
    return TableBlock(
        title="The governing stress in each load case",
        heading=("Case", "Kind and place", "Stress", "Limit", "Utilisation"),
        rows=rows,
        number_columns=(2, 3, 4),
    )


def _junction_table(cases: Sequence[SolvedCaseData], show: Units) -> TableBlock:
    """Each junction in the case that stresses it most. Every case lists them in the same order."""
    worst = []
    for in_each_case in zip(*(case["junctions"] for case in cases), strict=True):
        stresses = [junction["membrane_and_bending_Pa"] for junction in in_each_case]
        index = stresses.index(max(stresses))
        worst.append((in_each_case[index], cases[index]["name"]))
    rows = []
    for junction, case_name in sorted(worst, key=lambda pair: -pair[0]["membrane_and_bending_Pa"]):
        membrane = show(junction["membrane_Pa"], "stress")
        with_bending = show(junction["membrane_and_bending_Pa"], "stress")
        rows.append((junction["name"], case_name, membrane, with_bending))
    return TableBlock(
        title="The highest stress at each junction, before the plates' tolerance",
        heading=("At", "Case", "Membrane", "Membrane and bending"),
        rows=rows,
        number_columns=(2, 3),
    )


def _reaction_table(cases: Sequence[SolvedCaseData], show: Units) -> TableBlock:
    rows = []
    for case in cases:
        row = (
            case["name"],
            show(case["weight_N"], "N"),
            show(case["reaction_N"], "N"),
            f"{100 * (case['reaction_N'] / case['weight_N'] - 1):+.1f} %",
            show(case["front_reaction_N"], "N"),
            show(case["rear_reaction_N"], "N"),
            show(round(case["sideways_reaction_N"]), "N"),
        )
        rows.append(row)
    return TableBlock(
        title="Reactions against loads",
        heading=("Case", "Weight", "Reactions", "Difference", "Front", "Rear", "Sideways"),
        rows=rows,
        number_columns=(1, 2, 3, 4, 5, 6),
    )
