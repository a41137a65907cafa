"""The harmonic FEA of the vessel, stiffened beside unstiffened, and its verdict."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from math import ceil, pi, sin
from time import perf_counter

import numpy as np

from lyodesign.analysis import knock_down
from lyodesign.analysis.classical import sphere_lobes, von_mises_pressure, zoelly_pressure
from lyodesign.analysis.harmonic.banded import one_thread
from lyodesign.analysis.harmonic.element import Array, von_mises
from lyodesign.analysis.harmonic.mirror import MirroredModel
from lyodesign.analysis.harmonic.section_mesh import SectionMesh
from lyodesign.analysis.harmonic.section_model import Mode, SectionModel
from lyodesign.analysis.rules import asme_div1
from lyodesign.core.checks import Check, of_strength
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.geometry.section import Section, vessel_section
from lyodesign.model.conditions import Conditions
from lyodesign.model.dish import Dished
from lyodesign.model.vessel import Vessel
from lyodesign.runtime.cache import cached

SHELL_BUCKLING = Criterion(
    "shell.buckling.fea",
    "shell buckling, FEA",
    Component.SHELL,
    ("vessel.wall", "vessel.rings.count", "vessel.rings.height"),
)
HEAD_BUCKLING = Criterion(
    "heads.buckling.fea",
    "head buckling, FEA",
    Component.HEADS,
    ("vessel.heads.wall", "vessel.heads.crown_radius", "vessel.heads.shape"),
)
ACRYLIC_STRESS = Criterion(
    "heads.acrylic_stress.fea",
    "acrylic door, FEA",
    Component.HEADS,
    ("vessel.heads.acrylic_thickness", "vessel.heads.door_material"),
)
PEAK_STRESS = Criterion(
    "vessel.stress.fea",
    "stress, FEA",
    Component.VESSEL,
    ("vessel.wall", "vessel.heads.wall", "vessel.heads.knuckle_radius", "vessel.flange.thickness"),
)


@dataclass(frozen=True)
class VesselFea:
    """Fields are at the mesh's nodes, under the design pressure; SI."""

    vessel: Vessel
    section: Section
    mesh: SectionMesh
    displacement: Array
    stress: Array
    von_mises: Array
    mode: Mode
    head_mode: Mode | None  # a flat head does not buckle
    curve: tuple[tuple[int, float], ...]
    allowable: float
    head_allowable: float | None
    ug28_allowable: float
    solve_time: float

    @property
    def max_von_mises(self) -> float:
        return float(self.von_mises.max())

    @property
    def max_displacement(self) -> float:
        return float(np.linalg.norm(self.displacement, axis=1).max())


@dataclass(frozen=True)
class StiffeningComparison:
    """The checks judge the vessel as designed; the other model is there to be compared."""

    stiffened: VesselFea | None
    unstiffened: VesselFea
    checks: tuple[Check, ...]

    @property
    def designed(self) -> VesselFea:
        return self.stiffened or self.unstiffened

    @property
    def models(self) -> dict[str, VesselFea]:
        ringed = {"stiffened": self.stiffened} if self.stiffened else {}
        return ringed | {"unstiffened": self.unstiffened}


def compare_stiffening(vessel: Vessel, conditions: Conditions) -> StiffeningComparison:
    stiffened = analyse_vessel(vessel, conditions) if vessel.rings else None
    unstiffened = analyse_vessel(vessel.without_rings(), conditions)
    checks = check_fea(stiffened or unstiffened, conditions)
    return StiffeningComparison(stiffened, unstiffened, of_strength("vessel", checks))


def analyse_vessel(vessel: Vessel, conditions: Conditions) -> VesselFea:
    """What is not axisymmetric is left off first, so that changing it costs no new analysis."""
    return _analysed(vessel.axisymmetric(), conditions.under_vacuum_alone())


@lru_cache(maxsize=32)
@cached
def _analysed(vessel: Vessel, conditions: Conditions) -> VesselFea:
    return analyse(vessel, vessel_section(vessel), conditions)


def analyse(
    vessel: Vessel, section: Section, conditions: Conditions, refinement: float = 1.0
) -> VesselFea:
    started = perf_counter()
    with one_thread():
        model = MirroredModel(section, vessel.material, refinement)
        mode, curve = _lowest_of_all(model, vessel)
        dish = vessel.head.dish
        head_mode = _lowest_of_heads(model, vessel, dish, section) if dish else None
    elapsed = perf_counter() - started

    displacement = conditions.pressure * model.unit_displacement
    displacement[:, 2] -= (displacement[:, 2].max() + displacement[:, 2].min()) / 2
    stress = conditions.pressure * model.unit_stress
    return VesselFea(
        vessel=vessel,
        section=section,
        mesh=model.mesh,
        displacement=displacement,
        stress=stress,
        von_mises=von_mises(stress),
        mode=mode,
        head_mode=head_mode,
        curve=curve,
        allowable=knock_down.shell_allowable(vessel, mode.pressure, conditions.design_factor),
        head_allowable=knock_down.head_allowable(
            vessel, dish, head_mode.pressure, conditions.design_factor
        )
        if dish and head_mode
        else None,
        ug28_allowable=asme_div1.shell_elastic_allowable(vessel),
        solve_time=elapsed,
    )


def _lowest_of_all(
    model: SectionModel, vessel: Vessel
) -> tuple[Mode, tuple[tuple[int, float], ...]]:
    """Solve each harmonic to well past the shell's own minimum, and rule out the rest.

    Each starts from its neighbour's pressure and mode. To rule one out takes a single factoring.
    """
    softening = model.softening()
    guess, bay_lobes = _bay_estimate(vessel)
    last = ceil(1.3 * bay_lobes) + 4
    modes = {bay_lobes: model.mode(bay_lobes, softening, guess)}
    for step, stop in ((-1, 1), (1, last + 1)):
        for lobes in range(bay_lobes + step, stop, step):
            near = modes[lobes - step]
            trend = near.pressure / modes.get(lobes - 2 * step, near).pressure
            modes[lobes] = model.mode(
                lobes, softening, near.pressure * np.clip(trend, 0.7, 1.2), near
            )
    best = min(modes.values(), key=lambda mode: mode.pressure)
    best = model.lowest_mode([0, 1, *range(last + 1, _most_lobes(vessel) + 1)], softening, best)
    return best, tuple(sorted({m.lobes: m.pressure for m in (*modes.values(), best)}.items()))


def _lowest_of_heads(model: SectionModel, vessel: Vessel, dish: Dished, section: Section) -> Mode:
    """Heads lose far more to imperfections, so theirs can govern without being the lowest mode."""
    wall, steel = vessel.head.wall, vessel.material
    softening = model.softening(section.in_heads)
    guess = zoelly_pressure(R=dish.flattest, t=wall, E=steel.modulus, nu=steel.poisson)
    waves = _head_lobes(vessel)
    likely = round(0.6 * waves)
    others = sorted(set(range(ceil(1.3 * waves) + 4)) - {likely}, key=lambda n: abs(n - likely))
    return model.lowest_mode(others, softening, model.mode(likely, softening, guess))


def _bay_estimate(vessel: Vessel) -> tuple[float, int]:
    steel = vessel.material
    return von_mises_pressure(
        R=vessel.radius, t=vessel.wall, L=max(vessel.bays), E=steel.modulus, nu=steel.poisson
    )


def _head_lobes(vessel: Vessel) -> float:
    """The waves of a whole sphere that fit round the crown's edge: times sin(crown angle)."""
    if not (dish := vessel.head.dish):
        return 0.0
    round_sphere = sphere_lobes(R=dish.crown_radius, t=vessel.head.wall, nu=vessel.material.poisson)
    return round_sphere * sin(dish.crown_angle)


def _most_lobes(vessel: Vessel) -> int:
    """Half as many again as any part prefers: bay, crown, or a ring's web buckling as a plate.

    A bound on the search only, by rules of thumb with no source.
    """
    web = 0.0
    if vessel.rings and vessel.rings.height > 8 * vessel.rings.thickness:
        web = pi * vessel.outer_radius / (1.7 * vessel.rings.height)
    return ceil(1.5 * max(_bay_estimate(vessel)[1], _head_lobes(vessel), web)) + 5


def check_fea(fea: VesselFea, conditions: Conditions) -> tuple[Check, ...]:
    """Buckling as reduced by `knock_down`, and the peak stress [Pa] against yield.

    The stress is scaled as bending is, by (nominal / least wall)². That limit has no source.
    """

    def buckling(criterion: Criterion, mode: Mode, factor: float, allowable: float) -> Check:
        basis = (
            f"linear buckling at {mode.pressure / 1e6:.4g} MPa in {mode.lobes} lobes × knock-down "
            f"{factor:g}, reduced for thinning and by the tangent modulus, "
            f"÷ design factor {conditions.design_factor:g}"
        )
        return criterion.check(conditions.pressure, allowable, "Pa", basis)

    checks = [buckling(SHELL_BUCKLING, fea.mode, knock_down.SHELL, fea.allowable)]
    if fea.head_mode and fea.head_allowable:
        checks.append(buckling(HEAD_BUCKLING, fea.head_mode, knock_down.HEADS, fea.head_allowable))
    if fea.section.insert:
        within, acrylic = fea.section.insert
        centres = fea.mesh.quads[:, 8]
        nodes = fea.mesh.quads[within(fea.mesh.r[centres], fea.mesh.z[centres])]
        stress = float(fea.von_mises[nodes].max())
        basis = "highest von Mises stress in it, against its design stress (unverified)"
        checks.append(ACRYLIC_STRESS.check(stress, acrylic.yield_strength, "Pa", basis))
    return (
        *checks,
        PEAK_STRESS.check(
            fea.max_von_mises * fea.vessel.thinning_ratio**2,
            fea.vessel.material.yield_strength,
            "Pa",
            "highest von Mises stress, with bending, corners and thinning, against yield",
        ),
    )
