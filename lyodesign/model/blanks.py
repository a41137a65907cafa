"""The pieces of stock that a part is made from, in metres."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from math import pi, sqrt

from lyodesign.catalogue.stock import METRIC, Catalogue, sizes_from, smallest_size_from
from lyodesign.model.bolted_flange import BoltedFlange
from lyodesign.model.nozzles import Nozzle

FLAT_FORMS = "plate", "sheet", "foam", "cast acrylic"
FLANGE_TUBE = "vacuum tube"  # the tube that a flange's maker sells with it
FLANGE_PIPE = "pipe"  # of a pipe flange's own standard, whichever stock the workshop uses
FLANGE_FORMS = FLANGE_TUBE, FLANGE_PIPE
_ROLLED_FROM = 0.15  # the least bore of a neck that is rolled from plate


@dataclass(frozen=True)
class Blank:
    """`count` pieces of one `form` of stock, which the catalogue lists by `sizes`.

    Only a flat blank has a `width`. Curved pieces are cut from within one another, out of a
    rectangle whose width and length are the `nest`. A blank that is larger than the stock plate is
    welded together, with `long_seams` at these distances across its width, and `cross_seams` at
    these along its length.
    """

    form: str
    sizes: tuple[float, ...]
    length: float
    width: float = 0.0
    count: int = 1
    is_disc: bool = False
    nest: tuple[float, float] | None = None
    long_seams: tuple[float, ...] = ()
    cross_seams: tuple[float, ...] = ()

    @property
    def pieces(self) -> list[tuple[float, float]]:
        """The width and the length of each piece that must be cut."""
        if self.nest:
            return [self.nest]
        sections = len(self.cross_seams) + 1
        of_one = []
        for near, far in pairwise((0.0, *self.long_seams, self.width)):
            widest_at = min(max(self.width / 2, near), far)
            length = self.length_at(widest_at)
            of_one += [(far - near, length / sections)] * sections
        return of_one * self.count

    @property
    def has_seams(self) -> bool:
        return bool(self.long_seams or self.cross_seams)

    def length_at(self, across: float) -> float:
        """The length of a flat blank, at this distance `across` its width."""
        return _chord(self.width, across) if self.is_disc else self.length

    def width_at(self, along: float) -> float:
        """The width of a flat blank, at this distance `along` its length."""
        return _chord(self.length, along) if self.is_disc else self.width

    def stock_name(self, catalogue: Catalogue) -> str:
        """The stock as it is ordered, such as "plate 5 mm"."""
        if self.form in FLANGE_FORMS:
            return f"{self.form} {METRIC.format_sizes(*self.sizes)} mm"
        return f"{self.form} {catalogue.format_sizes(*self.sizes)}"

    def name(self, catalogue: Catalogue) -> str:
        """The stock, with the width or the diameter that a flat blank is cut to."""
        if not self.width:
            return self.stock_name(catalogue)
        across = round(self.width, 4) if catalogue is METRIC else self.width
        if self.is_disc:
            return f"{self.stock_name(catalogue)}, Ø{catalogue.format_sizes(across)}"
        return f"{self.form} {catalogue.format_sizes(*self.sizes, across)}"


def _chord(diameter: float, from_edge: float) -> float:
    return 2 * sqrt(from_edge * (diameter - from_edge))


def plate(thickness: float, width: float, length: float, count: int = 1) -> Blank:
    return Blank("plate", (thickness,), length, width, count)


def disc(thickness: float, diameter: float, count: int = 1, form: str = "plate") -> Blank:
    return Blank(form, (thickness,), diameter, diameter, count, is_disc=True)


def tube(outside: float, wall: float, length: float, count: int = 1) -> Blank:
    return Blank("tube", (outside, wall), length, count=count)


def bar(form: str, size: float, length: float) -> Blank:
    return Blank(form, (size,), length)


def neck_blank(nozzle: Nozzle, length: float, catalogue: Catalogue) -> Blank:
    """The stock for a nozzle's neck.

    A pipe flange has its pipe. Otherwise the lightest neck is the tube that its closure is made
    for. A heavier one is rolled from plate if it is large, and is otherwise turned from a pipe that
    encloses it, or from round bar.
    """
    if isinstance(nozzle.closure, BoltedFlange):
        return Blank(FLANGE_PIPE, (nozzle.outside, nozzle.wall), length)
    if nozzle.wall == nozzle.closure.size.tube_wall and nozzle.bore == nozzle.closure.size.bore:
        return Blank(FLANGE_TUBE, (nozzle.outside, nozzle.wall), length)
    if nozzle.bore >= _ROLLED_FROM:
        return plate(nozzle.wall, length, pi * (nozzle.bore + nozzle.wall))
    two_nearest_pipes = sizes_from(catalogue.pipes, nozzle.outside)[:2]
    for pipe in two_nearest_pipes:
        for wall in catalogue.walls(pipe):
            if pipe - 2 * wall <= nozzle.bore:
                return tube(pipe, wall, length)
    return bar("round", smallest_size_from(catalogue.rounds, nozzle.outside), length)
