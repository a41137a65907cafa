"""A report as formatted text and pictures, before it is laid out.

`templates/report.html` and `templates/report.typ` both read these fields by name, and tell the
blocks apart by their `kind`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from lyodesign.outputs.formatting import Cells
from lyodesign.outputs.key_figures import KeyFigure

_PNG_SIGNATURE = b"\x89PNG"


@dataclass(frozen=True)
class Paragraph:
    text: str
    kind: str = field(default="paragraph", init=False)


@dataclass(frozen=True, kw_only=True)
class TableBlock:
    """A table. Its `number_columns`, counted from 0, are set to the right.

    A calculation's table is folded on the page until its title is clicked, and is set in smaller
    type in the PDF.
    """

    title: str = ""
    heading: Cells = ()
    rows: Sequence[Cells]
    number_columns: tuple[int, ...] = ()
    is_calculation: bool = False
    kind: str = field(default="table", init=False)


@dataclass(frozen=True)
class Picture:
    """A PNG or an SVG."""

    caption: str
    image: bytes

    @property
    def is_png(self) -> bool:
        return self.image.startswith(_PNG_SIGNATURE)


@dataclass(frozen=True)
class Pictures:
    """One picture, or several side by side."""

    pictures: Sequence[Picture]
    kind: str = field(default="pictures", init=False)


@dataclass(frozen=True, kw_only=True)
class UtilisationBar:
    """One check. It has no bar where a `utilisation` would mislead, as for a temperature."""

    name: str
    basis: str
    demand: str
    limit: str
    utilisation: float | None
    label: str  # beside the bar: the utilisation as a percentage, or else the margin
    passed: bool


@dataclass(frozen=True)
class UtilisationBars:
    bars: Sequence[UtilisationBar]
    kind: str = field(default="bars", init=False)


Block = Paragraph | TableBlock | Pictures | UtilisationBars


@dataclass(frozen=True)
class Chapter:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True, kw_only=True)
class Document:
    """A whole report. All before its `chapters` is on its first page."""

    title: str
    passed: bool
    verdict: str
    restricted: bool  # whether the vessel is designed for less than full vacuum
    not_checked: Sequence[str]
    key_figures: Sequence[KeyFigure]
    notes: Sequence[str]
    machine: Picture
    chapters: Sequence[Chapter]
    footer: str
