"""Turning the `[vessel]` tables into shapes, and refusing those that cannot exist [m]."""

from __future__ import annotations

from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import tidy
from lyodesign.design.condenser import condenser_design, naming_condenser_keys
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.vessel import (
    STANDARD_HEADS,
    EndTable,
    HeadsTable,
    NozzleTable,
    RingsTable,
    VesselTable,
)
from lyodesign.design.typed_text import fold
from lyodesign.design.units import LENGTH
from lyodesign.model.diameters import check_diameters, given_bore, given_wall
from lyodesign.model.dish import Dish, Dished, Ellipsoid, knuckle_for_depth, shallowest_depth
from lyodesign.model.given_condenser import check_supports_agree
from lyodesign.model.given_heads import GivenHead, door_sides, given_head
from lyodesign.model.heads import Side

# The range of a wall over the bore. The lower limit is that of ASME VIII-2, 4.4, and of the FEA's
# precision.
THINNEST = 1 / 2000
THICKEST = 1 / 10

_NEARLY_A_HEMISPHERE = 0.98  # the largest knuckle radius or depth, as a fraction of the radius
_DEPTH_TOLERANCE = 0.0005

_mm = LENGTH.brief


def check_given_shape(design: Design) -> None:
    """Raise a `DesignError` for what is already impossible before anything is sized."""
    _check_given_vessel(design)
    if design.condenser.is_separate:
        check_supports_agree(design)
        with naming_condenser_keys():
            _check_given_vessel(condenser_design(design))


def _check_given_vessel(design: Design) -> None:
    table = design.vessel
    if table.rings:
        _check_rings(table.rings)
    _check_joint(table.heads)
    _check_supports(table)
    _check_nozzle_names(table.nozzles)
    heads = [given_head(table.heads, side) for side in Side]
    for head in heads:
        _check_head_shape(head)
    opening = door_sides(table.heads, is_dryer=design.batch is not None)
    doors = [head for head in heads if head.side in opening]
    _check_doors_are_alike(doors)
    _check_door_material(table.heads, doors)
    check_diameters(table)
    _check_shell_wall(table)
    bore = given_bore(table)
    if bore is None:
        return
    for head in heads:
        dish_for(head, bore)  # it refuses radii that do not suit the bore
        if head.wall is not None:
            check_wall(head.key("wall"), head.wall, bore)


def _check_shell_wall(table: VesselTable) -> None:
    wall = given_wall(table)
    if wall is None:
        return
    outer = table.outer_diameter
    if not outer:
        if table.inner_diameter:
            check_wall("vessel.wall", wall, table.inner_diameter)
        return
    thinnest, thickest = (outer * ratio / (1 + 2 * ratio) for ratio in (THINNEST, THICKEST))
    if not thinnest <= wall <= thickest:
        raise bad_input(
            "vessel.wall" if table.wall else "vessel.outer_diameter",
            f"a wall of {_mm(wall)}, at {_mm(outer)} outside, is outside the range of the shell "
            f"methods; give a wall of {_mm(thinnest)} to {_mm(thickest)}",
        )


def check_wall(key: str, wall: float, bore: float) -> None:
    """Refuse a `wall`, given under `key`, that is outside the range of the shell methods."""
    if not THINNEST <= wall / bore <= THICKEST:
        raise bad_input(
            key,
            f"{_mm(wall)} on a {_mm(bore)} bore is outside the range of the shell methods; "
            f"give {_mm(THINNEST * bore)} to {_mm(THICKEST * bore)}",
        )


def dish_for(table: GivenHead, bore: float, wall: float = 0.0) -> Dished | None:
    """The inside surface of the head that `table` asks for, or None if it is flat.

    A standard head's radii follow from its outside diameter, and so depend on its `wall`.
    """
    if table.shape == "flat":
        return None
    if table.shape == "ellipsoidal":
        return Ellipsoid(bore / 2)
    if table.shape == "hemispherical":
        return Dish(bore / 2, bore / 2, bore / 2)
    if table.shape in STANDARD_HEADS:
        proportions = STANDARD_HEADS[table.shape]
        outside = bore + 2 * wall
        crown_radius = tidy(proportions.crown * outside)
        knuckle_radius = max(tidy(proportions.knuckle * outside), 3 * wall)
        return Dish(bore / 2, crown_radius, knuckle_radius)
    dish = _torisphere(table, bore)
    if table.depth is not None and abs(dish.depth - table.depth) > _DEPTH_TOLERANCE:
        raise bad_input(
            table.key("depth"),
            f"{_mm(table.depth)} contradicts the crown and knuckle radii, which make a head "
            f"{_mm(dish.depth)} deep; leave one of them out",
        )
    return dish


def _torisphere(table: GivenHead, bore: float) -> Dish:
    """Unless they are given, the crown's radius is the bore, and the knuckle's a tenth of it."""
    radius = bore / 2
    crown = table.crown_radius or bore
    if crown < radius:
        raise bad_input(
            table.key("crown_radius"),
            f"{_mm(crown)} cannot span a {_mm(bore)} bore; give at least {_mm(radius)}",
        )
    if Dish(radius, crown, radius).is_hemisphere and (table.knuckle_radius or 0) <= radius:
        return Dish(radius, radius, radius)

    if table.knuckle_radius:
        knuckle = table.knuckle_radius
    elif table.depth:
        knuckle = _knuckle_from_depth(table, table.depth, radius, crown)
    else:
        knuckle = tidy(radius / 5)
    largest = _NEARLY_A_HEMISPHERE * radius
    if knuckle > largest:
        raise bad_input(
            table.key("knuckle_radius"),
            f"{_mm(knuckle)} leaves no crown in a {_mm(bore)} bore; give less than "
            f"{_mm(largest)} (a tenth of the bore is usual)",
        )
    return Dish(radius, crown, knuckle)


def _knuckle_from_depth(table: GivenHead, depth: float, radius: float, crown: float) -> float:
    shallowest = shallowest_depth(radius=radius, crown_radius=crown) + 0.01 * radius
    deepest = _NEARLY_A_HEMISPHERE * radius
    if not shallowest <= depth <= deepest:
        raise bad_input(
            table.key("depth"),
            f"{_mm(depth)} is impossible with a {_mm(crown)} crown on a {_mm(2 * radius)} bore; "
            f"give {_mm(shallowest)} to {_mm(deepest)}, or change the crown radius",
        )
    return tidy(knuckle_for_depth(radius=radius, crown_radius=crown, depth=depth))


def _check_head_shape(heads: GivenHead) -> None:
    """Refuse a size that the head's shape does not have, or that it sets itself."""
    not_allowed = {}
    if heads.shape != "torispherical":
        not_allowed["crown_radius"] = heads.crown_radius
        not_allowed["knuckle_radius"] = heads.knuckle_radius
        not_allowed["depth"] = heads.depth
    if heads.shape == "flat":
        not_allowed["skirt"] = heads.skirt
    for key, size in not_allowed.items():
        if size:
            raise bad_input(
                heads.key(key),
                f'{_mm(size)} contradicts the shape "{heads.shape}"; leave one of them out',
            )


def _check_doors_are_alike(doors: list[GivenHead]) -> None:
    """Both doors hang on the same flanges, hinges and clamps, which are sized for one head."""
    if len(doors) < 2:
        return
    front, rear = doors
    for name in EndTable.model_fields:
        if getattr(front, name) != getattr(rear, name):
            odd = rear if name in rear.own_keys else front
            raise bad_input(
                odd.key(name),
                "makes the two doors differ, and they must be alike; give it in [vessel.heads], "
                'or weld one end with vessel.heads.welded_end = "rear" or "front"',
            )


def _check_door_material(heads: HeadsTable, doors: list[GivenHead]) -> None:
    if heads.door_material == "metal":
        if heads.acrylic_thickness:
            raise bad_input(
                "vessel.heads.acrylic_thickness",
                f'{_mm(heads.acrylic_thickness)} needs door_material = "acrylic"',
            )
        return
    for door in doors:
        if door.shape != "flat":
            raise bad_input(door.key("shape"), f'"{door.shape}" cannot be of acrylic; give "flat"')
        if "wall" in door.own_keys:
            raise bad_input(
                door.key("wall"), "is of a metal head; give vessel.heads.acrylic_thickness"
            )
    if heads.joint == "welded":
        raise bad_input(
            "vessel.heads.joint", '"welded" has no door to make of acrylic; give "door"'
        )
    if heads.sight_glass:
        raise bad_input(
            "vessel.heads.sight_glass", "true would cut a hole in a clear door; leave it out"
        )
    if heads.wall and not heads.welded_end:
        raise bad_input(
            "vessel.heads.wall",
            "is of a metal head, and both ends are acrylic; give acrylic_thickness",
        )


def _check_joint(heads: HeadsTable) -> None:
    if heads.joint == "welded" and (heads.welded_end or heads.sight_glass):
        raise bad_input(
            "vessel.heads.joint", '"welded" has no door for welded_end or sight_glass; give "door"'
        )


def _check_rings(rings: RingsTable) -> None:
    if rings.shape == "flat" and (rings.flange_width or rings.flange_thickness):
        raise bad_input(
            "vessel.rings.shape", '"flat" rings have no flange; give "tee", or leave it out'
        )
    if rings.positions and rings.count not in (None, len(rings.positions)):
        raise bad_input(
            "vessel.rings.count",
            f"{rings.count} contradicts the {len(rings.positions)} positions; leave one out",
        )


def _check_supports(table: VesselTable) -> None:
    if table.saddles and table.saddles.count == 1:
        raise bad_input(
            "vessel.saddles.count", "1 saddle cannot be analysed; give 2, or 0 for none"
        )
    if table.lugs.count == 1:
        raise bad_input("vessel.lugs.count", "1 lug cannot lift it level; give 2, or 0 for none")


def _check_nozzle_names(nozzles: tuple[NozzleTable, ...]) -> None:
    """A reader of the drawings must be able to tell the nozzles apart."""
    seen: set[str] = set()
    for number, nozzle in enumerate(nozzles, 1):
        if fold(nozzle.name) in seen:
            raise bad_input(
                f"vessel.nozzles[{number}].name", f'"{nozzle.name}" stands twice; name each its own'
            )
        seen.add(fold(nozzle.name))
