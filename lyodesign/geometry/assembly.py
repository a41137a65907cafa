"""The whole machine as numbered parts. STEP, drawings, BOM, pictures and clash checks read this."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from lyodesign.core.constants import FINISHING_SHARES
from lyodesign.geometry.part import GROUPS, Part, Solids, at
from lyodesign.geometry.parts import coil as coil_geometry
from lyodesign.geometry.parts import shelves as shelf_geometry
from lyodesign.geometry.parts.chamber import chamber_parts
from lyodesign.geometry.parts.doors import door_parts
from lyodesign.geometry.parts.jacket import jacket_parts
from lyodesign.geometry.parts.nozzles import nozzle_parts
from lyodesign.geometry.parts.plant_layout import plant_parts
from lyodesign.geometry.parts.saddles import saddle_parts
from lyodesign.geometry.parts.shell import blanks
from lyodesign.model.machine import MachineModel
from lyodesign.model.numbering import part_numbers
from lyodesign.runtime.cache import recall


def rough_parts(model: MachineModel) -> Solids:
    """Every part, numbered and placed. It is enough for a picture."""
    parts = [part for part in _all_parts(model) if part.places]
    parts.sort(key=lambda part: GROUPS.index(part.group))
    numbers, catalogue = part_numbers(part.name for part in parts), model.vessel.stock
    return Solids(
        tuple(
            replace(p, number=numbers[p.name], stock=p.stock and p.stock.named_in(catalogue))
            for p in parts
        )
    )


def finish_parts(rough: Solids, *, share: int) -> Solids:
    waiting = [part for part in rough.parts if part.finish]
    return Solids(tuple(part.finished() for part in waiting[share::FINISHING_SHARES]))


def build_solids(rough: Solids, *shares: Solids) -> Solids:
    finished = {part.number: part for share in shares for part in share.parts}
    return Solids(tuple(finished.get(part.number, part) for part in rough.parts))


def moved(parts: Iterable[Part], distance: float) -> Iterator[Part]:
    """Along the axis."""
    return (
        replace(part, places=tuple(at(distance) * place for place in part.places)) for part in parts
    )


def _all_parts(model: MachineModel) -> Iterator[Part]:
    vessel, internals, plain = model.vessel, model.internals, blanks(model.vessel)
    yield from chamber_parts(vessel, plain, model.stock)
    yield from nozzle_parts(vessel, model.relief)
    if vessel.doors:
        fitted = replace(vessel, rings=None, nozzles=(), saddles=None, lugs=None), model.stock
        yield from recall("doors", fitted, lambda: tuple(door_parts(vessel, plain, model.stock)))
    if vessel.saddles:
        yield from saddle_parts(vessel, vessel.saddles, model.travel)
    if internals:
        stations = internals.stations(vessel)
        yield from moved(shelf_geometry.stack_parts(internals, vessel.material), stations.shelves)
        yield from shelf_geometry.stack_fittings(vessel, internals)
        yield from moved(coil_geometry.coil_parts(internals, vessel.material), stations.tubes)
        yield from coil_geometry.coil_fittings(vessel, internals)
    if model.jacket:
        yield from jacket_parts(vessel, model.jacket)
    if model.plant:
        side = max(vessel.overall_diameter / 2, vessel.outer_radius + model.jacket + 0.1)
        yield from plant_parts(model.plant, side=side, floor=model.floor, length=vessel.length)
