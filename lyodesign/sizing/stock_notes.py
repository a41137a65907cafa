"""A note on the sizes that a design file gives and that its catalogue does not sell."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from lyodesign.catalogue.stock import StockForm
from lyodesign.model.blanks import neck_blank
from lyodesign.model.headers import header_pipe
from lyodesign.model.internals import Internals
from lyodesign.model.machine import PlacedVessel
from lyodesign.model.trolleys import PlateBanks
from lyodesign.model.vessel import Vessel


class _Item(NamedTuple):
    """A piece of stock, and the design key that gives its size. A size of zero means none."""

    key: str
    form: StockForm
    sizes: tuple[float, ...]


def stock_notes(placed: PlacedVessel) -> list[str]:
    """Every size that sizing chooses is stock, so any that is not stock was given."""
    stock = placed.vessel.stock
    items = [*_vessel_items(placed.vessel)]
    items.append(_Item("insulation.thickness", StockForm.FOAM, (placed.jacket,)))
    if placed.internals:
        items += _internals_items(placed.internals)
    if placed.track and placed.internals and isinstance(placed.internals.shelves, PlateBanks):
        items += [
            _Item("trolleys.bracket", StockForm.SQUARE_BAR, (placed.internals.shelves.bracket,)),
            _plate("trolleys.yoke", placed.track.yoke),
            _plate("trolleys.front_yoke", placed.track.front_yoke),
        ]
    not_sold = [
        f"{item.key} ({item.form} {stock.format_sizes(*item.sizes)})"
        for item in items
        if all(item.sizes) and not stock.has(item.form, *item.sizes)
    ]
    if not not_sold:
        return []
    return [
        f"Kept as given, but not {stock.name} stock: {', '.join(not_sold)}. Ask your supplier, or "
        "leave the key out to have a stock size chosen; fabrication.stock names the series."
    ]


def _plate(key: str, thickness: float) -> _Item:
    return _Item(key, StockForm.PLATE, (thickness,))


def _tube(key: str, diameter: float, wall: float) -> _Item:
    return _Item(key, StockForm.TUBE, (diameter, wall))


def _vessel_items(vessel: Vessel) -> Iterator[_Item]:
    door = vessel.door if vessel.doors else None
    yield _plate("vessel.wall", vessel.shell.wall)
    for end in vessel.distinct_ends:
        yield _plate(vessel.head_key(end, "wall"), end.head.wall)
    if vessel.rings:
        yield _plate("vessel.rings.thickness", vessel.rings.thickness)
        yield _plate("vessel.rings.flange_thickness", vessel.rings.flange_thickness)
    if door:
        yield _plate("vessel.flange.thickness", door.flange.thickness)
    if vessel.saddles:
        yield _plate("vessel.saddles.thickness", vessel.saddles.thickness)
    if vessel.lugs:
        yield _plate("vessel.lugs.thickness", vessel.lugs.thickness)
        yield _plate("vessel.lugs.pad_thickness", vessel.lugs.pad_thickness)
    if door and door.hinge:
        yield _plate("vessel.hinge.leaf", door.hinge.leaf)
    for number, nozzle in enumerate(vessel.nozzles, 1):
        yield _plate(f"vessel.nozzles[{number}].pad_thickness", nozzle.pad_thickness)
        if neck_blank(nozzle, nozzle.projection, vessel.stock).form == StockForm.PLATE:
            yield _plate(f"vessel.nozzles[{number}].wall", nozzle.wall)
    if door and door.clear:
        thickness = door.clear.thickness
        yield _Item("vessel.heads.acrylic_thickness", StockForm.CAST_ACRYLIC, (thickness,))
    if door and door.hinge:
        yield _Item("vessel.hinge.pin", StockForm.ROUND_BAR, (door.hinge.pin,))


def _internals_items(internals: Internals) -> list[_Item]:
    coil = internals.coil
    shelf_steel = internals.shelf_unit.steel
    coil_steel = internals.coil_unit.steel
    unit = internals.coil_unit
    return [
        _plate("shelves.skin", internals.shelves.skin),
        _plate("shelves.rail", shelf_steel.shelf_rail),
        _tube("shelf_loop.pipe", internals.pipes.shelf, shelf_steel.shelf_pipe),
        _tube("condenser.tube_diameter", coil.tube_diameter, coil.tube_wall),
        _plate("condenser.support", coil_steel.support),
        _plate("condenser.rail", coil_steel.coil_rail),
        _tube("refrigeration.liquid_pipe", unit.liquid_pipe, unit.steel.liquid_pipe),
        _tube(
            "condenser.liquid_header_wall", header_pipe(unit, inlet=True), unit.steel.liquid_header
        ),
        _tube("refrigeration.suction_pipe", unit.suction_pipe, unit.steel.suction_pipe),
        _tube(
            "condenser.suction_header_wall",
            header_pipe(unit, inlet=False),
            unit.steel.suction_header,
        ),
    ]
