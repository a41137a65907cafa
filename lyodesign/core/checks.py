"""A verdict, as the report, the terminal, the exit code and the tests all read it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

COLLAPSE_CHECK = "collapse, FEA"  # TEMPORARY: use analysis.collapse.criterion.VESSEL_COLLAPSE
NO_MARGIN = 999.0  # the utilisation of a limit of nothing
FULLY_USED = 1 + 1e-9  # a size chosen to meet its limit exactly must not fail on the last bit


@dataclass(frozen=True)
class Check:
    """`demand` against `limit`, both in the SI `unit`; `basis` says where they come from.

    Temperatures are compared as distances from a datum that `basis` names, so that the
    utilisation means something. `group` is the part of the design that it judges.

    `kind` says how to read it: "strength" and "ratio" by their utilisation, "temperature" by the
    `temperatures` [K] reached and allowed, and "yes/no" by `passed` alone.

    `id` is a lasting identity, unique in a result, whereas `name` is for people. `component` is the
    piece of equipment that is judged, and `keys` are the design keys that bear on the check.
    A check of the solids lists the numbers of the parts that are at fault in `parts`.
    """

    name: str
    demand: float
    limit: float
    unit: str
    basis: str
    group: str = ""
    kind: str = "ratio"
    temperatures: tuple[float, float] | None = None
    id: str = ""
    component: str = ""
    keys: tuple[str, ...] = ()
    parts: tuple[str, ...] = ()

    @property
    def utilisation(self) -> float:
        """Demand over limit. A limit of nothing gives a large finite number, as JSON needs."""
        if self.limit > 0:
            return self.demand / self.limit
        return 0.0 if self.demand <= self.limit else NO_MARGIN

    @property
    def passed(self) -> bool:
        return self.utilisation <= FULLY_USED

    @property
    def margin(self) -> float:
        """What is left to spare, in `unit`; negative if it fails."""
        return self.limit - self.demand


# TEMPORARY: the next three are replaced by the methods of Criterion.
def yes_or_no(name: str, faults: int, basis: str, group: str = "") -> Check:
    """Less than one fault is allowed, which leaves the utilisation a meaning."""
    return Check(name, faults, 0.5, "", basis, group, "yes/no")


def temperature_at_most(
    name: str, reached: float, limit: float, *, datum: float, basis: str
) -> Check:
    """Of temperatures [K], with a `datum` below both."""
    demand, allowed = reached - datum, limit - datum
    return Check(name, demand, allowed, "K", basis, "", "temperature", (reached, limit))


def temperature_at_least(
    name: str, reached: float, limit: float, *, datum: float, basis: str
) -> Check:
    """Of temperatures [K], with a `datum` above both."""
    demand, allowed = datum - reached, datum - limit
    return Check(name, demand, allowed, "K", basis, "", "temperature", (reached, limit))


def of_strength(group: str, checks: Iterable[Check]) -> tuple[Check, ...]:
    return grouped(group, (replace(c, kind="strength") if c.kind == "ratio" else c for c in checks))


def grouped(group: str, checks: Iterable[Check]) -> tuple[Check, ...]:
    return tuple(replace(check, group=group) for check in checks)


def all_pass(checks: Iterable[Check]) -> bool:
    return all(check.passed for check in checks)


def governing(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda check: check.utilisation)


def leading(checks: Iterable[Check]) -> Check:
    """What an engineer asks about first: the worst failure, or else the tightest in strength.

    Set points and sizes that were chosen to fit lie at their limits by design.
    """
    return max(checks, key=lambda c: (not c.passed, c.kind == "strength", c.utilisation))


def worst_utilisation(checks: Iterable[Check]) -> float:
    return max((check.utilisation for check in checks), default=0.0)
