"""`results.json`: SI, with the unit in the key. Released keys never change their meaning."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import Check, governing, leading
from lyodesign.core.verdict import Verdict
from lyodesign.costing.economics import Economics
from lyodesign.design.assumptions import assumptions_in
from lyodesign.design.schema.design import Design
from lyodesign.model.conditions import Conditions
from lyodesign.model.vessel import Vessel
from lyodesign.outputs.files.plant_results import plant_results, uncertainty_results
from lyodesign.outputs.files.record import Results
from lyodesign.outputs.files.upstream_results import line_results
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.benefit import Benefit
from lyodesign.sizing.verdict import list_gaps, reach_verdict
from lyodesign.thermal.plant.uncertainty import Uncertainty
from lyodesign.thermal.upstream.line import UpstreamLine

if TYPE_CHECKING:
    from lyodesign.analysis.collapse.imperfections import Collapse
    from lyodesign.analysis.harmonic.vessel_fea import StiffeningComparison, VesselFea
    from lyodesign.analysis.shell.full_model import FullModel
    from lyodesign.costing.bill import Bill

FORMAT = 1


def gather_results(
    design: Design,
    verdict: Verdict,
    line: UpstreamLine | None,
    benefit: Benefit | None,
    sizing: Sizing | None,
    uncertainty: Uncertainty | None,
    bill: Bill | None,
    fea: StiffeningComparison | None,
    full: FullModel | None,
    collapse: Collapse | None,
    economics: Economics | None,
) -> Results:
    """A stage that did not run leaves its group out."""
    data: dict[str, Any] = {
        "format": FORMAT,
        "name": design.name,
        "passed": verdict.passed,
        "governing": governing(verdict.checks).name,
        "leading": leading(verdict.checks).name,
        "restriction": verdict.restriction,
        "checks": [check_results(check) for check in verdict.checks],
        "not_checked": list(verdict.not_checked),
        "notes": list(verdict.notes),
    }
    if sizing:
        data |= _machine(sizing)
        data["vessel"]["heads"]["shape"] = design.vessel.heads.shape
    if uncertainty:
        data["uncertainty"] = uncertainty_results(uncertainty)
    if economics:
        data["economics"] = {
            "dry_kg_per_batch": economics.per_batch,
            "dry_kg_per_day": economics.per_day,
            "dry_kg_per_year": economics.per_year,
            "machines": economics.machines,
            "capital": economics.capital,
            "cost_per_kg": economics.cost,
            "costs_per_kg": economics.costs,
            "currency": economics.currency,
        }
    if bill:
        data["bom"] = {"mass_kg": bill.mass, "cost": bill.cost, "currency": bill.currency}
    if fea:
        data["fea"] = {name: _fea(model) for name, model in fea.models.items()}
    if full:
        data["fea"]["full"] = _full(full)
    if collapse:
        data["fea"]["collapse"] = _collapse(collapse)
    if line:
        data |= line_results(line, benefit)
    data["assumptions"] = [
        {"key": a.key, "value": a.value, "low": a.low, "high": a.high, "unit": a.kind.si_unit}
        for a in assumptions_in(design)
    ]
    return Results(design, verdict.checks, data)


def first_results(
    resolved: Design,
    design: Design,
    line: UpstreamLine | None,
    sizing: Sizing,
    fea: StiffeningComparison,
    economics: Economics | None,
) -> Results:
    """Of the sizing and the FEA alone, to be shown while the rest is worked out."""
    gaps = list_gaps(sizing, bool(line), True, False, False, False)
    verdict = reach_verdict(
        design, sizing, gaps, line.checks if line else None, fea.checks, None, None, None, ()
    )
    return gather_results(
        resolved, verdict, None, None, sizing, None, None, fea, None, None, economics
    )


def _machine(sizing: Sizing) -> dict[str, Any]:
    data: dict[str, Any] = {
        "vessel": _vessel(sizing.vessel) | _conditions(sizing.conditions),
        "codes": {
            code: list(map(check_results, checks_of(sheets)))
            for code, sheets in sizing.codes.items()
        },
    }
    if sizing.plant:
        data |= {"machines": sizing.machines, **plant_results(sizing.plant)}
    if relief := sizing.model.relief:
        data["relief"] = {
            "opens_at_Pa": relief.opens_at,
            "fully_open_at_Pa": relief.fully_open_at,
            "air_flow_kg_s": relief.air_flow,
        }
    return data


def _conditions(conditions: Conditions) -> dict[str, Any]:
    return {
        "code": conditions.code,
        "external_pressure_Pa": conditions.pressure,
        "internal_pressure_Pa": conditions.internal,
        "full_vacuum": conditions.is_full_vacuum,
    }


def check_results(check: Check) -> dict[str, Any]:
    temperatures = zip(("reached_K", "allowed_K"), check.temperatures or (), strict=False)
    return {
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
        **{key: float(value) for key, value in temperatures},
        "id": check.id,
        "component": check.component,
        "keys": list(check.keys),
    }


def _vessel(vessel: Vessel) -> dict[str, Any]:
    head, rings = vessel.head, vessel.rings
    data: dict[str, Any] = {
        "inner_diameter_m": vessel.inner_diameter,
        "length_m": vessel.length,
        "wall_m": vessel.wall,
        "mass_kg": vessel.mass,
        "volume_m3": vessel.volume,
        "overall_length_m": vessel.overall_length,
        "overall_diameter_m": vessel.overall_diameter,
        "material": vessel.material.name,
        "heads": {
            "joint": "door" if vessel.flange else "welded",
            "doors": len(vessel.doors),
            "wall_m": head.wall,
            "crown_radius_m": head.dish and head.dish.crown_radius,
            "knuckle_radius_m": head.dish and head.dish.knuckle_radius,
            "depth_m": head.depth,
        },
        "rings": {"count": 0},
        "nozzles": [
            {
                "name": n.name,
                "flange": n.flange.name,
                "position_m": n.position,
                "angle_deg": n.angle,
                "wall_m": n.wall,
                "pad_diameter_m": n.pad_diameter,
                "pad_thickness_m": n.pad_thickness,
            }
            for n in vessel.nozzles
        ],
    }
    if rings:
        data["rings"] = {
            "count": rings.count,
            "positions_m": list(vessel.ring_positions),
            "height_m": rings.height,
            "thickness_m": rings.thickness,
        }
    if rings and rings.flange_width:
        data["rings"] |= {
            "flange_width_m": rings.flange_width,
            "flange_thickness_m": rings.flange_thickness,
        }
    if vessel.saddles:
        data["saddles"] = {"distance_m": vessel.saddles.distance, "height_m": vessel.saddles.height}
        data["saddles"]["angle_deg"] = vessel.saddles.angle
    if lugs := vessel.lugs:
        sizes = ("length", "thickness", "pad_length", "pad_width", "pad_thickness")
        data["lugs"] = {f"{size}_m": getattr(lugs, size) for size in sizes}
    if vessel.clear:
        data["heads"]["acrylic_thickness_m"] = vessel.clear.thickness
    if vessel.clamps:
        data["clamps"] = {"count": vessel.clamps.count}
    if vessel.flange:
        data["flange"] = {"width_m": vessel.flange.width, "thickness_m": vessel.flange.thickness}
    return data


def _fea(model: VesselFea) -> dict[str, Any]:
    return {
        "buckling_pressure_Pa": model.mode.pressure,
        "lobes": model.mode.lobes,
        "allowable_pressure_Pa": model.allowable,
        "ug28_elastic_allowable_Pa": model.ug28_allowable,
        "head_buckling_pressure_Pa": model.head_mode and model.head_mode.pressure,
        "head_allowable_pressure_Pa": model.head_allowable,
        "max_von_mises_Pa": model.max_von_mises,
        "max_displacement_m": model.max_displacement,
        "mass_kg": model.vessel.mass,
        "solve_s": model.solve_time,
        "curve": [{"lobes": lobes, "pressure_Pa": pressure} for lobes, pressure in model.curve],
    }


def _full(model: FullModel) -> dict[str, Any]:
    return {
        "buckling_pressure_Pa": model.buckling_pressure,
        "max_von_mises_Pa": model.max_von_mises,
        "max_displacement_m": model.max_displacement,
        "elements": len(model.mesh.triangles),
        "solve_s": model.solve_time,
        "junctions": [
            {
                "name": j.name,
                "membrane_Pa": j.membrane,
                "membrane_and_bending_Pa": j.membrane_and_bending,
            }
            for j in model.junctions
        ],
    }


def _collapse(collapse: Collapse) -> dict[str, Any]:
    return {
        "pressure_Pa": collapse.lowest.pressure,
        "lobes": collapse.lowest.lobes,
        "imperfection_m": collapse.lowest.amplitude,
        "cases": [
            {
                "where": case.where,
                "lobes": case.lobes,
                "pressure_Pa": case.pressure,
                "ending": case.ending,
                "path": {
                    "pressure_Pa": list(case.pressures),
                    "deflection_m": list(case.deflections),
                },
            }
            for case in collapse.cases
        ],
    }
