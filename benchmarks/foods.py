"""The drying model beside published figures for foods. validation.py publishes these rows.

No source gives every input. Each row says which of ours are assumed, and which were tuned on it.
"""

from dataclasses import dataclass

from validation_row import table_line

import lyodesign
from lyodesign import pipeline
from lyodesign.core.constants import HOUR
from lyodesign.thermal.batch.heating import tray_for
from lyodesign.thermal.batch.history import DRYING, Phase

HANDBOOK = "barnardhealth.us/food-processing"
LARGE_MISS = 0.25  # the relative error above which a row's is in bold


@dataclass(frozen=True)
class FoodRow:
    """A comparison, in which `published` is one value, or the two ends of a range."""

    case: str
    source: str
    assumed: str
    published: float | tuple[float, float]
    ours: float
    unit: str = "h"

    def line(self):
        is_range = isinstance(self.published, tuple)
        ends = self.published if is_range else (self.published,)
        nearest = min(max(self.ours, ends[0]), ends[-1])
        miss = self.ours / nearest - 1
        error = "within" if is_range and not miss else f"{100 * miss:+z.0f} %"
        if abs(miss) > LARGE_MISS:
            error = f"**{error}**"
        published = " to ".join(f"{end:g}" for end in ends)
        figures = (f"{published} {self.unit}", f"{self.ours:.3g} {self.unit}", error)
        return table_line(self.case, self.source, self.assumed, *figures)


def dried(food, *, shelf_celsius=None, pressure="30 Pa", product=None, trays=None, **batch):
    """An ample plant that has dried `food` between two shelves.

    With no `shelf_celsius`, it follows the automatic recipe.
    """
    recipe = {"pressure": pressure}
    if shelf_celsius is not None:
        recipe["drying"] = [{"shelf": f"{shelf_celsius} °C"}]
    design = {
        "format": 1,
        "batch": {"product": food, "mass": "20 kg", "prefrozen": True, **batch},
        "product": product or {},
        "trays": trays or {},
        "shelves": {"top_plate": True},
        "recipe": recipe,
        "refrigeration": {"capacity": "20 kW"},
    }
    return pipeline.plan(lyodesign.load(design))[pipeline.SIZING].plant


def drying_hours(plant):
    return plant.batch.history.duration(*DRYING) / HOUR


def primary_drying_hours(plant):
    return plant.batch.history.duration(Phase.PRIMARY_DRYING) / HOUR


def slices(food, *, published):
    plant = dried(food, shelf_celsius=40, thickness="10 mm", final_moisture="4 %")
    return FoodRow(
        case=f"Slices of {food}, 40 °C, 30 Pa",
        source="doi:10.7455/ijfs/12.1.2023.a7",
        assumed="10 mm; tuned: diffusivity, permeability of tissue",
        published=published,
        ours=drying_hours(plant),
    )


def whole_strawberries(*, shelf_celsius, published):
    plant = dried("strawberry", shelf_celsius=shelf_celsius, shape="sphere", thickness="30 mm")
    return FoodRow(
        case=f"Whole strawberries, {shelf_celsius} °C",
        source="Ingeniería e Investigación, article 14829",
        assumed="30 mm, 30 Pa",
        published=published,
        ours=drying_hours(plant),
    )


def thick_layer():
    plant = dried(
        "strawberry", shelf_celsius=50, shape="bed", thickness="15 mm", loading="35 kg/m2"
    )
    return FoodRow(
        case="Strawberry pieces, thick layer, 50 °C, 30 Pa",
        source="J. Food Eng. 32 (1997) 133",
        assumed="15 mm, at 35 kg/m²",
        published=(60, 65),
        ours=drying_hours(plant),
    )


def whole_blueberries():
    return FoodRow(
        case="Whole blueberries, primary drying",
        source="doi:10.3390/foods9020211",
        assumed="14 mm, automatic recipe; tuned: skin",
        published=17,
        ours=primary_drying_hours(dried("blueberry", shape="sphere", thickness="14 mm")),
    )


def water_left_in_beef():
    plant = dried("beef", shelf_celsius=50, thickness="12.5 mm")
    as_ice_ends = plant.batch.history.during(Phase.PRIMARY_DRYING)[-1]
    return FoodRow(
        case="Beef, water as the ice ends",
        source="DTIC AD0769592",
        assumed="12.5 mm, 50 °C",
        published=0.04,
        ours=as_ice_ends.water / plant.load.solids,
        unit="kg/kg",
    )


def slab_of_extract():
    plant = dried("slab", product={"water": "80 %"}, pressure="20 Pa", thickness="12.5 mm")
    return FoodRow(
        case="A 12.5 mm slab, 80 % water",
        source=HANDBOOK,
        assumed="An extract, automatic recipe, 20 Pa",
        published=(14, 18),
        ours=drying_hours(plant),
    )


def mashed_apple():
    def permeability(structure):
        plant = dried("apple", shelf_celsius=20, product={"structure": structure})
        return tray_for(plant.job.design, plant.load, temperature=243.0).permeability

    return FoodRow(
        case="Apple, permeability mashed over sliced",
        source="doi:10.1081/DRT-100102905",
        assumed="Tuned: set to it",
        published=4,
        ours=permeability("puree") / permeability("cut"),
        unit="",
    )


def deeper_granules():
    def hours(loading):
        granules = {"shape": "bed", "thickness": "2 mm", "loading": loading}
        return primary_drying_hours(dried("coffee", trays={"heating": "radiant"}, **granules))

    return FoodRow(
        case="Granules, time for twice the depth",
        source=HANDBOOK,
        assumed="2 mm, radiant, 10 and 20 kg/m²",
        published=4,
        ours=hours("20 kg/m2") / hours("10 kg/m2"),
        unit="times",
    )


def rows():
    return [
        slices("apple", published=12),
        slices("banana", published=6.8),
        slices("strawberry", published=8.7),
        whole_strawberries(shelf_celsius=30, published=48),
        whole_strawberries(shelf_celsius=70, published=36),
        thick_layer(),
        whole_blueberries(),
        water_left_in_beef(),
        slab_of_extract(),
        mashed_apple(),
        deeper_granules(),
    ]


if __name__ == "__main__":
    for row in rows():
        print(row.line())
