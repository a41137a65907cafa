"""A distinct part: its solid, what it is made from, and everywhere that a copy of it stands."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from hashlib import sha256
from typing import Any

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import Catalogue
from lyodesign.geometry.fingerprint import fingerprint, remember
from lyodesign.geometry.pattern import Pattern
from lyodesign.geometry.revolve import MM
from lyodesign.model.blanks import Blank
from lyodesign.model.roles import Role
from lyodesign.runtime.cache import recall

Colour = tuple[float, float, float]
Point = tuple[float, float, float]

STEEL: Colour = (0.72, 0.75, 0.78)
DISHED: Colour = (0.58, 0.66, 0.74)
DARK: Colour = (0.36, 0.40, 0.46)
BLUE: Colour = (0.20, 0.42, 0.66)
ORANGE: Colour = (0.90, 0.60, 0.22)
TEAL: Colour = (0.25, 0.68, 0.72)
RED: Colour = (0.75, 0.25, 0.22)
PALE: Colour = (0.86, 0.87, 0.88)
BLACK: Colour = (0.1, 0.1, 0.1)

GROUPS = ("chamber", "door", "saddles", "shelves", "evaporator", "jacket", "plant")


@dataclass(frozen=True)
class Stock:
    """A part is made from `blanks`, or else is bought by its `size`.

    `price` names the key of `[prices]` that it is costed by. `weld` is for one copy [m].
    """

    material: str
    density: float
    price: str
    blanks: tuple[Blank, ...] = ()
    weld: float = 0.0
    size: str = ""
    cut_length: float | None = None

    @property
    def bought(self) -> bool:
        return not self.blanks

    def named_in(self, catalogue: Catalogue) -> Stock:
        """With a made part's size and cut length, which are those of its main blank."""
        if self.bought:
            return self
        names = dict.fromkeys(
            [self.blanks[0].name(catalogue), *(b.stock_name(catalogue) for b in self.blanks[1:])]
        )
        main = self.blanks[0]
        length = None if main.is_disc or not main.length else main.length * main.count
        return replace(self, size=", and ".join(names), cut_length=length)


@dataclass(frozen=True)
class Part:
    """In millimetres. `ports` are the middles of its openings to the fluid of `circuit`.

    `outline` is a simpler shape for views. Insides slow them, and removing hidden lines can hang
    on the curve where two cylinders meet. A part that can `finish` its solid is still rough: it
    holds that outline, and its slow cuts wait.

    Two bounds spare the clash check its slowest work: the `radii` from the vessel's axis that it
    lies between, and a `spine` with the distance from it that it lies within.
    """

    name: str
    group: str
    solid: cq.Solid
    colour: Colour
    places: tuple[cq.Location, ...]
    stock: Stock | None = None  # none: an envelope, which only keeps its room free
    pattern: Pattern | None = None
    circuit: str = ""
    ports: tuple[Point, ...] = ()
    outline: cq.Shape | None = None
    number: str = ""
    finish: Callable[[], cq.Solid] | None = None
    radii: tuple[float, float] | None = None
    spine: tuple[cq.Shape, float] | None = None

    def __post_init__(self) -> None:
        # CadQuery 2.8 pickles only the first factor of a product of locations.
        single = tuple(cq.Location(place.wrapped.Transformation()) for place in self.places)
        object.__setattr__(self, "places", single)

    def __getstate__(self) -> tuple[dict[str, Any], list[tuple[cq.Shape, str]]]:
        """With the fingerprints, which every stage needs and which take time to find."""
        shapes = (shape for shape in (self.solid, self.outline) if shape is not None)
        return vars(self), [(shape, fingerprint(shape)) for shape in shapes]

    def __setstate__(self, state: tuple[dict[str, Any], list[tuple[cq.Shape, str]]]) -> None:
        vars(self).update(state[0])
        for shape, its_print in state[1]:
            remember(shape, its_print)

    @property
    def role(self) -> Role:  # TEMPORARY: becomes a field that every part states
        stem = self.name.rstrip("0123456789_").upper()
        if stem in Role.__members__:
            return Role[stem]
        kind = self.name.partition("_")[0].upper()
        return Role.FEEDTHROUGH if kind == "FEEDTHROUGH" else Role[f"NOZZLE_{kind}"]

    def finished(self) -> Part:
        if not self.finish:
            return self
        return replace(self, solid=self.finish(), outline=self.solid, finish=None)

    def group_of(self, index: int) -> str:
        """The sub-assembly of one copy: each door is its own."""
        if self.group != "door":
            return self.group
        return "rear_door" if matrix_of(self.places[index])[0, 0] > 0 else "front_door"

    @property
    def mass(self) -> float:
        """Of one copy [kg]."""
        volume: float = recall("volume", fingerprint(self.solid), self.solid.Volume)
        return volume / MM**3 * self.stock.density if self.stock else 0.0

    @property
    def shape_code(self) -> str:
        """Changes if a size does, or a hole moves; but not if the whole part moves."""
        return recall("code", fingerprint(self.solid), partial(_shape_code, self.solid))


@dataclass(frozen=True)
class Solids:
    """The whole machine, as numbered parts."""

    parts: tuple[Part, ...]


def later(make: Callable[..., cq.Solid], *sizes: object) -> Callable[[], cq.Solid]:
    """To finish a part with. It is cached by `sizes`, which must be plain values."""
    return partial(recall, make.__name__, sizes, partial(make, *sizes))


def steel_stock(material: Material, *blanks: Blank, price: str = "", weld: float = 0.0) -> Stock:
    usual = "tube" if blanks[0].form.endswith("tube") else "plate"
    return Stock(material.name, material.density, price or usual, blanks, weld)


def bought_steel(material: Material, description: str) -> Stock:
    return Stock(material.name, material.density, "machined", size=description)


def at(x: float, y: float = 0.0, z: float = 0.0) -> cq.Location:
    """From metres."""
    return cq.Location((x * MM, y * MM, z * MM))


def block(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> cq.Solid:
    """A box between these limits, in metres and in either order."""
    low, high = (np.array([pick(x), pick(y), pick(z)]) * MM for pick in (min, max))
    return cq.Solid.makeBox(*(high - low), tuple(low))


def rod(diameter: float, start: Point, end: Point) -> cq.Solid:
    """A cylinder between two points, in metres."""
    along = (cq.Vector(end) - cq.Vector(start)) * MM
    return cq.Solid.makeCylinder(diameter / 2 * MM, along.Length, cq.Vector(start) * MM, along)


def one_solid(shape: cq.Shape) -> cq.Solid:
    """The largest, should a misfit have cut a part in pieces."""
    return max(shape.Solids(), key=lambda solid: solid.Volume())


def matrix_of(place: cq.Location) -> NDArray[np.float64]:
    """Rotation and translation, 3 × 4."""
    transform = place.wrapped.Transformation()
    return np.array([[transform.Value(i, j) for j in (1, 2, 3, 4)] for i in (1, 2, 3)])


def loose_box(solid: cq.Solid) -> NDArray[np.float64]:
    """A low and a high corner that enclose it. CadQuery's own box is tight, and slow."""
    from OCP.Bnd import Bnd_Box
    from OCP.BRepBndLib import BRepBndLib

    box = Bnd_Box()
    BRepBndLib.Add_s(solid.wrapped, box, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def _shape_code(solid: cq.Solid) -> str:
    corners = np.array([vertex.toTuple() for vertex in solid.Vertices()])
    rounded = np.round(corners - corners.min(axis=0) + 1e-4, 1)
    measures = sorted(rounded.tolist()), f"{solid.Area():.5g}"
    return "s" + sha256(repr(measures).encode()).hexdigest()[:7]
