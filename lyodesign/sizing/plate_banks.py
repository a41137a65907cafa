"""Choosing the heating plates and their trolleys, in a chamber of a known bore [m]."""

from __future__ import annotations

from dataclasses import fields, replace
from math import ceil, sqrt

from lyodesign.analysis.rules.trolleys import BRACKETS_CLEAR_TRAYS, plate_brackets, trolley_arms
from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import sizes_from
from lyodesign.core.checks import all_pass
from lyodesign.core.criteria import matching
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, round_up
from lyodesign.design.schema.design import Design
from lyodesign.design.units import LENGTH
from lyodesign.model.clearances import CLEARANCE
from lyodesign.model.fall import room_to_level
from lyodesign.model.shelf_unit import ShelfUnit
from lyodesign.model.shelves import ShelfStack
from lyodesign.model.stack_removal import COUPLING_HEADROOM
from lyodesign.model.trolleys import (
    BANKS,
    LONGEST_TROLLEY,
    SLOT_WIDTH,
    TRAYS_OVER_PLATES,
    PlateBanks,
)
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of
from lyodesign.sizing.hand_loading import check_tray_mass
from lyodesign.sizing.track import loaded_trolley, push_force
from lyodesign.thermal.batch.load import COVERAGE, Load

_WIDEST_PLATE = 0.95  # a wider one has trays too long to handle, on arms that sag
_WIDEST_PLATE_IN_BORES = 0.36
_NARROWEST_PLATE = 0.15
_WIDEST_TRIED = 7.0  # for a given length
_SHORTEST_TROLLEY = 0.2
_LONGEST_PLATE = 50.0
_SPARE_LENGTH = 1.05  # a factor on a first estimate of it
_MOST_LEVELS = 50

_WIDEST_FRAME_PITCH = 0.6
_SPARE_IN_BRACKETS = 1.15  # a factor on their load, since the plates may get more ribs later
_PITCH_STEP = 0.002


def choose_plate_banks(
    design: Design, load: Load, shelf: ShelfStack, steel: Material, *, bore: float, pipe: float
) -> PlateBanks:
    """The shortest banks that hold the load and fit the bore, or else the nearest miss.

    The plates have the section of this `shelf`. Their `pipe` needs room above and below them.
    """
    _check_given(design)
    widest = max(
        round_down(min(_WIDEST_PLATE_IN_BORES * bore, _WIDEST_PLATE), 0.01),
        design.shelves.width or _NARROWEST_PLATE,
    )
    build = _with_arms_and_brackets(design, load, shelf, steel, widest)
    banks = _best_of(design, load, build, steel, radius=bore / 2, pipe=pipe)
    if banks.width <= widest:
        return banks
    # A given length has made the plates wider than their arms and brackets were chosen for.
    build = _with_arms_and_brackets(design, load, shelf, steel, min(banks.width, bore / 2))
    return _best_of(design, load, build, steel, radius=bore / 2, pipe=pipe)


def _best_of(
    design: Design, load: Load, build: PlateBanks, steel: Material, *, radius: float, pipe: float
) -> PlateBanks:
    """The best number of plates of this `build`, in a shell of this `radius`."""

    def excess_height(banks: PlateBanks) -> float:
        return ShelfUnit(banks, load.depth, pipe).headroom + COUPLING_HEADROOM - radius

    def rank(banks: PlateBanks) -> tuple[float, ...]:
        """Lower is better, and each figure matters more than all that follow it."""
        lack_of_area = round(max(load.tray_area / banks.tray_area - 1, 0.0), 6)
        excess_reach = max(
            banks.reach(load.depth) + _clearance(banks.length) - radius, excess_height(banks), 0.0
        )
        excess_width = max(banks.width - build.width, 0.0)
        return lack_of_area, excess_reach, excess_width, banks.length, banks.area

    options: list[PlateBanks] = []
    for count in given_or(design.shelves.count, range(BANKS, BANKS * _MOST_LEVELS + 1, BANKS)):
        stacked = replace(build, count=count)
        if options and excess_height(stacked) > 0:
            break
        options.append(_in_plan(design, load, stacked, steel, radius))
    return min(options, key=rank)


def _with_arms_and_brackets(
    design: Design, load: Load, shelf: ShelfStack, steel: Material, width: float
) -> PlateBanks:
    """One level of plates of this `width`, with the least pitch that its sagging steel allows."""
    table = design.trolleys
    stock = shelf.stock
    arms = given_or(table.arm, sizes_from(stock.widths, 0.02, 0.12))
    brackets = given_or(table.bracket, sizes_from(stock.squares, 0.015))
    section = {field.name: getattr(shelf, field.name) for field in fields(shelf)}
    trial = PlateBanks(**section, trolleys=1, frames=2, arm=arms[0], bracket=brackets[0])
    trial = replace(trial, count=BANKS, length=LONGEST_TROLLEY, width=width, channels=0)
    trial = first_passing(
        (replace(trial, arm=arm) for arm in arms),
        lambda option: utilisation_of(
            trolley_arms(option, steel, loading=load.loading, product_depth=load.depth)
        ),
    )

    one_bay = replace(trial, length=_SPARE_IN_BRACKETS * _WIDEST_FRAME_PITCH + trial.post)
    options = []
    for bracket in brackets:
        option = replace(one_bay, bracket=bracket)
        sheet = plate_brackets(option, steel, load.depth)
        (gap,) = matching(sheet.checks, BRACKETS_CLEAR_TRAYS)
        needed = option.pitch - option.room_over_trays(load.depth) + gap.demand
        pitch = design.shelves.pitch or round_up(max(needed, shelf.pitch), _PITCH_STEP)
        options.append(replace(option, pitch=pitch))
    options.sort(key=lambda option: option.pitch)
    return first_passing(
        options, lambda option: utilisation_of(plate_brackets(option, steel, load.depth))
    )


def _in_plan(
    design: Design, load: Load, stacked: PlateBanks, steel: Material, radius: float
) -> PlateBanks:
    """The `stacked` plates with a width and a length that hold the load, unless those are given."""
    table = design.shelves
    needed = load.tray_area / COVERAGE
    plate_area = needed / (TRAYS_OVER_PLATES * stacked.count)
    banks = stacked
    if table.length and table.width:
        return _with_length(
            design, load, _with_width(design, banks, table.width), steel, table.length
        )
    if table.length:
        width = plate_area / table.length
        for _ in range(2):  # the second width allows for what the first one's trays lose
            width = min(max(round_up(width, 0.01), _NARROWEST_PLATE), _WIDEST_TRIED)
            banks = _with_length(
                design, load, _with_width(design, banks, width), steel, table.length
            )
            width *= needed / banks.tray_area
        return banks

    room = _widest_within(stacked, load, radius - CLEARANCE)
    likely_length = plate_area / max(min(room, stacked.width), _NARROWEST_PLATE)
    room = _widest_within(stacked, load, radius - _clearance(_SPARE_LENGTH * likely_length))
    square = round_up(sqrt(plate_area), 0.01)
    width = table.width or max(min(room, stacked.width, square), _NARROWEST_PLATE)
    banks = _with_width(design, banks, width)
    shortest = _SHORTEST_TROLLEY * (design.trolleys.count or 1)
    length = plate_area / width
    for _ in range(2):  # the second length allows for the arms and buffers that the first one has
        length = min(round_up(max(length, shortest), 0.01), _LONGEST_PLATE)
        banks = _with_length(design, load, banks, steel, length)
        length *= needed / banks.tray_area
    return banks


def _clearance(length: float) -> float:
    """The room round frames of this `length`. Long ones need more, to lie level in their shell."""
    return max(CLEARANCE, room_to_level(length))


def _widest_within(stacked: PlateBanks, load: Load, radius: float) -> float:
    """The widest plates whose frames' lower corners lie within this `radius`."""
    half_chord = sqrt(max(radius**2 - stacked.underside(load.depth) ** 2, 0.0))
    brace, _ = stacked.brace
    return round_down(half_chord - brace - stacked.post - SLOT_WIDTH / 2, 0.01)


def _with_width(design: Design, banks: PlateBanks, width: float) -> PlateBanks:
    """The plates at this `width`, with the channels that it needs unless those are given."""
    return replace(banks, width=width, channels=design.shelves.channels or 0)


def _with_length(
    design: Design, load: Load, banks: PlateBanks, steel: Material, length: float
) -> PlateBanks:
    """The plates at this `length`, with their frames and the fewest trolleys that can be worked."""
    frames = design.shelves.posts or ceil(length / _WIDEST_FRAME_PITCH) + 1
    fewest = ceil(length / LONGEST_TROLLEY)
    most = max(int(length / _SHORTEST_TROLLEY), fewest)
    limits = design.limits
    counts = given_or(design.trolleys.count, range(fewest, most + 1))
    for count in counts:
        option = replace(banks, length=length, frames=frames, trolleys=count)
        trolley = loaded_trolley(option, steel.density, load.depth, load.mass)
        is_liftable = all_pass([check_tray_mass(limits, option, load)])
        if is_liftable and push_force(trolley) <= limits.push_force:
            return option
    return replace(banks, length=length, frames=frames, trolleys=counts[0])


def _check_given(design: Design) -> None:
    """Refuse sizes that make no banks of plates."""
    table = design.shelves
    mm = LENGTH.brief
    if table.count and table.count % BANKS:
        raise bad_input(
            "shelves.count",
            f"{table.count} plates do not make two like banks for trolleys; give an even number",
        )
    if table.width and table.width < _NARROWEST_PLATE:
        raise bad_input(
            "shelves.width",
            f"{mm(table.width)} is too narrow for a trolley; give at least {mm(_NARROWEST_PLATE)}",
        )
    shortest = _SHORTEST_TROLLEY * (design.trolleys.count or 1)
    if table.length and table.length < shortest - 1e-9:
        raise bad_input(
            "shelves.length",
            f"{mm(table.length)} is too short for its trolleys; give at least {mm(shortest)}, or "
            "a lower trolleys.count",
        )
