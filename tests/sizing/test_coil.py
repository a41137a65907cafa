"""A coil that can be made and piped: its circuits, feed, spray, drain and elbows."""

from dataclasses import replace
from itertools import pairwise
from math import dist, pi, sqrt

import pytest
from fluids import Muller_Steinhagen_Heck
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx
from support import DATA, EXAMPLES, brief, sized

import lyodesign
from lyodesign.catalogue.stock import METRIC
from lyodesign.model.coil import Coil
from lyodesign.model.coil_removal import check_coil_couplings
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.fall import FALL, check_fall
from lyodesign.model.nozzles import Service
from lyodesign.model.spray import spray_of
from lyodesign.thermal.plant.coil_checks import check_coil, lifting_speed, widest_riser
from lyodesign.thermal.plant.feed import feed_drops
from lyodesign.thermal.properties.refrigerant import BUBBLE, DEW


def failed(checks):
    return {check.id for check in checks if not check.passed}


def small_with(**tables):
    return sized(lyodesign.load(brief(mass="30 kg", **tables)))


@pytest.fixture(scope="module")
def medium():
    return sized(lyodesign.load(DATA / "machine" / "strawberry-300.toml"))


@pytest.fixture(scope="module")
def large():
    return sized(lyodesign.load(DATA / "machine" / "strawberry-3000.toml"))


@pytest.mark.slow
def test_circuits_are_few_and_grow_smoothly(medium, large):
    others = [sized(lyodesign.load(brief(mass=f"{mass} kg"))) for mass in (5, 30, 100, 1000, 2000)]
    sizings = sorted([*others, medium, large], key=lambda sizing: sizing.plant.load.mass)
    coils = [sizing.plant.internals.coil for sizing in sizings]
    for smaller, larger in pairwise(coils):
        assert smaller.tube_diameter <= larger.tube_diameter
        assert smaller.modules <= larger.modules
        growth = (larger.circuits / larger.modules) / (smaller.circuits / smaller.modules)
        assert 0.8 <= growth <= 2.5
    assert [coil.modules for coil in coils] == [1, 1, 1, 1, 1, 2, 2]
    assert max(coil.circuits for coil in coils) <= 40
    assert all(not failed(check_coil(sizing.plant)) for sizing in sizings)


@pytest.mark.slow
def test_a_large_dryers_suction_pipe_has_room_for_an_elbow(large):
    vessel = large.vessel
    pipe = large.plant.internals.pipes.suction
    end_of_pipe = vessel.shell.outer_radius + vessel.nozzle_for(Service.SUCTION).projection + 0.05
    assert pipe == approx(0.2191)
    # ASME B16.9 gives 305 mm from the end of a long-radius 8 in elbow to its corner.
    assert vessel.saddles.height - end_of_pipe > 0.305 + pipe / 2
    assert failed(large.checks) <= {"trays.height", "trays.depth"}  # format 1 loads it by hand


def test_the_headers_that_a_large_dryer_had_fail(medium):
    coil = Coil(26, 26, 2.16, 0.0381, 0.0015, 0.08, circuits=338)
    unit = CoilUnit(coil, 0.0127, liquid_pipe=0.1397, suction_pipe=0.2191, stock=METRIC)
    plant = replace(medium.plant, internals=replace(medium.plant.internals, coil_unit=unit))
    checks = {check.id: check for check in check_coil(plant)}
    assert checks["coil_headers.room_to_weld"].limit == approx(0.0039)
    assert failed(checks.values()) == {
        "coil_headers.room_to_weld",
        "coil_headers.has_distributor",
        "coil_headers.oil_drains",
    }


def test_the_reference_keeps_its_coil_and_passes():
    sizing = sized(lyodesign.load(EXAMPLES / "reference.toml"))
    coil = sizing.plant.internals.coil
    assert (coil.rows, coil.columns, coil.circuits) == (9, 10, 9)
    assert not failed(sizing.checks)


def legs_of(route):
    return [dist(start, end) for start, end in pairwise(route)]


@settings(max_examples=60)
@given(
    rows=st.integers(1, 24),
    columns=st.integers(2, 30),
    modules=st.integers(1, 2),
    tube=st.sampled_from(METRIC.coil_tubes),
)
def test_the_leads_are_of_one_length_and_can_be_bent(rows, columns, modules, tube):
    assume(columns % modules == 0)
    pitch = max(tube.diameter + 0.04, 2 * tube.diameter)
    coil = Coil(rows, columns, 1.0, tube.diameter, tube.wall, pitch, rows * modules)
    feed = CoilUnit(coil, 0.012, 0.0213, 0.0603, METRIC).feed
    assume(feed)
    routes = feed.lead_corners()
    assert [route[-1][2] for route in routes] == approx(coil.inlet_levels)
    first_outlet = -coil.outer_column + (columns // modules - 1) * pitch
    for route in routes:
        first, *between_bends, last = legs_of(route)
        assert sum(legs_of(route)) == approx(sum(legs_of(routes[0])))
        assert min(first, last) > feed.bend_radius
        assert min(between_bends) > 2 * feed.bend_radius
        assert max(y for _, y, _ in route) < first_outlet - tube.diameter / 2


def test_a_wide_lead_has_the_friction_of_a_pipe_at_the_coils_pressure(medium):
    unit = replace(medium.plant.internals.coil_unit, lead=0.014)
    compressors = medium.plant.compressors
    cycle = compressors.cycle
    drop = feed_drops(unit, unit.feed, compressors).leads
    # The first step of pressure is a twelfth of 1.6 bar, so its middle is 7 kPa above the coil.
    pressure = cycle.suction.pressure + 7e3
    liquid = cycle.fluid.saturated(pressure, BUBBLE)
    vapour = cycle.fluid.saturated(pressure, DEW)
    quality = (cycle.feed.enthalpy - liquid.enthalpy) / (vapour.enthalpy - liquid.enthalpy)
    friction = Muller_Steinhagen_Heck(
        compressors.low_flow / unit.coil.circuits,
        quality,
        liquid.density,
        vapour.density,
        *cycle.fluid.viscosities(pressure),
        D=0.012,
        L=unit.feed.lead_length,
    )
    assert drop == approx(friction, rel=0.05)


def test_a_narrower_lead_always_takes_more(medium):
    unit = medium.plant.internals.coil_unit
    compressors = medium.plant.compressors
    drops = [feed_drops(replace(unit, lead=lead), unit.feed, compressors) for lead in METRIC.leads]
    assert all(narrow.leads > wide.leads for narrow, wide in pairwise(drops))


def test_the_gas_in_the_widest_riser_just_lifts_its_oil(medium):
    compressors = medium.plant.compressors
    bore = widest_riser(compressors, 0.25)
    speed = 0.25 * compressors.low_suction_volume / (pi * bore**2 / 4)
    assert speed == approx(lifting_speed(bore, compressors.cycle.suction.density))


def test_the_spray_heads_pass_the_water_that_melts_the_frost(medium):
    chamber = medium.model.chamber
    spray = spray_of(chamber.vessel, chamber.coil_unit, chamber.coil_stations)
    by_torricelli = 0.8 * pi * spray.orifice**2 / 4 * sqrt(2 * 200e3 / 1000)
    heat = 2 * spray.heads_on_arm * by_torricelli * 1000 * 4190 * (35 - 10) * 2700
    to_melt = medium.plant.load.water * (334e3 + 2000 * 55)
    assert to_melt < heat < 1.5 * to_melt


def test_the_wall_is_rated_for_the_pipes_that_are_welded_into_it(medium):
    assert medium.conditions.coldest > medium.plant.points.evaporating
    assert medium.conditions.coldest_metal == medium.plant.points.evaporating


def test_a_long_stack_that_fills_its_shell_cannot_be_levelled(medium):
    internals = medium.plant.internals
    spare = medium.vessel.shell.radius - internals.shelf_unit.reach
    longer = internals.with_shelves(replace(internals.shelves, length=2 * spare / FALL))
    assert failed(check_fall(medium.vessel, longer)) == {"shelves.fit_when_levelled"}


def test_a_feed_that_takes_little_cannot_share_the_flow(medium):
    unit = replace(medium.plant.internals.coil_unit, lead=0.018, distributor_nozzle=0.04)
    plant = replace(medium.plant, internals=replace(medium.plant.internals, coil_unit=unit))
    assert "coil_headers.feed_shared" in failed(check_coil(plant))


def test_a_wider_suction_pipe_leaves_no_room_for_its_coupling(medium):
    unit = replace(medium.plant.internals.coil_unit, suction_pipe=0.1143)
    assert not check_coil_couplings(medium.vessel, unit).passed


def nozzle(name, **keys):
    return {"vessel": {"nozzles": [{"name": name, **keys}]}}


@pytest.mark.parametrize(
    ("tables", "check"),
    [
        ({"condenser": {"distributor_nozzle": "1.5 mm"}}, "coil_headers.feed_drop"),
        ({"condenser": {"distributor_nozzle": "12 mm"}}, "coil_headers.nozzle_fits"),
        ({"condenser": {"pitch": "40 mm", "ice_limit": "5 mm"}}, "coil_headers.room_to_weld"),
        ({"vessel": {"saddles": {"height": "560 mm"}}}, "saddles.room_for_elbows"),
        (nozzle("drain", position="900 mm"), "nozzles.drain_at_low_end"),
        (nozzle("defrost", angle="50 deg"), "spray.covers_coil"),
        ({**nozzle("defrost", flange="KF 16"), "defrost": {"time": "9 min"}}, "spray.water_speed"),
    ],
)
def test_each_check_can_fail(tables, check):
    assert check in failed(small_with(**tables).checks)


def test_a_lead_that_cannot_be_folded_is_refused():
    with pytest.raises(lyodesign.DesignError, match="give at most 6 mm"):
        small_with(condenser={"lead": "12 mm"})


def test_a_coil_behind_a_welded_head_is_said_to_be_built_in():
    sizing = small_with(vessel={"heads": {"welded_end": "rear"}})
    assert any("comes out only if that head is cut off" in note for note in sizing.notes)
