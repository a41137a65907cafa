"""The set of drawings: a DXF file for each sheet and flat pattern, and all the sheets in one PDF.

`_sheets_of` lists the sheets. They are drawn in portions on several cores, while the slow analyses
are still running. `write_drawings` then puts the verdict on each of them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from functools import partial

from lyodesign.core.portions import DRAWING_PORTIONS
from lyodesign.core.verdict import Verdict
from lyodesign.core.version import __version__
from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.geometry.part import Solids
from lyodesign.model.trolleys import PlateBanks
from lyodesign.outputs.drawings.flat_patterns import flat_pattern
from lyodesign.outputs.drawings.machine import DrawnMachine, DrawnVessel
from lyodesign.outputs.drawings.page import Page, draw_page
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.sheets.assembly_order import assembly_order_sheet
from lyodesign.outputs.drawings.sheets.coil_headers import coil_header_sheet
from lyodesign.outputs.drawings.sheets.control_sequence import control_sequence_sheet
from lyodesign.outputs.drawings.sheets.defrost import defrost_sheet
from lyodesign.outputs.drawings.sheets.design_data import design_data_sheet
from lyodesign.outputs.drawings.sheets.door import door_sheet
from lyodesign.outputs.drawings.sheets.duct import duct_sheet
from lyodesign.outputs.drawings.sheets.evaporator import evaporator_sheet
from lyodesign.outputs.drawings.sheets.general_arrangement import general_arrangement_sheet
from lyodesign.outputs.drawings.sheets.head import head_sheet
from lyodesign.outputs.drawings.sheets.internals import internals_sheet
from lyodesign.outputs.drawings.sheets.manifolds import manifold_sheet
from lyodesign.outputs.drawings.sheets.nozzle_schedule import (
    NOZZLES_ON_SHELL_SHEET,
    continued_schedule_sheet,
)
from lyodesign.outputs.drawings.sheets.piping import piping_sheet
from lyodesign.outputs.drawings.sheets.plant_layout import plant_layout_sheet
from lyodesign.outputs.drawings.sheets.saddles import saddle_sheet
from lyodesign.outputs.drawings.sheets.seams import has_pieced_parts, seam_sheet
from lyodesign.outputs.drawings.sheets.section import section_sheet
from lyodesign.outputs.drawings.sheets.shell import shell_sheet
from lyodesign.outputs.drawings.sheets.shelves import shelf_sheet
from lyodesign.outputs.drawings.sheets.single_line import single_line_sheet
from lyodesign.outputs.drawings.sheets.trays import tray_sheet
from lyodesign.outputs.drawings.sheets.trolleys import track_sheet, trolley_sheet
from lyodesign.outputs.drawings.sheets.weld_list import weld_list_count, weld_list_sheet
from lyodesign.outputs.drawings.title_block import TitleBlock, draw_title_block
from lyodesign.outputs.files.record import Files
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.pdf import typeset
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.verdict import Gaps

# This text stands where the verdict will be, so that the sheets need not wait for it.
_VERDICT_PLACEHOLDER = "{verdict}"

# A sheet that is drawn only when this is called, since each portion draws only some of them.
_SheetToDraw = Callable[[], DrawingSheet]


@dataclass(frozen=True)
class NumberedPage:
    """A finished drawing sheet. `number` counts from 1, and `name` is the stem of its file."""

    number: int
    name: str
    page: Page


@dataclass(frozen=True)
class DrawnSheets:
    """One portion of the drawings. `patterns` holds DXF files, by the names of their parts."""

    pages: tuple[NumberedPage, ...]
    patterns: dict[str, bytes]


def _sheets_of(machine: DrawnMachine) -> Iterator[_SheetToDraw]:
    """The machine's drawing sheets in their order: those of each vessel, and then the plant's."""
    model = machine.sizing.model
    for index, placed in enumerate(model.vessels):
        yield from _vessel_sheets(DrawnVessel(machine, placed, index))
    plant = machine.sizing.plant
    if plant:
        yield partial(plant_layout_sheet, machine)
        yield partial(piping_sheet, plant, model.chamber.relief, machine.units)
        yield partial(single_line_sheet, plant, machine.units)
        yield partial(control_sequence_sheet, plant, model.chamber.vessel, machine.units)


def _vessel_sheets(drawn: DrawnVessel) -> Iterator[_SheetToDraw]:
    """The drawing sheets of one vessel and of its contents."""
    vessel = drawn.vessel
    yield partial(general_arrangement_sheet, drawn)
    yield partial(section_sheet, drawn)
    yield partial(shell_sheet, drawn)
    if len(vessel.nozzles) > NOZZLES_ON_SHELL_SHEET:
        yield partial(continued_schedule_sheet, drawn)
    # Of two ends that are alike, only the rear one is drawn.
    if vessel.doors:
        yield partial(door_sheet, drawn, vessel.doors[-1])
    for ends in vessel.welded_sets:
        yield partial(head_sheet, drawn, ends[-1])
    if vessel.saddles:
        yield partial(saddle_sheet, drawn, vessel.saddles)
    yield partial(design_data_sheet, drawn)
    for index in range(weld_list_count(drawn)):
        yield partial(weld_list_sheet, drawn, index)
    if has_pieced_parts(drawn):
        yield partial(seam_sheet, drawn)
    yield partial(assembly_order_sheet, drawn)
    if drawn.plant:
        yield partial(internals_sheet, drawn)
    if drawn.plant and drawn.placed.shelf_unit:
        yield partial(shelf_sheet, drawn, drawn.plant)
        yield from _trolley_sheets(drawn)
        yield partial(manifold_sheet, drawn, drawn.placed.shelf_unit)
        yield partial(tray_sheet, drawn, drawn.plant)
    if drawn.plant and drawn.placed.coil_unit:
        yield partial(evaporator_sheet, drawn, drawn.plant)
        yield partial(coil_header_sheet, drawn, drawn.plant)
    if drawn.plant:
        yield partial(defrost_sheet, drawn)
    if drawn.placed.duct:
        yield partial(duct_sheet, drawn, drawn.placed.duct)


def _trolley_sheets(drawn: DrawnVessel) -> Iterator[_SheetToDraw]:
    unit = drawn.placed.shelf_unit
    track = drawn.placed.track
    if unit and track and isinstance(unit.shelves, PlateBanks):
        yield partial(trolley_sheet, drawn, unit, unit.shelves)
        yield partial(track_sheet, drawn, unit, unit.shelves, track)


def draw_sheets(
    project: str,
    fabrication: FabricationTable,
    unit_system: str,
    gaps: Gaps,
    sizing: Sizing,
    solids: Solids,
    mass: float,
    *,
    portion: int,
) -> DrawnSheets:
    """Draw one `portion` of the sheets and of the flat patterns. Portions count from 0."""
    machine = DrawnMachine(sizing, solids, mass, gaps.texts, Units(unit_system))
    block = TitleBlock(
        project=project,
        owner=fabrication.owner or "",
        revision=fabrication.revision,
        material=sizing.model.chamber.vessel.material.name,
        status=_VERDICT_PLACEHOLDER,
        program=f"lyodesign {__version__}",
        restriction=gaps.restriction,
    )
    pages = _draw_pages(machine, block, portion)
    patterns = _draw_patterns(machine, gaps.restriction, portion)
    return DrawnSheets(pages, patterns)


def _draw_pages(machine: DrawnMachine, block: TitleBlock, portion: int) -> tuple[NumberedPage, ...]:
    numbered_sheets = list(enumerate(_sheets_of(machine), start=1))
    pages = []
    for number, draw in numbered_sheets[portion::DRAWING_PORTIONS]:
        sheet = draw()
        draw_title_block(sheet, block, number=number, count=len(numbered_sheets))
        pages.append(NumberedPage(number, sheet.name, draw_page(sheet.marks)))
    return tuple(pages)


def _draw_patterns(machine: DrawnMachine, restriction: str, portion: int) -> dict[str, bytes]:
    cut_from_plate = [part for part in machine.solids.parts if part.pattern]
    status = (f"Checks: {_VERDICT_PLACEHOLDER}", restriction)
    patterns = {}
    for part in cut_from_plate[portion::DRAWING_PORTIONS]:
        patterns[part.name] = flat_pattern(part, machine.units, status)
    return patterns


def write_drawings(title: str, verdict: Verdict, *portions: DrawnSheets) -> Files:
    """The files of all the `portions`, each of which gives the `verdict`."""
    failed = [check for check in verdict.checks if not check.passed]
    status = f"{len(failed)} FAIL: DO NOT BUILD" if failed else "all pass"
    files = {}
    pages: list[NumberedPage] = []
    for portion in portions:
        pages += portion.pages
        for part_name, dxf in portion.patterns.items():
            stem = "flat-" + part_name.replace("_", "-")
            files[f"drawings/{stem}.dxf"] = _dxf_with_status(dxf, status, after=" ")
    pages.sort(key=lambda numbered: numbered.number)
    for numbered in pages:
        dxf = _dxf_with_status(numbered.page.dxf, status, after="\n")
        files[f"drawings/{numbered.name}.dxf"] = dxf
    files["drawings.pdf"] = _pdf_with_status(title, pages, status)
    return Files(files)


def _dxf_with_status(dxf: bytes, status: str, *, after: str) -> bytes:
    """The file with `status` for each placeholder that comes `after` this text and ends a line.

    In a DXF file, each text has a line to itself.
    """
    return dxf.replace(f"{after}{_VERDICT_PLACEHOLDER}\n".encode(), f"{after}{status}\n".encode())


def _pdf_with_status(title: str, pages: list[NumberedPage], status: str) -> bytes:
    pictures = {}
    listed_pages = []
    for numbered in pages:
        picture = f"{numbered.number}.svg"
        pictures[picture] = numbered.page.svg
        texts = []
        for text in numbered.page.texts:
            if text.text == _VERDICT_PLACEHOLDER:
                text = replace(text, text=status)
            texts.append(asdict(text))
        listed_pages.append({"picture": picture, "texts": texts})
    return typeset("drawings.typ", {"title": title, "pages": listed_pages}, pictures)
