"""Sizing the trolleys' way in and out, and checking that people can fill and move them [m]."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from lyodesign.analysis.rules.track import TrackRules
from lyodesign.catalogue.stock import sizes_from
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.process import LimitsTable
from lyodesign.model.conditions import Cargo
from lyodesign.model.doors import Door
from lyodesign.model.internals import Internals
from lyodesign.model.machine import PlacedVessel
from lyodesign.model.track import PORTAL_SETBACK, RAIL_SETBACK, IBeam, Track
from lyodesign.model.trolleys import RAIL_DEPTH, PlateBanks
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of

TROLLEY_PUSH = Criterion(
    "trolleys.push",
    "a loaded trolley can be pushed",
    Component.TROLLEYS,
    ("trolleys.count", "limits.push_force"),
)
TROLLEY_REACH = Criterion(
    "trolleys.reach",
    "a trolley's trays are within reach",
    Component.TROLLEYS,
    ("trolleys.platform", "shelves.count", "limits.tray_height"),
)

# The force that starts a load on good wheels on the level, as a fraction of its weight. It is from
# the HSE's guidance on pushing and pulling, which gives it as the least to expect.
_STARTING_FRACTION = 0.02
_WINCH_MARGIN = 2.5  # on that force, for frost on the rail and a keel that rubs; it has no source

_BEYOND_DOOR = 0.3  # from the door's rim to the bridge's hinge, for its handle and a hand
_SHORTEST_TRACK = 3.0  # between whose portals a platform has room
_PLATFORM_STEP = 0.05
_DEPTH_STEP = 0.02
_DEEPEST_BEAM = 0.6
_THINNEST_YOKE = 0.0079  # which takes in the nearest inch size
_THINNEST_LEG = 0.088

# The door is sized after the load on its sill, so the bridge's length is estimated from the bore.
_ESTIMATED_BRIDGE_IN_BORES = 1.1
_ESTIMATED_BRIDGE_EXCESS = 0.7
_ESTIMATED_BEAM = IBeam(0.25, 0.012)


def push_force(mass: float) -> float:
    """The force [N] that starts trolleys of this `mass` [kg]."""
    return _STARTING_FRACTION * GRAVITY * mass


def loaded_trolley(banks: PlateBanks, density: float, depth: float, product: float) -> float:
    """The mass [kg] of one trolley, with its share of the `product` [kg] lying `depth` deep."""
    return banks.trolley_mass(density, depth) + product / banks.trolleys


def bridge_cargo(internals: Internals, vessel: Vessel, product: float) -> Cargo | None:
    """The half of the loaded bridge that rests on the front frame, if the `vessel` has one.

    The trolleys hold this mass [kg] of `product` in all. A short train does not fill the bridge.
    """
    unit = internals.shelf_unit
    banks = unit.shelves
    if not internals.holds_shelves or not isinstance(banks, PlateBanks):
        return None
    front = internals.shelf_stations(vessel.shell.length).shelves
    density = vessel.material.density
    bridge = _ESTIMATED_BRIDGE_IN_BORES * vessel.shell.inner_diameter + _ESTIMATED_BRIDGE_EXCESS
    trolley = loaded_trolley(banks, density, unit.product_depth, product)
    on_bridge = min(bridge / banks.trolley_length / 2 + 0.5, banks.trolleys) * trolley
    foot = (front + banks.frame_pitch / 4, banks.frame_pitch / 2)
    mass = on_bridge + density * _ESTIMATED_BEAM.area * bridge / 2
    return Cargo("bridge", (foot,), unit.shelf_rail_offset, empty=0.0, laden=mass)


def track_rules(chamber: PlacedVessel, banks: PlateBanks, product: float) -> TrackRules:
    """The calculations for trolleys that hold this mass [kg] of `product` in all."""
    assert chamber.shelf_unit
    depth = chamber.shelf_unit.product_depth
    steel = chamber.vessel.material
    trolley = loaded_trolley(banks, steel.density, depth, product)
    return TrackRules(banks, steel, depth, trolley, chamber.shelf_stations.shelves)


def size_track(design: Design, vessel: Vessel, rules: TrackRules, floor: float) -> Track:
    """The track before the `vessel`, which holds the whole train, on a `floor` at that z."""
    table = design.trolleys
    banks = rules.banks
    stock = banks.stock
    train_pull = push_force(banks.trolleys * rules.trolley)
    needs_winch = train_pull > design.limits.push_force
    track = Track(
        rail_front=min(vessel.front.joint + RAIL_SETBACK, rules.front),
        floor=floor,
        bridge=round_up(_door_reach(vessel) + _BEYOND_DOOR, 0.05),
        length=max(round_up(banks.length + 2 * PORTAL_SETBACK, 0.1), _SHORTEST_TRACK),
        beam=IBeam(RAIL_DEPTH, banks.rail_plate),
        yoke=stock.plates[-1],
        front_yoke=stock.plates[-1],
        leg=stock.pipes[-1],
        platform=_platform(design, banks.top_tray(rules.product_depth) - floor),
        winch_pull=round_up(_WINCH_MARGIN * train_pull, 100.0) if needs_winch else 0.0,
    )

    def lightest(rule: Callable[[Track], CalculationSheet], options: Iterable[Track]) -> Track:
        return first_passing(options, lambda option: utilisation_of(rule(option)))

    legs = given_or(table.leg, sizes_from(stock.pipes, _THINNEST_LEG))
    steps = range(round(RAIL_DEPTH / _DEPTH_STEP), round(_DEEPEST_BEAM / _DEPTH_STEP) + 1)
    depths = given_or(table.track, (round_up(step * _DEPTH_STEP, 0.001) for step in steps))
    beams = [IBeam(depth, banks.rail_plate) for depth in depths]
    track = lightest(rules.beams, (replace(track, beam=beam) for beam in beams))
    track = lightest(rules.legs, (replace(track, leg=leg) for leg in legs))

    plates = stock.plates_from(_THINNEST_YOKE)
    yokes = given_or(table.yoke, plates)
    track = lightest(rules.yokes, (replace(track, yoke=plate) for plate in yokes))
    yokes = given_or(table.front_yoke, plates)
    track = lightest(rules.front_yoke, (replace(track, front_yoke=plate) for plate in yokes))
    return replace(track, bridge_load=rules.on_rail_end(track))


def check_trolley_handling(limits: LimitsTable, rules: TrackRules, track: Track) -> list[Check]:
    """People push one trolley at a time, and fill it from the floor and from the platforms."""
    push_basis = f"{_STARTING_FRACTION:.0%} of its weight, as in the HSE's guidance"
    top_tray = rules.banks.top_tray(rules.product_depth) - track.floor
    if track.platform:
        height = max(top_tray - track.platform, track.platform)
        reach_basis = "the upper ones from the platforms, and those below them from the floor"
    else:
        height = top_tray
        reach_basis = "from the floor"
    return [
        TROLLEY_PUSH.check(push_force(rules.trolley), limits.push_force, "N", push_basis),
        TROLLEY_REACH.check(height, limits.tray_height, "m", reach_basis),
    ]


def trolley_notes(rules: TrackRules, track: Track) -> list[str]:
    banks = rules.banks
    if track.winch_pull:
        moved = f"A winch of {track.winch_pull / 1e3:g} kN moves the coupled train in and out"
    else:
        moved = "One person can push the coupled train in, and draw it out"
    return [
        f"The {banks.trolleys} trolleys hold {banks.trays_on_trolley} trays each, and weigh "
        f"{rules.trolley:.0f} kg when full. {moved}. Fill both sides of a trolley level by level, "
        "or it hangs askew. The bill has one set of trolleys and trays; a second set lets the next "
        "batch freeze while this one dries, as the turnaround assumes. The track that is drawn "
        "holds one set: lead it on to the freezer, with a siding for the other."
    ]


def _door_reach(vessel: Vessel) -> float:
    """How far the open door can reach out from its joint."""
    door = vessel.front
    if isinstance(door, Door) and door.hinge:
        return door.hinge.reach + door.outer_radius
    return vessel.overall_diameter


def _platform(design: Design, top_tray: float) -> float:
    """The lowest platform from which a tray at this height above the floor is within reach."""
    given = design.trolleys.platform
    if given is not None:
        return given
    return round_up(max(top_tray - design.limits.tray_height, 0.0), _PLATFORM_STEP)
