"""Gathering what the stages found into the contents of `results.json`.

`outputs/schema/` describes its keys. Their order here is their order in the file, and also that of
the columns of `sweep.csv`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from lyodesign.core.checks import Check, causes_of, governing, leading
from lyodesign.core.verdict import Verdict
from lyodesign.costing.economics import Economics
from lyodesign.design.assumptions import Assumption, assumptions_in
from lyodesign.design.schema.design import Design
from lyodesign.outputs.files.condenser_results import CondenserResults, condenser_results
from lyodesign.outputs.files.fea_results import fea_results
from lyodesign.outputs.files.handling_results import handling_results
from lyodesign.outputs.files.plant_results import plant_results, uncertainty_results
from lyodesign.outputs.files.record import Results
from lyodesign.outputs.files.upstream_results import upstream_results
from lyodesign.outputs.files.vessel_results import (
    check_results,
    code_results,
    load_case_results,
    relief_results,
    vessel_results,
)
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.results import (
    AssumptionData,
    EconomicsData,
    ResultsData,
    StageGroups,
)
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.benefit import Benefit
from lyodesign.sizing.load_cases import solved_cases
from lyodesign.sizing.verdict import list_gaps, reach_verdict
from lyodesign.thermal.plant.uncertainty import Uncertainty
from lyodesign.thermal.upstream.line import UpstreamLine

if TYPE_CHECKING:
    from lyodesign.analysis.collapse.imperfections import Collapse
    from lyodesign.analysis.harmonic.vessel_fea import StiffeningComparison
    from lyodesign.analysis.shell.full_model import FullModel
    from lyodesign.costing.bill import Bill

FORMAT = 1


def gather_results(
    design: Design,
    verdict: Verdict,
    line: UpstreamLine | None = None,
    benefit: Benefit | None = None,
    sizing: Sizing | None = None,
    uncertainty: Uncertainty | None = None,
    bill: Bill | None = None,
    fea: StiffeningComparison | None = None,
    full: FullModel | None = None,
    collapse: Collapse | None = None,
    economics: Economics | None = None,
    condenser: CondenserResults | None = None,
) -> Results:
    """The results of a job with this resolved `design`. A stage that did not run has no group."""
    groups: StageGroups = {}
    if sizing:
        groups.update(_sizing_results(sizing, design))
        solved = solved_cases(sizing, fea=bool(fea), full=bool(full), collapse=bool(collapse))
        groups["load_cases"] = [
            load_case_results(sizing.vessel, sizing.conditions, case) for case in solved
        ]
        if sizing.condenser:
            condenser = condenser or condenser_results(sizing.condenser)
            groups["condenser"].update(condenser.data)
    if uncertainty:
        groups["uncertainty"] = uncertainty_results(uncertainty)
    if economics:
        groups["economics"] = _economics_results(economics)
    if bill:
        groups["bom"] = {"mass_kg": bill.mass, "cost": bill.cost, "currency": bill.currency}
    if fea:
        groups["fea"] = fea_results(fea, full, collapse)
    if line:
        groups.update(upstream_results(line, benefit))

    data: ResultsData = {
        "format": FORMAT,
        "name": design.name,
        "passed": verdict.passed,
        "governing": governing(verdict.checks).name,
        "leading": leading(verdict.checks).name,
        "restriction": verdict.restriction,
        "checks": _checks_with_causes(verdict.checks),
        "not_checked": list(verdict.not_checked),
        "notes": list(verdict.notes),
        **groups,
        "assumptions": [_assumption_results(each) for each in assumptions_in(design)],
    }
    return Results(design, verdict.checks, data)


def first_results(
    resolved: Design,
    design: Design,
    line: UpstreamLine | None,
    sizing: Sizing,
    fea: StiffeningComparison,
    economics: Economics | None,
) -> Results:
    """The results of the sizing and the FEA alone, to be shown while the other stages run."""
    gaps = list_gaps(
        sizing, upstream=bool(line), fea=True, full=False, collapse=False, solids=False
    )
    verdict = reach_verdict(
        design,
        sizing,
        gaps,
        upstream=line.checks if line else None,
        fea=fea.checks,
        full=None,
        collapse=None,
        solids=None,
        study=(),
    )
    return gather_results(resolved, verdict, sizing=sizing, fea=fea, economics=economics)


def _checks_with_causes(checks: tuple[Check, ...]) -> list[CheckData]:
    listed = []
    for check in checks:
        data = check_results(check)
        causes = causes_of(check, checks)
        if causes:
            data["consequence_of"] = [cause.id for cause in causes]
        listed.append(data)
    return listed


def _sizing_results(sizing: Sizing, design: Design) -> StageGroups:
    """The groups of the vessel and, if it is a dryer's, of the plant."""
    chamber = sizing.model.chamber
    groups: StageGroups = {
        "vessel": vessel_results(sizing.vessel, sizing.conditions),
        "codes": code_results(sizing.codes),
    }
    if sizing.plant:
        groups["machines"] = sizing.machines
        load = sizing.plant.load
        groups["batch"] = {
            "product": load.product.name,
            "mass_kg": load.mass,
            "machines": sizing.sharing,
        }
        groups.update(plant_results(sizing.plant))
        groups["handling"] = handling_results(sizing.plant, chamber, design.economics)
    if chamber.relief:
        groups["relief"] = relief_results(chamber.relief)
    return groups


def _economics_results(economics: Economics) -> EconomicsData:
    return {
        "dry_kg_per_batch": economics.per_batch,
        "dry_kg_per_day": economics.per_day,
        "dry_kg_per_year": economics.per_year,
        "machines": economics.machines,
        "capital": economics.capital,
        "cost_per_kg": economics.cost,
        "costs_per_kg": economics.costs,
        "currency": economics.currency,
    }


def _assumption_results(assumption: Assumption) -> AssumptionData:
    return {
        "key": assumption.key,
        "value": assumption.value,
        "low": assumption.low,
        "high": assumption.high,
        "unit": assumption.kind.si_unit,
    }
