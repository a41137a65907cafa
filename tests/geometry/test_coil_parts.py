"""The coil's feed, header, skids and spray as solids, and what the bill and sheets say of them."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx

from lyodesign import pipeline
from lyodesign.geometry.interference.circuits import circuit_faults
from lyodesign.geometry.interference.copies import copies_of
from lyodesign.geometry.interference.overlaps import overlapping_parts
from lyodesign.geometry.interference.way_out import ways_out
from lyodesign.geometry.locations import at
from lyodesign.geometry.parts.coil import coil_parts
from lyodesign.geometry.parts.feed import feed_parts
from lyodesign.geometry.removal import COIL_COMES_OUT
from lyodesign.model.headers import distributor_of
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings.machine import DrawnMachine, DrawnVessel
from lyodesign.outputs.drawings.marks import Dimension, Text
from lyodesign.outputs.drawings.sheets.coil_headers import coil_header_sheet
from lyodesign.outputs.drawings.sheets.defrost import defrost_sheet
from lyodesign.outputs.drawings.sheets.design_data import design_data_sheet
from lyodesign.outputs.formatting import Units


@pytest.fixture(scope="module")
def drawn(small_dryer):
    sizing = small_dryer[pipeline.SIZING]
    machine = DrawnMachine(sizing, small_dryer[pipeline.SOLIDS], 100.0, (), Units())
    return DrawnVessel(machine, sizing.model.chamber, 0)


def words_on(sheet):
    texts = [mark.text for mark in sheet.marks if isinstance(mark, Text)]
    labels = [mark.label for mark in sheet.marks if isinstance(mark, Dimension)]
    return " ".join([*texts, *labels])


def test_the_solid_the_bill_and_the_sheet_have_the_same_leads(drawn):
    unit = drawn.placed.coil_unit
    (leads,) = drawn.parts_with(Role.FEED_LEADS)
    blank = leads.stock.blanks[0]
    outside, wall = blank.sizes
    plate = distributor_of(unit, unit.feed)
    holes = blank.count * pi * (outside / 2 - wall) ** 2
    of_plate = (pi * plate.pipe**2 / 4 - holes) * plate.end
    of_tubes = blank.count * blank.length * pi * (outside - wall) * wall
    cones = [each for each in leads.stock.blanks if each.form == "round"]
    of_cone = sum(pi * (unit.feed.circle - outside / 2) ** 2 * each.length / 3 for each in cones)
    assert blank.count == unit.coil.circuits
    assert leads.solid.Volume() / 1e9 == approx(of_plate + of_tubes + of_cone, rel=1e-4)
    words = words_on(coil_header_sheet(drawn, drawn.plant))
    assert f"{drawn.size(blank.length)} long" in words
    assert f"Ø{drawn.size(unit.distributor_nozzle)}" in words


def test_the_suction_side_only_falls(drawn):
    (header,) = drawn.parts_with(Role.SUCTION_HEADER)
    *sockets, outlet = [z for _, _, z in header.ports]
    (pipe,) = drawn.parts_with(Role.REFRIGERANT_SUCTION_PIPE)
    assert outlet < min(sockets)
    assert header.solid.BoundingBox().zmin == approx(outlet, abs=0.01)
    assert pipe.solid.BoundingBox().zmax == approx(outlet, abs=0.01)


def test_the_coil_comes_out_unless_the_spray_hangs_in_its_way(drawn):
    def way_out(parts):
        checks = ways_out(drawn.machine.sizing.model, copies_of(parts))
        return next(filter(COIL_COMES_OUT.matches, checks))

    parts = drawn.machine.solids.parts
    assert way_out(parts).passed
    (heads,) = drawn.parts_with(Role.SPRAY_HEAD)
    down_to_axis = at(0, 0, -heads.solid.moved(heads.places[0]).Center().z / 1e3)
    lowered = [part.moved(down_to_axis) if part is heads else part for part in parts]
    assert "strikes spray_head" in way_out(lowered).basis


def test_the_sheets_state_the_fall_and_one_rating_of_the_wall(drawn):
    front, rear = drawn.vessel.saddle_positions
    assert f"Packing {drawn.size((rear - front) / 200)}" in words_on(defrost_sheet(drawn))
    assert "Wall temperature -55 °C to" in words_on(design_data_sheet(drawn))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rows", "columns", "circuits"),
    [(3, 12, 6), (3, 7, 3), (6, 8, 2)],
    ids=["two modules", "the header at the front", "three rows to a circuit"],
)
def test_other_circuits_are_closed_and_do_not_clash(drawn, rows, columns, circuits):
    chamber = drawn.placed
    coil = replace(chamber.coil_unit.coil, rows=rows, columns=columns, circuits=circuits)
    unit = replace(chamber.coil_unit, coil=coil)
    stations = unit.stations_from(0.0)
    pipes = (Role.REFRIGERANT_LIQUID_PIPE, Role.REFRIGERANT_SUCTION_PIPE)
    stubs = (Role.LIQUID_STUB, Role.SUCTION_STUB)
    wetted = [part for part in coil_parts(chamber.vessel, unit, stations) if part.circuit]
    assert len(list(feed_parts(unit, unit.feed, chamber.vessel.material))) == 1 + 2 * coil.modules
    copies = copies_of([part.finished() for part in wetted])
    assert circuit_faults(copies) == []
    bundle = [copy for copy in copies if copy.part.role not in (*pipes, *stubs)]
    assert overlapping_parts(bundle) == []
