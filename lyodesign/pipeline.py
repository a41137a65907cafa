"""Every stage from a design to its files, in order, with what each one reads.

A stage is one call of a function. The calls below are written as ordinary ones, and mypy checks
their arguments, but `later` only records them: reading this file computes nothing and loads no
solver. `plan` makes a job, which makes the calls that are needed and caches each by its arguments.

    SIZING.result          what the stage SIZING gives
    SIZING.result.vessel   one part of that; a change to any other part reruns nothing here
    part(f, SIZING.result) the part that the function f takes from it
    if_run(FEA.result)     the result, or None in a job that leaves that stage out
    FEA.is_run             whether the job includes that stage

`Stage` explains its options. To add a stage, import its module below, write the stage after those
that it reads, and list it in `STAGES`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from lyodesign.core.checks import Check
from lyodesign.core.portions import DRAWING_PORTIONS
from lyodesign.design.schema.design import Design, without_paperwork
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.summary import PARTIAL, verdict
from lyodesign.runtime.deferred import Deferred
from lyodesign.runtime.job import Job
from lyodesign.runtime.stages import (
    PROGRESS,
    AnyStage,
    Given,
    Progress,
    Stage,
    if_run,
    in_order,
    part,
    quietly,
)

if TYPE_CHECKING:  # only mypy reads these imports
    import lyodesign.analysis.collapse.imperfections
    import lyodesign.analysis.harmonic.vessel_fea
    import lyodesign.analysis.shell.full_model
    import lyodesign.costing.bill
    import lyodesign.costing.economics
    import lyodesign.geometry.assembly
    import lyodesign.geometry.interference.checks
    import lyodesign.outputs.drawings.package
    import lyodesign.outputs.files.condenser_results
    import lyodesign.outputs.files.csv_files
    import lyodesign.outputs.files.fea_files
    import lyodesign.outputs.files.record
    import lyodesign.outputs.files.results
    import lyodesign.outputs.files.step
    import lyodesign.outputs.report.compose
    import lyodesign.outputs.report.figures
    import lyodesign.outputs.report.viewer
    import lyodesign.sizing.benefit
    import lyodesign.sizing.machine
    import lyodesign.sizing.resolved
    import lyodesign.sizing.verdict
    import lyodesign.thermal.plant.uncertainty
    import lyodesign.thermal.upstream.line
    from lyodesign.outputs.files.record import Results
    from lyodesign.sizing.assessment import Sizing
    from lyodesign.thermal.plant.plant import Plant

    later = lyodesign
else:
    later = Deferred("lyodesign")


def _has_batch(design: Design) -> bool:
    return design.batch is not None


def _has_chamber(design: Design) -> bool:
    """Whether the design is a dryer or a vessel alone, and not only unit operations."""
    return _has_batch(design) or not design.has_upstream


def _plant_of(sizing: Sizing) -> Plant:
    assert sizing.plant, "only a stage that runs when there is a batch may read the plant"
    return sizing.plant


def _condenser_of(sizing: Sizing) -> Sizing:
    assert sizing.condenser, "only a stage that runs with a separate condenser may read that"
    return sizing.condenser


def _partial_verdict(results: Results) -> str:
    return f"{PARTIAL} {verdict(results.data, Units(results.design.report.units))}"


# What a job is given.

DESIGN = Given[Design]("design")
STUDY_CHECKS = Given[tuple[Check, ...]]("study_checks")  # checks that a study adds to the verdict

_SPECIFICATION = part(without_paperwork, DESIGN.value)  # all that any size depends on
_HAS_BATCH = part(_has_batch, DESIGN.value)
_UNITS = DESIGN.value.report.units

# Sizing, and a first verdict.

UPSTREAM = Stage(
    later.thermal.upstream.line.run_line(_SPECIFICATION),
    when=DESIGN.value.has_upstream,
    light=True,
)
SIZING = Stage(
    later.sizing.machine.size_machine(_SPECIFICATION, if_run(UPSTREAM.result)),
    when=part(_has_chamber, DESIGN.value),
    light=True,
    message="Sizing",
)
_PLANT = part(_plant_of, SIZING.result)
BENEFIT = Stage(
    later.sizing.benefit.compare_with_raw_feed(_SPECIFICATION, UPSTREAM.result, SIZING.result),
    light=True,
)
RESOLVED = Stage(
    later.sizing.resolved.resolve(DESIGN.value, if_run(UPSTREAM.result), if_run(SIZING.result)),
    light=True,
)
ECONOMICS = Stage(
    later.costing.economics.estimate_economics(
        SIZING.result, DESIGN.value.economics, DESIGN.value.prices
    ),
    when=_HAS_BATCH,
    light=True,
)
FEA = Stage(
    later.analysis.harmonic.vessel_fea.compare_stiffening(
        SIZING.result.vessel, SIZING.result.conditions
    ),
    on_request=True,
    message="Meshing and solving the vessel",
)
FIRST = Stage(
    later.outputs.files.results.first_results(
        RESOLVED.result,
        DESIGN.value,
        if_run(UPSTREAM.result),
        SIZING.result,
        FEA.result,
        if_run(ECONOMICS.result),
    ),
    message_when_done=_partial_verdict,
)

# The solids, and what is measured from them.

ROUGH = Stage(later.geometry.assembly.rough_parts(SIZING.result.model))
PREVIEW = Stage(later.outputs.report.viewer.facet_parts(ROUGH.result), on_request=True)
SOLIDS = Stage(
    later.geometry.assembly.build_solids(ROUGH.result),
    on_request=True,
    message="Building the solids",
)
INTERFERENCE = Stage(
    later.geometry.interference.checks.check_solids(SIZING.result.model, SOLIDS.result),
    message="Checking the solids",
)
BILL = Stage(
    later.costing.bill.bill_of_materials(
        SOLIDS.result, SIZING.result.model, SIZING.result.plant, DESIGN.value.prices
    )
)

# The slow analyses.

UNCERTAINTY = Stage(
    later.thermal.plant.uncertainty.estimate_uncertainty(SIZING.result.batch_setting),
    when=_HAS_BATCH,
    on_request=True,
    light=True,
    message="Trying assumed values",
)
FULL = Stage(
    later.analysis.shell.full_model.analyse_in_3d(
        SIZING.result.vessel,
        SIZING.result.conditions,
        FEA.result.designed.mode.pressure,
        PROGRESS,
        DESIGN.value.vessel.mesh_refinement,
    ),
    on_request=True,
)
COLLAPSE = Stage(
    later.analysis.collapse.imperfections.find_collapse(
        FEA.result.designed.vessel, SIZING.result.conditions, PROGRESS
    ),
    on_request=True,
)

# The same analyses of a separate condenser's vessel.

_HAS_CONDENSER = DESIGN.value.condenser.is_separate
_CONDENSER = part(_condenser_of, SIZING.result)
CONDENSER_FEA = Stage(
    later.analysis.harmonic.vessel_fea.compare_stiffening(_CONDENSER.vessel, _CONDENSER.conditions),
    when=_HAS_CONDENSER,
    twin_of=FEA,
    message="Meshing and solving the condenser",
)
CONDENSER_FULL = Stage(
    later.analysis.shell.full_model.analyse_in_3d(
        _CONDENSER.vessel,
        _CONDENSER.conditions,
        CONDENSER_FEA.result.designed.mode.pressure,
        PROGRESS,
        DESIGN.value.vessel.mesh_refinement,
    ),
    twin_of=FULL,
)
CONDENSER_COLLAPSE = Stage(
    later.analysis.collapse.imperfections.find_collapse(
        CONDENSER_FEA.result.designed.vessel, _CONDENSER.conditions, PROGRESS
    ),
    twin_of=COLLAPSE,
)
CONDENSER_VERDICT = Stage(
    later.sizing.verdict.judge_condenser(
        _CONDENSER,
        fea=CONDENSER_FEA.result.checks,
        full=if_run(CONDENSER_FULL.result.checks),
        collapse=if_run(CONDENSER_COLLAPSE.result.checks),
        notes=if_run(CONDENSER_FULL.result.notes),
    )
)
CONDENSER_RESULTS = Stage(
    later.outputs.files.condenser_results.condenser_results(
        _CONDENSER,
        CONDENSER_FEA.result,
        if_run(CONDENSER_FULL.result),
        if_run(CONDENSER_COLLAPSE.result),
    )
)

# The verdict, and the results.

GAPS = Stage(
    later.sizing.verdict.list_gaps(
        if_run(SIZING.result),
        upstream=UPSTREAM.is_run,
        fea=FEA.is_run,
        full=FULL.is_run,
        collapse=COLLAPSE.is_run,
        solids=INTERFERENCE.is_run,
    ),
    light=True,
)
VERDICT = Stage(
    later.sizing.verdict.reach_verdict(
        DESIGN.value,
        if_run(SIZING.result),
        GAPS.result,
        upstream=if_run(UPSTREAM.result.checks),
        fea=if_run(FEA.result.checks),
        full=if_run(FULL.result.checks),
        collapse=if_run(COLLAPSE.result.checks),
        solids=if_run(INTERFERENCE.result.checks),
        study=STUDY_CHECKS.value,
        notes=if_run(FULL.result.notes),
        condenser=if_run(CONDENSER_VERDICT.result),
    )
)
RESULTS = Stage(
    later.outputs.files.results.gather_results(
        RESOLVED.result,
        VERDICT.result,
        if_run(UPSTREAM.result),
        if_run(BENEFIT.result),
        if_run(SIZING.result),
        if_run(UNCERTAINTY.result),
        if_run(BILL.result),
        if_run(FEA.result),
        if_run(FULL.result),
        if_run(COLLAPSE.result),
        if_run(ECONOMICS.result),
        if_run(CONDENSER_RESULTS.result),
    )
)

# The figures, and the files.

PICTURES = Stage(
    later.outputs.report.figures.draw_pictures(
        if_run(PREVIEW.result), if_run(FEA.result), if_run(FULL.result), _UNITS
    ),
    message="Drawing the pictures",
)
CONDENSER_PICTURES = Stage(
    later.outputs.report.figures.draw_pictures(
        None, CONDENSER_FEA.result, if_run(CONDENSER_FULL.result), _UNITS
    ),
    twin_of=PICTURES,
)
CHARTS = Stage(
    later.outputs.report.figures.draw_charts(_PLANT, _UNITS),
    when=_HAS_BATCH,
    light=True,
)
LOBES = Stage(
    later.outputs.report.figures.draw_lobes(FIRST.result, SIZING.result.conditions.pressure),
    light=True,
)
STEP = Stage(
    later.outputs.files.step.write_step(
        DESIGN.value.name, DESIGN.value.fabrication.revision, SOLIDS.result
    ),
    message="Writing STEP",
)
REPORT = Stage(
    later.outputs.report.compose.write_report(
        RESULTS.result,
        SIZING.result,
        PREVIEW.result,
        PICTURES.result,
        LOBES.result,
        if_run(CHARTS.result),
        if_run(UPSTREAM.result),
        if_run(UNCERTAINTY.result),
        if_run(CONDENSER_PICTURES.result),
    ),
    on_request=True,
    message="Writing the report",
)
SHEETS = [
    Stage(
        later.outputs.drawings.package.draw_sheets(
            DESIGN.value.name,
            DESIGN.value.fabrication,
            _UNITS,
            GAPS.result,
            SIZING.result,
            SOLIDS.result,
            BILL.result.mass,
            portion=portion,
        ),
        on_request=True,
        message="Drawing" if portion == 0 else "",
    )
    for portion in range(DRAWING_PORTIONS)
]
DRAWINGS = Stage(
    later.outputs.drawings.package.write_drawings(
        DESIGN.value.name, VERDICT.result, *[stage.result for stage in SHEETS]
    )
)
FIELDS = Stage(
    later.outputs.files.fea_files.write_fea_files(
        FEA.result, if_run(FULL.result), if_run(COLLAPSE.result)
    ),
    message="Writing the FEA's fields",
)
CONDENSER_FIELDS = Stage(
    later.outputs.files.fea_files.write_condenser_fea_files(
        CONDENSER_FEA.result, if_run(CONDENSER_FULL.result), if_run(CONDENSER_COLLAPSE.result)
    )
)
RECORD = Stage(later.outputs.files.record.write_record(RESULTS.result))
HISTORY = Stage(
    later.outputs.files.csv_files.write_history(_PLANT.batch.history),
    when=_HAS_BATCH,
    light=True,
)
BOM = Stage(later.outputs.files.csv_files.write_bill(BILL.result))

# When several stages are ready to run, the earliest in this list goes first.
STAGES = in_order(
    UPSTREAM,
    SIZING,
    BENEFIT,
    FEA,  # this is the longest path to the live page's answer, and the rough parts are the next
    RESOLVED,
    ECONOMICS,
    ROUGH,
    FIRST,
    PREVIEW,
    SOLIDS,
    INTERFERENCE,
    BILL,
    FULL,
    COLLAPSE,
    CONDENSER_FEA,
    CONDENSER_FULL,
    CONDENSER_COLLAPSE,
    GAPS,  # the sheets wait for this, so it must not queue behind the next light stage
    UNCERTAINTY,
    CONDENSER_VERDICT,
    CONDENSER_RESULTS,
    VERDICT,
    RESULTS,
    PICTURES,
    CONDENSER_PICTURES,
    CHARTS,
    LOBES,
    REPORT,
    STEP,
    *SHEETS,  # the last portions are short, so the cores finish together
    DRAWINGS,
    FIELDS,
    CONDENSER_FIELDS,
    RECORD,
    HISTORY,
    BOM,
    given=(DESIGN, STUDY_CHECKS),
)
DOCUMENTS: tuple[AnyStage, ...] = (PREVIEW, REPORT, *SHEETS)  # the report and the drawings
EVERYTHING: tuple[AnyStage, ...] = (FEA, SOLIDS, UNCERTAINTY, *DOCUMENTS)  # what `run` requests
# The stages that give files.
WRITERS = (RECORD, HISTORY, REPORT, STEP, BOM, FIELDS, CONDENSER_FIELDS, DRAWINGS)

_HUGE_COIL = 600  # tubes; the solids of a coil with more take minutes


def plan(design: Design, *requested: AnyStage, study_checks: tuple[Check, ...] = ()) -> Job:
    """A job that sizes `design` and runs the stages `requested`. Nothing runs until it is read.

    The exception is a design that gives a huge coil. That is sized at once, and if the coil does
    not fit, the job leaves out the solids and the documents.
    """
    given: dict[Given[object], object] = {DESIGN: design, STUDY_CHECKS: study_checks}
    given_tubes = (design.condenser.rows or 1) * (design.condenser.columns or 1)
    if given_tubes <= _HUGE_COIL:
        return Job(STAGES, given, requested)
    without_solids = [stage for stage in requested if stage not in (SOLIDS, *DOCUMENTS)]
    job = Job(STAGES, given, without_solids)
    if job[SIZING].internals_fit:
        return job.including(*requested)
    return job


def files_of(job: Job, progress: Progress = quietly) -> dict[str, bytes]:
    """The contents of the job's files, by their names in the output folder."""
    job.complete(*WRITERS, progress=progress)
    files: dict[str, bytes] = {}
    for writer in WRITERS:
        if writer in job:
            files |= job[writer].contents
    return files
