"""Sizing a dryer's chamber: what it must bear, and the vessel that holds its internals."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import pi, sqrt

from lyodesign.core.constants import ATMOSPHERE
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.design import Design
from lyodesign.model.coil import RAIL_END, support_positions
from lyodesign.model.conditions import Cargo, Conditions, conditions_for
from lyodesign.model.duct import DuctEnd
from lyodesign.model.footprints import check_clear
from lyodesign.model.internals import Internals
from lyodesign.model.spray import AROUND_SPIGOT
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.brief import Contents, VesselBrief
from lyodesign.sizing.heads import blank_vessel
from lyodesign.sizing.layout import Layout
from lyodesign.sizing.track import bridge_cargo
from lyodesign.sizing.vessel import size_vessel
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.set_points import SetPoints
from lyodesign.thermal.plant.defrost import defrost_flows
from lyodesign.thermal.plant.hot_chamber import estimated_wall_temperature, hot_chamber
from lyodesign.thermal.plant.jacket import choose_foam, coldest_wall
from lyodesign.thermal.plant.relief import limit_for_steam, relief_area

# This much [Pa] needs a relief device of modest size, and clamps that a hand can close.
_USUAL_INTERNAL_PRESSURE = 20e3

_MOST_EXTRA_STEPS = 7  # of length, to make room for nozzles
_ROOMY_SHELL = 2.5  # m; on a longer shell, it is not length that nozzles lack
_MOST_JACKET_TRIES = 3


@dataclass(frozen=True)
class Chamber:
    """A sized vessel, with the conditions that it was sized for."""

    vessel: Vessel
    conditions: Conditions


def dryer_conditions(design: Design, points: SetPoints) -> Conditions:
    """What a dryer's chamber must bear, apart from the weight of its contents and its jacket."""
    table = design.vessel
    if table.internal_pressure == 0:
        raise bad_input(
            "vessel.internal_pressure",
            "0 kPa leaves a dryer's relief device nothing to open with; leave it out, for 20 kPa",
        )
    room = design.site.temperature
    hottest = estimated_wall_temperature(room, points.shelf_maximum)
    return replace(
        conditions_for(
            table,
            plate_width=design.fabrication.plate.width,
            hottest=hottest,
            coldest=coldest_wall(design, points),
        ),
        pressure=max(table.design_pressure, ATMOSPHERE),
        internal=table.internal_pressure or _usual_internal_pressure(design, points),
        ambient=room,
        flooding=design.condenser.defrost_water,
        payload=0.0,
    )


def unsized_chamber(design: Design, layout: Layout, conditions: Conditions) -> Chamber:
    """A chamber of the right bore and metal, which is all that the internals' pressures need."""
    stock = design.fabrication.catalogue
    brief = VesselBrief(design.vessel, conditions, layout.bore, layout.length, stock)
    return Chamber(blank_vessel(brief), conditions)


def with_guessed_wall(blank: Vessel) -> Vessel:
    """A vessel whose shell is about as thick as it will be, which is to say as its heads."""
    return blank.with_wall(min(blank.front.head.wall, blank.shell.inner_diameter / 50))


def size_chamber(
    design: Design,
    layout: Layout,
    load: Load,
    points: SetPoints,
    conditions: Conditions,
    duct: DuctEnd | None = None,
) -> Chamber:
    """The vessel for `layout`. A small one is made longer if its nozzles find no room."""
    stock = design.fabrication.catalogue
    lengths = [layout.length]
    if not design.vessel.length and layout.length <= _ROOMY_SHELL:
        for steps in range(1, _MOST_EXTRA_STEPS + 1):
            lengths.append(round_up(layout.length + stock.step * steps, stock.step))

    bore = design.vessel.outer_diameter or layout.bore
    crowded = []
    for length in lengths:
        brief = VesselBrief(
            design.vessel, conditions, bore, length, stock, largest_diameter=design.limits.diameter
        )
        chamber = _chamber_for(brief, design, layout.internals, load, points, duct)
        if check_clear(chamber.vessel).passed:
            return chamber
        crowded.append(chamber)
    return crowded[0]


def _usual_internal_pressure(design: Design, points: SetPoints) -> float:
    """The chamber's limit [Pa, gauge]. Its relief device must stay shut under any steam."""
    hot = hot_chamber(design, points)
    if not hot or not hot.steam_pressure:
        return _USUAL_INTERNAL_PRESSURE
    return max(limit_for_steam(design, hot.steam_pressure), _USUAL_INTERNAL_PRESSURE)


def _chamber_for(
    empty: VesselBrief,
    design: Design,
    internals: Internals,
    load: Load,
    points: SetPoints,
    duct: DuctEnd | None,
) -> Chamber:
    """Size the vessel of the `empty` brief with the internals in it, and the jacket round it."""
    blank = blank_vessel(empty)
    contents = _contents(design, internals, load, points, blank.volume, empty.conditions.internal)
    contents = replace(contents, duct=duct)
    cargo = _cargo(internals, load, empty.length, blank.material.density)
    bridge = bridge_cargo(internals, blank, load.mass)

    cold_spot = points.evaporating if internals.holds_coil else None

    # Hinges, lugs and nozzles stand clear of the jacket, whose thickness depends a little on the
    # wall. So the wall is guessed first, and the vessel is sized again if the jacket changes.
    jacket = choose_foam(design, points, with_guessed_wall(blank))
    for _ in range(_MOST_JACKET_TRIES):
        conditions = replace(
            empty.conditions, cargo=cargo, bridge=bridge, jacket=jacket, cold_spot=cold_spot
        )
        vessel = size_vessel(replace(empty, conditions=conditions, contents=contents))
        jacket = choose_foam(design, points, vessel)
        if jacket == conditions.jacket:
            break
    return Chamber(vessel, conditions)


def _contents(
    design: Design,
    internals: Internals,
    load: Load,
    points: SetPoints,
    volume: float,
    internal_pressure: float,
) -> Contents:
    hot = hot_chamber(design, points)
    area, _sheet = relief_area(
        design, internals.coil, volume=volume, internal=internal_pressure, hot=hot
    )
    water = defrost_flows(design, load.water)
    return Contents(
        internals,
        relief_bore=sqrt(4 * area / pi),
        spray_bore=_around_spray_pipe(water.spray_bore, internals),
        drain_bore=water.drain_bore if internals.holds_coil else 0.0,
    )


def _around_spray_pipe(bore: float, internals: Internals) -> float:
    """The bore of a nozzle that lets in a spray pipe of this `bore`, or zero for none."""
    return internals.stock.pipe_for(bore) + AROUND_SPIGOT if bore else 0.0


def _cargo(internals: Internals, load: Load, length: float, density: float) -> tuple[Cargo, ...]:
    """The shelves and then the coil, as far as this vessel holds them."""
    cargo = []
    if internals.holds_shelves:
        cargo.append(_shelf_cargo(internals, load, length, density))
    if internals.holds_coil:
        cargo.append(_coil_cargo(internals, load, length, density))
    return tuple(cargo)


def _shelf_cargo(internals: Internals, load: Load, length: float, density: float) -> Cargo:
    """The shelves with the product on them."""
    stack = internals.shelves
    shelf_mass = internals.shelf_unit.shelf_mass(density)
    return Cargo(
        name="shelves",
        feet=((internals.shelf_stations(length).shelves + stack.length / 2, stack.length),),
        offset=internals.shelf_unit.shelf_rail_offset,
        empty=shelf_mass,
        laden=shelf_mass + load.mass,
    )


def _coil_cargo(internals: Internals, load: Load, length: float, density: float) -> Cargo:
    """The coil with all of its water as ice."""
    coil_mass = internals.coil_unit.coil_mass(density)
    tubes = internals.coil_stations(length).tubes
    supports = support_positions(internals.coil)
    return Cargo(
        name="coil",
        feet=tuple((tubes + position, 2 * RAIL_END) for position in supports),
        offset=internals.coil_unit.coil_rail_offset,
        empty=coil_mass,
        laden=coil_mass + load.water,
    )
