"""The checks that the 3D model makes: buckling, and the stress where parts meet."""

from __future__ import annotations

from collections.abc import Sequence

from lyodesign.analysis import knock_down
from lyodesign.analysis.shell.junctions import Junction
from lyodesign.core.checks import Check, of_strength
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.vessel import Vessel

_STRESS_KEYS = ("vessel.wall", "vessel.nozzles", "vessel.saddles.angle", "vessel.heads.wall")
BUCKLING_3D = Criterion(
    "vessel.buckling.3d",
    "buckling, 3D",
    Component.VESSEL,
    ("vessel.wall", "vessel.rings.count", "vessel.rings.height", "vessel.heads.wall"),
)
MEMBRANE_STRESS_3D = Criterion(
    "vessel.membrane_stress.3d", "local membrane stress, 3D", Component.VESSEL, _STRESS_KEYS
)
MEMBRANE_AND_BENDING_3D = Criterion(
    "vessel.membrane_and_bending_stress.3d",
    "membrane and bending stress, 3D",
    Component.VESSEL,
    _STRESS_KEYS,
)


def check_full_model(
    vessel: Vessel, conditions: Conditions, buckling_pressure: float, junctions: Sequence[Junction]
) -> tuple[Check, ...]:
    """Check the linear `buckling_pressure` [Pa], as `knock_down` reduces it, and the stresses.

    The model has the nominal walls, so its stresses are scaled to the least ones: as 1/t for
    membrane stress, and as 1/t² with bending. The limits of 1.5 S and 3 S are the customary ones,
    and were not checked against a source.
    """
    S = vessel.material.allowable_stress
    thinning = knock_down.thinning_ratio(vessel)
    worst_membrane = max(junctions, key=lambda junction: junction.membrane)
    worst_bending = max(junctions, key=lambda junction: junction.membrane_and_bending)
    buckling = BUCKLING_3D.check(
        conditions.pressure,
        knock_down.shell_allowable(vessel, buckling_pressure, conditions.design_factor),
        "Pa",
        f"linear buckling at {buckling_pressure / 1e6:.4g} MPa, reduced as for the harmonic model",
    )
    membrane = MEMBRANE_STRESS_3D.check(
        worst_membrane.membrane * thinning,
        1.5 * S,
        "Pa",
        f"at {worst_membrane.name}, against 1.5 S",
    )
    membrane_and_bending = MEMBRANE_AND_BENDING_3D.check(
        worst_bending.membrane_and_bending * thinning**2,
        3 * S,
        "Pa",
        f"at {worst_bending.name}, against 3 S",
    )
    return of_strength("vessel", [buckling, membrane, membrane_and_bending])
