"""The harmonic model against closed forms, a published benchmark and an independent model."""

import json
from dataclasses import replace
from math import log2, pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import linalg, sparse
from support import EXAMPLES, buckling_cases, buckling_settings, check_named, cli, shells

import lyodesign
from lyodesign.analysis.classical import von_mises_pressure
from lyodesign.analysis.harmonic.banded import Band
from lyodesign.analysis.harmonic.eigenvalue import lowest_buckling
from lyodesign.analysis.harmonic.element import ZZ, W
from lyodesign.analysis.harmonic.section_mesh import mesh_section
from lyodesign.analysis.harmonic.vessel_fea import analyse
from lyodesign.analysis.rules import ring_section
from lyodesign.analysis.rules.door_joint import flange_twist
from lyodesign.analysis.rules.ring_section import Rectangle
from lyodesign.catalogue.materials import steel
from lyodesign.design.schema.vessel import CODES, VesselTable
from lyodesign.geometry.section import vessel_section
from lyodesign.model.conditions import conditions_for
from lyodesign.model.dish import Dish
from lyodesign.model.doors import Flange
from lyodesign.model.heads import Head
from lyodesign.model.rings import Rings
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

VESSEL_FILE = EXAMPLES / "vessel.toml"
VACUUM = conditions_for(VesselTable())
DISH = Dish(0.72, 1.44, 0.144)
RINGED = Vessel.welded(
    Shell(1.44, 3.8, 0.005, steel("304")), Head(DISH, 0.005), Rings(5, 0.06, 0.01)
)
WITH_DOORS = Vessel.welded(Shell(1.44, 3.8, 0.01, steel("304")), Head(DISH, 0.01, 0.04)).with_doors(
    Flange(0.05, 0.02)
)


def expected_pressure(name):
    return 1e6 * shells.values(name, "expected")["pressure"]


@pytest.mark.parametrize("row", buckling_cases().values(), ids=buckling_cases())
def test_buckling_case_through_the_command_line(row):
    data = json.loads(cli("fea", VESSEL_FILE, "--json", settings=buckling_settings(row)).stdout)
    assert ("stiffened" in data["fea"]) == (row["rings"] != "0")
    model = data["fea"].get("stiffened") or data["fea"]["unstiffened"]
    assert model["buckling_pressure_Pa"] == approx(
        1e6 * float(row["buckling_pressure_MPa"]), rel=0.003
    )
    assert model["lobes"] == int(row["lobes"])


@pytest.mark.parametrize(("rings", "code"), [(0, 1), (5, 0)])
def test_five_millimetres_needs_its_rings(rings, code):
    ran = cli("fea", VESSEL_FILE, "--json", settings={"vessel.rings.count": rings})
    verdicts = {check["name"]: check["passed"] for check in json.loads(ran.stdout)["checks"]}
    assert (ran.exit_code, verdicts["shell buckling, FEA"]) == (code, code == 0)


def test_long_tube():
    mode = shells.long_tube_mode()
    assert (mode.pressure, mode.lobes) == (approx(expected_pressure("long-tube"), rel=0.001), 2)


def test_ring_needs_the_follower_pressure():
    """Without the load stiffness this comes out a third too high."""
    assert shells.ring_mode().pressure == approx(
        expected_pressure("ring-follower-pressure"), rel=0.01
    )


@pytest.mark.parametrize("lobes", [0, 1, 2, 12, 28])
def test_zoelly_sphere_buckles_alike_in_every_harmonic(lobes):
    assert shells.zoelly_mode([lobes]).pressure == approx(expected_pressure("zoelly"), rel=0.01)


def test_nafems_le7():
    expected = shells.values("nafems-le7", "expected")["outer_axial_stress"]
    assert expected < shells.le7_stress() < 1.02 * expected
    assert shells.le7_stress(4) == approx(expected, rel=0.005)


def test_mesh_converges_at_second_order_or_better():
    coarse, medium, fine = (
        shells.lowest(shells.vessel_model(RINGED, refinement), [10]).pressure
        for refinement in (1, 2, 4)
    )
    assert log2(abs(coarse - medium) / abs(medium - fine)) > 1.8
    assert coarse == approx(fine, rel=0.002)


@settings(max_examples=8)
@given(
    st.floats(0.001, 0.012),
    st.sampled_from([0.3, 0.8, 0.99, 1, 1.01, 1.06, 2]),
    st.sampled_from([0, 0.0003, 0.04]),
    st.sampled_from([DISH, Dish(0.72, 0.72, 0.72)]),
    st.sampled_from([None, Rings(2, 0.12, 0.003), Rings(1, 0.08, 0.006, 0.05, 0.008)]),
)
def test_halving_the_elements_changes_no_pressure_by_one_percent(wall, step, skirt, dish, rings):
    vessel = Vessel.welded(
        Shell(1.44, 2.0, wall, steel("304")), Head(dish, step * wall, skirt), rings
    )
    usual, fine = (analyse(vessel, vessel_section(vessel), VACUUM, factor) for factor in (1, 2))
    assert usual.mode.pressure == approx(fine.mode.pressure, rel=0.01)
    assert usual.head_mode.pressure == approx(fine.head_mode.pressure, rel=0.01)


def test_a_thinner_head_does_not_double_the_shells_elements():
    level, stepped = (
        len(mesh_section(vessel_section(RINGED.with_heads(Head(DISH, wall)))).quads)
        for wall in (0.005, 0.004)
    )
    assert level < stepped < 1.3 * level


def test_stress_at_a_rings_foot_is_not_thinned_by_the_ring():
    """A long shell with one ring: Timoshenko and Woinowsky-Krieger, Plates and Shells.

    The closed form builds the wall in rigidly, where the real foot turns a little.
    """
    R, t, nu, height, width = 0.7206, 0.0012, 0.29, 0.06, 0.01
    vessel = replace(RINGED, wall=t, length=1.0, rings=Rings(1, height, width))
    beta = (3 * (1 - nu**2)) ** 0.25 / (R * t) ** 0.5
    ring = width * (t + R * np.log(1 + height / R))
    held_back = (1 - nu / 2) * (ring - width * t) / (ring + 2 * t / beta)
    axial = R / t * (0.5 + (3 / (1 - nu**2)) ** 0.5 * held_back)
    usual, fine = (
        -model.unit_stress[ZZ, abs(model.mesh.z - 0.5) < 0.1].min()
        for model in (shells.vessel_model(vessel, refinement) for refinement in (1, 4))
    )
    assert 0.88 * axial < fine < axial
    assert usual == approx(fine, rel=0.02)


def test_answer_does_not_depend_on_the_load():
    """This one buckles at a thirtieth of an atmosphere."""
    thin = {"vessel.wall": "1.2 mm", "vessel.rings.count": 0}
    found = [
        lyodesign.fea(
            lyodesign.load(VESSEL_FILE, thin | {"vessel.design_pressure": pressure})
        ).to_dict()["fea"]["unstiffened"]["buckling_pressure_Pa"]
        for pressure in ("1 kPa", "1 atm", "20 bar")
    ]
    assert found == approx([found[0]] * 3, rel=1e-9)
    assert found[0] == approx(
        von_mises_pressure(R=0.7206, t=0.0012, L=3.99, E=193e9, nu=0.29)[0], rel=0.1
    )


def test_thin_head_governs_though_its_mode_is_not_the_lowest():
    result = lyodesign.fea(lyodesign.load(VESSEL_FILE, {"vessel.heads.wall": "3.5 mm"}))
    model = result.to_dict()["fea"]["stiffened"]
    assert model["head_buckling_pressure_Pa"] > model["buckling_pressure_Pa"]
    assert check_named(result, "shell buckling, FEA").passed
    assert not check_named(result, "head buckling, FEA").passed


def test_lowest_mode_is_found_in_the_heads_beyond_the_shell_minimum():
    stout = {"vessel.wall": "12 mm", "vessel.heads.wall": "2 mm", "vessel.rings.count": 0}
    model = lyodesign.fea(lyodesign.load(VESSEL_FILE, stout)).to_dict()["fea"]["unstiffened"]
    zoelly = 1.21 * 193e9 * (2 / 1441) ** 2
    assert 0.9 * zoelly < model["buckling_pressure_Pa"] < zoelly


def test_doors_leave_the_flanges_to_hold_the_shell_round():
    """The shell ovalises whole, at p = 3 E I / (R³ L) with I of the wall and both flanges.

    How much wall works with a flange lies between none and a full one-sided strip.
    """

    def ovalising(strip):
        bars = (Rectangle(0.73, 0.05, 0.02), Rectangle(0.72, 0.01, 0.02 + strip))
        flanges = 2 * ring_section.inertia(*bars) / ring_section.centroid(*bars) ** 3
        wall = 3.72 * 0.01**3 / (12 * (1 - 0.29**2)) / 0.725**3
        return 3 * 193e9 * (flanges + wall) / 3.72

    mode = shells.lowest(shells.vessel_model(WITH_DOORS), range(6))
    assert mode.lobes == 2
    assert ovalising(0) < mode.pressure < ovalising(0.78 * (0.725 * 0.01) ** 0.5)
    welded = Vessel.welded(WITH_DOORS.shell, Head(DISH, 0.01))
    assert mode.pressure < 0.7 * shells.lowest(shells.vessel_model(welded), range(6)).pressure


@pytest.mark.parametrize(
    ("wall", "flange"), [(0.005, Flange(0.06, 0.02)), (0.01, Flange(0.08, 0.04))]
)
def test_flange_twist_agrees_with_ring_theory(wall, flange):
    vessel = Vessel.welded(replace(WITH_DOORS.shell, wall=wall), Head(DISH, wall, 0.05)).with_doors(
        flange
    )
    model = shells.vessel_model(vessel)
    back = np.flatnonzero(abs(model.mesh.z - 0.05 - flange.thickness) < 1e-9)
    slope = np.polyfit(model.mesh.r[back], model.unit_displacement[back, W], 1)[0]
    assert abs(slope) == approx(flange_twist(vessel, flange, wall, 1.0).rotation, rel=0.15)


def test_shell_carries_the_doors_whole_thrust():
    model = shells.vessel_model(WITH_DOORS)
    middle = (abs(model.mesh.r - 0.725) < 1e-9) & (abs(model.mesh.z - 1.9) < 0.2)
    thrust = -model.unit_stress[ZZ, middle].mean() * 2 * pi * 0.725 * 0.01
    assert thrust == approx(pi * 0.73**2, rel=0.002)


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.floats(-4, 4))
def test_banded_eigenvalue_equals_the_dense_one_from_any_guess(seed, exponent):
    random = np.random.default_rng(seed)
    stiffness, softening = (np.triu(np.tril(random.normal(size=(60, 60)), 3), -3) for _ in range(2))
    stiffness, softening = stiffness @ stiffness.T + np.eye(60), softening + softening.T
    exact = 1 / linalg.eigh(softening, stiffness, eigvals_only=True)[-1]
    band = Band(sparse.csr_array(stiffness))
    packed = [band.pack(sparse.csr_array(matrix)) for matrix in (stiffness, softening)]
    second_mode = band.to_band_order(linalg.eigh(softening, stiffness)[1][:, -2])
    for start in (None, second_mode):
        assert lowest_buckling(*packed, exact * 10**exponent, start).load == approx(exact, rel=3e-4)


@settings(max_examples=25)
@given(
    st.floats(0.3, 4.0),
    st.floats(0.5, 5.0),
    st.sampled_from(["door", "welded"]),
    st.sampled_from(CODES),
    st.sampled_from(["flat", "tee"]),
)
def test_a_vessel_sized_by_the_rules_passes_the_fea(bore, slenderness, joint, code, shape):
    table = {"inner_diameter": f"{bore:.2f} m", "length": f"{bore * slenderness:.2f} m"}
    result = lyodesign.fea(
        {
            "format": 1,
            "vessel": table | {"heads": {"joint": joint}, "code": code, "rings": {"shape": shape}},
        }
    )
    assert [check for check in result.checks if not check.passed] == []
