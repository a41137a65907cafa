"""The whole machine as numbered parts. STEP, drawings, BOM, pictures and clash checks read this."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from lyodesign.cache import recall
from lyodesign.design.internals import Internals
from lyodesign.design.materials import Material
from lyodesign.geometry import evaporator, services, shelf_stack
from lyodesign.geometry.build import Build
from lyodesign.geometry.chamber import chamber_parts
from lyodesign.geometry.door import door_parts
from lyodesign.geometry.jacket import jacket_parts
from lyodesign.geometry.nozzle import nozzle_parts
from lyodesign.geometry.part import GROUPS, Part, at
from lyodesign.geometry.plant_layout import plant_parts
from lyodesign.geometry.saddle import saddle_parts
from lyodesign.geometry.shell import blanks


def machine_parts(build: Build) -> tuple[Part, ...]:
    parts = [part for part in _all_parts(build) if part.places]
    counted: Counter[str] = Counter()
    numbered = []
    for part in sorted(parts, key=lambda part: GROUPS.index(part.group)):
        counted[part.group] += 1
        numbered.append(
            replace(part, number=f"P{GROUPS.index(part.group) + 1}{counted[part.group]:02}")
        )
    return tuple(numbered)


def moved(parts: Iterable[Part], distance: float) -> Iterator[Part]:
    """Along the axis."""
    return (
        replace(part, places=tuple(at(distance) * place for place in part.places)) for part in parts
    )


def _all_parts(build: Build) -> Iterator[Part]:
    vessel, internals, plain = build.vessel, build.internals, blanks(build.vessel)
    yield from chamber_parts(vessel, plain, build.stock, build.jacket)
    yield from nozzle_parts(vessel, services.pipes_by_nozzle(internals))
    if vessel.doors:
        yield from door_parts(vessel, plain, build.stock, build.jacket)
    if vessel.saddles:
        yield from saddle_parts(vessel, vessel.saddles, build.travel)
    if internals:
        stations = internals.stations(vessel)
        yield from moved(_shelves(internals, vessel.material), stations.shelves)
        yield from shelf_stack.stack_fittings(vessel, internals)
        yield from moved(_coil(internals, vessel.material), stations.tubes)
        yield from evaporator.coil_fittings(vessel, internals)
    if build.jacket:
        yield from jacket_parts(vessel, build.jacket)
    if build.plant:
        side = max(vessel.overall_diameter / 2, vessel.outer_radius + build.jacket + 0.1)
        yield from plant_parts(build.plant, side=side, floor=build.floor, length=vessel.length)


def _shelves(internals: Internals, steel: Material) -> tuple[Part, ...]:
    inputs = internals.shelves, internals.product_depth, internals.pipes.shelf, steel
    return recall("shelves", inputs, lambda: shelf_stack.stack_parts(internals, steel))


def _coil(internals: Internals, steel: Material) -> tuple[Part, ...]:
    inputs = (
        internals.coil,
        internals.ice_thickness,
        internals.pipes.liquid,
        internals.pipes.suction,
        steel,
    )
    return recall("coil", inputs, lambda: evaporator.coil_parts(internals, steel))
