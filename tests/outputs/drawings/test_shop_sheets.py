"""What a fabricator reads agrees with the solids and the bill: welds, seams, places and order."""

import re
from collections import Counter
from itertools import pairwise
from math import ceil, pi

import pytest
from pytest import approx
from support import DATA, brief, sized

import lyodesign
from lyodesign.costing.bill import bill_of_materials
from lyodesign.design.schema.fabrication import PricesTable
from lyodesign.geometry.assembly import rough_parts
from lyodesign.geometry.door_swing import door_turn
from lyodesign.model.door_layout import STOP_ANGLE
from lyodesign.model.roles import Role
from lyodesign.model.shelves import ShelfStack
from lyodesign.model.stack_removal import STRIP
from lyodesign.model.welds import VACUUM_WELDS, WeldKind, length_of
from lyodesign.outputs.drawings.machine import DrawnMachine, DrawnVessel
from lyodesign.outputs.drawings.marks import Dimension, Text
from lyodesign.outputs.drawings.sheets.assembly_steps import assembly_steps
from lyodesign.outputs.drawings.sheets.design_data import design_data_sheet
from lyodesign.outputs.drawings.sheets.door_swings import swings_in_machine
from lyodesign.outputs.drawings.sheets.general_arrangement import general_arrangement_sheet
from lyodesign.outputs.drawings.sheets.internals import internals_sheet
from lyodesign.outputs.drawings.sheets.plant_layout import plant_layout_sheet
from lyodesign.outputs.drawings.sheets.seams import seam_sheet
from lyodesign.outputs.drawings.sheets.weld_list import weld_list_count, weld_list_sheet
from lyodesign.outputs.drawings.weld_symbols import WeldSymbol
from lyodesign.outputs.formatting import Units

NARROW_PLATE = 0.5  # m, so that a small dryer's heads and skins are wider than it


@pytest.fixture(scope="module")
def drawn():
    shelves = {"width": "520 mm", "length": "600 mm"}
    design = brief(mass="15 kg", fabrication={"plate_width": "500 mm"}, shelves=shelves)
    return chamber_of(design)


def chamber_of(design):
    sizing = sized(lyodesign.load(design))
    machine = DrawnMachine(sizing, rough_parts(sizing.model), 0.0, (), Units())
    return DrawnVessel(machine, sizing.model.chamber, index=0)


def bill_of(drawn, **prices):
    machine = drawn.machine
    return bill_of_materials(machine.solids, machine.sizing.model, None, PricesTable(**prices))


def texts_of(sheet):
    return [mark.text for mark in sheet.marks if isinstance(mark, Text)]


def labels_of(sheet):
    return [mark.label for mark in sheet.marks if isinstance(mark, Dimension)]


def test_the_bill_has_the_lengths_that_a_reader_adds_up_from_the_weld_list(drawn):
    read = Counter()
    rounding = Counter()  # the list gives whole millimetres
    for index in range(weld_list_count(drawn)):
        for text in texts_of(weld_list_sheet(drawn, index)):
            if re.fullmatch(r"P\d+\w*", text):
                number = text
                sides = 1
            elif text == "both sides":
                sides = 2
            elif found := re.fullmatch(r"(\d+) × (\d+)", text):
                read[number] += sides * int(found[1]) * int(found[2]) / 1e3
                rounding[number] += sides * int(found[1]) * 0.00055
    billed = {item.number: item.quantity * item.weld for item in bill_of(drawn).items if item.weld}
    assert len(billed) > 30
    assert read.keys() == billed.keys()
    for number, length in billed.items():
        assert read[number] == approx(length, abs=rounding[number]), number


def test_a_shelf_of_the_300_kg_dryer_has_a_seam_along_each_rib_and_edge_of_both_skins():
    stack = ShelfStack(17, 2.03, 0.96, pitch=0.06, thickness=0.012, skin=0.002, top_plate=False)
    by_laser = [weld for weld in stack.welds if weld.kind.is_by_machine]
    by_hand = [weld for weld in stack.welds if not weld.kind.is_by_machine]
    # There are 19 ribs. Each seam stops 50.7 mm from each end, but for one that stops 9 mm short.
    along_ribs = 19 * 2.03 - 37 * 0.0507 - 0.009
    assert length_of(by_laser) == approx(2 * (along_ribs + 2 * (2.03 + 0.96)))
    assert length_of(by_hand) < 0.1


def test_laser_seams_have_their_own_price(drawn):
    (shelf,) = drawn.parts_with(Role.SHELF)
    by_laser = length_of(weld for weld in shelf.stock.welds if weld.kind.is_by_machine)
    rise = bill_of(drawn, laser_weld=7).cost - bill_of(drawn, laser_weld=5).cost
    assert rise == approx(2 * by_laser * len(shelf.places))


def test_the_details_show_the_parts_own_welds_and_agree_with_the_note(drawn):
    sheet = design_data_sheet(drawn)
    symbols = [mark.weld for mark in sheet.marks if isinstance(mark, WeldSymbol)]
    listed = [weld for part in drawn.parts if part.stock for weld in part.stock.welds]
    assert len(symbols) >= 4 and all(weld in listed for weld in symbols)
    assert VACUUM_WELDS in re.sub(r" \d ", " ", " ".join(texts_of(sheet)))
    in_wall = (Role.SHELL_COURSE, Role.SHELL_FLANGE, Role.NOZZLE_NECK, Role.FEEDTHROUGH)
    for part in drawn.parts_with(*in_wall, Role.DOOR_FLANGE, Role.SIGHT_GLASS_NECK):
        assert WeldKind.FILLET not in {weld.kind for weld in part.stock.welds}


@pytest.mark.parametrize("role", [Role.SHELF, Role.DOOR_HEAD])
def test_a_part_that_is_wider_than_the_plate_has_seams_in_its_pattern_and_its_welds(drawn, role):
    (part,) = drawn.parts_with(role)
    seams = [mark for mark in part.pattern.marks if mark.label == "seam"]
    drawn_mm = sum(abs(x1 - x0) + abs(y1 - y0) for x0, y0, x1, y1, _ in seams)
    welded = length_of(weld for weld in part.stock.welds if weld.kind is WeldKind.BUTT)
    assert welded > NARROW_PLATE
    assert part.pattern.pieces * drawn_mm / 1e3 == approx(welded)
    assert any(text.startswith(part.number) for text in texts_of(seam_sheet(drawn)))


def test_no_plate_is_bought_wider_than_the_shops(drawn):
    assert max(plate.width or 0 for plate in bill_of(drawn).purchases) <= NARROW_PLATE


def test_a_flanges_segments_are_drawn_and_their_seams_billed(drawn):
    (flange,) = drawn.parts_with(Role.SHELL_FLANGE)
    shell = drawn.vessel.shell
    segments = flange.pattern.pieces
    seams = segments * (drawn.vessel.door.outer_radius - shell.outer_radius)
    assert length_of(flange.stock.welds) == approx(2 * pi * shell.outer_radius + seams)
    labels = labels_of(seam_sheet(drawn))
    assert f"{segments} segments, Ø{drawn.size(2 * drawn.vessel.door.outer_radius)}" in labels


def test_the_general_arrangement_names_the_product_and_the_batch(drawn):
    assert "Freeze dryer for 15 kg of strawberry a batch" in texts_of(
        general_arrangement_sheet(drawn)
    )


def test_both_plans_give_the_open_door_the_room_that_its_solids_take(drawn):
    """The CAD kernel measures the turned solids, with the foam, and the drawing rounds that up."""
    door = drawn.vessel.front
    turn = door_turn(drawn.placed, door, STOP_ANGLE)
    reaches = []
    for part in drawn.parts_with_jacket:
        for index, place in enumerate(part.places):
            if part.door_side(index) is door.side:
                reaches.append(part.solid.moved(turn * place).BoundingBox().ymax)
    assert swings_in_machine(drawn.machine).extent.top == approx(max(reaches), abs=3)
    rounded_up = {str(10 * ceil((max(reaches) - error) / 10)) for error in (0, 3)}
    for sheet in (general_arrangement_sheet(drawn), plant_layout_sheet(drawn.machine)):
        assert rounded_up & set(labels_of(sheet))


def test_the_cross_section_gives_the_rails_where_the_stack_needs_them(drawn):
    unit = drawn.placed.shelf_unit
    under_stack = unit.shelves.height(unit.product_depth) / 2 + STRIP
    over_rails = 2 * unit.shelf_rail_offset + unit.steel.shelf_rail
    figures = {}
    for label in reversed(labels_of(internals_sheet(drawn))):  # the stack's view is the first
        words, _, figure = label.rpartition(" ")
        figures[words] = figure
    assert float(figures["rails"]) == approx(1e3 * under_stack, abs=0.06)
    assert float(figures["over the rails"]) == approx(1e3 * over_rails, abs=0.06)


def test_the_order_of_assembly_has_each_part_once_and_after_what_carries_it(drawn):
    steps = assembly_steps(drawn)
    numbers = [part.number for step in steps for part in step.parts]
    assert sorted(numbers) == sorted(part.number for part in drawn.parts_with_jacket if part.stock)
    step_of = {part.role: index for index, step in enumerate(steps) for part in step.parts}
    in_order = (
        Role.SHELL_COURSE,
        Role.SHELF_RAIL,
        Role.SHELF,
        Role.STACK_KEEPER,
        Role.COIL_TUBE,
        Role.FEEDTHROUGH,
        Role.DOOR_SEAL,
        Role.SHELL_JACKET,
        Role.TRAY,
    )
    assert all(step_of[before] < step_of[after] for before, after in pairwise(in_order))


@pytest.mark.slow
def test_the_300_kg_dryer_bills_its_shelves_seams_and_leaves_room_for_its_door():
    """Its door was drawn reaching 1,273 mm from the axis, and a shelf had 11.1 m of weld billed."""
    drawn = chamber_of(DATA / "machine" / "strawberry-300.toml")
    stack = drawn.plant.internals.shelves
    (shelf,) = (item for item in bill_of(drawn).items if item.number == "P401")
    lines_on_both_skins = 2 * ((stack.channels + 1) * stack.length + 2 * stack.width)
    assert shelf.weld == approx(lines_on_both_skins, rel=0.05)
    assert swings_in_machine(drawn.machine).extent.top == approx(1470, abs=30)


@pytest.mark.slow
def test_no_piece_of_the_3000_kg_dryer_is_wider_than_its_plate():
    drawn = chamber_of(DATA / "machine" / "strawberry-3000.toml")
    seamed = set()
    for part in drawn.parts:
        for blank in part.stock.blanks if part.stock else ():
            assert blank.nest or all(min(piece) <= 2.0 + 1e-9 for piece in blank.pieces)
            if blank.has_seams:
                seamed.add(part.role)
    assert {Role.SHELF, Role.DOOR_HEAD} <= seamed


def test_a_coil_with_no_rear_door_goes_in_before_that_head_is_welded_on():
    drawn = chamber_of(brief(mass="5 kg", vessel={"heads": {"welded_end": "rear"}}))
    steps = assembly_steps(drawn)
    step_of = {part.role: index for index, step in enumerate(steps) for part in step.parts}
    assert step_of[Role.COIL_BASE_RAIL] < step_of[Role.COIL_TUBE] < step_of[Role.HEAD]
