"""The few lines that describe a design, at the top of the terminal's summary and of the report."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from lyodesign.model.shell import UNEXAMINED_JOINT
from lyodesign.outputs import summary
from lyodesign.outputs.formatting import Units, rough_cost
from lyodesign.outputs.schema.checks import CheckData
from lyodesign.outputs.schema.condenser import SeparateCondenserData
from lyodesign.outputs.schema.fea import FeaData
from lyodesign.outputs.schema.handling import HandlingData
from lyodesign.outputs.schema.plant import (
    BatchData,
    CycleData,
    PlantGroups,
    RefrigerationData,
    UncertaintyData,
)
from lyodesign.outputs.schema.results import BillData, EconomicsData, ResultsData
from lyodesign.outputs.schema.upstream import LineData, UpstreamGroups
from lyodesign.outputs.schema.vessel import EndData, HeadsData, RingsData, VesselData

_USUAL_HEAD_SHAPE = "torispherical"  # which goes without saying
_ENDS_BY_DOOR_COUNT = {0: "welded heads", 1: "door and head", 2: "doors"}


class KeyFigure(NamedTuple):
    """One line, such as "Shelves" with "12 of 1800 × 1200 mm, 25.92 m²"."""

    label: str
    text: str


def key_figures(data: ResultsData, show: Units) -> list[KeyFigure]:
    """A line or more for each group that the results have."""
    figures: list[KeyFigure] = []
    if "batch" in data:
        figures.append(_product(data["batch"], show))
    if "vessel" in data:
        figures += _vessel_figures(data["vessel"], show)
        figures.append(_strength(data["checks"]))
    if "fea" in data:
        figures += _fea_figures(data["fea"], show)
    if "cycle" in data:
        figures += _plant_figures(data, show)
    if "handling" in data:
        figures += _handling_figures(data["handling"], show)
    if "uncertainty" in data:
        figures += _uncertainty_figures(data["uncertainty"], show)
    if "economics" in data:
        figures.append(_output(data["economics"], show))
    if "bom" in data:
        figures.append(_estimate(data["bom"], show))
    figures += _unit_operation_figures(data, show)
    if "line" in data and "without" in data["line"]:
        figures.append(_whole_line(data["line"], show))
    return figures


# The vessel


def _vessel_figures(vessel: VesselData, show: Units) -> Iterator[KeyFigure]:
    size = show.by(vessel["inner_diameter_m"], vessel["length_m"])
    mass = show(vessel["mass_kg"], "kg")
    yield KeyFigure("Chamber", f"Ø {size}, {vessel['material']}, {mass}")

    wall = show(vessel["wall_m"], "m")
    ends = _describe_ends(vessel["heads"], show)
    rings = _describe_rings(vessel["rings"], show)
    yield KeyFigure("Walls", f"shell {wall}, {ends}, {rings}")

    # A release's results have neither of these.
    allowance = vessel.get("corrosion_allowance_m", 0.0)
    if allowance:
        yield KeyFigure("Corrosion", f"{show(allowance, 'm')} is allowed for, inside")
    efficiency = vessel.get("joint_efficiency", UNEXAMINED_JOINT)
    if efficiency != UNEXAMINED_JOINT:
        yield KeyFigure("Joint efficiency", f"{efficiency:g}: {vessel['butt_welds']}")


def _describe_end(end: EndData, show: Units) -> str:
    kind = "acrylic" if end["is_acrylic"] else end["shape"]
    noun = "door" if end["joint"] == "door" else "head"
    return f"{kind} {noun} {show(end['wall_m'], 'm')}"


def _describe_ends(heads: HeadsData, show: Units) -> str:
    if "front" in heads:
        front = _describe_end(heads["front"], show)
        rear = _describe_end(heads["rear"], show)
        return f"front {front}, rear {rear}"
    wall = show(heads["wall_m"], "m")
    if "acrylic_thickness_m" in heads:
        acrylic = f"acrylic {show(heads['acrylic_thickness_m'], 'm')}"
        has_welded_end = heads["doors"] == 1
        return f"{acrylic}, flat head {wall}" if has_welded_end else acrylic
    ends = f"{_ENDS_BY_DOOR_COUNT[heads['doors']]} {wall}"
    if heads["shape"] == _USUAL_HEAD_SHAPE:
        return ends
    return f"{heads['shape']} {ends}"


def _describe_rings(rings: RingsData, show: Units) -> str:
    if rings["count"] == 0:
        return "no rings"
    noun = "ring" if rings["count"] == 1 else "rings"
    text = f"{rings['count']} {noun} {show.by(rings['height_m'], rings['thickness_m'])}"
    if "flange_width_m" in rings:
        flange = show.by(rings["flange_width_m"], rings["flange_thickness_m"])
        text += f", tees with flanges {flange}"
    return text


def _strength(checks: list[CheckData]) -> KeyFigure:
    weakest = summary.tightest(check for check in checks if summary.is_of_strength(check))
    utilisation = summary.percent(weakest["utilisation"])
    return KeyFigure("Strength", f"{utilisation} used, by {weakest['name']}")


def _fea_figures(fea: FeaData, show: Units) -> Iterator[KeyFigure]:
    if "full" in fea:
        buckling = show(fea["full"]["buckling_pressure_Pa"], "Pa")
        stress = show(fea["full"]["max_von_mises_Pa"], "stress")
        yield KeyFigure("3D model", f"buckles at {buckling}; highest stress {stress}")
    if "collapse" in fea:
        pressure = show(fea["collapse"]["pressure_Pa"], "Pa")
        imperfection = show(fea["collapse"]["imperfection_m"], "m")
        yield KeyFigure("Collapse", f"{pressure}, {imperfection} out of true")


# The plant and the batch


def _product(batch: BatchData, show: Units) -> KeyFigure:
    text = f"{show(batch['mass_kg'], 'kg')} of {batch['product']} a batch"
    if batch["machines"] > 1:
        text += f", in each of {batch['machines']} machines"
    return KeyFigure("Product", text)


def _condenser_figures(condenser: SeparateCondenserData, show: Units) -> Iterator[KeyFigure]:
    vessel = condenser["vessel"]
    size = show.by(vessel["inner_diameter_m"], vessel["length_m"])
    wall = show(vessel["wall_m"], "m")
    rings = _describe_rings(vessel["rings"], show)
    yield KeyFigure(
        "Condenser", f"Ø {size}, shell {wall}, {rings}, {show(vessel['mass_kg'], 'kg')}"
    )

    duct = condenser["duct"]
    size = show.by(duct["diameter_m"], duct["length_m"])
    yield KeyFigure(
        "Duct", f"Ø {size}, with a valve's disc of {show(duct['valve_thickness_m'], 'm')}"
    )


def _plant_figures(plant: PlantGroups, show: Units) -> Iterator[KeyFigure]:
    shelves = plant["shelves"]
    size = show.by(shelves["length_m"], shelves["width_m"])
    yield KeyFigure("Shelves", f"{shelves['count']} of {size}, {show(shelves['area_m2'], 'm2')}")

    coil = plant["condenser"]
    tubes = f"{coil['rows']} × {coil['columns']} tubes of {show(coil['tube_length_m'], 'm')}"
    ice = show(coil["ice_thickness_m"], "m")
    yield KeyFigure("Coil", f"{tubes}, {show(coil['area_m2'], 'm2')}, {ice} of ice")
    if "duct" in coil:
        yield from _condenser_figures(coil, show)

    yield KeyFigure("Refrigeration", _describe_refrigeration(plant["refrigeration"], show))

    heater = show(plant["shelf_loop"]["heater_W"], "W")
    pump = show(plant["vacuum"]["speed_m3_s"], "m3/s")
    yield KeyFigure("Heater, pump", f"{heater}, {pump}")

    yield KeyFigure("Batch", _describe_batch(plant["cycle"], show))

    per_batch = show(plant["energy"]["batch_J"], "J")
    per_water = show(plant["energy"]["per_water_J_kg"], "energy per mass")
    yield KeyFigure("Energy", f"{per_batch} a batch, {per_water} of water")


def _describe_refrigeration(refrigeration: RefrigerationData, show: Units) -> str:
    fluids = refrigeration["refrigerant"]
    if refrigeration["high_refrigerant"] != refrigeration["refrigerant"]:
        fluids += f" and {refrigeration['high_refrigerant']}"
    capacity = show(refrigeration["capacity_W"], "W")
    return f"{capacity} on {fluids}, {refrigeration['cycle']}, COP {refrigeration['cop']:.3f}"


def _describe_batch(cycle: CycleData, show: Units) -> str:
    water = show(cycle["water_removed_kg"], "kg")
    if not cycle["dries"]:
        return f"does not dry; only {water} of water leaves"
    duration = show(cycle["duration_s"], "s")
    primary_drying = show(cycle["primary_drying_s"], "s")
    return f"{duration}, of which {primary_drying} primary drying; {water} of water"


def _handling_figures(handling: HandlingData, show: Units) -> Iterator[KeyFigure]:
    trays = f"{handling['trays']} trays"
    how = f"on {handling['trolleys']['count']} trolleys" if "trolleys" in handling else "by hand"
    turnaround = show(handling["turnaround_s"], "s")
    between = show(handling["batch_to_batch_s"], "s")
    yield KeyFigure("Loading", f"{trays} {how}; {turnaround} turnaround, a batch every {between}")
    if "freezer" in handling:
        load = show(handling["freezer"]["load_W"], "W")
        yield KeyFigure("Freezer", f"needed, and not included: {load} for the loaded trolleys")


def _uncertainty_figures(uncertainty: UncertaintyData, show: Units) -> Iterator[KeyFigure]:
    ends = (uncertainty["duration_low_s"], uncertainty["duration_high_s"])
    likely = summary.time_range(ends, show)
    yield KeyFigure("Likely cycle", f"{likely}; measure {uncertainty['most_important']} first")

    spoiled = uncertainty["share_spoiled"]
    if spoiled:
        yield KeyFigure("Risk", f"{spoiled:.0%} of likely batches collapse, melt or overheat")


# The costs


def _output(economics: EconomicsData, show: Units) -> KeyFigure:
    output = f"{show(economics['dry_kg_per_day'], 'kg')} dried a day"
    if economics["machines"] > 1:
        output += f" on each of {economics['machines']} machines"
    cost = f"{economics['cost_per_kg']:.3g} {economics['currency']}"
    return KeyFigure("Output", f"{output}; about {cost} a kg")


def _estimate(bill: BillData, show: Units) -> KeyFigure:
    cost = rough_cost(bill["cost"], bill["currency"])
    return KeyFigure("Estimate", f"{show(bill['mass_kg'], 'kg')} without plant; about {cost}")


# The unit operations before the dryer


def _unit_operation_figures(upstream: UpstreamGroups, show: Units) -> Iterator[KeyFigure]:
    if "concentrator" in upstream:
        concentrator = upstream["concentrator"]
        effects = show(concentrator["effects"])
        area = show(concentrator["area_m2"], "m2")
        steam = show(concentrator["steam_kg_s"], "kg/s")
        solids = show(concentrator["solids"], "fraction")
        text = f"{effects} effect(s), {area} each, steam {steam}, to {solids} solids"
        yield KeyFigure("Concentrator", text)
    if "precooler" in upstream:
        precooler = upstream["precooler"]
        time = show(precooler["time_s"], "s")
        half_time = show(precooler["half_cooling_s"], "s")
        load = show(precooler["mean_load_W"], "W")
        yield KeyFigure("Precooler", f"{time}, half cooled in {half_time}, {load}")
    if "cold_store" in upstream:
        store = upstream["cold_store"]
        duty = show(store["duty_W"], "W")
        evaporating = show(store["evaporating_K"], "temperature")
        air_flow = show(store["air_flow_m3_s"], "m3/s")
        yield KeyFigure("Cold store", f"{duty}, evaporating at {evaporating}, air {air_flow}")
    if "freezer" in upstream:
        freezer = upstream["freezer"]
        time = show(freezer["time_s"], "s")
        load = show(freezer["load_W"], "W")
        energy = show(freezer["energy_J"], "J")
        yield KeyFigure("Freezer", f"{time}, {load}, {energy} a batch")


def _whole_line(line: LineData, show: Units) -> KeyFigure:
    with_them = show(line["with_the_stages"]["per_feed_J_kg"], "energy per mass")
    without = show(line["without"]["per_feed_J_kg"], "energy per mass")
    return KeyFigure("Whole line", f"{with_them} of feed; without these stages, {without}")
