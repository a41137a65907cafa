"""Blocks of numbered notes and of small print on a drawing sheet, in millimetres of paper."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lyodesign.outputs.drawings.lettering import NORMAL_TEXT, SMALL_TEXT, wrapped
from lyodesign.outputs.drawings.paper import CONTENT_RIGHT
from lyodesign.outputs.drawings.sheet import DrawingSheet

# Most sheets have their text in the column above the title block.
_COLUMN_LEFT = 232
_COLUMN_WIDTH = CONTENT_RIGHT - _COLUMN_LEFT
_COLUMN_BOTTOM = 53

_HEADING_DROP = 2  # from the top of a block to the middle of its heading

_NOTE_HEADROOM = 6  # what a block's heading adds to the height of its lines
_FIRST_NOTE_DROP = 7.5  # from the top of a block to the middle of its first line
_NOTE_PITCH = 4.1
_NOTE_INDENT = 6  # the room for a note's number
_NOTE_FILL = 0.96  # the fraction of a block's width that its notes may fill

_SMALL_HEADROOM = 5
_FIRST_SMALL_DROP = 6.5
_SMALL_PITCH = 3.1
_SMALL_INDENT = 3


def draw_notes(
    sheet: DrawingSheet,
    notes: Iterable[str],
    *,
    left: float,
    top: float,
    width: float,
    heading: str = "NOTES",
) -> None:
    """Draw numbered notes downwards from `top`. They are written in SI, and US values are added."""
    sheet.heading(heading, (left, top - _HEADING_DROP))
    level = top - _FIRST_NOTE_DROP
    for number, note in enumerate(notes, 1):
        sheet.text(str(number), (left, level))
        for line in _note_lines(sheet, note, width):
            sheet.text(line, (left + _NOTE_INDENT, level))
            level -= _NOTE_PITCH


def draw_notes_down_to(
    sheet: DrawingSheet, notes: Sequence[str], *, left: float, bottom: float, width: float
) -> float:
    """Draw numbered notes that end at `bottom`, and return the level of their top."""
    line_count = sum(len(_note_lines(sheet, note, width)) for note in notes)
    top = bottom + _NOTE_HEADROOM + _NOTE_PITCH * line_count
    draw_notes(sheet, notes, left=left, top=top, width=width)
    return top


def draw_notes_above_title(sheet: DrawingSheet, notes: Sequence[str]) -> float:
    """Draw numbered notes just above the title block, and return the level of their top."""
    return draw_notes_down_to(
        sheet, notes, left=_COLUMN_LEFT, bottom=_COLUMN_BOTTOM, width=_COLUMN_WIDTH
    )


def draw_small_print_above_title(sheet: DrawingSheet, heading: str, items: Iterable[str]) -> float:
    """Draw a list in small letters just above the title block, and return the level of its top."""
    width_in_normal_text = (_COLUMN_WIDTH - _SMALL_INDENT) * NORMAL_TEXT / SMALL_TEXT
    wrapped_items = [wrapped(item, width_in_normal_text) for item in items]
    line_count = sum(len(lines) for lines in wrapped_items)
    top = _COLUMN_BOTTOM + _SMALL_HEADROOM + _SMALL_PITCH * line_count
    sheet.heading(heading, (_COLUMN_LEFT, top - _HEADING_DROP))
    level = top - _FIRST_SMALL_DROP
    for lines in wrapped_items:
        sheet.text("-", (_COLUMN_LEFT, level), height=SMALL_TEXT)
        for line in lines:
            sheet.text(line, (_COLUMN_LEFT + _SMALL_INDENT, level), height=SMALL_TEXT)
            level -= _SMALL_PITCH
    return top


def _note_lines(sheet: DrawingSheet, note: str, width: float) -> list[str]:
    return wrapped(sheet.units.prose(note), _NOTE_FILL * width - _NOTE_INDENT)
