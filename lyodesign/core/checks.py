"""One check of a design: the value that the report, the terminal and the exit code all read."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

NO_MARGIN = 999.0  # the utilisation of a demand whose limit is zero; JSON has no infinity
FULLY_USED = 1 + 1e-9  # a size that meets its limit exactly must not fail on a rounding error
IN_CONDENSER = ":condenser"  # ends the id of a check that is of a separate condenser's vessel


@dataclass(frozen=True)
class Check:
    """A `demand` against its `limit`, both in the SI `unit`. `basis` says where they come from.

    `id` is a lasting identity, unique in a result, whereas `name` is for people. `component` is the
    piece of equipment that is judged, and `keys` are the design keys that bear on the check. A
    check of the solids lists the numbers of the parts that are at fault in `parts`. `group` is the
    section of the report that lists the check. `follows_from` holds the ids of the criteria whose
    failure can make this check fail.

    `kind` says how to read it. Read "strength" and "ratio" by their utilisation, and "yes/no" by
    `passed` alone. Read "temperature" by the `temperatures` [K] reached and allowed; its demand and
    limit are their distances from a datum that `basis` names, so that their ratio has a meaning.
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
    follows_from: tuple[str, ...] = ()

    @property
    def utilisation(self) -> float:
        """The demand over the limit. It is large but finite if the limit is zero."""
        if self.limit > 0:
            return self.demand / self.limit
        return 0.0 if self.demand <= self.limit else NO_MARGIN

    @property
    def passed(self) -> bool:
        return self.utilisation <= FULLY_USED

    @property
    def is_of_condenser(self) -> bool:
        """Whether it judges a separate condenser's vessel, by a rule that the chamber has too."""
        return self.id.endswith(IN_CONDENSER)

    @property
    def margin(self) -> float:
        """What is left to spare, in `unit`. It is negative if the check fails."""
        return self.limit - self.demand


def grouped(group: str, checks: Iterable[Check]) -> tuple[Check, ...]:
    """The checks, put into this `group` of the report."""
    return tuple(replace(check, group=group) for check in checks)


def of_strength(group: str, checks: Iterable[Check]) -> tuple[Check, ...]:
    """The checks, put into this `group`, with each plain ratio marked as one of strength."""
    marked = (
        replace(check, kind="strength") if check.kind == "ratio" else check for check in checks
    )
    return grouped(group, marked)


def all_pass(checks: Iterable[Check]) -> bool:
    return all(check.passed for check in checks)


def causes_of(check: Check, checks: Iterable[Check]) -> list[Check]:
    """The failures among `checks` of which the failure of `check` is a consequence."""
    if check.passed:
        return []
    return [other for other in checks if not other.passed and _can_follow(check, other)]


def _can_follow(check: Check, cause: Check) -> bool:
    """What fails at one nozzle, at one end or in one vessel says nothing about another."""
    if check.is_of_condenser != cause.is_of_condenser:
        return False
    cause_id, _, cause_subject = cause.id.removesuffix(IN_CONDENSER).partition(":")
    _, _, subject = check.id.removesuffix(IN_CONDENSER).partition(":")
    are_apart = subject and cause_subject and subject != cause_subject
    return cause_id in check.follows_from and not are_apart


def without_consequences(checks: Sequence[Check]) -> list[Check]:
    """The checks, but for the failures that follow from another failure."""
    return [check for check in checks if not causes_of(check, checks)]


def governing(checks: Iterable[Check]) -> Check:
    """The check with the highest utilisation, of those that are no consequence of another."""
    return max(without_consequences(list(checks)), key=lambda check: check.utilisation)


def worst_utilisation(checks: Iterable[Check]) -> float:
    """The highest utilisation, or zero if there are no checks."""
    return max((check.utilisation for check in checks), default=0.0)


def leading(checks: Iterable[Check]) -> Check:
    """The check that an engineer asks about first: a failure if any, and of strength if any.

    Strength comes first because set points, and sizes that were chosen to fit, lie at their limits
    on purpose. A failure that follows from another never leads.
    """

    def importance(check: Check) -> tuple[bool, bool, float]:
        return not check.passed, check.kind == "strength", check.utilisation

    return max(without_consequences(list(checks)), key=importance)
