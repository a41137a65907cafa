"""What is known about a vessel before any of its steel is chosen. Lengths are in metres."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf

from lyodesign.catalogue.stock import Catalogue
from lyodesign.design.schema.vessel import SaddlesTable, VesselTable
from lyodesign.model.conditions import Conditions
from lyodesign.model.diameters import bore_within
from lyodesign.model.duct import DuctEnd
from lyodesign.model.given_heads import GivenHead, door_sides, given_head, has_end_tables
from lyodesign.model.given_shape import THICKEST
from lyodesign.model.heads import Side
from lyodesign.model.internals import Internals

# A thinner plate than either of these is hard to roll and weld without distortion.
THINNEST_PLATE = 0.003
_MOST_BORE_OVER_PLATE = 500


@dataclass(frozen=True)
class Contents:
    """A dryer's internals, and the bores that three of its nozzles need for their flows.

    A `spray_bore` of zero means that the coil is defrosted without a spray.
    """

    internals: Internals
    relief_bore: float
    spray_bore: float
    drain_bore: float
    duct: DuctEnd | None = None


@dataclass(frozen=True)
class VesselBrief:
    """All that the steps of sizing a vessel read.

    `table` holds the sizes that the design file gives, which are kept. A vessel that is not part of
    a dryer has no `contents`. If the file fixes the outside diameter, that stands in for `bore`
    wherever the wall is not known yet.
    """

    table: VesselTable
    conditions: Conditions
    bore: float
    length: float
    stock: Catalogue
    contents: Contents | None = None
    largest_diameter: float = inf  # over the rings, as a dryer's `[limits]` allow

    def bore_with(self, wall: float) -> float:
        """The bore of a shell that has this `wall`."""
        if self.table.outer_diameter:
            return bore_within(self.table.outer_diameter, wall)
        return self.bore

    def head(self, side: Side) -> GivenHead:
        """What the design file gives for the head on this `side`."""
        return given_head(self.table.heads, side)

    @property
    def door_sides(self) -> tuple[Side, ...]:
        return door_sides(self.table.heads, is_dryer=self.contents is not None)

    @property
    def door_head(self) -> GivenHead:
        """What the design file gives for the head of each door."""
        return self.head(self.door_sides[0])

    @property
    def has_doors(self) -> bool:
        return bool(self.door_sides)

    @property
    def has_separate_ends(self) -> bool:
        """Whether each end's head is sized by itself. If not, one head must serve both ends."""
        return has_end_tables(self.table.heads) and len(self.door_sides) < len(Side)

    @property
    def has_acrylic_doors(self) -> bool:
        return self.table.heads.door_material == "acrylic"

    @property
    def has_sight_glass(self) -> bool:
        """Unless the file says otherwise, a dryer has one in each metal door."""
        if self.table.heads.sight_glass is not None:
            return self.table.heads.sight_glass
        return self.contents is not None and not self.has_acrylic_doors

    @property
    def saddles(self) -> SaddlesTable | None:
        """The saddles' table, if it has any. A dryer has them unless the file says otherwise."""
        table = self.table.saddles
        if table is None:
            return SaddlesTable() if self.contents else None
        return table if table.count else None

    @property
    def plates(self) -> list[float]:
        """The stock plates that a shell or a head of this bore may be made of, thinnest first."""
        thinnest = max(THINNEST_PLATE, self.bore / _MOST_BORE_OVER_PLATE)
        return [
            plate
            for plate in self.stock.plates
            if thinnest <= plate <= THICKEST * self.bore_with(plate)
        ]
