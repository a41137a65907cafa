"""The order in which a vessel is put together, worked out from the parts that it has.

Each step takes its parts from those that no earlier step has taken, and the last ones take all that
are left, so every part is in exactly one step.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from lyodesign.analysis.rules.slides import sliding_force
from lyodesign.core.components import Component
from lyodesign.core.rounding import round_up
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.removal import SPRAY_ROLES, RemovableUnit, removable_units
from lyodesign.model.fall import FALL_TEXT
from lyodesign.model.pressure_test import pressure_test
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings.machine import DrawnVessel

_PULL_STEP = 100  # N

_WALL = (Role.SHELL_COURSE, Role.STIFFENING_RING, Role.SHELL_FLANGE, Role.HEAD)
_CLOSURES = (Role.NOZZLE_COVER, Role.RELIEF_DEVICE, Role.SIGHT_GLASS, Role.DOOR_SEAL)
_DOOR_FITTINGS = (Component.HINGES, Component.CLAMPS)
_INSIDE = (Group.SHELVES, Group.EVAPORATOR)


@dataclass(frozen=True)
class Step:
    """A step's `work`, the `parts` that it is the first to use, and any unit that `goes_in`."""

    work: str
    parts: tuple[Part, ...] = ()
    goes_in: RemovableUnit | None = None


@dataclass
class _AssemblyOrder:
    """The `steps` so far, and the parts that are `left` for later ones."""

    left: list[Part]
    steps: list[Step] = field(default_factory=list)

    def take(self, is_wanted: Callable[[Part], bool]) -> tuple[Part, ...]:
        taken = tuple(part for part in self.left if is_wanted(part))
        self.left = [part for part in self.left if not is_wanted(part)]
        return taken

    def add(self, work: str, is_wanted: Callable[[Part], bool]) -> None:
        """Add a step, unless the vessel has no parts for it."""
        if parts := self.take(is_wanted):
            self.steps.append(Step(work, parts))


def assembly_steps(drawn: DrawnVessel) -> list[Step]:
    order = _AssemblyOrder([part for part in drawn.parts_with_jacket if part.stock])
    loose = order.take(lambda part: part.role is Role.TRAY)
    closures = order.take(lambda part: part.role in _CLOSURES)
    pipe_plates = order.take(lambda part: part.role is Role.FEEDTHROUGH)
    units = removable_units(drawn.placed)

    has_coil_built_in = drawn.placed.coil_unit and not drawn.vessel.rear.is_door
    late_heads = order.take(lambda part: part.role is Role.HEAD) if has_coil_built_in else ()
    _weld_vessel(order)
    if late_heads:
        order.add(
            "Build the coil outside, treat it, and test it under pressure and with helium. Set it "
            "on its rails through the shell's open rear end, and weld in its pipes.",
            _is_in(Group.EVAPORATOR),
        )
        order.steps.append(Step("Weld on the rear head, with the coil shielded.", late_heads))
    order.steps.append(Step("Finish and treat all the metal, as the general notes say."))
    for unit in units:
        _put_in(order, drawn, unit)
    order.add("Fit the rest of what stands inside.", lambda part: part.group in _INSIDE)
    if pipe_plates:
        work = (
            "Tack each pipe in its plate, and the plate in its neck. Draw the units out again, "
            "since the lower plates are welded from inside. Weld and clean them, and put the units "
            "back."
        )
        order.steps.append(Step(work, pipe_plates))
    order.steps.append(Step(_closing_work(drawn), closures))

    order.add(
        "Fit the jacket, now that every weld is proved.",
        lambda part: part.role.component is Component.JACKET,
    )
    if drawn.vessel.saddles:
        lie = f"to its fall of {FALL_TEXT}" if drawn.placed.internals else "level"
        order.steps.append(Step(f"On site: set it {lie}, and anchor it before a door is opened."))
    order.add(
        "Take the blanks off the duct's flanges. Line the vessels up, and bolt in the valve and "
        "the bellows, as the duct's sheet shows. Leak test those joints.",
        _is_in(Group.DUCT),
    )
    for group in Group:
        order.add(f"Fit the {group}.", _is_in(group))
    if loose:
        order.steps.append(Step("Slide every tray in and out.", loose))
    return order.steps


def _is_in(group: Group) -> Callable[[Part], bool]:
    return lambda part: part.group is group


def _weld_vessel(order: _AssemblyOrder) -> None:
    """Add the steps up to the empty vessel with its doors."""
    order.add(
        "Weld up any seams in the blanks, and form them. Weld the shell together, and check "
        "that it is round.",
        lambda part: part.role in _WALL,
    )
    order.add(
        "Weld on the nozzles and any lugs.",
        lambda part: (
            part.role.component in (Component.NOZZLES, Component.LUGS)
            or part.role is Role.DUCT_FLANGE
        ),
    )
    order.add("Weld up the saddles, and weld them on.", _is_in(Group.SADDLES))
    order.add(
        "Weld in the rails and any spray pipe, and dress the welds that the vacuum will see.",
        lambda part: part.role in (Role.SHELF_RAIL, Role.COIL_BASE_RAIL, *SPRAY_ROLES),
    )
    order.add(
        "Weld up each door, its hinge and its clamps' ears. Then machine the seal's faces and its "
        "groove. Hang the door with the vessel held down, and set its stop.",
        lambda part: part.role.component in _DOOR_FITTINGS or _is_doors_steel(part),
    )


def _is_doors_steel(part: Part) -> bool:
    return part.group is Group.DOOR and part.role is not Role.DOOR_JACKET


def _put_in(order: _AssemblyOrder, drawn: DrawnVessel, unit: RemovableUnit) -> None:
    """Add the steps that build one `unit` and put it in its place."""
    built = order.take(unit.moves)
    mass = sum(part.mass * len(part.places) for part in built)
    units = drawn.machine.units
    work = f"Build the {unit.name} outside, treat it, and test it under pressure and with helium."
    order.steps.append(Step(work, built))

    with_it = (unit.rails, *unit.fixed, *unit.fastenings)
    pull = units(round_up(sliding_force(mass), _PULL_STEP), "N")
    work = (
        f"Lift the {unit.name}, of {units(round(mass), 'kg')}, onto a cradle that is level with "
        f"its rails. Draw it in through the {unit.door} door, with up to {pull}. Join its pipes, "
        "and fasten it. Units come out in the reverse order."
    )
    order.steps.append(Step(work, order.take(lambda part: part.role in with_it), unit))


def _closing_work(drawn: DrawnVessel) -> str:
    tests = ["evacuate it", "leak test it with helium"]
    if pressure_test(drawn.vessel, drawn.conditions):
        tests.insert(0, "pressure test it, with any relief device blanked off")
    work = f"Close the vessel. As the design data say, {', then '.join(tests)}."
    if drawn.machine.sizing.condenser:
        work += " For these tests, close the duct's flange with a blank that is rated for them."
    if drawn.placed.internals:
        work += " Test each circuit again, with its joints made."
    return work
