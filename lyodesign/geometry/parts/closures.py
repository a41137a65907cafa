"""The solids of each kind of closure in `model/closures.py`.

To add a kind, write a function that gives its parts for one nozzle, and call it from
`_parts_of_kind`. Give each part one of the roles in `_LISTED_ORDER`. A part that no other kind has
needs a name of its own, and a `ClosureSize` with a `variant` of its own, which sets its number.
Parts with the same role and `ClosureSize` are taken to be copies of one another.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from math import pi

import cadquery as cq

from lyodesign.catalogue.flanges import FlangeSeries, VacuumFlange
from lyodesign.catalogue.stock import Catalogue
from lyodesign.geometry.colours import DARK, STEEL
from lyodesign.geometry.locations import on_nozzle
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.bolted_flange import blind_flange, weld_neck_flange
from lyodesign.geometry.parts.duct import duct_flange
from lyodesign.geometry.pattern import Pattern, RoundCut
from lyodesign.geometry.revolve import MM, revolve_outline, sleeve
from lyodesign.geometry.stock import Rate, bought_steel, steel_stock
from lyodesign.model.blanks import disc
from lyodesign.model.bolted_flange import BoltedFlange
from lyodesign.model.closures import ClampedFlange, Closure, WeldedPipe
from lyodesign.model.duct import DuctEnd
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.numbering import ClosureSize, Detail
from lyodesign.model.roles import Role
from lyodesign.model.shell import Shell
from lyodesign.model.welds import Weld, WeldKind, WeldSide, usual_leg

_LISTED_ORDER = (Role.FEEDTHROUGH, Role.NOZZLE_FLANGE, Role.NOZZLE_COVER, Role.DUCT_FLANGE)

# The back of a clamp flange [m].
_KF_TAPER = 0.001  # by which the rim is thinner than the hub
_CLAW_GROOVE_DEPTH = 0.002
_CLAW_GROOVE_OUTER = 0.002  # from the rim
_CLAW_GROOVE_INNER = 0.005  # from the rim


def closure_parts(shell: Shell, nozzle: Nozzle, catalogue: Catalogue) -> list[Part]:
    """The parts that close one nozzle, each with a single copy."""
    parts = _parts_of_kind(shell, nozzle, catalogue)
    return [replace(part, nozzle_ids=(nozzle.id,)) for part in parts]


def _parts_of_kind(shell: Shell, nozzle: Nozzle, catalogue: Catalogue) -> list[Part]:
    closure = nozzle.closure
    # The exact type is asked for, so that a subclass is not silently built as its parent.
    if type(closure) is ClampedFlange:
        return [_weld_flange(shell, nozzle, closure), _blank_cover(shell, nozzle, closure)]
    if type(closure) is BoltedFlange:
        face = sealing_face(shell, nozzle)
        return [
            weld_neck_flange(closure.size, nozzle.wall, shell.material, face),
            blind_flange(closure.size, shell.material, face),
        ]
    if type(closure) is WeldedPipe:
        return [_feedthrough(shell, nozzle, closure, catalogue)]
    if type(closure) is DuctEnd:
        return [duct_flange(shell, nozzle, closure)]
    raise NotImplementedError(
        f"a {type(closure).__name__} has no solids; add them in geometry/parts/closures.py"
    )


def merge_identical(parts: Iterable[Part]) -> list[Part]:
    """The parts of many closures, with those that are alike made into copies of one part."""
    merged: dict[tuple[Role, Detail | None], Part] = {}
    for part in parts:
        identity = (part.role, part.detail)
        earlier = merged.get(identity)
        if earlier:
            places = earlier.places + part.places
            nozzle_ids = earlier.nozzle_ids + part.nozzle_ids
            part = replace(part, places=places, nozzle_ids=nozzle_ids)
        merged[identity] = part
    return sorted(merged.values(), key=lambda part: _LISTED_ORDER.index(part.role))


def sealing_face(shell: Shell, nozzle: Nozzle) -> cq.Location:
    """The location at the end of a nozzle's projection, whose x leads outwards."""
    return on_nozzle(nozzle, shell.outer_radius + nozzle.projection)


# A clamped flange


def weld_flange_order(closure: Closure) -> str:
    """How the flange is ordered. With a corrosion allowance, it is not the catalogue's."""
    if closure.allowance:
        return f"{closure.size.name} blank, bored to {closure.bore * MM:g} mm as a weld flange"
    return f"{closure.size.name} weld flange"


def _weld_flange(shell: Shell, nozzle: Nozzle, closure: ClampedFlange) -> Part:
    size = closure.size
    return Part(
        name=f"flange_{size.slug}",
        role=Role.NOZZLE_FLANGE,
        detail=ClosureSize(size),
        group=Group.CHAMBER,
        solid=clamp_flange_solid(size, closure.allowance),
        colour=DARK,
        places=(sealing_face(shell, nozzle),),
        stock=bought_steel(shell.material, weld_flange_order(closure)),
    )


def _blank_cover(shell: Shell, nozzle: Nozzle, closure: ClampedFlange) -> Part:
    size = closure.size
    thickness = closure.cover_thickness
    order = f"{size.name} blank"
    if closure.allowance or closure.cover:
        order += f", {thickness * MM:g} mm thick within its rim"
    return Part(
        name=f"cover_{size.slug}{_cover_suffix(closure)}",
        role=Role.NOZZLE_COVER,
        detail=ClosureSize(size, variant=_cover_suffix(closure)),
        group=Group.CHAMBER,
        solid=cover_solid(size, thickness),
        colour=STEEL,
        places=(sealing_face(shell, nozzle),),
        stock=bought_steel(shell.material, order),
    )


def _cover_suffix(closure: Closure) -> str:
    """What sets a cover of another thickness apart from the usual one, in its name and number."""
    return f"T{closure.cover * MM:.0f}" if closure.cover else ""


def clamp_flange_solid(flange: VacuumFlange, allowance: float = 0.0) -> cq.Solid:
    """A flange behind its sealing face at x = 0: tapered for a KF clamp, or grooved for claws.

    A corrosion `allowance` [m] narrows its bore.
    """
    bore = flange.bore / 2 - allowance
    rim = flange.outside / 2
    back = -flange.thickness
    if flange.series is FlangeSeries.KF:
        back_profile = [(back + _KF_TAPER, rim), (back, flange.bore / 2 + flange.tube_wall)]
    else:
        groove_bottom = back + _CLAW_GROOVE_DEPTH
        back_profile = [
            (back, rim),
            (back, rim - _CLAW_GROOVE_OUTER),
            (groove_bottom, rim - _CLAW_GROOVE_OUTER),
            (groove_bottom, rim - _CLAW_GROOVE_INNER),
            (back, rim - _CLAW_GROOVE_INNER),
        ]
    return revolve_outline([(0, bore), (0, rim), *back_profile, (back, bore)])


def cover_solid(flange: VacuumFlange, thickness: float) -> cq.Solid:
    """A disc as wide as the `flange`, in front of its sealing face at x = 0."""
    rim = flange.outside / 2
    return revolve_outline([(0, 0), (0, rim), (thickness, rim), (thickness, 0)])


# A welded pipe


def _feedthrough(shell: Shell, nozzle: Nozzle, closure: WeldedPipe, catalogue: Catalogue) -> Part:
    """The plate between the pipe and the neck. The pipe itself is a part of the internals.

    The plate is at the neck's outer end, so that the neck is a thermal sleeve. Under the chamber,
    where the neck would then hold water, it is flush with the bore.
    """
    thickness = catalogue.plates_from(closure.cover_thickness)[0]
    if nozzle.points_down:
        inner_face = shell.radius
    else:
        inner_face = shell.outer_radius + nozzle.projection - thickness
    variant = f"{closure.pipe * MM:.0f}{_cover_suffix(closure)}"
    outline = RoundCut(0.0, 0.0, closure.bore / 2 * MM)
    hole = RoundCut(0.0, 0.0, closure.pipe / 2 * MM)
    blank = disc(thickness, closure.bore)
    leg = usual_leg(thickness, nozzle.wall)
    side = WeldSide.OPEN_FACE
    welds = [
        Weld("to the pipe", WeldKind.BEVEL_AND_FILLET, leg, pi * closure.pipe, side=side),
        Weld("to the neck", WeldKind.BEVEL, thickness, pi * closure.bore, side=side),
    ]
    return Part(
        name=f"feedthrough_{closure.size.slug}_{variant}",
        role=Role.FEEDTHROUGH,
        detail=ClosureSize(closure.size, variant=variant),
        group=Group.CHAMBER,
        solid=sleeve(inner=closure.pipe / 2, outer=closure.bore / 2, length=thickness),
        colour=STEEL,
        places=(on_nozzle(nozzle, inner_face),),
        stock=steel_stock(shell.material, blank, rate=Rate.MACHINED, welds=welds),
        pattern=Pattern(thickness * MM, circles=(outline, hole)),
    )
