"""A nozzle's parts know their nozzle, and what is built does not depend on its name."""

from dataclasses import replace

import pytest
from pytest import approx

from lyodesign import pipeline
from lyodesign.core.components import Component
from lyodesign.geometry.assembly import rough_parts
from lyodesign.geometry.locations import matrix_of
from lyodesign.model.nozzles import Service
from lyodesign.model.roles import Role


@pytest.fixture(scope="module")
def model(small_dryer):
    return small_dryer[pipeline.SIZING].model


@pytest.fixture(scope="module")
def parts(small_dryer):
    return small_dryer[pipeline.ROUGH].parts


@pytest.mark.parametrize(
    ("service", "roles"),
    [
        (Service.PUMP, {Role.NOZZLE_NECK, Role.NOZZLE_FLANGE, Role.NOZZLE_COVER}),
        (Service.SUCTION, {Role.NOZZLE_NECK, Role.FEEDTHROUGH}),
        (Service.RELIEF, {Role.NOZZLE_NECK, Role.NOZZLE_FLANGE, Role.RELIEF_DEVICE}),
    ],
)
def test_a_nozzles_parts_are_found_by_its_id(model, parts, service, roles):
    nozzle = model.chamber.vessel.nozzle_for(service)
    assert {part.role for part in parts if nozzle.id in part.nozzle_ids} == roles


def test_each_copy_stands_at_the_nozzle_whose_id_it_has(model, parts):
    nozzles = {nozzle.id: nozzle for nozzle in model.chamber.vessel.nozzles}
    for part in parts:
        if part.role.component is Component.NOZZLES:
            for nozzle_id, place in zip(part.nozzle_ids, part.places, strict=True):
                own_x_axis, _, _, (x_mm, _, _) = matrix_of(place).T
                assert x_mm == approx(1000 * nozzles[nozzle_id].position)
                assert own_x_axis == approx(nozzles[nozzle_id].direction)


def test_renaming_a_dryers_nozzles_changes_no_number_and_no_solid(model, parts):
    vessel = model.chamber.vessel
    nozzles = tuple(replace(nozzle, name="cover gas") for nozzle in vessel.nozzles)
    chamber = replace(model.chamber, vessel=replace(vessel, nozzles=nozzles))
    renamed = rough_parts(replace(model, vessels=(chamber,))).parts
    for before, after in zip(parts, renamed, strict=True):
        assert after.number == before.number
        assert after.role is before.role
        assert after.shape_code == before.shape_code
        assert len(after.places) == len(before.places)
