"""What a part is made from or bought as, for the bill of materials."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import Catalogue, StockForm
from lyodesign.model.blanks import FLANGE_FORMS, Blank
from lyodesign.model.welds import Weld


class Rate(StrEnum):
    """The keys of `[prices]` that a part's material can be costed by."""

    PLATE = "plate"
    TUBE = "tube"
    MACHINED = "machined"  # small bought parts too
    ALUMINIUM = "aluminium"
    ACRYLIC = "acrylic"
    INSULATION = "insulation"


@dataclass(frozen=True)
class Stock:
    """A part is made from `blanks`, of which the first is the main one. With none, it is bought.

    `density` is in kg/m³, and `rate` says which price it is costed by. `size` is the text that it
    is ordered by. `welds` and `cut_length` [m] are for one copy. The first weld is the main one.
    """

    material: str
    density: float
    rate: Rate
    blanks: tuple[Blank, ...] = ()
    welds: tuple[Weld, ...] = ()
    size: str = ""
    cut_length: float | None = None

    @property
    def bought(self) -> bool:
        return not self.blanks

    def named_in(self, catalogue: Catalogue) -> Stock:
        """This stock with a made part's `size` and `cut_length` filled in from its blanks."""
        if self.bought:
            return self
        main, *others = self.blanks
        names = [main.name(catalogue)]
        for blank in others:
            name = blank.stock_name(catalogue)
            if name not in names:
                names.append(name)
        has_length = main.length and not main.is_disc
        cut_length = main.length * main.count if has_length else None
        return replace(self, size=", and ".join(names), cut_length=cut_length)


def steel_stock(
    material: Material,
    main: Blank,
    *others: Blank,
    rate: Rate | None = None,
    welds: Sequence[Weld] = (),
) -> Stock:
    """The stock of a made part. With no `rate`, it is costed as tube or as plate by its `main`."""
    if rate is None:
        is_tube = main.form in (StockForm.TUBE, *FLANGE_FORMS)
        rate = Rate.TUBE if is_tube else Rate.PLATE
    present = tuple(weld for weld in welds if weld.count)
    return Stock(material.name, material.density, rate, (main, *others), present)


def bought_steel(material: Material, description: str, *welds: Weld) -> Stock:
    """The stock of a steel part that is ordered by its `description`."""
    return Stock(material.name, material.density, Rate.MACHINED, welds=welds, size=description)
