"""The checks that the solids make a machine.

No two solids overlap, no part floats, the doors swing clear, the trays slide out, each unit comes
out through its door, and each fluid's circuit is closed.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from lyodesign.core.checks import Check, grouped
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.geometry.door_swing import door_turn
from lyodesign.geometry.interference.boxes import LOW, TOUCH_MM, Z
from lyodesign.geometry.interference.circuits import circuit_faults
from lyodesign.geometry.interference.contact import loose_copies
from lyodesign.geometry.interference.copies import Copy, copies_of
from lyodesign.geometry.interference.faults import Fault, check_no_faults
from lyodesign.geometry.interference.overlaps import overlapping_parts
from lyodesign.geometry.interference.way_out import ways_out
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Circuit, Group, Part, Solids
from lyodesign.geometry.parts.coil import ice_on_coil
from lyodesign.geometry.parts.track import bridge_place
from lyodesign.geometry.parts.trays import product_on_trays, tray_ways
from lyodesign.geometry.parts.trolleys import trolley_ways
from lyodesign.geometry.revolve import MM
from lyodesign.model.door_layout import STOP_ANGLE
from lyodesign.model.doors import Door
from lyodesign.model.heads import Side
from lyodesign.model.machine import MachineModel, PlacedVessel
from lyodesign.model.roles import Role
from lyodesign.model.trolleys import PlateBanks

NO_OVERLAPS = Criterion(
    "machine.no_overlaps",
    "no solids overlap",
    Component.MACHINE,
    ("vessel.inner_diameter", "vessel.length", "vessel.nozzles"),
    follows_from=("vessel.attachments_clear", "clamps.room", "saddles.clear_of_floor"),
)
NOTHING_FLOATS = Criterion(
    "machine.nothing_floats",
    "no part floats",
    Component.MACHINE,
    ("vessel.inner_diameter", "vessel.length", "vessel.nozzles"),
)
DOORS_SWING = Criterion(
    "hinges.doors_swing_clear",
    "doors swing clear",
    Component.HINGES,
    ("vessel.nozzles", "vessel.length", "vessel.hinge.spread", "insulation.thickness"),
)
TRAYS_SLIDE = Criterion(
    "shelves.trays_slide_out",
    "trays slide out",
    Component.SHELVES,
    ("vessel.inner_diameter", "shelves.pitch", "shelves.width", "vessel.nozzles"),
)
SHELF_CIRCUIT_CLOSED = Criterion(
    "shelf_pipes.circuit_closed",
    "shelf fluid circuit is closed",
    Component.SHELF_PIPES,
    ("vessel.nozzles", "shelf_loop.pipe", "vessel.length"),
)
REFRIGERANT_CIRCUIT_CLOSED = Criterion(
    "refrigerant_pipes.circuit_closed",
    "refrigerant circuit is closed",
    Component.REFRIGERANT_PIPES,
    ("vessel.nozzles", "refrigeration.suction_pipe", "vessel.length", "condenser.circuits"),
)

_SWING_ANGLES = (4, 25, 60, 100)  # degrees, at each of which an open door is tried
_ICE_GROWS_ON = (
    Role.COIL_TUBE,
    Role.RETURN_BEND,
    Role.HEADER_STUB,
    Role.FEED_STUB,
    Role.TUBE_SUPPORT,
    Role.COIL_SKID,
)
_BRIDGE_ANGLES = (0, 3, 8, 15, 30, 50, 70)  # degrees aside, at each of which the bridge is tried
_SWUNG_FOR_TROLLEYS = (Role.BRIDGE, Role.DOOR_CLAMP)
# The clamps are swung aside before a door opens, and the pins are what it turns on.
_NOT_IN_A_DOORS_WAY = (Role.DOOR_CLAMP, Role.HINGE_PIN)


@dataclass(frozen=True)
class Interference:
    checks: tuple[Check, ...]


def check_solids(model: MachineModel, solids: Solids) -> Interference:
    """The checks of the `solids` that were built from `model`. Each covers all of its vessels."""
    copies = copies_of(solids.parts)
    checks = [_no_overlaps(model, copies), _nothing_floats(model, copies)]
    if any(_has_hinge(placed) for placed in model.vessels):
        checks.append(_doors_swing(model, copies))
    if _has_internals(model):
        checks.append(_trays_slide(model, copies))
        checks += ways_out(model, copies)
        checks.append(_circuit_closed(SHELF_CIRCUIT_CLOSED, Circuit.SHELF_FLUID, model, copies))
        checks.append(
            _circuit_closed(REFRIGERANT_CIRCUIT_CLOSED, Circuit.REFRIGERANT, model, copies)
        )
    return Interference(grouped("solids", checks))


def _has_hinge(placed: PlacedVessel) -> bool:
    return any(door.hinge for door in placed.vessel.doors)


def _has_internals(model: MachineModel) -> bool:
    return any(placed.internals for placed in model.vessels)


def _clashes(
    subjects: Sequence[Copy], verb: str, others: Sequence[Copy] | None = None
) -> list[Fault]:
    """A fault for each two parts that overlap. Without `others`, the `subjects` meet each other."""
    faults = []
    for subject, other in overlapping_parts(subjects, others):
        faults.append(Fault.of(f"{subject.name} {verb} {other.name}", subject, other))
    return faults


def _copies_in(placed: PlacedVessel, parts: Iterable[Part]) -> list[Copy]:
    """The copies of `parts` that are given in a vessel's own axes."""
    return copies_of(part.moved_to(placed.placement) for part in parts)


def _no_overlaps(model: MachineModel, copies: list[Copy]) -> Check:
    faults = _clashes(copies, "overlaps") + _in_the_floor(model, copies)
    for placed in model.vessels:
        faults += _overlaps_when_loaded(placed, copies)
    counted = f"overlapping pairs among {len(copies)} solids"
    if _has_internals(model):
        counted += ", with the ice and the product"
    return check_no_faults(NO_OVERLAPS, faults, counted)


def _in_the_floor(model: MachineModel, copies: list[Copy]) -> list[Fault]:
    """A machine with no saddles is held by something unknown, and has no floor to strike."""
    if not any(placed.vessel.saddles for placed in model.vessels):
        return []
    under_floor_mm = model.floor * MM - TOUCH_MM
    faults = []
    for copy in copies:
        # The box of a turned copy is loose, so the solid itself has the last word.
        is_doubtful = copy.box[LOW, Z] < under_floor_mm
        if is_doubtful and copy.part.solid.moved(copy.place).BoundingBox().zmin < under_floor_mm:
            faults.append(Fault.of(f"{copy.part.name} reaches into the floor", copy.part))
    return faults


def _overlaps_when_loaded(placed: PlacedVessel, copies: list[Copy]) -> list[Fault]:
    """The clashes of a full batch's ice, and of the product on its trays."""
    product = []
    if placed.shelf_unit:
        to_shelves = at(placed.shelf_stations.shelves)
        product = _copies_in(placed, [product_on_trays(placed.shelf_unit).moved(to_shelves)])
    ice = []
    if placed.coil_unit:
        ice = _copies_in(placed, ice_on_coil(placed.coil_unit, placed.coil_stations))
    free_of_ice = [copy for copy in copies if copy.part.role not in _ICE_GROWS_ON]
    return _clashes(ice, "overlaps", free_of_ice) + _clashes(product, "overlaps", copies + ice)


def _nothing_floats(model: MachineModel, copies: list[Copy]) -> Check:
    loose = [copy.part for copy in loose_copies(copies, _supported(model, copies))]
    faults = [Fault.of(f"{part.name} is not held", part) for part in loose]
    return check_no_faults(NOTHING_FLOATS, faults, "parts with no chain of contacts to the floor")


def _supported(model: MachineModel, copies: list[Copy]) -> list[Copy]:
    """The solids that stand on the floor, and the first course of each vessel without saddles.

    Such a vessel is held by something that the model does not show.
    """
    floor_mm = model.floor * MM
    supported = [copy for copy in copies if abs(copy.box[LOW, Z] - floor_mm) < TOUCH_MM]
    for vessel_index, placed in enumerate(model.vessels):
        if not placed.vessel.saddles:
            own = [copy for copy in copies if copy.part.vessel_index == vessel_index]
            courses = [copy for copy in own if copy.part.role is Role.SHELL_COURSE]
            supported.append(courses[0])
    return supported


def _doors_swing(model: MachineModel, copies: list[Copy]) -> Check:
    obstacles = [copy for copy in copies if copy.part.role not in _NOT_IN_A_DOORS_WAY]
    faults = []
    for vessel_index, placed in enumerate(model.vessels):
        for door in placed.vessel.doors:
            if not door.hinge:
                continue
            swinging = [copy for copy in copies if copy.is_on_door(vessel_index, door.side)]
            still = [copy for copy in obstacles if not copy.is_on_door(vessel_index, door.side)]
            for angle in _SWING_ANGLES:
                turn = door_turn(placed, door, angle)
                opened = [copy.moved(turn) for copy in swinging]
                faults += _clashes(opened, "strikes", still)
    angles = ", ".join(str(angle) for angle in _SWING_ANGLES)
    return check_no_faults(DOORS_SWING, faults, f"parts struck with the doors at {angles}°")


def _trays_slide(model: MachineModel, copies: list[Copy]) -> Check:
    """Trays are drawn out to one radius in front of the shell, or along their trolleys' track."""
    not_trays = [copy for copy in copies if copy.part.role is not Role.TRAY]
    faults = []
    for vessel_index, placed in enumerate(model.vessels):
        if not placed.shelf_unit:
            continue
        if placed.track:
            faults += _in_trolleys_way(placed, vessel_index, copies)
            continue
        front = placed.shelf_stations.shelves
        ways = tray_ways(placed.shelf_unit, drawn_out=front + placed.vessel.shell.radius)
        swept = _copies_in(placed, [ways.moved(at(front))])
        fixed = [copy for copy in not_trays if not copy.is_on_door(vessel_index, Side.FRONT)]
        faults += _clashes(swept, "is blocked by", fixed)
    return check_no_faults(TRAYS_SLIDE, faults, "parts in the trays' way, with the front door open")


def _in_trolleys_way(placed: PlacedVessel, vessel_index: int, copies: list[Copy]) -> list[Fault]:
    """The clashes as the bridge swings to the open door, and as the trolleys then run out."""
    unit = placed.shelf_unit
    track = placed.track
    assert unit and track and isinstance(unit.shelves, PlateBanks)
    banks = unit.shelves
    standing = []
    on_door = []
    for copy in copies:
        if copy.is_on_door(vessel_index, Side.FRONT):
            on_door.append(copy)
        elif copy.part.group is not Group.TROLLEYS and copy.part.role not in _SWUNG_FOR_TROLLEYS:
            standing.append(copy)
    door = placed.vessel.front
    if isinstance(door, Door) and door.hinge:
        opening = door_turn(placed, door, STOP_ANGLE)
        on_door = [copy.moved(opening) for copy in on_door]
    standing += on_door

    bridge = next(copy.part for copy in copies if copy.part.role is Role.BRIDGE)
    places = tuple(bridge_place(unit, banks, track, angle) for angle in _BRIDGE_ANGLES)
    swinging = _copies_in(placed, [replace(bridge, places=places)])
    latched = swinging[0]
    front = placed.shelf_stations.shelves
    ways = trolley_ways(unit, banks, drawn_out=front - track.far_end)
    swept = _copies_in(placed, [way.moved(at(front)) for way in ways])
    faults = _clashes(swinging, "strikes", standing)
    return faults + _clashes(swept, "is blocked by", [*standing, latched])


def _circuit_closed(
    criterion: Criterion, circuit: Circuit, model: MachineModel, copies: list[Copy]
) -> Check:
    wetted = [copy for copy in copies if copy.part.circuit is circuit]
    faults = []
    for vessel_index in range(len(model.vessels)):
        in_vessel = [copy for copy in wetted if copy.part.vessel_index == vessel_index]
        if in_vessel:
            faults += circuit_faults(in_vessel)
    counted = f"open ends and loose pieces among {len(wetted)} parts"
    return check_no_faults(criterion, faults, counted)
