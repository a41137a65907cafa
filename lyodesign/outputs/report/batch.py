"""The report's chapter on the batch."""

from __future__ import annotations

from collections.abc import Mapping

from lyodesign.outputs.formatting import Cells, Units
from lyodesign.outputs.report.document import Chapter, Paragraph, Picture, Pictures, TableBlock
from lyodesign.thermal.batch.history import History, Phase
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.plant.plant import Plant

_STATED_RECIPE = "The recipe is the stated one."
_AUTOMATIC_RECIPE = (
    "The recipe is automatic: at each moment the shelves are as hot as the product and the plant "
    "allow. batch.csv holds it in full."
)
_NOT_DRY = "It does not dry, so the times below are only those until it was stopped."
_BATCH_CAPTION = (
    "The product's line is its warmest point while it freezes, then the sublimation front, "
    "then its mean"
)
_DESIGN_SPACE_CAPTION = (
    "The design space: primary drying at steady shelves and pressure. The white part is within "
    "the limits of the product and of the machine"
)


def batch_chapter(plant: Plant, images: Mapping[str, bytes], show: Units) -> Chapter:
    """The simulated batch, with its charts from `images`, beside the hand methods' figures."""
    blocks = (
        Paragraph(_introduction(plant, show)),
        Pictures([Picture(_BATCH_CAPTION, images["batch.svg"])]),
        Pictures([Picture(_DESIGN_SPACE_CAPTION, images["design-space.svg"])]),
        _phases_table(plant.batch.history, show),
        _hand_methods_table(plant, show),
    )
    return Chapter("The batch", blocks)


def _introduction(plant: Plant, show: Units) -> str:
    design = plant.job.design
    load = plant.load
    form = _describe_form(load, show)
    if design.trays.on_trolleys:
        form += " frozen outside, on trolleys between radiant plates"
    elif design.trays.radiant:
        form += " on radiant trays"
    pressure = show(plant.points.pressure, "Pa")
    sentences = [
        f"{show(load.mass, 'kg')} of {load.product.name}, as {form}, dried at {pressure}.",
        _STATED_RECIPE if design.recipe.drying else _AUTOMATIC_RECIPE,
    ]
    if not plant.batch.is_dry:
        sentences.append(_NOT_DRY)
    return " ".join(sentences)


def _describe_form(load: Load, show: Units) -> str:
    thickness = show(load.thickness, "m")
    if load.shape == "slab":
        return f"a layer {thickness} deep"
    if load.shape == "bed":
        return f"{thickness} pieces in a bed {show(load.depth, 'm')} deep"
    return f"{load.shape}s {thickness} across"


def _phases_table(history: History, show: Units) -> TableBlock:
    rows: list[Cells] = []
    for phase in Phase:
        duration = history.duration(phase)
        if duration:
            cooling = show(history.peak("cooling", phase), "W")
            heating = show(history.peak("heating", phase), "W")
            rows.append((phase.capitalize(), show(duration, "s"), cooling, heating))
    return TableBlock(
        title="Phases",
        heading=("", "Time", "Peak cooling", "Peak heating"),
        rows=rows,
        number_columns=(1, 2, 3),
    )


def _hand_methods_table(plant: Plant, show: Units) -> TableBlock:
    hand = plant.hand
    rows = [
        ("Freezing, Plank (latent heat alone)", show(hand.plank_time, "s", like=hand.pham_time)),
        ("Freezing, Pham", show(hand.pham_time, "s")),
        ("Freezing, in three periods", show(hand.three_period_time, "s", like=hand.pham_time)),
        ("Mean load to freeze in that time, steel included", show(plant.hand_freezing_duty, "W")),
        ("Sublimation energy", show(hand.sublimation_heat, "J")),
        ("Primary drying", show(hand.drying_time, "s")),
        ("Mean load to trap the vapour in that time", show(hand.drying_duty, "W")),
    ]
    return TableBlock(
        title="By hand methods, with cold shelves from the start and no limit from the plant",
        rows=rows,
        number_columns=(1,),
    )
