"""From the `[vessel]` tables to shapes that can exist, with an error for those that cannot."""

from __future__ import annotations

from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import tidy
from lyodesign.design.schema.fields import fold
from lyodesign.design.schema.vessel import STANDARD_HEADS, HeadsTable, VesselTable
from lyodesign.design.units import LENGTH
from lyodesign.model.dish import Dish, Dished, Ellipsoid, knuckle_for_depth, shallowest_depth

THINNEST = 1 / 2000  # wall over bore: the limit of ASME VIII-2 4.4, and of the FEA's precision
THICKEST = 1 / 10

_mm = LENGTH.brief


def check_given_shape(table: VesselTable) -> None:
    """Refuse what is already impossible before anything is sized."""
    _check_lists(table)
    _check_heads(table.heads)
    if table.inner_diameter is None:
        return
    dish_for(table.heads, table.inner_diameter)
    for key, wall in (("vessel.wall", table.wall), ("vessel.heads.wall", table.heads.wall)):
        if wall is not None:
            check_wall(key, wall, table.inner_diameter)


def dish_for(table: HeadsTable, bore: float, wall: float = 0.0) -> Dished | None:
    """None for a flat head. A standard's radii go by the outside diameter, and so by the `wall`."""
    if table.shape == "flat":
        return None
    if table.shape == "ellipsoidal":
        return Ellipsoid(bore / 2)
    if table.shape in STANDARD_HEADS:
        crown, knuckle = (tidy(share * (bore + 2 * wall)) for share in STANDARD_HEADS[table.shape])
        return Dish(bore / 2, crown, max(knuckle, 3 * wall))
    return _torisphere(table, bore)


def _torisphere(table: HeadsTable, bore: float) -> Dish:
    radius = bore / 2
    crown = table.crown_radius or bore
    if crown < radius:
        raise bad_input(
            "vessel.heads.crown_radius",
            f"{_mm(crown)} cannot span a {_mm(bore)} bore; give at least {_mm(radius)}",
        )
    if Dish(radius, crown, radius).is_hemisphere and (table.knuckle_radius or 0) <= radius:
        dish = Dish(radius, radius, radius)
    else:
        knuckle = table.knuckle_radius or _knuckle_from_depth(table.depth, radius, crown)
        if knuckle > 0.98 * radius:
            raise bad_input(
                "vessel.heads.knuckle_radius",
                f"{_mm(knuckle)} leaves no crown in a {_mm(bore)} bore; give less than "
                f"{_mm(0.98 * radius)} (a tenth of the bore is usual)",
            )
        dish = Dish(radius, crown, knuckle)
    if table.depth is not None and abs(dish.depth - table.depth) > 5e-4:
        raise bad_input(
            "vessel.heads.depth",
            f"{_mm(table.depth)} contradicts the crown and knuckle radii, which make a head "
            f"{_mm(dish.depth)} deep; leave one of them out",
        )
    return dish


def _check_heads(heads: HeadsTable) -> None:
    of_a_dish = ["crown_radius", "knuckle_radius", "depth"] * (heads.shape != "torispherical")
    for key in of_a_dish + ["skirt"] * (heads.shape == "flat"):
        if size := getattr(heads, key):
            raise bad_input(
                f"vessel.heads.{key}",
                f'{_mm(size)} contradicts the shape "{heads.shape}"; leave one of them out',
            )
    if heads.door_material == "metal":
        if heads.acrylic_thickness:
            raise bad_input(
                "vessel.heads.acrylic_thickness",
                f'{_mm(heads.acrylic_thickness)} needs door_material = "acrylic"',
            )
        return
    faults = {
        "shape": (heads.shape != "flat", f'"{heads.shape}" cannot be of acrylic; give "flat"'),
        "joint": (heads.joint == "welded", '"welded" has no door to make of acrylic; give "door"'),
        "sight_glass": (heads.sight_glass, "true would cut a hole in a clear door; leave it out"),
        "wall": (
            heads.wall and not heads.welded_end,
            "is of a metal head, and both ends are acrylic; give acrylic_thickness",
        ),
    }
    for key, (is_wrong, message) in faults.items():
        if is_wrong:
            raise bad_input(f"vessel.heads.{key}", message)


def _check_lists(table: VesselTable) -> None:
    rings = table.rings
    if rings and rings.shape == "flat" and (rings.flange_width or rings.flange_thickness):
        raise bad_input(
            "vessel.rings.shape", '"flat" rings have no flange; give "tee", or leave it out'
        )
    if rings and rings.positions and rings.count not in (None, len(rings.positions)):
        raise bad_input(
            "vessel.rings.count",
            f"{rings.count} contradicts the {len(rings.positions)} positions; leave one out",
        )
    if table.heads.joint == "welded" and (table.heads.welded_end or table.heads.sight_glass):
        raise bad_input(
            "vessel.heads.joint", '"welded" has no door for welded_end or sight_glass; give "door"'
        )
    if table.saddles and table.saddles.count == 1:
        raise bad_input(
            "vessel.saddles.count", "1 saddle cannot be analysed; give 2, or 0 for none"
        )
    if table.lugs.count == 1:
        raise bad_input("vessel.lugs.count", "1 lug cannot lift it level; give 2, or 0 for none")
    seen: set[str] = set()
    for number, nozzle in enumerate(table.nozzles, 1):
        if fold(nozzle.name) in seen:
            raise bad_input(
                f"vessel.nozzles[{number}].name", f'"{nozzle.name}" stands twice; name each its own'
            )
        seen.add(fold(nozzle.name))


def _knuckle_from_depth(depth: float | None, radius: float, crown: float) -> float:
    if depth is None:
        return tidy(radius / 5)
    least = shallowest_depth(radius=radius, crown_radius=crown) + 0.01 * radius
    if not least <= depth <= 0.98 * radius:
        raise bad_input(
            "vessel.heads.depth",
            f"{_mm(depth)} is impossible with a {_mm(crown)} crown on a {_mm(2 * radius)} bore; "
            f"give {_mm(least)} to {_mm(0.98 * radius)}, or change the crown radius",
        )
    return tidy(knuckle_for_depth(radius=radius, crown_radius=crown, depth=depth))


def check_wall(key: str, wall: float, bore: float) -> None:
    if not THINNEST <= wall / bore <= THICKEST:
        raise bad_input(
            key,
            f"{_mm(wall)} on a {_mm(bore)} bore is outside the range of the shell methods; "
            f"give {_mm(THINNEST * bore)} to {_mm(THICKEST * bore)}",
        )
