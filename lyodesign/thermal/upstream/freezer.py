"""Air blast, plate and on-shelf freezing of the same product, by Pham's method."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.upstream import FreezerTable
from lyodesign.design.units import TEMPERATURE
from lyodesign.thermal.batch.freezing_time import Piece, pham_time, plank_time
from lyodesign.thermal.batch.hand_estimate import freezing_job
from lyodesign.thermal.plant.cycles import cycle_for
from lyodesign.thermal.plant.refrigeration import MOTOR_EFFICIENCY
from lyodesign.thermal.properties import food
from lyodesign.thermal.upstream.precooler import pack_film, piece_film
from lyodesign.thermal.upstream.stage import Alternatives, Operation, Stream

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
_APPROACH = {"blast": 6.0, "plate": 2.0, "shelf": 8.0}  # K from evaporating up to the coolant
_FANS = 0.15  # of the product's heat, which a blast freezer's fans add
_FASTEST_AIR = 5.0  # m/s
_USUAL_THICKNESS = 0.02  # m


def freeze(table: FreezerTable, design: Design, fresh: Stream) -> Operation:
    """Times [s] by Pham (1986), with the packaging in series; mean loads [W] by energy balance."""
    product, batch, shown = fresh.product, design.batch, TEMPERATURE.brief
    shape = batch.shape if batch else "slab"
    shape = "sphere" if shape == "bed" else shape  # its pieces are frozen loose
    thickness = table.thickness or (batch and batch.thickness) or _USUAL_THICKNESS
    coolant = table.evaporating + _APPROACH[table.kind]
    if table.target <= coolant:
        raise bad_input(
            "freezer.target",
            f"{shown(table.target)} is not above the {table.kind} freezer's coolant at "
            f"{shown(coolant)}, so it is never reached; give a warmer target or a colder "
            "freezer.evaporating",
        )
    if not table.target < product.freezing_point - 1 < fresh.temperature + 1:
        raise bad_input(
            "freezer.target",
            f"nothing freezes between {shown(fresh.temperature)} and {shown(table.target)}, "
            f"as the product's freezing point is {shown(round(product.freezing_point, 2))}; "
            "change the target, or leave the freezer out",
        )

    # Plates press on both faces of a layer, whatever it is made of; a shelf cools one.
    air = pack_film(table.air_speed) if shape == "slab" else piece_film(table.air_speed)
    ways = {
        "blast": (Piece(shape, thickness / 2), air),
        "plate": (Piece("slab", thickness / 2), table.plate_contact),
        "shelf": (Piece("slab", thickness), design.trays.freezing_contact),
    }
    density, heat = (
        food.density(product.composition, product.freezing_point, table.target),
        fresh.heat_to(table.target),
    )
    cop = cycle_for(design.refrigeration, table.evaporating, design.site).cop * MOTOR_EFFICIENCY
    jobs, rows = {}, {}
    for kind, (piece, film) in ways.items():
        if table.evaporating + _APPROACH[kind] < table.target:
            temperatures = fresh.temperature, table.target, table.evaporating + _APPROACH[kind]
            jobs[kind] = freezing_job(
                product, piece, density, temperatures, 1 / (1 / film + table.packaging)
            )
            time = pham_time(jobs[kind])
            fans = _FANS * heat if kind == "blast" else 0.0
            load = (heat + fans) / (time if kind == "shelf" else max(time, table.shift))
            rows[kind] = (time, table.evaporating, load, (heat + fans) / cop + fans)

    job, (time, _, load, energy) = jobs[table.kind], rows[table.kind]
    sheet = CalculationSheet(f"Freezer, {table.kind}", "Pham's method")
    sheet.given("R", job.piece.depth, "m", "surface to the warmest point")
    sheet.given("h", job.film, "W/(m2 K)", "with the packaging")
    sheet.given("Te", table.evaporating, "temperature", "evaporating")
    sheet.given("Ta", coolant, "temperature", "coolant")
    sheet.let("tP", "Plank's time for R, h, Ta", plank_time(job), "s", "latent heat alone")
    sheet.let("t", "Pham's time for R, h, Ta", time, "s")
    sheet.given("Q", heat, "J", "from the product")
    passage = time if table.kind == "shelf" else max(time, table.shift)
    sheet.given("tb", passage, "s", "for the whole batch to pass")
    sheet.given("M", fresh.mass, "kg", "the batch")
    sheet.let("m", "M t / tb", fresh.mass * time / passage, "kg", "in the freezer at once")
    formula = f"{1 + _FANS:g} Q / tb, with the fans" if table.kind == "blast" else "Q / tb"
    sheet.let("q", formula, load, "W", "mean load")
    sheet.check(FREEZING_TIME, time, table.time, "s", "for the centre to reach the target")
    if table.kind == "blast":
        sheet.check(
            FREEZER_AIR_SPEED,
            table.air_speed,
            _FASTEST_AIR,
            "m/s",
            "faster air dries the product and frosts the coil",
        )
    columns = {"time": "s", "evaporating": "temperature", "load": "W", "energy": "J"}
    figures, comparisons = (
        {"time": "t", "evaporating": "Te", "load": "q", "charge": "m"},
        (Alternatives("Kinds of freezer", columns, rows),),
    )
    if table.kind == "shelf" and batch:  # the dryer does it, and counts it
        return Operation(
            "freezer",
            fresh,
            fresh,
            sheet,
            figures,
            0.0,
            comparisons=comparisons,
            chosen={"thickness": thickness},
        )
    return Operation(
        "freezer",
        fresh,
        replace(fresh, temperature=table.target),
        sheet,
        figures,
        energy,
        heat,
        comparisons=comparisons,
        chosen={"thickness": thickness},
    )
