"""TEMPORARY: use shelves and coil."""

from __future__ import annotations

from lyodesign.analysis.rules import coil, shelves
from lyodesign.core.calculation import CalculationSheet
from lyodesign.model.internals import Internals
from lyodesign.model.vessel import Vessel

# TEMPORARY: everything from here on goes.
posts = shelves.posts


def shelf_rails(internals: Internals, vessel: Vessel, mass: float) -> CalculationSheet:
    return shelves.shelf_rails(internals, vessel.shell, mass)


def coil_rails(internals: Internals, vessel: Vessel, mass: float) -> CalculationSheet:
    return coil.coil_rails(internals, vessel.shell, mass)


def coil_supports(internals: Internals, vessel: Vessel, mass: float) -> CalculationSheet:
    return coil.coil_supports(internals, vessel.shell, mass)
