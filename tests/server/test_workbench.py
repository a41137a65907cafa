"""The page never shows one design's verdict as another's."""

import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from support import EXAMPLES

from lyodesign import pipeline
from lyodesign.core.checks import COLLAPSE_CHECK, Check
from lyodesign.server import mends
from lyodesign.server.document import OpenDesign
from lyodesign.server.engine import Answer
from lyodesign.server.form import fields
from lyodesign.server.workbench import Workbench


@pytest.fixture
def bench():
    orders = []
    made = Workbench(OpenDesign(Path(shutil.copy(EXAMPLES / "reference.toml", "."))), orders.append)
    return made, orders


def test_a_late_answer_is_dropped_and_a_bad_value_leaves_no_verdict(bench, reference):
    bench, orders = bench
    whole = Answer(orders[0], "", whole=reference[0]._results, files={"a": b""})
    bench.hear(whole)
    assert bench.state()["stage"] == "whole"
    for text, stage in (("3 mm", "stale"), ("3 kg", "invalid")):
        bench.do({"do": "set", "key": "vessel.wall", "text": text})
        bench.hear(whole)
        assert (bench.state()["stage"], bench.state()["has_files"]) == (stage, False)
    assert orders[-1] is None


def test_a_refusal_to_save_goes_when_the_file_is_mended(bench):
    bench, _ = bench
    file = bench.document.path
    sound = file.read_text()
    file.write_text(sound + "[")
    bench.do({"do": "save"})
    assert "mend it there" in str(bench.state()["problems"])
    file.write_text(sound)
    assert bench.follow_disk() and not bench.state()["problems"]


def test_a_design_keeps_its_collapse_analysis(bench, reference):
    bench, orders = bench
    bench.do({"do": "collapse"})
    bench.hear(replace(bench.answer, whole=reference[0]._results))
    bench.do({"do": "set", "key": "vessel.wall", "text": "3 mm"})
    bench.do({"do": "undo"})
    bench.do({"do": "set", "key": "name", "text": "renamed"})
    assert [order.collapse for order in orders] == [False, True, False, True, True]


def test_the_keys_that_mend_a_check_exist_and_its_parts_are_found(reference):
    listed = [*(mend[1] for mend in mends._MENDS), *(k for k, _ in mends._BY_GROUP.values())]
    assert set(" ".join(listed).split()) <= set(fields())
    names = [part["name"] for part in reference[0]._job[pipeline.PREVIEW].parts]
    found = {check["name"]: mends.mends_of(check) for check in reference[0].to_dict()["checks"]}
    lost = [k for k, (_, parts) in found.items() if not any(re.search(parts, n) for n in names)]
    assert not lost
    assert found["shell, UG-28"][0][0] == "vessel.wall"
    assert found["suction header under pressure"][0][0] == "condenser.suction_header_wall"


def test_an_edit_to_a_file_that_the_design_names_is_taken_up():
    curve, orders = Path(shutil.copy(EXAMPLES / "pump.csv", ".")), []
    text = (EXAMPLES / "brief.toml").read_text() + '[vacuum]\ncurve = "pump.csv"\n'
    Path("a.toml").write_text(text)
    bench = Workbench(OpenDesign(Path("a.toml")), orders.append)
    assert not bench.follow_disk()
    curve.write_text("\n".join(curve.read_text().splitlines()[:-1]))
    assert bench.follow_disk() and orders[0].design.vacuum.curve != orders[1].design.vacuum.curve


def test_no_edit_drops_a_collapse_analysis_that_has_failed(bench, reference):
    bench, orders = bench
    bench.do({"do": "collapse"})
    failed = Check(COLLAPSE_CHECK, 2, 1, "Pa", "", "vessel", "strength")
    bench.hear(replace(bench.answer, whole=replace(reference[0]._results, checks=(failed,))))
    bench.do({"do": "set", "key": "vessel.length", "text": "3900 mm"})
    bench.do({"do": "again"})
    assert [order.collapse for order in orders] == [False, True, True, True]


def test_a_file_that_was_broken_elsewhere_leaves_no_verdict_until_it_is_mended(bench):
    bench, _ = bench
    text = bench.document.path.read_text()
    for written, stage in ((text.replace('"10 mm"', "2 mm"), "invalid"), (text, "stale")):
        bench.document.path.write_text(written)
        assert bench.follow_disk() and bench.state()["stage"] == stage
