"""Places on an A3 drawing sheet, in millimetres from its lower left corner."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from lyodesign.outputs.formatting import Units

Point = tuple[float, float]  # x to the right, and y upwards

MM_PER_M = 1e3
MM_PER_INCH = 25.4

PAPER_WIDTH = 420
PAPER_HEIGHT = 297
MARGIN = 10  # from the paper's edge to the frame

# Tables, notes and balloons keep within these limits, a little inside the frame.
CONTENT_LEFT = 14
CONTENT_RIGHT = 406
CONTENT_BOTTOM = 14
CONTENT_TOP = 282


class PaperSide(Enum):
    """The side of a view or a symbol on which a dimension or a label stands."""

    ABOVE = auto()
    BELOW = auto()
    LEFT = auto()
    RIGHT = auto()

    @property
    def has_upright_dimensions(self) -> bool:
        return self in (PaperSide.LEFT, PaperSide.RIGHT)


@dataclass(frozen=True)
class Area:
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre_x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def centre_y(self) -> float:
        return (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point, ...]:
        """The four corners, anticlockwise from the lower left."""
        return (
            (self.left, self.bottom),
            (self.right, self.bottom),
            (self.right, self.top),
            (self.left, self.top),
        )


def is_drawn_in_inches(units: Units) -> bool:
    """Whether the drawings give inches and third angle, or else millimetres and first angle."""
    return units.system == "US"
