"""A note on the sizes that a file gives and that its catalogue does not sell."""

from __future__ import annotations

from collections.abc import Iterator

from lyodesign.model.blanks import neck_blank
from lyodesign.model.headers import header_of
from lyodesign.model.internals import Internals
from lyodesign.model.machine import MachineModel
from lyodesign.model.vessel import Vessel

Sized = tuple[str, str, tuple[float, ...]]  # a key, the form of stock, and its sizes


def stock_notes(model: MachineModel) -> list[str]:
    """Every size that the program chooses is stock, so any that is not was given."""
    stock = model.vessel.stock
    sizes = [*_of_vessel(model.vessel), ("insulation.thickness", "foam", (model.jacket,))]
    sizes += _of_internals(model.internals) if model.internals else ()
    odd = [
        f"{key} ({form} {stock.by(*size)})"
        for key, form, size in sizes
        if all(size) and not stock.has(form, *size)
    ]
    if not odd:
        return []
    return [
        f"Kept as given, but not {stock.name} stock: {', '.join(odd)}. Ask your supplier, or leave "
        "the key out to have a stock size chosen; fabrication.stock names the series."
    ]


def _of_vessel(vessel: Vessel) -> Iterator[Sized]:
    plates = {"wall": vessel.wall, "heads.wall": vessel.head.wall}
    for table, part, keys in (
        ("rings", vessel.rings, ("thickness", "flange_thickness")),
        ("flange", vessel.flange, ("thickness",)),
        ("saddles", vessel.saddles, ("thickness",)),
        ("lugs", vessel.lugs, ("thickness", "pad_thickness")),
        ("hinge", vessel.hinge, ("leaf",)),
    ):
        plates |= {f"{table}.{key}": getattr(part, key) for key in keys if part}
    for number, nozzle in enumerate(vessel.nozzles, 1):
        plates[f"nozzles[{number}].pad_thickness"] = nozzle.pad_thickness
        if neck_blank(nozzle, nozzle.projection, vessel.stock).form == "plate":
            plates[f"nozzles[{number}].wall"] = nozzle.wall
    yield from ((f"vessel.{key}", "plate", (thickness,)) for key, thickness in plates.items())
    if clear := vessel.clear:
        yield "vessel.heads.acrylic_thickness", "cast acrylic", (clear.thickness,)
    if vessel.hinge:
        yield "vessel.hinge.pin", "round", (vessel.hinge.pin,)


def _of_internals(internals: Internals) -> Iterator[Sized]:
    coil, steel = internals.coil, internals.steel
    yield "shelves.skin", "plate", (internals.shelves.skin,)
    yield "shelves.rail", "plate", (steel.shelf_rail,)
    yield "shelf_loop.pipe", "tube", (internals.pipes.shelf, steel.shelf_pipe)
    yield "condenser.tube_diameter", "tube", (coil.tube_diameter, coil.tube_wall)
    yield "condenser.support", "plate", (steel.support,)
    yield "condenser.rail", "plate", (steel.coil_rail,)
    for inlet in (True, False):
        header = header_of(internals, inlet=inlet)
        yield f"refrigeration.{header.name}_pipe", "tube", (header.line, header.line_wall)
        yield f"condenser.{header.name}_header_wall", "tube", (header.branch, header.wall)
