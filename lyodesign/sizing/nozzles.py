"""The nozzles that a machine needs, with those that the user lists."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.catalogue.flanges import VACUUM_FLANGES, VacuumFlange, flange_for
from lyodesign.core.errors import bad_input
from lyodesign.design.schema.fields import fold
from lyodesign.design.schema.vessel import NozzleTable
from lyodesign.design.units import LENGTH
from lyodesign.model.closures import ClampedFlange, WeldedPipe
from lyodesign.model.internals import PIPE_GAP, Internals
from lyodesign.model.nozzles import Nozzle, Service
from lyodesign.model.placement import Wish
from lyodesign.model.services import (
    DEFROST,
    DRAIN,
    GAUGE,
    LIQUID,
    PIPED,
    PUMP,
    RELIEF,
    SENSORS,
    SHELF_RETURN,
    SHELF_SUPPLY,
    SUCTION,
    VENT,
)
from lyodesign.model.vessel import Vessel

_SPRAY_ANGLE = 50.0
_RELIEF_ANGLE = 305.0  # high up, away from the hinges, and clear of the lugs' pads


def wished_nozzles(
    vessel: Vessel,
    internals: Internals | None,
    listed: tuple[NozzleTable, ...],
    projection: float,
    bores: dict[str, float],
) -> list[Wish]:
    of_machine = _own(vessel, internals, projection, bores) if internals else []
    wishes = {fold(wish.nozzle.name): wish for wish in of_machine}
    for number, table in enumerate(listed, 1):
        key, own = f"vessel.nozzles[{number}]", wishes.get(fold(table.name))
        if not own and not table.flange:
            raise bad_input(f"{key}.flange", 'is missing; give a size like "KF 40" or "ISO-K 100"')
        flange = VACUUM_FLANGES[table.flange] if table.flange else None
        added = sum(not wish.nozzle.service for wish in wishes.values()) + 1
        anywhere = Nozzle(
            table.name,
            ClampedFlange(flange or flange_for(0)),
            0,
            vessel.length / 2,
            90,
            projection,
            id=f"added_{added}",
        )
        wish = own or Wish(anywhere, 0, vessel.length)
        if own and own.nozzle.name in PIPED:
            _check_piped(key, table, own)
        wishes[fold(table.name)] = _changed(key, wish, table, vessel)
    # Last, so that the user's nozzles follow the first nine whatever else is added.
    for name in (RELIEF, DEFROST):
        if bores.get(name):
            wishes[name] = wishes.pop(name)
    return [
        replace(w, nozzle=replace(w.nozzle, wall=w.nozzle.wall or w.nozzle.flange.tube_wall))
        for w in wishes.values()
    ]


def _own(
    vessel: Vessel, internals: Internals, projection: float, bores: dict[str, float]
) -> list[Wish]:
    """Fluid enters the shelves from below, so air leaves at the top; oil leaves the coil below."""
    at, pipes, length = internals.stations(vessel), internals.pipes, vessel.length
    coil_middle = at.tubes + internals.coil.tube_length / 2

    def wish(
        name: str,
        flange: VacuumFlange,
        angle: float,
        wanted: float,
        low: float = 0,
        high: float = length,
    ) -> Wish:
        wanted = min(
            wanted, length - vessel.end_reach - 0.15 * vessel.inner_diameter
        )  # edge bending
        wanted = max(min(wanted, high), low)
        return Wish(
            Nozzle(
                name,
                ClampedFlange(flange),
                0,
                wanted,
                angle,
                projection,
                id=Service(name).id,
                service=Service(name),
            ),
            low,
            max(high, low + 1e-6),
        )

    def piped(name: str, pipe: float, angle: float, start: float, low: float, high: float) -> Wish:
        """The pipe needs room for two bends between its header and its nozzle."""
        room = 2 * pipe + PIPE_GAP
        low, high = (low, start - room) if start > (low + high) / 2 else (start + room, high)
        plain = wish(name, flange_for(pipe + PIPE_GAP), angle, start, low, high)
        return replace(
            plain, nozzle=replace(plain.nozzle, closure=WeldedPipe(plain.nozzle.flange, pipe))
        )

    behind_manifolds = at.manifolds + internals.manifold / 2 + pipes.suction / 2 + PIPE_GAP
    fitting = [f for f in VACUUM_FLANGES.values() if f.bore <= vessel.radius] or [flange_for(0)]

    def at_least(bore: float) -> VacuumFlange:
        return next((flange for flange in fitting if flange.bore >= bore), fitting[-1])

    small, large = (("KF 25", "KF 25"), ("KF 25", "KF 50"))[vessel.inner_diameter > 0.9]
    spray = [wish(DEFROST, at_least(bores[DEFROST]), _SPRAY_ANGLE, coil_middle)]
    return [
        wish(PUMP, flange_for(max(pipes.pump, 0.024)), 90, length, at.tubes),
        wish(GAUGE, VACUUM_FLANGES[small], 90, at.shelves + 0.5 * internals.shelves.length),
        wish(VENT, VACUUM_FLANGES[large], 270, coil_middle),
        wish(DRAIN, at_least(max(VACUUM_FLANGES[large].bore, bores[DRAIN])), 180, length / 2),
        wish(SENSORS, VACUUM_FLANGES["KF 40"], 270, at.shelves + 0.5 * internals.shelves.length),
        piped(SHELF_SUPPLY, pipes.shelf, 180, at.manifolds, 0, at.manifolds),
        piped(SHELF_RETURN, pipes.shelf, 0, at.manifolds, 0, at.manifolds),
        piped(LIQUID, pipes.liquid, 0, at.liquid_trunk, behind_manifolds, at.liquid_trunk),
        piped(
            SUCTION,
            pipes.suction,
            180,
            at.suction_trunk,
            behind_manifolds,
            max(at.suction_trunk, length),
        ),
        wish(RELIEF, at_least(bores[RELIEF]), _RELIEF_ANGLE, length / 2),
        *(spray if bores[DEFROST] else ()),
    ]


def _changed(key: str, wish: Wish, table: NozzleTable, vessel: Vessel) -> Wish:
    given = {k: v for k, v in table if v is not None and k not in ("name", "flange")}
    nozzle = replace(wish.nozzle, **given)
    nozzle = (
        replace(nozzle, closure=replace(nozzle.closure, size=VACUUM_FLANGES[table.flange]))
        if table.flange
        else nozzle
    )
    if nozzle.flange.outside + 2 * nozzle.wall > 0.8 * vessel.inner_diameter and table.flange:
        raise bad_input(
            f"{key}.flange",
            f"{nozzle.flange.name} is too large for a {LENGTH.brief(vessel.inner_diameter)} bore; "
            "give a smaller one",
        )
    widest = 0.9 * vessel.inner_diameter
    if nozzle.pad_diameter and not nozzle.outside + 0.01 <= nozzle.pad_diameter <= widest:
        raise bad_input(
            f"{key}.pad_diameter",
            f"{LENGTH.brief(nozzle.pad_diameter)} is no pad for this neck and shell; give "
            f"{LENGTH.brief(nozzle.outside + 0.04)} to {LENGTH.brief(widest)}, or leave it out",
        )
    if table.position is None:
        return replace(wish, nozzle=nozzle)
    half, (start, end) = max(nozzle.width, nozzle.flange.outside) / 2, vessel.shell_span
    if not start + half <= table.position <= end - half:
        raise bad_input(
            f"{key}.position",
            f"{LENGTH.brief(table.position)} is off the shell; give "
            f"{LENGTH.brief(start + half)} to "
            f"{LENGTH.brief(end - half)}, or leave it out",
        )
    return Wish(nozzle, table.position, table.position)


def _check_piped(key: str, table: NozzleTable, own: Wish) -> None:
    nozzle = own.nozzle
    if table.angle is not None and (table.angle - nozzle.angle) % 360:
        raise bad_input(
            f"{key}.angle",
            f"{table.angle:g} deg is not where the {nozzle.name} pipe runs; give "
            f"{nozzle.angle:g} deg",
        )
    if table.position is not None and not own.low - 1e-3 <= table.position <= own.high + 1e-3:
        raise bad_input(
            f"{key}.position",
            f"the {nozzle.name} pipe cannot reach {LENGTH.brief(table.position)}; give "
            f"{LENGTH.brief(own.low)} to {LENGTH.brief(own.high)}, or leave it out",
        )
    if table.flange and VACUUM_FLANGES[table.flange].bore < nozzle.bore:
        raise bad_input(
            f"{key}.flange",
            f"{table.flange} is too narrow for the {nozzle.name} pipe; give "
            f"{nozzle.flange.name} or more",
        )
