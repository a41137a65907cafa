"""What a check of the solids finds wrong, and the check that is made from a list of such faults."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from lyodesign.core.checks import Check
from lyodesign.core.criteria import Criterion
from lyodesign.geometry.part import Part

_MOST_LISTED = 4


@dataclass(frozen=True)
class Fault:
    """A `description` for people, and the numbers of the parts that are at fault."""

    description: str
    part_numbers: tuple[str, ...] = ()

    @classmethod
    def of(cls, description: str, *parts: Part) -> Fault:
        """The ice, the product and the trays' way are not in the bill, and so have no numbers."""
        return cls(description, tuple(part.number for part in parts if part.number))


def check_no_faults(criterion: Criterion, faults: Iterable[Fault], counted: str) -> Check:
    """A check whose basis lists the first few `faults`, or else says what was `counted`.

    A fault that several copies of a part have counts once.
    """
    distinct = list(dict.fromkeys(faults))
    listed = [fault.description for fault in distinct[:_MOST_LISTED]]
    if len(distinct) > _MOST_LISTED:
        listed.append(f"and {len(distinct) - _MOST_LISTED} more")
    basis = "; ".join(listed) if listed else counted
    numbers = {number for fault in distinct for number in fault.part_numbers}
    return replace(criterion.yes_or_no(len(distinct), basis), parts=tuple(sorted(numbers)))
