"""Air blast, plate and on-shelf freezing of the same product.

Times are by Pham (1986), with the packaging in series. Mean loads are by energy balance.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.upstream import FreezerTable
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.batch.freezing_time import Freezing, pham_time, plank_time
from lyodesign.thermal.batch.hand_estimate import freezing_of
from lyodesign.thermal.batch.shape import Piece, Shape
from lyodesign.thermal.plant.cycles import cycle_for
from lyodesign.thermal.plant.refrigeration import MOTOR_EFFICIENCY
from lyodesign.thermal.properties import food
from lyodesign.thermal.upstream.air_films import pack_film, piece_film
from lyodesign.thermal.upstream.unit_operation import (
    Comparison,
    Heading,
    OperationKind,
    Stream,
    UnitOperation,
)

FREEZING_TIME = Criterion(
    "freezer.time",
    "freezing time",
    Component.FREEZER,
    ("freezer.time", "freezer.thickness", "freezer.evaporating", "freezer.kind"),
)
FREEZER_AIR_SPEED = Criterion(
    "freezer.air_speed", "freezer air speed", Component.FREEZER, ("freezer.air_speed",)
)

# Typical; no source.
_APPROACHES = {"blast": 6.0, "plate": 2.0, "shelf": 8.0}  # K from evaporating up to the coolant
FAN_FRACTION = 0.15  # of the product's heat, which a blast freezer's fans add
_FASTEST_AIR = 5.0  # m/s
_USUAL_THICKNESS = 0.02  # m


@dataclass(frozen=True)
class _Method:
    """How one kind of freezer cools the product."""

    piece: Piece
    film: float  # W/(m² K) from the coolant to the packaging
    fan_fraction: float = 0.0  # of the product's heat, that fans add
    takes_whole_batch: bool = False  # at once, and not one charge after another


@dataclass(frozen=True)
class _Performance:
    """What one kind of freezer does with the batch."""

    freezing: Freezing
    time: float  # s to freeze one charge
    batch_time: float  # s for the whole batch to go through
    load: float  # W, the mean over that time
    energy: float  # J of electricity


def freeze(table: FreezerTable, design: Design, fresh: Stream) -> UnitOperation:
    """The freezer of the table's kind, compared with the other kinds that reach its target."""
    _require_reachable_target(table, fresh)
    thickness = _thickness(table, design)
    heat = fresh.heat_to(table.target)
    cop = cycle_for(design.refrigeration, table.evaporating, design.site).cop * MOTOR_EFFICIENCY
    performances = {}
    for kind, method in _methods_by_kind(table, design, thickness).items():
        coolant = _coolant_temperature(table, kind)
        if coolant < table.target:
            performances[kind] = _perform(table, method, fresh, coolant=coolant, heat=heat, cop=cop)
    chosen = performances[table.kind]

    operation = UnitOperation(
        kind=OperationKind.FREEZER,
        received=fresh,
        delivered=replace(fresh, temperature=table.target),
        sheet=_calculation_sheet(table, chosen, mass=fresh.mass, heat=heat),
        figures={"time": "t", "evaporating": "Te", "load": "q", "charge": "m"},
        energy=chosen.energy,
        heat_removed=heat,
        comparisons=(_compare_kinds(table, performances),),
        chosen={"thickness": thickness},
    )
    if table.kind == "shelf" and design.batch:
        # The dryer does the freezing on its own shelves, and counts the energy for it.
        return replace(operation, delivered=fresh, energy=0.0, heat_removed=0.0)
    return operation


def _coolant_temperature(table: FreezerTable, kind: str) -> float:
    """The temperature [K] of the air, the plates or the shelves in a freezer of that `kind`."""
    return table.evaporating + _APPROACHES[kind]


def _require_reachable_target(table: FreezerTable, fresh: Stream) -> None:
    target = TEMPERATURE.brief(table.target)
    coolant = _coolant_temperature(table, table.kind)
    if table.target <= coolant:
        raise bad_input(
            "freezer.target",
            f"{target} is not above the {table.kind} freezer's coolant at "
            f"{TEMPERATURE.brief(coolant)}, so it is never reached; give a warmer target or a "
            "colder freezer.evaporating",
        )
    # The product must end more than 1 K below its freezing point, and start less than 2 K below.
    freezing_point = fresh.product.freezing_point
    if not table.target < freezing_point - 1 < fresh.temperature + 1:
        raise bad_input(
            "freezer.target",
            f"nothing freezes between {TEMPERATURE.brief(fresh.temperature)} and {target}, "
            f"as the product's freezing point is {TEMPERATURE.brief(round(freezing_point, 2))}; "
            "change the target, or leave the freezer out",
        )


def _thickness(table: FreezerTable, design: Design) -> float:
    """The thickness [m] of the slab or the pieces that are frozen."""
    if table.thickness:
        return table.thickness
    if design.batch and design.batch.thickness:
        return design.batch.thickness
    return _USUAL_THICKNESS


def _methods_by_kind(table: FreezerTable, design: Design, thickness: float) -> dict[str, _Method]:
    """The method for each value of `freezer.kind`.

    Air cools a piece all round. Plates press on both faces of a layer, whatever it is made of, and
    a shelf cools one face.
    """
    shape = Shape(design.batch.shape) if design.batch else Shape.SLAB
    if shape is Shape.BED:
        shape = Shape.SPHERE  # its pieces are frozen loose
    air_film = pack_film(table.air_speed) if shape is Shape.SLAB else piece_film(table.air_speed)
    shelf_film = design.trays.freezing_contact
    return {
        "blast": _Method(Piece(shape, thickness / 2), air_film, fan_fraction=FAN_FRACTION),
        "plate": _Method(Piece(Shape.SLAB, thickness / 2), table.plate_contact),
        "shelf": _Method(Piece(Shape.SLAB, thickness), shelf_film, takes_whole_batch=True),
    }


def _perform(
    table: FreezerTable, method: _Method, fresh: Stream, *, coolant: float, heat: float, cop: float
) -> _Performance:
    """The performance with a `coolant` [K], in removing `heat` [J] at an electrical `cop`."""
    product = fresh.product
    density = food.density(product.composition, product.freezing_point, table.target)
    film = 1 / (1 / method.film + table.packaging)
    freezing = freezing_of(
        product,
        method.piece,
        density=density,
        start=fresh.temperature,
        end=table.target,
        coolant=coolant,
        film=film,
    )
    time = pham_time(freezing)
    batch_time = time if method.takes_whole_batch else max(time, table.shift)
    fan_energy = method.fan_fraction * heat
    return _Performance(
        freezing=freezing,
        time=time,
        batch_time=batch_time,
        load=(heat + fan_energy) / batch_time,
        energy=(heat + fan_energy) / cop + fan_energy,
    )


def _calculation_sheet(
    table: FreezerTable, performance: _Performance, *, mass: float, heat: float
) -> CalculationSheet:
    """The working and the checks, for a batch of `mass` [kg] that gives up `heat` [J]."""
    freezing = performance.freezing
    is_blast = table.kind == "blast"
    sheet = CalculationSheet(f"Freezer, {table.kind}", "Pham's method")
    sheet.given("R", freezing.piece.depth, "m", "surface to the warmest point")
    sheet.given("h", freezing.film, "W/(m2 K)", "with the packaging")
    sheet.given("Te", table.evaporating, "temperature", "evaporating")
    sheet.given("Ta", _coolant_temperature(table, table.kind), "temperature", "coolant")
    sheet.let("tP", "Plank's time for R, h, Ta", plank_time(freezing), "s", "latent heat alone")
    t = sheet.let("t", "Pham's time for R, h, Ta", performance.time, "s")
    sheet.given("Q", heat, "J", "from the product")
    tb = sheet.given("tb", performance.batch_time, "s", "for the whole batch to pass")
    M = sheet.given("M", mass, "kg", "the batch")
    sheet.let("m", "M t / tb", M * t / tb, "kg", "in the freezer at once")
    load_formula = f"{1 + FAN_FRACTION:g} Q / tb, with the fans" if is_blast else "Q / tb"
    sheet.let("q", load_formula, performance.load, "W", "mean load")

    sheet.check(FREEZING_TIME, t, table.time, "s", "for the centre to reach the target")
    if is_blast:
        detail = "faster air dries the product and frosts the coil"
        sheet.check(FREEZER_AIR_SPEED, table.air_speed, _FASTEST_AIR, "m/s", detail)
    return sheet


def _compare_kinds(table: FreezerTable, performances: dict[str, _Performance]) -> Comparison:
    headings = (
        Heading("time", "s", "time_s"),
        Heading("evaporating", "temperature", "evaporating_K"),
        Heading("load", "W", "load_W"),
        Heading("energy", "J", "energy_J"),
    )
    rows: dict[str, tuple[float, ...]] = {}
    for kind, performance in performances.items():
        rows[kind] = (performance.time, table.evaporating, performance.load, performance.energy)
    return Comparison("Kinds of freezer", "by_kinds_of_freezer", headings, rows)
