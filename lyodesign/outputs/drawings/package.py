"""The set of drawings: a DXF for each sheet and each pattern, and all the sheets in one PDF."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from lyodesign.core.constants import DRAWING_SHARES
from lyodesign.core.verdict import Verdict
from lyodesign.core.version import __version__
from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.geometry.part import Solids
from lyodesign.outputs.drawings import (
    arrangement,
    diagrams,
    door_sheet,
    internal_sheets,
    sequence,
    vessel_sheets,
    welds,
)
from lyodesign.outputs.drawings.dxf import Page, draw_page
from lyodesign.outputs.drawings.flat_patterns import flat_pattern
from lyodesign.outputs.drawings.machine import DrawnMachine
from lyodesign.outputs.drawings.sheet import DrawingSheet, TitleBlock
from lyodesign.outputs.drawings.single_line import single_line
from lyodesign.outputs.files.record import Files
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.pdf import typeset
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.verdict import Gaps

# Stands for the verdict in each title block, so that the sheets need not wait for it.
_STATUS = "{verdict}"


@dataclass(frozen=True)
class DrawnSheets:
    """Pages by their numbers and names, and the flat patterns."""

    pages: dict[tuple[int, str], Page]
    patterns: dict[str, bytes]


def draw_sheets(
    name: str,
    fabrication: FabricationTable,
    system: str,
    head_shape: str,
    gaps: Gaps,
    sizing: Sizing,
    solids: Solids,
    mass: float,
    *,
    share: int,
) -> DrawnSheets:
    material, program = sizing.vessel.material.name, f"lyodesign {__version__}"
    issued = fabrication.owner or "", fabrication.revision
    block = TitleBlock(name, *issued, material, _STATUS, program, gaps.restriction)
    machine = DrawnMachine(sizing, solids, mass, gaps.texts, Units(system), head_shape)
    sheets, pages = list(enumerate(_sheets(machine), 1)), {}
    for number, draw in sheets[share::DRAWING_SHARES]:
        sheet = draw()
        sheet.finish(block, number, len(sheets))
        pages[number, sheet.name] = draw_page(sheet.marks)
    flat = [part for part in solids.parts if part.pattern][share::DRAWING_SHARES]
    status = f"Checks: {_STATUS}", gaps.restriction
    patterns = {p.name.replace("_", "-"): flat_pattern(p, machine.units, status) for p in flat}
    return DrawnSheets(pages, patterns)


def write_drawings(title: str, verdict: Verdict, *shares: DrawnSheets) -> Files:
    failed = sum(not check.passed for check in verdict.checks)
    status = f"{failed} FAIL: DO NOT BUILD" if failed else "all pass"
    files = {
        f"drawings/flat-{name}.dxf": dxf.replace(f" {_STATUS}\n".encode(), f" {status}\n".encode())
        for each in shares
        for name, dxf in each.patterns.items()
    }
    pages, images, listed = (
        {key: page for each in shares for key, page in each.pages.items()},
        {},
        [],
    )
    for (number, name), page in sorted(pages.items()):
        files[f"drawings/{name}.dxf"] = page.dxf.replace(
            f"\n{_STATUS}\n".encode(), f"\n{status}\n".encode()
        )
        images[f"{number}.svg"] = page.svg
        words = [
            word | {"text": status} if word["text"] == _STATUS else word for word in page.words
        ]
        listed.append({"file": f"{number}.svg", "words": words})
    bound = typeset("drawings.typ", {"title": title, "pages": listed}, images)
    return Files(files | {"drawings.pdf": bound})


def _sheets(machine: DrawnMachine) -> Iterator[partial[DrawingSheet]]:
    yield partial(arrangement.general_arrangement, machine)
    yield partial(arrangement.section_sheet, machine)
    yield partial(vessel_sheets.shell_sheet, machine)
    if len(machine.vessel.nozzles) > vessel_sheets.NOZZLES_ON_SHEET:
        yield partial(vessel_sheets.nozzle_sheet, machine)
    if machine.vessel.doors:
        yield partial(door_sheet.door_sheet, machine)
    if len(machine.vessel.doors) < 2:
        yield partial(door_sheet.head_sheet, machine)
    if machine.vessel.saddles:
        yield partial(vessel_sheets.saddle_sheet, machine)
    yield partial(welds.data_and_welds, machine)
    if plant := machine.sizing.plant:
        yield partial(internal_sheets.shelf_sheet, machine, plant)
        yield partial(internal_sheets.evaporator_sheet, machine, plant)
        yield partial(arrangement.plant_layout, machine)
        yield partial(diagrams.piping_diagram, plant, machine.model.relief, machine.units)
        yield partial(single_line, plant, machine.units)
        yield partial(sequence.control_sequence, plant, machine.units)
