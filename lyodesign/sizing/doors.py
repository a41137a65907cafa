"""Choosing the flanges of a vessel's doors, and the thickness of an acrylic door [m]."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from lyodesign.analysis.rules import fatigue, flat_heads
from lyodesign.analysis.rules.clamps import CLAMP_STRESS, PIVOT_STRESS, SCREW_SEATS, SCREW_STRESS
from lyodesign.analysis.rules.door_groove import BEHIND_GROOVE
from lyodesign.analysis.rules.door_sheets import hinge_and_clamp_sheets
from lyodesign.analysis.rules.doors import (
    FLANGE_ROTATION,
    SEAL_COMPRESSION,
    WALL_AT_FLANGES,
    flange_support,
    joint_under_vacuum,
)
from lyodesign.analysis.rules.pressure_test import end_in_test
from lyodesign.catalogue.flanges import flange_for
from lyodesign.catalogue.materials import acrylic
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import FULLY_USED, Check, worst_utilisation
from lyodesign.core.components import Component
from lyodesign.core.criteria import excluding, matching
from lyodesign.core.rounding import round_up
from lyodesign.model.conditions import Conditions
from lyodesign.model.door_fittings import SightGlass
from lyodesign.model.door_loads import door_loads
from lyodesign.model.doors import ClearDoor, Flange
from lyodesign.model.given_shape import dish_for
from lyodesign.model.vessel import Vessel
from lyodesign.sizing import margins
from lyodesign.sizing.brief import VesselBrief
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of
from lyodesign.sizing.clamps import utilisation_at_best
from lyodesign.sizing.door_fittings import with_hinge_and_clamps

# A flange must be wide enough for the seal and the clamps, and thick enough to be machined flat.
SMALLEST_FLANGE = Flange(width=0.04, thickness=0.012)
_MOST_BORE_OVER_WIDTH = 30
_MOST_BORE_OVER_STOUT_WIDTH = 50  # for a flange that is at least as thick as it is wide
_MOST_BORE_OVER_THICKNESS = 75
_MOST_WIDTH_OVER_THICKNESS = 6

_MOST_EXTRA_PLATES = 2  # sizes by which a door may be made thicker for the sake of its joint
_MOST_FLANGES_WITHOUT_GAIN = 15
_WORTHWHILE_GAIN = 0.98  # the factor on the utilisation for which a heavier flange is preferred
_SKIRT_BEYOND_FLANGE = 0.015  # leaves room for the flange's weld
_FLANGE_WIDTH_OVER_HOOP = 4

# Below this utilisation of its rotation, a flange is not what keeps its seal from closing.
_SLIGHT_ROTATION = 0.3

# A flat door is chosen before its flange and its clamps, so it keeps within these fractions of its
# limits under vacuum and under internal pressure.
_FLAT_DOOR_UNDER_VACUUM = 0.9
_FLAT_DOOR_UNDER_PRESSURE = 0.55
_MOST_RIM_TILT = 0.012  # rad, which leaves the seal enough squeeze


def with_doors(vessel: Vessel, brief: VesselBrief, least_strength: float = 0.0) -> Vessel:
    """The vessel with doors on the lightest flanges that pass, if the brief asks for doors.

    Both ends become doors here, with their hinges and clamps, except for a welded end that has a
    head of its own. `least_strength` [m³] rules out flanges that are weaker in bending.
    """
    return _with_doors_by(lambda twin: _with_two_doors(twin, brief, least_strength), vessel, brief)


def with_lightest_doors(vessel: Vessel, brief: VesselBrief) -> Vessel:
    """The vessel with unchecked doors, which weigh no more than any that `with_doors` chooses."""

    def on_lightest_flanges(twin: Vessel) -> Vessel:
        flanges = _flanges_to_try(brief, least_strength=0.0)
        width = min(flange.width for flange in flanges)
        thickness = min(flange.thickness for flange in flanges)
        clear = _acrylic_disc(twin, brief) if brief.has_acrylic_doors else None
        return _with_flange(twin, Flange(width, thickness), clear, brief)

    return _with_doors_by(on_lightest_flanges, vessel, brief)


def _with_doors_by(
    make_two: Callable[[Vessel], Vessel], vessel: Vessel, brief: VesselBrief
) -> Vessel:
    """The vessel with its doors, from a function that makes doors of two like heads."""
    if not brief.has_doors:
        return vessel
    if not brief.has_separate_ends:
        return make_two(vessel)
    (side,) = brief.door_sides
    twin = make_two(vessel.with_heads(vessel.end(side).head))
    return vessel.with_end(twin.end(side))


def _with_two_doors(vessel: Vessel, brief: VesselBrief, least_strength: float) -> Vessel:
    """The `vessel`, which has the same head at both ends, with each of them made into a door.

    The head was chosen for the pressure alone. But a flat door's rim carries its hinge and clamps,
    and a dished door's skirt holds its flange against twisting. So a thicker plate is taken if it
    makes the door pass, or if it saves more steel in the flanges than it adds.
    """
    clear = _acrylic_disc(vessel, brief) if brief.has_acrylic_doors else None
    chosen = _on_lightest_flanges(vessel, clear, brief, least_strength)
    for heavier, heavier_clear in _with_thicker_doors(vessel, clear, brief)[:_MOST_EXTRA_PLATES]:
        fails = not _flanges_pass(chosen, brief)
        flange = chosen.door.flange
        has_heavy_flanges = flange.thickness > flange.width and not brief.table.flange.thickness
        if not (fails or has_heavy_flanges):
            break
        option = _on_lightest_flanges(heavier, heavier_clear, brief, least_strength)
        if (fails or option.mass < chosen.mass) and _flanges_pass(option, brief):
            chosen = option
    return chosen


def _with_thicker_doors(
    vessel: Vessel, clear: ClearDoor | None, brief: VesselBrief
) -> list[tuple[Vessel, ClearDoor | None]]:
    """The vessel and its acrylic disc with each thicker door, unless the file gives the door's."""
    if clear:
        sheets = given_or(brief.table.heads.acrylic_thickness, brief.stock.acrylic)
        thicker = [sheet for sheet in sheets if sheet > clear.thickness]
        return [(vessel, replace(clear, thickness=sheet)) for sheet in thicker]
    head = vessel.front.head
    thicker = [plate for plate in given_or(brief.door_head.wall, brief.plates) if plate > head.wall]
    options: list[tuple[Vessel, ClearDoor | None]] = []
    for plate in thicker:
        # A standard head's radii follow from its wall.
        dish = dish_for(brief.door_head, vessel.shell.inner_diameter, plate)
        options.append((vessel.with_heads(replace(head, dish=dish, wall=plate)), None))
    return options


def _on_lightest_flanges(
    vessel: Vessel, clear: ClearDoor | None, brief: VesselBrief, least_strength: float
) -> Vessel:
    """Sizing a hinge and clamps is slow, so a flange that fails without them gets none.

    For the same reason, the search ends when heavier flanges have long ceased to help.
    """
    flanges = _flanges_to_try(brief, least_strength)

    def utilisation(option: Vessel) -> float:
        return flange_utilisation(option, brief)

    def without_fittings() -> Iterator[Vessel]:
        return (_with_flange(vessel, flange, clear, brief) for flange in flanges)

    promising = (option for option in without_fittings() if _flanges_pass(option, brief))
    lightest = next(promising, None) or min(without_fittings(), key=utilisation)
    nearest = with_hinge_and_clamps(lightest, brief)
    least = utilisation(nearest)
    since_last_gain = 0
    while least > FULLY_USED and since_last_gain < _MOST_FLANGES_WITHOUT_GAIN:
        heavier = next(promising, None)
        if heavier is None:
            break
        fitted = with_hinge_and_clamps(heavier, brief)
        found = utilisation(fitted)
        since_last_gain += 1
        if found <= max(_WORTHWHILE_GAIN * least, FULLY_USED):
            nearest = fitted
            least = found
            since_last_gain = 0
    return nearest


def with_heavier_flanges(vessel: Vessel, overload: float, brief: VesselBrief) -> Vessel:
    """The vessel with door flanges that are `overload` times as strong in bending."""
    flange = vessel.door.flange
    return with_doors(vessel, brief, least_strength=flange.width**2 * flange.thickness * overload)


def flange_utilisation(vessel: Vessel, brief: VesselBrief) -> float:
    """The utilisation of the door flanges, and of the seal and fittings that depend on them."""
    return max(_flange_utilisations(vessel, brief))


def _flanges_pass(vessel: Vessel, brief: VesselBrief) -> bool:
    return all(utilisation <= 1 for utilisation in _flange_utilisations(vessel, brief))


def _flange_utilisations(vessel: Vessel, brief: VesselBrief) -> Iterator[float]:
    """The utilisation by each rule. The quickest come first, since most flanges fail on those."""
    conditions = brief.conditions
    door = vessel.door
    support = flange_support(vessel, margins.support_pressure(conditions))
    yield utilisation_of(support) / margins.SUPPORT_STIFFNESS

    joint = joint_under_vacuum(door, conditions.pressure).checks
    of_rotation = worst_utilisation(matching(joint, FLANGE_ROTATION))
    yield of_rotation
    yield worst_utilisation(matching(joint, WALL_AT_FLANGES)) / margins.FLANGE_STRESS
    yield worst_utilisation(matching(joint, BEHIND_GROOVE))
    if of_rotation > _SLIGHT_ROTATION:
        yield worst_utilisation(matching(joint, SEAL_COMPRESSION))

    if door.clamps:
        of_fittings = _checks_of_sized_fittings(vessel, brief)
        in_fatigue = checks_of(fatigue.at_flanges(door, joint + of_fittings, conditions))
        yield worst_utilisation(of_fittings + in_fatigue)
    else:
        yield utilisation_at_best(door, door_loads(vessel, conditions))


def flat_door_utilisation(
    vessel: Vessel,
    conditions: Conditions,
    *,
    clear: ClearDoor | None = None,
    has_glass: bool = False,
) -> float:
    """The utilisation of the vessel's flat head, or of a `clear` disc, as a door.

    The door's flange has not been chosen yet, so the narrowest stands in for it.
    """
    flange = replace(SMALLEST_FLANGE, width=_least_flange_width(vessel.shell.inner_diameter))
    door = vessel.with_doors(flange, clear).door
    if has_glass:  # the rule asks only whether the door has an opening
        door = replace(door, sight_glass=SightGlass(flange_for(0), thickness=0.0))

    checks = flat_heads.door_plate(door, conditions).checks
    strength = matching(checks, flat_heads.DOOR_STRESS, flat_heads.DOOR_SAG)
    tilt = flat_heads.disc_of(door, door.seal_radius).slope(conditions.pressure)
    clamped_stress = flat_heads.disc_of(door, door.outer_radius).stress(conditions.bottom_pressure)
    return max(
        worst_utilisation(strength) / _FLAT_DOOR_UNDER_VACUUM,
        tilt / _MOST_RIM_TILT,
        utilisation_of(*end_in_test(door, conditions)) / _FLAT_DOOR_UNDER_VACUUM,
        clamped_stress / (_FLAT_DOOR_UNDER_PRESSURE * flat_heads.bending_limit(door)),
    )


def _least_flange_width(bore: float) -> float:
    return max(SMALLEST_FLANGE.width, bore / _MOST_BORE_OVER_WIDTH)


def _flanges_to_try(brief: VesselBrief, least_strength: float) -> list[Flange]:
    """The stock sections, lightest first. The list is never empty."""
    table = brief.table.flange
    least_width = _least_flange_width(brief.bore)
    least_if_stout = max(SMALLEST_FLANGE.width, brief.bore / _MOST_BORE_OVER_STOUT_WIDTH)
    widths = given_or(table.width, [bar for bar in brief.stock.widths if bar >= least_if_stout])
    thicknesses = given_or(table.thickness, _flange_plates(brief))
    flanges = [Flange(width, thickness) for width, thickness in product(widths, thicknesses)]
    if not table.width:
        flanges = [
            flange
            for flange in flanges
            if flange.width >= least_width or flange.thickness >= flange.width
        ]
    flanges.sort(key=lambda flange: (flange.area, flange.width))

    stout = [
        flange
        for flange in flanges
        if flange.width <= _MOST_WIDTH_OVER_THICKNESS * flange.thickness
    ]
    flanges = stout or flanges
    strong_enough = [flange for flange in flanges if flange.area * flange.width >= least_strength]
    return strong_enough or flanges[-1:]


def _flange_plates(brief: VesselBrief) -> list[float]:
    """The plates that a flange may be cut from. It must fit on a skirt that the file gives."""
    stock = brief.stock.plates + brief.stock.heavy_plates
    least = max(SMALLEST_FLANGE.thickness, brief.bore / _MOST_BORE_OVER_THICKNESS)
    plates = [plate for plate in stock if plate >= least] or [stock[-1]]
    skirt = brief.door_head.skirt
    if not skirt:
        return plates
    return [plate for plate in plates if plate <= skirt] or plates[:1]


def _with_flange(
    vessel: Vessel, flange: Flange, clear: ClearDoor | None, brief: VesselBrief
) -> Vessel:
    """The vessel with doors on this `flange`, and with the skirts or the hoops that suit it."""
    skirt = brief.door_head.skirt
    if not vessel.front.head.dish:
        skirt = 0.0
    elif skirt is None:
        skirt = round_up(flange.thickness + _SKIRT_BEYOND_FLANGE, 0.005)
    if clear:
        clear = replace(
            clear, hoop=brief.stock.nearest_plate(flange.width / _FLANGE_WIDTH_OVER_HOOP)
        )
    return vessel.with_heads(replace(vessel.front.head, skirt=skirt)).with_doors(flange, clear)


def _acrylic_disc(vessel: Vessel, brief: VesselBrief) -> ClearDoor:
    material = acrylic(brief.conditions.hottest)
    thicknesses = given_or(brief.table.heads.acrylic_thickness, brief.stock.acrylic)
    discs = (ClearDoor(material, thickness) for thickness in thicknesses)
    return first_passing(
        discs, lambda disc: flat_door_utilisation(vessel, brief.conditions, clear=disc)
    )


def _checks_of_sized_fittings(vessel: Vessel, brief: VesselBrief) -> list[Check]:
    """No flange can make up for a weak hinge or weak clamps that the file gives."""
    checks = checks_of(hinge_and_clamp_sheets(vessel.door, door_loads(vessel, brief.conditions)))
    hinge = brief.table.hinge
    if hinge.pin or hinge.leaf:
        checks = [check for check in checks if check.component != Component.HINGES]
    clamps = brief.table.clamps
    if clamps.jaw and clamps.count:
        checks = excluding(checks, CLAMP_STRESS)
    if clamps.screw and clamps.count:
        checks = excluding(checks, SCREW_STRESS, SCREW_SEATS)
    if clamps.pivot and clamps.count:
        checks = excluding(checks, PIVOT_STRESS)
    return checks
