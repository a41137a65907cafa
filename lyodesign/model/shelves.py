"""The stack of hollow shelves and its trays, in metres."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from math import ceil, hypot
from typing import NamedTuple

from lyodesign.catalogue.stock import METRIC, Catalogue, smallest_size_from
from lyodesign.core.rounding import tidy
from lyodesign.model.welds import Weld, WeldKind, bevel

TRAY_GAP = 0.003  # between two trays, and between a tray and a post
RUNNER_SPAN = 0.2  # the longest span of a tray's sheet between two runners

# A laser welds through each skin into each rib, in one line. This is the least width of that seam
# where the two meet. The drawing demands it, and has it proved on a test piece.
SEAM_WIDTH = 0.001

# The largest tray that one person can hold.
USUAL_TRAY_LENGTH = 0.7
WIDEST_TRAY = 0.65

ALUMINIUM_DENSITY = 2700  # kg/m³
ALUMINIUM_SPECIFIC_HEAT = 900.0  # J/(kg K)
_RIM_ABOVE_PRODUCT = 0.002


class Rib(NamedTuple):
    """A rib's distance from the shelf's centre line, and its two ends from the front edge."""

    offset: float
    start: float
    end: float


@dataclass(frozen=True)
class ShelfStack:
    """`count` hollow shelves, each of two skins with ribs between them.

    The fluid runs along one half of the `channels` and back along the other half. If their number
    is given as zero, it is chosen so that each is at most 25 skins wide. The `top_plate` is one
    more shelf, which carries nothing and radiates onto the top tray. Runners hold radiant trays
    `lift` above the shelves.
    """

    count: int
    length: float
    width: float
    pitch: float
    thickness: float
    skin: float
    top_plate: bool
    channels: int = 0
    lift: float = 0.0
    stock: Catalogue = METRIC
    longest_tray: float = USUAL_TRAY_LENGTH

    def __post_init__(self) -> None:
        if self.skin and not self.channels:
            each_way = ceil(self.width / (50 * self.skin))
            object.__setattr__(self, "channels", min(2 * each_way, self.most_channels))

    # The stack

    @property
    def area(self) -> float:
        """The area [m²] of the shelves that carry trays."""
        return self.count * self.length * self.width

    @property
    def plates(self) -> int:
        """The number of shelves, including any top plates."""
        return self.banks * self.levels

    @property
    def banks(self) -> int:
        """The number of shelves that lie side by side at each level."""
        return 1

    @property
    def loaded_levels(self) -> int:
        return self.count // self.banks

    @property
    def levels(self) -> int:
        return self.loaded_levels + 1 if self.top_plate else self.loaded_levels

    @property
    def overall_width(self) -> float:
        """The width over all the banks."""
        return self.width

    @property
    def post(self) -> float:
        """The side of the square posts that space the shelves at their edges."""
        return smallest_size_from(self.stock.squares, 0.015)

    def height(self, product_depth: float) -> float:
        """The height from the lowest shelf's underside to the top plate or the top product."""
        top_load = 0.0 if self.top_plate else self.lift + product_depth
        return (self.levels - 1) * self.pitch + self.thickness + top_load

    def reach(self, product_depth: float) -> float:
        """The distance from the axis to the loaded stack's corners."""
        return hypot(self.width, self.height(product_depth)) / 2

    # The trays

    @property
    def runner(self) -> float:
        """The thickness of the strips that carry a radiant tray."""
        return self.stock.nearest_plate(0.004)

    @property
    def tray_sheet(self) -> float:
        """The thickness of a tray's aluminium."""
        return smallest_size_from(self.stock.aluminium, 0.0012)

    @property
    def tray_grid(self) -> tuple[int, int]:
        """The number of trays along a shelf, and across it."""
        return ceil(self.length / self.longest_tray), ceil(self.width / WIDEST_TRAY)

    @property
    def tray_size(self) -> tuple[float, float]:
        """A tray's outside length and width."""
        along, across = self.tray_grid
        between_posts = self.width - 2 * self.post - TRAY_GAP
        return self.length / along - TRAY_GAP, between_posts / across - TRAY_GAP

    @property
    def trays(self) -> int:
        along, across = self.tray_grid
        return self.count * along * across

    def tray_height(self, product_depth: float) -> float:
        return self.tray_sheet + product_depth + _RIM_ABOVE_PRODUCT

    def tray_volume(self, product_depth: float) -> float:
        """The volume [m³] of one tray's aluminium."""
        length, width = self.tray_size
        rims = 2 * (length + width) * (self.tray_height(product_depth) - self.tray_sheet)
        return self.tray_sheet * (length * width + rims)

    def top_tray(self, product_depth: float) -> float:
        """The height of the top tray's underside above the stack's middle."""
        top_shelf = (self.loaded_levels - 1) * self.pitch - self.height(product_depth) / 2
        return top_shelf + self.thickness + self.lift

    @property
    def rearmost_tray(self) -> float:
        """The distance from the shelves' front edge to that of the last tray."""
        along, _ = self.tray_grid
        return self.length * (along - 1) / along

    @property
    def tray_area(self) -> float:
        """The area [m²] inside all the trays, which is what the product can cover."""
        along, across = self.tray_grid
        length, width = self.tray_size
        rims = 2 * self.tray_sheet
        return self.count * along * across * (length - rims) * (width - rims)

    # The inside of one shelf

    @property
    def rib(self) -> float:
        """The width of the ribs and of the shelf's edges, which a laser's seam cannot miss."""
        return self.stock.nearest_plate(0.006)

    @property
    def most_channels(self) -> int:
        """The largest even number of channels that leaves each one as wide as a rib."""
        return 2 * int((self.width - self.rib) / (4 * self.rib))

    @property
    def channel_width(self) -> float:
        return (self.width - self.rib) / self.channels - self.rib

    @property
    def channel_height(self) -> float:
        return self.thickness - 2 * self.skin

    @property
    def plenum(self) -> float:
        """The gap at the ribs' ends, where the fluid spreads and turns."""
        return min(self.channel_width, self.length / 8)

    @property
    def ribs(self) -> list[Rib]:
        """Only the middle rib reaches the rear edge, where it parts the supply from the return."""
        pitch = self.channel_width + self.rib
        end_gap = self.rib + self.plenum
        each_side = self.channels // 2 - 1
        ribs = []
        for index in range(-each_side, each_side + 1):
            rear_gap = self.rib if index == 0 else end_gap
            ribs.append(Rib(offset=index * pitch, start=end_gap, end=self.length - rear_gap))
        return ribs

    @property
    def seams(self) -> list[Rib]:
        """The lines along which a skin is welded to the ribs. Each stops inside its rib's ends."""
        inset = self.rib / 2
        return [Rib(rib.offset, rib.start + inset, rib.end - inset) for rib in self.ribs]

    @property
    def welds(self) -> list[Weld]:
        """The welds of one shelf. Those round its edge are made from the side, and seal it."""
        lengths = Counter(tidy(seam.end - seam.start) for seam in self.seams)
        to_ribs = [
            Weld("skins to ribs, by laser", WeldKind.LASER_LAP, SEAM_WIDTH, length, 2 * ribs)
            for length, ribs in lengths.items()
        ]
        girth = 2 * (self.length + self.width)
        return [
            *to_ribs,
            Weld("skins to edges, by laser", WeldKind.LASER_BUTT, self.skin, girth, count=2),
            bevel("edges' corners, and middle rib", self.rib, self.channel_height, count=5),
        ]

    @property
    def fluid_volume(self) -> float:
        """The volume [m³] of fluid in one shelf."""
        inside_length = self.length - 2 * self.rib
        ribs_length = (self.channels - 1) * (inside_length - 2 * self.plenum) + self.plenum
        open_area = inside_length * (self.width - 2 * self.rib) - ribs_length * self.rib
        return open_area * self.channel_height

    @property
    def steel_volume(self) -> float:
        """The volume [m³] of steel in one shelf."""
        return self.length * self.width * self.thickness - self.fluid_volume
