"""Notes on the keys that a design file gives and that have no effect on this design.

They are not errors, since a resolved design states every default.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import isclose
from typing import Any, NamedTuple

from lyodesign.design.assumptions import unused_by_drying
from lyodesign.design.condenser import condenser_design, with_condenser_keys
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.schema.fields import Table
from lyodesign.design.schema.refrigeration import CASCADE, TWO_STAGE
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.design.units import LENGTH
from lyodesign.model.bolted_flange import BoltedFlange
from lyodesign.model.given_heads import given_head
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch.load import Load

_PRICES_OF_A_DRYER = [
    "prices.aluminium",
    "prices.insulation",
    "prices.refrigeration",
    "prices.heater",
    "prices.vacuum_pump",
    "prices.circulator",
    "prices.tank",
    "prices.controls",
    "prices.electricity",
    "prices.heat",
    "prices.labour",
]
_KEYS_OF_A_CASCADE = [
    "refrigeration.high_refrigerant",
    "refrigeration.cascade_temperature",
    "refrigeration.cascade_approach",
]
_NOTABLE_LOADING_DIFFERENCE = 0.05  # as a fraction


class _Unused(NamedTuple):
    """Keys, or whole tables, that would have no effect if they were given, and the reason."""

    keys: list[str]
    reason: str


def unused_key_notes(design: Design, vessel: Vessel | None) -> list[str]:
    """A note for each reason that leaves given keys without effect."""
    notes = _notes_on(design, _unused(design, vessel))
    if vessel:
        notes += _partly_used_notes(design, vessel)
    return notes


def unused_condenser_key_notes(design: Design, condenser: Vessel) -> list[str]:
    """Such notes on the keys of `[condenser.vessel]`."""
    own = condenser_design(design)
    notes = _notes_on(own, _unused_by_vessel(own.vessel, condenser))
    return [with_condenser_keys(note) for note in notes]


def _notes_on(design: Design, all_unused: Iterator[_Unused]) -> list[str]:
    notes = []
    for unused in all_unused:
        given = [found for key in unused.keys for found in _given_under(design, key)]
        if given:
            verb = "has" if len(given) == 1 else "have"
            notes.append(f"{', '.join(given)} {verb} no effect: {unused.reason}.")
    return notes


def _partly_used_notes(design: Design, vessel: Vessel) -> list[str]:
    """Notes on given values that a standard part does not follow."""
    notes = []
    has_pipe_flange = any(isinstance(each.closure, BoltedFlange) for each in vessel.nozzles)
    if has_pipe_flange and _given_under(design, "vessel.steel"):
        notes.append(
            "[vessel.steel] does not change the ratings of pipe flanges, which are those of "
            f"standard {vessel.material.name}. Buy the flanges and their blinds in that grade: "
            "they may not hold their rating if they are made of a weaker metal."
        )
    saddles = design.vessel.saddles
    given = saddles.anchor_bolt if saddles else None
    if given and vessel.saddles and not isclose(given, vessel.saddles.anchor_diameter):
        notes.append(
            f"vessel.saddles.anchor_bolt ({LENGTH.brief(given)}) is taken as the nearest metric "
            f"bolt, of {LENGTH.brief(vessel.saddles.anchor_diameter)}."
        )
    return notes


def loading_notes(design: Design, load: Load) -> list[str]:
    """A note if the file gives a loading, and the product lies at another."""
    given = batch_of(design).loading
    is_as_given = abs(load.loading / given - 1) < _NOTABLE_LOADING_DIFFERENCE
    if is_as_given or not _given_under(design, "batch.loading"):
        return []
    return [
        f"The product lies at {load.loading:.3g} kg/m², and not at batch.loading ({given:.3g} "
        "kg/m²): its thickness, the shelves or the limits decide. For pieces that are heaped to a "
        'loading, give shape = "bed" under [batch].'
    ]


def _unused(design: Design, vessel: Vessel | None) -> Iterator[_Unused]:
    if vessel:
        yield from _unused_by_vessel(design.vessel, vessel)
    if vessel and not design.batch:
        yield _Unused(_PRICES_OF_A_DRYER, "there is no dryer")
    if vessel and not design.batch and not vessel.saddles and design.vessel.solid_contents:
        yield _Unused(["vessel.contents"], "it has no supports; [vessel.saddles] gives them")
    if design.vessel.solid_contents and (design.batch or not design.vessel.contents):
        yield _Unused(["vessel.solid_contents"], "it describes vessel.contents of a vessel alone")
    if design.batch:
        yield from _unused_by_batch(design)
    yield from _unused_by_plant(design)


def _unused_by_vessel(table: VesselTable, vessel: Vessel) -> Iterator[_Unused]:
    if not vessel.doors:
        keys = ["vessel.flange", "vessel.hinge", "vessel.clamps"]
        if table.heads.sight_glass:
            keys.append("vessel.heads.sight_glass")
        yield _Unused(keys, 'there is no door; vessel.heads.joint = "door" gives one')
    if not vessel.rings:
        yield _Unused(_all_but_count("vessel.rings", table.rings), "the shell has no rings")
    if not vessel.saddles:
        keys = [*_all_but_count("vessel.saddles", table.saddles), "vessel.lugs"]
        yield _Unused(keys, "there are no saddles, and so no lugs; [vessel.saddles] gives both")
    elif not vessel.lugs:
        yield _Unused(_all_but_count("vessel.lugs", table.lugs), "it has no lugs")
    yield from _unused_by_heads(table, vessel)
    for number, nozzle in enumerate(table.nozzles, 1):
        if nozzle.pad_diameter == 0:
            yield _Unused([f"vessel.nozzles.{number}.pad_thickness"], "its pad_diameter is 0 mm")
        if not any(each.pad_diameter for each in vessel.nozzles if each.name == nozzle.name):
            yield _Unused([f"vessel.nozzles.{number}.pad_weld"], "that nozzle has no pad")


def _unused_by_heads(table: VesselTable, vessel: Vessel) -> Iterator[_Unused]:
    for end in vessel.distinct_ends:
        given = given_head(table.heads, end.side)
        dish = end.head.dish
        if dish and dish.is_hemisphere and given.knuckle_radius != vessel.shell.radius:
            yield _Unused([given.key("knuckle_radius")], "a hemisphere has no knuckle")
    front, rear = (given_head(table.heads, end.side) for end in vessel.ends)
    overridden = [f"vessel.heads.{name}" for name in sorted(front.own_keys & rear.own_keys)]
    yield _Unused(overridden, "[vessel.heads.front] and [vessel.heads.rear] replace it")


def _unused_by_batch(design: Design) -> Iterator[_Unused]:
    yield _Unused(["vessel.contents"], "a dryer's contents follow from its batch")
    if not design.condenser.is_separate:
        reason = 'the coil is in the chamber; condenser.location = "external" moves it out'
        yield _Unused(["condenser.duct", "condenser.vessel"], reason)
    if not design.trays.on_trolleys:
        yield _Unused(["trolleys", "limits.push_force"], "the trays are loaded by hand")
    if design.recipe.drying:
        yield _Unused(["recipe.shelf_maximum"], "the drying steps state the shelves' temperature")
    for key, reason in unused_by_drying(design).items():
        if not key.startswith("product."):  # a resolved design states all of the product's keys
            yield _Unused([key], reason)


def _unused_by_plant(design: Design) -> Iterator[_Unused]:
    refrigeration = design.refrigeration
    if refrigeration.cycle != CASCADE:
        yield _Unused(_KEYS_OF_A_CASCADE, "refrigeration.cycle is no cascade")
    if refrigeration.cooling == "air":
        reason = "the condenser is air-cooled; see refrigeration.cooling"
        yield _Unused(["site.water_temperature"], reason)
    if design.vacuum.curve:
        yield _Unused(["vacuum.blower"], "the curve shows whether there is one")
    if refrigeration.cycle != TWO_STAGE:
        keys = ["refrigeration.intercooler", "refrigeration.intercooler_approach"]
        yield _Unused(keys, "it has none")
    elif refrigeration.intercooler == "open":
        yield _Unused(["refrigeration.intercooler_approach"], "the intercooler is open")
    if design.insulation.thickness == 0:
        yield _Unused(
            ["insulation.conductivity", "insulation.temperature_limit"], "there is no foam"
        )


def _all_but_count(path: str, table: Table | None) -> list[str]:
    """The dotted keys of the table at `path`, apart from the count that switched it off."""
    if table is None:
        return []
    return [f"{path}.{key}" for key in type(table).model_fields if key != "count"]


def _given_under(design: Design, key: str) -> list[str]:
    """`key` if its value differs from its default, or all such keys if it names a table.

    A number in the key counts the rows of a list from one.
    """
    *path, last = key.split(".")
    table: Any = design
    for step in path:
        table = table[int(step) - 1] if step.isdecimal() else getattr(table, step)
        if table is None:
            return []
    value = getattr(table, last)
    if isinstance(value, Table):
        inner_keys = (f"{key}.{inner}" for inner in type(value).model_fields)
        return [found for inner_key in inner_keys for found in _given_under(design, inner_key)]
    default = type(table).model_fields[last].default
    return [key] if value != default else []
