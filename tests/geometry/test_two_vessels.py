"""A machine of two vessels: a small dryer, and its twin beside it and further back."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from lyodesign import pipeline
from lyodesign.core.criteria import matching
from lyodesign.costing.bill import bill_of_materials
from lyodesign.design.schema.fabrication import PricesTable
from lyodesign.geometry.assembly import rough_parts
from lyodesign.geometry.interference.checks import DOORS_SWING, NO_OVERLAPS, check_solids
from lyodesign.geometry.locations import matrix_of
from lyodesign.geometry.part import Group, Solids
from lyodesign.model.machine import Placement
from lyodesign.model.roles import Role
from lyodesign.outputs.files.step import assembly_of

APART = Placement(x=0.4, y=-2.0)


def with_twin(model, placement):
    twin = replace(model.chamber, name="twin", placement=placement)
    return replace(model, vessels=(model.chamber, twin))


def solids_of(model):
    return Solids(tuple(part.finished() for part in rough_parts(model).parts))


def parts_of_vessel(solids, vessel_index):
    own = [part for part in solids.parts if part.vessel_index == vessel_index]
    return [part for part in own if part.group is not Group.PLANT]


@pytest.fixture(scope="module")
def single(small_dryer):
    return small_dryer[pipeline.SIZING].model


@pytest.fixture(scope="module")
def model(single):
    return with_twin(single, APART)


@pytest.fixture(scope="module")
def solids(model):
    return solids_of(model)


def test_each_vessel_is_built_at_its_placement(small_dryer, solids):
    alone = parts_of_vessel(small_dryer[pipeline.SOLIDS], 0)
    for vessel_index, shift_mm in enumerate([(0, 0, 0), (400, -2000, 0)]):
        shift = np.column_stack([np.zeros((3, 3)), shift_mm])
        for wanted, built in zip(alone, parts_of_vessel(solids, vessel_index), strict=True):
            assert built.role is wanted.role
            assert built.shape_code == wanted.shape_code
            for wanted_place, place in zip(wanted.places, built.places, strict=True):
                assert matrix_of(place) == approx(matrix_of(wanted_place) + shift, abs=1e-6)


@pytest.mark.slow
def test_every_check_of_the_solids_passes(model, solids):
    checks = check_solids(model, solids).checks
    assert len(checks) == 10  # with the ways out of both stacks and both coils
    assert [check.basis for check in checks if not check.passed] == []


@pytest.mark.slow
def test_a_door_that_opens_against_the_other_vessel_fails(single):
    """The twin stands end to end with the chamber, so near that neither door between can open."""
    bare = replace(single.chamber, internals=None, jacket=0.0)
    vessel = replace(bare.vessel, nozzles=())
    one_vessel = replace(single, vessels=(replace(bare, vessel=vessel),), plant=None)
    model = with_twin(one_vessel, Placement(x=vessel.overall_length + 0.2))
    checks = check_solids(model, solids_of(model)).checks
    (overlaps,) = matching(checks, NO_OVERLAPS)
    (swing,) = matching(checks, DOORS_SWING)
    assert overlaps.passed
    assert not swing.passed
    assert any(number.startswith("P") for number in swing.parts)
    assert any(number.startswith("V2-P") for number in swing.parts)


def test_no_number_or_name_is_used_twice(model, solids):
    bill = bill_of_materials(solids, model, None, PricesTable())
    for entries in (solids.parts, bill.items):
        assert len({entry.number for entry in entries}) == len(entries)
        assert len({entry.name for entry in entries}) == len(entries)
    shelves = [part.number for part in solids.parts if part.role is Role.SHELF]
    assert shelves == ["P401", "V2-P401"]


def test_the_bill_counts_both_vessels(small_dryer, single, model, solids):
    one = bill_of_materials(small_dryer[pipeline.SOLIDS], single, None, PricesTable())
    two = bill_of_materials(solids, model, None, PricesTable())
    *of_one, _offcuts = one.items
    *of_two, _offcuts = two.items
    assert two.mass == approx(2 * one.mass)
    assert sum(item.quantity for item in of_two) == 2 * sum(item.quantity for item in of_one)
    assert sum(item.cost for item in of_two) == approx(2 * sum(item.cost for item in of_one))
    used_by_one = sum(purchase.used for purchase in one.purchases)
    assert sum(purchase.used for purchase in two.purchases) == approx(2 * used_by_one)


def test_each_vessel_has_its_own_sub_assemblies(solids):
    names = {child.name for child in assembly_of("two vessels", solids).children}
    assert {"chamber", "front_door", "vessel2_chamber", "vessel2_front_door", "plant"} <= names
