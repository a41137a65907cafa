"""The vessel's two design pressures, which are differences across its wall.

A gauge's or a vacuum gauge's reading is easily given in their place, and could lead to a vessel
that is designed for a small part of its load. These types refuse such readings.
"""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.core.constants import ATMOSPHERE
from lyodesign.design.quantities import Datum, parse, split_datum
from lyodesign.design.schema.value_types import Measure
from lyodesign.design.typed_text import fold, show

FULL_VACUUM = "full vacuum"

_FULL_VACUUM_SPELLINGS = (fold(FULL_VACUUM), "fv", "f.v.")
_NEARLY_AN_ATMOSPHERE = 0.95 * ATMOSPHERE


@dataclass(frozen=True)
class ExternalPressure(Measure):
    """The pressure outside less that inside, or the words "full vacuum"."""

    def read(self, raw: object) -> float:
        if not isinstance(raw, str):
            return super().read(raw)
        if fold(raw) in _FULL_VACUUM_SPELLINGS:
            return ATMOSPHERE
        _, datum = split_datum(raw)
        # "1 bar(a)" can only be the pressure outside, but "50 mbar(a)" is the vacuum inside.
        is_vacuum_inside = datum is Datum.ABSOLUTE and super().read(raw) < _NEARLY_AN_ATMOSPHERE
        if datum is Datum.GAUGE or is_vacuum_inside:
            raise ValueError(f'{show(raw)} is {datum}; give outside less inside, or "full vacuum"')
        return super().read(raw)

    def describe(self) -> str:
        return f'{super().describe()}, or "{FULL_VACUUM}"'


@dataclass(frozen=True)
class InternalPressure(Measure):
    """The pressure inside less that outside, so "2 barg" is right and "3 bara" is a mistake."""

    def read(self, raw: object) -> float:
        if not isinstance(raw, str):
            return super().read(raw)
        pressure, datum = split_datum(raw)
        if datum is Datum.ABSOLUTE:
            raise ValueError(f"{show(raw)} is absolute; give inside less outside, as a gauge reads")
        if pressure.lstrip().startswith(("-", "−")) and parse(pressure, self.kind) < 0:
            raise ValueError(
                f"{show(pressure)} is a vacuum, which design_pressure covers; give only a pressure "
                "above the atmosphere's here, or leave the key out"
            )
        return super().read(pressure)
