"""The coil's headers, the shelves' manifolds, and the pipes that lead to them, under pressure."""

from __future__ import annotations

from math import inf

from lyodesign.analysis.rules.pressure_parts import (
    CircuitPressures,
    Feature,
    Pipe,
    bend,
    flat_end,
    straight,
    tee,
    under_pressure,
)
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.coil import Coil
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.feed import Feed
from lyodesign.model.headers import (
    Header,
    Manifold,
    cross_pipe_end,
    distributor_of,
    header_of,
    upright_of,
)
from lyodesign.model.shelf_unit import ShelfUnit
from lyodesign.model.shelves import ShelfStack

LIQUID_HEADER = Criterion(
    "coil_headers.liquid_pressure",
    "liquid header under pressure",
    Component.COIL_HEADERS,
    ("condenser.liquid_header_wall", "refrigeration.standstill"),
)
SUCTION_HEADER = Criterion(
    "coil_headers.suction_pressure",
    "suction header under pressure",
    Component.COIL_HEADERS,
    ("condenser.suction_header_wall", "refrigeration.standstill"),
)
LIQUID_PIPE = Criterion(
    "refrigerant_pipes.liquid_pressure",
    "liquid pipe under pressure",
    Component.REFRIGERANT_PIPES,
    ("refrigeration.liquid_pipe_wall", "refrigeration.liquid_pipe", "refrigeration.standstill"),
)
SUCTION_PIPE = Criterion(
    "refrigerant_pipes.suction_pressure",
    "suction pipe under pressure",
    Component.REFRIGERANT_PIPES,
    ("refrigeration.suction_pipe_wall", "refrigeration.suction_pipe", "refrigeration.standstill"),
)
SHELF_PIPES = Criterion(
    "shelf_pipes.pressure",
    "shelf pipes under pressure",
    Component.SHELF_PIPES,
    ("shelf_loop.pipe_wall", "shelf_loop.pipe"),
)
MANIFOLDS = Criterion(
    "shelf_pipes.manifold_pressure",
    "manifolds under pressure",
    Component.SHELF_PIPES,
    ("shelf_loop.pipe_wall", "shelf_loop.pipe", "shelves.skin"),
)
CROSS_PIPES = Criterion(
    "shelf_pipes.cross_pipe_pressure",
    "cross pipes under pressure",
    Component.SHELF_PIPES,
    ("shelf_loop.pipe_wall", "shelf_loop.pipe"),
)

_PIERCED = 2  # on the stress in a flat end that has holes, as ASME VIII-1, UG-39 has it
_HILLSIDE = 1.2  # on the stress at a stub that is set off its header's middle; it has no source
_HALF_NIPPLE = 0.0025  # m: the part of a nipple's free length that reinforces each of its ends


def liquid_pipe(outside: float, wall: float, circuit: CircuitPressures) -> CalculationSheet:
    return under_pressure("Liquid pipe", LIQUID_PIPE, circuit, _pipe_features(outside, wall))


def suction_pipe(outside: float, wall: float, circuit: CircuitPressures) -> CalculationSheet:
    return under_pressure("Suction pipe", SUCTION_PIPE, circuit, _pipe_features(outside, wall))


def shelf_pipes(outside: float, wall: float, circuit: CircuitPressures) -> CalculationSheet:
    return under_pressure("Shelf pipes", SHELF_PIPES, circuit, _pipe_features(outside, wall))


def liquid_header(unit: CoilUnit, circuit: CircuitPressures) -> CalculationSheet:
    if unit.feed:
        features = _feed_features(unit, unit.feed)
    else:
        features = _header_features(unit.coil, header_of(unit, inlet=True))
    return under_pressure("Liquid header", LIQUID_HEADER, circuit, features)


def suction_header(unit: CoilUnit, circuit: CircuitPressures) -> CalculationSheet:
    if unit.feed:
        features = _upright_features(unit)
    else:
        features = _header_features(unit.coil, header_of(unit, inlet=False))
    return under_pressure("Suction header", SUCTION_HEADER, circuit, features)


def manifolds(stack: ShelfStack, manifold: Manifold, circuit: CircuitPressures) -> CalculationSheet:
    """Check an upright pipe that has a slot, and a flat spigot, for each shelf.

    A spigot's faces bend as clamped strips. Their stress p b²/(2 t²) may reach 1.5 times the limit.
    """
    pipe = Pipe(manifold.pipe, manifold.wall)
    slot = Pipe(stack.thickness, stack.skin)
    beside_slot = (stack.pitch - stack.thickness) / 2
    slenderness = max(manifold.window / stack.skin, stack.channel_height / manifold.side)
    features = [
        Feature("pipe", straight(pipe), pipe),
        Feature("slots", tee(pipe, slot, free_run=beside_slot, free_branch=0.0)),
        Feature("spigots", slenderness**2 / 3),
        Feature("flat end", flat_end(pipe, manifold.end)),
    ]
    return under_pressure("Manifolds", MANIFOLDS, circuit, features)


def cross_pipes(unit: ShelfUnit, circuit: CircuitPressures) -> list[CalculationSheet]:
    """Check the pipes that join the manifolds of two banks, if there are two."""
    if not unit.cross_pipe:
        return []
    pipe = Pipe(unit.cross_pipe, unit.steel.shelf_pipe)
    nipple = Pipe(unit.pipe, unit.steel.shelf_pipe)
    features = [
        Feature("pipe", straight(pipe), pipe),
        Feature("nipples", tee(pipe, nipple, free_run=(unit.cross_pipe - unit.pipe) / 2)),
        Feature("flat ends", flat_end(pipe, cross_pipe_end(unit))),
    ]
    return [under_pressure("Cross pipes", CROSS_PIPES, circuit, features)]


def _pipe_features(outside: float, wall: float) -> list[Feature]:
    """A pipe is bent to a radius of one diameter."""
    pipe = Pipe(outside, wall)
    return [
        Feature("straight pipe", straight(pipe), pipe),
        Feature("bend", bend(pipe, radius=outside)),
    ]


def _feed_features(unit: CoilUnit, feed: Feed) -> list[Feature]:
    """The distributor's body and its plates, a lead, and the tee between two modules."""
    distributor = distributor_of(unit, feed)
    body = Pipe(distributor.pipe, distributor.wall)
    lead = Pipe(unit.lead, unit.lead_wall)
    features = [
        Feature("distributor's body", straight(body), body),
        Feature("distributor's plates", _PIERCED * flat_end(body, distributor.end)),
        Feature("leads", bend(lead, radius=feed.bend_radius), lead),
    ]
    if unit.coil.modules > 1:
        pipe = Pipe(unit.liquid_pipe, unit.tee_wall)
        features.append(Feature("tee between the modules", tee(pipe, pipe), pipe))
    return features


def _upright_features(unit: CoilUnit) -> list[Feature]:
    """Two modules' stubs meet the header off its middle, so that their holes are longer."""
    coil = unit.coil
    header = upright_of(unit)
    upright = Pipe(header.pipe, header.wall)
    stub = Pipe(coil.tube_diameter, coil.tube_wall)
    beside_stub = (coil.pitch * coil.rows_in_circuit - coil.tube_diameter) / 2
    at_stubs = tee(upright, stub, free_run=beside_stub)
    if coil.modules > 1:
        at_stubs *= _HILLSIDE
    return [
        Feature("stubs on the header", at_stubs, upright),
        Feature("flat ends", _PIERCED * flat_end(upright, header.end)),
    ]


def _header_features(coil: Coil, header: Header) -> list[Feature]:
    """The tubes enter upright branches. A nipple of a branch's size joins each to the trunk."""
    tube = Pipe(coil.tube_diameter, coil.tube_wall)
    branch = Pipe(header.branch, header.wall)
    trunk = Pipe(header.trunk, header.trunk_wall)
    line = Pipe(header.line, header.line_wall)
    beside_tube = (coil.pitch - coil.tube_diameter) / 2
    beside_nipple = inf
    if header.branches > 1:
        beside_nipple = max(coil.pitch * coil.passes - header.branch, 0.0) / 2
    nipple_on_trunk = tee(trunk, branch, free_run=beside_nipple, free_branch=_HALF_NIPPLE)
    ends = max(flat_end(branch, header.branch_end), flat_end(trunk, header.trunk_end))
    return [
        Feature("trunk", straight(trunk), trunk),
        Feature("tubes on a branch", tee(branch, tube, free_run=beside_tube), branch),
        Feature("nipple on a branch", tee(branch, branch, free_branch=_HALF_NIPPLE)),
        Feature("nipple on the trunk", nipple_on_trunk),
        Feature("line on the trunk", tee(trunk, line)),
        Feature("flat ends", ends),
    ]
