"""The headers' quick cut, against the kernel's full search for intersections."""

import pytest
from pytest import approx
from support import brief

import lyodesign
from lyodesign import pipeline
from lyodesign.geometry.parts import header


@pytest.mark.parametrize("mass", ["5 kg", "40 kg"])
def test_the_glued_cut_gives_the_solid_of_the_plain_one(mass, monkeypatch):
    monkeypatch.setenv("LYODESIGN_CACHE", "off")
    job = pipeline.plan(lyodesign.load(brief(mass=mass)))
    parts = [part for part in job[pipeline.ROUGH].parts if part.name.endswith("_header")]
    glued = [part.finished().solid for part in parts]
    monkeypatch.setattr(header, "_THINNEST", 0.0)
    assert len(parts) == 2
    for quick, part in zip(glued, parts, strict=True):
        plain = part.finished().solid
        assert quick.isValid()
        assert quick.Volume() == approx(plain.Volume(), rel=1e-5)
        assert quick.Area() == approx(plain.Area(), rel=1e-5)
