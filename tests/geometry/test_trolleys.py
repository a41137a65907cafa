"""A small dryer with trolleys, as solids: its masses, its pipes and the trolleys' whole way."""

from dataclasses import replace

import pytest
from pytest import approx
from support import brief, sized

import lyodesign
from lyodesign.core.criteria import matching
from lyodesign.geometry.assembly import build_solids, rough_parts
from lyodesign.geometry.interference.checks import DOORS_SWING, TRAYS_SLIDE, check_solids
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part, Solids
from lyodesign.geometry.primitives import block
from lyodesign.model.machine import MachineModel
from lyodesign.model.roles import Role

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def model():
    return sized(lyodesign.load(brief(mass="60 kg", trays={"handling": "trolley"}))).model


@pytest.fixture(scope="module")
def solids(model):
    return build_solids(rough_parts(model))


def mass_of(solids, group):
    return sum(part.mass * len(part.places) for part in solids.parts if part.group is group)


def test_it_passes_every_check_of_its_solids(model, solids):
    assert [check.basis for check in check_solids(model, solids).checks if not check.passed] == []


def test_the_masses_that_load_the_vessel_are_those_of_the_solids(model, solids):
    unit = model.chamber.shelf_unit
    banks = unit.shelves
    density = model.chamber.vessel.material.density
    trolleys = mass_of(solids, Group.TROLLEYS)
    estimate = banks.trolleys * banks.trolley_mass(density, unit.product_depth)
    assert 1 <= estimate / trolleys < 1.1
    fluid = 1100 * banks.plates * banks.fluid_volume
    whole = trolleys + mass_of(solids, Group.SHELVES) + fluid
    assert unit.shelf_mass(density) == approx(1.06 * whole, rel=0.06)


def test_a_block_at_the_far_end_of_the_track_is_in_the_trolleys_way(model, solids):
    track = model.chamber.track
    cube = block(x=(0, 0.1), y=(0, 0.1), z=(0, 0.1))
    place = at(track.far_end + 0.1, 0.1, 0)
    planted = Part("planted", Group.PLANT, cube, (0, 0, 0), (place,), role=Role.HEATER)
    checks = check_solids(model, Solids((*solids.parts, planted))).checks
    (check,) = matching(checks, TRAYS_SLIDE)
    assert "blocked by planted" in check.basis


def test_a_bridge_that_is_too_short_puts_the_track_in_the_doors_way(model):
    chamber = model.chamber
    too_near = replace(chamber, track=replace(chamber.track, bridge=0.3))
    changed = MachineModel((too_near,), model.fabrication)
    (check,) = matching(
        check_solids(changed, build_solids(rough_parts(changed))).checks, DOORS_SWING
    )
    assert not check.passed
