"""Choosing the number, the section and the welds of a vessel's stiffening rings [m]."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from lyodesign.analysis.rules import asme_div1
from lyodesign.analysis.rules.rings import ring_welds, tripping
from lyodesign.analysis.rules.vessel_rules import DESIGN_CODES
from lyodesign.catalogue.stock import METRIC, Catalogue, sizes_from
from lyodesign.design.schema.vessel import RingsTable
from lyodesign.model.conditions import Conditions
from lyodesign.model.rings import Rings
from lyodesign.model.shape import rings_fit
from lyodesign.model.vessel import Vessel
from lyodesign.sizing import doors, margins, shell
from lyodesign.sizing.brief import VesselBrief
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of

_CLOSEST_PITCH = 0.3  # leaves room for nozzles and for a welder
_MOST_RINGS = 200
_THINNEST_BAR = 0.004
_THICKEST_BAR = 0.051  # takes in 2 in
_NARROWEST_TEE = 0.5  # a tee's flange width over its height
_WIDEST_TEE = 1.3
_LARGEST_WELD = 0.04
_LEAST_STRENGTHENING = 1.1

# Added to the utilisation of a ring that is not stiff enough. If no section passes, the nearest
# miss is then one that is stiff enough and fails in some lesser way.
_PENALTY_IF_TOO_FLEXIBLE = 1e3


def stiffened_options(unstiffened: Vessel, brief: VesselBrief) -> Iterator[Vessel]:
    """The vessel with the fewest rings that its wall needs, then with one more, and so on.

    If no number of rings is enough, the only option is the vessel with the most.
    """
    counts = _counts_to_try(brief)
    sections = ring_sections(brief.table.rings or RingsTable(), brief.stock)
    for count in counts:
        # The shell's own strength depends on the spacing, and hardly on the section.
        lightest = replace(sections[0], count=count) if count else None
        spaced = replace(unstiffened, rings=lightest)
        is_enough = shell.utilisation(spaced, brief.conditions) <= 1
        if not is_enough and count != counts[-1]:
            continue
        if count == 0:
            yield unstiffened
            return
        yield replace(unstiffened, rings=_lightest_rings(unstiffened, count, sections, brief))


def most_rings(length: float) -> int:
    """The most rings that are tried on a shell of this `length`."""
    bays = int(length / _CLOSEST_PITCH)
    return min(max(bays - 1, 0), _MOST_RINGS)


def ring_sections(table: RingsTable, stock: Catalogue) -> list[Rings]:
    """The stock sections that agree with `table`, lightest first. Each has a count of one."""
    heights = given_or(table.height, stock.widths)
    bars = [plate for plate in stock.plates if _THINNEST_BAR <= plate <= _THICKEST_BAR]
    thicknesses = given_or(table.thickness, bars)
    positions = tuple(sorted(table.positions or ()))
    sections = [
        Rings(count=1, height=height, thickness=thickness, positions=positions)
        for height, thickness in product(heights, thicknesses)
    ]
    if table.shape == "tee" or table.flange_width or table.flange_thickness:
        sections = _tees(sections, table, stock)
    # Of two sections that weigh the same, the taller is the stiffer.
    return sorted(sections, key=lambda section: (section.area, -section.height))


def heavier_rings(vessel: Vessel, rings: Rings, overload: float, brief: VesselBrief) -> Rings:
    """The lightest section that is `overload` times as strong in bending as `rings`.

    If there is none that fits and passes, `rings` stay as they are.
    """
    least_strength = bending_strength(rings) * max(overload, _LEAST_STRENGTHENING)
    for section in ring_sections(brief.table.rings or RingsTable(), brief.stock):
        if bending_strength(section) < least_strength:
            continue
        heavier = replace(section, count=rings.count)
        trial = replace(vessel, rings=heavier)
        if rings_fit(trial) and utilisation(trial, brief.conditions) <= 1:
            return heavier
    return rings


def with_ring_welds(vessel: Vessel, brief: VesselBrief) -> Vessel:
    """The vessel with the usual weld on its rings, or the smallest larger one that passes."""
    rings = vessel.rings
    if not rings:
        return vessel
    options = weld_options(vessel, rings, brief)
    pressure = brief.conditions.pressure
    return first_passing(options, lambda option: utilisation_of(ring_welds(option, pressure)))


def weld_options(vessel: Vessel, rings: Rings, brief: VesselBrief) -> Iterator[Vessel]:
    """The vessel with the given weld on its `rings`, or with their own and then each larger one."""
    given = brief.table.rings.weld if brief.table.rings else None
    own = rings.weld_leg(vessel.shell)
    larger = [leg for leg in METRIC.plates if own < leg <= _LARGEST_WELD]
    for leg in given_or(given, [own, *larger]):
        yield replace(vessel, rings=replace(rings, weld=leg))


def utilisation(vessel: Vessel, conditions: Conditions) -> float:
    """The utilisation of the vessel's rings, by the rules and with a margin for the FEA."""
    stiffness = asme_div1.ring_buckling(vessel, margins.support_pressure(conditions))
    of_stiffness = utilisation_of(stiffness) / margins.SUPPORT_STIFFNESS
    if of_stiffness > 1:
        return of_stiffness + _PENALTY_IF_TOO_FLEXIBLE
    by_code = DESIGN_CODES[conditions.code].rings(vessel, conditions.pressure)
    return utilisation_of(tripping(vessel), by_code)


def _counts_to_try(brief: VesselBrief) -> list[int]:
    table = brief.table.rings
    if table and table.positions:
        return [len(table.positions)]
    given = table.count if table else None
    return given_or(given, range(most_rings(brief.length) + 1))


def _lightest_rings(vessel: Vessel, count: int, sections: list[Rings], brief: VesselBrief) -> Rings:
    # The rules for rings depend on whether there are doors, whose flanges are chosen later.
    if brief.has_doors:
        vessel = vessel.with_doors(doors.SMALLEST_FLANGE)
    options = (replace(section, count=count) for section in sections)
    return first_passing(
        options, lambda rings: utilisation(replace(vessel, rings=rings), brief.conditions)
    )


def _tees(bars: list[Rings], table: RingsTable, stock: Catalogue) -> list[Rings]:
    """Each flat bar with each flange that suits it."""
    tees = []
    for bar in bars:
        usual = sizes_from(stock.widths, _NARROWEST_TEE * bar.height, _WIDEST_TEE * bar.height)
        thickness = table.flange_thickness or bar.thickness
        for width in given_or(table.flange_width, usual):
            tees.append(replace(bar, flange_width=width, flange_thickness=thickness))
    possible = [
        tee
        for tee in tees
        if tee.flange_width > tee.thickness and tee.height >= 2 * tee.flange_thickness
    ]
    # If the given sizes make no tee, one is kept, so that `check_shape` can say what is wrong.
    return possible or tees[:1]


def bending_strength(section: Rings) -> float:
    """A measure [m³] that is in proportion to the section's modulus."""
    return section.area * section.height
