"""The stack slides out through the door, and the check of its way finds what is planted in it."""

from dataclasses import replace

import cadquery as cq
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support import brief, sized

import lyodesign
from lyodesign import pipeline
from lyodesign.geometry.assembly import rough_parts
from lyodesign.geometry.colours import STEEL
from lyodesign.geometry.interference.boxes import LOW, X
from lyodesign.geometry.interference.copies import copies_of
from lyodesign.geometry.interference.sweeps import struck_parts
from lyodesign.geometry.interference.way_out import ways_out
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.primitives import block, rod
from lyodesign.geometry.removal import STACK_COMES_OUT
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role
from lyodesign.model.shelf_unit import shelf_levels
from lyodesign.model.stack_removal import COUPLINGS_IN_REACH


def loose(solid):
    return Part("planted", Group.CHAMBER, solid, STEEL, (cq.Location(),), role=Role.NOZZLE_NECK)


def stacks_way(model, parts):
    (check,) = filter(STACK_COMES_OUT.matches, ways_out(model, copies_of(parts)))
    return check


@pytest.fixture(scope="module")
def model(small_dryer):
    return small_dryer[pipeline.SIZING].model


@pytest.fixture(scope="module")
def parts(small_dryer):
    return list(small_dryer[pipeline.SOLIDS].parts)


@settings(max_examples=40)
@given(st.floats(-0.4, 0.4), st.floats(-0.09, 0.09), st.floats(-0.09, 0.09))
def test_a_sliding_rod_strikes_a_block_if_the_rod_that_it_sweeps_would_overlap_it(x, y, z):
    """The block is smaller than any step between trial positions would be."""
    mover = loose(rod(0.1, (0, 0, 0), (0.1, 0, 0)))
    obstacle = block(x=(x, x + 0.004), y=(y, y + 0.02), z=(z, z + 0.02))
    assume(not -0.005 < x < 0.101)

    def overlap(diameter, travel):
        return rod(diameter, (-travel, 0, 0), (0.1, 0, 0)).intersect(obstacle).Volume() > 0

    is_surely_struck = overlap(0.098, 0.299)
    assume(is_surely_struck or not overlap(0.102, 0.301))
    still = copies_of([loose(obstacle)])
    struck = struck_parts(copies_of([mover]), still, direction=-1, travel_mm=300)
    assert bool(struck) == is_surely_struck


def test_the_stack_comes_out(model, parts):
    assert stacks_way(model, parts).passed


@pytest.mark.parametrize(("into_way", "passes"), [(0.002, False), (-0.002, True)])
def test_a_stub_in_the_doors_opening_stops_the_stack_only_if_it_reaches_a_shelf(
    model, parts, into_way, passes
):
    chamber = model.chamber
    stack = chamber.shelf_unit.shelves
    x = min(chamber.vessel.front.joint, chamber.shelf_stations.shelves) - 0.01
    z = shelf_levels(chamber.shelf_unit)[1] + stack.thickness / 2
    stub = loose(rod(0.008, (x, stack.width / 2 - into_way, z), (x, stack.width, z)))
    check = stacks_way(model, [*parts, stub])
    assert check.passed == passes
    assert passes or "shelf strikes planted" in check.basis


def test_a_bar_across_a_gap_between_shelves_is_struck_by_what_stands_behind_it(model, parts):
    chamber = model.chamber
    stack = chamber.shelf_unit.shelves
    z = shelf_levels(chamber.shelf_unit)[1] - 0.006
    x = chamber.shelf_stations.shelves + stack.length / 3
    bar = loose(rod(0.004, (x, -0.03, z), (x, 0.03, z)))
    assert "manifold strikes planted" in stacks_way(model, [*parts, bar]).basis


def test_a_pipe_with_no_coupling_holds_the_stack_in(model, parts):
    welded = [
        replace(part, role=Role.SHELF_SUPPLY_PIPE) if part.role is Role.SHELF_SUPPLY_STUB else part
        for part in parts
    ]
    assert "shelf_supply_stub strikes" in stacks_way(model, welded).basis


@pytest.mark.parametrize(
    ("move", "fault"), [(at(0.05), "ends short of the door"), (at(0, 0, -0.002), "does not carry")]
)
def test_the_rails_must_carry_the_stack_to_the_door(model, parts, move, fault):
    moved = [part.moved(move) if part.role is Role.SLIDE_STRIP else part for part in parts]
    assert fault in stacks_way(model, moved).basis


def with_welded_rear(*nozzles):
    vessel = {"heads": {"welded_end": "rear"}, "nozzles": list(nozzles)}
    shelves = {"length": "1000 mm"}
    return sized(lyodesign.load(brief(mass="30 kg", vessel=vessel, shelves=shelves)))


def test_with_no_rear_door_the_pipes_are_parted_at_the_front():
    sizing = with_welded_rear()
    chamber = sizing.model.chamber
    for service in (Service.SHELF_SUPPLY, Service.SHELF_RETURN):
        assert chamber.vessel.nozzle_for(service).position - chamber.vessel.front.joint < 0.601
    assert all(check.passed for check in sizing.checks)
    assert stacks_way(sizing.model, rough_parts(sizing.model).parts).passed


def test_a_coupling_that_nobody_can_reach_fails():
    sizing = with_welded_rear({"name": "shelf return", "position": "900 mm"})
    (check,) = filter(COUPLINGS_IN_REACH.matches, sizing.checks)
    assert not check.passed


def test_every_post_stands_over_a_rail(parts):
    boxes = {}
    for role in (Role.RACK_POST, Role.SLIDE_STRIP):
        boxes[role] = [copy.box for copy in copies_of(part for part in parts if part.role is role)]
    rail_start = min(box[LOW, X] for box in boxes[Role.SLIDE_STRIP])
    assert min(box[LOW, X] for box in boxes[Role.RACK_POST]) >= rail_start - 0.01
