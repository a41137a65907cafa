"""Trolleys that hang from a rail, and the two banks of heating plates that they pass between [m].

    ____/‾‾T‾‾\\____     a yoke, with the rail under its middle
    |===== | =====|     a plate, on brackets from the column at its outer edge
    | -----+----- |     a trolley's arm, with trays to each side of its spine
    |===== | =====|
    |______U______|     a tie, with the guides of the trolley's keel

Two columns, a yoke and a tie make a frame. The frames stand on the same two rails as a stack of
shelves does, so nothing hangs from the shell. Heights are measured from the vessel's axis.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, hypot

from lyodesign.catalogue.stock import smallest_size_from
from lyodesign.model.shelves import ALUMINIUM_DENSITY, ShelfStack

BANKS = 2
SLOT_WIDTH = 0.07  # between the two banks, for the trolleys' spines
RUNNING_CLEARANCE = 0.005  # that must be left between a trolley and a plate, after both have sagged
LONGEST_TRAY = 0.52  # between two arms; a longer one sags too far
TRAY_PLAY = 0.002  # between a tray and the arm on each side of it
LIP_WIDTH = 0.035  # of the strip under an arm, which the trays rest on
BUFFER = 0.02  # by which a trolley reaches past its outer arms, at each end
LONGEST_TROLLEY = 2 * LONGEST_TRAY + 2 * BUFFER
TIP_CLEARANCE = 0.02  # from the tip of an arm to the columns

TRAYS_OVER_PLATES = 0.9  # about this fraction of a plate has the inside of a tray over it

RAIL_DEPTH = 0.1
RAIL_WIDTH = 0.1
WHEEL = 0.06  # the diameter
WHEELS = 4  # on each trolley, in two carriages
CARRIAGE_MASS = 4.0  # kg, for each of the two
YOKE_DEPTH = 0.12  # over the rail
YOKE_END = 0.04  # its depth over a column
YOKE_NOTCH = 0.075  # from its middle to each side of the notch that the carriages pass through

_UNDER_RAIL = 0.03  # from the top plates up to the rail
_OVER_TIE = 0.01  # from the tie up to the lowest brackets

# The yokes' thicknesses are chosen after the vessel, whose load needs an estimate of them.
_ESTIMATED_YOKE = 0.015
_ESTIMATED_FRONT_YOKE = 0.05


@dataclass(frozen=True, kw_only=True)
class PlateBanks(ShelfStack):
    """Two like stacks of plates side by side, with a train of `trolleys` as long as they are.

    `count` is the number of plates under trays in both banks, and `width` is that of one plate.
    `arm` is the depth of a trolley's arms, and `bracket` the side of the square bars that carry the
    plates.
    """

    trolleys: int
    frames: int
    arm: float
    bracket: float

    @property
    def banks(self) -> int:
        return BANKS

    @property
    def overall_width(self) -> float:
        return BANKS * self.width + SLOT_WIDTH

    @property
    def bank_offset(self) -> float:
        """The distance of each bank's middle from the vessel's middle plane."""
        return (self.width + SLOT_WIDTH) / 2

    def height(self, product_depth: float) -> float:
        """With no top plates, it includes the top arms and the bar that they hang from."""
        plates = (self.levels - 1) * self.pitch + self.thickness
        if self.top_plate:
            return plates
        return plates + self.lift + self.depth_on_lips(product_depth) + self.spine

    # The frames

    @property
    def post(self) -> float:
        """The side of the square bar of the columns and the ties."""
        return smallest_size_from(self.stock.squares, 0.05)

    @property
    def column_offset(self) -> float:
        """The distance of each column's middle from the vessel's middle plane."""
        return (self.overall_width + self.post) / 2

    @property
    def frame_pitch(self) -> float:
        return (self.length - self.post) / (self.frames - 1)

    @property
    def frame_positions(self) -> list[float]:
        """The middle of each frame, from the plates' front edge."""
        return [self.post / 2 + index * self.frame_pitch for index in range(self.frames)]

    @property
    def brace(self) -> tuple[float, float]:
        """The thickness and width of the flat bar that runs diagonally along each side."""
        return self.stock.nearest_plate(0.005), smallest_size_from(self.stock.widths, 0.05)

    def column_top(self, product_depth: float) -> float:
        return self.height(product_depth) / 2

    def tie_top(self, product_depth: float) -> float:
        return -self.height(product_depth) / 2 - self.bracket - _OVER_TIE

    def underside(self, product_depth: float) -> float:
        """The level at which the frames stand."""
        return self.tie_top(product_depth) - self.post

    def rail_bottom(self, product_depth: float) -> float:
        return self.column_top(product_depth) + _UNDER_RAIL

    def apex(self, product_depth: float) -> float:
        """The level of the yokes' tops."""
        return self.rail_bottom(product_depth) + RAIL_DEPTH + YOKE_DEPTH

    def yoke_depth(self, offset: float) -> float:
        """A yoke's depth at this `offset` from its middle."""
        if offset <= YOKE_NOTCH:
            return YOKE_DEPTH
        beside_notch = _UNDER_RAIL + RAIL_DEPTH + YOKE_DEPTH
        end = self.column_offset + self.post / 2
        return YOKE_END + (beside_notch - YOKE_END) * (end - offset) / (end - YOKE_NOTCH)

    @property
    def yoke_area(self) -> float:
        """The area [m²] of a yoke's face."""
        slope_length = self.column_offset + self.post / 2 - YOKE_NOTCH
        beside_notch = _UNDER_RAIL + RAIL_DEPTH + YOKE_DEPTH
        return slope_length * (YOKE_END + beside_notch) + 2 * YOKE_NOTCH * YOKE_DEPTH

    def reach(self, product_depth: float) -> float:
        """The distance from the axis to the frames' lower corners, or to the yokes' tops."""
        brace_thickness, _ = self.brace
        half_width = self.column_offset + self.post / 2 + brace_thickness
        corner = hypot(half_width, self.underside(product_depth))
        return max(corner, hypot(YOKE_NOTCH, self.apex(product_depth)))

    @property
    def rail_plate(self) -> float:
        """The thickness of the web and the flanges of the rail, and of the track outside."""
        return self.stock.nearest_plate(0.012)

    @property
    def guide(self) -> tuple[float, float]:
        """The thickness and height of the two bars that a trolley's keel runs between."""
        return self.stock.nearest_plate(0.008), smallest_size_from(self.stock.widths, 0.03)

    # One trolley

    @property
    def trolley_length(self) -> float:
        return self.length / self.trolleys

    @property
    def bays(self) -> int:
        """The number of trays along each side of a trolley."""
        return ceil(round((self.trolley_length - 2 * BUFFER) / LONGEST_TRAY, 9))

    @property
    def bay(self) -> float:
        """The distance from one arm to the next."""
        return (self.trolley_length - 2 * BUFFER) / self.bays

    @property
    def arm_reach(self) -> float:
        """The distance from the vessel's middle plane to the tips of the arms."""
        return self.overall_width / 2 - TIP_CLEARANCE

    @property
    def arm_thickness(self) -> float:
        return self.stock.nearest_plate(0.005)

    @property
    def lip(self) -> float:
        """The thickness of the strip under an arm."""
        return self.stock.nearest_plate(0.002)

    @property
    def spine(self) -> float:
        """The side of the square bar of a trolley's uprights, its top bar and its keel."""
        return smallest_size_from(self.stock.squares, 0.03)

    @property
    def trays_on_trolley(self) -> int:
        return self.count * self.bays

    # The trays

    @property
    def tray_sheet(self) -> float:
        """A tray is held by two edges only, so its aluminium is thicker than on a shelf."""
        return smallest_size_from(self.stock.aluminium, 0.002)

    @property
    def tray_grid(self) -> tuple[int, int]:
        return self.trolleys * self.bays, 1

    @property
    def tray_size(self) -> tuple[float, float]:
        return self.bay - self.arm_thickness - 2 * TRAY_PLAY, self.width - TIP_CLEARANCE

    def depth_on_lips(self, product_depth: float) -> float:
        """The height of an arm or of a tray, whichever is more."""
        return max(self.arm, self.tray_height(product_depth))

    def room_over_trays(self, product_depth: float) -> float:
        """The gap from the arms, or from the trays' rims, up to the next brackets."""
        on_lips = self.depth_on_lips(product_depth)
        return self.pitch - self.thickness - self.lift - on_lips - self.bracket

    # Masses [kg], of a steel with this `density` [kg/m³]

    def arm_mass(self, density: float) -> float:
        """The mass of each metre of an arm, with its lip."""
        return density * (self.arm * self.arm_thickness + self.lip * LIP_WIDTH)

    def trolley_mass(self, density: float, product_depth: float) -> float:
        """The mass of one trolley, with its empty trays."""
        arm_rows = self.bays + 1
        arms = arm_rows * self.loaded_levels * 2 * self.arm_reach * self.arm_mass(density)
        spine_length = arm_rows * self.height(product_depth) + 2 * self.trolley_length
        spine = density * self.spine**2 * spine_length
        trays = self.trays_on_trolley * ALUMINIUM_DENSITY * self.tray_volume(product_depth)
        return arms + spine + trays + 2 * CARRIAGE_MASS

    def frames_mass(self, density: float, product_depth: float) -> float:
        """The mass of all the frames, with their brackets, sills, braces, rail and guides."""
        column = self.column_top(product_depth) - self.underside(product_depth)
        bars = self.post**2 * (2 * column + self.overall_width)
        brackets = self.plates * self.bracket**2 * self.width
        yokes = self.yoke_area * (_ESTIMATED_FRONT_YOKE + (self.frames - 1) * _ESTIMATED_YOKE)
        rail = self.rail_plate * (2 * RAIL_WIDTH + RAIL_DEPTH) * self.length
        sills = 2 * self.post**2 * self.length
        brace_thickness, brace_width = self.brace
        braces = 2 * brace_thickness * brace_width * hypot(self.length, column)
        guide_thickness, guide_height = self.guide
        guides = 2 * guide_thickness * guide_height * self.length
        return density * (self.frames * (bars + brackets) + yokes + sills + rail + braces + guides)
