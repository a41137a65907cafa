"""The nonlinear model against closed forms and against CalculiX."""

import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import calculix, cli, shells

from lyodesign.analysis.collapse import path_following
from lyodesign.analysis.collapse.imperfections import collapse_case, worst_depth
from lyodesign.analysis.collapse.plasticity import Plastic, VonMises
from lyodesign.catalogue.materials import steel
from lyodesign.model.dish import Dish
from lyodesign.model.heads import Head
from lyodesign.model.rings import Rings
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

SMALL = Vessel.welded(Shell(0.3, 0.9, 0.003, steel("304")), Head(Dish(0.15, 0.3, 0.05), 0.003))


def small_design(tmp_path, heads=""):
    path = tmp_path / "small.toml"
    path.write_text(
        'format = 1\n[vessel]\ninner_diameter = "300 mm"\nlength = "900 mm"\nwall = "3 mm"\n'
        f'out_of_roundness = "1 %"\n[vessel.heads]\nwall = "3 mm"\n{heads}'
    )
    return path


def collapse_of(vessel, amplitude):
    model = shells.vessel_model(vessel)
    mode = shells.lowest(model, range(2, 7))
    return mode, collapse_case(model, "shell", mode, amplitude, vessel)


def test_an_imperfection_grows_as_southwell_says_and_lowers_the_collapse():
    (mode, slight), (_, usual), (_, gross) = (collapse_of(SMALL, e) for e in (1e-4, 7.5e-4, 2e-3))
    assert mode.pressure > slight.pressure > usual.pressure > gross.pressure
    share = usual.pressures[1] / mode.pressure
    assert usual.deflections[1] == approx(7.5e-4 * share / (1 - share), rel=0.04)


def test_an_elastic_and_nearly_perfect_shell_collapses_at_its_linear_pressure():
    never_yields = replace(steel("304"), yield_strength=5e9, tensile_strength=6e9)
    mode, case = collapse_of(replace(SMALL, material=never_yields), 2e-6)
    assert case.pressure == approx(mode.pressure, rel=0.025)


def test_a_looser_tolerance_never_gives_a_stronger_vessel():
    """Lobes as deep as the wall corrugate a bay, which then climbs past its plateau."""
    head = Head(Dish(0.72, 1.44, 0.144), 0.005)
    vessel = Vessel.welded(Shell(1.44, 1.9, 0.005, steel("304")), head, Rings(2, 0.06, 0.01))
    model = shells.vessel_model(vessel)
    mode = shells.lowest(model, [10])
    tight, loose = (
        worst_depth(model, "shell", mode, depths, vessel) for depths in ([0.003], [0.0072, 0.005])
    )
    assert (tight.ending, tight.corrugated) == ("limit point", False)
    assert loose.ending == "plateau"
    assert loose.pressure < 0.92 * tight.pressure


@pytest.mark.slow
@calculix.needs_calculix
def test_both_decks_run_as_they_are_and_agree(tmp_path):
    data = json.loads(
        cli("fea", small_design(tmp_path), "--collapse", "--json", "-o", "out").stdout
    )["fea"]
    assert calculix.solve(tmp_path / "out/fea/collapse.inp") == approx(
        data["collapse"]["pressure_Pa"], rel=0.05
    )
    n = data["unstiffened"]["lobes"]
    without_load_stiffness = data["unstiffened"]["buckling_pressure_Pa"] * n**2 / (n**2 - 1)
    assert calculix.solve(tmp_path / "out/fea/buckling.inp") == approx(
        without_load_stiffness, rel=0.03
    )


@calculix.needs_calculix
def test_the_deck_with_doors_agrees(tmp_path):
    data = json.loads(
        cli("fea", small_design(tmp_path, 'joint = "door"'), "--json", "-o", "out").stdout
    )["fea"]
    n = data["unstiffened"]["lobes"]
    without_load_stiffness = data["unstiffened"]["buckling_pressure_Pa"] * n**2 / (n**2 - 1)
    assert calculix.solve(tmp_path / "out/fea/buckling.inp") == approx(
        without_load_stiffness, rel=0.05
    )


def test_a_solve_that_does_not_converge_is_no_collapse_pressure(tmp_path, monkeypatch):
    step = path_following._step
    monkeypatch.setattr(
        path_following,
        "_step",
        lambda s, points, arc: step(s, points, arc) if len(points) < 2 else None,
    )
    ran = cli("fea", small_design(tmp_path), "--collapse", "-o", "out")
    assert (ran.exit_code, "not the collapse pressure" in ran.stderr) == (3, True)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("stress", [120e6, 205e6, 300e6])
def test_uniaxial_tension_follows_the_materials_curve(stress):
    material = steel("304")
    elastic, plastic = stress / material.modulus, material.plastic_strain(stress)
    across = -material.poisson * elastic - plastic / 2
    strain = np.array([[elastic + plastic, across, across, 0, 0, 0]])
    ours, _, _ = VonMises(material).respond(strain, Plastic(np.zeros((1, 6)), np.zeros(1)))
    assert ours[0] == approx([stress, 0, 0, 0, 0, 0], abs=0.01 * stress)


@given(st.integers(0, 10**6))
def test_the_tangent_is_the_derivative_of_the_stress(seed):
    strain, nudge = np.random.default_rng(seed).normal(size=(2, 1, 6)) * [[[1e-3]], [[1e-10]]]
    law, fresh = VonMises(steel("304")), Plastic(np.zeros((1, 6)), np.zeros(1))
    (before, tangent, _), (after, _, _) = (
        law.respond(strain, fresh),
        law.respond(strain + nudge, fresh),
    )
    assert after[0] - before[0] == approx(tangent[0] @ nudge[0], abs=0.02)
