"""A result as the page shows it: text in the design's units, which the page only places."""

from __future__ import annotations

from typing import Any

from lyodesign.design.writer import to_data
from lyodesign.outputs import summary
from lyodesign.outputs.files.record import Results
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.key_figures import key_figures
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.results import ResultsData
from lyodesign.outputs.stiffening import harmonic_models, stiffening_table
from lyodesign.server.form import shortened, texts_of
from lyodesign.server.mends import mends_of

Measures = dict[str, tuple[float, str]]  # each with its unit


def result_view(results: Results) -> dict[str, Any]:
    data, show = results.data, Units(results.design.report.units)
    heading, rows = stiffening_table(data["fea"], show) if "fea" in data else ((), [])
    return {
        "passed": data["passed"],
        "restricted": bool(data["restriction"]),
        "verdict": summary.verdict(data, show),
        "not_checked": data["not_checked"],
        "notes": data["notes"],
        "figures": key_figures(data, show),
        "stiffening": [heading, *rows],
        "checks": [_check(check, show) for check in summary.in_order(data["checks"])],
        "resolved": {k: shortened(v) for k, v in texts_of(to_data(results.design)).items()},
    }


def measures_of(data: ResultsData) -> Measures:
    found: Measures = {}
    if "vessel" in data:
        used = max(c["utilisation"] for c in data["checks"] if c["kind"] == "strength")
        found["Chamber mass"] = data["vessel"]["mass_kg"], "kg"
        name = "Margin, with collapse" if "collapse" in data.get("fea", ()) else "Strength margin"
        found[name] = 100 * (1 - used), "%"
    if models := list(harmonic_models(data["fea"]).values()) if "fea" in data else []:
        found["Linear buckling"] = models[0]["buckling_pressure_Pa"], "Pa"
    if "cycle" in data and data["cycle"]["dries"]:
        found["Batch time"] = data["cycle"]["duration_s"] / 3600, "h"
    if money := data.get("economics"):
        found["Cost a kg"] = money["cost_per_kg"], money["currency"]
    if bill := data.get("bom"):
        found["Machine cost"] = round(bill["cost"], -2), bill["currency"]
    return found


def changes(before: Measures, now: Measures, show: Units) -> list[tuple[str, str, str]]:
    """Each measure's name and value, and what the last change did to it."""

    def text(value: float, unit: str, size: float) -> str:
        if unit in ("kg", "Pa"):
            return show(value, unit, size)
        decimals = 0 if size >= 100 or unit == "%" else 1 if unit == "h" else 2
        return f"{value:,.{decimals}f} {unit}"

    rows = []
    for name, (value, unit) in now.items():
        change, shown = "", text(value, unit, abs(value))
        if name in before and before[name][1] == unit:
            step = value - before[name][0]
            size = text(abs(float(f"{step:.3g}")), unit, abs(value))
            is_same = size == text(0, unit, abs(value)) or abs(step) < 1e-4 * abs(value)
            change = "no change" if is_same else f"{'+' if step > 0 else '−'}{size}"
        rows.append((name, shown, change))
    return rows


def _check(check: CheckData, show: Units) -> dict[str, Any]:
    keys, parts = mends_of(dict(check))
    row = summary.check_row(check, show)
    return {
        "row": row,
        "passed": check["passed"],
        "basis": check["basis"],
        "keys": keys,
        "parts": parts,
    }
