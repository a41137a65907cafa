"""The rules for saddles, local loads, nozzles and doors, against published and hand results."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx
from support import elastic, shells
from support.hand_calculations import STEEL, study_vessel, value_of
from support.shells import values

from lyodesign.analysis.rules.bijlaard import PatchLoad, local_stress
from lyodesign.analysis.rules.door_joint import seal_load
from lyodesign.analysis.rules.lugs import SHACKLE_FIT, lug_and_pad
from lyodesign.analysis.rules.nozzles import LIGAMENT, closure_loads, closure_sheets, opening
from lyodesign.analysis.rules.openings import OPENING_AREA
from lyodesign.analysis.rules.saddles import on_saddles
from lyodesign.analysis.rules.sight_glasses import glass_strength
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.core.calculation import checks_of
from lyodesign.core.criteria import matching
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.model.closures import ClampedFlange
from lyodesign.model.conditions import conditions_for
from lyodesign.model.dish import Dish
from lyodesign.model.door_fittings import SightGlass
from lyodesign.model.doors import Flange
from lyodesign.model.heads import Head
from lyodesign.model.lugs import Lugs
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.saddles import Saddles
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

VACUUM = conditions_for(VesselTable())


def port(size, *, wall=0.002, position=1.9, id="added_1"):
    closure = ClampedFlange(VACUUM_FLANGES[size])
    return Nozzle("port", closure, wall=wall, position=position, angle=0, projection=0.1, id=id)


@pytest.mark.parametrize("name", ["zick-k-120", "zick-k-150"])
def test_zick_coefficients(name):
    ours = shells.zick_coefficients(name)
    expected = values(name, "expected")
    assert ours == approx({key: expected[key] for key in ours}, abs=0.002)


def test_zick_reduces_to_a_beam_and_balances_at_a_fifth_of_the_length():
    """A slender tube on two supports: equal moments at 0.207 L, each of 0.0214 W L."""
    length = 50
    tube = Vessel.welded(Shell(0.1, length, 0.005, STEEL), Head(Dish(0.05, 0.1, 0.01), 0.005))
    saddles = Saddles(distance=0.2071 * length, angle=120, width=0.1, thickness=0.01, height=0.3)
    tube = replace(tube, saddles=saddles)
    (sheet,) = on_saddles(tube, conditions_for(VesselTable()))
    moment = 0.02145 * (tube.mass + tube.attachment_mass) * 9.81 * length
    assert value_of(sheet, "M1") == approx(-moment, rel=0.005)
    assert value_of(sheet, "M2") == approx(moment, rel=0.005)


@pytest.mark.parametrize(("thickness", "fits"), [(0.012, True), (0.06, False)])
def test_a_lug_must_go_into_the_jaw_of_a_shackle_that_fits_its_hole(thickness, fits):
    """The hole is of 16 mm, and a shackle with such a pin has a jaw of about 20 mm."""
    lugs = Lugs(0.04, thickness, 0.03, 0.15, 0.15, 0.01, positions=(0.8, 3.0))
    sheet = lug_and_pad(study_vessel(0.008), VACUUM, lugs)
    assert all(check.passed for check in matching(sheet.checks, SHACKLE_FIT)) == fits


def test_the_pinched_cylinder():
    """R = 300, L = 600, t = 3, E = 3e6: 1.8248e-5 under two unit loads; a standard benchmark."""
    head = Head(Dish(298.5, 597, 60), 3)
    vessel = Vessel.welded(Shell(597, 600, 3, elastic(3e6, 0.3)), head).with_doors(Flange(30, 30))
    on_top = PatchLoad(position=300, length=1e-3, angle=0, width=1e-3, force=-1)
    underneath = replace(on_top, angle=pi, force=1)
    assert local_stress(vessel, [on_top, underneath]).deflection == approx(1.8248e-5, rel=0.02)


def test_opening_by_hand():
    """DN 250 in a bare 8 mm shell, where UG-28 needs 7.07 mm by Windenburg and Trilling.

    The code's factor A is up to 11 % lower, and the wall goes as its 0.4th power.
    """
    vessel = study_vessel(0.008).with_heads(Head(Dish(0.72, 1.44, 0.1775), 0.008))
    heavy, _ = opening(vessel, port("ISO-K 250", wall=0.02), VACUUM)
    thin, _ = opening(vessel, port("ISO-K 250", wall=0.003), VACUUM)
    needed = value_of(heavy, "tr")
    assert 7.07e-3 < needed < 7.07e-3 * 1.11**0.4
    assert value_of(heavy, "A") == approx(0.5 * 0.261 * needed, rel=0.005)
    assert value_of(heavy, "A1") == approx(0.261 * (0.008 - needed), rel=0.005)
    assert [check.passed for check in matching(heavy.checks, OPENING_AREA)] == [True]
    assert [check.passed for check in matching(thin.checks, OPENING_AREA)] == [False]


def test_close_nozzles_of_one_name_weaken_the_wall_but_only_once_they_are_in_the_vessel():
    first = port("KF 50")
    second = port("KF 50", position=first.position + 1.05 * first.bore, id="added_2")

    def ligament_checks(*in_vessel):
        vessel = replace(study_vessel(0.005), nozzles=in_vessel)
        return matching(checks_of(opening(vessel, first, VACUUM)), LIGAMENT)

    (check,) = ligament_checks(first, second)
    assert check.id == "nozzles.ligament:added_1"
    assert not check.passed
    assert not ligament_checks(second)


def test_the_closure_that_is_shown_is_the_most_utilised():
    """Both blanks are 12 mm thick, so the wider one is the weaker."""
    narrow = port("ISO-K 63")
    wide = port("ISO-K 250", position=1.0, id="added_2")
    vessel = replace(study_vessel(0.005), nozzles=(narrow, wide))
    of_wide = wide.closure.calculations(closure_loads(vessel, VACUUM))
    assert closure_sheets(vessel, VACUUM) == of_wide


def test_seal_load_is_in_the_makers_range():
    """A 5.3 mm cord of 70 Shore A at 20 % takes about 2.5 to 5.5 N/mm."""
    assert 2.5e3 < seal_load(squeeze=0.2, cord=0.0053) < 5.5e3


def test_a_sight_glass_is_a_simply_supported_disc():
    """σ = 1.2 P (r/t)² where ν = 0.2."""
    flange = VACUUM_FLANGES["ISO-K 100"]
    radius = (flange.bore + flange.outside) / 4
    glass = SightGlass(flange, thickness=radius / 10)
    conditions = replace(conditions_for(VesselTable()), pressure=1e5)
    check, _temperature = glass_strength(glass, conditions, test=None).checks
    assert check.demand == approx(12e6)
    assert not check.passed
