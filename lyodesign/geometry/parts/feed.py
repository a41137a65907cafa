"""The coil's feed, in the axes of its bundle: distributors, their leads, and the inlets' stubs."""

from __future__ import annotations

from collections.abc import Iterator
from math import pi
from typing import NamedTuple

import cadquery as cq

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import smallest_size_from
from lyodesign.geometry.colours import RED, TEAL
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Circuit, Group, Part, deferred
from lyodesign.geometry.parts.joined_pipes import SHORT_OF_AXIS, joined_pipes, rough_pipes
from lyodesign.geometry.parts.pipes import bent_pipe
from lyodesign.geometry.pattern import Pattern, RoundCut, plate_from
from lyodesign.geometry.primitives import Point, Rod, in_mm, largest_solid, rod
from lyodesign.geometry.revolve import MM, ORIGIN, X_AXIS, Y_AXIS, revolve_outline
from lyodesign.geometry.stock import Rate, steel_stock
from lyodesign.model.blanks import bar, disc, tube
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.feed import Feed
from lyodesign.model.headers import Drum, distributor_of
from lyodesign.model.numbering import InSeries
from lyodesign.model.roles import Role
from lyodesign.model.welds import bevel, butt, fillet

PLUG = 0.006  # m: the thickness of the plug by which a lead enters its stub

_X_UPWARDS = cq.Location(ORIGIN, Y_AXIS, -90)
_CONE_HEIGHT = 0.8  # as a fraction of the distributor's chamber


class _Cone(NamedTuple):
    """The cone [m] under the nozzle, which spreads its jet over the leads."""

    radius: float
    height: float


def feed_parts(unit: CoilUnit, feed: Feed, steel: Material) -> Iterator[Part]:
    """A second module is the mirror image of the first. A `side` is the sign that it gives to y."""
    sides = [1, -1][: unit.coil.modules]
    yield _inlet_stubs(unit, steel, sides)
    yield _bodies(unit, feed, steel, sides)
    for number, side in enumerate(sides, 1):
        yield _leads(unit, feed, steel, number, side)
    if len(sides) > 1:
        yield _tee(unit, feed, steel)


def _inlet_stubs(unit: CoilUnit, steel: Material, sides: list[int]) -> Part:
    """A stub carries each inlet past the iced bends, and ends in a plug for its lead."""
    coil = unit.coil
    outside = coil.tube_diameter / 2
    bore = coil.bore / 2
    hole = min(unit.lead / 2 - unit.lead_wall, bore / 2)
    end = unit.stub
    plug = end - PLUG
    profile = [(0, bore), (plug, bore), (plug, hole), (end, hole), (end, outside), (0, outside)]
    places = []
    for side in sides:
        for level in coil.inlet_levels:
            places.append(at(coil.tube_length, -side * coil.outer_column, level))
    return Part(
        name=Role.FEED_STUB.word,
        role=Role.FEED_STUB,
        group=Group.EVAPORATOR,
        solid=revolve_outline(profile),
        outline=rod(coil.tube_diameter, ORIGIN, (end, 0, 0)),
        colour=TEAL,
        places=tuple(places),
        stock=steel_stock(
            steel,
            tube(coil.tube_diameter, coil.tube_wall, plug),
            disc(unit.stock.plates_from(PLUG)[0], coil.tube_diameter),
            welds=[butt("to its tube, and its plug", coil.tube_wall, pi * coil.tube_diameter, 2)],
        ),
        circuit=Circuit.REFRIGERANT,
        ports=(ORIGIN, (end * MM, 0, 0)),
    )


def _bodies(unit: CoilUnit, feed: Feed, steel: Material, sides: list[int]) -> Part:
    """A distributor above its bottom plate: the body, the plate with the nozzle, and a tail."""
    body = distributor_of(unit, feed)
    nozzle = min(unit.distributor_nozzle, 0.9 * unit.liquid_bore) / 2
    top = feed.height - body.end
    under_top = top - body.end
    mouth = feed.top - feed.bottom - body.end
    profile = [
        (0, body.bore / 2),
        (under_top, body.bore / 2),
        (under_top, nozzle),
        (top, nozzle),
        (top, unit.liquid_bore / 2),
        (mouth, unit.liquid_bore / 2),
        (mouth, unit.liquid_pipe / 2),
        (top, unit.liquid_pipe / 2),
        (top, body.pipe / 2),
        (0, body.pipe / 2),
    ]
    bottom = feed.bottom + body.end
    return Part(
        name=Role.LIQUID_HEADER.word,
        role=Role.LIQUID_HEADER,
        group=Group.EVAPORATOR,
        solid=revolve_outline(profile),
        colour=RED,
        places=tuple(at(feed.x, side * feed.y, bottom) * _X_UPWARDS for side in sides),
        stock=steel_stock(
            steel,
            tube(body.pipe, body.wall, under_top),
            disc(body.end, body.pipe),
            rate=Rate.MACHINED,
            welds=[bevel("to both plates", body.wall, pi * body.pipe, 2)],
        ),
        circuit=Circuit.REFRIGERANT,
        ports=(ORIGIN, (mouth * MM, 0, 0)),
    )


def _leads(unit: CoilUnit, feed: Feed, steel: Material, number: int, side: int) -> Part:
    """One module's leads, with the distributor's bottom plate and its cone."""
    body = distributor_of(unit, feed)
    routes = [[(x, side * y, z) for x, y, z in lead] for lead in feed.lead_corners()]
    middle = (feed.x, side * feed.y, feed.bottom)
    rods = [bent_pipe(route, unit.lead, None, feed.bend_radius) for route in routes]
    blanks = [disc(body.end, body.pipe)]
    cone = None
    if feed.circle > unit.lead:
        cone = _Cone(feed.circle - unit.lead / 2, _CONE_HEIGHT * (feed.height - 2 * body.end))
        round_bar = smallest_size_from(unit.stock.rounds, 2 * cone.radius)
        blanks.append(bar("round", round_bar, cone.height))
    plate_top = (feed.x, side * feed.y, feed.bottom + body.end)
    return Part(
        name=f"{Role.FEED_LEADS.word}_{number}",
        role=Role.FEED_LEADS,
        detail=InSeries(number),
        group=Group.EVAPORATOR,
        solid=cq.Compound.makeCompound([rod(body.pipe, middle, plate_top), *rods]),
        finish=deferred(
            _leads_on_plate, routes, middle, body, unit.lead, unit.lead_wall, feed.bend_radius, cone
        ),
        colour=RED,
        places=(at(0),),
        stock=steel_stock(
            steel,
            tube(unit.lead, unit.lead_wall, feed.lead_length, count=feed.outlets),
            *blanks,
            welds=[fillet("each end of a lead", unit.lead_wall, pi * unit.lead, 2 * feed.outlets)],
        ),
        circuit=Circuit.REFRIGERANT,
        ports=(in_mm(plate_top), *(in_mm(route[-1]) for route in routes)),
    )


def _leads_on_plate(
    routes: list[list[Point]],
    middle: Point,
    body: Drum,
    lead: float,
    wall: float,
    bend: float,
    cone: _Cone | None,
) -> cq.Solid:
    x_mm, y_mm, z_mm = in_mm(middle)
    circles = []
    for route in routes:
        hole_x_mm, hole_y_mm, _ = in_mm(route[0])
        circles.append(RoundCut(hole_x_mm, hole_y_mm, (lead / 2 - wall) * MM))
    rim = RoundCut(x_mm, y_mm, body.pipe / 2 * MM)
    plate = plate_from(Pattern(body.end * MM, circles=(rim, *circles))).translate((0, 0, z_mm))
    leads = [bent_pipe(route, lead, wall, bend) for route in routes]
    if cone:
        base = (x_mm, y_mm, z_mm + body.end * MM)
        leads.append(cq.Solid.makeCone(cone.radius * MM, 0, cone.height * MM, base))
    return largest_solid(plate.fuse(*leads, glue=True))


def _tee(unit: CoilUnit, feed: Feed, steel: Material) -> Part:
    """The liquid comes down onto the middle of a level pipe, which divides it evenly."""
    pipe = unit.liquid_pipe
    wall = unit.tee_wall
    end = unit.stock.plates_from(pipe / 4)[0]
    outsides = _tee_rods(feed, pipe, end)
    ports = [feed.mouth, (feed.x, feed.y, feed.top), (feed.x, -feed.y, feed.top)]
    _, _, mouth_z = feed.mouth
    length = 2 * abs(feed.y) + pipe + 3 * (mouth_z - feed.tee_level)
    return Part(
        name=Role.FEED_TEE.word,
        role=Role.FEED_TEE,
        group=Group.EVAPORATOR,
        solid=rough_pipes(outsides),
        finish=deferred(joined_pipes, outsides, _tee_rods(feed, pipe - 2 * wall, 0.0)),
        colour=RED,
        places=(at(0),),
        stock=steel_stock(
            steel,
            tube(pipe, wall, length),
            disc(end, pipe, count=2),
            welds=[bevel("branches, ends and distributors", wall, pi * pipe, 7)],
        ),
        circuit=Circuit.REFRIGERANT,
        ports=tuple(in_mm(port) for port in ports),
    )


def _tee_rods(feed: Feed, diameter: float, end_plate: float) -> list[Rod]:
    x = feed.x
    level = feed.tee_level
    short = SHORT_OF_AXIS * diameter
    half_length = abs(feed.y) + feed.pipe / 2 + PLUG + end_plate
    rods = [
        Rod(diameter, (x, -half_length, level), (x, half_length, level), seam=X_AXIS),
        Rod(diameter, (x, 0.0, level + short), feed.mouth, seam=X_AXIS),
    ]
    for y in (feed.y, -feed.y):
        rods.append(Rod(diameter, (x, y, level - short), (x, y, feed.top), seam=X_AXIS))
    return rods
