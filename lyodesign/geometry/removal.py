"""The units that go in and come out through a door, and which of the parts each of them is.

The check of their way, and the drawing of the order of assembly, both read these.
"""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.geometry.part import Group, Part
from lyodesign.model.heads import Side
from lyodesign.model.machine import PlacedVessel
from lyodesign.model.roles import Role

STACK_COMES_OUT = Criterion(
    "shelves.comes_out",
    "the stack comes out as a unit",
    Component.SHELVES,
    ("vessel.inner_diameter", "shelves.width", "shelves.count", "vessel.nozzles"),
)
COIL_COMES_OUT = Criterion(
    "coil.comes_out",
    "the coil comes out as a unit",
    Component.COIL,
    ("vessel.inner_diameter", "condenser.rows", "condenser.columns"),
)
SPRAY_ROLES = (Role.SPRAY_PIPE, Role.SPRAY_HEAD, Role.SPRAY_HANGER)


@dataclass(frozen=True)
class RemovableUnit:
    """The parts of one `group`, which leave together by the `door` on that side.

    They ride on the parts with the role `rails`. Those whose roles are in `fixed` stay in the
    vessel, as the rails do. The `fastenings` are undone first, and the parts in `cleared_first`,
    which may be of any group, are out of the way by then too.
    """

    name: str
    criterion: Criterion
    group: Group
    door: Side
    rails: Role
    fixed: tuple[Role, ...]
    fastenings: tuple[Role, ...]
    cleared_first: tuple[Role, ...] = ()

    def moves(self, part: Part) -> bool:
        """Whether a part of the unit's own vessel is a part of the unit."""
        left_behind = (self.rails, *self.fixed, *self.fastenings, *self.cleared_first)
        return part.group is self.group and part.role not in left_behind

    def must_pass(self, part: Part) -> bool:
        """Whether a part of the unit's own vessel is still in its place as the unit moves."""
        return not self.moves(part) and part.role not in (*self.fastenings, *self.cleared_first)


# The trolleys are run off, and their track is taken down, before the plates come out.
_TROLLEYS = tuple(role for role in Role if role.component is Component.TROLLEYS)
_TRACK = (
    Role.BRIDGE,
    Role.BRIDGE_HINGE,
    Role.TRACK,
    Role.PORTAL_BEAM,
    Role.PORTAL_LEG,
    Role.WINCH,
    Role.PLATFORM,
)

_STACK = RemovableUnit(
    name="stack",
    criterion=STACK_COMES_OUT,
    group=Group.SHELVES,
    door=Side.FRONT,
    rails=Role.SLIDE_STRIP,
    fixed=(Role.SHELF_RAIL, Role.SHELF_SUPPLY_STUB, Role.SHELF_RETURN_STUB),
    fastenings=(Role.STACK_KEEPER, Role.SHELF_COUPLING),
    cleared_first=(Role.TRAY, *_TROLLEYS, *_TRACK),
)
_COIL = RemovableUnit(
    name="coil",
    criterion=COIL_COMES_OUT,
    group=Group.EVAPORATOR,
    door=Side.REAR,
    rails=Role.COIL_SLIDE_STRIP,
    fixed=(Role.COIL_BASE_RAIL, Role.LIQUID_STUB, Role.SUCTION_STUB, *SPRAY_ROLES),
    fastenings=(Role.LIQUID_COUPLING, Role.SUCTION_COUPLING),
)


def removable_units(placed: PlacedVessel) -> list[RemovableUnit]:
    """The units of one vessel, in the order in which they go in.

    The stack is first, since a fitter reaches its couplings from where the coil will stand.
    """
    units = []
    if placed.shelf_unit:
        units.append(_STACK)
    if placed.coil_unit and placed.vessel.rear.is_door:
        units.append(_COIL)
    return units
