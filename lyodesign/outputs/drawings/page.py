"""A finished drawing sheet: its DXF file, and its page of the PDF."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ezdxf.document import Drawing

from lyodesign.outputs.drawings.dxf import as_bytes, sheet_document
from lyodesign.outputs.drawings.dxf_entities import rounded
from lyodesign.outputs.drawings.lettering import NORMAL_TEXT
from lyodesign.outputs.drawings.marks import (
    Align,
    Hatch,
    Layer,
    Line,
    Mark,
    SimpleMark,
    Text,
    simple_marks,
)
from lyodesign.outputs.drawings.paper import PAPER_HEIGHT
from lyodesign.outputs.drawings.svg import lines_as_svg
from lyodesign.runtime.cache import cached


@dataclass(frozen=True)
class PageText:
    """One line of text on a page of the PDF, as `templates/drawings.typ` reads it.

    `x` and `y` are its anchor's distances [mm] from the page's top left corner. It is turned
    anticlockwise about that anchor by `angle` [°].
    """

    text: str
    x: float
    y: float
    align: Align
    height: float
    angle: float = 0


@dataclass(frozen=True)
class Page:
    """A sheet's files. `svg` has no text: `texts` are set over it, so that they can be searched."""

    dxf: bytes
    svg: bytes
    texts: tuple[PageText, ...]


@cached
def draw_page(marks: Sequence[Mark]) -> Page:
    pieces = list(simple_marks(marks))
    document = sheet_document(pieces)
    lines = lines_as_svg([*pieces, *_dimension_marks(document)])
    texts = (*_plain_texts(pieces), *_dimension_texts(document))
    return Page(dxf=as_bytes(document, pieces), svg=lines, texts=texts)


def _dimension_marks(document: Drawing) -> Iterator[Line | Hatch]:
    """The lines and the arrowheads of each dimension, as ezdxf has drawn them."""
    for dimension in document.modelspace().query("DIMENSION"):
        block = dimension.get_geometry_block()
        for line in block.query("LINE"):
            ends = (line.dxf.start, line.dxf.end)
            yield Line(tuple((end.x, end.y) for end in ends), Layer.DIMENSIONS)
        for arrow in block.query("INSERT"):
            for head in arrow.virtual_entities():
                corners = tuple((corner.x, corner.y) for corner in head.vertices())
                yield Hatch((corners,), dark=True)


def _plain_texts(marks: Iterable[SimpleMark]) -> Iterator[PageText]:
    for mark in marks:
        if isinstance(mark, Text):
            x, y = rounded(mark.anchor)
            yield PageText(mark.text, x, PAPER_HEIGHT - y, mark.align, mark.height)


def _dimension_texts(document: Drawing) -> Iterator[PageText]:
    """The label of each dimension, where ezdxf has put it."""
    for dimension in document.modelspace().query("DIMENSION"):
        (label,) = dimension.get_geometry_block().query("MTEXT")
        anchor = label.dxf.insert
        yield PageText(
            text=dimension.dxf.text,
            x=anchor.x,
            y=PAPER_HEIGHT - anchor.y,
            align=Align.CENTRE,
            height=NORMAL_TEXT,
            angle=dimension.dxf.angle,
        )
