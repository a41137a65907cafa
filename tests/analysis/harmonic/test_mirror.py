"""Half of a mirrored vessel against the whole of it."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support.plain_vessels import STEEL, welded_vessel

from lyodesign.analysis.harmonic.element import U
from lyodesign.analysis.harmonic.mirror import mirror_images
from lyodesign.analysis.harmonic.mirrored_model import MirroredModel
from lyodesign.analysis.harmonic.section_model import Mode, SectionModel
from lyodesign.catalogue.materials import steel
from lyodesign.geometry.section import Insert, vessel_section
from lyodesign.model.doors import Flange
from lyodesign.model.heads import Side
from lyodesign.model.rings import Rings

LENGTH = 2.0  # m
GUESS = 1e6  # Pa
RING = Rings(count=1, height=0.06, thickness=0.01)
BARE = welded_vessel(wall=0.005, length=LENGTH)
ONE_RING = replace(BARE, rings=RING)
TWO_RINGS = replace(BARE, rings=replace(RING, count=2))
DOORS = welded_vessel(wall=0.005, length=LENGTH, skirt=0.04).with_doors(Flange(0.05, 0.02))


def half_and_whole(vessel):
    section = vessel_section(vessel)
    return MirroredModel(section, STEEL), SectionModel(section, STEEL)


def in_front_head(r, z):
    return z < 0


def mode_at(pressure):
    """A stand-in for the lowest mode so far, of which only the pressure is read."""
    return Mode(pressure, lobes=-1, shape=np.empty(0))


@pytest.mark.parametrize("vessel", [ONE_RING, TWO_RINGS, DOORS], ids=["ring", "rings", "doors"])
def test_half_finds_and_rules_out_what_the_whole_does(vessel):
    half, whole = half_and_whole(vessel)
    assert half.half
    for region in (None, half.section.in_heads):
        of_half = half.softening(region)
        of_whole = whole.softening(region)
        for lobes in (0, 1, 2, 5, 9):
            expected = whole.mode(lobes, of_whole, GUESS).pressure
            assert half.mode(lobes, of_half, GUESS).pressure == approx(expected, rel=1e-4)
            under = mode_at(0.999 * expected)
            over = mode_at(1.001 * expected)
            assert half.lowest_mode([lobes], of_half, under) is under
            assert half.lowest_mode([lobes], of_half, over).pressure == approx(expected, rel=1e-4)


@pytest.mark.parametrize(("vessel", "parity"), [(BARE, 1), (ONE_RING, -1)], ids=["bare", "ring"])
def test_either_family_is_found_from_a_start_in_the_other(vessel, parity):
    """A bare shell buckles in one half wave, and a ring in its middle makes that two."""
    half, whole = half_and_whole(vessel)
    lobes = 9
    expected = whole.mode(lobes, whole.softening(), GUESS).shape
    images = mirror_images(half.mesh)
    assert expected[images, U] == approx(parity * expected[:, U], abs=0.01)

    side = np.sign(half.mesh.z - LENGTH / 2)
    in_other_family = Mode(GUESS, lobes, expected * side[:, None])
    found = half.mode(lobes, half.softening(), GUESS, like=in_other_family).shape
    assert found * np.sign(np.vdot(found, expected)) == approx(expected, abs=0.01)


@pytest.mark.parametrize(
    "vessel",
    [DOORS.with_welded_end(Side.REAR), replace(BARE, rings=replace(RING, positions=(1.0001,)))],
    ids=["one door", "ring off centre"],
)
def test_an_unsymmetric_shape_is_solved_whole(vessel):
    assert MirroredModel(vessel_section(vessel), STEEL).half is None


def test_an_unsymmetric_load_is_solved_whole():
    section = vessel_section(ONE_RING)
    partly_loaded = replace(section, loaded=lambda r, z: section.loaded(r, z) & (z < 1.5))
    assert MirroredModel(partly_loaded, STEEL).half is None


def test_unsymmetric_materials_are_solved_whole():
    section = replace(vessel_section(ONE_RING), insert=Insert(in_front_head, steel("316L")))
    assert MirroredModel(section, STEEL).half is None


def test_one_head_alone_is_solved_whole():
    half, whole = half_and_whole(ONE_RING)
    found = half.mode(9, half.softening(in_front_head), GUESS)
    expected = whole.mode(9, whole.softening(in_front_head), GUESS)
    assert found.pressure == approx(expected.pressure, rel=1e-9)
