"""A product is a food from the library, with the user's changes."""

import pytest
from pytest import approx
from support.design_files import value_of

from lyodesign.catalogue.foods import library
from lyodesign.design.product import product_from
from lyodesign.design.schema.process import ProductTable


@pytest.mark.parametrize("name", library())
def test_library_compositions_sum_to_one(name):
    assert sum(vars(product_from(name, ProductTable()).composition).values()) == approx(1)


def test_changing_the_water_scales_the_solids():
    wet = product_from("Strawberries", ProductTable(water="90 %")).composition
    dry = product_from("Strawberries", ProductTable(water="80 %")).composition
    assert dry.water == approx(0.8, rel=1e-3)
    assert dry.protein == approx(2 * wet.protein, rel=1e-3)
    assert dry.fibre == approx(2 * wet.fibre, rel=1e-3)


def test_a_food_is_known_in_the_singular():
    assert value_of("batch.product", "green pea") == "green pea"
