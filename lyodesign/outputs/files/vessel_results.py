"""The vessel's groups of `results.json`."""

from __future__ import annotations

from lyodesign.analysis.rules.anchors import floor_pull
from lyodesign.analysis.rules.weights import added_mass
from lyodesign.core.calculation import CalculationSheet, checks_of
from lyodesign.core.checks import Check
from lyodesign.core.rounding import tidy
from lyodesign.model.conditions import Conditions
from lyodesign.model.heads import End
from lyodesign.model.machine import Relief
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.pressure_test import pressure_test
from lyodesign.model.vessel import Vessel
from lyodesign.model.weld_demands import butt_welds
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.vessel import (
    EndData,
    HeadsData,
    LoadCaseData,
    NozzleData,
    OptionalParts,
    ReliefData,
    RingsData,
    VesselData,
)
from lyodesign.sizing.load_cases import SolvedCase


def vessel_results(vessel: Vessel, conditions: Conditions) -> VesselData:
    """The `vessel` group."""
    data: VesselData = {
        "inner_diameter_m": vessel.shell.inner_diameter,
        "outer_diameter_m": tidy(2 * vessel.shell.outer_radius),
        "length_m": vessel.shell.length,
        "wall_m": vessel.shell.wall,
        "corrosion_allowance_m": vessel.shell.corrosion_allowance,
        "joint_efficiency": vessel.shell.joint_efficiency,
        "butt_welds": butt_welds(vessel, conditions),
        "mass_kg": vessel.mass,
        "volume_m3": vessel.volume,
        "overall_length_m": vessel.overall_length,
        "overall_diameter_m": vessel.overall_diameter,
        "material": vessel.material.name,
        "heads": _heads(vessel),
        "rings": _rings(vessel),
        "nozzles": [_nozzle(nozzle) for nozzle in vessel.nozzles],
        **_optional_parts(vessel, conditions),
        "code": conditions.code,
        "external_pressure_Pa": conditions.pressure,
        "internal_pressure_Pa": conditions.internal,
        "cycles": conditions.cycles,
        "full_vacuum": conditions.is_full_vacuum,
    }
    if test := pressure_test(vessel, conditions):
        data["test_pressure_gauge_Pa"] = test.pressure
    return data


def load_case_results(vessel: Vessel, conditions: Conditions, solved: SolvedCase) -> LoadCaseData:
    """One row of the `load_cases` group."""
    case = solved.case
    return {
        "id": case.kind.value,
        "name": case.title,
        "outside_pressure_Pa": case.outside_pressure,
        "contents_kg": added_mass(vessel, conditions, case),
        "weight_factor": case.weight_factor,
        "wall_warming_K": case.wall_warming,
        "solved_by": [method.value for method in solved.methods],
        "not_checked": solved.left_out,
    }


def relief_results(relief: Relief) -> ReliefData:
    """The `relief` group."""
    return {
        "opens_at_Pa": relief.opens_at,
        "fully_open_at_Pa": relief.fully_open_at,
        "air_flow_kg_s": relief.air_flow,
    }


def _end(vessel: Vessel, end: End) -> EndData:
    head = end.head
    return {
        "joint": "door" if end.is_door else "welded",
        "shape": head.shape,
        "is_acrylic": end not in vessel.metal_ends,
        "wall_m": end.thickness,
        "crown_radius_m": head.dish.crown_radius if head.dish else None,
        "knuckle_radius_m": head.dish.knuckle_radius if head.dish else None,
        "depth_m": head.depth,
        "skirt_m": head.skirt,
    }


def _heads(vessel: Vessel) -> HeadsData:
    head = (vessel.metal_ends or vessel.ends)[0].head
    data: HeadsData = {
        "joint": "door" if vessel.doors else "welded",
        "doors": len(vessel.doors),
        "wall_m": head.wall,
        "crown_radius_m": head.dish.crown_radius if head.dish else None,
        "knuckle_radius_m": head.dish.knuckle_radius if head.dish else None,
        "depth_m": head.depth,
    }
    if vessel.doors and vessel.door.clear:
        data["acrylic_thickness_m"] = vessel.door.clear.thickness
    data["shape"] = head.shape
    if not vessel.has_like_heads:
        data["front"] = _end(vessel, vessel.front)
        data["rear"] = _end(vessel, vessel.rear)
    return data


def _rings(vessel: Vessel) -> RingsData:
    rings = vessel.rings
    if not rings:
        return {"count": 0}
    data: RingsData = {
        "count": rings.count,
        "positions_m": list(vessel.ring_positions),
        "height_m": rings.height,
        "thickness_m": rings.thickness,
    }
    if rings.flange_width:
        data["flange_width_m"] = rings.flange_width
        data["flange_thickness_m"] = rings.flange_thickness
    return data


def _nozzle(nozzle: Nozzle) -> NozzleData:
    return {
        "name": nozzle.name,
        "flange": nozzle.closure.designation,
        "position_m": nozzle.position,
        "angle_deg": nozzle.angle,
        "wall_m": nozzle.wall,
        "pad_diameter_m": nozzle.pad_diameter,
        "pad_thickness_m": nozzle.pad_thickness,
    }


def _optional_parts(vessel: Vessel, conditions: Conditions) -> OptionalParts:
    data: OptionalParts = {}
    if vessel.saddles:
        data["saddles"] = {
            "distance_m": vessel.saddles.distance,
            "height_m": vessel.saddles.height,
            "angle_deg": vessel.saddles.angle,
            "insulated": vessel.saddles.is_insulated,
            "under_rings": bool(vessel.rings_at_saddles),
            "anchor_bolt_m": vessel.saddles.anchor_diameter,
            "anchor_pull_N": floor_pull(vessel, conditions),
        }
    if vessel.lugs:
        data["lugs"] = {
            "length_m": vessel.lugs.length,
            "thickness_m": vessel.lugs.thickness,
            "pad_length_m": vessel.lugs.pad_length,
            "pad_width_m": vessel.lugs.pad_width,
            "pad_thickness_m": vessel.lugs.pad_thickness,
        }
    if vessel.doors:
        door = vessel.door
        if clamps := door.clamps:
            data["clamps"] = {
                "count": clamps.count,
                "screw": clamps.screw.name,
                "pivot_m": clamps.pivot,
                "load_N": clamps.load,
                "test_load_N": clamps.test_load or None,
                "torque_N_m": clamps.torque,
                "pressure_lock": clamps.is_locked,
                "powered": clamps.is_powered,
            }
        data["flange"] = {
            "width_m": door.flange.width,
            "thickness_m": door.flange.thickness,
            "seal": door.seal.name,
        }
    return data


def check_results(check: Check) -> CheckData:
    """One check, in Python's own numbers, since JSON does not take NumPy's."""
    data: CheckData = {
        "name": check.name,
        "demand": float(check.demand),
        "limit": float(check.limit),
        "unit": check.unit,
        "utilisation": float(check.utilisation),
        "passed": bool(check.passed),
        "basis": check.basis,
        "group": check.group,
        "kind": check.kind,
        "margin": float(check.margin),
        "id": check.id,
        "component": check.component,
        "keys": list(check.keys),
    }
    if check.temperatures:
        reached, allowed = check.temperatures
        data["reached_K"] = float(reached)
        data["allowed_K"] = float(allowed)
    if check.parts:
        data["parts"] = list(check.parts)
    return data


def code_results(codes: dict[str, tuple[CalculationSheet, ...]]) -> dict[str, list[CheckData]]:
    """A vessel's checks under each design code."""
    checks_by_code = {}
    for code, sheets in codes.items():
        checks_by_code[code] = [check_results(check) for check in checks_of(sheets)]
    return checks_by_code
