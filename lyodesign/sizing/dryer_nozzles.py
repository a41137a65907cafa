"""The nozzles that every dryer needs: the size of each, and where on the shell it would best go.

Lengths are in metres, and angles in degrees from the top.
"""

from __future__ import annotations

from dataclasses import replace

from lyodesign.catalogue.flanges import VACUUM_FLANGES, VacuumFlange, flange_for
from lyodesign.core.rounding import round_up, tidy
from lyodesign.model.clearances import PIPE_GAP
from lyodesign.model.closures import ClampedFlange, Closure, WeldedPipe
from lyodesign.model.doors import LARGE_BORE
from lyodesign.model.duct import DuctEnd
from lyodesign.model.fall import FURTHEST_DRAIN
from lyodesign.model.liquid import is_under_water
from lyodesign.model.nozzles import Nozzle, Service, closure_allowance
from lyodesign.model.spray import USUAL_ANGLE
from lyodesign.model.stack_removal import coupling_position
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.brief import Contents
from lyodesign.sizing.placement import NozzleRequest

# A pipe from the shelves or the coil runs through each of these, so they are not free to move.
PIPED_SERVICES = (Service.SHELF_SUPPLY, Service.SHELF_RETURN, Service.LIQUID, Service.SUCTION)

_TOP = 0
_HINGE_SIDE = 90
_BOTTOM = 180
_HANDLE_SIDE = 270
# The first is high up, away from the hinges, and clear of the lugs' pads. The rest are higher.
_RELIEF_ANGLES = (305.0, 330.0, 0.0)
_ABOVE_DUCT = 50.0

_KF25 = VACUUM_FLANGES["KF 25"]
_KF40 = VACUUM_FLANGES["KF 40"]
_KF50 = VACUUM_FLANGES["KF 50"]

_END_BENDING_ZONE = 0.15  # as a fraction of the bore; nozzles prefer to stay out of it
_SLIGHT_FREEDOM = 1e-6  # keeps a range from closing up, which would mark a position as given


def dryer_nozzles(
    vessel: Vessel, contents: Contents, projection: float, flooding: float
) -> dict[Service, NozzleRequest]:
    """A request for each service. The necks' walls are left at zero, to be chosen later."""
    internals = contents.internals
    pipes = internals.pipes
    length = vessel.shell.length
    bore = vessel.shell.inner_diameter
    allowance = closure_allowance(vessel.shell)
    requests: dict[Service, NozzleRequest] = {}

    def add(
        service: Service, closure: Closure, angle: float, near: float, low: float, high: float
    ) -> None:
        position = min(near, length - vessel.end_reach - _END_BENDING_ZONE * bore)
        position = max(min(position, high), low)
        nozzle = Nozzle(
            service.value, closure, 0.0, position, angle, projection, id=service.id, service=service
        )
        requests[service] = NozzleRequest(nozzle, low, max(high, low + _SLIGHT_FREEDOM))

    def add_flanged(
        service: Service,
        size: VacuumFlange,
        angle: float,
        *,
        near: float,
        low: float = 0,
        high: float = length,
    ) -> None:
        """A corrosion allowance narrows the bore, but may not take more than half of it."""
        size = flange_for(max(size.bore, size.bore / 2 + 2 * allowance))
        add(service, ClampedFlange(size, allowance=allowance), angle, near, low, high)

    def add_piped(
        service: Service,
        pipe: float,
        angle: float,
        *,
        header: float,
        low: float,
        high: float,
        near: float | None = None,
    ) -> None:
        """The pipe needs room for two bends, so the nozzle goes to the longer side of `header`."""
        two_bends = 2 * pipe + PIPE_GAP
        if header > (low + high) / 2:
            high = header - two_bends
        else:
            low = header + two_bends
        closure = WeldedPipe(flange_for(pipe + PIPE_GAP), pipe, allowance=allowance)
        add(service, closure, angle, near or header, low, high)

    def add_duct(end: DuctEnd, angle: float, *, near: float, high: float) -> None:
        add(Service.DUCT, end, angle, near, 0, high)
        request = requests[Service.DUCT]
        longer = round_up(projection + end.flange_thickness, 0.01)
        requests[Service.DUCT] = replace(request, nozzle=replace(request.nozzle, projection=longer))

    middle = length / 2
    vent = _KF50 if bore > LARGE_BORE else _KF25
    drain = _flange_for_flow(max(vent.bore - 2 * allowance, contents.drain_bore), vessel)
    relief = _flange_for_flow(contents.relief_bore, vessel)
    add_flanged(Service.RELIEF, relief, _relief_angle(vessel, relief, flooding), near=middle)
    low_end = max(length - FURTHEST_DRAIN, middle)
    add_flanged(Service.DRAIN, drain, _BOTTOM, near=length, low=low_end)

    if internals.holds_shelves:
        shelf_stations = internals.shelf_stations(length)
        beside_shelves = shelf_stations.shelves + 0.5 * internals.shelves.length
        # Beside a duct, the gauges would read the low pressure at its mouth.
        gauges_angle = _ABOVE_DUCT if contents.duct else _HINGE_SIDE
        add_flanged(Service.GAUGES, _KF25, gauges_angle, near=beside_shelves)
        add_flanged(Service.SENSORS, _KF40, _HANDLE_SIDE, near=beside_shelves)

        # Fluid enters the shelves from below, so that air leaves at the top.
        header = shelf_stations.manifolds
        in_reach = coupling_position(vessel, internals.shelf_unit, shelf_stations)
        for service, angle in ((Service.SHELF_SUPPLY, _BOTTOM), (Service.SHELF_RETURN, _TOP)):
            add_piped(service, pipes.shelf, angle, header=header, low=0, high=header, near=in_reach)
        if contents.duct:
            # With no coil behind it, the stack's supply pipe needs the drain's usual place.
            of_drain = requests[Service.DRAIN]
            at_end = replace(of_drain.nozzle, position=length)
            requests[Service.DRAIN] = replace(of_drain, nozzle=at_end)
            add_flanged(Service.VENT, vent, _HANDLE_SIDE, near=length)
            add_duct(contents.duct, _HINGE_SIDE, near=middle, high=header)

    if internals.holds_coil:
        coil_stations = internals.coil_stations(length)
        beside_coil = coil_stations.tubes + internals.coil.tube_length / 2
        pump = flange_for(tidy(max(pipes.pump, _KF25.bore) + 2 * allowance))
        # The pump draws from behind the coil, so that all the vapour must cross the coil first.
        add_flanged(Service.PUMP, pump, _HINGE_SIDE, near=length, low=coil_stations.tubes)
        add_flanged(Service.VENT, vent, _HANDLE_SIDE, near=beside_coil)

        # Refrigerant leaves the coil from below, so that its oil drains with it.
        first = coil_stations.front + pipes.suction / 2 + PIPE_GAP
        if internals.holds_shelves:
            behind_manifolds = shelf_stations.manifolds + internals.shelf_unit.manifold / 2
            first = behind_manifolds + pipes.suction / 2 + PIPE_GAP
        liquid = coil_stations.liquid_trunk
        add_piped(Service.LIQUID, pipes.liquid, _TOP, header=liquid, low=first, high=liquid)
        suction = coil_stations.suction_trunk
        last = max(suction, length)
        add_piped(Service.SUCTION, pipes.suction, _BOTTOM, header=suction, low=first, high=last)
        if contents.spray_bore:
            size = _flange_for_flow(contents.spray_bore, vessel)
            front = coil_stations.tubes
            rear = front + internals.coil.tube_length
            add_flanged(Service.DEFROST, size, USUAL_ANGLE, near=beside_coil, low=front, high=rear)
        if contents.duct:
            before_coil = coil_stations.front - contents.duct.bore / 2
            add_flanged(Service.GAUGES, _KF25, _HINGE_SIDE, near=before_coil)
            add_duct(contents.duct, _HANDLE_SIDE, near=before_coil, high=before_coil)
    return {service: requests[service] for service in Service if service in requests}


def _relief_angle(vessel: Vessel, size: VacuumFlange, flooding: float) -> float:
    """The first angle at which the nozzle stays above the defrost water, or else the highest."""
    for angle in _RELIEF_ANGLES:
        if not is_under_water(vessel.shell, angle=angle, bore=size.bore, flooding=flooding):
            return angle
    return _RELIEF_ANGLES[-1]


def _flange_for_flow(bore: float, vessel: Vessel) -> VacuumFlange:
    """The smallest flange with this `bore`, but none whose bore is over half the shell's."""
    fitting = [size for size in VACUUM_FLANGES.values() if size.bore <= vessel.shell.radius]
    largest = fitting[-1] if fitting else flange_for(0)
    with_allowance = tidy(bore + 2 * closure_allowance(vessel.shell))
    return flange_for(min(with_allowance, largest.bore))
