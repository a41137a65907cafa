"""A fit from end to end: its results, its notes, and the trial's file with the values in it."""

from __future__ import annotations

import json
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import tomlkit

from lyodesign.core.checks import Check, all_pass
from lyodesign.core.constants import HOUR
from lyodesign.core.errors import DesignError, bad_input
from lyodesign.design.reader import Source
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.design.text_file import read_text
from lyodesign.design.typed_text import usual_key
from lyodesign.design.writer import to_data, to_toml
from lyodesign.loading import load
from lyodesign.outputs.files.results import check_results
from lyodesign.outputs.fit_chart import fit_chart
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.schema.fit import FitResultsData
from lyodesign.studies.fit.estimate import Estimate, estimate
from lyodesign.studies.fit.trial import Trial, trial_in
from lyodesign.studies.fit.trial_log import read_log

_MISFIT, _MASS_MISFIT, _END_MISFIT = 1.5, 0.03, 0.15  # K; of the water; of the time


@dataclass(frozen=True)
class Findings:
    design: Design
    checks: tuple[Check, ...]
    data: FitResultsData
    files: dict[str, bytes]


def fit_trial(
    source: Source, log_file: Path, columns: Mapping[str, str], overrides: Mapping[str, Any] | None
) -> Findings:
    design = load(source, overrides)
    batch = batch_of(design)
    if design.has_upstream:
        raise bad_input(
            "batch", "must be the trial's load as it is dried; leave earlier stages out"
        )
    log = read_log(log_file, columns)
    trial = trial_in(log, probe_in_ice=batch.shape != "bed")
    found = estimate(design, trial)
    fitted, misfits = _with_values(design, trial, found), _misfits(trial, found, batch.mass)
    checks = tuple(_checks(trial, found, misfits))
    data: FitResultsData = {
        "format": 1,
        "name": design.name,
        "passed": all_pass(checks),
        "checks": list(map(check_results, checks)),
        "notes": [*trial.notes, *_notes(design, trial, found)],
        "fit": {
            "rms_K": misfits["rms_K"],
            "rms_whole_log_K": misfits["rms_whole_log_K"],
            "rms_of_mass": misfits["rms_of_mass"],
            "vacuum_from_s": trial.started,
            "probes_until_s": trial.until,
            "ice_ends_s": found.model.ice_ends,
            "ice_ends_range_s": list(found.ice_ends),
            "ice_seen_to_end_s": trial.ice_end.time if trial.ice_end else None,
            "values": [
                {
                    "key": v.key,
                    "value": v.value,
                    "low": v.low,
                    "high": v.high,
                    "fixed": v.is_fixed,
                    "unit": v.rule.kind.si_unit,
                }
                for v in found.values
            ],
            "not_told_apart": list(map(list, found.alike)),
            "columns": log.headings,
        },
    }
    measured = {"product": trial.product, "mass": trial.mass, "pirani": trial.pirani}
    model = {"product": found.model.product, "mass": found.model.lost}
    marks = {"probes rise": trial.until, "ice ends": found.model.ice_ends}
    files = {
        "design.toml": _as_file(source, design, fitted).encode(),
        "results.json": (json.dumps(data, indent=2, allow_nan=False) + "\n").encode(),
        "fit.svg": fit_chart(
            trial.time,
            trial.shelf,
            trial.pressure,
            measured,
            model,
            marks,
            Units(design.report.units),
        ),
    }
    return Findings(fitted, checks, data, files)


def _misfits(trial: Trial, found: Estimate, mass: float) -> dict[str, float | None]:
    misfits: dict[str, float | None] = dict.fromkeys(("rms_K", "rms_whole_log_K", "rms_of_mass"))
    if trial.product is not None:
        squares = (found.model.product - trial.product) ** 2
        misfits["rms_K"] = float(squares[trial.time <= trial.until].mean() ** 0.5)
        misfits["rms_whole_log_K"] = float(squares.mean() ** 0.5)
    if trial.mass is not None:
        misfits["rms_of_mass"] = float(np.std(trial.mass + found.model.lost) / mass)
    return misfits


def _checks(trial: Trial, found: Estimate, misfits: dict[str, float | None]) -> Iterator[Check]:
    if (miss := misfits["rms_K"]) is not None:
        basis = "root mean square, while the probes are in the ice"
        yield Check("misfit of the product's temperature", miss, _MISFIT, "K", basis, "fit")
    if (miss := misfits["rms_of_mass"]) is not None:
        basis = "root mean square, over batch.mass"
        yield Check("misfit of the mass", miss, _MASS_MISFIT, "", basis, "fit")
    if end := trial.ice_end:
        miss, basis = abs(found.model.ice_ends - end.time), f"as {end.seen_by} shows it"
        yield Check("misfit of the ice's end", miss, _END_MISFIT * end.time, "s", basis, "fit")


def _notes(design: Design, trial: Trial, found: Estimate) -> Iterator[str]:
    batch, end = batch_of(design), trial.ice_end
    if not batch.thickness and batch.shape != "bed":
        yield "batch.thickness is not given, and every value rests on it. Give the trial's own."
    if not end and trial.mass is None:
        yield (
            "The log does not show the ice's end. More heat and less resistance give the same "
            "temperatures, so the drying time rests on the usual contact. Log until it is gone."
        )
    elif end and trial.mass is None and "probes" in end.seen_by:
        yield (
            f"The ice's end, at {end.time / HOUR:.1f} h, is taken from the probes, which often "
            "leave the ice a tenth or more too early. A Pirani gauge shows it better."
        )
    if loose := [each.key for each in found.values if not each.is_fixed]:
        yield f"The log does not fix {', '.join(loose)}. Go by the range, and not by the value."
    for first, second in found.alike:
        yield f"The log cannot tell {first} from {second}: keep the two together."
    if not any(each.key == "product.diffusivity" for each in found.values):
        yield "Desorption is not fitted: that needs the mass for an hour or more after the ice."


def _with_values(design: Design, trial: Trial, found: Estimate) -> Design:
    """To four digits, and with what they were fitted beside."""
    changes: dict[str, Any] = dict.fromkeys(
        ("trays.contact", "trays.kv", "product.rp", "product.resistance_bend")
    )
    for each in found.values:
        kind, name = each.rule.kind, each.key.split(".")[1]
        value, *ends = (
            kind.to_si(float(f"{kind.from_si(x):.4g}")) for x in (each.value, each.low, each.high)
        )
        changes |= {each.key: value, f"ranges.{name}": tuple(ends)}
    pressure = float(f"{np.median(trial.pressure[trial.time <= trial.until]):.3g}")
    changes["trays.contact_pressure"] = max(pressure, 0.1) if changes["trays.contact"] else None
    if "product.dry_conductivity" in changes:
        changes["product.pore_size"] = found.design.product.pore_size
    fitted: Design = updated(design, changes)
    return fitted


def _as_file(source: Source, before: Design, after: Design) -> str:
    """The user's own file with its comments, if that can be edited to read as `after`."""
    if isinstance(source, Design | Mapping):
        return to_toml(after)
    with suppress(DesignError, ValueError, TypeError):
        document: Any = tomlkit.parse(read_text(Path(source), holds_names=True))
        old, new = to_data(before), to_data(after)
        document.setdefault("name", after.name)
        for title in ("product", "trays", "ranges"):
            was, now = old.get(title, {}), new.get(title, {})
            changed = [key for key in was | now if was.get(key) != now.get(key)]
            table = document.setdefault(title, tomlkit.table())
            for key in [key for key in table if usual_key(key) in changed]:
                del table[key]
            table.update({key: now[key] for key in changed if key in now})
        if load(tomllib.loads(text := tomlkit.dumps(document))) == after:
            return text
    return to_toml(after)
