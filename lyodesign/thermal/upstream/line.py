"""The stages in order, and the dryer's batch as they deliver it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from lyodesign.catalogue.foods import Product
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import Check, grouped
from lyodesign.core.constants import HOUR
from lyodesign.core.errors import DesignError, bad_input
from lyodesign.design.product import product_from
from lyodesign.design.schema.design import UPSTREAM, Design, updated
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.upstream.cold_store import store
from lyodesign.thermal.upstream.concentrator import check_dryable, concentrate
from lyodesign.thermal.upstream.freezer import freeze
from lyodesign.thermal.upstream.precooler import precool
from lyodesign.thermal.upstream.stage import Operation, Stream


@dataclass(frozen=True)
class UpstreamLine:
    stages: tuple[Operation, ...]

    @property
    def feed(self) -> Stream:
        return self.stages[0].received

    @property
    def delivered(self) -> Stream:
        return self.stages[-1].delivered

    @property
    def energy(self) -> float:
        return sum(stage.energy for stage in self.stages)

    @property
    def checks(self) -> tuple[Check, ...]:
        return grouped("upstream", checks_of(stage.sheet for stage in self.stages))


def run_line(design: Design) -> UpstreamLine:
    stream = _feed(design)
    stages: list[Operation] = []
    steps: dict[str, Callable[[Any, Stream], Operation]] = {
        "concentrator": concentrate,
        "precooler": precool,
        "cold_store": lambda table, stream: store(table, stream, design.site.humidity),
        "freezer": lambda table, stream: freeze(table, design, stream),
    }

    def pass_through(stream: Stream, *names: str) -> Stream:
        for name in names:
            if table := getattr(design, name):
                entry = table.entry_temperature or stream.temperature
                stages.append(steps[name](table, replace(stream, temperature=entry)))
                stream = stages[-1].delivered
        return stream

    stream = pass_through(stream, "concentrator", "precooler")
    if design.cold_store and design.cold_store.temperature < stream.product.freezing_point:
        pass_through(stream, "freezer", "cold_store")
    else:
        pass_through(stream, "cold_store", "freezer")
    return UpstreamLine(tuple(stages))


def dryer_design(design: Design, line: UpstreamLine) -> Design:
    """`design` with the batch that reaches the dryer."""
    stream, changes = line.delivered, {}
    if design.concentrator:
        check_dryable(stream.product)
        parts = vars(stream.product.composition)
        label = parts | {
            "carbohydrate": parts["carbohydrate"] + parts["fibre"],
            "freezing_point": stream.product.freezing_point,
        }
        changes = {f"product.{key}": value for key, value in label.items()}
    batch = {
        "batch.mass": stream.mass,
        "batch.entry_temperature": stream.temperature,
        "batch.prefrozen": False,
    }
    dryer: Design = updated(design, changes | batch)
    return dryer


def _feed(design: Design) -> Stream:
    batch, room = design.batch, TEMPERATURE.to_si(20)
    (food_table, food), (_, mass) = _given_once(design, "product"), _given_once(design, "mass")
    if batch and batch.prefrozen:
        raise bad_input(
            "batch.prefrozen",
            "describes the feed, which the stages before the dryer take fresh; leave it out",
        )
    if design.concentrator and design.concentrator.feed:
        mass = mass or 8 * HOUR * design.concentrator.feed
    food = food or ("feed" if design.product.water else None)
    if not food or not mass:
        raise bad_input(
            f"{food_table}.{'mass' if food else 'product'}",
            "is missing; with no [batch], one of the stages names the product and its mass",
        )
    return Stream(
        _product(food, food_table, design), mass, (batch and batch.entry_temperature) or room
    )


def _given_once(design: Design, key: str) -> tuple[str, Any]:
    """The table that gives `key`, and its value; the first table and None if none does."""
    tables = {name: table for name in ("batch", *UPSTREAM) if (table := getattr(design, name))}
    giving = [name for name, table in tables.items() if getattr(table, key)]
    if len(giving) > 1:
        raise bad_input(f"{giving[1]}.{key}", f"is set by [{giving[0]}] already; leave it out here")
    name = giving[0] if giving else next(iter(tables))
    return name, getattr(tables[name], key)


def _product(food: str, table: str, design: Design) -> Product:
    """An unknown name is laid to the table that gave it."""
    try:
        return product_from(food, design.product)
    except DesignError as error:
        raise DesignError(
            *(replace(p, key=p.key.replace("batch.", f"{table}.")) for p in error.problems)
        ) from None
