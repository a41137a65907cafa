"""Keys that contradict each other, or that need one another, are refused by name."""

import pytest
from support import brief
from support.design_files import (
    CHAMBER,
    refusal,
)

RP = {"r0": "1e5 Pa m2 s/kg", "a1": "1e7 Pa m s/kg"}
KV = {"kc": "10 W/(m2 K)"}
RATINGS = [["-50 °C", "12 kW", "11 kW"], ["-40 °C", "20 kW", "14 kW"]]
POLYNOMIALS = {"standard": "EN 12900", "cooling": [1] * 10, "power": [1] * 10}


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"product": {"rp": RP, "resistance_bend": "0 1/m"}}, "product.resistance_bend"),
        ({"trays": {"kv": KV, "contact": "20 W/(m2 K)"}}, "trays.contact"),
        ({"trays": {"kv": KV, "heating": "radiant"}}, "trays.kv"),
        ({"recipe": {"drying": [{"shelf": "0 °C"}, {"shelf": "20 °C"}]}}, "recipe.drying[1].hold"),
        (
            {"shelf_loop": {"fluid": "silicone oil", "concentration": "40 %"}},
            "shelf_loop.concentration",
        ),
        (
            {"refrigeration": {"compressor": POLYNOMIALS, "capacity": "9 kW"}},
            "refrigeration.capacity",
        ),
    ],
)
def test_a_key_that_contradicts_another_is_named(tables, key):
    assert refusal(brief(**tables)).startswith(f"{key}: ")


@pytest.mark.parametrize(
    "compressor", [{}, POLYNOMIALS | {"table": RATINGS}, POLYNOMIALS | {"power": [1] * 9}]
)
def test_a_compressor_needs_exactly_one_whole_form_of_figures(compressor):
    assert "is not whole" in refusal(brief(refrigeration={"compressor": compressor}))


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({}, "batch: is missing; describe a [vessel] alone"),
        ({"vessel": CHAMBER["vessel"], "shelves": {}}, "batch: is missing; [shelves] needs"),
        ({"vessel": {"inner_diameter": "1 m"}}, "vessel.length: is missing"),
    ],
)
def test_a_file_with_no_batch_must_describe_a_whole_vessel(tables, message):
    assert refusal({"format": 1, **tables}).startswith(message)
