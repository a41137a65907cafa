"""A result as the page shows it. It is all text in the design's units, which the page places."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from lyodesign.core.components import Component
from lyodesign.design.schema.design import Design
from lyodesign.design.writer import to_data
from lyodesign.outputs import summary
from lyodesign.outputs.files.record import Results
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.key_figures import key_figures
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.stiffening import stiffening_table
from lyodesign.server.form import field_texts, fields_for

_LONG_DECIMAL = re.compile(r"\d+\.\d{3,}")
# No part belongs to the vessel as a whole, so a check of that lights up its pressure envelope.
_VESSEL_COMPONENTS = (Component.SHELL, Component.HEADS, Component.RINGS)

TableRow = Sequence[str]


@dataclass(frozen=True)
class PartSelection:
    """Parts to light up in the 3D view: those with these `numbers`, or of these `components`."""

    numbers: Sequence[str] = ()
    components: Sequence[str] = ()


@dataclass(frozen=True)
class CheckView:
    """One check. A check that is only a yes or a no has that as its `demand`, and no `limit`."""

    id: str
    name: str
    passed: bool
    demand: str
    limit: str
    utilisation: str  # for a temperature, the margin
    basis: str
    keys: Sequence[str]  # of the form's fields that bear on the check
    parts: PartSelection


@dataclass(frozen=True)
class ResultView:
    """A verdict with its checks and its tables."""

    passed: bool
    is_restricted: bool  # whether the vessel is designed for less than full vacuum
    verdict: str
    checks: Sequence[CheckView]  # failures first
    not_checked: Sequence[str]
    notes: Sequence[str]
    key_figures: Sequence[TableRow]
    stiffening: Sequence[TableRow]  # the FEA with and without rings; empty if there is no vessel
    resolved: dict[str, str]  # the text of every field in the resolved design, by its key


def result_view(results: Results) -> ResultView:
    data = results.data
    units = Units(results.design.report.units)
    stiffening: list[TableRow] = []
    if "fea" in data:
        table = stiffening_table(data["fea"], units)
        stiffening = [table.heading, *table.rows]
    return ResultView(
        passed=data["passed"],
        is_restricted=bool(data["restriction"]),
        verdict=summary.verdict(data, units),
        checks=[_check_view(check, units) for check in summary.in_order(data["checks"])],
        not_checked=data["not_checked"],
        notes=data["notes"],
        key_figures=key_figures(data, units),
        stiffening=stiffening,
        resolved=_resolved_texts(results.design),
    )


def _check_view(check: CheckData, units: Units) -> CheckView:
    row = summary.check_row(check, units)
    return CheckView(
        id=check["id"],
        name=row.name,
        passed=check["passed"],
        demand=row.demand,
        limit=row.limit,
        utilisation=row.utilisation,
        basis=check["basis"],
        keys=fields_for(check["keys"]),
        parts=_judged_parts(check),
    )


def _judged_parts(check: CheckData) -> PartSelection:
    """The parts at fault if the check lists any, and otherwise all the parts of its component."""
    if check.get("parts"):
        return PartSelection(numbers=check["parts"])
    if check["component"] == Component.VESSEL:
        return PartSelection(components=_VESSEL_COMPONENTS)
    return PartSelection(components=[check["component"]])


def _resolved_texts(design: Design) -> dict[str, str]:
    """The design's values as the form shows them, with long decimals cut to five figures."""
    texts = field_texts(to_data(design))
    return {key: _LONG_DECIMAL.sub(_to_five_figures, text) for key, text in texts.items()}


def _to_five_figures(number: re.Match[str]) -> str:
    return f"{float(number.group()):.5g}"
