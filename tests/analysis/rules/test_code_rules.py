"""The rules against worked examples, and the load cases against other solutions."""

from dataclasses import replace
from math import pi

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import EXAMPLES, check_named, elastic, failures, kelvin, shells, sized
from support.shells import CASES, values

import lyodesign
from lyodesign.analysis.classical import von_mises_pressure
from lyodesign.analysis.rules import (
    asme_div1,
    asme_div2,
    en13445,
    ring_section,
    saddles,
    service_loads,
    vessel_rules,
)
from lyodesign.analysis.rules.nozzles import opening
from lyodesign.analysis.rules.ring_section import Rectangle
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.materials import steel
from lyodesign.core.calculation import checks_of
from lyodesign.design.schema.vessel import CODES, VesselTable
from lyodesign.model.closures import ClampedFlange
from lyodesign.model.conditions import conditions_for
from lyodesign.model.dish import Dish
from lyodesign.model.heads import Head
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.rings import Rings
from lyodesign.model.saddles import Saddles
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

VESSEL_FILE = EXAMPLES / "vessel.toml"
ATMOSPHERE = 101325
SHEET_STEEL = elastic(193e9, 0.3)


def line(sheet, symbol):
    return next(line.value for line in sheet.lines if line.symbol == symbol)


def with_settings(settings):
    return sized(lyodesign.load(VESSEL_FILE, settings))


def project_vessel(wall, rings=None):
    """With all but flat ends, as the comparison's lengths count no head."""
    return Vessel.welded(
        Shell(1.44, 3.8, wall, SHEET_STEEL), Head(Dish(0.72, 1e4, 1e-6), wall), rings
    )


def like_the_sheet(vessel, code):
    """The separate calculation stays on VIII-1's elastic line, which our curve leaves sooner."""
    straight = replace(SHEET_STEEL, chart=((1e-3, 193e6 / 2), (1e-2, 193e7 / 2)))
    return (
        vessel.with_shell(replace(vessel.shell, material=straight))
        if code == "ASME VIII-1"
        else vessel
    )


@pytest.mark.parametrize(
    ("name", "tolerance"), [("ug28-printout-thin", 0.02), ("ug28-printout-thick", 0.08)]
)
def test_ug28_printout(name, tolerance):
    ours, expected = shells.ug28_printout(name), values(name, "expected")
    assert ours["A"] == approx(expected["A"], rel=tolerance)
    assert ours["Pa"] == approx(expected["Pa"], rel=0.02)


def test_div2_printout():
    expected = values("div2-fhe-printout", "expected")
    assert shells.div2_printout() == approx(
        {key: expected[key] for key in ("Mx", "Ch", "Fhe")}, rel=0.003
    )


def test_en13445_head_sheet():
    assert shells.en13445_head_sheet() == approx(values("en13445-head-sheet", "expected"), rel=0.01)


@pytest.mark.parametrize("name", ["zick-k-120", "zick-k-150"])
def test_zick_coefficients(name):
    ours, expected = shells.zick_coefficients(name), values(name, "expected")
    assert ours == approx({key: expected[key] for key in ours}, abs=0.002)


def test_daps4_bay_by_the_en_formula_and_by_the_fea():
    i, expected = values("daps4-case2"), values("daps4-case2", "expected")
    t, w, pitch = i["wall"], i["ring_contact_width"], i["ring_pitch"]
    R = (i["outside_diameter"] - t) / 2
    Am = i["ring_area"] * (R / i["ring_centroid_radius"]) ** 2
    bay = en13445.bay(R=R, t=t, L=pitch - w, w=w, Am=Am, nu=i["nu"])
    mean_hoop = (expected["midbay_hoop_outer"] + expected["midbay_hoop_inner"]) / 2
    assert -i["external_pressure"] * R / t * (1 - bay.gamma * bay.G) == approx(mean_hoop, rel=0.002)
    # DAPS4 is a thin-shell program, and this wall is 2.5 % of the radius.
    ours = shells.daps4_stresses(i)
    assert ours == approx({key: expected[key] for key in ours}, rel=0.03)


@pytest.mark.parametrize("name", [name for name in CASES if name.endswith("-elastic")])
def test_von_mises_formula(name):
    i, expected = values(name), values(name, "expected")
    found = von_mises_pressure(
        R=720 + i["t"] / 2, t=i["t"], L=i.get("ring_pitch", 3800), E=i["E"], nu=0.3
    )
    assert found == (approx(expected["sanders"], rel=0.005), expected["lobes"])


@pytest.mark.parametrize(
    ("code", "allowables"),  # MPa for walls of 5, 7 and 10 mm, from a separate calculation
    list(
        zip(
            CODES,
            [(0.045, 0.104, 0.253), (0.051, 0.119, 0.288), (0.044, 0.103, 0.269)],
            strict=True,
        )
    ),
)
def test_bare_shells_under_each_code(code, allowables):
    ours = [
        vessel_rules.RULES[code]
        .shell(like_the_sheet(project_vessel(t), code), ATMOSPHERE)[0]
        .checks[0]
        .limit
        for t in (0.005, 0.007, 0.01)
    ]
    if code == "ASME VIII-1":
        # Those took Windenburg and Trilling's strain, which is up to 11 % above the code's table.
        assert all(1e6 * p / 1.11 < own < 1e6 * p for own, p in zip(ours, allowables, strict=True))
    else:
        assert ours == approx([1e6 * p for p in allowables], rel=0.025)


def test_ringed_shell_under_each_code():
    """6 mm with five 60 x 10 rings, against the same separate calculation."""
    vessel = project_vessel(0.006, Rings(5, 0.06, 0.01))
    assert line(asme_div2.shell(vessel, ATMOSPHERE)[0], "Pa") == approx(0.384e6, rel=0.02)
    assert line(en13445.shell(vessel, ATMOSPHERE)[0], "Pa") == approx(0.459e6, rel=0.02)
    (ug29,) = asme_div1.rings(vessel, ATMOSPHERE)
    assert (line(ug29, "Is"), line(ug29, "I")) == approx((1.40e-7, 5.13e-7), rel=0.02)
    assert line(en13445.rings(vessel, ATMOSPHERE)[0], "pg") == approx(3.57e6, rel=0.01)
    assert line(en13445.rings(vessel, 0.363e6)[0], "σs") == approx(205e6 / 1.25, rel=0.02)


def test_heads_under_each_code():
    vessel = project_vessel(0.005).with_heads(Head(Dish(0.72, 1.44, 0.144), 0.005))
    ours = [
        vessel_rules.part_sheets("heads", like_the_sheet(vessel, code), code, ATMOSPHERE)[0]
        .checks[0]
        .limit
        for code in CODES
    ]
    assert ours == approx([0.144e6, 0.168e6, 0.290e6], rel=0.01)
    assert (
        0.85
        < asme_div1.heads(vessel, vessel.head.dish, ATMOSPHERE)[0].checks[0].limit / 0.144e6
        < 1
    )


@pytest.mark.parametrize("name", [name for name in CASES if name.startswith("dtmb")])
def test_dtmb_tests_lie_between_simple_and_clamped_ends(name):
    expected = values(name, "expected")
    (simple, _), (clamped, _) = (
        shells.dtmb_pressure(CASES[name]["inputs"], clamped=c) for c in (False, True)
    )
    # docs/validation.md explains the four that lie just above the clamped prediction.
    above = 1.02 if name[-2:] in ("26", "27", "28", "29") else 1
    assert simple < expected["test_pressure"] < above * clamped
    assert simple == approx(expected["kendrick_simply_supported"], rel=0.12)


def test_bryants_formula_for_a_dtmb_cylinder():
    i = values("dtmb1324-t2-17")
    R, t, Ls = (i["inside_diameter"] + i["wall"]) / 2, i["wall"], i["ring_pitch"]
    strip = Rectangle(R - t / 2, t, en13445.strip_width(R=R, t=t, Ls=Ls, n=3))
    Ie = ring_section.inertia(strip, Rectangle(R + t / 2, i["ring_depth"], i["ring_width"]))
    assert en13445.overall_pressure(R=R, t=t, L=i["length"], Ls=Ls, Ie=Ie, E=i["E"], n=3) == approx(
        458, rel=0.005
    )


def test_zick_reduces_to_a_beam_and_balances_at_a_fifth_of_the_length():
    """A slender tube on two supports: equal moments at 0.207 L, each of 0.0214 W L."""
    tube = Vessel.welded(Shell(0.1, 50, 0.005, SHEET_STEEL), Head(Dish(0.05, 0.1, 0.01), 0.005))
    tube = replace(tube, saddles=Saddles(0.2071 * 50, 120, 0.1, 0.01, 0.3))
    sheet = saddles.zick(tube, conditions_for(VesselTable()))
    moment = 0.02145 * (tube.mass + tube.attachment_mass) * 9.81 * 50
    assert (line(sheet, "M1"), line(sheet, "M2")) == approx((-moment, moment), rel=0.005)


def test_opening_by_hand():
    """DN 250 in a bare 8 mm shell, where UG-28 needs 7.07 mm by Windenburg and Trilling.

    The code's factor A is up to 11 % lower, and the wall goes as its 0.4th power.
    """
    vessel = project_vessel(0.008).with_heads(Head(Dish(0.72, 1.44, 0.1775), 0.008))
    thin, heavy = (
        Nozzle("port", ClampedFlange(VACUUM_FLANGES["ISO-K 250"]), t, 1.9, 0, 0.1)
        for t in (0.003, 0.02)
    )
    sheet, _ = opening(vessel, heavy, ATMOSPHERE)
    needed = line(sheet, "tr")
    assert 7.07e-3 < needed < 7.07e-3 * 1.11**0.4
    assert (line(sheet, "A"), line(sheet, "A1")) == approx(
        (0.5 * 0.261 * needed, 0.261 * (0.008 - needed)), rel=0.005
    )
    assert sheet.checks[0].passed
    assert not opening(vessel, thin, ATMOSPHERE)[0].checks[0].passed


def test_shelf_sag_is_that_of_a_beam_and_a_little_more():
    sizing = sized(lyodesign.load(EXAMPLES / "reference.toml"))
    load = (300 / 17.28 + 2 * 15.8 + 5.9 + 5.8 + 3.6) * 9.81  # product, skins, ribs, glycol, trays
    beam = 5 * load * 1.2**4 / (384 * 193e9 / (1 - 0.29**2) * (0.01**3 - 0.006**3) / 12)
    assert 1.0 < check_named(sizing, "shelf sag").demand / beam < 1.15
    assert line(next(s for s in sizing.sheets if s.title == "Door joint"), "F") == approx(
        ATMOSPHERE * pi * 0.745**2
    )


def test_seal_load_is_in_the_makers_range():
    """A 5.3 mm cord of 70 Shore A at 20 % takes about 2.5 to 5.5 N/mm."""
    assert 2.5e3 < service_loads.seal_load(0.2, 0.0053) < 5.5e3


@pytest.mark.parametrize(
    ("settings", "check"),
    [
        ({"vessel.rings.height": "20 mm", "vessel.rings.thickness": "5 mm"}, "rings, UG-29"),
        ({"vessel.rings.thickness": "3 mm"}, "ring tripping"),
        ({"vessel.heads.thinning": "25 %"}, "heads, UG-33"),
        ({"vessel.heads.knuckle_radius": "40 mm"}, "knuckle radius"),
        ({"vessel.rings.count": 1, "vessel.plate_tolerance": "0.5 mm"}, "shell, UG-28"),
        ({"vessel.code": "EN 13445", "vessel.rings.height": "25 mm"}, "ring stress, EN 13445"),
        ({"vessel.code": "asme viii-2", "vessel.rings.height": "25 mm"}, "rings, VIII-2"),
        (
            {
                "vessel.heads.joint": "door",
                "vessel.flange": {"width": "30 mm", "thickness": "6 mm"},
            },
            "door flange rotation",
        ),
        (
            {"vessel.heads.joint": "door", "vessel.design_pressure": "5 kPa"},
            "door seal compression",
        ),
        ({"vessel.coldest": "-196 °C", "vessel.temperature": "200 °C"}, "cold and hot shell"),
        ({"vessel.saddles": {"thickness": "3 mm", "width": "60 mm"}}, "saddle ribs"),
        (
            {"vessel.saddles": {"distance": "633 mm"}},
            "nozzles, saddles and rings clear of each other",
        ),
        (
            {
                "vessel.nozzles": [{"name": "big", "flange": "ISO-K 630"}],
                "vessel.inner_diameter": "900 mm",
                "vessel.heads": {},
                "vessel.rings.count": 2,
            },
            "opening size: big",
        ),
    ],
)
def test_each_check_can_fail(settings, check):
    assert check in failures(with_settings(settings))


def test_the_chosen_code_alone_gives_the_verdict():
    bare = {"vessel.wall": "7 mm", "vessel.rings.count": 0}
    outcomes = {code: with_settings(bare | {"vessel.code": code}) for code in CODES}
    assert [not failures(outcome) for outcome in outcomes.values()] == [False, True, False]
    assert all(outcome.codes.keys() == set(CODES) for outcome in outcomes.values())


def test_a_users_chart_replaces_the_tangent_modulus(tmp_path):
    (tmp_path / "design.toml").write_text(
        VESSEL_FILE.read_text() + '[vessel.steel]\nchart = "chart.csv"\n'
    )
    (tmp_path / "chart.csv").write_text("My copy\n\nA;B (psi)\n0,0001;1400\n0,01;2800\n")
    check = check_named(sized(lyodesign.load(tmp_path / "design.toml")), "heads, UG-33")
    B = 1400 * 6894.757 * (0.125 * 4.5 / 1445 / 1e-4) ** 0.150515
    assert check.limit == approx(B * 4.5 / 1445, rel=1e-4)
    assert "your chart" in check.basis


def test_hot_steel_is_weaker_and_says_that_its_figures_are_unverified():
    cool, hot = (
        with_settings({}),
        with_settings({"vessel.temperature": "200 °C", "vessel.material": "316l"}),
    )
    assert check_named(hot, "shell, UG-28").limit < 0.8 * check_named(cool, "shell, UG-28").limit
    assert (len(cool.notes), "unverified" in hot.notes[0]) == (0, True)


def test_a_custom_material_needs_its_values():
    with pytest.raises(lyodesign.DesignError, match=r"vessel\.steel\.modulus"):
        with_settings({"vessel.material": "custom"})
    own = {"modulus": "70 GPa", "yield_strength": "240 MPa", "tensile_strength": "290 MPa"}
    bare = {"vessel.wall": "3 mm", "vessel.rings.count": 0}
    light, usual = (
        with_settings(bare | s) for s in ({"vessel.material": "custom", "vessel.steel": own}, {})
    )
    ratio = check_named(light, "shell, UG-28").limit / check_named(usual, "shell, UG-28").limit
    assert ratio == approx(70 / 193, rel=0.005)


@pytest.mark.parametrize("grade", ["304", "304L", "316L"])
def test_stress_strain_curve_passes_through_the_proof_stress(grade):
    material = steel(grade, kelvin(120))
    assert material.plastic_strain(material.yield_strength) == approx(0.002, rel=0.5)
    assert material.tangent_modulus(1e6) == approx(material.modulus, rel=1e-3)


@given(st.floats(0.002, 0.03), st.integers(0, 12), st.sampled_from(CODES))
def test_a_thicker_shell_is_never_weaker_and_none_beats_the_perfect_one(wall, count, code):
    def allowable(t):
        vessel = project_vessel(t, Rings(count, 0.06, 0.01) if count else None)
        return checks_of(vessel_rules.RULES[code].shell(vessel, ATMOSPHERE))[0].limit

    perfect, _ = von_mises_pressure(R=0.72, t=wall, L=3.8 / (count + 1) - 0.005, E=193e9, nu=0.3)
    assert allowable(wall) < allowable(1.1 * wall)
    assert allowable(wall) < 0.45 * perfect
