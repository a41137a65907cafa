"""A result's verdict and its checks as text, for the terminal, the report and the live page."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lyodesign.core.checks import FULLY_USED, NO_MARGIN, Check, leading
from lyodesign.core.constants import DAY
from lyodesign.outputs.formatting import ONE_BAR, Units, number, significant
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.results import ResultsData

PARTIAL = "Partial verdict, of the sizing and the FEA alone:"
CHECKS_HEADING = ("Check", "Demand", "Limit", "Used", "")  # over `check_row` and `outcome`

_JUST_OVER_THE_LIMIT = 1.01  # a failure below this utilisation is shown with a decimal


class CheckRow(NamedTuple):
    """A check in a table. For a temperature, `utilisation` holds the margin instead."""

    name: str
    demand: str
    limit: str
    utilisation: str


def verdict(data: ResultsData, show: Units | None = None) -> str:
    """The sentences that follow PASS or FAIL: any restriction, the count, and the leading check."""
    show = show or Units()
    checks = data["checks"]
    sentences = []
    if data["restriction"]:
        pressure = show(data["vessel"]["external_pressure_Pa"], "Pa", like=ONE_BAR)
        sentences.append(f"{data['restriction']}: designed for only {pressure} outside.")

    if "batch" in data and data["batch"]["machines"] > 1:
        sentences.append(f"This is one of {data['batch']['machines']} machines for the batch.")

    failures = [check for check in checks if not check["passed"]]
    if failures:
        sentences.append(f"{len(failures)} of {len(checks)} checks fail.")
    else:
        sentences.append(f"All {len(checks)} checks pass.")

    lead = leading_check(checks)
    if lead["passed"] and is_of_strength(lead):
        sentences.append(f"Governing in strength: {reading(lead, show)}.")
    else:
        sentences.append(f"Governing: {reading(lead, show)}.")
    following = [each["name"] for each in failures if lead["id"] in each.get("consequence_of", ())]
    if following:
        sentences.append(f"Failing as a consequence: {'; '.join(following)}.")
    return " ".join(sentences)


def is_of_strength(check: CheckData) -> bool:
    return check["kind"] == "strength"


def is_consequence(check: CheckData) -> bool:
    return "consequence_of" in check


def leading_check(checks: Sequence[CheckData]) -> CheckData:
    """The worst failure, or else the tightest check of strength, as `core.checks.leading` finds."""
    candidates = [check for check in checks if not is_consequence(check)]
    rebuilt = [_as_check(check) for check in candidates]
    return candidates[rebuilt.index(leading(rebuilt))]


def _as_check(data: CheckData) -> Check:
    return Check(
        data["name"], data["demand"], data["limit"], data["unit"], data["basis"], kind=data["kind"]
    )


def tightest(checks: Iterable[CheckData]) -> CheckData:
    """The check with the highest utilisation. A consequence comes after any other failure."""

    def importance(check: CheckData) -> tuple[bool, bool, float]:
        return not check["passed"], not is_consequence(check), check["utilisation"]

    return max(checks, key=importance)


def in_order(checks: Iterable[CheckData]) -> list[CheckData]:
    """The checks in the order in which they are shown.

    First come the failures of strength, then the other failures, then the failures that follow from
    those, and then the checks of strength that pass, each with the tightest first. The rest keep
    their order.
    """
    failed_in_strength = []
    failed_otherwise = []
    consequences = []
    passed_in_strength = []
    passed_otherwise = []
    for check in checks:
        if is_consequence(check):
            consequences.append(check)
        elif not check["passed"] and is_of_strength(check):
            failed_in_strength.append(check)
        elif not check["passed"]:
            failed_otherwise.append(check)
        elif is_of_strength(check):
            passed_in_strength.append(check)
        else:
            passed_otherwise.append(check)
    for ranked in (failed_in_strength, failed_otherwise, consequences, passed_in_strength):
        ranked.sort(key=_utilisation, reverse=True)
    failures = failed_in_strength + failed_otherwise + consequences
    return failures + passed_in_strength + passed_otherwise


def _utilisation(check: CheckData) -> float:
    return check["utilisation"]


def reading(check: CheckData, show: Units) -> str:
    """One check as a phrase, such as "shell buckling, at 96 % of its limit"."""
    row = check_row(check, show)
    if check["kind"] == "temperature":
        return f"{row.name}, {row.demand} against {row.limit}"
    if check["kind"] == "yes/no":
        return row.name
    if check["utilisation"] >= NO_MARGIN:
        return f"{row.name}, with no margin"
    return f"{row.name}, at {row.utilisation} of its limit"


def check_row(check: CheckData, show: Units) -> CheckRow:
    """One check as a row of a table. A yes-or-no check shows only its answer."""
    if check["kind"] == "yes/no":
        answer = "yes" if check["passed"] else "no"
        return CheckRow(check["name"], demand=answer, limit="", utilisation="")
    if check["kind"] == "temperature":
        return _temperature_row(check, show)
    larger = max(abs(check["demand"]), abs(check["limit"]))
    return CheckRow(
        check["name"],
        demand=show(check["demand"], check["unit"], like=larger),
        limit=show(check["limit"], check["unit"], like=larger),
        utilisation=percent(check["utilisation"]),
    )


def _temperature_row(check: CheckData, show: Units) -> CheckRow:
    margin = show(significant(abs(check["margin"]), 2), "K")
    return CheckRow(
        check["name"],
        demand=_to_a_tenth(check["reached_K"], show),
        limit=_to_a_tenth(check["allowed_K"], show),
        utilisation=f"{margin} spare" if check["passed"] else f"{margin} beyond",
    )


def _to_a_tenth(temperature: float, show: Units) -> str:
    """A `temperature` [K], to a tenth of a degree."""
    degrees = show.convert(temperature, "temperature")
    return f"{number(round(degrees, 1))} {show.label('temperature')}"


def outcome(check: CheckData) -> str:
    """The word that ends a check's row."""
    return "ok" if check["passed"] else "FAIL"


def percent(utilisation: float) -> str:
    """A utilisation as a percentage. A failure never reads as "100 %".

    >>> percent(0.999), percent(1.0001), percent(1.5)
    ('100 %', '100.1 %', '150 %')
    """
    if utilisation >= NO_MARGIN:
        return "no margin"
    if FULLY_USED < utilisation < _JUST_OVER_THE_LIMIT:
        return f"{max(100 * utilisation, 100.1):.1f} %"
    return f"{100 * utilisation:.0f} %"


def time_range(ends: Sequence[float | None], show: Units) -> str:
    """The range between two times [s], in hours. None stands for a batch that does not dry."""
    low, high = ("never dry" if end is None else show(end, "s", like=DAY) for end in ends)
    return low if low == high else f"{low} to {high}"
