"""The nozzles' necks and reinforcing pads. What closes a neck is built in `closures.py`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import pi, sqrt

import cadquery as cq

from lyodesign.catalogue.stock import Catalogue, StockForm
from lyodesign.geometry.colours import STEEL
from lyodesign.geometry.locations import at, on_nozzle
from lyodesign.geometry.part import Group, Part, deferred
from lyodesign.geometry.parts.closures import closure_parts, merge_identical
from lyodesign.geometry.parts.relief_device import relief_device
from lyodesign.geometry.pattern import Pattern, unrolled_hole
from lyodesign.geometry.primitives import largest_solid
from lyodesign.geometry.revolve import MM, ORIGIN, X_AXIS, Z_AXIS, revolve_outline, sleeve
from lyodesign.geometry.stock import Rate, steel_stock
from lyodesign.model.blanks import Blank, disc, neck_blank
from lyodesign.model.machine import Relief
from lyodesign.model.nozzles import CLAMP_ROOM, Nozzle, Service
from lyodesign.model.numbering import OnNozzle, slug
from lyodesign.model.roles import Role
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import Weld, bevel, bevel_and_fillet, butt, fillet
from lyodesign.runtime.cache import cached

_SHORT_OF_SHELL = 0.95  # of the way from the axis to the shell: where the cut of an opening starts
_UNTRIMMED_FOOT = 0.1  # of the shell's radius: where a neck starts before it is cut to the bore


def nozzle_parts(vessel: Vessel, relief: Relief | None = None) -> Iterator[Part]:
    """Each nozzle's neck and pad, and then the parts of all the closures.

    If there is a `relief` device, it takes the place of the cover on the relief nozzle.
    """
    shell = vessel.shell
    of_closures = []
    for count, nozzle in enumerate(vessel.nozzles, start=1):
        label = "N" + slug(f"{count} {nozzle.name}")
        yield _neck(shell, nozzle, vessel.stock, name=f"neck_{label}")
        if nozzle.pad_diameter:
            yield _pad(shell, nozzle, name=f"pad_{label}")
        closing = closure_parts(shell, nozzle, vessel.stock)
        if relief and nozzle.service is Service.RELIEF:
            yield relief_device(shell, nozzle, relief)
            closing = [part for part in closing if part.role is not Role.NOZZLE_COVER]
        of_closures += closing
    yield from merge_identical(of_closures)


def opening(shell: Shell, nozzle: Nozzle, diameter: float) -> cq.Solid:
    """A cylinder from just inside the shell out past a nozzle, to cut its way through a wall.

    If it started at the vessel's axis, the kernel would intersect it with its neighbours too.
    """
    under_shell = sqrt(max(shell.radius**2 - diameter**2 / 4, 0.0))
    foot = _SHORT_OF_SHELL * under_shell
    start = cq.Vector(nozzle.position, 0, 0) + cq.Vector(nozzle.direction) * foot
    length = 2 * (shell.outer_radius + nozzle.projection) - foot
    return cq.Solid.makeCylinder(diameter / 2 * MM, length * MM, start * MM, nozzle.direction)


def _neck(shell: Shell, nozzle: Nozzle, catalogue: Catalogue, name: str) -> Part:
    """The neck, whose own x runs outwards from the vessel's axis."""
    # The neck reaches furthest in at its two sides, where the shell curves away from it.
    foot_inside = sqrt(shell.radius**2 - nozzle.outside**2 / 4)
    foot_outside = sqrt(shell.outer_radius**2 - nozzle.outside**2 / 4)
    top = _neck_top(shell, nozzle)
    blank = neck_blank(nozzle, top - foot_inside, catalogue)
    # Necks of the same size then have one cached solid, wherever they stand.
    sizes_only = replace(nozzle, name="", id="", service=None, position=0.0, angle=0.0)
    return Part(
        name=name,
        role=Role.NOZZLE_NECK,
        detail=OnNozzle.of(nozzle),
        nozzle_ids=(nozzle.id,),
        group=Group.CHAMBER,
        solid=_neck_tube(shell, nozzle, foot_outside),
        finish=deferred(_neck_flush_with_bore, shell, sizes_only),
        colour=STEEL,
        places=(on_nozzle(nozzle, 0),),
        stock=steel_stock(
            shell.material, blank, rate=Rate.TUBE, welds=neck_welds(nozzle, blank, shell.wall)
        ),
    )


def neck_welds(nozzle: Nozzle, blank: Blank, wall: float) -> list[Weld]:
    """The welds of a neck that is made from this `blank`, and is set through this `wall` [m]."""
    welds = [bevel_and_fillet("through the wall", min(nozzle.wall, wall), pi * nozzle.outside)]
    if nozzle.closure.flange_height:
        end_wall = nozzle.end_wall if nozzle.is_turned_down else nozzle.wall
        welds.append(butt("to its flange", end_wall, pi * (nozzle.bore + 2 * end_wall)))
    if blank.form == StockForm.PLATE:
        welds.append(butt("long seam", nozzle.wall, blank.width))
    return welds


def _neck_top(shell: Shell, nozzle: Nozzle) -> float:
    """The distance [m] from the vessel's axis to the neck's outer end."""
    return shell.outer_radius + nozzle.projection - nozzle.closure.flange_height


def _neck_tube(shell: Shell, nozzle: Nozzle, foot: float) -> cq.Solid:
    """The neck with a square end at x = `foot` [m].

    A heavy neck that carries a clamp flange is turned down to the flange's own tube at the top.
    """
    bore = nozzle.bore / 2
    outside = nozzle.outside / 2
    plain = bore + nozzle.end_wall
    top = _neck_top(shell, nozzle)
    profile = [(foot, bore), (top, bore)]
    if nozzle.is_turned_down:
        profile += [(top, plain), (top - CLAMP_ROOM, plain), (top - nozzle.thinned_length, outside)]
    else:
        profile.append((top, outside))
    profile.append((foot, outside))
    return revolve_outline(profile)


def _neck_flush_with_bore(shell: Shell, nozzle: Nozzle) -> cq.Solid:
    """The neck with its foot cut to the inside of the shell, whose axis is the neck's own z."""
    tube = _neck_tube(shell, nozzle, _UNTRIMMED_FOOT * shell.radius)
    half_length_mm = 2 * nozzle.outside * MM
    bore = cq.Solid.makeCylinder(shell.radius * MM, 2 * half_length_mm, (0, 0, -half_length_mm))
    with_seam_opposite = bore.rotate(ORIGIN, Z_AXIS, 180)
    return largest_solid(tube.cut(with_seam_opposite))


@cached
def _pad(shell: Shell, nozzle: Nozzle, name: str) -> Part:
    """The reinforcing pad, which is cut from a band around the shell."""
    inner = shell.outer_radius
    outer = inner + nozzle.pad_thickness
    diameter = nozzle.pad_diameter
    band = sleeve(inner=inner, outer=outer, length=2 * diameter)
    with_seam_opposite = band.rotate(ORIGIN, X_AXIS, 270 - nozzle.angle)
    around_nozzle = with_seam_opposite.moved(at(nozzle.position - diameter))
    patch = around_nozzle.intersect(opening(shell, nozzle, diameter))

    mean_radius_mm = (inner + outer) / 2 * MM
    outline = unrolled_hole(diameter / 2 * MM, mean_radius_mm)
    hole = unrolled_hole(nozzle.outside / 2 * MM, mean_radius_mm)
    note = f"roll to R {inner * MM:g} mm inside; drill a vent hole"
    welds = [
        fillet("to the shell", nozzle.pad_weld, pi * diameter),
        bevel("to the neck", nozzle.pad_thickness, pi * nozzle.outside),
    ]
    return Part(
        name=name,
        role=Role.NOZZLE_PAD,
        detail=OnNozzle.of(nozzle),
        nozzle_ids=(nozzle.id,),
        group=Group.CHAMBER,
        solid=largest_solid(patch.cut(opening(shell, nozzle, nozzle.outside))),
        colour=STEEL,
        places=(at(0),),
        stock=steel_stock(shell.material, disc(nozzle.pad_thickness, diameter), welds=welds),
        pattern=Pattern(nozzle.pad_thickness * MM, (outline, hole), note=note),
    )
