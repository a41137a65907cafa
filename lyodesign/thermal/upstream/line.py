"""The unit operations in their order, and the dryer's batch as they deliver it."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace

from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import Check, grouped
from lyodesign.design.schema.design import Design, updated
from lyodesign.thermal.upstream.cold_store import store
from lyodesign.thermal.upstream.concentrator import concentrate
from lyodesign.thermal.upstream.feed import line_feed
from lyodesign.thermal.upstream.freezer import freeze
from lyodesign.thermal.upstream.liquor import require_dryable
from lyodesign.thermal.upstream.precooler import precool
from lyodesign.thermal.upstream.unit_operation import Stream, UnitOperation


@dataclass(frozen=True)
class UpstreamLine:
    """The unit operations before the dryer, in the order in which a batch goes through them."""

    operations: tuple[UnitOperation, ...]

    @property
    def feed(self) -> Stream:
        return self.operations[0].received

    @property
    def delivered(self) -> Stream:
        return self.operations[-1].delivered

    @property
    def energy(self) -> float:
        """The electricity and steam [J] for one batch."""
        return sum(operation.energy for operation in self.operations)

    @property
    def checks(self) -> tuple[Check, ...]:
        return grouped("upstream", checks_of(operation.sheet for operation in self.operations))


def run_line(design: Design) -> UpstreamLine:
    """One batch through the design's concentrator, precooler, cold store and freezer.

    A store that is colder than the product's freezing point comes after the freezer.
    """
    feed = line_feed(design)
    operations: list[UnitOperation] = []

    def arriving(entry_temperature: float | None) -> Stream:
        """What the latest operation delivers, at the next one's own temperature if it gives one."""
        stream = operations[-1].delivered if operations else feed
        return replace(stream, temperature=entry_temperature or stream.temperature)

    if design.concentrator:
        stream = arriving(design.concentrator.entry_temperature)
        operations.append(concentrate(design.concentrator, stream))
    if design.precooler:
        stream = arriving(design.precooler.entry_temperature)
        operations.append(precool(design.precooler, stream))

    cold_store = design.cold_store
    freezing_point = arriving(None).product.freezing_point  # a concentrator has lowered it
    if cold_store and cold_store.temperature >= freezing_point:
        stream = arriving(cold_store.entry_temperature)
        operations.append(store(cold_store, stream, design.site.humidity))
    if design.freezer:
        stream = arriving(design.freezer.entry_temperature)
        operations.append(freeze(design.freezer, design, stream))
    if cold_store and cold_store.temperature < freezing_point:
        stream = arriving(cold_store.entry_temperature)
        operations.append(store(cold_store, stream, design.site.humidity))
    return UpstreamLine(tuple(operations))


def dryer_design(design: Design, line: UpstreamLine) -> Design:
    """`design` with the batch that reaches the dryer, in place of the line's feed."""
    delivered = line.delivered
    changes: dict[str, float | bool] = {
        "batch.mass": delivered.mass,
        "batch.entry_temperature": delivered.temperature,
        "batch.prefrozen": False,
    }
    if design.concentrator:
        product = delivered.product
        require_dryable(product)
        composition = product.composition
        for constituent, fraction in asdict(composition).items():
            changes[f"product.{constituent}"] = fraction
        # The design file counts fibre among the carbohydrate, as a food's label does.
        changes["product.carbohydrate"] = composition.carbohydrate + composition.fibre
        changes["product.freezing_point"] = product.freezing_point
    return updated(design, changes)
