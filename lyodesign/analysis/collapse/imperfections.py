"""The collapse pressure of the vessel as it may be built: out of round, thin, and yielding."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from lyodesign.analysis.collapse.criterion import VESSEL_COLLAPSE
from lyodesign.analysis.collapse.path_following import follow
from lyodesign.analysis.collapse.sector import HARMONICS, Sector
from lyodesign.analysis.harmonic.banded import one_thread
from lyodesign.analysis.harmonic.element import U, W
from lyodesign.analysis.harmonic.restraints import restraints
from lyodesign.analysis.harmonic.section_model import Mode, SectionModel
from lyodesign.analysis.harmonic.vessel_fea import VesselFea, analyse_vessel
from lyodesign.core.checks import Check, of_strength
from lyodesign.geometry.idealise import all_in_steel
from lyodesign.model.conditions import Conditions
from lyodesign.model.vessel import Vessel

# No shell of these kinds keeps less than such a share of its linear buckling pressure, so a mode
# that lies high enough above a collapse already found cannot undercut it.
_LEAST_SHARE = 0.1
_IN_WALLS = (4, 3, 2, 1.5, 1.2, 1, 0.8, 0.65, 0.5)


@dataclass(frozen=True)
class Case:
    """One imperfection's path. `pressure` [Pa] is that of the last stable equilibrium."""

    where: str
    mode: Mode
    amplitude: float
    pressure: float
    ending: str
    pressures: tuple[float, ...]
    deflections: tuple[float, ...]
    corrugated: bool

    @property
    def lobes(self) -> int:
        return self.mode.lobes


@dataclass(frozen=True)
class Collapse:
    """`fea` is of the vessel at its least thickness, which is the one that was loaded."""

    fea: VesselFea
    cases: tuple[Case, ...]
    checks: tuple[Check, ...]

    @property
    def lowest(self) -> Case:
        return min(self.cases, key=lambda case: case.pressure)


def find_collapse(
    nominal: Vessel, conditions: Conditions, progress: Callable[[str], None]
) -> Collapse:
    """Each family of modes in turn is the imperfection, and the lowest collapse governs."""
    fea = analyse_vessel(_at_least_thickness(all_in_steel(nominal)), conditions)
    vessel = fea.vessel
    model = SectionModel(fea.section, vessel.material)
    amplitude = conditions.out_of_roundness * vessel.radius
    cases: list[Case] = []
    for where, mode in critical_modes(fea, model):
        if _LEAST_SHARE * mode.pressure < min((case.pressure for case in cases), default=inf):
            stage = f"Collapse of the {where} in {mode.lobes} lobes"
            progress(stage)
            wall = vessel.head.wall if where == "heads" else vessel.wall
            cases.append(worst_depth(model, where, mode, _depths(amplitude, wall), vessel))
    lowest = min(cases, key=lambda case: case.pressure)
    basis = (
        f"{lowest.ending} at {lowest.pressure / 1e6:.4g} MPa with the {lowest.where} "
        f"{1e3 * lowest.amplitude:.3g} mm out of true in {lowest.lobes} lobes, "
        f"÷ collapse factor {conditions.collapse_factor:g}"
    )
    allowable = lowest.pressure / conditions.collapse_factor
    return Collapse(
        fea,
        tuple(cases),
        of_strength("vessel", [VESSEL_COLLAPSE.check(conditions.pressure, allowable, "Pa", basis)]),
    )


def worst_depth(
    model: SectionModel, where: str, mode: Mode, depths: Sequence[float], vessel: Vessel
) -> Case:
    """From the deepest, until lobes do not stiffen the shell: from there, shallower is stronger."""
    tried = []
    for depth in depths:
        tried.append(collapse_case(model, where, mode, depth, vessel))
        if not tried[-1].corrugated:
            break
    return min(tried, key=lambda case: case.pressure)


def _depths(tolerance: float, wall: float) -> list[float]:
    """The tolerance allows any shallower lobes too."""
    return [tolerance, *(k * wall for k in _IN_WALLS if k * wall < 0.95 * tolerance)]


def critical_modes(fea: VesselFea, model: SectionModel) -> list[tuple[str, Mode]]:
    """Each minimum of the pressure over the lobe count, and the heads' own mode; lowest first."""
    curve = {lobes: pressure for lobes, pressure in fea.curve if lobes >= 2}
    minima = [
        n for n, p in curve.items() if p <= curve.get(n - 1, inf) and p <= curve.get(n + 1, 0)
    ]
    softening = model.softening()
    modes = [("shell", model.mode(n, softening, curve[n])) for n in minima]
    if lowest := fea.head_mode:
        of_heads = model.softening(fea.section.in_heads)
        modes.append(("heads", model.mode(max(lowest.lobes, 2), of_heads, lowest.pressure)))
    return sorted(modes, key=lambda named: named[1].pressure)


def imperfect_shape(mode: Mode, amplitude: float) -> np.ndarray:
    """The mode, scaled so that the meridian moves by at most `amplitude`."""
    return mode.shape * amplitude / np.hypot(mode.shape[:, U], mode.shape[:, W]).max()


def collapse_case(
    model: SectionModel,
    where: str,
    mode: Mode,
    amplitude: float,
    vessel: Vessel,
    harmonics: int = HARMONICS,
) -> Case:
    section, body = model.section, model.body
    springs = restraints(body, section.seals, ())
    loaded = body.mesh.boundary_in(section.loaded)
    sector = Sector(body, loaded, springs, mode.lobes, imperfect_shape(mode, amplitude), harmonics)
    yielding = vessel.material.yield_strength * vessel.wall / vessel.radius
    with one_thread():
        path = follow(sector, 0.2 * min(mode.pressure, yielding))

    def deflection(vector: np.ndarray) -> float:
        """The most that any point moves beyond the axisymmetric shrinking."""
        lobed = sector.unpack(vector)[:, 1:]
        trough = (-1.0) ** np.arange(lobed.shape[1])
        return float(
            max(np.hypot(*(signs @ lobed)[:, [U, W]].T).max() for signs in (trough, abs(trough)))
        )

    pressures = tuple(point.pressure for point in path.points)
    deflections = tuple(deflection(point.displacement) for point in path.points)
    return Case(
        where,
        mode,
        amplitude,
        path.limit.pressure,
        path.ending,
        pressures,
        deflections,
        path.corrugated,
    )


def _at_least_thickness(nominal: Vessel) -> Vessel:
    """Collapse does not scale simply with the wall, so thinning is built into the solids."""
    head = replace(nominal.head, wall=nominal.net_head_wall, thinning=0.0)
    return nominal.with_heads(head).with_shell(
        replace(nominal.shell, wall=nominal.shell.net_wall, plate_tolerance=0.0)
    )
