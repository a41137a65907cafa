"""The whole machine as numbered parts, for the STEP files, drawings, bill and clash checks.

Two stages build it. `rough_parts` is quick, and is enough for a picture. `build_solids` then makes
the slow cuts.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from lyodesign.design.schema.fabrication import FabricationTable
from lyodesign.geometry.part import Group, Part, Solids, cached_parts
from lyodesign.geometry.parts.chamber import chamber_parts
from lyodesign.geometry.parts.coil import coil_parts
from lyodesign.geometry.parts.doors import door_parts
from lyodesign.geometry.parts.duct import duct_parts
from lyodesign.geometry.parts.jacket import jacket_parts
from lyodesign.geometry.parts.nozzles import nozzle_parts
from lyodesign.geometry.parts.plant_layout import plant_parts
from lyodesign.geometry.parts.saddles import saddle_parts
from lyodesign.geometry.parts.shelves import shelf_parts
from lyodesign.geometry.parts.uncut import uncut_parts
from lyodesign.geometry.seams import with_seams
from lyodesign.model.machine import MachineModel, PlacedVessel
from lyodesign.model.numbering import name_in_vessel, number_in_vessel, part_number


def rough_parts(model: MachineModel) -> Solids:
    """Every part, numbered and placed in the machine's axes, but without its slow cuts."""
    parts: list[Part] = []
    for vessel_index, placed in enumerate(model.vessels):
        in_own_axes = _vessel_parts(placed, model.fabrication)
        for part in _numbered(_in_listed_order(in_own_axes), vessel_index):
            if part.stock:
                part = replace(part, stock=part.stock.named_in(placed.vessel.stock))
                part = with_seams(part, model.fabrication.plate)
            parts.append(part.moved_to(placed.placement))
    if model.plant:
        parts += _numbered(plant_parts(model.plant, model), vessel_index=0)
    return Solids(tuple(parts))


def build_solids(rough: Solids) -> Solids:
    """The `rough` parts, with their slow cuts made."""
    return Solids(tuple(part.finished() for part in rough.parts))


def _vessel_parts(placed: PlacedVessel, fabrication: FabricationTable) -> Iterator[Part]:
    """The parts of one vessel and of its contents, in the vessel's own axes."""
    vessel = placed.vessel
    uncut = uncut_parts(vessel)
    yield from chamber_parts(vessel, uncut, fabrication)
    yield from nozzle_parts(vessel, placed.relief)
    if vessel.doors:
        yield from door_parts(vessel, uncut, fabrication)
    if vessel.saddles:
        yield from cached_parts(
            saddle_parts,
            vessel.shell,
            vessel.saddles,
            placed.saddle_travel,
            vessel.rings_at_saddles,
            placed.side_travel,
        )
    if placed.shelf_unit:
        yield from shelf_parts(vessel, placed.shelf_unit, placed.shelf_stations, placed.track)
    if placed.coil_unit:
        yield from coil_parts(vessel, placed.coil_unit, placed.coil_stations)
    if placed.duct:
        yield from duct_parts(vessel, placed.duct)
    if placed.jacket:
        yield from jacket_parts(vessel, placed.jacket, placed.jacket_material)


def _in_listed_order(parts: Iterable[Part]) -> list[Part]:
    """The parts group by group, without any that has no copies."""
    groups = list(Group)
    present = [part for part in parts if part.places]
    return sorted(present, key=lambda part: groups.index(part.group))


def _numbered(parts: Iterable[Part], vessel_index: int) -> Iterator[Part]:
    """The parts of one vessel, with numbers and names that no other vessel's parts have."""
    taken: set[str] = set()
    for part in parts:
        number = part_number(part.role, part.detail, taken)
        taken.add(number)
        yield replace(
            part,
            name=name_in_vessel(part.name, vessel_index),
            number=number_in_vessel(number, vessel_index),
            vessel_index=vessel_index,
        )
