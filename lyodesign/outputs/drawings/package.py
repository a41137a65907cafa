"""The set of drawings: a DXF for each sheet and each pattern, and all the sheets in one PDF."""

from __future__ import annotations

from collections.abc import Iterator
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

_PRINT = config.Configuration(
    background_policy=config.BackgroundPolicy.WHITE,
    color_policy=config.ColorPolicy.COLOR,
    max_flattening_distance=0.05,
)


def write_drawings(outcome: Outcome, folder: Path) -> None:
    papers, failed = list(sheets(outcome)), sum(not check.passed for check in outcome.checks)
    design = outcome.design
    status = f"{failed} FAIL: DO NOT BUILD" if failed else "all pass"
    block = TitleBlock(
        design.name,
        design.fabrication.owner or "",
        design.fabrication.revision,
        outcome.vessel.material.name,
        status,
        f"lyodesign {__version__}",
    )
    (folder / "drawings").mkdir()
    pages = {}
    for number, paper in enumerate(papers, 1):
        paper.finish(block, number, len(papers))
        paper.document.saveas(folder / "drawings" / f"{paper.name}.dxf")
        pages[f"{paper.name}.svg"] = _as_svg(paper)
    for part in outcome.parts:
        if part.pattern:
            flat_pattern(part).saveas(
                folder / "drawings" / f"flat-{part.name.replace('_', '-')}.dxf"
            )
    typeset(
        "drawings.typ", {"title": design.name, "pages": list(pages)}, pages, folder / "drawings.pdf"
    )


def sheets(outcome: Outcome) -> Iterator[Paper]:
    subject = Subject(outcome)
    yield arrangement.general_arrangement(subject)
    yield from vessel_sheets.shell_sheets(subject)
    yield vessel_sheets.door_sheet(subject)
    if outcome.vessel.saddles:
        yield vessel_sheets.saddle_sheet(subject)
    if plant := outcome.plant:
        yield internal_sheets.shelf_sheet(subject)
        yield internal_sheets.evaporator_sheet(subject)
        yield arrangement.plant_layout(subject)
        yield diagrams.piping_diagram(plant)
        yield diagrams.single_line(plant)
        yield sequence.control_sequence(plant)


def _as_svg(paper: Paper) -> bytes:
    backend = svg.SVGBackend()
    Frontend(RenderContext(paper.document), backend, _PRINT).draw_layout(paper.space)
    page = layout.Page(WIDTH, HEIGHT, layout.Units.mm, layout.Margins.all(MARGIN))
    return str(backend.get_string(page, settings=layout.Settings(scale=1, fit_page=False))).encode()
