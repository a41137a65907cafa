"""The page never shows one design's verdict as another's, and never drops a failed analysis."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from support import EXAMPLES

import lyodesign
from lyodesign import pipeline
from lyodesign.analysis.collapse.criterion import VESSEL_COLLAPSE
from lyodesign.folder_verdict import Work
from lyodesign.server.document import OpenDesign
from lyodesign.server.engine import Answer
from lyodesign.server.messages import Button, SetField, Status, parse_command
from lyodesign.server.workbench import Workbench


@pytest.fixture
def orders():
    """The orders that the workbench has placed. No engine carries them out."""
    return []


@pytest.fixture
def workbench(orders):
    file = Path(shutil.copy(EXAMPLES / "vessel.toml", "."))
    return Workbench(OpenDesign(file), orders.append)


@pytest.fixture(scope="module")
def results():
    """Results for an answer to hold."""
    return pipeline.plan(lyodesign.load(EXAMPLES / "vessel.toml"))[pipeline.RESULTS]


def have_collapse(orders):
    return [Work.COLLAPSE in order.analyses for order in orders]


def test_a_late_answer_is_dropped_and_a_bad_value_leaves_no_verdict(workbench, orders, results):
    answer = Answer(orders[0], activity="", whole=results, files={"a": b""})
    workbench.receive(answer)
    assert workbench.state().status is Status.WHOLE
    for wall, status in (("3 mm", Status.STALE), ("3 kg", Status.INVALID)):
        workbench.carry_out(SetField("vessel.wall", wall))
        workbench.receive(answer)
        assert workbench.state().status is status
        assert not workbench.state().work.has_files
    assert orders[-1] is None


def test_a_refusal_to_save_goes_when_the_file_is_fixed(workbench):
    file = workbench.document.path
    sound_text = file.read_text()
    file.write_text(sound_text + "[")
    workbench.carry_out(Button.SAVE)
    assert "fix it there" in str(workbench.state().problems)
    file.write_text(sound_text)
    assert workbench.follow_disk()
    assert not workbench.state().problems


def test_a_file_that_was_broken_elsewhere_leaves_no_verdict_until_it_is_fixed(workbench):
    file = workbench.document.path
    sound_text = file.read_text()
    broken_text = sound_text.replace('"5 mm"', "2 mm")
    for text, status in ((broken_text, Status.INVALID), (sound_text, Status.STALE)):
        file.write_text(text)
        assert workbench.follow_disk()
        assert workbench.state().status is status


def test_an_edit_to_a_file_that_the_design_names_is_taken_up(orders):
    curve = Path(shutil.copy(EXAMPLES / "pump.csv", "."))
    file = Path("a.toml")
    file.write_text((EXAMPLES / "brief.toml").read_text() + '[vacuum]\ncurve = "pump.csv"\n')
    workbench = Workbench(OpenDesign(file), orders.append)
    assert not workbench.follow_disk()

    without_last_row = curve.read_text().splitlines()[:-1]
    curve.write_text("\n".join(without_last_row))
    assert workbench.follow_disk()
    assert orders[0].design.vacuum.curve != orders[1].design.vacuum.curve


def test_a_design_keeps_its_collapse_analysis(workbench, orders, results):
    workbench.carry_out(Button.COLLAPSE)
    assert workbench.state().work.is_studying
    workbench.receive(replace(workbench.answer, whole=results))
    workbench.carry_out(SetField("vessel.wall", "3 mm"))
    workbench.carry_out(Button.UNDO)
    workbench.carry_out(SetField("name", "renamed"))
    assert have_collapse(orders) == [False, True, False, True, True]
    assert not workbench.state().work.is_studying


def test_no_edit_drops_a_collapse_analysis_that_has_failed(workbench, orders, results):
    failed = VESSEL_COLLAPSE.check(demand=2, limit=1, unit="Pa", basis="")
    reworded = replace(failed, name="any other words")
    workbench.carry_out(Button.COLLAPSE)
    workbench.receive(replace(workbench.answer, whole=replace(results, checks=(reworded,))))
    workbench.carry_out(SetField("vessel.length", "3900 mm"))
    workbench.carry_out(Button.AGAIN)
    assert have_collapse(orders) == [False, True, True, True]


@pytest.mark.parametrize(
    "message",
    ["{", "[]", '{"do": "close"}', '{"do": "adopt"}', '{"do": "set", "key": "x", "text": "1"}'],
)
def test_a_command_that_is_unknown_or_out_of_date_is_refused(workbench, orders, message):
    workbench.carry_out(parse_command(message))
    (problem,) = workbench.state().problems
    assert "reload the page" in problem.message
    assert len(orders) == 1
