"""The screening for fatigue, against its curves' published points and closed forms."""

from dataclasses import replace

import pytest
from pytest import approx
from support import DATA, sized
from support.check_ids import check_with_id, failed_ids
from support.hand_calculations import value_of

import lyodesign
from lyodesign.analysis.rules import fatigue
from lyodesign.analysis.rules.fatigue_curve import fatigue_strength, temperature_factor
from lyodesign.catalogue.materials import steel
from lyodesign.model.rings import Rings
from lyodesign.sizing.verdict import list_gaps

PORT = [{"name": "port", "flange": "ISO-K 250"}]


def vessel_with(changes):
    usual = {"plate_tolerance": "0 mm", "nozzles": PORT, "rings.count": 0}
    usual |= {"internal_pressure": "300 kPa", "fitting_rating": "300 kPa"}
    keys = {f"vessel.{key}": value for key, value in (usual | changes).items()}
    return sized(lyodesign.load(DATA / "strength" / "corrosion-crash.toml", keys))


@pytest.mark.parametrize(("weld_class", "constant"), [(63, 5.0e11), (80, 1.02e12), (90, 1.46e12)])
def test_the_curves_have_the_constants_of_their_classes(weld_class, constant):
    """The IIW's curves, which EN 13445-3 takes over, are N = constant / Δσ³ in MPa."""
    assert fatigue_strength(1e6 * weld_class, constant / 200**3) == approx(200e6, rel=0.002)


@pytest.mark.parametrize("grade", ["304", "A516-70"])
def test_heat_weakens_a_weld_from_100_celsius_with_no_step(grade):
    def factor(celsius):
        return temperature_factor(steel(grade), hottest=celsius + 273.15, coldest=celsius + 273.15)

    assert factor(20) == 1
    assert factor(101) == approx(1, abs=0.002)
    assert factor(300) < 0.92


def test_a_cycle_runs_from_vacuum_to_the_pressure_inside():
    sizing = vessel_with({"wall": "8 mm"})
    (sheet,) = fatigue.seams(sizing.vessel, sizing.conditions)
    if_round = check_with_id(sizing.checks, "shell.fatigue").demand - value_of(sheet, "σo")
    assert if_round == approx(3.3 * 401_325 * 0.608 / 0.008)


def test_a_rigid_ring_bends_the_wall_as_timoshenko_has_it_and_heat_adds_to_that():
    sizing = vessel_with({"wall": "8 mm"})
    shell = sizing.vessel.shell
    hoop = 401_325 * 0.608 / 0.008

    def stress(ring, conditions):
        (sheet,) = fatigue.at_rings(shell, ring, conditions)
        return sheet.checks[0].demand

    rigid = Rings(1, height=1000.0, thickness=1.0)  # half the hoop stress, and 1.82 × 0.85 of it
    assert stress(rigid, sizing.conditions) == approx(2.04 * hoop, rel=0.01)
    steamed = replace(sizing.conditions, hottest=sizing.conditions.ambient + 100)
    held_cold = 1.82 * shell.material.modulus * shell.material.expansion * 100
    assert stress(rigid, steamed) == approx(2.04 * hoop + held_cold, rel=0.01)


def test_sizing_meets_many_cycles_which_the_usual_vessel_fails():
    usual = vessel_with({}).vessel
    sizes = {"wall": f"{usual.shell.wall} m", "heads.wall": f"{usual.front.head.wall} m"}
    overworked = vessel_with({"cycles": 1_000_000, **sizes})
    assert failed_ids(overworked.checks) >= {"shell.fatigue", "heads.fatigue"}
    assert "fatigue analysis" in check_with_id(overworked.checks, "shell.fatigue").basis
    assert failed_ids(vessel_with({"cycles": 1_000_000}).checks) == set()


def test_aluminium_is_outside_the_method_and_the_result_says_so():
    sizing = vessel_with({"material": "5083"})
    assert not any("fatigue" in check.id for check in sizing.checks)
    gaps = list_gaps(sizing, upstream=False, fea=True, full=True, collapse=True, solids=True)
    assert any("needs a fatigue analysis" in text for text in gaps.texts)


def test_a_dryer_is_screened_for_twenty_years_of_its_own_batches():
    sizing = sized(lyodesign.load(DATA / "strength" / "steamed-dryer.toml"))
    batches = 20 * 365 * 24 * 3600 / sizing.plant.batch.duration
    assert batches <= sizing.conditions.cycles < 1.02 * batches + 1000  # with its spare 2 %


@pytest.mark.slow
def test_sizing_finds_a_door_flange_for_many_cycles():
    sizing = vessel_with({"cycles": 100_000, "heads.joint": "door", "rings.count": "auto"})
    assert check_with_id(sizing.checks, "door_flanges.fatigue").passed
