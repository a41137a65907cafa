"""The nonlinear model against closed forms and against CalculiX."""

import json
from dataclasses import replace

import pytest
from pytest import approx
from support import calculix, cli, shells

from lyodesign.analysis.collapse import path_following
from lyodesign.analysis.collapse.imperfections import (
    BucklingPart,
    CriticalMode,
    collapse_case,
    worst_depth,
)
from lyodesign.analysis.collapse.path_following import Ending
from lyodesign.catalogue.materials import steel
from lyodesign.model.dish import Dish
from lyodesign.model.heads import Head
from lyodesign.model.rings import Rings
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

SMALL = Vessel.welded(
    Shell(inner_diameter=0.3, length=0.9, wall=0.003, material=steel("304")),
    Head(Dish(radius=0.15, crown_radius=0.3, knuckle_radius=0.05), wall=0.003),
)
SMALL_DESIGN = """
format = 1

[vessel]
inner_diameter = "300 mm"
length = "900 mm"
wall = "3 mm"
out_of_roundness = "1 %"

[vessel.heads]
wall = "3 mm"
"""


@pytest.fixture
def small_design(tmp_path):
    path = tmp_path / "small.toml"
    path.write_text(SMALL_DESIGN)
    return path


def collapse_cases(vessel, amplitudes):
    """The vessel's collapse with its lowest mode as the imperfection, at each amplitude [m]."""
    model = shells.vessel_model(vessel)
    critical = CriticalMode(BucklingPart.SHELL, shells.lowest(model, range(2, 7)))
    return [collapse_case(model, vessel.shell, critical, amplitude) for amplitude in amplitudes]


def without_load_stiffness(linear):
    """A result's buckling pressure [Pa], as it would be if the load kept its direction."""
    n = linear["lobes"]
    return linear["buckling_pressure_Pa"] * n**2 / (n**2 - 1)


def test_an_imperfection_grows_as_southwell_says_and_lowers_the_collapse():
    slight, usual, gross = collapse_cases(SMALL, amplitudes=[1e-4, 7.5e-4, 2e-3])
    buckling_pressure = usual.mode.pressure
    assert buckling_pressure > slight.pressure > usual.pressure > gross.pressure
    fraction = usual.pressures[1] / buckling_pressure  # after the first step
    assert usual.deflections[1] == approx(7.5e-4 * fraction / (1 - fraction), rel=0.04)


@pytest.mark.slow
def test_an_elastic_and_nearly_perfect_shell_collapses_at_its_linear_pressure():
    never_yields = replace(steel("304"), yield_strength=5e9, tensile_strength=6e9)
    elastic = SMALL.with_shell(replace(SMALL.shell, material=never_yields))
    (case,) = collapse_cases(elastic, amplitudes=[2e-6])
    assert case.pressure == approx(case.mode.pressure, rel=0.025)


@pytest.mark.slow
def test_a_looser_tolerance_never_gives_a_stronger_vessel():
    """Lobes as deep as the wall corrugate a bay, which then climbs past its plateau."""
    vessel = Vessel.welded(
        Shell(inner_diameter=1.44, length=1.9, wall=0.005, material=steel("304")),
        Head(Dish(radius=0.72, crown_radius=1.44, knuckle_radius=0.144), wall=0.005),
        Rings(count=2, height=0.06, thickness=0.01),
    )
    model = shells.vessel_model(vessel)
    critical = CriticalMode(BucklingPart.SHELL, shells.lowest(model, [10]))
    tight = worst_depth(model, vessel.shell, critical, depths=[0.003])
    loose = worst_depth(model, vessel.shell, critical, depths=[0.0072, 0.005])
    assert tight.ending is Ending.LIMIT_POINT
    assert not tight.corrugated
    assert loose.ending is Ending.PLATEAU
    assert loose.pressure < 0.92 * tight.pressure


@pytest.mark.slow
@calculix.needs_calculix
def test_both_decks_run_as_they_are_and_agree(small_design, tmp_path):
    ran = cli("fea", small_design, "--collapse", "--json", "-o", "out")
    fea = json.loads(ran.stdout)["fea"]
    their_collapse = calculix.solve(tmp_path / "out/fea/collapse.inp")
    assert their_collapse == approx(fea["collapse"]["pressure_Pa"], rel=0.05)
    their_buckling = calculix.solve(tmp_path / "out/fea/buckling.inp")
    assert their_buckling == approx(without_load_stiffness(fea["unstiffened"]), rel=0.03)


@calculix.needs_calculix
def test_the_deck_with_doors_agrees(small_design, tmp_path):
    ran = cli("fea", small_design, "--json", "-o", "out", settings={"vessel.heads.joint": "door"})
    fea = json.loads(ran.stdout)["fea"]
    their_buckling = calculix.solve(tmp_path / "out/fea/buckling.inp")
    assert their_buckling == approx(without_load_stiffness(fea["unstiffened"]), rel=0.05)


def test_a_solve_that_does_not_converge_is_no_collapse_pressure(
    small_design, tmp_path, monkeypatch
):
    real_step = path_following._step

    def only_the_first_step_converges(sector, points, arc):
        return real_step(sector, points, arc) if len(points) < 2 else None

    monkeypatch.setattr(path_following, "_step", only_the_first_step_converges)
    ran = cli("fea", small_design, "--collapse", "-o", "out")
    assert ran.exit_code == 3
    assert "not the collapse pressure" in ran.stderr
    assert not (tmp_path / "out").exists()
