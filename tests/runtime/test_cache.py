"""What the cache reuses, and what it must not."""

import pytest
from support import EXAMPLES, brief, sized

import lyodesign
from lyodesign import pipeline
from lyodesign.geometry.colours import STEEL
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.primitives import block
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.figure import Direction
from lyodesign.runtime import _store, cache, digest

VESSEL = EXAMPLES / "vessel.toml"


@pytest.fixture
def cache_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LYODESIGN_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_cached_result_equals_a_fresh_one_and_damage_is_fixed(cache_folder, monkeypatch):
    fresh = lyodesign.size(brief(mass="20 kg")).to_dict()
    with monkeypatch.context() as patch:
        patch.delattr("lyodesign.sizing.machine.size_machine")
        assert lyodesign.size(brief(mass="20 kg")).to_dict() == fresh
    entries = list(cache_folder.iterdir())
    assert len(entries) > 1
    for entry in entries:
        entry.write_bytes(entry.read_bytes().replace(b"duration_s", b"duration_x")[:-1] + b"!")
    assert lyodesign.size(brief(mass="20 kg")).to_dict() == fresh


def test_other_inputs_or_other_code_miss_the_cache(cache_folder, monkeypatch):
    assert cache.cached_or_computed("label", "a", lambda: "1") == "1"
    assert cache.cached_or_computed("label", "a", lambda: "2") == "1"
    assert cache.cached_or_computed("label", "b", lambda: "3") == "3"
    monkeypatch.setattr(digest, "code_version", lambda: "edited")
    assert cache.cached_or_computed("label", "a", lambda: "4") == "4"


def test_another_version_of_any_library_misses_the_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(digest, "code_version", digest.code_version.__wrapped__)
    monkeypatch.syspath_prepend(tmp_path)
    installed = tmp_path / "some_library-1.0.dist-info"
    installed.mkdir()
    before = digest.digest_of("inputs")
    assert digest.digest_of("inputs") == before
    installed.rename(tmp_path / "some_library-1.1.dist-info")
    assert digest.digest_of("inputs") != before


def test_a_changed_ring_count_rebuilds_neither_shelves_nor_coil(cache_folder, monkeypatch):
    def counts(rings):
        design = lyodesign.load(EXAMPLES / "reference.toml", {"vessel.rings.count": rings})
        solids = pipeline.plan(design, pipeline.SOLIDS)[pipeline.SOLIDS]
        return {part.name: len(part.places) for part in solids.parts}

    def entries(label):
        return set(cache_folder.glob(f"{label}-*"))

    slow_labels = [
        "hollow_shelf",
        "_hollow_manifold",
        "_hollow_tray",
        "_hollow_header",
        "plate_from",
        "_stack",
        "_bundle_parts",
    ]
    before = counts(5)
    assert all(entries(label) for label in slow_labels)
    stored = []
    real_store = _store.store

    def store(key, value):
        stored.append(key)
        real_store(key, value)

    monkeypatch.setattr(_store, "store", store)
    after = counts(3)
    assert stored
    assert [key for key in stored if key.startswith(tuple(slow_labels))] == []
    assert (before["stiffening_ring"], after["stiffening_ring"]) == (5, 3)
    assert (after["shelf"], after["coil_tube"]) == (8, 90)


def test_a_view_is_reused_only_for_the_same_solids_in_the_same_places(cache_folder, monkeypatch):
    def side_view(length=0.3, x=0.0):
        solid = block((0, length), (0, 0.1), (0, 0.2))
        box = Part("box", Group.CHAMBER, solid, STEEL, (at(x),), role=Role.SHELL)
        extent = projection.view([box], Direction.FROM_SIDE).extent
        return [[extent.left, extent.bottom], [extent.right, extent.top]]

    assert side_view() == [[0, 0], [300, 200]]
    assert side_view(length=0.301) == [[0, 0], [301, 200]]
    assert side_view(x=0.001) == [[1, 0], [301, 200]]
    monkeypatch.delattr(projection, "visible_lines")
    assert side_view() == [[0, 0], [300, 200]]


def test_a_new_revision_changes_nothing_that_the_solids_depend_on():
    def model(overrides):
        return sized(lyodesign.load(VESSEL, overrides)).model

    first = model({"fabrication.revision": "A"})
    assert model({"fabrication.revision": "B"}) == first
    assert model({"fabrication.plate_width": "1 m"}) != first
