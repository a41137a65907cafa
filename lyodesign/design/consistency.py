"""Faults that no single key shows: keys that contradict each other, or that need one another."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from pydantic import ValidationError

from lyodesign.core.errors import DesignError, Problem
from lyodesign.design.product import product_from
from lyodesign.design.schema.design import FORMAT, LINE_ALONE, VESSEL_ALONE, Design
from lyodesign.design.schema.plant import GLYCOLS, ShelfLoopTable, VacuumTable
from lyodesign.design.schema.process import FreezingStep, ProductTable, TraysTable
from lyodesign.design.schema.refrigeration import (
    POLYNOMIAL_TERMS,
    CompressorTable,
    RefrigerationTable,
)
from lyodesign.design.toml_file import Tables
from lyodesign.design.typed_text import usual_key

# A function that raises DesignError if the vessel's given sizes make no shape. The caller supplies
# it, because shapes belong to the model, which is a layer above this one.
GeometryCheck = Callable[[Design], None]

# The groups of tables that can be judged even though another table has a bad key.
_INDEPENDENT_GROUPS = (("vessel",), ("batch", "product"), ("recipe",), ("vacuum",), ("shelf_loop",))


def design_problems(design: Design, check_vessel_geometry: GeometryCheck) -> Iterator[Problem]:
    """The faults of a design in which every key is valid by itself."""
    yield from _problems_between_keys(design, check_vessel_geometry)
    if not design.batch:
        yield from _problems_without_batch(design)


def conflicts_within_parsed_tables(
    data: Tables, check_vessel_geometry: GeometryCheck
) -> Iterator[Problem]:
    """The faults between keys in the valid tables of a file that has bad keys elsewhere.

    They are looked for so that the user learns of all faults in one run.
    """
    for group in _INDEPENDENT_GROUPS:
        tables = {name: table for name, table in data.items() if usual_key(name) in group}
        try:
            partial_design = Design.model_validate({"format": FORMAT, **tables})
        except ValidationError:
            continue
        yield from _problems_between_keys(partial_design, check_vessel_geometry)


def _problems_without_batch(design: Design) -> Iterator[Problem]:
    """With no batch, a file must describe a vessel alone or the line before a dryer alone."""
    given = design.model_fields_set
    allowed = LINE_ALONE if design.has_upstream else VESSEL_ALONE
    needing_a_batch = sorted(given.difference(allowed))
    a_batch = "a [batch] with a product and a mass"
    if needing_a_batch:
        yield Problem("batch", f"is missing; [{needing_a_batch[0]}] needs {a_batch}")
        return
    if design.has_upstream:
        return
    if "vessel" not in given:
        yield Problem("batch", f"is missing; describe a [vessel] alone, or add {a_batch}")
        return
    message = "is missing; with no [batch] to size it from, give it in mm"
    if not (design.vessel.inner_diameter or design.vessel.outer_diameter):
        yield Problem("vessel.inner_diameter", f"{message}, or give vessel.outer_diameter")
    if not design.vessel.length:
        yield Problem("vessel.length", message)


def _problems_between_keys(
    design: Design, check_vessel_geometry: GeometryCheck
) -> Iterator[Problem]:
    try:
        check_vessel_geometry(design)
    except DesignError as error:
        yield from error.problems
    if design.batch:
        try:
            product_from(design.batch.product, design.product)
        except DesignError as error:
            yield from error.problems
    yield from _open_steps("recipe.freezing", design.recipe.freezing)
    yield from _open_steps("recipe.drying", design.recipe.drying)
    yield from _product_problems(design.product)
    yield from _tray_problems(design.trays)
    yield from _trolley_problems(design)
    yield from _vacuum_problems(design.vacuum)
    yield from _shelf_loop_problems(design.shelf_loop)
    yield from _refrigeration_problems(design.refrigeration)


def _open_steps(key: str, steps: Sequence[FreezingStep]) -> Iterator[Problem]:
    """A problem for each step before the last that has no holding time."""
    for number, step in enumerate(steps[:-1], start=1):
        if step.hold is None:
            yield Problem(
                f"{key}[{number}].hold",
                'is missing, and only the last step can be open; give a time, or "0 h"',
            )


def _product_problems(product: ProductTable) -> Iterator[Problem]:
    if not product.rp:
        return
    replaced_by_rp = {
        "product.permeability": product.permeability,
        "product.skin_resistance": product.skin_resistance,
        "product.resistance_bend": product.resistance_bend,
    }
    for key, value in replaced_by_rp.items():
        if value is not None:
            yield Problem(key, "is given as well as [product.rp]; keep one")


def _tray_problems(trays: TraysTable) -> Iterator[Problem]:
    if trays.kv and trays.contact is not None:
        yield Problem("trays.contact", "is given as well as [trays.kv]; keep one")
    if trays.kv and trays.heating == "radiant":
        yield Problem(
            "trays.kv", "is for trays that lie on the shelves; leave it or trays.heating out"
        )


def _trolley_problems(design: Design) -> Iterator[Problem]:
    if not design.trays.on_trolleys:
        return
    for key in design.keys_that_need_shelves:
        yield Problem(
            key,
            "is for trays that lie on the shelves, and those on trolleys never do; leave it out, "
            'or give trays.handling = "by hand"',
        )


def _vacuum_problems(vacuum: VacuumTable) -> Iterator[Problem]:
    if vacuum.curve and vacuum.speed:
        yield Problem("vacuum.speed", "is given as well as vacuum.curve; leave one out")


def _shelf_loop_problems(loop: ShelfLoopTable) -> Iterator[Problem]:
    if loop.concentration and loop.fluid and loop.fluid not in GLYCOLS:
        yield Problem("shelf_loop.concentration", f"is for glycol, not {loop.fluid}; leave it out")


def _refrigeration_problems(refrigeration: RefrigerationTable) -> Iterator[Problem]:
    if not refrigeration.compressor:
        return
    if not _has_one_complete_form(refrigeration.compressor):
        yield Problem(
            "refrigeration.compressor",
            "is not whole; give a table alone, "
            "or a standard with ten terms each for cooling and power",
        )
    if refrigeration.capacity:
        yield Problem(
            "refrigeration.capacity", "is given as well as [refrigeration.compressor]; keep one"
        )


def _has_one_complete_form(compressor: CompressorTable) -> bool:
    """Whether the maker's figures are a table alone, or a standard with both its polynomials."""
    if compressor.table:
        return not (compressor.standard or compressor.cooling or compressor.power)
    if not (compressor.standard and compressor.cooling and compressor.power):
        return False
    return len(compressor.cooling) == len(compressor.power) == POLYNOMIAL_TERMS
