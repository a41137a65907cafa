"""TEMPORARY: use doors and shelves."""

from __future__ import annotations

from lyodesign.analysis.rules.doors import FLANGE_ROTATION as FLANGE_ROTATION
from lyodesign.analysis.rules.doors import SEAL_COMPRESSION as SEAL_COMPRESSION
from lyodesign.analysis.rules.doors import WALL_AT_FLANGES as WALL_AT_FLANGES
from lyodesign.analysis.rules.doors import joint_under_vacuum
from lyodesign.analysis.rules.shelves import shelf_bending
from lyodesign.core.calculation import CalculationSheet
from lyodesign.model.vessel import Vessel

# TEMPORARY: everything from here on goes.

shelves = shelf_bending


def door_joint(vessel: Vessel, pressure: float) -> CalculationSheet:
    return joint_under_vacuum(vessel.door, pressure)
