"""The table of the design file for trolleys, and for the steel that carries them."""

from __future__ import annotations

from typing import Annotated

from lyodesign.design.schema.fields import Table
from lyodesign.design.schema.value_types import Count, Measure
from lyodesign.design.units import LENGTH


class TrolleysTable(Table):
    """Trolleys that hang from a rail, and carry the trays between two banks of heating plates.

    `[shelves]` then describes those plates. What is left out is sized.
    """

    count: Annotated[int | None, Count(1, 200)] = None
    """The number of trolleys, which together are as long as the plates."""
    arm: Annotated[float | None, Measure(LENGTH, 10, 120)] = None
    """The depth of the arms that carry the trays."""
    bracket: Annotated[float | None, Measure(LENGTH, 8, 51)] = None
    """The side of the square bars that carry the plates."""
    yoke: Annotated[float | None, Measure(LENGTH, 3, 100)] = None
    """The thickness of the plates that the rail hangs from."""
    front_yoke: Annotated[float | None, Measure(LENGTH, 3, 100)] = None
    """The thickness of the first of those plates, which also carries the bridge."""
    track: Annotated[float | None, Measure(LENGTH, 100, 600)] = None
    """The depth of the bridge before the door, and of the track beyond it."""
    leg: Annotated[float | None, Measure(LENGTH, 40, 600)] = None
    """The outside diameter of the pipes that the track stands on."""
    platform: Annotated[float | None, Measure(LENGTH, 0, 8000)] = None
    """The height of the two platforms from which the upper trays are filled. With 0 mm there are
    none."""
