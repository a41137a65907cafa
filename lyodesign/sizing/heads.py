"""Choosing the plate of the heads, and the thickness of an acrylic door."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from lyodesign.analysis import knock_down
from lyodesign.analysis.classical import zoelly_pressure
from lyodesign.analysis.rules import flat_heads, internal_pressure, vessel_rules
from lyodesign.catalogue.flanges import flange_for
from lyodesign.catalogue.materials import acrylic
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import worst_utilisation
from lyodesign.design.schema.vessel import HeadsTable
from lyodesign.model.conditions import Conditions
from lyodesign.model.dish import Dished
from lyodesign.model.door_fittings import SightGlass
from lyodesign.model.doors import ClearDoor, Flange
from lyodesign.model.given_shape import dish_for
from lyodesign.model.heads import Head
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of

# The shares of their limits, by closed forms, at which the FEA passes too.
_BUCKLING_SHARE, _JUNCTION_SHARE = 0.9, 0.8
_FORMING_LOSS = 0.1
_MOST_TILT = 0.012  # rad of a flat door's rim, which leaves its seal enough squeeze
_ROOM_FOR_THE_FLANGE = 0.9  # of a flat door's limits, as its flange is chosen after it
_ROOM_FOR_THE_CLAMPS = 0.55  # likewise, under internal pressure


def plain_head(table: HeadsTable, bore: float, wall: float) -> Head:
    dish = dish_for(table, bore, wall)
    thinning = (_FORMING_LOSS if dish else 0.0) if table.thinning is None else table.thinning
    return Head(dish, wall, table.skirt or 0.0, thinning)


def with_dished_heads(
    vessel: Vessel, table: HeadsTable, conditions: Conditions, walls: Sequence[float]
) -> Vessel:
    heads = (plain_head(table, vessel.inner_diameter, wall) for wall in walls)
    return first_passing(
        (vessel.with_heads(head) for head in heads),
        lambda option: _dished_use(option, dish, conditions) if (dish := option.head.dish) else 0.0,
    )


def with_flat_ends(
    vessel: Vessel,
    table: HeadsTable,
    conditions: Conditions,
    walls: Sequence[float],
    *,
    has_doors: bool,
    has_glass: bool,
) -> Vessel:
    """For the shell's own wall, which a welded plate bends; and for a usual flange."""
    is_clear, is_welded = table.door_material == "acrylic", not has_doors or table.welded_end

    def of_plate(head: Head) -> float:
        uses = (
            [_as_door(vessel.with_heads(head), None, has_glass, conditions)]
            if has_doors and not is_clear
            else []
        )
        if is_welded:
            sheet = flat_heads.flat_head(vessel.with_heads(head), conditions)
            junction = worst_utilisation(c for c in sheet.checks if c.name == flat_heads.JUNCTION)
            uses += [utilisation_of(sheet), junction / _JUNCTION_SHARE]
        return max(uses, default=0.0)

    head = first_passing((replace(vessel.head, wall=wall) for wall in walls), of_plate)
    return vessel.with_heads(head)


def _dished_use(vessel: Vessel, dish: Dished, conditions: Conditions) -> float:
    steel, wall, P = vessel.material, vessel.head.wall, conditions.pressure
    buckling = zoelly_pressure(R=dish.flattest + wall, t=wall, E=steel.modulus, nu=steel.poisson)
    allowable = knock_down.head_allowable(
        vessel, dish, _BUCKLING_SHARE * buckling, conditions.design_factor
    )
    sheets = vessel_rules.part_sheets("heads", vessel, conditions.code, P)
    checks = [check for check in checks_of(sheets) if not check.name.endswith("radius")]
    if conditions.internal:
        checks += internal_pressure.heads(vessel, dish, conditions.internal).checks
    return max(P / allowable, worst_utilisation(checks))


def clear_door(vessel: Vessel, table: HeadsTable, conditions: Conditions) -> ClearDoor | None:
    if table.door_material != "acrylic":
        return None
    material = acrylic(conditions.hottest)
    sheets = given_or(table.acrylic_thickness, vessel.stock.acrylic)
    discs = (ClearDoor(material, t) for t in sheets)
    return first_passing(discs, lambda disc: _as_door(vessel, disc, False, conditions))


def _as_door(
    vessel: Vessel, clear: ClearDoor | None, has_glass: bool, conditions: Conditions
) -> float:
    trial = vessel.with_doors(Flange(max(0.04, vessel.inner_diameter / 30), 0.012), clear)
    glass = SightGlass(flange_for(0), 0.0) if has_glass else None
    trial = trial.with_each_door(lambda door: replace(door, sight_glass=glass))
    strength = (c for c in flat_heads.flat_door(trial, conditions).checks if "flat" in c.name)
    tilt = flat_heads.door_disc(trial, trial.seal_radius).slope(conditions.pressure)
    inside = flat_heads.door_disc(trial, trial.flange_radius).stress(conditions.internal)
    clamped = inside / (_ROOM_FOR_THE_CLAMPS * flat_heads.door_limit(trial))
    return max(worst_utilisation(strength) / _ROOM_FOR_THE_FLANGE, tilt / _MOST_TILT, clamped)
