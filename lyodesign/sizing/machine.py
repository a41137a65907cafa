"""Sizing a whole machine: a dryer with its plant, or a vessel alone."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.core.checks import grouped
from lyodesign.core.criteria import any_fails
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.design.schema.process import BY_HAND, TROLLEY
from lyodesign.model.conditions import conditions_for
from lyodesign.model.diameters import bore_within, given_wall
from lyodesign.model.liquid import head_of_contents
from lyodesign.runtime.steps import step
from lyodesign.sizing import circuits, limits, search, steelwork
from lyodesign.sizing.assessment import Sizing, assess_dryer, assess_vessel
from lyodesign.sizing.brief import THINNEST_PLATE, VesselBrief
from lyodesign.sizing.chamber import dryer_conditions, unsized_chamber
from lyodesign.sizing.condenser import size_vessels
from lyodesign.sizing.condenser_assessment import with_condenser_assessed
from lyodesign.sizing.draft import Draft, arrange, draft_of, with_channel_count, with_coil_walls
from lyodesign.sizing.hand_loading import OUT_OF_REACH
from lyodesign.sizing.handling_choice import could_have_trolleys, may_be_within_reach
from lyodesign.sizing.layout import machines_needed, without_sizes
from lyodesign.sizing.vessel import size_vessel
from lyodesign.thermal.plant.plant import size_plant
from lyodesign.thermal.upstream.line import UpstreamLine, dryer_design


def size_machine(design: Design, line: UpstreamLine | None = None) -> Sizing:
    """Size a dryer for the batch, or for what `line` makes of it. With no batch, size a vessel."""
    design = updated(design, {"vessel.wall": given_wall(design.vessel)})
    if not design.batch:
        return _size_vessel_alone(design)
    if line:
        design = dryer_design(design, line)
    if design.trays.handling:
        return _size_dryer(design)
    return _size_with_either_handling(design)


def _size_with_either_handling(design: Design) -> Sizing:
    """A dryer that is loaded by hand, or else, if its trays would be out of reach, by trolley."""
    by_hand = updated(design, {"trays.handling": BY_HAND})
    if not could_have_trolleys(design):
        return _size_dryer(by_hand)
    if may_be_within_reach(by_hand):
        sizing = _size_dryer(by_hand)
        if not any_fails(sizing.checks, *OUT_OF_REACH):
            return sizing
    return _size_dryer(updated(design, {"trays.handling": TROLLEY}))


def _size_vessel_alone(design: Design) -> Sizing:
    table = design.vessel
    diameter = table.outer_diameter or table.inner_diameter
    if not (diameter and table.length):
        raise bad_input("vessel", "needs inner_diameter and length, or a [batch] to size it from")
    conditions = conditions_for(table, plate_width=design.fabrication.plate.width)
    if table.contents and not table.solid_contents:
        head = head_of_contents(table.contents, bore=diameter, length=table.length)
        conditions = replace(conditions, liquid_head=head)
    stock = design.fabrication.catalogue
    vessel = size_vessel(VesselBrief(table, conditions, diameter, table.length, stock))
    return assess_vessel(design, vessel, conditions)


def _size_dryer(design: Design) -> Sizing:
    """Size the dryer from its draft, and again until nothing is left to try."""
    number = 1
    with step("Sizing, attempt 1"):
        attempt, sizing = _first_sizing(design)
    while True:
        assert sizing.plant
        better = search.next_attempt(design, attempt, sizing.plant, sizing.checks)
        if better is None:
            break
        attempt = better
        number += 1
        with step(f"Sizing, attempt {number}"):
            sizing = _size_within_outside(design, attempt)

    return _with_findings(design, attempt, sizing)


def _with_findings(design: Design, attempt: search.Attempt, sizing: Sizing) -> Sizing:
    """The last sizing, with the number of machines and with what the search found."""
    plant = sizing.plant
    assert plant
    batch_mass = batch_of(design).mass
    of_machines = limits.check_machines(design.limits, attempt.machines)
    checks = (*sizing.checks, *grouped("fit", of_machines))
    notes = search.cycle_time_conflicts(design, attempt, plant, checks)
    machines: int | None = attempt.machines
    if limits.exceeds_size_limits(checks):
        with step("Counting the machines that the batch needs"):
            whole_batch = replace(plant.load, mass=batch_mass)
            pipes = plant.internals.pipes
            machines = machines_needed(without_sizes(design), whole_batch, pipes, attempt.machines)
        notes += limits.size_limit_notes(design.limits, batch_mass, machines, attempt.machines)
    else:
        notes += limits.sharing_notes(design.limits, batch_mass, attempt.machines)
    return replace(
        sizing,
        machines=machines,
        sharing=attempt.machines,
        checks=checks,
        notes=(*notes, *sizing.notes),
    )


def _first_sizing(design: Design) -> tuple[search.Attempt, Sizing]:
    """The search only enlarges pipes, so it starts afresh if the draft's have proved too large."""
    with step("the layout"):
        draft = draft_of(design)
    if draft:
        attempt = replace(draft.attempt, cycles=None if design.vessel.cycles else draft.cycles)
        sizing = _size_within_outside(design, attempt, draft)
        if not draft.is_oversized_for(sizing):
            return attempt, sizing
    attempt = search.first_attempt(design)
    if draft and draft.attempt.machines > attempt.machines:
        attempt = replace(attempt, machines=draft.attempt.machines, loading=draft.attempt.loading)
    return attempt, _size_within_outside(design, attempt)


def _size_within_outside(
    design: Design, attempt: search.Attempt, draft: Draft | None = None
) -> Sizing:
    """Size the dryer once, or, if its outside diameter is given, until its wall leaves the bore.

    The internals are laid out in the bore that a guess of the wall leaves.
    """
    outside = design.vessel.outer_diameter
    if not outside:
        return _size_once(design, attempt, draft)
    wall = design.vessel.wall or THINNEST_PLATE
    while True:
        with_bore = updated(design, {"vessel.inner_diameter": bore_within(outside, wall)})
        sizing = _size_once(with_bore, attempt)
        if sizing.vessel.shell.wall <= wall:
            return sizing
        wall = sizing.vessel.shell.wall


def _size_once(given: Design, attempt: search.Attempt, draft: Draft | None = None) -> Sizing:
    """The load sets the internals, they set the chamber, and all of those set the plant.

    A `draft` of this same attempt has the internals already.
    """
    design = _with_vessel_ratings(given, attempt)
    arrangement = draft.arrangement if draft else arrange(design, attempt)
    load = arrangement.load
    points = arrangement.points
    layout = arrangement.layout
    conditions = dryer_conditions(design, points)

    unsized = unsized_chamber(design, layout, conditions)
    internals = with_coil_walls(design, arrangement, unsized.vessel, conditions)
    if draft:
        internals = with_channel_count(internals, draft.channels)
    while True:
        with step("the vessel"):
            chamber, separate = size_vessels(
                design, replace(layout, internals=internals), load, points, conditions
            )
        with step("the plant"):
            plant = size_plant(design, load, points, internals, chamber.vessel, separate=separate)
        # The shelves' skins may need narrower channels to hold the fluid's pressure. Narrower
        # channels raise that pressure, so this repeats until they stay the same.
        fluid = circuits.shelf_fluid_circuit(design, plant, chamber.vessel, conditions)
        narrower = steelwork.with_channels(design, internals, fluid)
        if narrower == internals:
            break
        internals = narrower

    internals = steelwork.with_steelwork(design, plant, chamber.vessel, chamber.conditions)
    plant = replace(plant, internals=internals)
    dryer = assess_dryer(given, chamber.vessel, chamber.conditions, plant)
    return with_condenser_assessed(given, dryer)


def _with_vessel_ratings(design: Design, attempt: search.Attempt) -> Design:
    """The design with any pressure, temperature or cycles that the search has found."""
    if attempt.internal_pressure:
        design = updated(design, {"vessel.internal_pressure": attempt.internal_pressure})
    if attempt.cycles:
        design = updated(design, {"vessel.cycles": attempt.cycles})
    if attempt.wall_temperature:
        design = updated(design, {"vessel.temperature": attempt.wall_temperature})
    return design
