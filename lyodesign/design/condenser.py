"""A separate condenser's vessel, seen as the `[vessel]` of a design of its own.

The code that sizes and checks a chamber then serves the condenser too. What it says about the keys
of `[vessel]` is reworded here, so that it names those of `[condenser.vessel]`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from lyodesign.core.checks import IN_CONDENSER, Check
from lyodesign.core.errors import DesignError
from lyodesign.design.schema.condenser import CondenserVesselTable
from lyodesign.design.schema.design import Design, updated

_OWN_NAMES = "|".join(CondenserVesselTable.model_fields)
_OWN_KEY = re.compile(rf"(?<![\w.])vessel\.(?:{_OWN_NAMES})\b")


def condenser_design(design: Design) -> Design:
    """The design with the condenser's sizes under `[vessel]`, in place of the chamber's."""
    own = design.condenser.vessel
    changes: dict[str, object] = {f"vessel.{name}": value for name, value in own}
    changes["vessel.outer_diameter"] = None
    if not own.heads.joint and not own.heads.welded_end:
        changes["vessel.heads.welded_end"] = "front"
    return updated(design, changes)


def with_condenser_keys(text: str) -> str:
    """The text, or the key, as it applies to the condenser.

    >>> with_condenser_keys("give vessel.wall or vessel.material")
    'give condenser.vessel.wall or vessel.material'
    """
    return _OWN_KEY.sub(r"condenser.\g<0>", text)


def condenser_note(note: str) -> str:
    return f"Condenser: {with_condenser_keys(note)}"


def condenser_check(check: Check) -> Check:
    """A check that any vessel has, with the id, the name and the keys of the condenser's."""
    return replace(
        check,
        id=check.id + IN_CONDENSER,
        name=f"condenser: {check.name}",
        basis=with_condenser_keys(check.basis),
        keys=tuple(with_condenser_keys(key) for key in check.keys),
    )


@contextmanager
def naming_condenser_keys() -> Iterator[None]:
    """Within this, an error in the input names the condenser's keys."""
    try:
        yield
    except DesignError as error:
        problems = (
            replace(
                each, key=with_condenser_keys(each.key), message=with_condenser_keys(each.message)
            )
            for each in error.problems
        )
        raise DesignError(*problems) from None
