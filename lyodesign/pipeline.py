"""Every stage in order, with what it reads. `runtime.job` runs and caches them.

`x["a"]` reads part a of what x gives. `x.if_run` is None in a job that leaves x out, and
`x.is_run` says whether it does.
"""

from __future__ import annotations

from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lyodesign.core.checks import Check
from lyodesign.core.constants import DRAWING_SHARES, FINISHING_SHARES
from lyodesign.design.schema.design import Design, without_paperwork
from lyodesign.outputs.files.manifest import failed_analyses, same_run
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.summary import PARTIAL, verdict
from lyodesign.runtime.job import Job
from lyodesign.runtime.stages import PROGRESS, Given, Progress, Stage, quietly

if TYPE_CHECKING:
    from lyodesign.outputs.files.record import Results
    from lyodesign.sizing.assessment import Sizing

DESIGN: Given[Design] = Given("design")
STUDY_CHECKS: Given[tuple[Check, ...]] = Given("study_checks")
_SPECIFICATION = DESIGN[without_paperwork]
_Stage = Stage[Any]
_UNITS, _BUILDING = DESIGN["report.units"], "Building the solids"
_MANY_TUBES = 600
_has_batch, _has_upstream = attrgetter("batch"), attrgetter("has_upstream")


def _has_chamber(design: Design) -> bool:
    return bool(design.batch) or not design.has_upstream


def _so_far(results: Results) -> str:
    return f"{PARTIAL} {verdict(results.data, Units(results.design.report.units))}"


# Of those that are ready to run, the earliest goes first.
# fmt: off
UPSTREAM = _Stage("thermal.upstream.line:run_line", _SPECIFICATION, when=_has_upstream, light=True)
SIZING: Stage[Sizing] = Stage("sizing.machine:size_machine", _SPECIFICATION, UPSTREAM.if_run,
                              when=_has_chamber, light=True, doing="Sizing")
BENEFIT = _Stage("sizing.benefit:weigh_upstream", _SPECIFICATION, UPSTREAM, SIZING, light=True)
RESOLVED = _Stage("sizing.resolved:resolve", DESIGN, UPSTREAM.if_run, SIZING.if_run, light=True)
ECONOMICS = _Stage("costing.economics:weigh_costs", SIZING, DESIGN["economics"], DESIGN["prices"],
                   when=_has_batch, light=True)
FEA = _Stage("analysis.harmonic.vessel_fea:compare_stiffening", SIZING["vessel"],
             SIZING["conditions"], on_request=True, doing="Meshing and solving the vessel")
FIRST: Stage[Results] = Stage("outputs.files.results:first_results", RESOLVED, DESIGN,
                              UPSTREAM.if_run, SIZING, FEA, ECONOMICS.if_run, says=_so_far)
ROUGH = _Stage("geometry.assembly:rough_parts", SIZING["model"])
PREVIEW = _Stage("outputs.report.viewer:facet_parts", ROUGH, on_request=True)
FINISHED = [_Stage("geometry.assembly:finish_parts", ROUGH, share=i, doing=_BUILDING * (i == 0))
            for i in range(FINISHING_SHARES)]
SOLIDS = _Stage("geometry.assembly:build_solids", ROUGH, *FINISHED, on_request=True)
INTERFERENCE = _Stage("geometry.interference.checks:check_solids", SIZING["model"], SOLIDS,
                      doing="Checking the solids")
BILL = _Stage("costing.bill:bill_of_materials", SOLIDS, SIZING["vessel"], SIZING["plant"],
              DESIGN["prices"], SIZING["model.stock"])
UNCERTAINTY = _Stage("thermal.plant.uncertainty:weigh_assumptions", SIZING["batch_setting"],
                     when=_has_batch, on_request=True, light=True, doing="Trying assumed values")
FULL = _Stage("analysis.shell.full_model:analyse_in_3d", SIZING["vessel"], SIZING["conditions"],
              FEA["designed.mode.pressure"], PROGRESS, on_request=True)
COLLAPSE = _Stage("analysis.collapse.imperfections:find_collapse", FEA["designed.vessel"],
                  SIZING["conditions"], PROGRESS, on_request=True)
_JUDGES = UPSTREAM, FEA, FULL, COLLAPSE, INTERFERENCE
GAPS = _Stage("sizing.verdict:list_gaps", SIZING.if_run, *(x.is_run for x in _JUDGES), light=True)
VERDICT = _Stage("sizing.verdict:reach_verdict", DESIGN, SIZING.if_run, GAPS,
                 *(x["checks"].if_run for x in _JUDGES), STUDY_CHECKS)
RESULTS: Stage[Results] = Stage(
    "outputs.files.results:gather_results", RESOLVED, VERDICT,
    *(x.if_run for x in (UPSTREAM, BENEFIT, SIZING, UNCERTAINTY, BILL, FEA, FULL, COLLAPSE,
                         ECONOMICS)))

PICTURES = _Stage("outputs.report.figures:draw_pictures", PREVIEW.if_run, FEA.if_run, FULL.if_run,
                  _UNITS, doing="Drawing the pictures")
CHARTS = _Stage("outputs.report.figures:draw_charts", SIZING["plant"], _UNITS,
                when=_has_batch, light=True)
LOBES = _Stage("outputs.report.figures:draw_lobes", FIRST, SIZING["conditions.pressure"],
               light=True)
STEP = _Stage("outputs.files.step:write_step", DESIGN["name"], DESIGN["fabrication.revision"],
              SOLIDS, doing="Writing STEP")
REPORT = _Stage("outputs.report.compose:write_report", RESULTS, SIZING, PREVIEW, PICTURES, LOBES,
                *(x.if_run for x in (CHARTS, UPSTREAM, BENEFIT, UNCERTAINTY)),
                on_request=True, doing="Writing the report")
SHEETS = [_Stage("outputs.drawings.package:draw_sheets", DESIGN["name"], DESIGN["fabrication"],
                 _UNITS, DESIGN["vessel.heads.shape"], GAPS, SIZING, SOLIDS, BILL["mass"],
                 share=i, on_request=True, doing="Drawing" * (i == 0))
          for i in range(DRAWING_SHARES)]
DRAWINGS = _Stage("outputs.drawings.package:write_drawings", DESIGN["name"], VERDICT, *SHEETS)
FIELDS = _Stage("outputs.files.fea_files:write_fea_files", FEA, FULL.if_run, COLLAPSE.if_run,
                doing="Writing the FEA's fields")
RECORD = _Stage("outputs.files.record:write_record", RESULTS)
HISTORY = _Stage("outputs.files.csv_files:write_history", SIZING["plant.batch.history"],
                 when=_has_batch, light=True)
BOM = _Stage("outputs.files.csv_files:write_bill", BILL)
# fmt: on

_LISTED = (each if isinstance(each, list) else [each] for each in tuple(globals().values()))
STAGES = tuple(stage for each in _LISTED for stage in each if isinstance(stage, Stage))
DOCUMENTS = (PREVIEW, REPORT, *SHEETS)
EVERYTHING = (FEA, SOLIDS, UNCERTAINTY, *DOCUMENTS)
WRITERS = (RECORD, HISTORY, REPORT, STEP, BOM, FIELDS, DRAWINGS)


def plan(design: Design, *requested: Stage[Any], study_checks: tuple[Check, ...] = ()) -> Job:
    """A job that sizes `design` and runs the stages `requested`. Nothing runs until it is read.

    But a huge given coil is sized first: if it does not fit, its solids would take minutes in vain.
    """
    given: dict[Given[Any], Any] = {DESIGN: design, STUDY_CHECKS: study_checks}
    if (design.condenser.rows or 1) * (design.condenser.columns or 1) <= _MANY_TUBES:
        return Job(STAGES, given, requested)
    job = Job(STAGES, given, [stage for stage in requested if stage not in (SOLIDS, *DOCUMENTS)])
    return job.including(STAGES, requested) if job[SIZING].internals_fit else job


def widened(job: Job, folder: Path) -> Job:
    """With every stage that `folder` holds for the same design, so that it has one verdict.

    A lighter job then neither hides an earlier failure nor leaves stale drawings beside its own.
    An analysis that failed there judges a changed design too, lest any edit seem to cure it.
    """
    results, names = same_run(folder, job[RECORD].contents["design.toml"])
    fea = results.get("fea", ())
    held = {UNCERTAINTY: "uncertainty" in results, SOLIDS: "bom" in results, FEA: bool(fea)}
    kept = {*fea, *(failed_analyses(folder) if FEA in job else ())}
    held |= {FULL: "full" in kept, COLLAPSE: "collapse" in kept}
    held |= dict.fromkeys(DOCUMENTS, "report.html" in names and "bom" in results and bool(fea))
    return job.including(STAGES, [stage for stage, found in held.items() if found])


def files_of(job: Job, progress: Progress = quietly) -> dict[str, bytes]:
    """By their names in the output folder."""
    job.complete(*WRITERS, progress=progress)
    return {name: data for each in WRITERS if each in job for name, data in job[each].items()}
