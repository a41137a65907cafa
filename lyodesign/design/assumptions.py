"""The values in a design that rest on no source, with the ranges that they may lie in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from lyodesign.design.product import guesses_of
from lyodesign.design.schema.design import UPSTREAM, Design, batch_of
from lyodesign.design.schema.fields import Assumed, Measure, Table, rule_of
from lyodesign.design.units import Kind

_PLAIN_NUMBER = Kind("number", "", "")


@dataclass(frozen=True)
class Assumption:
    key: str
    value: float
    low: float
    high: float
    kind: Kind
    measured: bool = False


def assumptions_in(design: Design) -> tuple[Assumption, ...]:
    """Of a resolved design. A value that differs from the program's own is the user's."""
    if not design.batch:
        tables = {name: table for name in ("vessel", *UPSTREAM) if (table := getattr(design, name))}
        return tuple(
            each for name, table in tables.items() for each in _defaults(table, f"{name}.")
        )
    guesses = guesses_of(design.batch.product, design.product, design.batch.shape)
    fields = type(design.product).model_fields
    of_product = [
        Assumption(f"product.{key}", guess.value, guess.low, guess.high, _kind(fields[key]))
        for key, guess in guesses.items()
        if getattr(design.product, key) == guess.value and guess.low < guess.high
    ]
    measured = list(_measured(design))
    hidden = {each.key for each in measured} | unused_by_drying(design).keys()
    assumed = (*of_product, *_defaults(design, ""))
    return (*measured, *(each for each in assumed if each.key not in hidden))


def unused_by_drying(design: Design) -> dict[str, str]:
    """The keys of the product and the trays that this batch has no use for, with the reasons."""
    trays, shape, gas = design.trays, batch_of(design).shape, "trays.solid_contact trays.gap"
    reasons = [
        (trays.radiant, f"trays.contact {gas} trays.freezing_contact", "the trays are radiant"),
        (not trays.radiant, "trays.emissivity shelves.lift", "the trays are not radiant"),
        (trays.contact and not trays.contact_pressure, gas, "trays.contact is given"),
        (not trays.contact or trays.radiant, "trays.contact_pressure", "no contact is given"),
        (trays.kv, gas, "[trays.kv] is given"),
        (shape == "slab", "trays.piece_contact", "a slab lies flat on its tray"),
        (shape in ("cylinder", "sphere"), "trays.freezing_contact", "loose pieces freeze in air"),
        (
            design.product.desorption_rate is not None or design.product.desorption_energy,
            "product.diffusivity product.diffusion_energy",
            "desorption constants are given",
        ),
    ]
    return {key: reason for holds, keys, reason in reasons if holds for key in keys.split()}


def _measured(design: Design) -> Iterator[Assumption]:
    """A range counts only while its value lies within it."""
    for name, ends in design.ranges:
        title = "trays" if name in type(design.trays).model_fields else "product"
        table = getattr(design, title)
        value = getattr(table, name)
        if ends and value is not None and ends[0] <= value <= ends[1]:
            kind = _kind(type(table).model_fields[name])
            yield Assumption(f"{title}.{name}", value, ends[0], ends[1], kind, measured=True)


def _defaults(table: Table, prefix: str) -> Iterator[Assumption]:
    for name, field in type(table).model_fields.items():
        value = getattr(table, name)
        if isinstance(value, Table):
            yield from _defaults(value, f"{prefix}{name}.")
        for mark in field.metadata:
            if isinstance(mark, Assumed) and value == field.default:
                kind = _kind(field)
                low, high = kind.to_si(mark.low), kind.to_si(mark.high)
                yield Assumption(prefix + name, value, low, high, kind)


def _kind(field: Any) -> Kind:
    rule = rule_of(field)
    return rule.kind if isinstance(rule, Measure) else _PLAIN_NUMBER
