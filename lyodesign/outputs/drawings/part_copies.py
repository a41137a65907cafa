"""Picking out the parts and the copies that a view shows, and finding where they stand [mm]."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import cadquery as cq

from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.interference.boxes import placed_points
from lyodesign.geometry.locations import matrix_of
from lyodesign.geometry.measures import loose_box
from lyodesign.geometry.part import Part
from lyodesign.model.heads import End
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings.appearance import points_on
from lyodesign.outputs.drawings.paper import MM_PER_M, Area
from lyodesign.runtime.cache import cached_or_computed

# The parts of a hinge that carry the door. Its stops are not among them.
HINGE_ROLES = (Role.HINGE_LEAF_CHAMBER, Role.HINGE_LEAF_DOOR, Role.HINGE_LINK, Role.HINGE_PIN)


@dataclass(frozen=True)
class BoundingBox:
    """The smallest box around one copy of a part, as it looks from the side and from above."""

    from_side: Area
    from_above: Area


def with_role(parts: Iterable[Part], *roles: Role) -> list[Part]:
    """The parts that have any of the `roles`."""
    return [part for part in parts if part.role in roles]


def without_role(parts: Iterable[Part], *roles: Role) -> list[Part]:
    """The parts that have none of the `roles`."""
    return [part for part in parts if part.role not in roles]


def one_copy(part: Part, place: cq.Location) -> Part:
    """The part with a single copy, which stands at `place`."""
    return replace(part, places=(place,))


def without_tube_holes(parts: Iterable[Part]) -> list[Part]:
    """The parts, with the tube supports plain. Their holes would double each tube's lines."""
    plain = []
    for part in parts:
        if part.role is Role.TUBE_SUPPORT and part.outline:
            part = replace(part, solid=part.outline)
        plain.append(part)
    return plain


def copies_at_end(parts: Iterable[Part], end: End) -> list[Part]:
    """The parts with only the copies that stand in the half of the vessel that has this `end`."""
    middle_of_vessel = MM_PER_M * end.shell.length / 2
    at_end = []
    for part in parts:
        places = []
        for place in part.places:
            middle_of_copy, _, _ = loose_box(part.solid.moved(place)).mean(axis=0)
            if end.away * (middle_of_copy - middle_of_vessel) > 0:
                places.append(place)
        at_end.append(replace(part, places=tuple(places)))
    return at_end


def height_of(place: cq.Location) -> float:
    """The z of a copy's origin."""
    _, _, z = matrix_of(place) @ (0, 0, 0, 1)
    return float(z)


def rough_side_box(part: Part, place: cq.Location) -> Area:
    """`bounding_box` from the side, to a fraction of a millimetre. It is far quicker to find."""
    x, _, z = placed_points(points_on(part), matrix_of(place)).T
    return Area(float(x.min()), float(z.min()), float(x.max()), float(z.max()))


def bounding_box(part: Part, place: cq.Location) -> BoundingBox:
    """The box around the copy of the part that stands at `place`."""

    def measure() -> BoundingBox:
        box = part.solid.moved(place).BoundingBox()
        return BoundingBox(
            from_side=Area(left=box.xmin, bottom=box.zmin, right=box.xmax, top=box.zmax),
            from_above=Area(left=box.xmin, bottom=box.ymin, right=box.xmax, top=box.ymax),
        )

    return cached_or_computed(
        "extent", (fingerprint(part.solid), matrix_of(place).tolist()), measure
    )
