"""A vessel's nozzles before they are placed: a dryer's own, and those that the file lists [m]."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.vessel import NozzleTable
from lyodesign.design.typed_text import fold
from lyodesign.design.units import LENGTH
from lyodesign.model.bolted_flange import BoltedFlange
from lyodesign.model.closures import Closure
from lyodesign.model.nozzles import Nozzle, Service
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.brief import VesselBrief
from lyodesign.sizing.closures import closure_for, with_cover
from lyodesign.sizing.dryer_nozzles import PIPED_SERVICES, dryer_nozzles
from lyodesign.sizing.placement import NozzleRequest
from lyodesign.sizing.reinforcement import LEAST_PAD_EXCESS, WIDEST_PAD, reinforced

_USUAL_ANGLE = 90  # degrees from the top
_WIDEST_CLOSURE = 0.8  # as a fraction of the shell's bore
_POSITION_TOLERANCE = 0.001
_SHORTEST_NECK = 0.025  # between the shell and the flange, to weld both ends
_NARROWEST_BORE = 0.25  # of the standard bore, which a heavy wall or corrosion may leave

# These are listed after the user's nozzles, whose numbers then stay the same with or without them.
_LISTED_LAST = (Service.RELIEF, Service.DEFROST, Service.DUCT)

# In the design file, a nozzle that is named for one of a dryer's services changes that nozzle.
_SERVICES_BY_WORD = {fold(service.value): service for service in Service}


def nozzle_requests(vessel: Vessel, brief: VesselBrief, projection: float) -> list[NozzleRequest]:
    """Every nozzle, reinforced and at its preferred position, in the order of the drawings."""
    own = {}
    if brief.contents:
        own = dryer_nozzles(vessel, brief.contents, projection, brief.conditions.flooding)
    added: list[NozzleRequest] = []
    tables_by_id = {}
    for number, table in enumerate(brief.table.nozzles, 1):
        key = f"vessel.nozzles[{number}]"
        service = _SERVICES_BY_WORD.get(fold(table.name))
        if service and service in own:
            closure = closure_for(table, key, vessel, brief.conditions, own[service].nozzle.closure)
            request = _changed(own[service], closure, table, key, vessel)
            own[service] = request
        else:
            closure = closure_for(table, key, vessel, brief.conditions)
            request = _added(closure, table, key, vessel, projection)
            added.append(request)
        tables_by_id[request.nozzle.id] = table

    first = [request for service, request in own.items() if service not in _LISTED_LAST]
    last = [request for service, request in own.items() if service in _LISTED_LAST]
    requests = []
    for request in [*first, *added, *last]:
        given = tables_by_id.get(request.nozzle.id)
        closure = with_cover(request.nozzle.closure, given, vessel, brief.conditions)
        nozzle = replace(request.nozzle, closure=closure)
        nozzle = reinforced(nozzle, given, vessel, brief.conditions)
        requests.append(replace(request, nozzle=nozzle, given=given))
    return requests


def _added(
    closure: Closure, table: NozzleTable, key: str, vessel: Vessel, projection: float
) -> NozzleRequest:
    """A nozzle of the user's own. Unless it is told otherwise, it prefers the middle of a side.

    Its id is made from its name, which is unique in the file. Its place in the list would not do,
    since that changes when another nozzle is added or removed.
    """
    length = vessel.shell.length
    nozzle = Nozzle(
        name=table.name,
        closure=closure,
        wall=0.0,
        position=length / 2,
        angle=_USUAL_ANGLE,
        projection=projection,
        id=f"added_{fold(table.name)}",
    )
    return _with_given_sizes(NozzleRequest(nozzle, 0, length), table, key, vessel)


def _changed(
    own: NozzleRequest, closure: Closure, table: NozzleTable, key: str, vessel: Vessel
) -> NozzleRequest:
    """One of a dryer's own nozzles, as the file changes it."""
    if own.nozzle.service in PIPED_SERVICES:
        _check_pipe_reaches(own, table, key)
    if own.nozzle.service is Service.DUCT:
        _check_angle_stays(own.nozzle, table, key)
    nozzle = replace(own.nozzle, closure=closure)
    return _with_given_sizes(replace(own, nozzle=nozzle), table, key, vessel)


def _with_given_sizes(
    request: NozzleRequest, table: NozzleTable, key: str, vessel: Vessel
) -> NozzleRequest:
    nozzle = request.nozzle
    usual_projection = round_up(nozzle.projection + nozzle.closure.extra_projection, 0.01)
    nozzle = replace(
        nozzle,
        wall=table.wall or nozzle.wall,
        position=nozzle.position if table.position is None else table.position,
        angle=nozzle.angle if table.angle is None else table.angle,
        projection=table.projection or usual_projection,
        pad_diameter=table.pad_diameter or nozzle.pad_diameter,
    )
    if table.flange:
        _check_closure_fits(nozzle, key, vessel)
        _check_neck_is_possible(nozzle, key)
    if table.pad_diameter:
        _check_pad_fits(nozzle, key, vessel)
    if table.position is None:
        return replace(request, nozzle=nozzle)
    _check_on_shell(nozzle, key, vessel)
    return NozzleRequest(nozzle, table.position, table.position)


def _check_closure_fits(nozzle: Nozzle, key: str, vessel: Vessel) -> None:
    bore = vessel.shell.inner_diameter
    across = nozzle.closure.outside + 2 * nozzle.wall
    if isinstance(nozzle.closure, BoltedFlange):  # it stands well clear of the shell
        across = nozzle.outside
    if across > _WIDEST_CLOSURE * bore:
        raise bad_input(
            f"{key}.flange",
            f"{nozzle.closure.designation} is too large for a {LENGTH.brief(bore)} bore; "
            "give a smaller one",
        )


def _check_neck_is_possible(nozzle: Nozzle, key: str) -> None:
    closure = nozzle.closure
    narrowest = _NARROWEST_BORE * closure.size.bore
    if closure.bore < narrowest:
        raise bad_input(
            f"{key}.flange",
            f"{closure.designation} has no bore left with this corrosion allowance; give a larger "
            "one, or a pipe flange",
        )
    if nozzle.bore < narrowest:
        raise bad_input(
            f"{key}.wall",
            f"{LENGTH.brief(nozzle.wall)} leaves no bore in {closure.designation}; give at most "
            f"{LENGTH.brief((nozzle.outside - narrowest) / 2)}, or leave it out",
        )
    shortest = closure.flange_height + _SHORTEST_NECK
    if nozzle.projection < shortest:
        raise bad_input(
            f"{key}.projection",
            f"{LENGTH.brief(nozzle.projection)} leaves no neck under {closure.designation}; give "
            f"at least {LENGTH.brief(round_up(shortest, 0.001))}, or leave it out",
        )


def _check_pad_fits(nozzle: Nozzle, key: str, vessel: Vessel) -> None:
    widest = WIDEST_PAD * vessel.shell.inner_diameter
    if not nozzle.outside + LEAST_PAD_EXCESS <= nozzle.pad_diameter <= widest:
        raise bad_input(
            f"{key}.pad_diameter",
            f"{LENGTH.brief(nozzle.pad_diameter)} is no pad for this neck and shell; give "
            f"{LENGTH.brief(nozzle.outside + 0.04)} to {LENGTH.brief(widest)}, or leave it out",
        )


def _check_on_shell(nozzle: Nozzle, key: str, vessel: Vessel) -> None:
    start, end = vessel.shell_span
    first = start + nozzle.width / 2
    last = end - nozzle.width / 2
    if not first <= nozzle.position <= last:
        raise bad_input(
            f"{key}.position",
            f"{LENGTH.brief(nozzle.position)} is off the shell; give "
            f"{LENGTH.brief(first)} to {LENGTH.brief(last)}, or leave it out",
        )


def _check_angle_stays(nozzle: Nozzle, table: NozzleTable, key: str) -> None:
    if table.angle is not None and (table.angle - nozzle.angle) % 360 != 0:
        raise bad_input(
            f"{key}.angle",
            f"{table.angle:g} deg is not where the {nozzle.name} pipe runs; give "
            f"{nozzle.angle:g} deg",
        )


def _check_pipe_reaches(own: NozzleRequest, table: NozzleTable, key: str) -> None:
    """Refuse a change that the pipe from the shelves or the coil could not follow."""
    nozzle = own.nozzle
    _check_angle_stays(nozzle, table, key)
    low = own.low - _POSITION_TOLERANCE
    high = own.high + _POSITION_TOLERANCE
    if table.position is not None and not low <= table.position <= high:
        raise bad_input(
            f"{key}.position",
            f"the {nozzle.name} pipe cannot reach {LENGTH.brief(table.position)}; give "
            f"{LENGTH.brief(own.low)} to {LENGTH.brief(own.high)}, or leave it out",
        )
    if table.flange and VACUUM_FLANGES[table.flange].bore < nozzle.bore:
        raise bad_input(
            f"{key}.flange",
            f"{table.flange} is too narrow for the {nozzle.name} pipe; give "
            f"{nozzle.closure.designation} or more",
        )
