"""The one verdict that the report, the terminal, the drawings and the exit code read."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.core.checks import Check, all_pass


@dataclass(frozen=True)
class Verdict:
    """A design passes if all of its `checks` do.

    `not_checked` lists what the checks do not cover. A `restriction` on the vessel's use, such as
    "NOT FOR FULL VACUUM", is shown wherever the verdict is.
    """

    checks: tuple[Check, ...]
    notes: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    restriction: str = ""

    @property
    def passed(self) -> bool:
        return all_pass(self.checks)
