"""Following a sector's equilibrium path by arc length, to where it first loses stability."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.collapse.plasticity import Plastic
from lyodesign.analysis.collapse.sector import Sector
from lyodesign.analysis.harmonic.banded import solve_indefinite
from lyodesign.core.errors import SolverError

_TOLERANCE = 2e-3  # of a step's displacement, for Newton's last correction
_RESOLUTION = 0.003  # of the pressure, to which the loss of stability is found
_MOST_STEPS, _MOST_ITERATIONS, _STEPS_PAST = 120, 10, 3
STRAIN_LIMIT = 0.05
_SOFTENING_A_STEP = 0.15  # of the first stiffness; longer steps can pass over a plateau unseen
# Deep lobes corrugate a shell, and its limit point flattens into a plateau that it climbs past.
# That counts as collapse: the stiffness is under _SOFT of the first, and hardly falls any more.
_SOFT = 0.3
_LEVEL, _EASED = 0.25, 0.85  # of the pace at which it has been falling


@dataclass(frozen=True)
class Equilibrium:
    """An equilibrium. `rate` is the displacement per unit pressure along the path there."""

    pressure: float
    displacement: Array
    plastic: Plastic
    rate: Array
    stable: bool
    iterations: int = 0


@dataclass(frozen=True)
class LoadPath:
    """`limit` is the last stable point, and `ending` says what ended the stable part."""

    points: tuple[Equilibrium, ...]
    limit: Equilibrium
    ending: str

    @property
    def corrugated(self) -> bool:
        """Whether its lobes stiffened the shell on the way, so that shallower ones may be worse."""
        at_limit = next(i for i, point in enumerate(self.points) if point is self.limit)
        rising = self.points[: at_limit + 1]
        return self.ending == "plateau" or bool(_pace(rising).min(initial=1) < _EASED)


def follow(sector: Sector, first_pressure: float) -> LoadPath:
    """Raises unless the end is seen between two converged points."""
    zero = np.zeros(sector.band.size)
    start = sector.respond(zero, 0.0, sector.unstrained)
    rate, _ = solve_indefinite(start.tangent, start.unit_load)
    points = [Equilibrium(0.0, zero, sector.unstrained, rate, True)]
    arc = first_arc = first_pressure * float(np.linalg.norm(rate))
    closing_in = False
    for _ in range(_MOST_STEPS):
        last = points[-1]
        new = _step(sector, points, arc)
        if new and new.stable and new.pressure > last.pressure:
            before, now = (_stiffness(point) / _stiffness(points[0]) for point in (last, new))
            if before - now > 2 * _SOFTENING_A_STEP and arc > 0.01 * first_arc:
                arc /= 2
                continue
            points.append(new)
            if new.plastic.equivalent.max() > STRAIN_LIMIT:
                return LoadPath(tuple(points), last, "strain limit")
            if before < _SOFT and _pace(points)[-1] < _LEVEL:
                return LoadPath(tuple(points), last, "plateau")
            closing_in = closing_in or now < _SOFT
            growth = 1.0 if closing_in else _growth(new.iterations)
            arc *= min(growth, _SOFTENING_A_STEP / max(before - now, 0.01))
        elif new and arc / np.linalg.norm(last.rate) <= _RESOLUTION * last.pressure:
            points.append(new)
            _go_past(sector, points, 2 * arc)
            falls = new.rate @ last.rate < 0
            return LoadPath(tuple(points), last, "limit point" if falls else "bifurcation")
        elif arc > 1e-4 * first_arc:
            arc /= 2
            closing_in = closing_in or new is not None
        else:
            break
    raise SolverError(
        f"the collapse analysis did not converge beyond {points[-1].pressure / 1e3:.4g} kPa, "
        "which is not the collapse pressure"
    )


def _growth(iterations: int) -> float:
    """The next arc over the last, which took that many `iterations`."""
    if iterations <= 4:
        return 1.6
    if iterations <= 6:
        return 1.0
    return 0.7


def _stiffness(point: Equilibrium) -> float:
    return 1 / float(np.linalg.norm(point.rate))


def _pace(points: Sequence[Equilibrium]) -> Array:
    """How fast the root of the stiffness falls with pressure in each step, over its fastest so far.

    On Southwell's elastic path that root falls evenly, and yielding only hastens it.
    """
    roots, pressures = np.array([(_stiffness(p) ** 0.5, p.pressure) for p in points]).T
    falls = -np.diff(roots) / np.diff(pressures)
    fastest = np.maximum.accumulate(falls)
    return np.divide(falls, fastest, out=np.ones_like(falls), where=fastest > 0)


def _go_past(sector: Sector, points: list[Equilibrium], arc: float) -> None:
    """A little of the falling branch, to show that it falls."""
    for _ in range(_STEPS_PAST):
        if not (new := _step(sector, points, arc)):
            return
        points.append(new)
        arc *= 2


def _step(sector: Sector, points: list[Equilibrium], arc: float) -> Equilibrium | None:
    """Newton's method on the plane normal to the predictor; None if it does not converge."""
    last = points[-1]
    rise = arc / float(np.linalg.norm(last.rate))
    if len(points) > 1 and last.rate @ (last.displacement - points[-2].displacement) < 0:
        rise = -rise
    predictor = rise * last.rate
    displacement, pressure, previous = last.displacement + predictor, last.pressure + rise, np.inf
    for iteration in range(1, _MOST_ITERATIONS + 1):
        state = sector.respond(displacement, pressure, last.plastic)
        loads = np.column_stack([pressure * state.unit_load - state.internal, state.unit_load])
        try:
            solution, stable = solve_indefinite(state.tangent, loads)
        except SolverError:  # a shorter step is tried
            return None
        correction, rate = solution.T
        change = -float(predictor @ correction) / float(predictor @ rate)
        correction = correction + change * rate
        displacement, pressure = displacement + correction, pressure + change
        error = max(float(np.linalg.norm(correction)) / arc, abs(change / pressure))
        if error < _TOLERANCE:
            return Equilibrium(pressure, displacement, state.plastic, rate, stable, iteration)
        if not np.isfinite(error) or (iteration > 3 and error > 2 * previous):
            return None
        previous = error
    return None
