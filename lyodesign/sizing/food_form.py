"""A note on a food that is laid far heavier than it is usually dried."""

from __future__ import annotations

from lyodesign.design.product import find_food
from lyodesign.design.schema.design import Design
from lyodesign.thermal.batch.load import Load

_FAR_HEAVIER = 1.5  # a factor on the usual loading


def form_notes(design: Design, load: Load) -> list[str]:
    food = find_food(load.product.name, design.product)
    form = food.usual_form
    if not form or load.product.structure != food.structure:
        return []
    if load.loading <= _FAR_HEAVIER * form.loading:
        return []
    return [
        f"The {food.name} is packed at {load.loading:.3g} kg/m², which only chopped or pressed "
        f"leaves reach. Loose leaves lie at about {form.loading:g} kg/m² (unverified), so these "
        f"trays would hold only {form.loading * load.area:.3g} kg of them. For loose leaves, write "
        "format = 2, and leave out the batch's shape, thickness and loading."
    ]
