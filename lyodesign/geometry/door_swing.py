"""How a door turns on its hinge, and the floor that its solids sweep as it does."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import cadquery as cq
import numpy as np
import shapely
from shapely import affinity

from lyodesign.geometry.facets import facets_of
from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.locations import at, matrix_of, turned_about_z
from lyodesign.geometry.part import Part
from lyodesign.geometry.revolve import MM
from lyodesign.model.door_layout import STOP_ANGLE
from lyodesign.model.doors import Door
from lyodesign.model.machine import PlacedVessel
from lyodesign.runtime.cache import cached_or_computed

_FACET_SAG_MM = 2.0
_FACET_ANGLE = 1.0  # rad
_STEPS = 42  # from shut to the stop, between which the widest door's tip strays by a millimetre


@dataclass(frozen=True)
class DoorSwing:
    """A door from above [mm]: when it is `shut`, when it is `opened`, and all that it sweeps."""

    shut: shapely.Polygon
    opened: shapely.Polygon
    swept: shapely.Polygon


def door_turn(placed: PlacedVessel, door: Door, angle: float) -> cq.Location:
    """The move, in the machine's axes, that opens a vessel's `door` by `angle` degrees."""
    pivot = at(*_pivot(placed, door))
    return pivot * turned_about_z(door.away * angle) * pivot.inverse


def door_swing(placed: PlacedVessel, door: Door, parts: Iterable[Part]) -> DoorSwing:
    """The swing of a `door`, in the machine's axes. The `parts` are all those of its own vessel."""
    outlines = []
    for part in parts:
        for index, place in enumerate(part.places):
            if part.door_side(index) is door.side:
                outlines.append(plan_outline(part, place))
    shut = shapely.GeometryCollection(outlines).convex_hull
    x, y = _pivot(placed, door)
    positions = [
        affinity.rotate(shut, door.away * angle, origin=(x * MM, y * MM))
        for angle in np.linspace(0, STOP_ANGLE, _STEPS + 1)
    ]
    return DoorSwing(shut, positions[-1], shapely.GeometryCollection(positions).convex_hull)


def plan_outline(part: Part, place: cq.Location) -> shapely.Polygon:
    """The outline [mm] that a string would take round one copy of a part, seen from above."""
    shape = part.outline or part.solid
    mesh = partial(facets_of, shape, _FACET_SAG_MM, _FACET_ANGLE, relative=False)
    points, _ = cached_or_computed("plan_facets", fingerprint(shape), mesh)
    to_plan = matrix_of(place)[:2]
    return shapely.multipoints(points @ to_plan[:, :3].T + to_plan[:, 3]).convex_hull


def _pivot(placed: PlacedVessel, door: Door) -> tuple[float, float]:
    """The x and y [m] of the hinge's outer pivot."""
    assert door.hinge
    return placed.placement.x + door.joint, placed.placement.y + door.hinge.reach
