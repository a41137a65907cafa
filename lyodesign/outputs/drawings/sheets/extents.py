"""Where sets of parts begin and end, so that a sheet's dimensions are taken from the solids."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from lyodesign.geometry.interference.boxes import XYZ, placed_boxes
from lyodesign.geometry.locations import matrix_of
from lyodesign.geometry.measures import loose_box
from lyodesign.geometry.part import Part
from lyodesign.outputs.drawings.figure import Direction
from lyodesign.outputs.drawings.paper import Area


def extent_of(parts: Iterable[Part], direction: Direction) -> Area:
    """The rectangle [mm] round all copies of the `parts`, as they are seen from `direction`.

    It is tight for blocks, plates and straight pipes that stand square, and may be loose for bends.
    """
    corners = []
    for part in parts:
        matrices = np.array([matrix_of(place) for place in part.places])
        corners.append(placed_boxes(loose_box(part.solid), matrices)[..., XYZ].reshape(-1, 3))
    in_view = np.concatenate(corners) @ direction.axes.T
    left, bottom, _ = in_view.min(axis=0).tolist()
    right, top, _ = in_view.max(axis=0).tolist()
    return Area(left=left, bottom=bottom, right=right, top=top)
