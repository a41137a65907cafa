"""The cost of a kilogram, by hand."""

import pytest
from pytest import approx
from support import brief

import lyodesign


def test_output_and_cost_by_hand():
    money = {"capital": 100_000, "turnaround": "2 h", "handling": "3 h", "days": 250}
    data = lyodesign.size(brief(mass="50 kg", economics=money)).to_dict()
    dried = 50 - data["cycle"]["water_removed_kg"]
    assert 50 * 0.0905 < dried <= 50 * 0.0905 / 0.98  # strawberries' solids, and 2 % of water
    hours_a_batch = data["cycle"]["duration_s"] / 3600 + 2
    dried_a_day = dried * 24 / hours_a_batch
    yearly_cost = 100_000 * (0.14903 + 0.03)  # the annuity for ten years at 8 %, and maintenance
    electricity = 0.2 * data["energy"]["batch_J"] / 3.6e6  # at 0.2 a kilowatt hour
    labour = 35 * (2 + 1.5)  # at 35 an hour, for the turnaround and the handling of 50 kg
    cost = yearly_cost / (250 * dried_a_day) + (electricity + labour) / dried
    assert data["economics"]["dry_kg_per_day"] == approx(dried_a_day, rel=0.002)
    assert data["economics"]["cost_per_kg"] == approx(cost, rel=0.002)


def test_the_capital_is_near_the_bills_total(reference):
    result, _folder = reference
    data = result.to_dict()
    assert data["economics"]["capital"] == approx(1.5 * data["bom"]["cost"], rel=0.1)


@pytest.mark.slow
def test_the_cheapest_product_makes_the_years_output_on_one_machine_for_less():
    design = brief(
        mass="10 kg",
        recipe={"pressure": "50 Pa"},
        economics={"yearly_output": "300 kg"},
        optimise={"objective": "cost per kg"},
    )
    data = lyodesign.optimise(design).to_dict()
    study = data["optimise"]
    money = data["economics"]
    assert data["passed"]
    assert money["cost_per_kg"] == study["winner"]["cost_per_kg"] < study["start"]["cost_per_kg"]
    assert money["machines"] == 1
    assert study["winner"]["pressure_Pa"] == 50
    assert 300 <= money["dry_kg_per_year"] < 330
