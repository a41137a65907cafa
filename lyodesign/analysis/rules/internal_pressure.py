"""TEMPORARY: use shell, heads and nozzles."""

from __future__ import annotations

from lyodesign.analysis.rules.heads import heads_under_internal_pressure
from lyodesign.analysis.rules.nozzles import FLANGE_RATING as FLANGE_RATING
from lyodesign.analysis.rules.shell import shell_under_internal_pressure
from lyodesign.core.calculation import CalculationSheet
from lyodesign.model.vessel import Vessel

# TEMPORARY: everything from here on goes.

heads = heads_under_internal_pressure


def shell(vessel: Vessel, internal: float) -> CalculationSheet:
    return shell_under_internal_pressure(vessel.shell, internal)
