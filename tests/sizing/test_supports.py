"""The pressure test, rings at saddles, a vessel's own contents, anchors, and the load cases."""

from dataclasses import replace
from math import pi, radians

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import ANY_REACH, DATA, failures, sized

import lyodesign
from lyodesign import pipeline
from lyodesign.analysis.rules import zick
from lyodesign.analysis.rules.anchors import anchorage
from lyodesign.analysis.rules.tipping import anchor_pull
from lyodesign.analysis.rules.weights import reactions
from lyodesign.core.errors import DesignError
from lyodesign.costing.fasteners import vessel_fasteners
from lyodesign.geometry.midsurface.plate import PlateKind
from lyodesign.model.load_cases import Case, LoadCase
from lyodesign.model.pressure_test import pressure_test
from lyodesign.model.roles import Role
from lyodesign.sizing.pressure_law import directive_category

SMALL = {"vessel.inner_diameter": "800 mm", "vessel.length": "2000 mm"}
ON_RINGS = SMALL | {
    "vessel.wall": "3 mm",
    "vessel.rings.count": 4,
    "vessel.saddles.distance": "400 mm",
    "vessel.lugs.count": 0,
}
WITH_DOORS_AND_A_LOAD = SMALL | {
    "vessel.length": "4000 mm",
    "vessel.heads.joint": "door",
    "vessel.internal_pressure": "0 kPa",
    "vessel.temperature": "20 °C",
    "vessel.contents": "8 t",
}


def design(name, settings=None):
    return lyodesign.load(DATA / "strength" / f"{name}.toml", settings)


def results(name, settings=None):
    return pipeline.plan(design(name, settings))[pipeline.RESULTS].data


def by_id(sizing):
    return {check.id: check for check in sizing.checks}


def failed_ids(sizing):
    return {check.id for check in sizing.checks if not check.passed}


def working(sizing, check_id):
    """The values on the sheet that makes this check, by their symbols."""
    (sheet,) = (each for each in sizing.sheets if check_id in [check.id for check in each.checks])
    return {line.symbol: line.value for line in sheet.lines}


# The pressure test


@pytest.mark.parametrize(
    ("code", "temperature", "factor"),
    [
        ("ASME VIII-1", "20 °C", 1.3),
        ("ASME VIII-1", "150 °C", 1.3 * 205 / 154),  # 304 yields at 205 MPa cold, and 154 hot
        ("EN 13445", "20 °C", 1.43),
        ("EN 13445", "150 °C", 1.25 * 205 / 154),
        ("ASME VIII-2", "20 °C", 1.43),
    ],
)
def test_the_test_pressure_follows_the_code(code, temperature, factor):
    changes = SMALL | {"vessel.code": code, "vessel.temperature": temperature}
    found = results("no-pressure-test", changes)["vessel"]["test_pressure_gauge_Pa"]
    assert factor * 300e3 - 1 <= found < factor * 300e3 + 1e3


def test_strengths_given_for_the_hot_wall_do_not_lower_the_test():
    hot = SMALL | {"vessel.temperature": "150 °C"}
    stated = results("no-pressure-test", hot | {"vessel.steel.yield_strength": "140 MPa"})
    assert stated["vessel"]["test_pressure_gauge_Pa"] == approx(1.3 * 205 / 154 * 300e3, abs=1e3)
    assert any("check that figure" in note for note in stated["notes"])


def test_half_a_bar_needs_no_test():
    data = results("no-pressure-test", SMALL | {"vessel.internal_pressure": "50 kPa"})
    assert "test_pressure_gauge_Pa" not in data["vessel"]
    assert not any("2014/68" in note for note in data["notes"])


def test_saddles_that_were_sized_for_the_empty_vessel_fail_when_it_is_full():
    earlier = {
        "vessel.wall": "8 mm",
        "vessel.plate_tolerance": "0.3 mm",
        "vessel.rings.count": 3,
        "vessel.saddles.distance": "1200 mm",
        "vessel.saddles.angle": "120 deg",
        "vessel.saddles.width": "290 mm",
        "vessel.saddles.thickness": "8 mm",
        "vessel.saddles.height": "1500 mm",
    }
    checks = by_id(sized(design("no-pressure-test", earlier)))
    assert checks["saddles.horn_stress:vacuum"].demand == approx(50e6, rel=0.15)
    assert checks["saddles.horn_stress:pressure_test"].demand == approx(400e6, rel=0.1)
    assert not checks["saddles.horn_stress:pressure_test"].passed


def test_insulated_saddles_spare_a_steamed_shell_and_are_asked_for():
    insulated = sized(design("no-pressure-test"))
    bare = sized(design("no-pressure-test", {"vessel.saddles.insulated": False}))
    assert insulated.vessel.saddles.is_insulated
    assert insulated.vessel.shell.wall < bare.vessel.shell.wall
    assert any("Insulate both faces" in note for note in insulated.notes)
    assert not any("Insulate both faces" in note for note in bare.notes)


def test_sizing_finds_supports_for_the_test_and_keeps_the_wall():
    """The metal is kept from growing, since the heat at the saddles would ask for more wall."""
    assert failures(sized(design("no-pressure-test"))) == set()
    sizing = sized(design("no-pressure-test", {"vessel.steel.expansion": "0 1/K"}))
    assert failures(sizing) == set()
    assert sizing.vessel.shell.wall == 0.008
    assert sizing.vessel.saddles.distance == 0.6  # half a radius, where the heads stiffen the shell
    assert any("2014/68/EU" in note and "category III" in note for note in sizing.notes)
    assert any("ASME VIII" in note and "15 psig" in note for note in sizing.notes)

    test = pressure_test(sizing.vessel, sizing.conditions)
    values = working(sizing, "saddles.axial_tension:pressure_test")
    assert values["Pi"] == approx(test.pressure + 9810 * 2.4)
    assert values["Q"] > 9.81 * (29_800 + sizing.vessel.mass) / 2
    assert values["σt"] > values["Pi"] * 1.2 / (2 * 0.0077)


@pytest.mark.parametrize(
    ("heads", "check_id"),
    [
        ({"wall": "3 mm"}, "heads.pressure_test"),
        ({"wall": "12 mm", "shape": "flat"}, "heads.flat_pressure_test"),
        ({"wall": "12 mm", "shape": "flat", "joint": "door"}, "heads.flat_door_pressure_test"),
    ],
)
def test_thin_ends_fail_in_the_test(heads, check_id):
    changes = SMALL | {"vessel.internal_pressure": "1500 kPa", "vessel.wall": "3 mm"}
    sizing = sized(design("no-pressure-test", changes | {"vessel.heads": heads}))
    assert {check_id, "shell.pressure_test"} <= failed_ids(sizing)


@pytest.mark.parametrize(
    ("bar", "litres", "category"),
    [(2, 25, None), (2, 26, "I"), (2, 101, "II"), (2, 501, "III"), (4, 9e3, "III"), (5, 601, "IV")],
)
def test_the_directives_categories(bar, litres, category):
    assert directive_category(bar * 1e5, litres / 1e3) == category


def test_the_test_is_on_the_drawing():
    job = pipeline.plan(
        design("no-pressure-test", ON_RINGS | {"vessel.wall": "4 mm"}),
        pipeline.SOLIDS,
        *pipeline.SHEETS,
    )
    files = job[pipeline.DRAWINGS].contents
    assert b"503 kPa gauge at the top; water" in files["drawings/design-data-and-welds.dxf"]
    assert b"on its own saddles" in files["drawings/design-data-and-welds.dxf"]
    assert b"A ring runs unbroken" in files["drawings/saddles.dxf"]


# Rings at the saddles


@pytest.mark.parametrize("angle", [100, 120, 150])
def test_zicks_ring_agrees_with_an_arch_solved_by_least_work(angle):
    """Half a unit ring, cut at the top and built in at the horn, under a shear flow sin φ / π."""
    horn = pi - radians(angle) / 2
    phi = (np.arange(4000) + 0.5) * horn / 4000

    def of_flow(at):
        return (1 - np.cos(at) - at * np.sin(at) / 2) / pi

    def of_redundants(at):
        return np.stack([np.ones_like(at), 1 - np.cos(at)], axis=-1)

    redundants, *_ = np.linalg.lstsq(of_redundants(phi), -of_flow(phi), rcond=None)

    def moment(at):
        return float(of_flow(at) + of_redundants(np.array(at)) @ redundants)

    step = 1e-5
    shear = (moment(horn + step) - moment(horn - step)) / (2 * step)
    _, thrust_at_top = redundants
    thrust = horn * np.sin(horn) / (2 * pi) + thrust_at_top * np.cos(horn)
    assert zick.horn_coefficient(angle) == approx(abs(moment(horn)), rel=1e-4)
    assert zick.ring_forces(angle).shear == approx(abs(shear), rel=1e-4)
    assert zick.ring_forces(angle).thrust == approx(thrust, rel=1e-4)


def test_a_ring_in_a_saddles_plane_passes_and_is_checked():
    sizing = sized(design("ring-at-saddle"))
    assert failures(sizing) == set()
    assert "rings.at_saddles:vacuum" in by_id(sizing)
    assert "saddles.horn_stress:vacuum" not in by_id(sizing)


def test_a_light_ring_fails_under_heavy_contents():
    light = {"vessel.rings.height": "120 mm", "vessel.rings.thickness": "10 mm"}
    sizing = sized(design("ring-at-saddle", light | {"vessel.contents": "50 t"}))
    assert "rings.at_saddles:vacuum" in failed_ids(sizing)


@settings(max_examples=6)
@given(offset=st.integers(2, 170), side=st.sampled_from([-1, 1]))
def test_a_ring_off_the_saddles_plane_gets_no_credit(offset, side):
    changes = {"vessel.saddles.distance": f"{1500 + side * offset} mm", "vessel.lugs.count": 0}
    sizing = sized(design("ring-at-saddle", changes))
    assert "saddles.horn_stress:vacuum" in by_id(sizing)
    assert "only if one stands in the middle" in by_id(sizing)["vessel.attachments_clear"].basis
    assert "vessel.attachments_clear" in failed_ids(sizing)


@pytest.mark.parametrize("shape", ["flat", "tee"])
def test_the_ring_runs_through_its_saddle_without_a_clash(shape):
    changes = ON_RINGS | {"vessel.rings.shape": shape, "vessel.internal_pressure": "0 kPa"}
    job = pipeline.plan(design("no-pressure-test", changes), pipeline.SOLIDS)
    assert all(check.passed for check in job[pipeline.INTERFERENCE].checks)
    parts = {part.role: part for part in job[pipeline.SOLIDS].parts}
    ring, web = (
        parts[role].solid.moved(parts[role].places[0])
        for role in (Role.STIFFENING_RING, Role.SADDLE_WEB)
    )
    assert ring.distance(web) == approx(0, abs=1e-4)
    assert len(parts[Role.WEAR_PLATE].places) == 4


def test_sizing_puts_saddles_under_rings_and_the_resolved_design_repeats_that():
    job = pipeline.plan(design("no-pressure-test", WITH_DOORS_AND_A_LOAD))
    first = job[pipeline.SIZING].vessel
    again = sized(job[pipeline.RESOLVED]).vessel
    assert first.rings_at_saddles
    assert again.rings == first.rings
    assert again.saddles == first.saddles


@pytest.mark.slow
def test_rings_at_its_saddles_lighten_the_largest_dryer():
    """With a bare shell at its saddles it weighed 13.2 t, when it was 7.55 m long."""
    batch = {"product": "strawberry", "mass": "3000 kg"}
    sizing = sized(lyodesign.load({"format": 1, "batch": batch, "limits": ANY_REACH}))
    assert failures(sizing) == set()
    assert sizing.vessel.rings_at_saddles
    assert sizing.vessel.mass / sizing.vessel.shell.length < 11_000 / 7.55


@pytest.mark.slow
def test_zicks_ring_stress_bounds_that_of_the_3d_model():
    on_rings = {"vessel.rings.count": 3, "vessel.saddles.distance": "1500 mm"}
    on_rings["vessel.steel.expansion"] = "0 1/K"  # so that the test's water sizes the rings
    job = pipeline.plan(design("no-pressure-test", on_rings), pipeline.FEA, pipeline.FULL)
    junctions = job[pipeline.FULL].cases[Case.PRESSURE_TEST].junctions
    (rings,) = (each for each in junctions if each.place.kind is PlateKind.RING)
    by_rule = by_id(job[pipeline.SIZING])["rings.at_saddles:pressure_test"].demand
    assert by_rule / 2 < rings.membrane_and_bending < by_rule


# Contents, anchors and slots


def test_a_vessels_own_contents_reach_its_saddles():
    fixed = ON_RINGS | {"vessel.rings.height": "50 mm", "vessel.rings.thickness": "8 mm"}
    fixed |= {"vessel.saddles": {"distance": "400 mm", "angle": "120 deg", "thickness": "8 mm"}}
    empty, laden = (
        working(
            sized(design("no-pressure-test", fixed | {"vessel.contents": mass})),
            "saddles.shear:vacuum",
        )
        for mass in ("0 kg", "600 kg")
    )
    assert laden["Q"] - empty["Q"] == approx(300 * 9.81)


def test_a_heavy_door_loads_its_own_saddle_as_the_solids_do():
    job = pipeline.plan(design("tips-over"), pipeline.SOLIDS)
    masses = []
    centres = []
    for part in job[pipeline.SOLIDS].parts:
        for place in part.places:
            masses.append(part.solid.Volume() * part.stock.density)
            centres.append(part.solid.moved(place).Center().x / 1e3)
    sizing = job[pipeline.SIZING]
    supports = sizing.vessel.saddle_positions
    forces = reactions(sizing.vessel, sizing.conditions, supports, LoadCase(Case.VACUUM))
    assert np.average(supports, weights=forces) == approx(
        np.average(centres, weights=masses), abs=0.01
    )


def test_a_vessel_that_tips_has_its_anchors_checked_and_billed():
    sizing = sized(design("tips-over"))
    assert failures(sizing) == set()
    assert {"saddles.anchor_tension", "saddles.base_uplift"} <= set(by_id(sizing))
    pull = results("tips-over")["vessel"]["saddles"]["anchor_pull_N"]
    assert f"{pull / 1e3:g} kN in the floor" in sizing.notes[0]
    assert vessel_fasteners(sizing.vessel)[0].specification.startswith("M20, class 5.8")


def test_the_anchor_checks_by_hand():
    """An M12 of class 5.8 holds 30.3 kN by EN 1993-1-8. The plate is 70 × 10 mm, 28 mm long."""
    vessel = sized(design("tips-over")).vessel
    saddles = replace(vessel.saddles, anchor=0.012, thickness=0.005)
    bolt, plate = anchorage(vessel, saddles, pull=25e3).checks
    assert bolt.limit == approx(30.3e3, rel=0.01)
    assert plate.demand == approx(25e3 * 0.028 / (0.07 * 0.01**2 / 6))
    assert not bolt.passed
    assert not plate.passed


@pytest.mark.slow
def test_a_large_door_gets_base_plates_that_hold_it_down():
    changes = {"vessel.inner_diameter": "2000 mm", "vessel.length": "1200 mm"}
    sizing = sized(design("tips-over", changes))
    assert anchor_pull(sizing.vessel, sizing.conditions) > 1e3
    assert not any(check_id.startswith("saddles.") for check_id in failed_ids(sizing))


def test_an_anchor_bolt_of_no_stock_size_is_refused():
    with pytest.raises(DesignError, match=r"vessel\.saddles\.anchor_bolt"):
        sized(design("tips-over", {"vessel.saddles.anchor_bolt": "27 mm"}))


def test_the_sliding_saddle_is_wide_enough_for_its_slots():
    long_and_cold = {
        "vessel.inner_diameter": "500 mm",
        "vessel.length": "20 m",
        "vessel.coldest": "-196 °C",
        "vessel.internal_pressure": "0 kPa",
        "vessel.temperature": "20 °C",
        "vessel.lugs.count": 0,
        "vessel.wall": "10 mm",
    }
    chamber = sized(design("no-pressure-test", long_and_cold)).model.chamber
    assert chamber.saddle_travel == approx(16e-6 * 216 * 12)
    assert chamber.vessel.saddles.slot_travel(chamber.saddle_travel) > 2 * chamber.saddle_travel
    narrow = sized(design("no-pressure-test", long_and_cold | {"vessel.saddles.width": "80 mm"}))
    assert "saddles.slot_travel" in failed_ids(narrow)


# The load cases


def test_a_case_leaves_not_checked_only_when_it_is_solved():
    laden = SMALL | {"vessel.contents": "100 kg"}
    standing = results("no-pressure-test", laden)
    expected = ["vacuum", "inside_pressure", "pressure_test", "contents", "lifting"]
    expected += ["hot_wall", "hot_under_pressure"]
    assert [case["id"] for case in standing["load_cases"]] == expected
    assert all(case["solved_by"] == ["rules"] for case in standing["load_cases"])
    assert not any(word in " ".join(standing["not_checked"]) for word in ("Lifting", "test"))

    no_lugs = results("no-pressure-test", laden | {"vessel.lugs.count": 0})
    assert "Lifting: all of it, as it has no lugs" in no_lugs["not_checked"]

    bare = results("no-pressure-test", laden | {"vessel.saddles.count": 0})
    assert "Pressure test: the weight of its water, as it has no saddles" in bare["not_checked"]
    unsolved = [case["id"] for case in bare["load_cases"] if not case["solved_by"]]
    assert unsolved == ["contents", "lifting"]
