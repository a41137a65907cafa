"""The check that a separate condenser's duct passes the batch's vapour, and notes on its range."""

from __future__ import annotations

import numpy as np

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.constants import HOUR
from lyodesign.core.criteria import Criterion
from lyodesign.model.duct import Duct
from lyodesign.thermal.batch.duct import (
    FITTED_BORES,
    LEAST_FITTED_FLOW,
    LONGEST_FITTED,
    capability,
)
from lyodesign.thermal.batch.history import DRYING, History

CHOKED_DUCT = Criterion(
    "duct.choking",
    "choked duct",
    Component.DUCT,
    ("condenser.duct.diameter", "recipe.pressure", "condenser.duct.valve_thickness"),
)

_THROTTLING = 0.75  # the fraction of its capability from which the duct holds the recipe back


def check_choking(duct: Duct, history: History) -> list[Check]:
    """The vapour's flow against the duct's capability, when it comes nearest to that."""
    set_pressure = history.column("set_pressure", *DRYING)
    flow = history.column("vapour", *DRYING)
    if len(flow) == 0:
        return []
    fastest = np.argmax(flow / set_pressure)
    most = capability(duct, float(set_pressure[fastest]))
    basis = "peak flow, against what the duct and its open valve pass at the set pressure"
    if is_extrapolated(duct):
        basis += "; an extrapolation"
    return [CHOKED_DUCT.check(float(flow[fastest]), most, "kg/s", basis)]


def is_extrapolated(duct: Duct) -> bool:
    narrowest, widest = FITTED_BORES
    return not narrowest <= duct.bore <= widest or duct.length > LONGEST_FITTED


def duct_notes(duct: Duct, history: History) -> list[str]:
    """Notes on how far the duct's flow can be trusted, and on whether it slows the batch."""
    notes = []
    if is_extrapolated(duct):
        notes.append(
            f"The duct's capability is an extrapolation. The duct is {1e3 * duct.bore:.0f} mm wide "
            f"and {1e3 * duct.length:.0f} mm long, and its model was compared only with ducts of "
            "60 to 305 mm, up to 890 mm long. Confirm it by subliming plain ice."
        )
    if history.peak("vapour") < LEAST_FITTED_FLOW:
        notes.append(
            f"Below {HOUR * LEAST_FITTED_FLOW:.2f} kg/h of vapour, the duct's least pressure may "
            "be a quarter higher than its model gives."
        )
    if any(check.utilisation > _THROTTLING for check in check_choking(duct, history)):
        notes.append(
            "The duct is near to choking, and limits how fast the batch can dry. A larger "
            "condenser.duct.diameter or a higher recipe.pressure would ease that."
        )
    return notes
