"""Primary and secondary drying, against another model, closed forms and one measured curve."""

import numpy as np
import pytest
from pytest import approx
from support import kelvin, reduced
from support.process_cases import CASES, ids_starting

from lyodesign.core.constants import HOUR


@pytest.mark.parametrize("case_id", ids_starting("lp-mannitol") + ids_starting("lp-tray"))
def test_lyopronto_case(case_id):
    history = reduced.lyopronto_run(CASES[case_id]["inputs"])
    expected = CASES[case_id]["expected"]
    assert history.duration() / HOUR == approx(expected["drying_time_h"], rel=0.01)
    assert history.peak("warmest_ice") == approx(kelvin(expected["max_product_C"]), abs=0.3)
    assert HOUR * history.peak("vapour") == approx(expected["peak_flux_kg_per_m2_h"], rel=0.02)


def test_automatic_recipe_equals_lyoprontos_optimum():
    vial = CASES["lp-mannitol-150mTorr-20C"]["inputs"]
    history = reduced.lyopronto_fastest(vial, limits=CASES["lp-optimise-shelf"]["inputs"])
    expected = CASES["lp-optimise-shelf"]["expected"]
    assert history.duration() / HOUR == approx(expected["drying_time_h"], rel=0.01)
    assert history.peak("warmest_ice") == approx(kelvin(expected["max_product_C"]), abs=0.01)
    assert history.samples[-1].shelf == approx(kelvin(expected["final_shelf_C"]), abs=0.5)


@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_uniformly_retreating_front(dimensions):
    """A cylinder takes half the slab's time, and a sphere a third."""
    coffee = CASES["front-temperature-coffee"]
    slab = CASES["urif-closed-form"]
    history = reduced.coffee_front_run(dimensions, coffee["inputs"], slab["inputs"])
    assert history.duration() / HOUR == approx(slab["expected"]["time_h"] / dimensions, rel=0.005)
    once_settled = history.column("front")[5:]
    assert once_settled == approx(kelvin(coffee["expected"]["front_C"]), abs=0.3)


def test_measured_desorption_curve():
    case = CASES["secondary-drying-set1"]
    times, water = reduced.desorption_run(case["inputs"], hours=4)
    ours = np.interp(HOUR * np.array(case["expected"]["time_h"]), times, water)
    assert ours == approx(case["expected"]["mean_water_kg_per_kg"], abs=0.03)
