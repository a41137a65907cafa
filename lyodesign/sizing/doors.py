"""Choosing a door's hinge, clamps and sight glass."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import pi

from lyodesign.analysis.rules import doors as door_rules
from lyodesign.analysis.rules import nozzles as nozzle_rules
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.stock import at_least
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up, tidy
from lyodesign.design.schema.vessel import ClampsTable, HingeTable, VesselTable
from lyodesign.design.units import LENGTH
from lyodesign.model.conditions import Conditions
from lyodesign.model.door_fittings import Clamps, Hinge, SightGlass
from lyodesign.model.doors import Flange
from lyodesign.model.placement import WELD_ROOM
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of

_JAWS = 0.010, 0.012, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06
_WINDOWS = 0.005, 0.008, 0.010, 0.012, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08


def with_door_fittings(vessel: Vessel, table: VesselTable, conditions: Conditions) -> Vessel:
    if not (flange := vessel.flange):
        return vessel
    hinge = first_passing(
        _hinges(vessel, flange, table.hinge, conditions.jacket),
        lambda hinge: utilisation_of(door_rules.hinge(vessel, flange, hinge)),
    )
    clamps = first_passing(
        _clamps(vessel, flange, table.clamps),
        lambda clamps: utilisation_of(
            door_rules.clamps(vessel, flange, clamps, hinge, conditions.internal)
        ),
    )
    return vessel.with_each_door(lambda door: replace(door, hinge=hinge, clamps=clamps))


def with_sight_glass(vessel: Vessel, conditions: Conditions) -> Vessel:
    """The largest that suits the door and needs no reinforcement."""
    P, internal, bore = conditions.pressure, conditions.internal, vessel.inner_diameter
    sizes = [
        name for name, least in (("ISO-K 80", 0.6), ("KF 50", 0.2), ("KF 16", 0)) if bore > least
    ]
    glass = first_passing(
        (VACUUM_FLANGES[name] for name in sizes),
        lambda glass: utilisation_of(*nozzle_rules.sight_glass_opening(vessel, glass, P, internal)),
    )
    window = first_passing(
        (t for t in _WINDOWS if t >= glass.thickness),
        lambda t: utilisation_of(door_rules.window(glass, t, max(P, internal))),
    )
    return vessel.with_each_door(lambda door: replace(door, sight_glass=SightGlass(glass, window)))


def _hinges(vessel: Vessel, flange: Flange, table: HingeTable, jacket: float) -> Iterator[Hinge]:
    """The shaft stands clear of the jacket, so that it does not stop the door."""
    bore, radius, stock = vessel.inner_diameter, vessel.radius, vessel.stock
    if table.spread and not 5 * (table.leaf or 0.008) < table.spread <= 0.7 * bore:
        raise bad_input(
            "vessel.hinge.spread",
            f"{LENGTH.brief(table.spread)} leaves the leaves no rim to stand on; "
            f"give about {LENGTH.brief(round_up(0.3 * bore, 0.01))}",
        )
    widest = max(vessel.flange_radius + 0.01, vessel.joint_radius + jacket)
    thickest = (
        min(flange.thickness, vessel.door_rim) + 0.012
    )  # a larger eye would strike the door's jacket
    usual = 0.006 + bore / 90
    rounds = [d for d in stock.rounds if d <= thickest]
    pins = given_or(
        table.pin, dict.fromkeys(at_least(rounds, k * usual)[0] for k in (1, 1.25, 1.6))
    )
    spreads = given_or(table.spread, (2 * round_up(k * radius, 0.005) for k in (0.3, 0.45, 0.6)))
    for spread in spreads:
        leaves = given_or(table.leaf, stock.plates_from(max(bore / 60, 0.0079), spread / 6))
        for leaf, pin in product(leaves, pins):
            shaft = at_least(stock.rounds, 1.5 * pin)[0]
            inner = round_up(vessel.flange_radius + pin + 0.005, 0.005)
            reach = round_up(max(inner + pin + shaft / 2 + 0.008, widest + 2 * pin + 0.005), 0.005)
            yield Hinge(reach, spread / 2, leaf, pin, tidy(reach - inner), shaft)


def _clamps(vessel: Vessel, flange: Flange, table: ClampsTable) -> list[Clamps]:
    """By their number and their weight together."""
    rim, bite = 2 * pi * vessel.flange_radius, min(0.02, flange.width / 2)
    if vessel.clear:  # past the hoop, but short of the shell's weld
        bite = max(min(round_up(vessel.acrylic_setback + 0.014, 0.001), flange.width - 0.01), bite)
    usual = min(0.03, 2 * vessel.radius / 15)
    fewest = 3 if vessel.inner_diameter < 0.9 else 5
    counts = dict.fromkeys(round(fewest * 1.2**step) for step in range(20))
    options = [
        Clamps(count, jaw, width, bite)
        for jaw in given_or(table.jaw, _JAWS)
        for width in given_or(table.width, [round_up(usual * jaw / _JAWS[0], 0.001)])
        for count in given_or(
            table.count, (n for n in counts if n == fewest or n * 2.5 * width < rim)
        )
    ]
    # A jaw that is no thicker than the room left for welding keeps the jacket and the pads whole.
    return sorted(options, key=lambda c: c.count * (c.jaw + _JAWS[0]) * (1 + (c.jaw > WELD_ROOM)))
