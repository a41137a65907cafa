"""Nozzles: a neck set through the shell, with a flange and a cover, or with a pipe welded in."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from math import pi, sqrt

import cadquery as cq

from lyodesign.catalogue.flanges import FlangeSeries, VacuumFlange
from lyodesign.core.constants import HOUR
from lyodesign.geometry.part import (
    DARK,
    RED,
    STEEL,
    Part,
    at,
    bought_steel,
    later,
    one_solid,
    steel_stock,
)
from lyodesign.geometry.pattern import Pattern, unrolled_hole
from lyodesign.geometry.revolve import MM, revolve_outline, sleeve
from lyodesign.model.blanks import disc, neck_blank
from lyodesign.model.machine import Relief
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.services import RELIEF
from lyodesign.model.vessel import Vessel
from lyodesign.runtime.cache import cached

_CLAMP_ROOM = 0.02  # of plain tube under a flange


def nozzle_parts(vessel: Vessel, relief: Relief | None = None) -> Iterator[Part]:
    flanges: dict[VacuumFlange, list[cq.Location]] = {}
    covers: dict[tuple[VacuumFlange, float], list[cq.Location]] = {}
    plates: dict[str, Part] = {}
    for number, nozzle in enumerate(vessel.nozzles, 1):
        top = vessel.outer_radius + nozzle.projection
        label = re.sub(r"[^a-z0-9]+", "_", f"{number} {nozzle.name.lower()}").strip("_")
        length = _neck_end(vessel, nozzle) - sqrt(vessel.radius**2 - nozzle.outside**2 / 4)
        blank = neck_blank(nozzle, length, vessel.stock)
        yield Part(
            f"neck_N{label}",
            "chamber",
            _tube(vessel, nozzle, sqrt(vessel.outer_radius**2 - nozzle.outside**2 / 4)),
            STEEL,
            (_radial(nozzle, 0),),
            steel_stock(vessel.material, blank, price="tube", weld=3 * pi * nozzle.outside),
            finish=later(
                _neck,
                vessel.plain(),
                replace(nozzle, name="", id="", service=None, position=0.0, angle=0.0),
            ),
            spine=_along_x(top - length - nozzle.flange.thickness, top, nozzle.outside),
        )
        if nozzle.pad_diameter:
            yield _pad(vessel.plain(), nozzle, f"pad_N{label}")
        if nozzle.pipe:
            name = f"feedthrough_{nozzle.flange.slug}_{nozzle.pipe * MM:.0f}"
            plate = _feedthrough(vessel, nozzle, name)
            earlier = plates[name].places if name in plates else ()
            plates[name] = replace(plate, places=(*earlier, *plate.places))
            continue
        face = _radial(nozzle, top)
        flanges.setdefault(nozzle.flange, []).append(face)
        if relief and nozzle.name == RELIEF:
            yield _relief_device(vessel, nozzle, relief, face)
        else:
            covers.setdefault((nozzle.flange, nozzle.cover_thickness), []).append(face)

    yield from plates.values()
    for flange, found in flanges.items():
        places = tuple(found)
        stock = bought_steel(vessel.material, f"{flange.name} weld flange")
        yield Part(
            f"flange_{flange.slug}",
            "chamber",
            clamp_flange(flange),
            DARK,
            places,
            stock,
            spine=_along_x(-flange.thickness, 0, flange.outside),
        )
    for (flange, thickness), found in covers.items():
        stock, solid = (
            bought_steel(vessel.material, f"{flange.name} blank"),
            cover(flange, thickness),
        )
        yield Part(
            f"cover_{flange.slug}",
            "chamber",
            solid,
            STEEL,
            tuple(found),
            stock,
            spine=_along_x(0, thickness, flange.outside),
        )


def _feedthrough(vessel: Vessel, nozzle: Nozzle, name: str) -> Part:
    """At the neck's outer end, so that the neck is a thermal sleeve; but flush with the bore under
    the chamber, where the neck would hold water.
    """
    thickness = vessel.stock.plates_from(nozzle.cover_thickness)[0]
    top = vessel.outer_radius + nozzle.projection
    level = vessel.radius if nozzle.points_down else top - thickness
    solid = sleeve(
        inner_mm=nozzle.pipe / 2 * MM, outer_mm=nozzle.bore / 2 * MM, length_mm=thickness * MM
    )
    weld = pi * (nozzle.bore + nozzle.pipe)
    stock = steel_stock(vessel.material, disc(thickness, nozzle.bore), price="machined", weld=weld)
    circles = tuple((0.0, 0.0, d / 2 * MM) for d in (nozzle.bore, nozzle.pipe))
    pattern = Pattern(thickness * MM, circles=circles)
    return Part(
        name,
        "chamber",
        solid,
        STEEL,
        (_radial(nozzle, level),),
        stock,
        pattern,
        spine=_along_x(0, thickness, nozzle.bore),
    )


def _along_x(start: float, end: float, diameter: float) -> tuple[cq.Edge, float]:
    """The spine of a round part."""
    return cq.Edge.makeLine((start * MM, 0, 0), (end * MM, 0, 0)), diameter / 2 * MM


def _neck_end(vessel: Vessel, nozzle: Nozzle) -> float:
    return (
        vessel.outer_radius + nozzle.projection - (0.0 if nozzle.pipe else nozzle.flange.thickness)
    )


def clamp_flange(flange: VacuumFlange) -> cq.Solid:
    """Behind its sealing face at x = 0: tapered for a KF clamp, or grooved for ISO-K claws."""
    bore, rim, back = flange.bore / 2, flange.outside / 2, -flange.thickness
    neck = bore + flange.tube_wall
    if flange.series is FlangeSeries.KF:
        profile = [(0, bore), (0, rim), (back + 0.001, rim), (back, neck), (back, bore)]
    else:
        groove = [
            (back, rim - 0.002),
            (back + 0.002, rim - 0.002),
            (back + 0.002, rim - 0.005),
            (back, rim - 0.005),
        ]
        profile = [(0, bore), (0, rim), (back, rim), *groove, (back, bore)]
    return revolve_outline([(x * MM, r * MM) for x, r in profile])


def cover(flange: VacuumFlange, thickness: float) -> cq.Solid:
    rim, top = flange.outside / 2 * MM, thickness * MM
    return revolve_outline([(0, 0), (0, rim), (top, rim), (top, 0)])


def _relief_device(vessel: Vessel, nozzle: Nozzle, relief: Relief, face: cq.Location) -> Part:
    """A hollow body of about the room that it takes, on a plate like a cover's."""
    rim, base = nozzle.flange.outside / 2 * MM, nozzle.cover_thickness * MM
    bore, top = nozzle.bore / 2 * MM, base + 0.5 * nozzle.bore * MM
    outline = [(0, bore), (0, rim), (base, rim), (base, bore + 2), (top, bore + 2), (top, 0)]
    solid = revolve_outline([*outline, (top - 2, 0), (top - 2, bore)])
    duty = (
        f"{nozzle.flange.name} relief device, vacuum tight; opens at {relief.opens_at / 1e3:.3g} "
        f"kPa gauge, and passes {relief.air_flow * HOUR:.0f} kg/h of air at "
        f"{relief.fully_open_at / 1e3:.3g} kPa"
    )
    return Part(
        "relief_device", "chamber", solid, RED, (face,), bought_steel(vessel.material, duty)
    )


@cached
def _pad(vessel: Vessel, nozzle: Nozzle, name: str) -> Part:
    inner, outer = vessel.outer_radius, vessel.outer_radius + nozzle.pad_thickness
    reach = nozzle.pad_diameter
    # With its seam opposite the nozzle.
    band = sleeve(inner_mm=inner * MM, outer_mm=outer * MM, length_mm=2 * reach * MM)
    band = band.rotate((0, 0, 0), (1, 0, 0), 270 - nozzle.angle).moved(at(nozzle.position - reach))
    patch = band.intersect(opening(vessel, nozzle, reach))
    mean = (inner + outer) / 2 * MM
    loops = tuple(unrolled_hole(d / 2 * MM, mean) for d in (reach, nozzle.outside))
    note = f"roll to R {inner * MM:g} mm inside; drill a vent hole"
    return Part(
        name,
        "chamber",
        one_solid(patch.cut(opening(vessel, nozzle))),
        STEEL,
        (at(0),),
        steel_stock(
            vessel.material, disc(nozzle.pad_thickness, reach), weld=pi * (reach + nozzle.outside)
        ),
        Pattern(nozzle.pad_thickness * MM, loops, note=note),
        radii=(inner * MM, outer * MM),
    )


def opening(vessel: Vessel, nozzle: Nozzle, diameter: float | None = None) -> cq.Solid:
    """What is cut from the shell for the neck, or from the jacket with a `diameter` of its own."""
    start = cq.Vector(nozzle.position * MM, 0, 0)
    height = 2 * (vessel.outer_radius + nozzle.projection) * MM
    return cq.Solid.makeCylinder(
        (diameter or nozzle.outside) / 2 * MM, height, start, nozzle.direction
    )


def _tube(vessel: Vessel, nozzle: Nozzle, foot: float) -> cq.Solid:
    """Along +x from `foot`. A heavy neck is turned down at the top."""
    bore, heavy, plain = (
        nozzle.bore / 2,
        nozzle.outside / 2,
        nozzle.bore / 2 + nozzle.flange.tube_wall,
    )
    top = _neck_end(vessel, nozzle)
    shoulder = top - _CLAMP_ROOM
    step = [(top, plain), (shoulder, plain), (shoulder - min(heavy - plain, 0.015), heavy)]
    profile = [
        (foot, bore),
        (top, bore),
        *(step if heavy > plain + 1e-6 and not nozzle.pipe else [(top, heavy)]),
    ]
    return revolve_outline([(x * MM, r * MM) for x, r in (*profile, (foot, heavy))])


def _neck(vessel: Vessel, nozzle: Nozzle) -> cq.Solid:
    """Cut to the bore of the vessel, whose axis is its z."""
    tube, reach = _tube(vessel, nozzle, 0.1 * vessel.radius), 2 * nozzle.outside * MM
    inside = cq.Solid.makeCylinder(vessel.radius * MM, 2 * reach, (0, 0, -reach)).rotate(
        (0, 0, 0), (0, 0, 1), 180
    )
    return one_solid(tube.cut(inside))


def _radial(nozzle: Nozzle, radius: float) -> cq.Location:
    """With x outwards along the nozzle and z along the vessel."""
    origin = cq.Vector(nozzle.position, 0, 0) + cq.Vector(nozzle.direction) * radius
    return cq.Location(cq.Plane(origin * MM, nozzle.direction, (1, 0, 0)))
