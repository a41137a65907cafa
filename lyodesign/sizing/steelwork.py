"""Choosing the walls and supports of the shelves and the coil, and checking them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import ceil
from typing import Any

from lyodesign.analysis.rules import piping, racks
from lyodesign.analysis.rules.piping import Service
from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import Catalogue
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.design import Design
from lyodesign.design.units import LENGTH
from lyodesign.model.conditions import Conditions, material_inside
from lyodesign.model.headers import header_of, manifold_of
from lyodesign.model.internals import Internals
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.standstill import (
    TEST_FACTOR,
    standstill_pressure,
    standstill_temperature,
)

_WIDEST_POST_PITCH = 0.6
_Rule = Callable[[Internals], list[CalculationSheet]]


def coil_service(design: Design, material: Material) -> Service:
    pressure = standstill_pressure(design)
    hot = material_inside(design.vessel, standstill_temperature(design))
    name = f"{design.refrigeration.refrigerant} at standstill"
    return Service(name, pressure, TEST_FACTOR * pressure, hot, material)


def shelf_service(design: Design, plant: Plant, material: Material) -> Service:
    """The steel's strength at the hottest shelves rests on unverified figures."""
    hot = material_inside(design.vessel, plant.points.shelf_maximum)
    name = "shelf fluid at its hottest"
    return Service(name, plant.loop.shelf_pressure, plant.loop.test_pressure, hot, material)


def with_coil_walls(design: Design, internals: Internals, service: Service) -> Internals:
    """Of the tubes and the two lines: those that the batch and the plant depend on."""
    coil, cold, stock = internals.coil, design.refrigeration, internals.stock
    walls = given_or(design.condenser.tube_wall, stock.walls(coil.tube_diameter, coil.tube_wall))
    coil = first_passing(
        (replace(coil, tube_wall=wall) for wall in walls),
        lambda option: utilisation_of(*piping.coil_tubes(option, service)),
    )
    pipes = internals.pipes
    steel = replace(
        internals.steel,
        liquid_pipe=_line_wall(
            "refrigeration.liquid_pipe_wall", cold.liquid_pipe_wall, pipes.liquid, stock, service
        ),
        suction_pipe=_line_wall(
            "refrigeration.suction_pipe_wall", cold.suction_pipe_wall, pipes.suction, stock, service
        ),
    )
    return replace(internals, coil=coil, steel=steel)


def with_channels(design: Design, internals: Internals, service: Service) -> Internals:
    """Narrower ones, if the skin needs them."""
    stack = internals.shelves
    counts = given_or(design.shelves.channels, range(stack.channels, stack.most_channels + 1, 2))
    stack = first_passing(
        (replace(stack, channels=count) for count in counts),
        lambda option: utilisation_of(piping.shelf_skins(option, service)),
    )
    return replace(internals, shelves=stack)


def with_steelwork(
    design: Design, plant: Plant, vessel: Vessel, conditions: Conditions
) -> Internals:
    """All the rest, which nothing else depends on. Each is the lightest that passes in its turn."""
    internals, shelves, table = plant.internals, design.shelves, design.condenser
    stack, pipe, stock = internals.shelves, internals.pipes.shelf, internals.stock
    fewest = ceil(stack.length / _WIDEST_POST_PITCH) + 1
    _check_wall("shelf_loop.pipe_wall", design.shelf_loop.pipe_wall, pipe)
    if shelves.posts and shelves.posts * stack.post > stack.length:
        raise bad_input(
            "shelves.posts",
            f"{shelves.posts} do not fit along a shelf; "
            f"give at most {int(stack.length / stack.post)}",
        )
    choices: dict[str, list[Any]] = {
        "shelf_pipe": given_or(design.shelf_loop.pipe_wall, stock.walls(pipe)),
        "posts": given_or(shelves.posts, range(fewest, 10 * fewest)),
        "shelf_rail": given_or(shelves.rail, stock.plates_from(0.0079, 0.026)),
        "support": given_or(table.support, stock.plates_from(0.0047, 0.032)),
        "coil_rail": given_or(table.rail, stock.plates_from(0.0079, 0.026)),
    }
    for inlet in (True, False):
        header = header_of(internals, inlet=inlet)
        given = getattr(table, f"{header.name}_header_wall")
        _check_wall(f"condenser.{header.name}_header_wall", given, header.branch)
        walls = stock.walls(header.branch)
        choices[f"{header.name}_header"] = given_or(given, walls)
    rules = _rules(design, plant, vessel, conditions)
    for size, values in choices.items():
        internals = first_passing(
            (replace(internals, steel=replace(internals.steel, **{size: v})) for v in values),
            partial(_use, rules[size]),
        )
    return internals


def internal_sheets(
    design: Design, plant: Plant, vessel: Vessel, conditions: Conditions
) -> list[CalculationSheet]:
    rules = _rules(design, plant, vessel, conditions)
    return [sheet for rule in rules.values() for sheet in rule(plant.internals)]


def _use(rule: _Rule, internals: Internals) -> float:
    return utilisation_of(*rule(internals))


def _rules(
    design: Design, plant: Plant, vessel: Vessel, conditions: Conditions
) -> dict[str, _Rule]:
    """By the size that each judges."""
    cold, fluid = (
        coil_service(design, vessel.material),
        shelf_service(design, plant, vessel.material),
    )
    shelves, coil = (cargo.laden for cargo in conditions.cargo)
    return {
        "tube_wall": lambda i: piping.coil_tubes(i.coil, cold),
        "liquid_header": lambda i: [piping.header(i.coil, header_of(i, inlet=True), cold)],
        "suction_header": lambda i: [piping.header(i.coil, header_of(i, inlet=False), cold)],
        "liquid_pipe": lambda i: [
            piping.pipe("liquid pipe", i.pipes.liquid, i.steel.liquid_pipe, cold)
        ],
        "suction_pipe": lambda i: [
            piping.pipe("suction pipe", i.pipes.suction, i.steel.suction_pipe, cold)
        ],
        "channels": lambda i: [piping.shelf_skins(i.shelves, fluid)],
        "shelf_pipe": lambda i: [
            piping.manifolds(i.shelves, manifold_of(i), fluid),
            piping.pipe("shelf pipes", i.pipes.shelf, i.steel.shelf_pipe, fluid),
        ],
        "posts": lambda i: [racks.posts(i, fluid.hot, shelves)],
        "shelf_rail": lambda i: [racks.shelf_rails(i, vessel, shelves)],
        "support": lambda i: [racks.coil_supports(i, vessel, coil)],
        "coil_rail": lambda i: [racks.coil_rails(i, vessel, coil)],
    }


def _line_wall(
    key: str, given: float | None, outside: float, stock: Catalogue, service: Service
) -> float:
    _check_wall(key, given, outside)
    walls = given_or(given, stock.walls(outside))
    return first_passing(
        walls, lambda wall: utilisation_of(piping.pipe("line", outside, wall, service))
    )


def _check_wall(key: str, wall: float | None, outside: float) -> None:
    if wall and wall > outside / 4 + 1e-9:
        raise bad_input(
            key,
            f"{LENGTH.brief(wall)} leaves too little bore in a {LENGTH.brief(outside)} pipe; "
            f"give at most {LENGTH.brief(outside / 4)}",
        )
