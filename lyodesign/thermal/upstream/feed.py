"""The batch that enters the line: which food it is, how much of it, and how warm."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.catalogue.foods import Product
from lyodesign.core.errors import DesignError, bad_input
from lyodesign.design.product import product_from
from lyodesign.design.schema.design import Design
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.upstream.concentrator import FEEDING_TIME
from lyodesign.thermal.upstream.unit_operation import OperationKind, Stream

_ROOM_TEMPERATURE = TEMPERATURE.to_si(20)  # of a feed whose own is left out


@dataclass(frozen=True)
class _StatedFeed:
    """What one table of the design file says of the feed."""

    table: str
    food: str | None
    mass: float | None


def line_feed(design: Design) -> Stream:
    """The feed that `[batch]` describes, or without that table, the unit operations' own."""
    statements = _statements(design)
    first_table = statements[0]
    naming = _at_most_one("product", [each for each in statements if each.food]) or first_table
    weighing = _at_most_one("mass", [each for each in statements if each.mass]) or first_table
    if design.batch and design.batch.prefrozen:
        raise bad_input(
            "batch.prefrozen",
            "describes the feed, which the unit operations take fresh; leave it out",
        )

    food = naming.food
    if not food and design.product.water:
        food = "feed"  # [product] describes it, so it needs no name from the library
    mass = weighing.mass
    if not mass and design.concentrator and design.concentrator.feed:
        mass = FEEDING_TIME * design.concentrator.feed
    if not food or not mass:
        missing = "mass" if food else "product"
        raise bad_input(
            f"{naming.table}.{missing}",
            "is missing; with no [batch], a unit operation names the product and its mass",
        )

    temperature = _ROOM_TEMPERATURE
    if design.batch and design.batch.entry_temperature:
        temperature = design.batch.entry_temperature
    return Stream(_product(food, naming.table, design), mass, temperature)


def _statements(design: Design) -> list[_StatedFeed]:
    """One statement for each table that the design has, and that may describe the feed."""
    statements = []
    if design.batch:
        statements.append(_StatedFeed("batch", design.batch.product, design.batch.mass))
    tables = {
        OperationKind.CONCENTRATOR: design.concentrator,
        OperationKind.PRECOOLER: design.precooler,
        OperationKind.FREEZER: design.freezer,
        OperationKind.COLD_STORE: design.cold_store,
    }
    for kind, table in tables.items():
        if table:
            statements.append(_StatedFeed(kind.value, table.product, table.mass))
    return statements


def _at_most_one(key: str, giving: list[_StatedFeed]) -> _StatedFeed | None:
    """The one statement among those `giving` the `key`, if there is any. Two are refused."""
    if len(giving) > 1:
        first, second = giving[:2]
        raise bad_input(
            f"{second.table}.{key}", f"is set by [{first.table}] already; leave it out here"
        )
    return giving[0] if giving else None


def _product(food: str, table: str, design: Design) -> Product:
    """The product named `food`. An unknown name is reported under the `table` that gave it."""
    try:
        return product_from(food, design.product)
    except DesignError as error:
        problems = [
            replace(problem, key=problem.key.replace("batch.", f"{table}."))
            for problem in error.problems
        ]
        raise DesignError(*problems) from None
