"""The rows of docs/validation.md that test the thermal models and the hand methods."""

import numpy as np
from support import hand_methods, reduced
from support.process_cases import CASES, ids_starting
from validation_row import Row

from lyodesign.core.constants import CELSIUS_ZERO, HOUR

# The hand methods' figures that are shown, with their labels.
HAND_VALUES = {
    "sphere.total": "50 mm sphere of water frozen in still air",
    "food.chicken.plank": "chicken slab, Plank's time",
    "food.chicken.pham": "chicken slab, Pham's time",
    "food.strawberry.enthalpy_25C": "strawberry, enthalpy at 25 °C",
    "food.strawberry.k_frozen": "strawberry, parallel conductivity at -40 °C",
    "ice.p_at_m40C": "vapour pressure of ice at -40 °C",
    "subl.dry_layer_time_18mm": "18 mm slab dried from both faces",
    "condenser.duty_6h": "trapping 210 kg of vapour in 6 h",
    "coil.ice_thickness": "ice on the coil",
    "coil.dp_5_circuits": "friction in five refrigerant circuits",
    "vacuum.time_10Pa": "pump-down to 10 Pa",
    "gain.shell": "heat gain through the shell's foam",
    "glycol.freeze_52": "freezing point of 52 % glycol",
    "glycol.dp_cold": "friction of cold glycol",
    "shell.Pa_WT_7mm": "allowable pressure of a 7 mm shell",
    "door.force": "force on a door",
}
WITH_COOLPROP_ON_BOTH_SIDES = ("coil.dp_5_circuits", "glycol.freeze_52")


def rows():
    return [*lyopronto(), *fronts(), *desorption(), *refrigeration(), *by_hand()]


def lyopronto():
    for case_id in ids_starting("lp-"):
        inputs = CASES[case_id]["inputs"]
        expected = CASES[case_id]["expected"]
        if case_id == "lp-optimise-shelf":
            vial = CASES["lp-mannitol-150mTorr-20C"]["inputs"]
            history = reduced.lyopronto_fastest(vial, limits=inputs)
        else:
            history = reduced.lyopronto_run(inputs)
        label = f"Primary drying, {case_id.removeprefix('lp-')}"
        hours = history.duration() / HOUR
        warmest = history.peak("warmest_ice") - CELSIUS_ZERO
        yield Row(f"{label}, time", "LyoPRONTO", expected["drying_time_h"], hours, "h")
        yield Row(f"{label}, warmest ice", "LyoPRONTO", expected["max_product_C"], warmest, "°C")


def fronts():
    coffee = CASES["front-temperature-coffee"]
    layer = CASES["urif-closed-form"]
    for dimensions, shape in enumerate(("slab", "cylinder", "sphere"), 1):
        history = reduced.coffee_front_run(dimensions, coffee["inputs"], layer["inputs"])
        hours = history.duration() / HOUR
        exact = layer["expected"]["time_h"] / dimensions
        yield Row(f"Retreating front, {shape}", "Closed form", exact, hours, "h")
    case = CASES["neumann-ice"]
    time = reduced.neumann_time(case["inputs"])
    yield Row("Freezing a layer of water", "Neumann", case["expected"]["time_s"], time, "s")


def desorption():
    case = CASES["secondary-drying-set1"]
    hours = np.array(case["expected"]["time_h"])
    measured = np.array(case["expected"]["mean_water_kg_per_kg"])
    our_times, our_water = reduced.desorption_run(case["inputs"], hours=4)
    ours = np.interp(HOUR * hours, our_times, our_water)
    shown = {"the worst point": abs(ours - measured).argmax(), "the last point": -1}
    for description, point in shown.items():
        label = f"Desorption, water at {hours[point]:.1f} h, {description} of {len(hours)}"
        yield Row(label, "Measured curve", measured[point], ours[point], "kg/kg", measured=True)


def refrigeration():
    for case_id in ids_starting("two-stage"):
        case = CASES[case_id]
        inputs = case["inputs"]
        expected = case["expected"]
        cycle = reduced.refrigeration_plant(inputs).cycle
        label = (
            f"{cycle.fluid.name}, efficiency {inputs['isentropic_efficiency']}, "
            f"{inputs['useful_superheat_K']} K superheat"
        )
        source = "CoolProp and TESPy †" if "TESPy" in case["source"] else "CoolProp †"
        yield Row(f"{label}, COP", source, expected["COP"], cycle.cop)
        discharge = cycle.high_discharge.temperature - CELSIUS_ZERO
        yield Row(f"{label}, discharge", source, expected["discharge_high_C"], discharge, "°C")


def by_hand():
    for case_id, label in HAND_VALUES.items():
        case = hand_methods.CASES[case_id]
        source = "Recomputed study"
        if case_id in WITH_COOLPROP_ON_BOTH_SIDES:
            source += " †"
        ours = hand_methods.our_figure(case_id)
        yield Row(f"By hand: {label}", source, case["correct"], ours, case["unit"])
