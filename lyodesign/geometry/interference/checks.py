"""Whether the solids make a machine: no overlaps, nothing loose, doors, trays and circuits."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import product

import cadquery as cq
import numpy as np
from scipy import sparse
from scipy.cluster.hierarchy import DisjointSet
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from lyodesign.core.checks import Check, grouped, yes_or_no
from lyodesign.geometry.assembly import moved
from lyodesign.geometry.interference.bounds import TOUCH, Copy, copies, near_pairs
from lyodesign.geometry.interference.contact import Gauge
from lyodesign.geometry.part import Solids
from lyodesign.geometry.parts import coil as coil_geometry
from lyodesign.geometry.parts import shelves as shelf_geometry
from lyodesign.geometry.revolve import MM
from lyodesign.model.door_fittings import Hinge
from lyodesign.model.internals import Internals
from lyodesign.model.machine import MachineModel

_SWING = (4, 25, 60, 100)  # degrees
_ICE_GROWS_ON = ("coil_tube", "return_bend", "header_stub", "tube_support")


@dataclass(frozen=True)
class Interference:
    checks: tuple[Check, ...]


def check_solids(model: MachineModel, machine: Solids) -> Interference:
    solids, gauge = copies(machine.parts), Gauge()
    pairs = list(near_pairs(solids))
    checks = [
        _no_overlaps(model, solids, pairs, gauge),
        _nothing_floats(model, solids, pairs, gauge),
    ]
    if hinge := model.vessel.hinge:
        checks.append(_doors_swing(model, hinge, solids, gauge))
    if model.internals:
        checks.append(_trays_slide(model, model.internals, solids, gauge))
        checks += [
            _one_path(circuit, solids)
            for circuit in (shelf_geometry.CIRCUIT, coil_geometry.CIRCUIT)
        ]
    return Interference(grouped("solids", checks))


def _count(name: str, faults: Iterable[str], otherwise: str) -> Check:
    found = list(dict.fromkeys(faults))
    listed = "; ".join(found[:4]) + (f"; and {len(found) - 4} more" if len(found) > 4 else "")
    return yes_or_no(name, len(found), listed or otherwise)


def _clashes(pairs: Iterable[tuple[Copy, Copy]], gauge: Gauge, verb: str) -> list[str]:
    pairs = list(pairs)
    leading = {id(first.part) for first, _ in pairs}
    named = (
        sorted(parts, key=lambda part: id(part) not in leading)
        for parts in gauge.overlapping(pairs)
    )
    return [f"{first.name} {verb} {second.name}" for first, second in named]


def _no_overlaps(
    model: MachineModel, solids: list[Copy], pairs: list[tuple[Copy, Copy]], gauge: Gauge
) -> Check:
    faults = _clashes(pairs, gauge, "overlaps")
    if internals := model.internals:
        stations = internals.stations(model.vessel)
        ice = copies(moved(coil_geometry.ice_on_coil(internals), stations.tubes))
        food = copies(moved([shelf_geometry.product_on_trays(internals)], stations.shelves))
        bare = [copy for copy in solids if copy.part.name not in _ICE_GROWS_ON]
        faults += _clashes(
            [*near_pairs(ice, bare), *near_pairs(food, solids + ice)], gauge, "overlaps"
        )
    loaded = ", with the ice and the product" if model.internals else ""
    return _count(
        "no solids overlap", faults, f"overlapping pairs among {len(solids)} solids{loaded}"
    )


def _nothing_floats(
    model: MachineModel, solids: list[Copy], pairs: list[tuple[Copy, Copy]], gauge: Gauge
) -> Check:
    joined = DisjointSet([None, *solids])
    for copy in solids:
        # A vessel with no saddles is held by something that this model does not show.
        if abs(copy.box[0, 2] - model.floor * MM) < TOUCH or (
            copy is solids[0] and not model.vessel.saddles
        ):
            joined.merge(None, copy)
    simplest_first = sorted(pairs, key=lambda pair: sum(len(copy.measured.faces) for copy in pair))
    for thorough, (first, second) in product((False, True), simplest_first):
        if not joined.connected(first, second) and gauge.touch(first, second, thorough=thorough):
            joined.merge(first, second)
    loose = (f"{copy.part.name} is not held" for copy in solids if not joined.connected(None, copy))
    return _count("no part floats", loose, "parts with no chain of contacts to the floor")


def _doors_swing(model: MachineModel, hinge: Hinge, solids: list[Copy], gauge: Gauge) -> Check:
    reach, faults = hinge.reach * MM, []
    for door in model.vessel.doors:
        leaf = [copy for copy in solids if copy.part.group_of(copy.index) == f"{door.name}_door"]
        still = [
            c for c in solids if c not in leaf and c.part.name not in ("door_clamp", "hinge_pin")
        ]
        pin = cq.Location((door.joint * MM, reach, 0))
        for angle in _SWING:
            turn = pin * cq.Location((0, 0, 0), (0, 0, 1), door.away * angle) * pin.inverse
            opened = [replace(copy, place=turn * copy.place) for copy in leaf]
            faults += _clashes(near_pairs(opened, still), gauge, "strikes")
    return _count(
        "doors swing clear",
        faults,
        f"parts struck with the doors at {', '.join(map(str, _SWING))}°",
    )


def _trays_slide(
    model: MachineModel, internals: Internals, solids: list[Copy], gauge: Gauge
) -> Check:
    front = internals.stations(model.vessel).shelves
    ways = copies(moved([shelf_geometry.tray_ways(internals, front + model.vessel.radius)], front))
    fixed = [
        c for c in solids if c.part.name != "tray" and c.part.group_of(c.index) != "front_door"
    ]
    faults = _clashes(near_pairs(ways, fixed), gauge, "is blocked by")
    return _count("trays slide out", faults, "parts in the trays' way, with the front door open")


def _one_path(circuit: str, solids: list[Copy]) -> Check:
    """Every opening meets another but for the inlet and the outlet, and no part is cut off."""
    wetted = [copy for copy in solids if copy.part.circuit == circuit]
    owners = np.repeat(range(len(wetted)), [len(copy.part.ports) for copy in wetted])
    ports = np.array([copy.matrix @ (*port, 1) for copy in wetted for port in copy.part.ports])
    mated = cKDTree(ports).query_pairs(TOUCH, output_type="ndarray")
    ends = [wetted[owner].part.name for owner in np.delete(owners, mated.ravel())]
    faults = [f"{name} is open" for name in ends if not name.endswith("_pipe")]
    if sum(name.endswith("_pipe") for name in ends) != 2:
        faults.append("it has not just one inlet and one outlet")
    links = sparse.coo_array(
        (np.ones(len(mated)), tuple(owners[mated].T)), shape=(len(wetted),) * 2
    )
    _, piece = connected_components(links, directed=False)
    main = np.bincount(piece).argmax()
    faults += [
        f"{copy.part.name} is cut off"
        for copy, its in zip(wetted, piece, strict=True)
        if its != main
    ]
    return _count(
        f"{circuit} circuit is closed",
        faults,
        f"open ends and loose pieces among {len(wetted)} parts",
    )
