"""The set of drawings: a DXF for each sheet and each pattern, and all the sheets in one PDF."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from ezdxf.addons.drawing import Frontend, RenderContext, config, layout, svg

from lyodesign import __version__
from lyodesign.outcome import Outcome
from lyodesign.outputs.drawings import (
    arrangement,
    diagrams,
    internal_sheets,
    sequence,
    vessel_sheets,
)
from lyodesign.outputs.drawings.flat_patterns import flat_pattern
from lyodesign.outputs.drawings.paper import HEIGHT, MARGIN, WIDTH, Paper, TitleBlock
from lyodesign.outputs.drawings.subject import Subject
from lyodesign.outputs.pdf import typeset

_SLOW = (
    arrangement.general_arrangement,
    vessel_sheets.shell_sheet,
    internal_sheets.evaporator_sheet,
)
_PRINT = config.Configuration(
    background_policy=config.BackgroundPolicy.WHITE,
    color_policy=config.ColorPolicy.COLOR,
    max_flattening_distance=0.05,
)


def draw_sheets(outcome: Outcome, folder: Path, *, slow: bool) -> dict[int, bytes]:
    """Write the DXFs of the `slow` sheets or of the others, and give each as SVG by its number.

    The two shares are for two processes.
    """
    design, failed = outcome.design, sum(not check.passed for check in outcome.checks)
    status = f"{failed} FAIL: DO NOT BUILD" if failed else "all pass"
    block = TitleBlock(
        design.name,
        design.fabrication.owner or "",
        design.fabrication.revision,
        outcome.vessel.material.name,
        status,
        f"lyodesign {__version__}",
    )
    (folder / "drawings").mkdir(exist_ok=True)
    sheets, pages = list(_sheets(outcome)), {}
    for number, sheet in enumerate(sheets, 1):
        if (sheet.func in _SLOW) == slow:
            paper = sheet()
            paper.finish(block, number, len(sheets))
            paper.document.saveas(folder / "drawings" / f"{paper.name}.dxf")
            pages[number] = _as_svg(paper)
    return pages


def write_flat_patterns(outcome: Outcome, folder: Path) -> None:
    for part in outcome.parts:
        if part.pattern:
            flat_pattern(part).saveas(
                folder / "drawings" / f"flat-{part.name.replace('_', '-')}.dxf"
            )


def bind(title: str, pages: dict[int, bytes], path: Path) -> None:
    images = {f"{number}.svg": pages[number] for number in sorted(pages)}
    typeset("drawings.typ", {"title": title, "pages": list(images)}, images, path)


def _sheets(outcome: Outcome) -> Iterator[partial[Paper]]:
    subject = Subject(outcome)
    yield partial(arrangement.general_arrangement, subject)
    yield partial(vessel_sheets.shell_sheet, subject)
    if len(outcome.vessel.nozzles) > vessel_sheets.NOZZLES_ON_SHEET:
        yield partial(vessel_sheets.nozzle_sheet, subject)
    yield partial(vessel_sheets.door_sheet, subject)
    if outcome.vessel.saddles:
        yield partial(vessel_sheets.saddle_sheet, subject)
    if plant := outcome.plant:
        yield partial(internal_sheets.shelf_sheet, subject)
        yield partial(internal_sheets.evaporator_sheet, subject)
        yield partial(arrangement.plant_layout, subject)
        yield partial(diagrams.piping_diagram, plant)
        yield partial(diagrams.single_line, plant)
        yield partial(sequence.control_sequence, plant)


def _as_svg(paper: Paper) -> bytes:
    backend = svg.SVGBackend()
    Frontend(RenderContext(paper.document), backend, _PRINT).draw_layout(paper.space)
    page = layout.Page(WIDTH, HEIGHT, layout.Units.mm, layout.Margins.all(MARGIN))
    return str(backend.get_string(page, settings=layout.Settings(scale=1, fit_page=False))).encode()
