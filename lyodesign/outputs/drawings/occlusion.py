"""The pieces of segments that no triangle hides, in a view's axes and in millimetres.

A point is hidden if it lies inside a triangle's three sides on the paper, and behind its plane.
Each of those four conditions is linear along a segment, so the hidden piece is found exactly.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from lyodesign.outputs.drawings.intervals import Intervals, concatenated, union
from lyodesign.outputs.drawings.segments import Floats, Indices, Segments

# How far the triangles may lie from a true surface, and the segments from a true curve.
FACET_SAG = 0.25
CHORD_SAG = 0.1

# A point must lie this far behind a triangle's plane to be hidden, or a surface would hide its own
# lines. A plate must therefore be thicker than this to hide what touches its back.
LEAST_DEPTH = FACET_SAG + CHORD_SAG

_ON_SIDE = 1e-5  # mm within which a point is on a triangle's side, and so counts as inside it
_LEAST_FRACTION = 1e-7  # of a segment; a shorter piece is only rounding
_LEAST_AREA = 1e-7  # mm² on the paper, below which a triangle is seen edge on
_PATCHES = 48  # along each side of the grid that rules out most triangles
_SEGMENTS_AT_ONCE = 2000  # which bounds the memory that their pairs with triangles take

# A row times this is turned a quarter anticlockwise on the paper, and loses its depth.
_TURN_LEFT = np.array([[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 0.0]])


def facing_eye(triangles: Floats) -> Floats:
    """Those of a closed solid's triangles that face the eye. They hide all that the rest do.

    Each triangle is three corners, which run anticlockwise when seen from outside the solid.
    """
    (x0, x1, x2), (y0, y1, y2), _ = triangles.T
    twice_areas = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
    return triangles[twice_areas > 2 * _LEAST_AREA]


def hidden_behind(segments: Segments, triangles: Floats) -> Intervals:
    """The fractions of its length between which each segment lies behind the `triangles`.

    The triangles must face the eye, and there must be at least one segment.
    """
    line_lows, line_highs = extremes(segments.starts, segments.ends)
    lows, highs = extremes(*triangles.swapaxes(0, 1))
    near = np.flatnonzero(_may_hide_any(lows, highs, line_lows, line_highs))
    tree = shapely.STRtree(paper_boxes(lows[near], highs[near]))
    boxes = paper_boxes(line_lows, line_highs)
    bounds = _bounding_planes(triangles[near])
    hidden = []
    for first in range(0, len(segments), _SEGMENTS_AT_ONCE):
        box_rows, triangle_rows = tree.query(boxes[first : first + _SEGMENTS_AT_ONCE])
        intervals = _hidden_intervals(segments, first + box_rows, bounds, triangle_rows)
        hidden.append(union(intervals, bridge=_LEAST_FRACTION))
    return concatenated(hidden)


def _may_hide_any(
    lows: Floats, highs: Floats, line_lows: Floats, line_highs: Floats
) -> NDArray[np.bool_]:
    """Whether each triangle's box reaches before some line, and onto a patch that a line is on.

    The paper is divided into a grid of patches. Most of a large part's triangles are far from any
    line, and this finds them far sooner than a tree of them could be built.
    """
    corner = line_lows.min(axis=0)
    patch_size = (line_highs.max(axis=0) - corner) / _PATCHES + _ON_SIDE

    def patches(points: Floats, beyond: int) -> tuple[Indices, Indices]:
        numbers = np.floor((points - corner) / patch_size).astype(np.intp) + beyond
        columns, rows, _ = numbers.clip(0, _PATCHES + 1).T
        return columns, rows

    # Each line's box is marked at its four corners, and two running sums then fill it in.
    left, bottom = patches(line_lows, beyond=0)
    right, top = patches(line_highs, beyond=1)
    marks = np.zeros((_PATCHES + 2, _PATCHES + 2), np.intp)
    np.add.at(marks, (left, bottom), 1)
    np.add.at(marks, (right, bottom), -1)
    np.add.at(marks, (left, top), -1)
    np.add.at(marks, (right, top), 1)
    lines_on_patch = marks.cumsum(axis=0).cumsum(axis=1)

    # Two more give the total to the left of a patch and below it, and so that in any box.
    totals = np.zeros_like(marks)
    totals[1:, 1:] = lines_on_patch.cumsum(axis=0).cumsum(axis=1)[:-1, :-1]
    left, bottom = patches(lows - 2 * _ON_SIDE, beyond=0)
    right, top = patches(highs + 2 * _ON_SIDE, beyond=1)
    in_box = totals[right, top] - totals[left, top] - totals[right, bottom] + totals[left, bottom]
    _, _, nearest = highs.T
    _, _, furthest_line = corner
    return np.asarray((in_box > 0) & (nearest > furthest_line))


def without(segments: Segments, hidden: Sequence[Intervals]) -> Segments:
    """The pieces of the segments that lie outside all of the `hidden` intervals."""
    # With all that lies beyond its two ends counted as hidden, a segment's pieces are the gaps.
    rows = np.arange(len(segments))
    zeros = np.zeros(len(segments))
    before_start = Intervals(rows, zeros - 1, zeros)
    after_end = Intervals(rows, zeros + 1, zeros + 2)
    lines, lows, highs = union(concatenated([before_start, after_end, *hidden]), _LEAST_FRACTION)
    before_gap = np.flatnonzero(lines[:-1] == lines[1:])
    return segments.only(lines[before_gap]).between(highs[before_gap], lows[before_gap + 1])


def extremes(*corners: Floats) -> tuple[Floats, Floats]:
    """The low and the high corner of the box around each row of the `corners`."""
    return np.minimum.reduce(corners), np.maximum.reduce(corners)


def paper_boxes(lows: Floats, highs: Floats) -> NDArray[np.object_]:
    """The rectangles that boxes cover on the paper, for a tree to search. Neighbours overlap.

    A tree reads only a shape's bounds, so each is given by its diagonal, which is quicker to make.
    """
    diagonals = np.stack([lows[:, :2] - _ON_SIDE, highs[:, :2] + _ON_SIDE], axis=1)
    return np.asarray(shapely.linestrings(diagonals))


def _bounding_planes(triangles: Floats) -> list[tuple[Floats, Floats]]:
    """The four planes that bound the space that each triangle hides, as normals and levels.

    A point is within a plane if its product with the normal exceeds the level.
    """
    first, second, third = triangles.swapaxes(0, 1)
    backwards = _unit(np.cross(third - first, second - first))
    planes = [(backwards, _dot(backwards, first) + LEAST_DEPTH)]
    for start, end in ((first, second), (second, third), (third, first)):
        inwards = _unit((end - start) @ _TURN_LEFT)
        planes.append((inwards, _dot(inwards, start) - _ON_SIDE))
    return planes


def _hidden_intervals(
    segments: Segments,
    segment_rows: Indices,
    bounds: list[tuple[Floats, Floats]],
    triangle_rows: Indices,
) -> Intervals:
    """The fractions of its length between which each segment lies behind its paired triangle."""
    lows = np.zeros(len(segment_rows))
    highs = np.ones(len(segment_rows))
    for normals, levels in bounds:
        normal = normals.take(triangle_rows, axis=0)
        level = levels[triangle_rows]
        at_start = _dot(normal, segments.starts.take(segment_rows, axis=0)) - level
        at_end = _dot(normal, segments.ends.take(segment_rows, axis=0)) - level
        enters = (at_start <= 0) & (at_end > 0)
        leaves = (at_start > 0) & (at_end <= 0)
        crossing = at_start / np.where(enters | leaves, at_start - at_end, 1)
        lows = np.where(enters, np.maximum(lows, crossing), lows)
        highs = np.where(leaves, np.minimum(highs, crossing), highs)
        # Only the pairs that are still within every plane go on to the next.
        is_within = ((at_start > 0) | (at_end > 0)) & (lows < highs)
        segment_rows = segment_rows[is_within]
        triangle_rows = triangle_rows[is_within]
        lows = lows[is_within]
        highs = highs[is_within]
    return Intervals(segment_rows, lows, highs)


def _dot(first: Floats, second: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", first, second))


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.sqrt(_dot(vectors, vectors))[:, np.newaxis])
