"""The pieces of stock that a part is made from [m]."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

from lyodesign.catalogue.stock import METRIC, Catalogue, at_least
from lyodesign.model.nozzles import Nozzle

FLAT_FORMS = "plate", "sheet", "foam", "cast acrylic"
FLANGE_TUBE = "vacuum tube"  # which a flange's maker sells with it
_ROLLED_FROM = 0.15  # the least bore of a neck that is rolled from plate


@dataclass(frozen=True)
class Blank:
    """`count` pieces of a `form` that the catalogue lists by `sizes`. A flat one has a `width`.

    Curved pieces lie within one another in a `nest`, which has a width and a length.
    """

    form: str
    sizes: tuple[float, ...]
    length: float
    width: float = 0.0
    count: int = 1
    is_disc: bool = False
    nest: tuple[float, float] | None = None

    def stock_name(self, catalogue: Catalogue) -> str:
        if self.form == FLANGE_TUBE:
            return f"{self.form} {METRIC.by(*self.sizes)} mm"
        return f"{self.form} {catalogue.by(*self.sizes)}"

    @property
    def pieces(self) -> list[tuple[float, float]]:
        """Widths and lengths, to be cut."""
        return [self.nest] if self.nest else [(self.width, self.length)] * self.count

    def name(self, catalogue: Catalogue) -> str:
        if not self.width:
            return self.stock_name(catalogue)
        across = round(self.width, 4) if catalogue is METRIC else self.width
        if self.is_disc:
            return f"{self.stock_name(catalogue)}, Ø{catalogue.by(across)}"
        return f"{self.form} {catalogue.by(*self.sizes, across)}"


def plate(thickness: float, width: float, length: float, count: int = 1) -> Blank:
    return Blank("plate", (thickness,), length, width, count)


def disc(thickness: float, diameter: float, count: int = 1, form: str = "plate") -> Blank:
    return Blank(form, (thickness,), diameter, diameter, count, is_disc=True)


def tube(outside: float, wall: float, length: float, count: int = 1) -> Blank:
    return Blank("tube", (outside, wall), length, count=count)


def bar(form: str, size: float, length: float) -> Blank:
    return Blank(form, (size,), length)


def neck_blank(nozzle: Nozzle, length: float, catalogue: Catalogue) -> Blank:
    """Its flange's own tube. A heavier one is rolled, or turned from a pipe or a bar."""
    if nozzle.wall == nozzle.flange.tube_wall:
        return Blank(FLANGE_TUBE, (nozzle.outside, nozzle.wall), length)
    if nozzle.bore >= _ROLLED_FROM:
        return plate(nozzle.wall, length, pi * (nozzle.bore + nozzle.wall))
    enclosing = (
        tube(pipe, wall, length)
        for pipe in at_least(catalogue.pipes, nozzle.outside)[:2]
        for wall in catalogue.walls(pipe)
        if pipe - 2 * wall <= nozzle.bore
    )
    return next(enclosing, bar("round", at_least(catalogue.rounds, nozzle.outside)[0], length))
