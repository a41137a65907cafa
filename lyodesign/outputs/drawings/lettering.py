"""The drawings' font, and the room that text takes in it [mm]."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any

from ezdxf.fonts import fonts

from lyodesign.outputs.fonts import font_folder

FONT = "DejaVuSans.ttf"
TEXT = 2.5  # the usual height of a capital


@cache
def font() -> Any:
    fonts.font_manager.scan_folder(font_folder())
    return fonts.make_font(FONT, 1.0)


@lru_cache(maxsize=8192)
def text_width(text: str, height: float = TEXT) -> float:
    return float(font().text_width(text)) * height


def literal(text: str) -> str:
    """With DXF's control sequences (%%d, \\U+, ^J) broken up, so that text stays text."""
    return (
        text.replace("%%", "% %")
        .replace("%%", "% %")
        .replace("\\", "/")
        .replace("^", "^ ")
        .replace("%<", "% <")
    )
