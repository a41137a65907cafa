"""The search in a stand-in chamber saves work, and changes nothing that is built."""

from dataclasses import replace
from unittest.mock import Mock

import pytest
from support import EXAMPLES

import lyodesign
from lyodesign.design.schema.design import updated
from lyodesign.sizing import draft, machine
from lyodesign.sizing.machine import size_machine


@pytest.fixture
def reference():
    return lyodesign.load(EXAMPLES / "reference.toml")


def spy_on(monkeypatch, module, name):
    spy = Mock(wraps=getattr(module, name))
    monkeypatch.setattr(module, name, spy)
    return spy


def test_another_wall_and_ring_reuse_the_search_and_equal_a_fresh_run(
    reference, monkeypatch, tmp_path
):
    changed = updated(reference, {"vessel.wall": 0.008, "vessel.rings.count": 4})
    monkeypatch.setenv("LYODESIGN_CACHE", "off")
    fresh = size_machine(changed)

    monkeypatch.setenv("LYODESIGN_CACHE", str(tmp_path))
    size_machine(reference)
    layouts = spy_on(monkeypatch, draft, "lay_out")
    chambers = spy_on(monkeypatch, machine, "size_vessels")
    is_the_same = repr(size_machine(changed)) == repr(fresh)
    assert is_the_same
    assert layouts.call_count == 0
    assert chambers.call_count == 1


def test_a_draft_with_too_large_a_pipe_gives_way_to_the_whole_search(reference, monkeypatch):
    usual = size_machine(reference)
    found = draft.draft_of(reference)
    pipes = replace(found.pipes_needed, suction=2 * found.pipes_needed.suction)
    attempt = replace(found.attempt, pipes=pipes)
    arrangement = draft.arrange(reference, attempt)
    oversized = replace(found, attempt=attempt, arrangement=arrangement, pipes_needed=pipes)
    monkeypatch.setattr(machine, "draft_of", lambda design: oversized)

    searched = size_machine(reference)
    assert searched.plant.internals == usual.plant.internals
    assert searched.vessel == usual.vessel
