"""Half of a mirrored vessel against the whole of it."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from lyodesign.analysis.harmonic.element import U
from lyodesign.analysis.harmonic.mirror import mirror_images
from lyodesign.analysis.harmonic.mirrored_model import MirroredModel
from lyodesign.analysis.harmonic.section_model import Mode, SectionModel
from lyodesign.catalogue.materials import steel
from lyodesign.geometry.section import vessel_section
from lyodesign.model.dish import Dish
from lyodesign.model.doors import Flange
from lyodesign.model.heads import Head
from lyodesign.model.rings import Rings
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

DISH = Dish(0.72, 1.44, 0.144)
RINGED = Vessel.welded(
    Shell(1.44, 2.0, 0.005, steel("304")), Head(DISH, 0.005), Rings(1, 0.06, 0.01)
)
DOORS = Vessel.welded(RINGED.shell, Head(DISH, 0.005, 0.04)).with_doors(Flange(0.05, 0.02))
SECTION = vessel_section(RINGED)


def both(section):
    return MirroredModel(section, RINGED.material), SectionModel(section, RINGED.material)


@pytest.mark.parametrize("vessel", [RINGED, replace(RINGED, rings=Rings(2, 0.06, 0.01)), DOORS])
def test_half_finds_and_rules_out_what_the_whole_does(vessel):
    half, whole = both(vessel_section(vessel))
    assert half.half
    for region in (None, half.section.in_heads):
        of_half, of_whole = half.softening(region), whole.softening(region)
        for lobes in (0, 1, 2, 5, 9):
            expected = whole.mode(lobes, of_whole, 1e6).pressure
            assert half.mode(lobes, of_half, 1e6).pressure == approx(expected, rel=1e-4)
            under, over = (Mode(share * expected, -1, np.empty(0)) for share in (0.999, 1.001))
            assert half.lowest_mode([lobes], of_half, under) is under
            assert half.lowest_mode([lobes], of_half, over).pressure == approx(expected, rel=1e-4)


@pytest.mark.parametrize(("rings", "parity"), [(None, 1), (RINGED.rings, -1)])
def test_either_family_is_found_from_a_start_in_the_other(rings, parity):
    """A bare shell buckles in one half wave, and a ring in its middle makes that two."""
    half, whole = both(vessel_section(replace(RINGED, rings=rings)))
    lobes = 9
    expected = whole.mode(lobes, whole.softening(), 1e6).shape
    images = mirror_images(half.mesh)
    assert expected[images, U] == approx(parity * expected[:, U], abs=0.01)
    other = Mode(1e6, lobes, expected * np.sign(half.mesh.z - 1)[:, None])
    found = half.mode(lobes, half.softening(), 1e6, other).shape
    assert found * np.sign(np.vdot(found, expected)) == approx(expected, abs=0.01)


@pytest.mark.parametrize(
    "section",
    [
        vessel_section(replace(DOORS, welded_end="rear")),
        vessel_section(replace(RINGED, rings=Rings(1, 0.06, 0.01, positions=(1.0001,)))),
        replace(SECTION, loaded=lambda r, z: SECTION.loaded(r, z) & (z < 1.5)),
        replace(SECTION, insert=(lambda r, z: z < 0, steel("316L"))),
    ],
    ids=["one door", "ring off centre", "load", "material"],
)
def test_an_unsymmetric_vessel_is_solved_whole(section):
    assert MirroredModel(section, RINGED.material).half is None


def test_one_head_alone_is_solved_whole():
    half, whole = (
        model.mode(9, model.softening(lambda r, z: z < 0), 1e6) for model in both(SECTION)
    )
    assert half.pressure == approx(whole.pressure, rel=1e-9)
