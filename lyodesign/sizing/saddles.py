"""The saddles that are worth trying under a vessel, and how near they are to their limits [m]."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from itertools import chain, product

from lyodesign.analysis.rules.anchors import ANCHOR_TENSION, anchorage
from lyodesign.analysis.rules.saddle_cases import saddle_cases
from lyodesign.analysis.rules.saddle_rings import RING_WELDS, ring_on_saddle, rings_on_saddles
from lyodesign.analysis.rules.saddle_steel import saddle_steel, saddle_travel
from lyodesign.analysis.rules.saddles import SADDLE_POSITION, on_saddles, shell_on_saddles
from lyodesign.analysis.rules.tipping import anchor_pull
from lyodesign.catalogue.anchors import ANCHOR_BOLTS
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import worst_utilisation
from lyodesign.core.criteria import excluding, matching
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, round_up, tidy
from lyodesign.design.schema.vessel import SaddlesTable
from lyodesign.design.units import LENGTH
from lyodesign.model.conditions import Conditions
from lyodesign.model.footprints import WELD_ROOM, reach_of_ends
from lyodesign.model.saddles import (
    IN_PLANE,
    ROOM_OVER_FLOOR,
    WEB_UNDER_RING,
    Saddles,
    needed_slot_travel,
)
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, first_passing_of_many, given_or, utilisation_of
from lyodesign.sizing.placement import SADDLE_STEP
from lyodesign.sizing.saddles_for_heat import suited_to_heat

ANGLES = (120.0, 135.0, 150.0, 160.0)  # degrees of contact
USUAL_DISTANCE = 0.2  # from a tangent line, as a fraction of the shell's length
_USUAL_WIDTH = 0.12  # as a fraction of the bore
_NARROWEST = 0.08
_WIDTH_FACTORS = (1, 1.25, 1.6)  # times the usual width
_THICKEST_BASE = 0.065  # that of the thickest web that is tried
_BESIDE_SLOTS = 0.044  # two of the larger usual holes
_INCH_FROM_METRIC = 0.0015  # the most by which an inch rod differs from its metric like
_TYPED_ERROR = 0.001  # a saddle that is given this close to a ring is meant to be in its plane


def saddles_to_try(
    vessel: Vessel, conditions: Conditions, table: SaddlesTable, least_height: float
) -> list[Saddles]:
    """The saddles that agree with `table`, plainest first. The nozzles need `least_height`."""
    stock_widths = [round_up(usual_width(vessel) * factor, 0.01) for factor in _WIDTH_FACTORS]
    widths = given_or(table.width, stock_widths)
    distance = _distance(vessel, table, widths[0])
    is_on_rings = table.distance is not None and distance in ring_distances(vessel)
    height = _height(vessel, table, least_height, is_on_rings)
    # The plates start at the shell's own thickness, but at no less than 5 and no more than 12 mm.
    thinnest = min(max(vessel.shell.wall, 0.005), 0.012)
    thicknesses = given_or(table.thickness, vessel.stock.plates_from(thinnest, 0.03))
    angles = given_or(table.angle, ANGLES)
    anchor = _given_anchor(table)

    widest = Saddles(distance, angles[0], widths[-1], thicknesses[0], height, vessel.stock, anchor)
    widest = replace(widest, is_insulated=bool(table.insulated))
    for_slots = _width_for_slots(replace(vessel, saddles=widest), conditions)
    if not table.width and for_slots > widest.width:
        widths.append(for_slots)
    options = [
        replace(widest, angle=angle, width=width, thickness=thickness)
        for angle, width, thickness in product(angles, widths, thicknesses)
    ]
    if is_on_rings and vessel.rings:
        options = [each for each in options if each.carry(vessel.rings, vessel.shell)] or options
    if not conditions.swing:
        return options
    return suited_to_heat(vessel, conditions, options, table)


def lightest_saddles(
    vessel: Vessel, conditions: Conditions, options: list[Saddles]
) -> tuple[int, Saddles]:
    """The first of the `options` that passes under `vessel`, with its place among them.

    It has the anchor bolts that it needs. Their pull is taken on the saddles that `vessel` has now.
    """
    pull = anchor_pull(vessel, conditions)

    # Of the saddles of one outline, the first is the lightest, and so loads the shell least.
    lightest: dict[tuple[float, float, float], Saddles] = {}
    for option in options:
        lightest.setdefault(_outline(option), option)

    @cache
    def at_least(outline: tuple[float, float, float]) -> float:
        return _under_weight_alone(replace(vessel, saddles=lightest[outline]), conditions)

    def anchored(option: Saddles) -> Saddles:
        return _with_anchors(vessel, option, pull) if pull else option

    chosen = first_passing_of_many(
        options,
        lambda option: _utilisation(vessel, conditions, pull, anchored(option)),
        at_least=lambda option: at_least(_outline(option)),
    )
    return options.index(chosen), anchored(chosen)


def _outline(saddles: Saddles) -> tuple[float, float, float]:
    return saddles.angle, saddles.width, saddles.height


def _under_weight_alone(standing: Vessel, conditions: Conditions) -> float:
    """The utilisation of the shell and the rings, which a heavier saddle can only raise."""
    cases = saddle_cases(standing, conditions)
    sheets = [shell_on_saddles(standing, case) for case in cases]
    if standing.rings_at_saddles:
        sheets += [ring_on_saddle(standing, case) for case in cases]
    return worst_utilisation(excluding(checks_of(sheets), SADDLE_POSITION, RING_WELDS))


def _with_anchors(vessel: Vessel, saddles: Saddles, pull: float) -> Saddles:
    """The saddles with the given or the usual anchor bolts, or larger ones if `pull` needs them."""
    if saddles.anchor:
        return saddles

    def utilisation(option: Saddles) -> float:
        return worst_utilisation(matching(anchorage(vessel, option, pull).checks, ANCHOR_TENSION))

    larger = (size for size in ANCHOR_BOLTS if size > saddles.anchor_diameter)
    options = chain([saddles], (replace(saddles, anchor=size) for size in larger))
    return first_passing(options, utilisation)


def _utilisation(vessel: Vessel, conditions: Conditions, pull: float, saddles: Saddles) -> float:
    """One if both the shell and the saddles' own steel pass, and more by as much as either fails.

    It is their product, so that where the shell fails on every saddle, the nearest miss still has
    steel that passes.
    """
    standing = replace(vessel, saddles=saddles)
    sheets = on_saddles(standing, conditions) + rings_on_saddles(standing, conditions)
    of_shell = worst_utilisation(excluding(checks_of(sheets), SADDLE_POSITION, RING_WELDS))
    of_steel = utilisation_of(
        saddle_steel(standing, conditions), anchorage(standing, saddles, pull)
    )
    return max(of_shell, 1.0) * max(of_steel, 1.0)


def has_plain_saddles(vessel: Vessel) -> bool:
    """Whether its saddles, if it has any, wrap no further round than they must."""
    return not vessel.saddles or vessel.saddles.angle == ANGLES[0]


def ring_distances(vessel: Vessel) -> list[float]:
    """Each distance from the tangent lines at which there is a ring at both ends."""
    positions = vessel.ring_positions
    from_rear = [vessel.shell.length - position for position in positions]
    return [
        tidy(position)
        for position in positions
        if any(abs(position - other) <= IN_PLANE for other in from_rear)
    ]


def usual_width(vessel: Vessel) -> float:
    """The width that suits the bore, or less if the shell is too short for that."""
    for_bore = round_up(_USUAL_WIDTH * vessel.shell.inner_diameter, 0.01)
    furthest = round_down(vessel.shell.length / 4, SADDLE_STEP)
    with_room = round_down(2 * (furthest - reach_of_ends(vessel) - WELD_ROOM), 0.01)
    return max(min(for_bore, with_room), _NARROWEST)


def _width_for_slots(standing: Vessel, conditions: Conditions) -> float:
    """A width that takes the sliding saddle's slots, with the largest of the usual holes."""
    slots = needed_slot_travel(saddle_travel(standing, conditions))
    return round_up(slots + _BESIDE_SLOTS, 0.01)


def _given_anchor(table: SaddlesTable) -> float:
    """The anchor bolt's diameter that the file gives, or zero."""
    given = table.anchor_bolt
    if given is None:
        return 0.0
    nearest = min(ANCHOR_BOLTS, key=lambda diameter: abs(diameter - given))
    if abs(nearest - given) > _INCH_FROM_METRIC:
        sizes = ", ".join(LENGTH.brief(size) for size in ANCHOR_BOLTS)
        raise bad_input(
            "vessel.saddles.anchor_bolt",
            f"{LENGTH.brief(given)} is no size of anchor bolt; give one of {sizes}",
        )
    return nearest


def _height(vessel: Vessel, table: SaddlesTable, least_height: float, is_on_rings: bool) -> float:
    """The height of the axis above the floor."""
    shell = vessel.shell
    under_wear_plate = shell.outer_radius + shell.wall
    lowest = max(vessel.overall_diameter / 2, under_wear_plate) + ROOM_OVER_FLOOR
    needed = max(least_height, lowest)
    if is_on_rings and vessel.rings:
        under_ring = shell.outer_radius + vessel.rings.height + WEB_UNDER_RING + _THICKEST_BASE
        needed = max(needed, under_ring)
    height = table.height or round_up(needed, 0.05)
    if height < lowest:
        raise bad_input(
            "vessel.saddles.height",
            f"{LENGTH.brief(height)} puts the vessel into the floor; give at least "
            f"{LENGTH.brief(lowest)}",
        )
    return height


def _distance(vessel: Vessel, table: SaddlesTable, width: float) -> float:
    """The distance from each tangent line to its saddle, before the saddles look for room."""
    length = vessel.shell.length
    usual = round_down(USUAL_DISTANCE * length, 0.01)
    distance = table.distance or usual
    is_on_shell = vessel.end_reach + width / 2 <= distance <= (length - width) / 2
    # If the usual distance is off the shell, then the shell is too short, which a check reports.
    is_usual = abs(distance - usual) <= 1e-9
    if not is_on_shell and not is_usual:
        raise bad_input(
            "vessel.saddles.distance",
            f"{LENGTH.brief(distance)} puts a saddle off the shell or onto the other; "
            f"give about {LENGTH.brief(usual)}",
        )
    if table.distance:
        for at_ring in ring_distances(vessel):
            if abs(distance - at_ring) <= _TYPED_ERROR:
                return at_ring
    return distance
