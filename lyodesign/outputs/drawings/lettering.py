"""The drawings' font, and the room that text takes in it, in millimetres of paper."""

from __future__ import annotations

import textwrap
from functools import cache, lru_cache

from ezdxf.fonts import fonts

from lyodesign.outputs.fonts import font_folder

FONT_FILE = "DejaVuSans.ttf"

# The height of a capital letter.
SMALL_TEXT = 2.0
NORMAL_TEXT = 2.5
HEADING_TEXT = 3.0
WARNING_TEXT = 4.0

LINE_PITCH = 4  # from one line of a label or of a table's cell to the next

_ELLIPSIS = "..."


@cache
def font() -> fonts.AbstractFont:
    """The bundled font, with capitals 1 mm high. Loading it also makes it known to ezdxf."""
    fonts.font_manager.scan_folder(font_folder())
    return fonts.make_font(FONT_FILE, 1.0)


@lru_cache(maxsize=8192)
def text_width(text: str, height: float = NORMAL_TEXT) -> float:
    return float(font().text_width(text)) * height


def shortened(text: str, height: float, width: float) -> str:
    """The text, cut short with an ellipsis if it is wider than `width`."""
    dropped = len(_ELLIPSIS) + 1
    while text_width(text, height) > width and len(text) > dropped:
        text = text[:-dropped] + _ELLIPSIS
    return text


def wrapped(text: str, width: float) -> list[str]:
    """The text, broken into lines that fit `width` at the normal height. There is always one."""
    letters_per_line = max(len(text), 1)
    while True:
        lines = textwrap.wrap(text, letters_per_line) or [""]
        widest = max(text_width(line) for line in lines)
        if widest <= width or letters_per_line == 1:
            return lines
        likely_to_fit = int(letters_per_line * width / widest) + 1
        letters_per_line = max(min(letters_per_line - 1, likely_to_fit), 1)
