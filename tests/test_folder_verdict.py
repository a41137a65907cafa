"""The rules of which verdict and which files a folder keeps, on plain values."""

from dataclasses import replace
from importlib import import_module
from pkgutil import iter_modules

import pytest

from lyodesign.analysis import collapse, shell
from lyodesign.analysis.collapse.criterion import VESSEL_COLLAPSE
from lyodesign.core.criteria import Criterion
from lyodesign.folder_verdict import (
    DesignFile,
    EarlierFiles,
    EarlierRun,
    NewFiles,
    Work,
    analyses_of,
    analyses_to_repeat,
    failures_missing_from_backup,
    is_same_machine,
    left_out_note,
    plan_write,
    replaces_backup,
    work_to_repeat,
)

DESIGN = DesignFile("first", {"name": "a", "vessel": {"wall": "5 mm"}})
THICKER = DesignFile("second", {"name": "a", "vessel": {"wall": "6 mm"}})
COLLAPSE = frozenset({Work.COLLAPSE})
FULL = frozenset({Work.FULL})
WHOLE_RUN = EarlierRun(
    DESIGN, frozenset({Work.UNCERTAINTY, Work.SOLIDS, Work.FEA}), has_report=True
)

RECORD = frozenset({"design.toml", "results.json"})
SOLIDS = frozenset({"assembly.step", "parts/shell.step", "bom.csv"})
DOCUMENTS = frozenset({"report.html", "report.pdf", "drawings.pdf", "drawings/shell.dxf"})
PACKAGE = EarlierFiles("first", RECORD | SOLIDS | DOCUMENTS)


@pytest.mark.parametrize("has_fea", [False, True])
def test_a_lighter_job_repeats_the_work_done_on_the_same_machine(has_fea):
    earlier = replace(WHOLE_RUN, recorded=WHOLE_RUN.recorded | FULL)
    assert work_to_repeat(earlier, DESIGN, has_fea=has_fea) == set(Work) - COLLAPSE


def test_another_machine_repeats_nothing_that_passed():
    earlier = replace(WHOLE_RUN, recorded=WHOLE_RUN.recorded | COLLAPSE)
    assert work_to_repeat(earlier, THICKER, has_fea=True) == set()


@pytest.mark.parametrize(
    "earlier",
    [
        replace(WHOLE_RUN, has_report=False),
        replace(WHOLE_RUN, recorded=frozenset({Work.SOLIDS})),
        replace(WHOLE_RUN, recorded=frozenset({Work.FEA})),
    ],
)
def test_documents_are_repeated_only_after_a_whole_run(earlier):
    assert work_to_repeat(earlier, DESIGN, has_fea=True) == earlier.recorded


@pytest.mark.parametrize(
    "key", ["name", "prices", "economics", "optimise", "report", "fabrication"]
)
def test_paperwork_does_not_make_another_machine(key):
    assert is_same_machine(DESIGN, DesignFile("other", DESIGN.tables | {key: "changed"}))


def test_a_design_file_that_cannot_be_read_is_known_only_by_its_digest():
    assert is_same_machine(DesignFile("first", None), DESIGN)
    assert not is_same_machine(DesignFile("other", None), DESIGN)
    assert not is_same_machine(DesignFile("other", None), DesignFile("first", None))


@pytest.mark.parametrize("failed", [COLLAPSE, FULL, COLLAPSE | FULL])
def test_an_edit_does_not_drop_a_failed_analysis(failed):
    earlier = EarlierRun(DESIGN, failed=failed)
    assert work_to_repeat(earlier, THICKER, has_fea=True) == failed
    assert work_to_repeat(earlier, THICKER, has_fea=False) == set()


def test_an_analysis_is_repeated_if_this_machine_had_it_or_any_design_failed_it():
    repeated = analyses_to_repeat(done_for_this_machine=[Work.FEA, Work.FULL], ever_failed=COLLAPSE)
    assert repeated == FULL | COLLAPSE


def test_a_job_that_leaves_out_a_failed_analysis_says_so():
    assert "FAILED --collapse and --full," in left_out_note(COLLAPSE | FULL, done=[Work.SOLIDS])
    assert "FAILED --collapse," in left_out_note(COLLAPSE | FULL, done=FULL)
    assert left_out_note(COLLAPSE, done=COLLAPSE) == ""
    assert left_out_note(frozenset()) == ""


def test_a_failure_is_recorded_at_once_and_outlasts_passes_and_sweeps():
    assert plan_write(PACKAGE, NewFiles("first", RECORD, COLLAPSE)).failed == COLLAPSE
    earlier = replace(PACKAGE, failed=COLLAPSE)
    for design_digest in ("first", "second", None):
        assert plan_write(earlier, NewFiles(design_digest, RECORD)).failed == COLLAPSE
    assert plan_write(earlier, NewFiles("second", RECORD, FULL)).failed == COLLAPSE | FULL


def test_an_analysis_is_known_by_its_checks_ids_for_any_subject():
    for_one_case = VESSEL_COLLAPSE.applied_to("hot", name="any wording")
    assert analyses_of([VESSEL_COLLAPSE.id]) == analyses_of([for_one_case.id]) == COLLAPSE
    assert analyses_of(["product.collapse", "collapse, FEA"]) == set()


@pytest.mark.parametrize(("package", "analysis"), [(collapse, COLLAPSE), (shell, FULL)])
def test_every_criterion_of_an_optional_analysis_is_known(package, analysis):
    criteria = []
    for found in iter_modules(package.__path__, f"{package.__name__}."):
        values = vars(import_module(found.name)).values()
        criteria += [value for value in values if isinstance(value, Criterion)]
    assert criteria
    assert [each.id for each in criteria if analyses_of([each.id]) != analysis] == []


def test_the_same_design_keeps_earlier_files_unless_they_show_a_verdict():
    plan = plan_write(PACKAGE, NewFiles("first", RECORD))
    assert plan.kept == SOLIDS
    assert plan.stale == RECORD | DOCUMENTS
    assert plan.displaced == ("the drawings", "the report")


def test_another_design_keeps_no_earlier_file():
    plan = plan_write(PACKAGE, NewFiles("second", RECORD))
    assert plan.design_digest == "second"
    assert plan.kept == set()
    assert plan.stale == PACKAGE.intact
    assert plan.displaced == ("the STEP files", "the drawings", "the report")


def test_a_package_that_is_written_again_is_not_displaced():
    assert plan_write(PACKAGE, NewFiles("second", PACKAGE.intact)).displaced == ()


def test_a_sweep_keeps_the_last_run_and_drops_only_the_last_sweep():
    last_sweep = frozenset({"sweep.csv", "plots/mass.svg"})
    earlier = replace(PACKAGE, intact=PACKAGE.intact | last_sweep)
    plan = plan_write(earlier, NewFiles(None, frozenset({"sweep.csv"})))
    assert plan.design_digest == "first"
    assert plan.kept == PACKAGE.intact
    assert plan.stale == last_sweep
    assert plan.displaced == ()


def test_an_edited_file_is_never_stale_and_is_outdated_only_by_another_design():
    earlier = EarlierFiles("first", RECORD, edited=frozenset({"bom.csv"}))
    for_another = plan_write(earlier, NewFiles("second", RECORD))
    assert for_another.stale == RECORD
    assert for_another.outdated_edits == {"bom.csv"}
    assert plan_write(earlier, NewFiles("first", RECORD)).outdated_edits == set()
    assert plan_write(earlier, NewFiles(None, frozenset())).outdated_edits == set()


def test_a_complete_backup_is_replaced_only_by_a_complete_package():
    solids_alone = EarlierFiles("first", RECORD | SOLIDS)
    assert replaces_backup(PACKAGE, backup_has_drawings=True)
    assert replaces_backup(solids_alone, backup_has_drawings=False)
    assert not replaces_backup(solids_alone, backup_has_drawings=True)


def test_a_backup_is_doubted_only_for_a_failure_that_it_does_not_show():
    new = NewFiles("second", RECORD, failed=COLLAPSE | FULL)
    assert failures_missing_from_backup(new, backup_failed=FULL) == COLLAPSE
    assert failures_missing_from_backup(new, backup_failed=new.failed) == set()
