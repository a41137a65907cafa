"""The lines of many copies that the other copies leave in sight, in a view's axes [mm].

A part's triangles are never copied. The lines that pass behind each of its copies are moved to the
part instead, so the work follows the distinct parts and the places where copies overlap.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from lyodesign.outputs.drawings.appearance import Appearance
from lyodesign.outputs.drawings.occlusion import (
    LEAST_DEPTH,
    extremes,
    hidden_behind,
    paper_boxes,
    without,
)
from lyodesign.outputs.drawings.segments import Floats, Indices, Segments


@dataclass(frozen=True)
class Repeated:
    """An `appearance` with a copy at each row of `origins`."""

    appearance: Appearance
    origins: Floats


def visible_lines(scene: Sequence[Repeated]) -> Segments:
    """The lines of every copy in the `scene`, less the pieces that other copies hide."""
    # The nearest parts come first, so that a line that they hide is not tried against the rest.
    scene = sorted(scene, key=_nearness, reverse=True)
    lines_by_copy = []
    for repeated in scene:
        lines_by_copy += [repeated.appearance.lines.moved(origin) for origin in repeated.origins]
    lines = Segments.joined(lines_by_copy)
    owners = np.repeat(np.arange(len(lines_by_copy)), [len(each) for each in lines_by_copy])
    line_rows, copy_numbers = _lines_behind_boxes(lines, owners, scene)

    hidden = []
    is_in_sight = np.full(len(lines), True)
    first_copy = 0
    for repeated in scene:
        next_first_copy = first_copy + len(repeated.origins)
        is_paired = (first_copy <= copy_numbers) & (copy_numbers < next_first_copy)
        is_paired &= is_in_sight[line_rows]
        if is_paired.any():
            rows = line_rows[is_paired]
            origins = repeated.origins[copy_numbers[is_paired] - first_copy]
            found = hidden_behind(lines.only(rows).moved(-origins), repeated.appearance.triangles)
            found = found._replace(lines=rows[found.lines])
            is_in_sight[found.lines[(found.lows == 0) & (found.highs == 1)]] = False
            hidden.append(found)
        first_copy = next_first_copy
    return without(lines, hidden)


def _nearness(repeated: Repeated) -> float:
    """How far the nearest copy reaches towards the eye."""
    _, _, of_origin = repeated.origins.max(axis=0)
    _, (_, _, of_corner) = repeated.appearance.box
    return float(of_origin + of_corner)


def _lines_behind_boxes(
    lines: Segments, owners: Indices, scene: Sequence[Repeated]
) -> tuple[Indices, Indices]:
    """The pairs of a segment and a copy, other than its owner, whose box could hide some of it.

    The copies are numbered in the order of the scene.
    """
    lows = []
    highs = []
    for repeated in scene:
        low, high = repeated.appearance.box
        lows.append(repeated.origins + low)
        highs.append(repeated.origins + high)
    copy_lows = np.concatenate(lows)
    copy_highs = np.concatenate(highs)
    line_lows, line_highs = extremes(lines.starts, lines.ends)
    tree = shapely.STRtree(paper_boxes(copy_lows, copy_highs))
    line_rows, copy_numbers = tree.query(paper_boxes(line_lows, line_highs))
    _, _, furthest_of_line = line_lows.T
    _, _, nearest_of_copy = copy_highs.T
    is_behind = furthest_of_line[line_rows] + LEAST_DEPTH < nearest_of_copy[copy_numbers]
    may_be_hidden = is_behind & (owners[line_rows] != copy_numbers)
    return line_rows[may_be_hidden], copy_numbers[may_be_hidden]
