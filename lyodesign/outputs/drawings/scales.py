"""The scales that views are drawn at. A scale is a length in the model over that on the paper."""

from __future__ import annotations

from lyodesign.outputs.drawings.paper import Area

_ENLARGEMENTS = (0.1, 0.2, 0.25, 0.5)
_UNDER_TEN = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
_TENS = (10, 12.5, 15, 20, 25, 30, 35, 40, 50, 60, 75)
_HUNDREDS = (100, 150, 200, 250, 300, 400, 500, 600, 750, 1000)
_STANDARD_SCALES = _ENLARGEMENTS + _UNDER_TEN + _TENS + _HUNDREDS


def fitting_scale(extent: Area, room: Area) -> float:
    """The standard scale that draws a figure of this `extent` as large as `room` allows.

    If no standard scale makes it small enough, the scale is the one that just fills the room.

    >>> fitting_scale(Area(0, 0, 1800, 600), Area(0, 0, 200, 100))
    10
    """
    needed = max(extent.width / room.width, extent.height / room.height)
    return min((scale for scale in _STANDARD_SCALES if scale >= needed), default=needed)


def scale_text(scale: float) -> str:
    """A scale as a drawing states it.

    >>> scale_text(12.5), scale_text(0.2)
    ('1:12.5', '5:1')
    """
    if scale >= 1:
        return f"1:{scale:g}"
    return f"{1 / scale:g}:1"
