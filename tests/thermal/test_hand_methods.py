"""Every figure of data/hand-methods.json, each worked out by the program's own functions."""

import re
from dataclasses import replace
from math import pi, sqrt

import pytest
from pytest import approx
from scipy.optimize import brentq
from support import cases, elastic, kelvin

from lyodesign.analysis.classical import windenburg_trilling_strain
from lyodesign.analysis.rules import asme_div1
from lyodesign.analysis.rules.door_joint import door_force
from lyodesign.catalogue.foods import Composition
from lyodesign.catalogue.materials import steel
from lyodesign.design.schema.refrigeration import RefrigerationTable
from lyodesign.model.coil import Coil
from lyodesign.model.dish import Dish, knuckle_for_depth
from lyodesign.model.heads import Head
from lyodesign.model.shell import Shell
from lyodesign.model.shelves import ShelfStack
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch import freezing_time as freezing
from lyodesign.thermal.batch import frost, insulation, sublimation, vacuum
from lyodesign.thermal.batch.freezing_time import Freezing, Phase, Piece
from lyodesign.thermal.plant import circuits as condenser
from lyodesign.thermal.plant import shelf_loop
from lyodesign.thermal.plant.cycles import cycle_for
from lyodesign.thermal.plant.refrigeration import Compressors
from lyodesign.thermal.properties import convection, food, ice, shelf_fluid
from lyodesign.thermal.properties.shelf_fluid import Liquid

CASES = cases("hand-methods")
METHODS = {}
TORR = 101325 / 760
CAP = Dish(0.72, 1.014, 0.0)  # the study's door: a spherical cap 0.3 m deep
STUDY_VESSEL = Vessel.welded(Shell(1.44, 3.8, 0.01, steel("304")), Head(CAP, 0.01))
STUDY_COIL = Coil(9, 10, 1.6, 0.0284, 0.0015, 0.075, 1)
STUDY_STACK = ShelfStack(8, 1.8, 1.2, 0.09, 0.01, 0.002, False)


def method(pattern):
    return lambda function: METHODS.setdefault(pattern, function)


@pytest.mark.parametrize("name", CASES)
def test_figure(name):
    case = CASES[name]
    ((function, match),) = [(f, m) for p, f in METHODS.items() if (m := re.fullmatch(p, name))]
    assert function(case["inputs"], *match.groups()) == approx(case["correct"], rel=case["rel_tol"])


@method(r"(sphere\.s\d|gain|coil)\.(Gr|Ra|Nu|h|Q_air_25C)")
def natural_convection(i, body, what):
    i = CASES["sphere.s1.Gr"]["inputs"] if "Ra" in i else i
    size, difference = i.get("D_m") or i["L_m"], i["dT_K"]
    air = convection.Air(i["T_film_K"], i.get("nu_m2_s") or i["mu"] / i["rho"], i["Pr"], i["k_air"])
    film = convection.sphere_film if body.startswith("sphere") else convection.cylinder_film
    h, grashof = film(air, diameter=size, difference=difference), air.grashof(size, difference)
    duty = h * i.get("A_m2", 0) * difference / 1e3
    nusselt = h * size / air.conductivity
    return {"Gr": grashof, "Ra": grashof * air.prandtl, "Nu": nusselt, "h": h}.get(what, duty)


@method(r"coil\.Q_air_m\d+C")
def coil_in_cold_air(i):
    difference = i["T_air_C"] - i["T_wall_C"]
    air = convection.air_at(kelvin(i["T_wall_C"] + difference / 2))
    film = convection.cylinder_film(air, diameter=i["D_m"], difference=difference)
    return film * i["A_m2"] * difference / 1e3


@method(r"sphere\.s1\.(lambda1|A1)")
def sphere_series(i, what):
    return freezing.series_term("sphere", i["Bi"])[what == "A1"]


@method(r"sphere\.(s\d\.time|total)")
def sphere_stages(_, what):
    water, frozen = Phase(1000, 0.60587 / 1.4e-4, 0.60587), Phase(920.4, 2090, 2.75)
    temperatures = map(kelvin, (0, 25, -40, -50))
    job = Freezing(Piece("sphere", 0.025), water, frozen, 333550, *temperatures, film=7.969732)
    first = freezing.three_stage_times(replace(job, film=8.31094))[0]
    stages = (first, *freezing.three_stage_times(job)[1:])
    return sum(stages) / 60 if what == "total" else stages[int(what[1]) - 1]


@method(r"food\.\w+\.(cp_unfrozen|cp_frozen|density|k_frozen|enthalpy_25C)")
def food_property(i, what):
    parts = {part: i[part] for part in ("water", "protein", "fat", "carbohydrate", "ash")}
    state = (Composition(**parts), kelvin(i["Tf_C"]))
    return {
        "cp_unfrozen": food.specific_heat(*state, kelvin(12.5)) / 1e3,
        "cp_frozen": food.apparent_specific_heat(*state, kelvin(-45)) / 1e3,
        "density": food.density(*state, kelvin(-40)),
        "k_frozen": food.conductivity_bounds(*state, kelvin(-40))[1],
        "enthalpy_25C": food.enthalpy(*state, kelvin(25)) / 1e3,
    }[what]


@method(r"food\.\w+\.(plank|pham)(?:_air_h)?")
def food_freezing(i, what):
    phases = (Phase(i["rho"], i.get(key, 1), i["k"]) for key in ("cp_u", "cp_f"))
    temperatures = map(kelvin, (i["Tf_C"], 25, -40, i["T_air_C"]))
    job = Freezing(Piece("slab", i["thickness_m"] / 2), *phases, i["L_J_kg"], *temperatures, i["h"])
    return freezing.plank_time(job) if what == "plank" else freezing.pham_time(job)


@method(r"ice\.\w+|heat\.T_sat_20Pa")
def ice_equilibrium(i):
    return (
        ice.frost_point(i["p_Pa"]) - 273.15
        if "p_Pa" in i
        else ice.vapour_pressure(kelvin(i["T_C"]))
    )


@method(r"subl\.energy_per_shelf|condenser\.duty_\w+")
def sublimation_load(i):
    energy = sublimation.sublimation_energy(i["water_kg"]) / 1e3
    return energy / i["shelves"] if "shelves" in i else energy / (3600 * i["t_h"])


@method(r"heat\.energy(?:_superheated)?")
def heating_energy(i):
    return (
        sublimation.sublimation_energy(i["m_kg"], warming=4, superheat=i.get("dT_vap_K", 0)) / 1e3
    )


@method(r"subl\.radiation")
def radiation(i):
    emissivity = sublimation.exchange_emissivity(i["eps1"], i["eps2"])
    film = sublimation.radiation_film(emissivity, i["T1_K"], i["T2_K"])
    return film * i["A_m2"] * (i["T1_K"] - i["T2_K"])


@method(r"subl\.dry_layer_time_\w+")
def dry_layer(i):
    drive = i["k_dry"] * i["dT_K"] / i["L_J_kg"]
    depth, density = i["thickness_m"] / 2, i["ice_kg_m3"]
    time = sublimation.receding_front_time(
        ice_density=density, depth=depth, drive=drive, dimensions=1
    )
    return time / 3600


@method(r"vacuum\.time_\w+")
def pump_down(i):
    if "p_Torr" not in i:
        flat = vacuum.Pump(0, ((1, i["S_L_s"]), (2e5, i["S_L_s"])))
        return vacuum.pump_down(flat, vacuum.GasLoad(), i["V_L"], i["p2_Pa"])[-1][0]
    pressures = [TORR * p for p in i["p_Torr"]]
    pressures[-1] = i.get("p_end_Pa", pressures[-1])
    return vacuum.stepped_time(i["V_L"], pressures, i["S_L_s"])


@method(r"chamber\.V_cylinder")
def cylinder_volume(_):
    return 1e3 * (STUDY_VESSEL.volume - 2 * CAP.volume)


@method(r"head\.(knuckle|volume|depth)_\w+")
def head_shape(i, what):
    if what == "knuckle":
        return knuckle_for_depth(radius=0.72, crown_radius=i["crown_m"], depth=i["depth_m"])
    if what == "volume":
        return 1e3 * Dish(0.72, i["crown_m"], i["knuckle_m"]).volume
    return Dish(0.72, 1.44 * i["crown_over_D"], 1.44 * i["knuckle_over_D"]).depth


@method(r"shell\.Pa_\d+mm")
def allowable_from_chart(i):
    return asme_div1.elastic_allowable(A=i["A"], E=i["E_MPa"], Do=i["Do_mm"], t=i["t_mm"])


@method(r"shell\.Pa_WT_\w+")
def allowable_from_geometry(i):
    size = {"Do": i["Do_mm"], "t": i["t_mm"]}
    A = windenburg_trilling_strain(L=i["L_mm"], **size)
    return asme_div1.elastic_allowable(A=A, E=i["E_MPa"], **size)


@method(r"shell\.t_min_\w+")
def least_wall(i):
    def allowable(t):
        size = {"Do": i["Di_mm"] + 2 * t, "t": t}
        A = windenburg_trilling_strain(L=i["L_mm"], **size)
        return asme_div1.elastic_allowable(A=A, E=i["E_MPa"], **size) * 3 / i["factor"]

    return brentq(lambda t: allowable(t) - 0.101325, 1, 20)


@method(r"head\.t_min")
def least_head(_):
    never_yields = replace(elastic(193e9, 0.3), yield_strength=2e9, tensile_strength=4e9)

    def excess(t):
        head = Head(Dish(0.72, 1.44, 0.144), t)
        vessel = Vessel.welded(replace(STUDY_VESSEL.shell, material=never_yields), head)
        return asme_div1.heads(vessel, vessel.head.dish, 101325)[0].checks[0].utilisation - 1

    return 1e3 * brentq(excess, 0.001, 0.02)


@method(r"door\.force")
def force_on_door(i):
    return door_force(diameter=i["D_m"], pressure=i["p_Pa"]) / 1e3


@method(r"load\.(water|fusion|ice|total)")
def freezing_load(_, what):
    def heat(celsius):
        return 210 * food.enthalpy(Composition(water=1), 273.15, kelvin(celsius)) / 1e3

    # The study's constants differ from Chen's in the last digit, so each term is scaled to its own.
    terms = {
        "water": (heat(25) - heat(0)) * 4.18 / 4.19,
        "fusion": (heat(0) - heat(-1e-9)) * 334 / 333.6,
        "ice": 210 * ice.SPECIFIC_HEAT * 40 / 1e3,
    }
    return terms.get(what) or sum(terms.values()) / 3600


@method(r"load\.(shell|coil)_mass")
def steel_mass(_, what):
    straight_only = replace(STUDY_COIL, circuits=90)
    return STUDY_VESSEL.mass if what == "shell" else 7900 * straight_only.steel_volume


@method(r"gain\.(shell|doors)")
def wall_gain(i, what):
    conductances = insulation.wall_conductances(
        STUDY_VESSEL, thickness=0.1, conductivity=i["k_foam"], inside_film=i["h_in"]
    )
    return conductances[what == "doors"] * i["dT_K"]


def study_plant(efficiency=1.0):
    """The study's 45 °C is a dew point; this program's `condensing` is the bubble point."""
    fluid = cycle_for(RefrigerationTable(), kelvin(-55)).fluid
    bubble = fluid.saturated(fluid.saturation_pressure(kelvin(45), 1), 0).temperature
    table = RefrigerationTable(isentropic_efficiency=efficiency, condensing=f"{bubble} K")
    return Compressors(cycle_for(table, kelvin(-55)), 10730)


@method(r"r404a\.(\w+)")
def refrigeration(i, what):
    plant = study_plant(i["eta_is"])
    cycle = plant.cycle
    return {
        "qe": cycle.effect / 1e3,
        "qc": plant.heat_rejected / plant.high_flow / 1e3,
        "w1": cycle.low_work / 1e3,
        "w2": cycle.high_work / 1e3,
        "r": cycle.flow_ratio,
        "cop": cycle.cop,
        "cop_eta70": cycle.cop,
        "pe": cycle.suction.pressure / 1e5,
        "pm": cycle.high_suction.pressure / 1e5,
        "pc": cycle.condensate.pressure / 1e5,
        "m_low": plant.low_flow,
        "power": plant.power / 1e3,
        "suction_volume": 3600 * plant.low_suction_volume,
    }[what]


@method(r"coil\.area_\w+")
def coil_area(i):
    return replace(STUDY_COIL, tube_diameter=i["D_m"]).area


@method(r"coil\.ice_(surface_T|mass|thickness)\w*")
def ice_on_coil(i, what):
    tube = {"tube_length": i["L_m"], "tube_diameter": 0.0284}
    if what == "thickness":
        return 1e3 * frost.ice_thickness(mass=i["m_kg"], **tube)
    thickness = (i["r_mm"][-1] - 14.2) / 1e3
    if what == "mass":
        return frost.ice_mass(thickness=thickness, **tube)
    coil = replace(STUDY_COIL, tube_length=i["L_m"] / 90)
    duty = i.get("Q_W") or 1e3 * i["Q_kW"]
    return i["T1_C"] + duty * frost.frost_resistance(coil, thickness, i["k_ice"])


@method(r"coil\.dp_\w+")
def coil_friction(i):
    path = {"bore": i["ID_m"], "length": i["L_total_m"], "circuits": i["circuits"]}
    return condenser.circuit_pressure_drop(study_plant(), **path) / 1e3


@method(r"shelf\.area")
def shelf_area(_):
    return STUDY_STACK.area


@method(r"fit\.(stack_height|max_pitch)_\w+")
def shelves_in_bore(i, what):
    depth = i.get("product_mm", 0) / 1e3

    def stack(pitch):
        return replace(STUDY_STACK, width=i["width_mm"] / 1e3, pitch=pitch)

    room = 0.72 - i["radial_clearance_mm"] / 1e3
    pitch = brentq(lambda pitch: stack(pitch).reach(depth) - room, 0.01, 0.3)
    return 1e3 * (pitch if what == "max_pitch" else stack(pitch).height(depth))


@method(r"fit\.bundle_max_pitch")
def coil_in_bore(i):
    """The study bounds the bundle by a rectangle, whose corner lies beyond the round ice."""
    corner = (sqrt(2) - 1) * i["iced_OD_mm"] / 2e3
    return 1e3 * brentq(
        lambda p: replace(STUDY_COIL, pitch=p).reach(0.012395) + corner - 0.7, 0.05, 0.3
    )


@method(r"fit\.spare_length_\w+")
def spare_length(i):
    coil = replace(STUDY_COIL, pitch=i["pitch_mm"] / 1e3)
    return 1e3 * (3.8 - STUDY_STACK.length - coil.overall_length(0.012395))


def liquid(i):
    return Liquid(i["rho"], 1e3 * i.get("cp", 0), 0, i.get("mu", 0))


@method(r"glycol\.(flow|dT)\w*")
def glycol_flow(i, what):
    per_kelvin = 3600 * shelf_loop.flow_for(1e3 * i["Q_kW"], liquid(i), drop=1)
    return per_kelvin / (i["dT_K"] if what == "flow" else i["flow_m3_h"])


@method(r"glycol\.(freeze_\d+|min_fraction)")
def glycol_freezing(i, what):
    if what == "min_fraction":
        return shelf_fluid.weakest_glycol(kelvin(i["T_C"]))
    return shelf_fluid.glycol(i["mass_fraction"]).freezing_point - 273.15


@method(r"glycol\.(rho|cp|k|mu)_\w+")
def glycol_property(i, what):
    state = shelf_fluid.glycol(i["mass_fraction"]).at(kelvin(i["T_C"]))
    return dict(zip(("rho", "cp", "k", "mu"), vars(state).values(), strict=True))[what]


@method(r"glycol\.(pipe|Re|dp)_\w+")
def glycol_pipe(i, what):
    if what == "pipe":
        return 1e3 * shelf_loop.bore_for(i["flow_m3_h"] / 3600, velocity=i["v_m_s"])
    pipe = {"bore": i["D_m"], "velocity": i["v_m_s"]}
    if what == "Re":
        return shelf_loop.reynolds(liquid(i), **pipe)
    return shelf_loop.pipe_gradient(liquid(i), **pipe) / 1e3


@method(r"buffer\.\w+")
def buffer_tank(i):
    return shelf_loop.hold_up_time(i["V_m3"], liquid(i), swing=i["dT_K"], duty=1e3 * i["Q_kW"]) / 60


@method(r"shell\.(hoop_stress|von_mises|radial_deflection|axial_shortening)")
def membrane_state(i, what):
    from support.shells import mid_shell_state

    vessel = STUDY_VESSEL.with_heads(Head(Dish(0.72, 1.44, 0.144), 0.01))
    hoop, mises, inward, strain = mid_shell_state(
        vessel.with_shell(replace(vessel.shell, material=elastic(193e9, i["nu"])))
    )
    scaled = {"hoop_stress": -hoop, "von_mises": mises, "radial_deflection": 1e9 * inward}
    return i["p_MPa"] * scaled.get(what, -1e6 * strain * i["L_mm"])


def test_r404a_at_the_default_efficiency():
    assert cycle_for(RefrigerationTable(), kelvin(-55)).cop == approx(0.961, abs=5e-4)


@pytest.mark.parametrize(
    ("shape", "root", "coefficient"),  # Incropera and DeWitt, table 5.1, at Bi = 1
    [("slab", 0.8603, 1.1191), ("cylinder", 1.2558, 1.2071), ("sphere", pi / 2, 1.2732)],
)
def test_first_term_of_each_shape(shape, root, coefficient):
    assert freezing.series_term(shape, 1.0) == approx((root, coefficient), abs=1e-4)
