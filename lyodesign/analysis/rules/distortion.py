"""The axial stress in a shell whose section is distorted by what lies in the bottom of it.

A beam's formula assumes that the section stays round. Contents that load only its lower part bend
it into lobes, and each lobe spans the bay as a far weaker beam. This follows Vlasov's semi-membrane
theory, for a thin bay that is simply supported where it is held round. It reads high: about
twice the 3D model's 45 MPa, for 30 t in a bay of Ø2400 × 7800 × 3 mm.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from math import pi

import numpy as np
from numpy.typing import NDArray

from lyodesign.analysis.rules import ring_section
from lyodesign.analysis.rules.ovality import LEAST_BUCKLING_FACTOR
from lyodesign.analysis.rules.saddle_cases import SaddleCase
from lyodesign.analysis.rules.shell import mean_radius, unsupported_length
from lyodesign.core.constants import GRAVITY, WATER_DENSITY
from lyodesign.model.saddles import IN_PLANE
from lyodesign.model.vessel import Vessel

_Array = NDArray[np.float64]

_LOBES = np.arange(2.0, 41.0)  # one lobe is the beam
_HALF_WAVES = np.arange(1.0, 40.0, 2.0)  # along the bay; an even load has only the odd ones
_ANGLES = np.radians(np.arange(0.0, 181.0, 2.5))  # from the bottom
_COSINES = np.cos(np.outer(_LOBES, _ANGLES))
_FLOOR = pi / 3  # solids lie this far to each side of the bottom, as in the 3D model
_LEVELS = 24  # that are tried as a liquid rises


@dataclass(frozen=True)
class _Span:
    """A length of shell between two sections that stay round, in SI units."""

    radius: float
    wall: float
    length: float
    modulus: float
    rigidity: float  # N m, against bending round the shell
    outside_pressure: float


def stress_with_distortion(vessel: Vessel, case: SaddleCase, beam_stress: float) -> float:
    """The greatest axial stress [Pa] round the shell, from its distortion and its `beam_stress`.

    It is taken to be of either sign, since the distortion's stress reverses over a ring.
    """
    shell = vessel.shell
    solid = GRAVITY * case.payload / shell.length
    liquid = case.water_fraction
    density = WATER_DENSITY
    if case.may_be_liquid:  # one that is too heavy to be water is a denser liquid
        density = max(WATER_DENSITY, case.payload / shell.enclosed_volume)
        liquid = case.payload / (density * shell.enclosed_volume)
    if not (solid or liquid):
        return beam_stress

    # The first row is for the solid. Each other is for one level of the liquid, which weighs less.
    unfilled = liquid - _filled_fraction(_levels(liquid))
    missing_weight = GRAVITY * density * shell.enclosed_volume * np.vstack([[0.0], unfilled])
    stress = beam_stress * (1 - missing_weight / (2 * case.load)) * np.abs(np.cos(_ANGLES))
    for span in _spans(vessel, case):
        stress = stress + _distortion(span, solid, liquid, density)
    return float(stress.max())


def _spans(vessel: Vessel, case: SaddleCase) -> list[_Span]:
    """The longest bay and, since light rings bend too, the shell with its rings spread along it.

    Rings that stand on the saddles are checked for the whole weight, and are taken to stay round.
    """
    shell = vessel.shell
    E = case.metal.modulus
    of_plate = E * shell.net_wall**3 / (12 * (1 - case.metal.poisson**2))

    def span(length: float, rigidity: float) -> _Span:
        return _Span(mean_radius(shell), shell.net_wall, length, E, rigidity, case.outside_pressure)

    spans = [span(unsupported_length(vessel), of_plate)]
    length = unsupported_length(vessel.without_rings())
    count = len(vessel.ring_positions)
    if vessel.rings_at_saddles:
        front, rear = vessel.saddle_positions
        length = rear - front
        count = len([at for at in vessel.ring_positions if front + IN_PLANE < at < rear - IN_PLANE])
    if vessel.rings and count:
        inertia = ring_section.inertia(*ring_section.ring_with_shell(shell, vessel.rings))
        spans.append(span(length, of_plate + E * inertia * count / length))
    return spans


@lru_cache(maxsize=256)  # sizing asks again for each saddle that it tries
def _distortion(span: _Span, solid: float, liquid: float, density: float) -> _Array:
    """The stress [Pa] at each angle, in a row for a `solid` load [N/m] and one for each level.

    The liquid fills up to the fraction `liquid`, and distorts the shell most before it is full.
    """
    n = _LOBES
    # These are the Fourier terms of the load: the radial one, plus the tangential one over n.
    on_floor = solid / (2 * _FLOOR * span.radius)
    below = np.sin((n - 1) * _FLOOR) / (n - 1)
    above = np.sin((n + 1) * _FLOOR) / (n + 1)
    of_solid = on_floor * (below + above + (below - above) / n) / pi

    level = _levels(liquid)
    of_liquid = np.sin((n - 1) * level) / (n - 1) + np.sin((n + 1) * level) / (n + 1)
    of_liquid -= 2 * np.cos(level) * np.sin(n * level) / n
    of_liquid *= density * GRAVITY * span.radius / pi

    loads = np.vstack([of_solid, of_liquid])
    stresses: _Array = np.abs((loads * _stress_per_load(span)) @ _COSINES)
    return stresses


def _stress_per_load(span: _Span) -> _Array:
    """The axial stress at mid-span for a unit pressure in each number of lobes.

    Stretching along the shell and bending round it share the load. Vacuum takes from both.
    """
    R = span.radius
    E = span.modulus
    n = _LOBES[:, None]
    m = _HALF_WAVES
    k = m * pi / span.length
    stiffness = E * span.wall * R**2 * k**4 / n**4 + span.rigidity * (n**2 - 1) ** 2 / R**4
    of_vacuum = span.outside_pressure * (n**2 - 1) / R
    stiffness -= np.minimum(of_vacuum, stiffness / LEAST_BUCKLING_FACTOR)
    deflection = 4 / (m * pi) * np.sin(m * pi / 2) / stiffness
    stress: _Array = np.sum(E * R * k**2 * deflection / n**2, axis=1)
    return stress


def _levels(fraction: float) -> _Array:
    """A column of angles [rad] from the bottom to the surface, as it fills to this `fraction`."""
    highest = float(np.interp(fraction, _filled_fraction(_ANGLES), _ANGLES))
    return np.linspace(0.0, highest, _LEVELS + 1).reshape(-1, 1)


def _filled_fraction(level: _Array) -> _Array:
    """The fraction of the section that lies below a `level` [rad from the bottom]."""
    return (level - np.sin(2 * level) / 2) / pi
