"""Deciding which columns of a log hold each channel. What is in doubt is asked for, not guessed."""

from __future__ import annotations

import re
from dataclasses import dataclass

from lyodesign.core.errors import DesignError, bad_input
from lyodesign.design.csv_table import unit_in
from lyodesign.design.typed_text import fold, suggest
from lyodesign.studies.fit.channels import FORMS, Channel
from lyodesign.studies.fit.log_numbers import clock_times_in
from lyodesign.studies.fit.log_table import LogTable

LIKENESS = 0.6  # from 0 to 1; how like a known name a mistyped one must be, for a hint

_NAMES_AND_UNIT = re.compile(r"(?P<names>.*?)\s*(?:\[(?P<unit>.*)\])?", re.DOTALL)
# These words mark a set point, a derived figure, or an instrument outside the chamber.
_NOT_A_READING = re.compile(
    r"set|\bs[pv]\b|target|condenser|pump|foreline|avg|average|mean|flow", re.IGNORECASE
)


@dataclass(frozen=True)
class LogColumn:
    """One column of a log, and the unit that it is read in. The unit is empty if none is needed."""

    index: int
    heading: str
    unit: str

    @property
    def label(self) -> str:
        """The column as the results name it, such as "TP1 [°C]"."""
        if not self.unit:
            return self.heading
        return f"{_without_unit(self.heading)} [{self.unit}]"


def find_columns(table: LogTable, channel: Channel, stated: str) -> list[LogColumn]:
    """The columns of one channel, of which there may be none.

    `stated` is what the user gave for it: names, a unit in brackets, both as in "TP1, TP2 [°C]", or
    nothing. Whatever it leaves out is found from the headings.
    """
    parts = _NAMES_AND_UNIT.fullmatch(stated.strip())
    assert parts, "the pattern matches any text"
    if parts["names"]:
        indices = _named_columns(table, channel, parts["names"])
    else:
        indices = _likely_columns(table, channel, is_unit_stated=bool(parts["unit"]))
    if len(indices) > 1:
        _check_may_be_several(table, channel, indices, are_named=bool(parts["names"]))

    columns = []
    for index in indices:
        heading = table.headings[index]
        unit = parts["unit"] or unit_in(heading, FORMS[channel].kind) or ""
        if not unit and _needs_unit(table, channel, index):
            raise ask_for_column(table, channel, f'gives no unit for "{heading}"', likely=heading)
        columns.append(LogColumn(index, heading, unit))
    return columns


def ask_for_column(
    table: LogTable, channel: Channel, fault: str, *, likely: str = "NAME"
) -> DesignError:
    """An error that shows the `--column` flag to give, with the `likely` heading filled in."""
    flag = f'--column "{channel}={_without_unit(likely)} [UNIT]"'
    return bad_input(str(table.path), f"{fault}; name it and its unit: {flag}")


def _named_columns(table: LogTable, channel: Channel, names: str) -> list[int]:
    """The columns in a list of `names` with commas, unless a heading is that whole text."""
    is_one_heading = any(fold(names) == fold(_without_unit(heading)) for heading in table.headings)
    if is_one_heading:
        return [_named_column(table, channel, names)]
    return [_named_column(table, channel, name) for name in names.split(",")]


def _named_column(table: LogTable, channel: Channel, name: str) -> int:
    indices = [
        index
        for index, heading in enumerate(table.headings)
        if fold(name) in (fold(heading), fold(_without_unit(heading)))
    ]
    flag = f"--column {channel}"
    if not indices:
        known_names = [_without_unit(heading) for heading in table.headings]
        hint = suggest(name, known_names, likeness=LIKENESS)
        raise bad_input(flag, f'the log has no column "{name.strip()}"; {hint}')
    if len(indices) > 1:
        raise bad_input(flag, f'the log has several columns "{name.strip()}"; rename one')
    return indices[0]


def _likely_columns(table: LogTable, channel: Channel, *, is_unit_stated: bool) -> list[int]:
    """The columns whose headings suggest the channel.

    Those with a fitting unit are preferred, and then those that say "bottom", since the model's
    probe lies on the tray's floor.
    """
    form = FORMS[channel]
    indices = []
    for index, heading in enumerate(table.headings):
        words = heading.replace("_", " ")
        if re.search(form.heading_pattern, words, re.IGNORECASE) and not _NOT_A_READING.search(
            words
        ):
            indices.append(index)
    with_unit = [index for index in indices if unit_in(table.headings[index], form.kind)]
    # The mass is optional, so a heading that only mentions it is ignored, and not asked about.
    must_show_unit = channel is Channel.MASS and not is_unit_stated
    if with_unit or must_show_unit:
        indices = with_unit
    at_bottom = [index for index in indices if "bottom" in table.headings[index].lower()]
    return at_bottom or indices


def _check_may_be_several(
    table: LogTable, channel: Channel, indices: list[int], *, are_named: bool
) -> None:
    """Only the product may have several columns, if they are named or are clearly temperatures."""
    headings = [table.headings[index] for index in indices]
    if channel is Channel.PRODUCT and (are_named or unit_in(headings[0], FORMS[channel].kind)):
        return
    fault = f"has several columns that may be the {channel}: {', '.join(headings)}"
    raise ask_for_column(table, channel, fault, likely=headings[0])


def _needs_unit(table: LogTable, channel: Channel, index: int) -> bool:
    if channel is Channel.PIRANI:
        return False  # only the shape of its fall is used
    if channel is Channel.TIME:
        return not clock_times_in(table, index)
    return True


def _without_unit(heading: str) -> str:
    return re.sub(r"\s*[(\[].*[)\]]$", "", heading)
