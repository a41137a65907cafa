"""The values in a design that rest on no source, with the ranges that they may lie in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from pydantic.fields import FieldInfo

from lyodesign.design.product import guesses_of
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.design.schema.fields import Table, assumed_range_of, value_type_of
from lyodesign.design.schema.process import ProductTable, TraysTable
from lyodesign.design.schema.value_types import Measure
from lyodesign.design.units import Kind

_PLAIN_NUMBER = Kind("number", si_unit="", unit="")


@dataclass(frozen=True)
class Assumption:
    """The value of a dotted key, and the range that the true value may lie in, all in SI."""

    key: str
    value: float
    low: float
    high: float
    kind: Kind
    measured: bool = False  # whether the range is from the file's `[ranges]`


def assumptions_in(design: Design) -> tuple[Assumption, ...]:
    """The uncertain values that a resolved design uses.

    A value that differs from the program's default is the user's own, and is not listed unless the
    file gives its range.
    """
    if not design.batch:
        assumed = list(_assumed_defaults(design.vessel, prefix="vessel."))
        for name, table in design.unit_operations.items():
            assumed.extend(_assumed_defaults(table, prefix=f"{name}."))
        return tuple(assumed)

    measured = list(_measured_ranges(design))
    assumed = [*_assumed_of_product(design), *_assumed_defaults(design, prefix="")]
    left_out = {assumption.key for assumption in measured} | unused_by_drying(design).keys()
    still_assumed = [assumption for assumption in assumed if assumption.key not in left_out]
    return (*measured, *still_assumed)


def unused_by_drying(design: Design) -> dict[str, str]:
    """The keys of the product and the trays that this batch has no use for, with the reasons."""
    trays = design.trays
    shape = batch_of(design).shape
    gas_gap_keys = ("trays.solid_contact", "trays.gap")
    reason_by_key: dict[str, str] = {}

    def unused(*keys: str, because: str) -> None:
        reason_by_key.update(dict.fromkeys(keys, because))

    if trays.radiant:
        contact_keys = ("trays.contact", *gas_gap_keys, "trays.freezing_contact")
        unused(*contact_keys, because="the trays are radiant")
    else:
        unused("trays.emissivity", "shelves.lift", because="the trays are not radiant")
    if trays.on_trolleys:
        unused("limits.tray_depth", "limits.tray_clearance", because="the trays ride on trolleys")
    if trays.contact and not trays.contact_pressure:
        unused(*gas_gap_keys, because="trays.contact is given")
    if not trays.contact or trays.radiant:
        unused("trays.contact_pressure", because="no contact is given")
    if trays.kv:
        unused(*gas_gap_keys, because="[trays.kv] is given")
    if shape == "slab":
        unused("trays.piece_contact", because="a slab lies flat on its tray")
    if shape != "bed":
        unused("batch.packing", because="the product is not a bed")
    if shape in ("cylinder", "sphere"):
        unused("trays.freezing_contact", because="loose pieces freeze in air")
    if design.product.desorption_rate is not None or design.product.desorption_energy:
        diffusion_keys = ("product.diffusivity", "product.diffusion_energy")
        unused(*diffusion_keys, because="desorption constants are given")
    return reason_by_key


def _assumed_of_product(design: Design) -> Iterator[Assumption]:
    """The product's properties that are still those assumed for its kind of food."""
    batch = batch_of(design)
    for name, guess in guesses_of(batch.product, design.product, batch.shape).items():
        if getattr(design.product, name) == guess.value and guess.low < guess.high:
            kind = _kind_of(ProductTable.model_fields[name])
            yield Assumption(f"product.{name}", guess.value, guess.low, guess.high, kind)


def _measured_ranges(design: Design) -> Iterator[Assumption]:
    """The values that `[ranges]` gives a range for. One that lies outside its range is left out."""
    for name, ends in design.ranges:
        table_name = "trays" if name in TraysTable.model_fields else "product"
        table: Table = getattr(design, table_name)
        value = getattr(table, name)
        if not ends or value is None:
            continue
        low, high = ends
        if low <= value <= high:
            kind = _kind_of(type(table).model_fields[name])
            yield Assumption(f"{table_name}.{name}", value, low, high, kind, measured=True)


def _assumed_defaults(table: Table, prefix: str) -> Iterator[Assumption]:
    """The keys of `table`, and of the tables within it, that are left at an assumed default."""
    for name, field in type(table).model_fields.items():
        value = getattr(table, name)
        if isinstance(value, Table):
            yield from _assumed_defaults(value, prefix=f"{prefix}{name}.")
        assumed = assumed_range_of(field)
        if assumed and value == field.default:
            kind = _kind_of(field)
            low = kind.to_si(assumed.low)
            high = kind.to_si(assumed.high)
            yield Assumption(prefix + name, value, low, high, kind)


def _kind_of(field: FieldInfo) -> Kind:
    value_type = value_type_of(field)
    return value_type.kind if isinstance(value_type, Measure) else _PLAIN_NUMBER
