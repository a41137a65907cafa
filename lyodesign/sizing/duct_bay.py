"""The length of shell [m] that a duct takes up, and the rings and saddles that leave it free.

A duct's pad is too wide to pass over a saddle, so it lies behind the front one. Evenly spaced rings
seldom leave room for a large duct. Such a vessel gets a ring in each saddle, one more behind the
duct, and as many others as keep every bay as short as the duct's.
"""

from __future__ import annotations

from math import ceil, isclose

from lyodesign.core.rounding import round_down, round_up, tidy
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.vessel import RingsTable, SaddlesTable
from lyodesign.model.footprints import POSITION_STEP
from lyodesign.sizing.layout import Layout
from lyodesign.sizing.saddles import USUAL_DISTANCE

_LARGE_DUCT = 0.7
_PAD_OVER_DUCT = 1.25
_BESIDE_PAD = 0.06  # for the pad's own allowance, and for welding
_HALF_SADDLE_OVER_BORE = 0.1  # for the widest that is tried
_END_ZONE = 0.06  # for a door's flange, before the saddle
_END_ZONE_OVER_BORE = 0.04
_DRAIN_OVER_BORE = 0.1
_SHORTEST_BAY = 0.4


def end_to_duct(duct: float, bore: float) -> float:
    """The least distance from a tangent line to the axis of a `duct` of this bore."""
    return _nearest_saddle(duct, bore) + _HALF_SADDLE_OVER_BORE * bore + _half_pad(duct)


def with_bay_for_duct(design: Design, layout: Layout, duct: float) -> Design:
    """The design with the places of its rings and saddles, unless it gives others."""
    rings = design.vessel.rings or RingsTable()
    saddles = design.vessel.saddles or SaddlesTable()
    if duct < _LARGE_DUCT:
        return design
    distance, positions = _places(layout, duct)
    has_other_rings = rings.count not in (None, len(positions))
    if rings.positions:
        has_other_rings = len(rings.positions) != len(positions)
        has_other_rings = has_other_rings or not all(map(isclose, rings.positions, positions))
    has_other_saddles = saddles.distance and not isclose(saddles.distance, distance)
    if has_other_rings or has_other_saddles or distance > layout.length / 4:
        return design
    changes = {
        "vessel.rings": rings,
        "vessel.rings.positions": positions,
        "vessel.saddles": saddles,
        "vessel.saddles.distance": distance,
    }
    return updated(design, changes)


def _places(layout: Layout, duct: float) -> tuple[float, tuple[float, ...]]:
    """The saddles' distance from the tangent lines, and the positions of the rings."""
    bay = round_up(_HALF_SADDLE_OVER_BORE * layout.bore + 2 * _half_pad(duct), POSITION_STEP)
    distance = _nearest_saddle(duct, layout.bore)
    if layout.internals.holds_shelves:  # a condenser's duct must lie before its coil
        usual = min(USUAL_DISTANCE * layout.length, bay, (layout.length - bay) / 2)
        distance = max(round_down(usual, POSITION_STEP), distance)

    behind_duct = distance + bay
    rear = layout.length - distance
    positions = [distance]
    if rear - behind_duct >= _SHORTEST_BAY:
        bays = ceil((rear - behind_duct) / bay)
        pitch = round_down((rear - behind_duct) / bays, POSITION_STEP)
        positions += [behind_duct + number * pitch for number in range(bays)]
    positions.append(rear)
    return distance, tuple(tidy(position) for position in positions)


def _nearest_saddle(duct: float, bore: float) -> float:
    distance = _END_ZONE + (_END_ZONE_OVER_BORE + _HALF_SADDLE_OVER_BORE) * bore
    if duct >= _LARGE_DUCT:  # the saddles are fixed then, and the drain goes behind the rear one
        distance += _DRAIN_OVER_BORE * bore
    return round_up(distance, POSITION_STEP)


def _half_pad(duct: float) -> float:
    return _PAD_OVER_DUCT * duct / 2 + _BESIDE_PAD
