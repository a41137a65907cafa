"""The defrost's spray pipe, with its heads and its hangers, in the vessel's axes."""

from __future__ import annotations

from dataclasses import replace
from math import copysign, pi, sqrt

from lyodesign.catalogue.stock import smallest_size_from
from lyodesign.geometry.colours import BLUE, DARK
from lyodesign.geometry.locations import at, on_nozzle
from lyodesign.geometry.part import Group, Part, deferred
from lyodesign.geometry.parts.joined_pipes import SHORT_OF_AXIS, joined_pipes, rough_pipes
from lyodesign.geometry.primitives import Point, Rod, rod
from lyodesign.geometry.revolve import MM, ORIGIN, X_AXIS
from lyodesign.geometry.stock import bought_steel, steel_stock
from lyodesign.model.blanks import bar, disc, tube
from lyodesign.model.roles import Role
from lyodesign.model.spray import HEAD_LENGTH, HEAD_PRESSURE, Spray
from lyodesign.model.vessel import Vessel
from lyodesign.model.welds import bevel, fillet, usual_leg

_END_PLATE = 0.003  # m
_COLLAR = 0.008  # m: the thickness of the ring that closes the nozzle's neck round the spigot
_HANGER = 0.008  # m, about
_LITRES_A_MINUTE = 6e4  # in one m³/s
_BAR = 1e5  # Pa


def spray_parts(vessel: Vessel, spray: Spray) -> list[Part]:
    return [_pipe(vessel, spray), _heads(vessel, spray), _hangers(vessel, spray)]


def _pipe(vessel: Vessel, spray: Spray) -> Part:
    """The holes for the heads are not cut. The drawing gives them."""
    stock = vessel.stock
    radius = vessel.shell.radius
    bore = spray.pipe - 2 * spray.wall
    outsides = _rods(spray, radius, spray.pipe, collar=spray.nozzle.bore, end_plate=_END_PLATE)
    bores = _rods(spray, radius, bore, collar=bore, end_plate=0.0)
    length = 2 * (spray.end - spray.start + abs(spray.arm_y)) + radius - spray.radius
    return Part(
        name=Role.SPRAY_PIPE.word,
        role=Role.SPRAY_PIPE,
        group=Group.EVAPORATOR,
        solid=rough_pipes(outsides),
        finish=deferred(joined_pipes, outsides, bores),
        colour=BLUE,
        places=(at(0),),
        stock=steel_stock(
            vessel.material,
            tube(spray.pipe, spray.wall, length),
            disc(stock.nearest_plate(_END_PLATE), spray.pipe, count=4),
            disc(stock.nearest_plate(_COLLAR), spray.nozzle.bore),
            welds=[
                bevel("tees, ends and collar", spray.wall, pi * spray.pipe, 8),
                fillet("collar to neck", spray.wall, pi * spray.nozzle.bore),
            ],
        ),
    )


def _rods(
    spray: Spray, wall_radius: float, diameter: float, *, collar: float, end_plate: float
) -> list[Rod]:
    """The two arms, the cross pipe, the spigot and its collar."""
    _, sideways, upward = spray.nozzle.direction

    def on_spigot(radius: float) -> Point:
        return spray.nozzle.position, radius * sideways, radius * upward

    z = spray.arm_z
    short = SHORT_OF_AXIS * diameter
    cross_end = abs(spray.arm_y) - short
    rods = []
    for y in (spray.arm_y, -spray.arm_y):
        start = (spray.start - end_plate, y, z)
        end = (spray.end + end_plate, y, z)
        rods.append(Rod(diameter, start, end, seam=(0, copysign(1, y), -1)))
    return [
        *rods,
        Rod(diameter, (spray.cross_x, -cross_end, z), (spray.cross_x, cross_end, z), seam=X_AXIS),
        Rod(diameter, on_spigot(spray.radius + short), on_spigot(wall_radius), seam=X_AXIS),
        Rod(collar, on_spigot(wall_radius), on_spigot(wall_radius + _COLLAR), seam=X_AXIS),
    ]


def _heads(vessel: Vessel, spray: Spray) -> Part:
    order = (
        f"full-cone spray head, {spray.cone}°, bore {spray.orifice * MM:g} mm, "
        f"{spray.head_flow * _LITRES_A_MINUTE:.2g} L/min at {HEAD_PRESSURE / _BAR:g} bar, "
        "with a weld socket"
    )
    diameter = max(spray.pipe / 2, 2 * spray.orifice)
    underside = spray.arm_z - spray.pipe / 2
    arms = (spray.arm_y, -spray.arm_y)
    return Part(
        name=Role.SPRAY_HEAD.word,
        role=Role.SPRAY_HEAD,
        group=Group.EVAPORATOR,
        solid=rod(diameter, ORIGIN, (0, 0, -HEAD_LENGTH)),
        colour=DARK,
        places=tuple(at(x, y, underside) for y in arms for x in spray.head_positions),
        stock=bought_steel(vessel.material, order, fillet("socket", spray.wall, pi * diameter)),
    )


def _hangers(vessel: Vessel, spray: Spray) -> Part:
    """Short pieces of bar between each arm and the wall."""
    diameter = smallest_size_from(vessel.stock.rounds, _HANGER)
    on_arm = spray.radius + spray.pipe / 2
    length = sqrt(vessel.shell.radius**2 - diameter**2 / 4) - on_arm
    places = []
    for angle in (spray.nozzle.angle, -spray.nozzle.angle):
        for x in spray.hanger_positions:
            places.append(on_nozzle(replace(spray.nozzle, position=x, angle=angle), on_arm))
    both_ends = fillet("to the arm and the shell", usual_leg(spray.wall), pi * diameter, 2)
    return Part(
        name=Role.SPRAY_HANGER.word,
        role=Role.SPRAY_HANGER,
        group=Group.EVAPORATOR,
        solid=rod(diameter, ORIGIN, (length, 0, 0)),
        colour=DARK,
        places=tuple(places),
        stock=steel_stock(vessel.material, bar("round", diameter, length), welds=[both_ends]),
    )
