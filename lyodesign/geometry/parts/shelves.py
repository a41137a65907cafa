"""The shelves with their rack, trays and manifolds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import ceil, pi

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.part import (
    BLUE,
    DARK,
    ORANGE,
    PALE,
    RED,
    Part,
    Stock,
    at,
    block,
    later,
    one_solid,
    rod,
    steel_stock,
)
from lyodesign.geometry.parts.header import Rod
from lyodesign.geometry.parts.pipe import rails, service_pipe
from lyodesign.geometry.parts.shelf_plate import hollow_shelf, lower_skin, shelf_blanks
from lyodesign.geometry.revolve import MM
from lyodesign.model.blanks import Blank, bar, disc, plate, tube
from lyodesign.model.headers import manifold_of
from lyodesign.model.internals import Internals, shelf_levels
from lyodesign.model.services import SHELF_RETURN, SHELF_SUPPLY
from lyodesign.model.shelves import RUNNER_SPAN, TRAY_GAP, ShelfStack
from lyodesign.model.vessel import Vessel

CIRCUIT = "shelf fluid"
_PAST = 0.002  # of a manifold, beyond its outer spigots
_APART = 0.005  # of each manifold from the middle
_RIM = 0.002  # of a tray, above its product
Box = tuple[tuple[float, float], tuple[float, float], tuple[float, float]]


def stack_parts(internals: Internals, steel: Material) -> tuple[Part, ...]:
    """With the shelves' front edge at x = 0. Nothing here depends on the vessel."""
    stack, levels = internals.shelves, shelf_levels(internals)
    near, far = _port(internals)
    # The ribs' welds are quick ones.
    welds = 2 * (stack.length + stack.width) + stack.channels * stack.length / 8
    shelf = Part(
        "shelf",
        "shelves",
        block((0, stack.length), (-stack.width / 2, stack.width / 2), (0, stack.thickness)),
        ORANGE,
        tuple(at(0, 0, z) for z in levels[: stack.count]),
        steel_stock(steel, *shelf_blanks(stack), weld=welds),
        lower_skin(stack),
        circuit=CIRCUIT,
        ports=tuple(
            (stack.length * MM, side * (near + far) / 2 * MM, stack.thickness / 2 * MM)
            for side in (-1, 1)
        ),
        finish=later(hollow_shelf, stack, (near, far)),
    )
    top = [
        replace(shelf, name="top_plate", solid=shelf.solid.copy(), places=(at(0, 0, levels[-1]),))
    ] * stack.top_plate
    manifolds = (_manifold(internals, steel, side) for side in (-1, 1))
    return (
        shelf,
        *top,
        _posts(stack, internals.steel.posts - 1, levels, steel),
        _trays(internals),
        *([_runners(stack, levels, steel)] if stack.lift else []),
        *manifolds,
    )


def stack_fittings(vessel: Vessel, internals: Internals) -> Iterator[Part]:
    """What joins the stack to the vessel."""
    stack, stations, levels = internals.shelves, internals.stations(vessel), shelf_levels(internals)
    span = (stations.shelves, stations.shelves + stack.length)
    yield from rails(
        vessel,
        "shelf_rail",
        "shelves",
        span,
        internals.shelf_rail_offset,
        levels[0],
        internals.steel.shelf_rail,
    )
    for name, side, colour in ((SHELF_SUPPLY, -1, RED), (SHELF_RETURN, 1, BLUE)):
        start = (
            stations.manifolds,
            side * (_APART + internals.manifold / 2),
            _mouths(internals)[side > 0],
        )
        yield from service_pipe(
            vessel,
            name,
            (internals.pipes.shelf, internals.steel.shelf_pipe),
            start,
            side * internals.shelf_run,
            group="shelves",
            circuit=CIRCUIT,
            colour=colour,
        )


def product_on_trays(internals: Internals) -> Part:
    (length, width), t = internals.shelves.tray_size, internals.shelves.tray_sheet
    solid = block((t, length - t), (t, width - t), (t, t + internals.product_depth))
    return Part("product", "shelves", solid, RED, _tray_places(internals))


def tray_ways(internals: Internals, beyond: float) -> Part:
    """The room that each shelf's trays sweep when drawn to `beyond` [m] before the shelves."""
    stack = internals.shelves
    half = stack.width / 2 - stack.post - TRAY_GAP
    solid = block((-beyond, stack.length - TRAY_GAP), (-half, half), (0, _tray_height(internals)))
    places = tuple(
        at(0, 0, z + stack.thickness + stack.lift) for z in shelf_levels(internals)[: stack.count]
    )
    return Part("the trays' way out", "shelves", solid, PALE, places)


def _port(internals: Internals) -> tuple[float, float]:
    """The opening between a manifold and a shelf, as distances from the middle."""
    middle, half = _APART + internals.manifold / 2, manifold_of(internals).window / 2
    return middle - half, middle + half


def _mouths(internals: Internals) -> tuple[float, float]:
    """Levels of the supply's lower end and the return's upper one."""
    levels = shelf_levels(internals)
    return levels[0] - _PAST, levels[-1] + internals.shelves.thickness + _PAST


def _manifold(internals: Internals, steel: Material, side: int) -> Part:
    """The supply is fed from below and the return leaves above, so all paths are as long."""
    stack, manifold, levels = internals.shelves, manifold_of(internals), shelf_levels(internals)
    (low, high), (near, far) = _mouths(internals), _port(internals)
    front, x, y = stack.length, stack.length + internals.manifold / 2, side * (near + far) / 2
    cap = manifold.end
    mouth, closed = (high, low - cap) if side > 0 else (low, high + cap)

    def spigots(edge: float, skin: float) -> list[Box]:
        across = side * (near - edge), side * (far + edge)
        return [((front, x), across, (z + skin, z + stack.thickness - skin)) for z in levels]

    outside = (manifold.pipe, (x, y, closed), (x, y, mouth)), spigots(manifold.side, 0.0)
    inside = (
        (manifold.pipe - 2 * manifold.wall, (x, y, low), (x, y, high)),
        spigots(0.0, stack.skin),
    )
    ports = [(front * MM, y * MM, (z + stack.thickness / 2) * MM) for z in levels]
    stock = steel_stock(
        steel,
        tube(manifold.pipe, manifold.wall, high - low),
        plate(
            stack.skin, internals.manifold / 2, 2 * (manifold.window + stack.thickness), len(levels)
        ),
        disc(cap, manifold.pipe),
        weld=2 * pi * manifold.pipe + 4 * len(levels) * (manifold.window + stack.thickness),
    )
    return Part(
        "return_manifold" if side > 0 else "supply_manifold",
        "shelves",
        cq.Compound.makeCompound(_pipe_and_spigots(*outside)),
        BLUE if side > 0 else RED,
        (at(0),),
        stock,
        circuit=CIRCUIT,
        ports=(*ports, (x * MM, y * MM, mouth * MM)),
        finish=later(_hollow_manifold, outside, inside),
    )


def _pipe_and_spigots(pipe: Rod, spigots: list[Box]) -> list[cq.Solid]:
    return [rod(*pipe), *(block(*each) for each in spigots)]


def _hollow_manifold(outside: tuple[Rod, list[Box]], inside: tuple[Rod, list[Box]]) -> cq.Solid:
    pipe, *spigots = _pipe_and_spigots(*outside)
    return one_solid(pipe.fuse(*spigots).cut(*_pipe_and_spigots(*inside)))


def _posts(stack: ShelfStack, bays: int, levels: list[float], steel: Material) -> Part:
    height = stack.pitch - stack.thickness
    places = tuple(
        at((stack.length - stack.post) * i / bays, y, z + stack.thickness)
        for z in levels[:-1]
        for y in (-stack.width / 2, stack.width / 2 - stack.post)
        for i in range(bays + 1)
    )
    stock = steel_stock(steel, bar("square", stack.post, height), weld=2 * stack.post)
    return Part(
        "rack_post",
        "shelves",
        block((0, stack.post), (0, stack.post), (0, height)),
        DARK,
        places,
        stock,
    )


def _runners(stack: ShelfStack, levels: list[float], steel: Material) -> Part:
    """Bars on edge, along each shelf. The trays slide on them, and touch nothing else."""
    across, width = stack.tray_grid[1], stack.tray_size[1]
    spans, edge = ceil(width / RUNNER_SPAN), stack.post + TRAY_GAP - stack.width / 2
    places = tuple(
        at(
            0,
            edge + j * (width + TRAY_GAP) + (width - stack.runner) * i / spans,
            z + stack.thickness,
        )
        for z in levels[: stack.count]
        for j in range(across)
        for i in range(spans + 1)
    )
    stock = steel_stock(
        steel, plate(stack.runner, stack.lift, stack.length), weld=stack.length / 10
    )
    solid = block((0, stack.length), (0, stack.runner), (0, stack.lift))
    return Part("tray_runner", "shelves", solid, DARK, places, stock)


def _tray_height(internals: Internals) -> float:
    return internals.shelves.tray_sheet + internals.product_depth + _RIM


def _tray_places(internals: Internals) -> tuple[cq.Location, ...]:
    stack = internals.shelves
    (along, across), (length, width) = stack.tray_grid, stack.tray_size
    edge = stack.post + TRAY_GAP - stack.width / 2
    return tuple(
        at(i * (length + TRAY_GAP), edge + j * (width + TRAY_GAP), z + stack.thickness + stack.lift)
        for z in shelf_levels(internals)[: stack.count]
        for i in range(along)
        for j in range(across)
    )


def _trays(internals: Internals) -> Part:
    (length, width), height, t = (
        internals.shelves.tray_size,
        _tray_height(internals),
        internals.shelves.tray_sheet,
    )
    outside = block((0, length), (0, width), (0, height))
    folded = Blank("sheet", (t,), length + 2 * height, width + 2 * height)
    stock = Stock("aluminium", 2700, "aluminium", (folded,))
    return Part(
        "tray",
        "shelves",
        outside,
        PALE,
        _tray_places(internals),
        stock,
        finish=later(_tray, length, width, height, t),
    )


def _tray(length: float, width: float, height: float, t: float) -> cq.Solid:
    outside = block((0, length), (0, width), (0, height))
    return one_solid(outside.cut(block((t, length - t), (t, width - t), (t, height))))
