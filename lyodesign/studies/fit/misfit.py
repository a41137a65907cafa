"""The verdict of a fit: whether the fitted model follows the log closely enough to be used."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from lyodesign.core.checks import Check, grouped
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.studies.fit.replay import Replay
from lyodesign.studies.fit.trial import Trial

_MOST_TEMPERATURE_MISFIT = 1.5  # K
_MOST_MASS_MISFIT = 0.03  # of the batch's mass
_MOST_ICE_END_MISFIT = 0.15  # of the time that the log shows

# The keys that bear on a misfit are those that describe the trial, and are not fitted.
TEMPERATURE_MISFIT = Criterion(
    "product.temperature_misfit",
    "misfit of the product's temperature",
    Component.PRODUCT,
    ("batch.thickness", "batch.shape", "trays.heating", "trays.shelf_emissivity"),
)
MASS_MISFIT = Criterion(
    "product.mass_misfit",
    "misfit of the mass",
    Component.PRODUCT,
    ("batch.mass", "product.water", "batch.thickness"),
)
ICE_END_MISFIT = Criterion(
    "product.ice_end_misfit",
    "misfit of the ice's end",
    Component.PRODUCT,
    ("batch.thickness", "product.water", "batch.shape"),
)


@dataclass(frozen=True)
class Misfits:
    """Root-mean-square differences of the model from the log. Each is None if it was not logged."""

    probes_in_ice: float | None  # K
    probes_throughout: float | None  # K
    mass: float | None  # as a fraction of the batch's mass


def misfits_of(model: Replay, trial: Trial, *, batch_mass: float) -> Misfits:
    probes_in_ice = None
    probes_throughout = None
    if trial.product is not None:
        squares = (model.product - trial.product) ** 2
        probes_in_ice = float(squares[trial.while_probes_count].mean() ** 0.5)
        probes_throughout = float(squares.mean() ** 0.5)
    mass = None
    if trial.mass is not None:
        mass = float(np.std(trial.mass + model.water_lost) / batch_mass)  # the tare drops out
    return Misfits(probes_in_ice, probes_throughout, mass)


def check_misfits(misfits: Misfits, model: Replay, trial: Trial) -> tuple[Check, ...]:
    """A check for each thing that the log shows: the probes, the mass and the ice's end."""
    checks = []
    if misfits.probes_in_ice is not None:
        basis = "root mean square, while the probes are in the ice"
        checks.append(
            TEMPERATURE_MISFIT.check(misfits.probes_in_ice, _MOST_TEMPERATURE_MISFIT, "K", basis)
        )
    if misfits.mass is not None:
        basis = "root mean square, over batch.mass"
        checks.append(MASS_MISFIT.check(misfits.mass, _MOST_MASS_MISFIT, "", basis))
    if trial.ice_end:
        misfit = abs(model.ice_ends - trial.ice_end.time)
        limit = _MOST_ICE_END_MISFIT * trial.ice_end.time
        basis = f"as {trial.ice_end.seen_by} shows it"
        checks.append(ICE_END_MISFIT.check(misfit, limit, "s", basis))
    return grouped("fit", checks)
