"""A finished drawing sheet: its DXF file, and its page of the PDF."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ezdxf.addons.drawing import Frontend, RenderContext, config, layout, svg
from ezdxf.document import Drawing

from lyodesign.outputs.drawings.dxf import as_bytes, rounded, sheet_document
from lyodesign.outputs.drawings.lettering import NORMAL_TEXT
from lyodesign.outputs.drawings.marks import Align, Mark, SimpleMark, Text, simple_marks
from lyodesign.outputs.drawings.paper import MARGIN, PAPER_HEIGHT, PAPER_WIDTH
from lyodesign.runtime.cache import cached

_LINES_ON_WHITE = config.Configuration(
    background_policy=config.BackgroundPolicy.WHITE,
    color_policy=config.ColorPolicy.COLOR,
    text_policy=config.TextPolicy.IGNORE,
    max_flattening_distance=0.05,  # mm by which straight strokes may stray from a curve
)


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
    lines = _lines_as_svg(document)
    texts = (*_plain_texts(pieces), *_dimension_texts(document))
    return Page(dxf=as_bytes(document), svg=lines, texts=texts)


def _lines_as_svg(document: Drawing) -> bytes:
    backend = svg.SVGBackend()
    Frontend(RenderContext(document), backend, _LINES_ON_WHITE).draw_layout(document.modelspace())
    paper = layout.Page(PAPER_WIDTH, PAPER_HEIGHT, layout.Units.mm, layout.Margins.all(MARGIN))
    full_size = layout.Settings(scale=1, fit_page=False)
    return str(backend.get_string(paper, settings=full_size)).encode()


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
