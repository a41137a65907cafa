"""Reading what a folder holds, whichever release wrote it and whatever has been damaged since."""

import json

import pytest

from lyodesign.analysis.collapse.criterion import VESSEL_COLLAPSE
from lyodesign.folder_verdict import Work, is_same_machine
from lyodesign.outputs.files.folder import publish
from lyodesign.outputs.files.manifest import MANIFEST
from lyodesign.outputs.files.saved_run import (
    failed_analyses,
    failed_analyses_in,
    parse_design_file,
    read_earlier_run,
)

DESIGN = b'name = "a"\n[vessel]\nwall = "5 mm"\n'
FAILED_COLLAPSE = {"id": VESSEL_COLLAPSE.id, "name": "any wording", "passed": False}


def results(*checks, **groups):
    return json.dumps({"checks": checks, **groups}).encode()


def test_a_failed_analysis_is_known_by_its_id_and_not_by_its_name():
    assert failed_analyses_in(results(FAILED_COLLAPSE)) == {Work.COLLAPSE}
    assert failed_analyses_in(results(FAILED_COLLAPSE | {"passed": True})) == set()
    for name in ("collapse, FEA", "buckling, 3D"):
        other_check = {"id": "shelves.sag", "name": name, "passed": False}
        assert failed_analyses_in(results(other_check)) == set()


@pytest.mark.parametrize(
    ("name", "analyses"),
    [
        ("collapse, FEA", {Work.COLLAPSE}),
        ("buckling, 3D", {Work.FULL}),
        ("local membrane stress, 3D", {Work.FULL}),
        ("membrane and bending stress, 3D", {Work.FULL}),
        ("buckling, FEA", set()),
    ],
)
def test_results_from_before_checks_had_ids_are_read_by_the_released_names(name, analyses):
    assert failed_analyses_in(results({"name": name, "passed": False})) == analyses
    assert failed_analyses_in(results({"name": name, "passed": True})) == set()


@pytest.mark.parametrize("lost", ["results.json", MANIFEST])
def test_a_failure_is_remembered_by_the_results_and_by_the_manifest(tmp_path, lost):
    folder = tmp_path / "out"
    publish({"design.toml": DESIGN, "results.json": results(FAILED_COLLAPSE)}, folder)
    (folder / lost).unlink()
    assert failed_analyses(folder) == {Work.COLLAPSE}


def test_the_work_done_is_read_from_the_results(tmp_path):
    saved = results(bom={}, uncertainty={}, fea={"unstiffened": {}, "full": {}})
    publish({"design.toml": DESIGN, "results.json": saved, "report.html": b""}, tmp_path / "out")
    earlier = read_earlier_run(tmp_path / "out")
    assert earlier.recorded == {Work.SOLIDS, Work.UNCERTAINTY, Work.FEA, Work.FULL}
    assert earlier.has_report
    assert earlier.design == parse_design_file(DESIGN)


@pytest.mark.parametrize("damaged", [b"", b"[]", b"\xff", b'{"checks": [3]}'])
def test_damaged_files_show_no_work_no_failure_and_no_machine(tmp_path, damaged):
    for name in ("design.toml", "results.json", MANIFEST):
        (tmp_path / name).write_bytes(damaged)
    earlier = read_earlier_run(tmp_path)
    assert earlier.recorded == earlier.failed == set()
    assert not is_same_machine(earlier.design, parse_design_file(DESIGN))
