"""The few lines that describe a result, for the terminal and the top of the report."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from lyodesign.core.checks import FULLY_USED, NO_MARGIN
from lyodesign.outputs.formatting import Units, number

Row = tuple[str, ...]
PARTIAL = "Partial verdict, of the sizing and the FEA alone:"


def verdict(data: dict[str, Any], show: Units | None = None) -> str:
    checks = data["checks"]
    failed = sum(not check["passed"] for check in checks)
    count = f"{failed} of {len(checks)} checks fail" if failed else f"All {len(checks)} checks pass"
    if data["restriction"]:
        pressure = (show or Units())(data["vessel"]["external_pressure_Pa"], "Pa", 1e5)
        count = f"{data['restriction']}: designed for only {pressure} outside. {count}"
    lead = next(check for check in checks if check["name"] == data["leading"])
    what = "Governing in strength" if lead["passed"] and lead["kind"] == "strength" else "Governing"
    return f"{count}. {what}: {reading(lead, show or Units())}."


def in_order(checks: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Failures, then strength, each with the tightest first; then the rest as they come."""

    def rank(check: dict[str, Any]) -> tuple[bool, bool, float]:
        strength = check["kind"] == "strength"
        ranked = strength or not check["passed"]
        return check["passed"], not strength, -check["utilisation"] if ranked else 0.0

    return sorted(checks, key=rank)


def reading(check: dict[str, Any], show: Units) -> str:
    """One check, in a phrase."""
    name, demand, limit, used = check_row(check, show)
    if check["kind"] == "temperature":
        return f"{name}, {demand} against {limit}"
    if check["kind"] == "yes/no":
        return name
    return f"{name}, at {used} of its limit" if used.endswith("%") else f"{name}, with {used}"


def percent(utilisation: float) -> str:
    """With a decimal just past the limit, so that a failure never reads as 100 %."""
    if utilisation >= NO_MARGIN:
        return "no margin"
    if FULLY_USED < utilisation < 1.01:
        return f"{max(100 * utilisation, 100.1):.1f} %"
    return f"{100 * utilisation:.0f} %"


def key_figures(data: dict[str, Any], show: Units) -> list[Row]:
    return (_vessel_and_plant(data, show) if "vessel" in data else []) + _upstream_figures(
        data, show
    )


def _upstream_figures(data: dict[str, Any], show: Units) -> list[Row]:
    shown = {
        "concentrator": (
            ("effects", "", "{} effect(s)"),
            ("area_m2", "m2", "{} each"),
            ("steam_kg_s", "kg/s", "steam {}"),
            ("solids", "fraction", "to {} solids"),
        ),
        "precooler": (
            ("time_s", "s", "{}"),
            ("half_cooling_s", "s", "half cooled in {}"),
            ("mean_load_W", "W", "{}"),
        ),
        "cold_store": (
            ("duty_W", "W", "{}"),
            ("evaporating_K", "temperature", "evaporating at {}"),
            ("air_flow_m3_s", "m3/s", "air {}"),
        ),
        "freezer": (("time_s", "s", "{}"), ("load_W", "W", "{}"), ("energy_J", "J", "{} a batch")),
    }
    rows: list[Row] = [
        (
            stage.replace("_", " ").capitalize(),
            ", ".join(text.format(show(data[stage][key], unit)) for key, unit, text in figures),
        )
        for stage, figures in shown.items()
        if stage in data
    ]
    if "without" in data.get("line", ()):
        both = (
            show(data["line"][key]["per_feed_J_kg"], "energy per mass")
            for key in ("with_the_stages", "without")
        )
        rows.append(("Whole line", "{} of feed; without these stages, {}".format(*both)))
    return rows


def _vessel_and_plant(data: dict[str, Any], show: Units) -> list[Row]:
    vessel = data["vessel"]
    heads, rings = vessel["heads"], vessel["rings"]
    stiffening = "no rings"
    if rings["count"]:
        stiffening = (
            f"{_some(rings['count'], 'ring')} {show.by(rings['height_m'], rings['thickness_m'])}"
        )
    if "flange_width_m" in rings:
        stiffening += (
            f", tees with flanges {show.by(rings['flange_width_m'], rings['flange_thickness_m'])}"
        )
    ends = ("welded heads", "door and head", "doors")[heads["doors"]]
    shape = heads.get("shape", "torispherical")
    ends = (
        f"{'' if shape == 'torispherical' else shape} {ends} {show(heads['wall_m'], 'm')}".strip()
    )
    if acrylic := heads.get("acrylic_thickness_m"):
        welded = f", flat head {show(heads['wall_m'], 'm')}" * (heads["doors"] == 1)
        ends = f"acrylic {show(acrylic, 'm')}{welded}"
    rows: list[Row] = [
        (
            "Chamber",
            f"Ø {show.by(vessel['inner_diameter_m'], vessel['length_m'])}, "
            f"{vessel['material']}, {show(vessel['mass_kg'], 'kg')}",
        ),
        (
            "Walls",
            f"shell {show(vessel['wall_m'], 'm')}, {ends}, {stiffening}",
        ),
    ]
    weakest = max(
        (check for check in data["checks"] if check["kind"] == "strength"),
        key=lambda check: check["utilisation"],
    )
    rows.append(("Strength", f"{percent(weakest['utilisation'])} used, by {weakest['name']}"))
    fea = data.get("fea", {})
    if full := fea.get("full"):
        buckling, stress = (
            show(full["buckling_pressure_Pa"], "Pa"),
            show(full["max_von_mises_Pa"], "stress"),
        )
        rows.append(("3D model", f"buckles at {buckling}; highest stress {stress}"))
    if collapse := fea.get("collapse"):
        rows.append(
            (
                "Collapse",
                f"{show(collapse['pressure_Pa'], 'Pa')}, "
                f"{show(collapse['imperfection_m'], 'm')} out of true",
            )
        )
    rows += _plant_figures(data, show) if "cycle" in data else []
    if spread := data.get("uncertainty"):
        likely = time_range((spread["duration_low_s"], spread["duration_high_s"]), show)
        rows.append(("Likely cycle", f"{likely}; measure {spread['most_important']} first"))
        if spoiled := spread["share_spoiled"]:
            rows.append(("Risk", f"{spoiled:.0%} of likely batches collapse, melt or overheat"))
    if money := data.get("economics"):
        made = f"{show(money['dry_kg_per_day'], 'kg')} dried a day"
        made += f" on each of {money['machines']} machines" if money["machines"] > 1 else ""
        rows.append(
            ("Output", f"{made}; about {money['cost_per_kg']:.3g} {money['currency']} a kg")
        )
    if bill := data.get("bom"):
        cost = float(format(bill["cost"], ".2g"))
        rows.append(
            (
                "Estimate",
                f"{show(bill['mass_kg'], 'kg')} without plant; about {cost:,.0f} "
                f"{bill['currency']}",
            )
        )
    return rows


def time_range(ends: Sequence[float | None], show: Units) -> str:
    """None is a batch that does not dry."""
    shown = ("never dry" if end is None else show(end, "s", 1e5) for end in ends)
    return " to ".join(dict.fromkeys(shown))


def _plant_figures(data: dict[str, Any], show: Units) -> list[Row]:
    shelves, coil, cold, cycle = (
        data[k] for k in ("shelves", "condenser", "refrigeration", "cycle")
    )
    fluids = " and ".join(dict.fromkeys((cold["refrigerant"], cold["high_refrigerant"])))
    return [
        (
            "Shelves",
            f"{shelves['count']} of {show.by(shelves['length_m'], shelves['width_m'])}, "
            f"{show(shelves['area_m2'], 'm2')}",
        ),
        (
            "Coil",
            f"{coil['rows']} × {coil['columns']} tubes of {show(coil['tube_length_m'], 'm')}, "
            f"{show(coil['area_m2'], 'm2')}, {show(coil['ice_thickness_m'], 'm')} of ice",
        ),
        (
            "Refrigeration",
            f"{show(cold['capacity_W'], 'W')} on {fluids}, {cold['cycle']}, COP {cold['cop']:.3f}",
        ),
        (
            "Heater, pump",
            f"{show(data['shelf_loop']['heater_W'], 'W')}, "
            f"{show(data['vacuum']['speed_m3_s'], 'm3/s')}",
        ),
        (
            "Batch",
            f"{show(cycle['duration_s'], 's')}, of which {show(cycle['primary_drying_s'], 's')} "
            f"primary drying; {show(cycle['water_removed_kg'], 'kg')} of water"
            if cycle["dries"]
            else f"does not dry; only {show(cycle['water_removed_kg'], 'kg')} of water leaves",
        ),
        (
            "Energy",
            f"{show(data['energy']['batch_J'], 'J')} a batch, "
            f"{show(data['energy']['per_water_J_kg'], 'energy per mass')} of water",
        ),
    ]


def harmonic_models(data: dict[str, Any]) -> dict[str, Any]:
    return {name: data["fea"][name] for name in ("stiffened", "unstiffened") if name in data["fea"]}


def stiffening_table(data: dict[str, Any], show: Units) -> tuple[Row, list[Row]]:
    """Heading and rows of the stiffened vessel beside the unstiffened one."""
    models = harmonic_models(data)

    def row(label: str, key: str, unit: str) -> Row:
        return (label, *(show(model[key], unit) for model in models.values()))

    return ("", *models), [
        row("Linear buckling pressure", "buckling_pressure_Pa", "Pa"),
        row("Lobes", "lobes", ""),
        row("Allowable pressure, FEA", "allowable_pressure_Pa", "Pa"),
        row("Allowable pressure, UG-28 elastic", "ug28_elastic_allowable_Pa", "Pa"),
        row("Highest von Mises stress", "max_von_mises_Pa", "stress"),
        row("Largest displacement", "max_displacement_m", "m"),
        row("Mass", "mass_kg", "kg"),
    ]


def check_row(check: dict[str, Any], show: Units) -> Row:
    """Name, demand, limit, and the utilisation or the margin."""
    if check["kind"] == "yes/no":
        return check["name"], "yes" if check["passed"] else "no", "", ""
    if check["kind"] == "temperature":
        degrees = (show.convert(check[k], "temperature", 0) for k in ("reached_K", "allowed_K"))
        reached, allowed = (
            f"{number(round(t, 1))} {show.label('temperature', 0)}" for t in degrees
        )
        margin = show(float(f"{abs(check['margin']):.2g}"), "K")
        return (
            check["name"],
            reached,
            allowed,
            f"{margin} {'spare' if check['passed'] else 'beyond'}",
        )
    size = max(abs(check["demand"]), abs(check["limit"]))
    demand, limit = (show(check[key], check["unit"], size) for key in ("demand", "limit"))
    return check["name"], demand, limit, percent(check["utilisation"])


def _some(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")
