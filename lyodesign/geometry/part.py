"""A distinct part: its solid, what it is made from, and everywhere that a copy of it stands."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass, replace
from enum import StrEnum
from functools import partial
from typing import NamedTuple, ParamSpec

import cadquery as cq

from lyodesign.geometry import locations, measures
from lyodesign.geometry.colours import Colour
from lyodesign.geometry.fingerprint import fingerprint, remember_fingerprint
from lyodesign.geometry.locations import Places
from lyodesign.geometry.pattern import Pattern
from lyodesign.geometry.primitives import Point
from lyodesign.geometry.stock import Stock
from lyodesign.model.heads import Side
from lyodesign.model.machine import Placement
from lyodesign.model.numbering import Detail, name_in_vessel
from lyodesign.model.roles import Role
from lyodesign.runtime.cache import cached_or_computed

_Dimensions = ParamSpec("_Dimensions")


class Group(StrEnum):
    """The sub-assemblies of a machine, in the order in which their parts are listed."""

    CHAMBER = "chamber"
    DOOR = "door"  # all that swings with a door
    SADDLES = "saddles"
    SHELVES = "shelves"
    TRACK = "track"  # the trolleys' way outside the chamber
    TROLLEYS = "trolleys"
    EVAPORATOR = "evaporator"
    DUCT = "duct"  # the valve and the bellows, between the two vessels
    JACKET = "jacket"
    PLANT = "plant"


class Circuit(StrEnum):
    """The fluids that flow through the parts inside a chamber."""

    SHELF_FLUID = "shelf fluid"
    REFRIGERANT = "refrigerant"


@dataclass(frozen=True)
class Part:
    """A `solid` [mm] in its own axes, with a copy at each of its `places`.

    `name` is for people and for file names. Code knows a part by its `role`, and by the `detail`
    that tells it from the others of that role.
    """

    name: str
    group: Group
    solid: cq.Solid
    colour: Colour
    places: Places
    _: KW_ONLY
    role: Role
    detail: Detail | None = None
    # A part of a nozzle has, for each of its places, the id of the nozzle that is there.
    nozzle_ids: tuple[str, ...] = ()

    # A part with no stock is an envelope, which only keeps its space free.
    stock: Stock | None = None
    pattern: Pattern | None = None

    # The ports are the middles [mm] of the part's openings to the fluid of its circuit.
    circuit: Circuit | None = None
    ports: tuple[Point, ...] = ()

    # The outline is a simpler shape, which hides what lies behind the part in a view. A solid's
    # holes and insides are slow to facet.
    outline: cq.Shape | None = None
    # A part that has a `finish` is still rough. Its solid is only that outline, and `finish` makes
    # the true solid, with the slow cuts.
    finish: Callable[[], cq.Solid] | None = None

    # The assembly fills these in. The index is into the machine's vessels, and the plant counts as
    # belonging to the first.
    number: str = ""
    vessel_index: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "places", tuple(map(_multiplied_out, self.places)))

    def __getstate__(self) -> _PickledPart:
        """Pickle the fingerprints too, since every stage needs them and they take time to find."""
        shapes = [shape for shape in (self.solid, self.outline) if shape is not None]
        return _PickledPart(vars(self), [(shape, fingerprint(shape)) for shape in shapes])

    def __setstate__(self, state: _PickledPart) -> None:
        vars(self).update(state.fields)
        for shape, its_fingerprint in state.fingerprints:
            remember_fingerprint(shape, its_fingerprint)

    def finished(self) -> Part:
        """This part with its slow cuts made. The rough solid becomes its outline."""
        if not self.finish:
            return self
        return replace(self, solid=self.finish(), outline=self.solid, finish=None)

    def moved(self, move: cq.Location) -> Part:
        """This part with all of its copies moved."""
        return replace(self, places=tuple(move * place for place in self.places))

    def moved_to(self, placement: Placement) -> Part:
        """This part of a vessel in the machine's axes, given the vessel's `placement`."""
        if placement == Placement():
            return self
        return self.moved(locations.at(placement.x, placement.y, placement.z))

    def door_side(self, copy_index: int) -> Side | None:
        """The side of the door that one copy swings with, or None if it is no part of a door."""
        if self.group != Group.DOOR:
            return None
        # The x axis of a door's part leads out of the vessel.
        rotation = locations.matrix_of(self.places[copy_index])
        points_rearwards = rotation[0, 0] > 0
        return Side.REAR if points_rearwards else Side.FRONT

    def sub_assembly(self, copy_index: int) -> str:
        """The name of the sub-assembly that one copy is in. Each door is one of its own."""
        side = self.door_side(copy_index)
        name = f"{side}_door" if side else str(self.group)
        return name_in_vessel(name, self.vessel_index)

    @property
    def mass(self) -> float:
        """The mass [kg] of one copy. An envelope has none."""
        if not self.stock:
            return 0.0
        return measures.volume_of(self.solid) * self.stock.density

    @property
    def shape_code(self) -> str:
        """A short code that changes with the part's geometry, but not with its places."""
        return measures.shape_code(self.solid)


def _multiplied_out(place: cq.Location) -> cq.Location:
    """CadQuery 2.8 pickles only the first factor of a product of locations."""
    factors = place.wrapped
    if (
        not factors.IsIdentity()
        and factors.FirstPower() == 1
        and factors.NextLocation().IsIdentity()
    ):
        return place
    return cq.Location(factors.Transformation())


class _PickledPart(NamedTuple):
    """A part as it is stored in the cache or sent to another process."""

    fields: dict[str, object]
    fingerprints: list[tuple[cq.Shape, str]]


@dataclass(frozen=True)
class Solids:
    """The whole machine, as numbered parts."""

    parts: tuple[Part, ...]


def cached_parts(
    make: Callable[_Dimensions, Iterable[Part]],
    *args: _Dimensions.args,
    **kwargs: _Dimensions.kwargs,
) -> tuple[Part, ...]:
    """The parts that `make` gives, cached by these arguments, which must be plain values.

    Give it only what the parts depend on, and they will outlast a change of anything else.
    """
    return cached_or_computed(make.__name__, (args, kwargs), lambda: tuple(make(*args, **kwargs)))


def deferred(
    make: Callable[_Dimensions, cq.Solid], *args: _Dimensions.args, **kwargs: _Dimensions.kwargs
) -> Callable[[], cq.Solid]:
    """A part's `finish`, which calls `make` with these arguments when its time comes.

    The solid is cached by the arguments, so they must be plain values.
    """
    return partial(
        cached_or_computed, make.__name__, (args, kwargs), partial(make, *args, **kwargs)
    )
