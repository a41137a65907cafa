"""What the drawing sheets are drawn from: the whole machine, and each of its vessels."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part, Solids
from lyodesign.model.conditions import Conditions
from lyodesign.model.machine import PlacedVessel, Placement
from lyodesign.model.numbering import name_in_vessel, number_in_vessel
from lyodesign.model.roles import Role
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import Weld, WeldKind
from lyodesign.outputs.drawings.paper import CONTENT_LEFT, MARGIN, PAPER_HEIGHT
from lyodesign.outputs.drawings.part_copies import with_role, without_role
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.formatting import Units
from lyodesign.sizing.assessment import Sizing
from lyodesign.thermal.plant.plant import Plant

_OVER_FRAME = 2.5  # mm of paper
_JACKET_ROLES = (Role.SHELL_JACKET, Role.HEAD_JACKET, Role.DOOR_JACKET)


@dataclass(frozen=True)
class DrawnMachine:
    """A sized machine with its solids."""

    sizing: Sizing
    solids: Solids
    mass: float  # kg
    not_checked: tuple[str, ...]
    units: Units


@dataclass(frozen=True)
class DrawnVessel:
    """One vessel of a `machine`, with its contents. `index` is its place among the vessels."""

    machine: DrawnMachine
    placed: PlacedVessel
    index: int

    @property
    def vessel(self) -> Vessel:
        return self.placed.vessel

    @property
    def is_condenser(self) -> bool:
        return self.placed.duct is not None

    @property
    def conditions(self) -> Conditions:
        sizing = self.machine.sizing
        return (
            sizing.condenser.conditions
            if sizing.condenser and self.is_condenser
            else sizing.conditions
        )

    @property
    def mass(self) -> float:
        """The mass [kg] of this vessel's parts, with what it holds."""
        if len(self.machine.sizing.model.vessels) == 1:
            return self.machine.mass
        return sum(part.mass * len(part.places) for part in self.parts_with_jacket)

    @property
    def plant(self) -> Plant | None:
        """The plant that serves this vessel's internals. An empty vessel has none."""
        return self.machine.sizing.plant if self.placed.internals else None

    @cached_property
    def parts(self) -> list[Part]:
        """The vessel's parts in its own axes. The jacket is left out, as it would hide the rest."""
        return without_role(self.parts_with_jacket, *_JACKET_ROLES)

    @cached_property
    def parts_with_jacket(self) -> list[Part]:
        own = [part for part in self.machine.solids.parts if part.vessel_index == self.index]
        own = [self._without_mark(part) for part in own]
        placement = self.placed.placement
        if placement == Placement():
            return own
        to_own_axes = at(-placement.x, -placement.y, -placement.z)
        return [part.moved(to_own_axes) for part in own]

    def _without_mark(self, part: Part) -> Part:
        """Balloons and tables have no room for the vessel's mark, so each sheet states it once."""
        if not self.index:
            return part
        return replace(
            part,
            number=part.number.removeprefix(number_in_vessel("", self.index)),
            name=part.name.removeprefix(name_in_vessel("", self.index)),
        )

    def parts_in(self, *groups: Group) -> list[Part]:
        """The parts that are in any of these sub-assemblies."""
        return [part for part in self.parts if part.group in groups]

    def parts_with(self, *roles: Role) -> list[Part]:
        """The parts that have any of these roles."""
        return with_role(self.parts, *roles)

    def main_weld(self, role: Role, kind: WeldKind | None = None) -> Weld:
        """The first weld of the parts with this `role`, or their first one of this `kind`."""
        welds: list[Weld] = []
        for part in self.parts_with(role):
            welds += part.stock.welds if part.stock else ()
        return next(weld for weld in welds if kind in (None, weld.kind))

    def size(self, length: float) -> str:
        """A `length` [m] as the drawings give it: in millimetres or inches, with no unit."""
        return self.machine.units.drawn(length)

    def new_sheet(self, name: str, title: str) -> DrawingSheet:
        """An empty drawing sheet, whose name differs from that of any other vessel's."""
        if self.is_condenser:
            title = f"Condenser: {title[0].lower()}{title[1:]}"
        sheet = DrawingSheet(name_in_vessel(name, self.index), title, self.machine.units)
        if mark := number_in_vessel("", self.index):
            text = f"In bom.csv and the STEP files, each part number here has {mark} before it."
            sheet.text(text, (CONTENT_LEFT, PAPER_HEIGHT - MARGIN + _OVER_FRAME))
        return sheet
