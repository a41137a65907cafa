"""The checks that say whether solids make a machine, on a machine with faults put into it."""

from dataclasses import replace

import pytest

from lyodesign import pipeline
from lyodesign.core.criteria import matching
from lyodesign.design.schema.keys import design_keys
from lyodesign.geometry.interference.checks import (
    NO_OVERLAPS,
    NOTHING_FLOATS,
    REFRIGERANT_CIRCUIT_CLOSED,
    SHELF_CIRCUIT_CLOSED,
    check_solids,
)
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Solids
from lyodesign.model.roles import Role

COIL_TUBE = "P501"
TUBE_SUPPORT = "P506"
LIFTING_LUG = "P104"


@pytest.fixture(scope="module")
def faulty_parts(small_dryer):
    """One coil tube is 4 mm too high, and one lifting lug is half a metre above its pad."""
    shifts = {Role.COIL_TUBE: at(0, 0, 0.004), Role.LIFTING_LUG: at(0, 0, 0.5)}
    parts = []
    for part in small_dryer[pipeline.SOLIDS].parts:
        if part.role in shifts:
            first, *others = part.places
            part = replace(part, places=(shifts[part.role] * first, *others))
        parts.append(part)
    return tuple(parts)


@pytest.fixture(scope="module")
def checks(small_dryer, faulty_parts):
    return check_solids(small_dryer[pipeline.SIZING].model, Solids(faulty_parts)).checks


def test_a_clash_names_both_parts(checks):
    (check,) = matching(checks, NO_OVERLAPS)
    assert not check.passed
    clashes = check.basis.split(";")
    assert any("coil_tube" in clash and "tube_support" in clash for clash in clashes)
    assert {COIL_TUBE, TUBE_SUPPORT} <= set(check.parts)


def test_a_loose_part_is_named(checks):
    (check,) = matching(checks, NOTHING_FLOATS)
    assert not check.passed
    assert "lifting_lug" in check.basis
    assert LIFTING_LUG in check.parts


def test_only_the_broken_circuit_is_open(checks):
    (refrigerant,) = matching(checks, REFRIGERANT_CIRCUIT_CLOSED)
    assert not refrigerant.passed
    assert "is open" in refrigerant.basis
    assert COIL_TUBE in refrigerant.parts
    (shelf_fluid,) = matching(checks, SHELF_CIRCUIT_CLOSED)
    assert shelf_fluid.passed
    assert shelf_fluid.parts == ()


def test_each_check_has_its_own_id_and_real_keys(checks):
    assert len({check.id for check in checks}) == len(checks) >= 7
    for check in checks:
        assert check.keys
        assert set(check.keys) <= set(design_keys()), check.id


def test_the_parts_names_decide_nothing(small_dryer, faulty_parts, checks):
    renamed = tuple(replace(part, name=f"item {part.number}") for part in faulty_parts)
    again = check_solids(small_dryer[pipeline.SIZING].model, Solids(renamed)).checks
    for before, after in zip(checks, again, strict=True):
        assert (after.demand, after.parts) == (before.demand, before.parts), before.id
