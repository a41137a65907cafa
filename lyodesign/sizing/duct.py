"""Sizing the duct to a separate condenser: its bore, its valve, its joints and its length [m]."""

from __future__ import annotations

from dataclasses import replace
from math import cos, radians, sin

from lyodesign.analysis.rules import duct as rules
from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.screws import Thread, thread_of, threads_in
from lyodesign.catalogue.stock import Catalogue
from lyodesign.core.checks import Check, worst_utilisation
from lyodesign.core.components import Component
from lyodesign.core.constants import HOUR
from lyodesign.core.criteria import Criterion, matching
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, round_up, tidy
from lyodesign.design.schema.condenser import DuctTable
from lyodesign.design.schema.design import Design
from lyodesign.design.units import LENGTH
from lyodesign.model.condenser import front_offset, neck_length, necks_length
from lyodesign.model.conditions import Conditions
from lyodesign.model.door_layout import STOP_ANGLE
from lyodesign.model.doors import Door
from lyodesign.model.duct import THICKEST_DISC, Duct
from lyodesign.model.heads import Side
from lyodesign.model.nozzles import Service
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of
from lyodesign.thermal.batch.design_space import fastest_drying
from lyodesign.thermal.batch.duct import capability
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.set_points import SetPoints

DUCT_LENGTH = Criterion(
    "duct.length",
    "duct has room for its valve and bellows",
    Component.DUCT,
    ("condenser.duct.length", "condenser.duct.diameter"),
)

_WIDEST = 0.55  # of the chamber's bore, for a duct that is sized
_SPARE_CAPABILITY = 1.5  # over the fastest drying, since the rest of the path takes pressure too
_USUAL_PEAK = 1.1 / HOUR  # kg/(m² s) of sublimation, on a plant of the usual capacity
_SHORTEST_DRYING = 4 * HOUR  # in which a light layer would dry, if it kept up its peak
_PEAK_OVER_MEAN = 2.5  # the mean is over the whole cycle, with its freezing and its defrost
_BORE_STEP = 0.05
_USUAL_DISC = 0.05  # as a fraction of the bore, until the disc is sized
_USUAL_GAP = 1.0  # between the two shells, until they are sized
_LONGEST_USUAL_BELLOWS = 1.5

_THINNEST_FLANGE = 0.012
_FLANGE_OVER_BORE = 1 / 60  # a thinner flange would not stay flat when it is welded; assumed
_THINNEST_BOLT = 0.0095  # takes in 3/8 in

_WALKWAY = 0.6  # between the two jackets, for a person to reach the valve and the doors' clamps
_FITTINGS_ON_A_DOOR = 0.12  # the sight glass and the handle, beyond its head or its jacket
_BEYOND_A_NOZZLE = 0.05  # for its cover, and a gap
_CLEAR_OF_SHELL = 0.02  # from the open disc to the inside of the chamber


def choose_bore(design: Design, load: Load, points: SetPoints, chamber_bore: float) -> float:
    """The given bore, or the narrowest that passes the fastest drying with room to spare."""
    table = design.condenser.duct
    if table.diameter:
        return table.diameter
    flow, pressure = fastest_drying(design, load, points)
    if not design.recipe.drying:
        flow = min(flow, _most_that_plant_allows(design, load))
    steps = max(round(round_down(_WIDEST * chamber_bore, _BORE_STEP) / _BORE_STEP), 1)
    bores = [tidy(_BORE_STEP * step) for step in range(1, steps + 1)]

    def utilisation(bore: float) -> float:
        trial = plain_duct(bore, design.fabrication.catalogue)
        return _SPARE_CAPABILITY * flow / capability(trial, pressure)

    return first_passing(bores, utilisation)


def _most_that_plant_allows(design: Design, load: Load) -> float:
    """About the vapour [kg/s] to which a sized plant will hold the automatic recipe."""
    usual = min(_USUAL_PEAK * load.area, load.water / _SHORTEST_DRYING)
    if not design.limits.cycle_time:
        return usual
    return max(usual, _PEAK_OVER_MEAN * load.water / design.limits.cycle_time)


def plain_duct(bore: float, stock: Catalogue) -> Duct:
    """A duct of the usual proportions, which stands in for the one that will be sized."""
    thread = threads_in(stock)[0]
    length = max(bore, _USUAL_GAP)
    return Duct(bore, _USUAL_DISC * bore, _THINNEST_FLANGE, thread, thread, length, length / 2)


def stand_in_duct(table: DuctTable, bore: float, stock: Catalogue) -> Duct:
    """The plain duct, with the given sizes that bear on its flow."""
    plain = plain_duct(bore, stock)
    _check_disc_fits(table, bore)
    return replace(
        plain,
        valve_thickness=table.valve_thickness or plain.valve_thickness,
        length=table.length or plain.length,
    )


def with_valve_and_joints(
    table: DuctTable,
    bore: float,
    metal: Material,
    conditions: Conditions,
    *,
    condenser_bore: float,
    stock: Catalogue,
) -> Duct:
    """The duct as far as the two vessels need to know it. Its length and its rods come later.

    Until then its bellows is a long one, so that what carries its weight is not too light.
    """
    _check_disc_fits(table, bore)
    bellows = max(table.length or 0.0, _LONGEST_USUAL_BELLOWS)
    duct = replace(plain_duct(bore, stock), bellows=bellows)
    plates = stock.plates + stock.heavy_plates
    discs = given_or(
        table.valve_thickness, [plate for plate in plates if plate <= THICKEST_DISC * bore]
    )
    duct = first_passing(
        (replace(duct, valve_thickness=disc) for disc in discs),
        lambda each: utilisation_of(rules.valve_disc(each, metal, conditions, condenser_bore)),
    )

    thinnest = max(_THINNEST_FLANGE, _FLANGE_OVER_BORE * bore)
    flanges = given_or(table.flange_thickness, [plate for plate in plates if plate >= thinnest])

    def utilisation(option: Duct, criterion: Criterion) -> float:
        checks = rules.duct_joints(option, metal, conditions).checks
        return worst_utilisation(matching(checks, criterion))

    def with_flanges(bolt: Thread) -> Duct:
        options = (replace(duct, bolt=bolt, flange_thickness=plate) for plate in flanges)
        return first_passing(options, lambda option: utilisation(option, rules.DUCT_FLANGES))

    options = map(with_flanges, _threads("condenser.duct.bolt", table.bolt, stock))
    return first_passing(options, lambda option: utilisation(option, rules.DUCT_BOLTS))


def with_length(
    duct: Duct, table: DuctTable, chamber: Vessel, condenser: Vessel, jacket: float
) -> Duct:
    """The duct between these two vessels, which have a `jacket` of this thickness."""
    shortest = shortest_length(duct, chamber, condenser)
    walls = chamber.shell.wall + condenser.shell.wall
    for_a_person = walls + 2 * jacket + _WALKWAY
    for_doors = _length_to_clear_doors(chamber, condenser, jacket)
    length = table.length or round_up(max(shortest, for_a_person, for_doors), _BORE_STEP)
    bellows = max(length, shortest) - necks_length(chamber, condenser) - duct.valve_width
    return replace(duct, length=length, bellows=tidy(bellows))


def with_tie_rods(duct: Duct, table: DuctTable, conditions: Conditions, stock: Catalogue) -> Duct:
    rods = _threads("condenser.duct.tie_rod", table.tie_rod, stock)
    return first_passing(
        (replace(duct, tie_rod=rod) for rod in rods),
        lambda option: utilisation_of(rules.tie_rods(option, conditions)),
    )


def shortest_length(duct: Duct, chamber: Vessel, condenser: Vessel) -> float:
    """The length that holds both necks, the valve and a bellows, and the open disc too."""
    for_disc = duct.bore / 2 + _CLEAR_OF_SHELL - duct.valve_width / 2 - neck_length(chamber)
    bellows = max(duct.shortest_bellows, for_disc)
    return necks_length(chamber, condenser) + duct.valve_width + bellows


def check_length(duct: Duct, chamber: Vessel, condenser: Vessel) -> Check:
    basis = "both necks, the valve with its open disc, and a bellows, against the duct's length"
    return DUCT_LENGTH.check(shortest_length(duct, chamber, condenser), duct.length, "m", basis)


def _length_to_clear_doors(chamber: Vessel, condenser: Vessel, jacket: float) -> float:
    """The length that keeps the condenser out of the way of the chamber's open doors."""
    offset = front_offset(chamber, condenser)
    stands_out = jacket + _FITTINGS_ON_A_DOOR
    front = offset - condenser.front.head.depth - stands_out
    rear = offset + condenser.shell.length + condenser.rear.head.depth + stands_out
    reaches = [0.0]
    for door in chamber.doors:
        # An open door leans back over the shell, since it swings through more than a right angle.
        leans_back = sin(radians(STOP_ANGLE - 90)) * (door.head.depth + stands_out)
        if door.side is Side.FRONT:
            is_beside = front < door.joint + leans_back
        else:
            is_beside = rear > door.joint - leans_back
        if is_beside:
            reaches.append(_reach_when_open(door, stands_out))
    others = [nozzle for nozzle in condenser.nozzles if nozzle.service is not Service.DUCT]
    nozzles = max(nozzle.projection for nozzle in others) + _BEYOND_A_NOZZLE
    beyond_bore = condenser.shell.wall + nozzles
    return max(reaches) - chamber.shell.radius + beyond_bore


def _reach_when_open(door: Door, stands_out: float) -> float:
    """How far from the chamber's axis any part of a `door` at its stop lies, towards its hinge."""
    assert door.hinge
    past_square = radians(STOP_ANGLE - 90)
    depth = door.head.skirt + door.head.depth + door.thickness + stands_out
    at_crown = door.hinge.reach * sin(past_square) + depth * cos(past_square)
    at_far_rim = (door.hinge.reach + door.outer_radius) * sin(past_square) + depth / 2
    return door.hinge.reach + max(at_crown, at_far_rim)


def _check_disc_fits(table: DuctTable, bore: float) -> None:
    thickest = THICKEST_DISC * bore
    if table.valve_thickness and table.valve_thickness > thickest:
        raise bad_input(
            "condenser.duct.valve_thickness",
            f"{LENGTH.brief(table.valve_thickness)} cannot turn in a {LENGTH.brief(bore)} duct; "
            f"give at most {LENGTH.brief(thickest)}, or a larger condenser.duct.diameter",
        )


def _threads(key: str, given: float | None, stock: Catalogue) -> list[Thread]:
    """The thread that the file gives as `key`, or else all that are worth trying."""
    threads = threads_in(stock)
    if given is None:
        return [thread for thread in threads if thread.diameter >= _THINNEST_BOLT]
    thread = thread_of(given)
    if not thread:
        sizes = ", ".join(LENGTH.brief(each.diameter) for each in threads)
        raise bad_input(key, f"{LENGTH.brief(given)} is no size of thread; give one of {sizes}")
    return [thread]
