"""The stack of hollow shelves in plain dimensions [m]."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, hypot

from lyodesign.catalogue.stock import METRIC, Catalogue, at_least

TRAY_GAP = 0.003
RUNNER_SPAN = 0.2  # the most that a tray's sheet spans
# The lower skin is plug welded to each rib through slots: their length, width and pitch.
SLOT, SLOT_WIDTH, SLOT_PITCH = 0.025, 0.004, 0.05


@dataclass(frozen=True)
class ShelfStack:
    """Hollow shelves. The fluid runs down one half of each and back up the other, between ribs.

    `top_plate` is one more plate, unloaded, that radiates onto the top tray. Runners `lift` high
    hold radiant trays clear of the shelves.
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

    def __post_init__(self) -> None:
        if self.skin and not self.channels:  # an even number, each at most 25 skins wide
            usual = 2 * ceil(self.width / (50 * self.skin))
            object.__setattr__(self, "channels", min(usual, self.most_channels))

    @property
    def rib(self) -> float:
        """Width of the ribs and the edges: strips on edge, wide enough to plug weld to."""
        return self.stock.plate(0.006)

    @property
    def post(self) -> float:
        """Side of the square spacers at the shelves' edges."""
        return at_least(self.stock.squares, 0.015)[0]

    @property
    def runner(self) -> float:
        return self.stock.plate(0.004)

    @property
    def tray_sheet(self) -> float:
        return at_least(self.stock.aluminium, 0.0012)[0]

    @property
    def most_channels(self) -> int:
        """Each is then as wide as a rib."""
        return 2 * int((self.width - self.rib) / (4 * self.rib))

    @property
    def area(self) -> float:
        return self.count * self.length * self.width

    @property
    def tray_grid(self) -> tuple[int, int]:
        """Trays along and across a shelf, each small enough to lift."""
        return ceil(self.length / 0.7), ceil(self.width / 0.65)

    @property
    def tray_size(self) -> tuple[float, float]:
        along, across = self.tray_grid
        return self.length / along - TRAY_GAP, (
            self.width - 2 * self.post - TRAY_GAP
        ) / across - TRAY_GAP

    @property
    def tray_area(self) -> float:
        """Inside all the trays: what the product can cover."""
        (along, across), (length, width) = self.tray_grid, self.tray_size
        rims = 2 * self.tray_sheet
        return self.count * along * across * (length - rims) * (width - rims)

    @property
    def plates(self) -> int:
        return self.count + self.top_plate

    def height(self, product_depth: float) -> float:
        """From the underside of the lowest shelf to the top of whatever is highest."""
        top_load = 0.0 if self.top_plate else self.lift + product_depth
        return (self.plates - 1) * self.pitch + self.thickness + top_load

    def reach(self, product_depth: float) -> float:
        """Distance from the axis to the stack's corners."""
        return hypot(self.width, self.height(product_depth)) / 2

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
    def ribs(self) -> list[tuple[float, float, float]]:
        """Each one's middle across the shelf, its start and its end.

        Only the middle rib reaches the manifold end, to part the two passes.
        """
        start, pitch = self.rib + self.plenum, self.channel_width + self.rib
        return [
            (i * pitch, start, self.length - (start if i else self.rib))
            for i in range(1 - self.channels // 2, self.channels // 2)
        ]

    @property
    def fluid_volume(self) -> float:
        """Of one plate."""
        inside_length = self.length - 2 * self.rib
        ribs = (self.channels - 1) * (inside_length - 2 * self.plenum) + self.plenum
        plan = inside_length * (self.width - 2 * self.rib) - ribs * self.rib
        return plan * self.channel_height

    @property
    def steel_volume(self) -> float:
        """Of one plate."""
        return self.length * self.width * self.thickness - self.fluid_volume
