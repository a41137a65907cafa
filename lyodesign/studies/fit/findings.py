"""A fit from end to end: from the trial's design and its log to results, notes and files."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from lyodesign.core.checks import Check, all_pass
from lyodesign.core.constants import HOUR
from lyodesign.core.errors import bad_input
from lyodesign.design.reader import Source
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.schema.process import BatchTable
from lyodesign.loading import load
from lyodesign.outputs.files.vessel_results import check_results
from lyodesign.outputs.fit_chart import FitCurves, fit_chart
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.schema.fit import FitData, FitResultsData, FittedValueData
from lyodesign.studies.fit.estimate import Estimate, FittedValue, estimate
from lyodesign.studies.fit.fitted_design import fitted_file, with_fitted_values
from lyodesign.studies.fit.ice_end import Instrument
from lyodesign.studies.fit.misfit import Misfits, check_misfits, misfits_of
from lyodesign.studies.fit.replay import Replay
from lyodesign.studies.fit.trial import Trial, trial_in
from lyodesign.studies.fit.trial_log import TrialLog, read_log


@dataclass(frozen=True)
class Findings:
    """All that a fit gives."""

    design: Design  # the trial's, with the fitted values
    checks: tuple[Check, ...]
    data: FitResultsData  # the contents of results.json
    files: dict[str, bytes]  # the contents of the output folder, by file name


def fit_trial(
    source: Source,
    log_file: Path,
    stated_columns: Mapping[str, str],
    overrides: Mapping[str, object] | None,
) -> Findings:
    """Fit the design in `source` to a log. The arguments are those of `lyodesign.fit`."""
    design = load(source, overrides)
    batch = batch_of(design)
    if design.has_upstream:
        raise bad_input(
            "batch", "must be the trial's load as it is dried; leave earlier unit operations out"
        )
    log = read_log(log_file, stated_columns)
    trial = trial_in(log, probe_in_ice=batch.shape != "bed")
    found = estimate(design, trial)
    misfits = misfits_of(found.model, trial, batch_mass=batch.mass)
    checks = check_misfits(misfits, found.model, trial)
    fitted_design = with_fitted_values(design, trial, found)

    data: FitResultsData = {
        "format": 1,
        "name": design.name,
        "passed": all_pass(checks),
        "checks": [check_results(check) for check in checks],
        "notes": [*trial.notes, *_notes(batch, trial, found)],
        "fit": _fit_results(log, trial, found, misfits),
    }
    files = {
        "design.toml": fitted_file(source, before=design, after=fitted_design).encode(),
        "results.json": (json.dumps(data, indent=2, allow_nan=False) + "\n").encode(),
        "fit.svg": fit_chart(_curves(trial, found.model), Units(design.report.units)),
    }
    return Findings(fitted_design, checks, data, files)


def _fit_results(log: TrialLog, trial: Trial, found: Estimate, misfits: Misfits) -> FitData:
    """The entry "fit" of results.json."""
    return {
        "rms_K": misfits.probes_in_ice,
        "rms_whole_log_K": misfits.probes_throughout,
        "rms_of_mass": misfits.mass,
        "vacuum_from_s": trial.vacuum_start,
        "probes_until_s": trial.probes_until,
        "ice_ends_s": found.model.ice_ends,
        "ice_ends_range_s": list(found.ice_ends_range),
        "ice_seen_to_end_s": trial.ice_end.time if trial.ice_end else None,
        "values": [_value_results(fitted) for fitted in found.values],
        "not_told_apart": [list(pair) for pair in found.confounded],
        "columns": {channel.value: headings for channel, headings in log.headings.items()},
    }


def _value_results(fitted: FittedValue) -> FittedValueData:
    return {
        "key": fitted.key,
        "value": fitted.value,
        "low": fitted.low,
        "high": fitted.high,
        "fixed": fitted.is_fixed,
        "unit": fitted.kind.si_unit,
    }


def _notes(batch: BatchTable, trial: Trial, found: Estimate) -> Iterator[str]:
    """What the log leaves open, and what a better trial would record."""
    if not batch.thickness and batch.shape != "bed":
        yield "batch.thickness is not given, and every value rests on it. Give the trial's own."
    if trial.mass is None and not trial.ice_end:
        yield (
            "The log does not show the ice's end. More heat and less resistance give the same "
            "temperatures, so the drying time rests on the usual contact. Log until it is gone."
        )
    if trial.mass is None and trial.ice_end and trial.ice_end.seen_by is Instrument.PROBES:
        yield (
            f"The ice's end, at {trial.ice_end.time / HOUR:.1f} h, is taken from the probes, which "
            "often leave the ice a tenth or more too early. A Pirani gauge shows it better."
        )
    unfixed = [fitted.key for fitted in found.values if not fitted.is_fixed]
    if unfixed:
        yield f"The log does not fix {', '.join(unfixed)}. Go by the range, and not by the value."
    for first, second in found.confounded:
        yield f"The log cannot tell {first} from {second}: keep the two together."
    if not found.has_fitted("product.diffusivity"):
        yield "Desorption is not fitted: that needs the mass for an hour or more after the ice."


def _curves(trial: Trial, model: Replay) -> FitCurves:
    return FitCurves(
        time=trial.time,
        shelf=trial.shelf,
        pressure=trial.pressure,
        probes=trial.product,
        balance=trial.mass,
        pirani=trial.pirani,
        model_temperature=model.product,
        model_water_lost=model.water_lost,
        probes_rise=trial.probes_until,
        ice_ends=model.ice_ends,
    )
