"""The machine as the sheets ask about it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from lyodesign.catalogue.stock import METRIC
from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.part import Part, Solids, matrix_of
from lyodesign.model.machine import MachineModel
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.drawings.projection import Point
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.formatting import Units
from lyodesign.runtime.cache import recall
from lyodesign.sizing.assessment import Sizing


@dataclass(frozen=True)
class DrawnMachine:
    sizing: Sizing
    solids: Solids
    mass: float
    not_checked: tuple[str, ...]
    units: Units
    head_shape: str

    @property
    def model(self) -> MachineModel:
        return self.sizing.model

    @property
    def vessel(self) -> Vessel:
        return self.sizing.vessel

    def sheet(self, name: str, title: str) -> DrawingSheet:
        return DrawingSheet(name, title, self.units)

    def size(self, length: float) -> str:
        return self.units.drawn(length)

    def parts(self, *groups: str, without: tuple[str, ...] = ()) -> list[Part]:
        """The jacket is never drawn: it would hide the rest."""
        left_out = ("jacket", *without)
        return [
            p
            for p in self.solids.parts
            if p.group in groups and not any(word in p.name for word in left_out)
        ]

    def named(self, *starts: str) -> list[Part]:
        return [part for part in self.solids.parts if part.name.startswith(starts)]

    def rows(self, parts: list[Part]) -> list[tuple[str, ...]]:
        """For a parts list, with its heading."""
        listed = [
            (part.number, part.name.replace("_", " "), part.stock.size, str(len(part.places)))
            for part in parts
            if part.stock
        ]
        stock = "STOCK, mm" if self.vessel.stock is METRIC else "STOCK"
        return [("ITEM", "PART", stock, "QTY"), *listed]


def only(part: Part, index: int) -> Part:
    return replace(part, places=(part.places[index],))


def extent(part: Part, index: int = 0) -> np.ndarray:
    """Lowest and highest corner [mm] of one copy."""
    place = part.places[index]

    def measure() -> np.ndarray:
        box = part.solid.moved(place).BoundingBox()
        return np.array([(box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)])

    return recall("extent", (fingerprint(part.solid), matrix_of(place).tolist()), measure)


def highest_copy(part: Part, sign: int = 1) -> int:
    return int(np.argmax([sign * matrix_of(place)[2, 3] for place in part.places]))


def mm(*metres: float) -> Point:
    """A point of a view."""
    x, y = metres
    return 1e3 * x, 1e3 * y
