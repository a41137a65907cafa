"""Choosing or rating every size, on plain dimensions. No solid is built."""

from __future__ import annotations

from dataclasses import replace
from math import inf, pi, sqrt

from lyodesign.catalogue.materials import ROOM_VALUES_HOLD_TO
from lyodesign.core.constants import ATMOSPHERE
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up, tidy
from lyodesign.design.product import product_from
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.model.coil import RAIL_END, support_positions
from lyodesign.model.conditions import Cargo, Conditions, conditions_for, material_for
from lyodesign.model.internals import Internals
from lyodesign.model.placement import check_clear
from lyodesign.model.services import DEFROST, DRAIN, RELIEF
from lyodesign.model.vessel import Vessel
from lyodesign.sizing import search
from lyodesign.sizing.assessment import Sizing, assess
from lyodesign.sizing.attachments import Contents
from lyodesign.sizing.choice import first_passing
from lyodesign.sizing.layout import Layout, lay_out, machines_needed
from lyodesign.sizing.steelwork import (
    coil_service,
    shelf_service,
    with_channels,
    with_coil_walls,
    with_steelwork,
)
from lyodesign.sizing.vessel import VesselSizer, with_wall
from lyodesign.thermal.batch.design_space import best_pressure
from lyodesign.thermal.batch.load import Load, spread_load
from lyodesign.thermal.batch.recipe import SetPoints, choose_set_points
from lyodesign.thermal.plant.plant import Plant, size_plant
from lyodesign.thermal.plant.ratings import choose_foam
from lyodesign.thermal.plant.relief import relief_area
from lyodesign.thermal.plant.services import defrost_flows
from lyodesign.thermal.upstream.line import UpstreamLine, dryer_design

# K that the wall stays below the mean of room and hottest shelves, since it sees the coil too.
_COOLED_BY_THE_COIL = 12.5
_USUAL_INTERNAL = 20e3  # Pa: a relief device of modest size, and clamps that a hand can close
_ROOMY = 2.5  # m of shell, on which more length is not what nozzles lack


def size_machine(design: Design, line: UpstreamLine | None = None) -> Sizing:
    """A dryer for what `line` delivers or for the batch itself, or else a vessel alone."""
    if design.batch:
        return _size_dryer(dryer_design(design, line) if line else design)
    table = design.vessel
    if not (table.inner_diameter and table.length):
        raise bad_input("vessel", "needs inner_diameter and length, or a [batch] to size it from")
    conditions, stock = conditions_for(table), design.fabrication.catalogue
    vessel = VesselSizer(table, conditions, table.inner_diameter, table.length, stock).choose()
    return assess(design, vessel, conditions, None)


def _size_dryer(design: Design) -> Sizing:
    """Again with another layer depth, coil or pipe size, until nothing is left to try."""
    attempt = search.first_attempt(design)
    while True:
        vessel, conditions, plant = _try(design, attempt)
        sizing = assess(design, vessel, conditions, plant)
        if not (better := search.next_attempt(design, attempt, plant, sizing.checks)):
            break
        attempt = better
    too_large = search.exceeds_limits(sizing.checks)
    machines = machines_needed(design, plant.load, plant.internals.pipes) if too_large else 1
    conflicts = search.conflicts(design, attempt, plant, sizing.checks, machines)
    return replace(sizing, machines=machines, notes=(*conflicts, *sizing.notes))


def _try(design: Design, attempt: search.Attempt) -> tuple[Vessel, Conditions, Plant]:
    """The load sets the chamber, the rules its steel, and the steel is part of the plant's load."""
    if attempt.internal:
        design = updated(design, {"vessel.internal_pressure": attempt.internal})
    if attempt.wall:
        design = updated(design, {"vessel.temperature": attempt.wall})
    product = product_from(batch_of(design).product, design.product, batch_of(design).shape)
    points = choose_set_points(design, product)
    load = spread_load(design, product, points.frozen, attempt.loading)
    if not design.recipe.pressure and not design.recipe.drying:
        points = choose_set_points(design, product, best_pressure(design, load, points))
    layout = lay_out(design, load, attempt.pipes, attempt.tube_factor)
    steel = material_for(design.vessel, _conditions(design, points).hottest)
    internals = with_coil_walls(design, layout.internals, coil_service(design, steel))
    while True:
        vessel, conditions = _chamber(design, points, load, replace(layout, internals=internals))
        plant = size_plant(design, load, points, internals, vessel)
        # Narrower channels raise the fluid's pressure, which may ask for narrower ones still.
        narrower = with_channels(design, internals, shelf_service(design, plant, steel))
        if narrower == internals:
            break
        internals = narrower
    plant = replace(plant, internals=with_steelwork(design, plant, vessel, conditions))
    return vessel, conditions, plant


def _chamber(
    design: Design, points: SetPoints, load: Load, layout: Layout
) -> tuple[Vessel, Conditions]:
    """A small one is made longer than its internals need, if its nozzles find no room."""
    internals, bare, stock = layout.internals, _conditions(design, points), layout.internals.stock
    density = material_for(design.vessel, bare.hottest).density

    def of_length(length: float) -> tuple[Vessel, Conditions]:
        blank = VesselSizer(design.vessel, bare, layout.bore, length, stock).blank
        area, _ = relief_area(design, internals.coil, volume=blank.volume, internal=bare.internal)
        water = defrost_flows(design, load.water)
        bores = {RELIEF: sqrt(4 * area / pi), DEFROST: water.spray_bore, DRAIN: water.drain_bore}
        contents = Contents(internals, bores)
        conditions = replace(bare, cargo=_cargo(internals, load, length, density))
        # The hinges and the lugs stand clear of the foam, which depends a little on the wall.
        vessel = with_wall(blank, min(blank.head.wall, layout.bore / 50))
        for _ in range(3):
            if (
                foam := choose_foam(design, points, vessel)
            ) == conditions.jacket and vessel.nozzles:
                break
            conditions = replace(conditions, jacket=foam)
            vessel = VesselSizer(
                design.vessel, conditions, layout.bore, length, stock, contents
            ).choose()
        return vessel, conditions

    steps = 1 if design.vessel.length or layout.length > _ROOMY else 8
    options = (
        of_length(
            round_up(layout.length + stock.step * step, stock.step) if step else layout.length
        )
        for step in range(steps)
    )
    return first_passing(options, lambda option: 1.0 if check_clear(option[0]).passed else inf)


def _conditions(design: Design, points: SetPoints) -> Conditions:
    """The wall's temperature is a guess, which a check compares with the simulated batch."""
    room, table = design.site.temperature, design.vessel
    wall = max((room + points.shelf_maximum) / 2 - _COOLED_BY_THE_COIL, room)
    hottest = tidy(ROOM_VALUES_HOLD_TO + round_up(max(wall - ROOM_VALUES_HOLD_TO - 1e-6, 0.0), 5.0))
    if table.internal_pressure == 0:
        raise bad_input(
            "vessel.internal_pressure",
            "0 kPa leaves a dryer's relief device nothing to open with; leave it out, for 20 kPa",
        )
    return replace(
        conditions_for(table, hottest=hottest, coldest=points.shelf_minimum),
        pressure=max(table.design_pressure, ATMOSPHERE),
        internal=table.internal_pressure or _USUAL_INTERNAL,
        ambient=room,
        flooding=design.condenser.defrost_water,
    )


def _cargo(internals: Internals, load: Load, length: float, density: float) -> tuple[Cargo, Cargo]:
    at, stack = internals.stations_in(length), internals.shelves
    shelves, coil = internals.shelf_mass(density), internals.coil_mass(density)
    along = ((at.shelves + stack.length / 2, stack.length),)
    feet = tuple((at.tubes + x, 2 * RAIL_END) for x in support_positions(internals.coil))
    return (
        Cargo("shelves", along, internals.shelf_rail_offset, shelves, shelves + load.mass),
        Cargo("coil", feet, internals.coil_rail_offset, coil, coil + load.water),
    )
