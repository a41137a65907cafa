"""Which triangle is the nearest at each pixel of a picture, found with a depth buffer.

Points are in pixels: x to the right, y downwards and z towards the eye. The middle of each pixel is
at a whole x and y. Anything that is linear over a triangle, such as its depth, is a `Ramp`.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]

NOTHING = -1  # in place of a triangle's number, at a pixel that none covers

# The buffer holds one integer for a pixel: the depth in its high bits, and the triangle's number in
# its low ones. The greatest integer is then that of the nearest triangle.
_NUMBER_BITS = 28
_STEPS_PER_PIXEL = 2**16  # of depth
_BATCH_SIZE = 16_000  # spans or pixels, which keeps the arrays within the processor's cache
_ON_SIDE = 1e-6  # pixels within which a point is on a triangle's side, and so counts as inside it
_TINY = 1e-30  # which keeps a level side from dividing by zero


class Pixels(NamedTuple):
    width: int
    height: int


class Ramp(NamedTuple):
    """A value that is `per_x` × x + `per_y` × y + `constant`, with a row for each triangle."""

    per_x: Floats
    per_y: Floats
    constant: Floats

    def at(self, triangles: Indices, x: Indices, y: Indices) -> Floats:
        """The value of each of the `triangles` at its own point."""
        return self.per_x[triangles] * x + self.per_y[triangles] * y + self.constant[triangles]


class _Spans(NamedTuple):
    """Runs of pixels, each in one triangle and one row, with their first columns and lengths."""

    triangles: Indices
    rows: Indices
    firsts: Indices
    lengths: Indices


def twice_areas(corners: Floats) -> Floats:
    """Twice the area of each triangle in the picture. It is negative if it runs anticlockwise."""
    (x0, x1, x2), (y0, y1, y2), _ = corners.T
    return np.asarray((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0))


def ramp_through(corners: Floats, values: Floats) -> Ramp:
    """The ramp that has these `values` at each triangle's three `corners`."""
    (x0, x1, x2), (y0, y1, y2), _ = corners.T
    v0, v1, v2 = values.T
    areas = twice_areas(corners)
    per_x = ((v1 - v0) * (y2 - y0) - (v2 - v0) * (y1 - y0)) / areas
    per_y = ((v2 - v0) * (x1 - x0) - (v1 - v0) * (x2 - x0)) / areas
    return Ramp(per_x, per_y, v0 - per_x * x0 - per_y * y0)


def nearest_triangles(corners: Floats, kept: Floats, size: Pixels) -> Indices:
    """The number of the triangle that shows at each pixel, as [row, column], or else `NOTHING`.

    `corners` is [triangle, corner, x y z]. Each triangle has some area, lies within the picture,
    and has a positive z. It is drawn only where `kept`, which is given at its corners, is positive.
    """
    depth = ramp_through(corners, corners[..., 2] * _STEPS_PER_PIXEL)
    buffer = np.zeros(size.width * size.height, np.int64)
    for triangles, rows, firsts, lengths in _spans(corners, kept):
        first_depths = depth.at(triangles, firsts, rows).astype(np.int64)
        first_entries = (first_depths << _NUMBER_BITS) + triangles
        # A span of one pixel takes no step, and its triangle may be too steep for an integer.
        slopes = np.where(lengths > 1, depth.per_x[triangles], 0)
        steps = slopes.astype(np.int64) << _NUMBER_BITS
        first_pixels = rows * size.width + firsts
        for batch in _batches(lengths):
            counts = lengths[batch]
            along = counting_up_to(counts)
            entries = first_entries[batch].repeat(counts) + steps[batch].repeat(counts) * along
            np.maximum.at(buffer, first_pixels[batch].repeat(counts) + along, entries)
    numbers = np.where(buffer > 0, buffer & (2**_NUMBER_BITS - 1), NOTHING)
    return numbers.reshape(size.height, size.width)


def counting_up_to(counts: Indices) -> Indices:
    """The numbers from 0 up to each of the `counts` in turn.

    >>> counting_up_to(np.array([2, 0, 3])).tolist()
    [0, 1, 0, 1, 2]
    """
    starts = counts.cumsum() - counts
    return np.arange(counts.sum()) - starts.repeat(counts)


def _spans(corners: Floats, kept: Floats) -> Iterator[_Spans]:
    """The runs of pixels that the triangles cover, some thousands at a time."""
    _, (y0, y1, y2), _ = corners.T
    tops = np.ceil(np.minimum.reduce([y0, y1, y2])).astype(np.int64)
    row_counts = np.floor(np.maximum.reduce([y0, y1, y2])).astype(np.int64) + 1 - tops
    # A point is inside a triangle if each corner's share in it is positive.
    shares = [np.broadcast_to(one_corner, kept.shape) for one_corner in np.eye(3)]
    limits = [ramp_through(corners, values) for values in (*shares, kept)]
    for batch in _batches(row_counts):
        counts = row_counts[batch]
        triangles = np.arange(batch.start, batch.stop).repeat(counts)
        rows = tops[batch].repeat(counts) + counting_up_to(counts)
        lefts = np.full(len(rows), -np.inf)
        rights = np.full(len(rows), np.inf)
        for limit in limits:
            slopes = limit.per_x[triangles] + _TINY
            crossings = -(limit.per_y[triangles] * rows + limit.constant[triangles]) / slopes
            lefts = np.maximum(lefts, np.where(slopes > 0, crossings, -np.inf))
            rights = np.minimum(rights, np.where(slopes < 0, crossings, np.inf))
        firsts = np.ceil(lefts - _ON_SIDE)
        lengths = np.floor(rights + _ON_SIDE) + 1 - firsts
        covered = np.flatnonzero(lengths > 0)
        yield _Spans(
            triangles=triangles[covered],
            rows=rows[covered],
            firsts=firsts[covered].astype(np.int64),
            lengths=lengths[covered].astype(np.int64),
        )


def _batches(counts: Indices) -> list[slice]:
    """Runs of the `counts` that each add up to about `_BATCH_SIZE`."""
    cuts = np.searchsorted(counts.cumsum(), np.arange(0, counts.sum(), _BATCH_SIZE)).tolist()
    return [slice(start, end) for start, end in pairwise([*cuts, len(counts)])]
