"""Choosing a door's clamps, with their screws and their pivots. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import ceil, pi

from lyodesign.analysis.rules import clamps as rules
from lyodesign.analysis.rules import fastener_fatigue
from lyodesign.analysis.rules.clamped_joint import clamped_joint
from lyodesign.analysis.rules.door_sheets import clamp_sheets
from lyodesign.analysis.rules.fatigue_curve import has_fatigue_curve
from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.screws import METRIC_THREADS, Thread, thread_of, threads_in
from lyodesign.catalogue.stock import Catalogue
from lyodesign.core.checks import FULLY_USED
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.vessel import ClampsTable
from lyodesign.design.units import LENGTH
from lyodesign.model.conditions import Cycling
from lyodesign.model.door_fittings import HEAD_OVER_SCREW, Clamps, Hinge
from lyodesign.model.door_layout import CLAMP_CLEARANCE, clamp_gaps
from lyodesign.model.door_loads import Closing, DoorLoads
from lyodesign.model.doors import LARGE_BORE, Door
from lyodesign.model.footprints import WELD_ROOM
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of, without_repeats

_JAWS = (0.010, 0.012, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1)
_WIDEST = 0.2
_DEEPEST_USUAL_BITE = 0.02
_BITE_OVER_PIVOT = 2
_THICKEST_PIVOT = 0.1
_LEAST_PITCH = 1.6  # in clamp widths, which leaves room for the ears and for a spanner
_COUNT_GROWTH = 1.2  # from one count that is tried to the next
_COUNT_STEPS = 20
_HANDY_SCREW = 0.026  # a clamp with a larger screw is too heavy to swing with one hand
_JAWS_THAT_HOLD = 2  # are tried for each count; a heavier clamp is no way to save a light flange
_GRIP_OVER_STIFF_JAW = 3.5
_LOAD_STEP = 100.0  # N, to which the load that a clamp is bought for is rounded up


def choose_clamps(
    door: Door, hinge: Hinge, table: ClampsTable, stock: Catalogue, loads: DoorLoads
) -> Clamps:
    """The fewest and lightest clamps that pass, with the load that they are bought for."""
    options = sorted(
        _options(door, hinge, table, stock, loads), key=lambda each: (_cost(each, loads), each.jaw)
    )
    clamps = first_passing(options, lambda option: _utilisation(door, option, hinge, loads))
    pitch = max(clamp_gaps(door, clamps, hinge))
    forces = _forces(door, clamps, hinge, loads)
    return replace(
        clamps,
        load=round_up(forces[loads.service], _LOAD_STEP),
        test_load=round_up(forces[loads.test], _LOAD_STEP) if loads.test else 0.0,
        torque=ceil(rules.tightening_torque(door, clamps.screw, loads.service, pitch)),
        holds_pressure=loads.service.pressure > 0,
        is_locked=loads.needs_lock,
    )


def utilisation_at_best(door: Door, loads: DoorLoads) -> float:
    """The joint's utilisation that no clamps improve on: a stiff ring that grips mid flange.

    It rules out most weak flanges, before any clamps are tried on them.
    """
    largest = METRIC_THREADS[-1]
    ring = Clamps(1, _JAWS[-1], _WIDEST, door.flange.width, largest, _THICKEST_PIVOT)
    sheets = (clamped_joint(door, ring, CLAMP_CLEARANCE, closing) for closing in loads.closings)
    return utilisation_of(*sheets)


def _utilisation(door: Door, clamps: Clamps, hinge: Hinge, loads: DoorLoads) -> float:
    """Most options fail in service, and the test is then not worked out."""
    in_service = utilisation_of(*clamp_sheets(door, clamps, hinge, replace(loads, test=None)))
    if in_service > FULLY_USED or not loads.test:
        return in_service
    return utilisation_of(*clamp_sheets(door, clamps, hinge, loads))


def _options(
    door: Door, hinge: Hinge, table: ClampsTable, stock: Catalogue, loads: DoorLoads
) -> Iterator[Clamps]:
    """For each count that has room on the rim, the thinnest jaws that hold, or else the last."""
    screws = [_given_thread(table.screw)] if table.screw else list(threads_in(stock))
    pivots = given_or(table.pivot, (bar for bar in stock.rounds if bar <= _THICKEST_PIVOT))
    # Acrylic needs a wide shoe, which only a heavier clamp has.
    wanted = len(_JAWS) if door.clear else _JAWS_THAT_HOLD
    # A long back lets the seal open, so a thick joint may need more jaw than its strength does.
    stiffest_jaw = (door.flange.thickness + door.rim_thickness) / _GRIP_OVER_STIFF_JAW
    counts = given_or(table.count, _counts(door))
    for count in counts:
        holding: list[Clamps] = []
        too_weak: list[Clamps] = []
        for jaw in given_or(table.jaw, _JAWS):
            width = table.width or _usual_width(door, jaw)
            is_crowded = count * _LEAST_PITCH * width > 2 * pi * door.outer_radius
            is_last_resort = count == counts[0] and not (holding or too_weak)
            has_enough = len(holding) >= wanted and jaw > stiffest_jaw
            if has_enough or (is_crowded and not is_last_resort):
                break
            clamps = Clamps(count, jaw, width, _usual_bite(door), screws[0], pivots[0])
            clamps, forces = _with_screw_and_pivot(clamps, door, hinge, screws, pivots, loads)
            if not table.width and clamps.screw_head > width:
                clamps = replace(clamps, width=round_up(clamps.screw_head, 0.001))
                forces = _forces(door, clamps, hinge, loads)
            if _body_holds(clamps, door.shell.material, forces):
                holding.append(clamps)
            else:
                too_weak.append(clamps)
        yield from holding or too_weak[-1:]


def _forces(door: Door, clamps: Clamps, hinge: Hinge, loads: DoorLoads) -> dict[Closing, float]:
    """The force [N] on the most loaded clamp, in each case."""
    pitch = max(clamp_gaps(door, clamps, hinge))
    return {closing: rules.line_load(door, closing) * pitch for closing in loads.closings}


def _with_screw_and_pivot(
    clamps: Clamps,
    door: Door,
    hinge: Hinge,
    screws: list[Thread],
    pivots: list[float],
    loads: DoorLoads,
) -> tuple[Clamps, dict[Closing, float]]:
    """The `clamps` with the smallest of `screws` and `pivots` that hold, and the forces on them.

    Larger ones take more room, which can widen the gap at the hinge, so the choice is repeated.
    """
    while True:
        forces = _forces(door, clamps, hinge, loads)
        screw = clamps.screw
        for screw in screws[screws.index(clamps.screw) :]:
            if _screw_holds(screw, clamps.jaw, door.shell.material, forces):
                break
        pivot = clamps.pivot
        for pivot in pivots[pivots.index(clamps.pivot) :]:
            if _pivot_holds(pivot, clamps.width, door.shell.material, forces):
                break
        needed = max(HEAD_OVER_SCREW * screw.diameter, _BITE_OVER_PIVOT * pivot)
        bite = max(_usual_bite(door), round_up(needed, 0.001))
        larger = replace(clamps, screw=screw, pivot=pivot, bite=bite)
        if larger == clamps:
            return clamps, forces
        clamps = larger


def _repeated(metal: Material, forces: dict[Closing, float]) -> list[tuple[float, Cycling]]:
    """Each force [N] that is screened for fatigue, with its cycles."""
    if not has_fatigue_curve(metal):
        return []
    return [(force, closing.cycling) for closing, force in forces.items() if closing.cycling]


def _body_holds(clamps: Clamps, metal: Material, forces: dict[Closing, float]) -> bool:
    for force, cycling in _repeated(metal, forces):
        if not fastener_fatigue.jaw_holds(clamps, force, metal, cycling):
            return False
    return all(
        rules.stress_in_back(clamps, force) <= 1.5 * closing.allowable
        for closing, force in forces.items()
    )


def _screw_holds(screw: Thread, jaw: float, metal: Material, forces: dict[Closing, float]) -> bool:
    for force, cycling in _repeated(metal, forces):
        if not fastener_fatigue.screw_holds(screw, force, metal, cycling):
            return False
    return all(
        force <= min(rules.screw_capacity(screw, closing), rules.seat_capacity(screw, jaw, closing))
        for closing, force in forces.items()
    )


def _pivot_holds(pivot: float, width: float, metal: Material, forces: dict[Closing, float]) -> bool:
    for force, cycling in _repeated(metal, forces):
        if not fastener_fatigue.pivot_holds(pivot, force, metal, cycling):
            return False
    return all(
        force <= rules.pivot_capacity(pivot, width, closing) for closing, force in forces.items()
    )


def _given_thread(diameter: float) -> Thread:
    thread = thread_of(diameter)
    if thread:
        return thread
    sizes = ", ".join(f"{1e3 * each.diameter:g}" for each in METRIC_THREADS)
    raise bad_input(
        "vessel.clamps.screw",
        f"{LENGTH.brief(diameter)} is not a thread that is stocked; give one of {sizes} mm, or a "
        "UNC size from 1/4 to 2 1/2 in",
    )


def _usual_bite(door: Door) -> float:
    """How far a clamp's jaws reach in from the rim, unless its screw or its pivot needs more."""
    usual = min(_DEEPEST_USUAL_BITE, door.flange.width / 2)
    if not door.clear:
        return usual
    past_the_hoop = round_up(door.acrylic_setback + 0.014, 0.001)
    short_of_the_weld = door.flange.width - 0.01
    return max(min(past_the_hoop, short_of_the_weld), usual)


def _usual_width(door: Door, jaw: float) -> float:
    narrowest = min(0.03, door.shell.inner_diameter / 15)
    return round_up(min(narrowest * jaw / _JAWS[0], _WIDEST), 0.001)


def _counts(door: Door) -> list[int]:
    """The numbers of clamps to try, the fewest first."""
    fewest = 3 if door.shell.inner_diameter < LARGE_BORE else 5
    return without_repeats(round(fewest * _COUNT_GROWTH**step) for step in range(_COUNT_STEPS))


def _cost(clamps: Clamps, loads: DoorLoads) -> float:
    """A measure of their number and their weight together."""
    cost = clamps.count * (clamps.jaw + _JAWS[0])
    # So thick a jaw cuts into the jacket, and pushes the pads along. On a pressure vessel, that is
    # better than the great number of light clamps that it would take.
    if clamps.jaw > WELD_ROOM and not loads.test:
        cost *= 2
    if clamps.screw.diameter > _HANDY_SCREW:
        cost *= 2
    return cost
