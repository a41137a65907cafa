"""What the vessel is made of and what it must bear, from the design file."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.catalogue.materials import (
    ALUMINIUM,
    CARBON_STEEL,
    GRADES,
    ROOM_VALUES_HOLD_TO,
    Material,
    steel,
)
from lyodesign.core.checks import Check, temperature_at_least, temperature_at_most
from lyodesign.core.constants import ATMOSPHERE, CELSIUS_ZERO
from lyodesign.core.errors import DesignError, Problem, bad_input
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.design.units import STRESS

_WORKSHOP = CELSIUS_ZERO + 20


@dataclass(frozen=True)
class Cargo:
    """The shelves or the coil, which rest on two rails `offset` to each side; SI.

    It bears on them at `feet`, each a position and a length along the axis.
    """

    name: str
    feet: tuple[tuple[float, float], ...]
    offset: float
    empty: float
    laden: float

    @property
    def centre(self) -> float:
        return sum(position for position, _ in self.feet) / len(self.feet)


@dataclass(frozen=True)
class Conditions:
    """SI. `pressure` is outside less inside, and `internal` the other way round.

    `flooding` is the share of the vessel that water may fill, and `jacket` the foam's thickness.
    """

    code: str
    pressure: float
    design_factor: float
    collapse_factor: float
    out_of_roundness: float
    hottest: float
    coldest: float
    ambient: float = _WORKSHOP
    internal: float = 0.0
    fitting_rating: float = 0.0
    cargo: tuple[Cargo, ...] = ()
    flooding: float = 0.0
    jacket: float = 0.0

    @property
    def contents(self) -> float:
        """[kg] of internals, product and ice."""
        return sum(each.laden for each in self.cargo)

    @property
    def is_full_vacuum(self) -> bool:
        return self.pressure >= 0.999 * ATMOSPHERE

    @property
    def swing(self) -> float:
        """The wall's whole range of temperature [K]."""
        temperatures = (self.hottest, self.coldest, self.ambient)
        return max(temperatures) - min(temperatures)

    def under_vacuum_alone(self) -> Conditions:
        return replace(self, internal=0.0, fitting_rating=0.0, cargo=(), flooding=0.0, jacket=0.0)


def conditions_for(
    table: VesselTable, *, hottest: float = _WORKSHOP, coldest: float = _WORKSHOP
) -> Conditions:
    """`hottest` and `coldest` serve where the file gives none."""
    return Conditions(
        code=table.code,
        pressure=table.design_pressure,
        design_factor=table.design_factor,
        collapse_factor=table.collapse_factor,
        out_of_roundness=table.out_of_roundness,
        hottest=table.temperature or hottest,
        coldest=table.coldest or min(coldest, table.temperature or coldest),
        internal=table.internal_pressure or 0.0,
        fitting_rating=table.fitting_rating,
    )


def material_for(table: VesselTable, temperature: float) -> Material:
    own = {key: value for key, value in table.steel if value is not None}
    if table.material in GRADES:
        material = replace(steel(table.material, temperature), **own)
    else:
        missing = [
            key for key in ("modulus", "yield_strength", "tensile_strength") if key not in own
        ]
        if missing:
            message = "is missing; a custom material needs it, at the design temperature"
            raise DesignError(*(Problem(f"vessel.steel.{key}", message) for key in missing))
        material = replace(steel("304"), name=table.material, **own)
    if material.yield_strength > 0.95 * material.tensile_strength:
        raise bad_input(
            "vessel.steel.yield_strength",
            f"{STRESS.brief(material.yield_strength)} is too near the tensile strength for the "
            f"stress-strain curve; give at most {STRESS.brief(0.95 * material.tensile_strength)}",
        )
    for A, B in material.chart or ():
        if (most := min(1.15 * A * material.modulus / 2, material.yield_strength)) < B:
            raise bad_input(
                "vessel.steel.chart",
                f"B = {STRESS.brief(B)} at A = {A:g} is above this steel's elastic line or its "
                f"yield, which allow {STRESS.brief(most)}; check the chart and its unit",
            )
    return material


def material_inside(table: VesselTable, temperature: float) -> Material:
    """Given strengths are those of the wall, so a hotter part loses as the library's steel does."""
    given = material_for(table, temperature)
    grade = table.material if table.material in GRADES else "304"
    hot, cool = steel(grade, temperature), steel(grade)

    def strength(name: str) -> float:
        own, usual = getattr(given, name), getattr(hot, name)
        return float(
            min(own, usual) if grade == table.material else own * usual / getattr(cool, name)
        )

    return replace(
        given,
        yield_strength=strength("yield_strength"),
        tensile_strength=strength("tensile_strength"),
    )


def material_notes(table: VesselTable, conditions: Conditions) -> list[str]:
    notes = []
    if conditions.hottest > ROOM_VALUES_HOLD_TO + 1e-6 and not table.steel.yield_strength:
        notes.append(
            f"The strength of {table.material} above 40 °C is from unverified figures, and the "
            "verdict rests on it. Give your code's values under [vessel.steel]."
        )
    if table.material == CARBON_STEEL:
        notes.append(
            "Carbon steel rusts, and no corrosion is allowed for: coat it, or add the allowance to "
            "vessel.plate_tolerance. Keep it from food."
        )
    if table.material in (CARBON_STEEL, ALUMINIUM):
        notes.append(
            f"The strengths and the stress-strain curve of {table.material} are unverified, and "
            "its stock sizes and prices are those of stainless steel."
        )
    return notes


def check_service(table: VesselTable, coldest: float, hottest: float) -> list[Check]:
    """Whether the metal may be used from `coldest` to `hottest` [K], if its grade has a limit."""
    grade = GRADES.get(table.material)
    if not (grade and grade.serves):
        return []
    low, high = (CELSIUS_ZERO + limit for limit in grade.serves)
    basis = f"of any part, against ASME VIII-1's limit for {table.material} (unverified); in K"
    if table.material == CARBON_STEEL:
        return [
            temperature_at_least(
                "coldest metal", coldest, low, datum=high, basis=f"{basis} below 300 °C"
            )
        ]
    return [
        temperature_at_most(
            "hottest metal", hottest, high, datum=low, basis=f"{basis} above -196 °C"
        )
    ]
