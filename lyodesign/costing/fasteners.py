"""The bolts, clamps and gaskets that a machine needs. They are in the bill, but have no solids."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from lyodesign.analysis.rules.slides import keeper_thread
from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.catalogue.pipe_flanges import PipeFlange
from lyodesign.catalogue.screws import SCREW_CLASS
from lyodesign.catalogue.stock import Catalogue
from lyodesign.model.closures import MadeFlange
from lyodesign.model.coil_removal import SKID_SCREWS
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.door_fittings import RELEASE_PRESSURE, Clamps
from lyodesign.model.fasteners import Fastener, joint_fasteners
from lyodesign.model.machine import MachineModel
from lyodesign.model.numbering import name_in_vessel, number_in_vessel
from lyodesign.model.saddles import Saddles
from lyodesign.model.shelf_unit import ShelfUnit
from lyodesign.model.vessel import Vessel

_ANCHOR_BOLTS = 4  # two for each saddle
_WASHERS_IN_HINGE = 4  # one for each pin


class _Joint(NamedTuple):
    """A nozzle's closure or a sight glass, with the fasteners that hold it."""

    size: VacuumFlange | PipeFlange | MadeFlange
    fasteners: tuple[Fastener, ...]


def machine_fasteners(model: MachineModel) -> list[Fastener]:
    """Each vessel's fasteners, with numbers and names that no other vessel's have."""
    fasteners = []
    for vessel_index, placed in enumerate(model.vessels):
        of_vessel = vessel_fasteners(placed.vessel)
        if placed.shelf_unit:
            of_vessel.append(_keeper_screws(placed.shelf_unit))
        if placed.duct:
            of_vessel += placed.duct.fasteners
        if placed.coil_unit:
            of_vessel.append(_skid_screws(placed.coil_unit))
        for fastener in of_vessel:
            number = number_in_vessel(fastener.number, vessel_index)
            name = name_in_vessel(fastener.name, vessel_index)
            fasteners.append(replace(fastener, number=number, name=name))
    return fasteners


def vessel_fasteners(vessel: Vessel) -> list[Fastener]:
    """One line for each kind: the anchor bolts, the doors' fasteners, and then the joints'."""
    fasteners = []
    if vessel.saddles:
        fasteners.append(_anchor_bolts(vessel.saddles))
    fasteners += _door_fasteners(vessel)
    for joint in _joints(vessel):
        fasteners += joint.fasteners
    return _totals(fasteners)


def _skid_screws(unit: CoilUnit) -> Fastener:
    size = f"{keeper_thread(unit.stock).name} screw of {SCREW_CLASS}, drilled to vent its hole"
    return Fastener("H031", "coil_skid_screw", SKID_SCREWS, size)


def _keeper_screws(unit: ShelfUnit) -> Fastener:
    size = f"{keeper_thread(unit.stock).name} screw of {SCREW_CLASS}, drilled to vent its hole"
    return Fastener("H030", "stack_keeper_screw", unit.steel.keeper_screws, size)


def _anchor_bolts(saddles: Saddles) -> Fastener:
    size = f"{saddles.anchor_name}, with a washer and two nuts"
    return Fastener("H001", "anchor_bolt", _ANCHOR_BOLTS, size)


def _door_fasteners(vessel: Vessel) -> list[Fastener]:
    fasteners = []
    for door in vessel.doors:
        if door.hinge and door.clamps:
            pin = vessel.stock.format_sizes(door.hinge.pin)
            washer = f"bronze thrust washer, for a pin of {pin}"
            fasteners.append(Fastener("H002", "hinge_washer", _WASHERS_IN_HINGE, washer))
            fasteners += _clamp_fasteners(door.clamps, vessel.stock)
    return fasteners


def _clamp_fasteners(clamps: Clamps, stock: Catalogue) -> list[Fastener]:
    """One door's screws and pivots, and what keeps them from being undone under pressure."""
    screw = (
        f"{clamps.screw.name} screw of {SCREW_CLASS} with its shoe, for {clamps.torque:g} N m by "
        f"{clamps.tool}; with the clamp"
    )
    pivot = f"pin Ø{stock.format_sizes(clamps.pivot)} of {SCREW_CLASS}, retained; with the clamp"
    fasteners = [
        Fastener("H003", "door_clamp_screw", clamps.count, screw),
        Fastener("H004", "door_clamp_pivot", clamps.count, pivot),
    ]
    release = f"{RELEASE_PRESSURE / 1e3:g} kPa gauge"
    if clamps.holds_pressure:
        switch = f"pressure switch at {release}, proof against vacuum, with a lamp at the door"
        fasteners.append(Fastener("H005", "door_pressure_switch", 1, switch))
    if clamps.is_powered:
        drive = (
            f"air drive that swings a clamp and turns its screw to {clamps.torque:g} N m, with a "
            "guard, a switch that proves it closed, and a way to release it by hand"
        )
        fasteners.append(Fastener("H007", "door_clamp_drive", clamps.count, drive, is_drive=True))
    if clamps.is_locked:
        lock = (
            f"pressure-actuated lock, which bolts a guard ring over all the screws above "
            f"{release}, with a switch that proves it locked; to be quoted"
        )
        fasteners.append(Fastener("H006", "door_lock", 1, lock))
    return fasteners


def _joints(vessel: Vessel) -> list[_Joint]:
    """The closures and the sight glasses, in the order of their sizes in the catalogue."""
    joints = [_Joint(nozzle.closure.size, nozzle.closure.fasteners) for nozzle in vessel.nozzles]
    for door in vessel.doors:
        if door.sight_glass:
            size = door.sight_glass.flange
            joints.append(_Joint(size, joint_fasteners(size)))
    return sorted(joints, key=lambda joint: joint.size.catalogue_position)


def _totals(fasteners: list[Fastener]) -> list[Fastener]:
    """The `fasteners`, with those that have the same number added up into one line."""
    by_number: dict[str, Fastener] = {}
    for fastener in fasteners:
        quantity = fastener.quantity
        earlier = by_number.get(fastener.number)
        if earlier and earlier.name != fastener.name:
            raise ValueError(f"{earlier.name} and {fastener.name} are both {fastener.number}")
        if earlier:
            quantity += earlier.quantity
        by_number[fastener.number] = replace(fastener, quantity=quantity)
    return list(by_number.values())
