"""The headers' quick cut, against the kernel's full search for intersections."""

import pytest
from pytest import approx
from support import brief, sized

import lyodesign
from lyodesign.geometry.parts import header


@pytest.fixture(scope="module", params=["5 kg", "40 kg"])
def chamber(request):
    return sized(lyodesign.load(brief(mass=request.param))).model.chamber


@pytest.mark.parametrize("inlet", [True, False], ids=["liquid", "suction"])
def test_the_glued_cut_gives_the_solid_of_the_plain_one(chamber, inlet, monkeypatch):
    monkeypatch.setenv("LYODESIGN_CACHE", "off")
    rough = header.header_part(chamber.internals, chamber.vessel.material, inlet=inlet)
    glued = rough.finished().solid
    monkeypatch.setattr(header, "_THINNEST_TO_GLUE", 0.0)
    plain = rough.finished().solid
    assert glued.isValid()
    assert glued.Volume() == approx(plain.Volume(), rel=1e-5)
    assert glued.Area() == approx(plain.Area(), rel=1e-5)
