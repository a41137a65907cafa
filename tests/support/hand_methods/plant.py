"""The study's figures for the plant: its vacuum pump, refrigeration, coil and shelf loop."""

from dataclasses import replace

from lyodesign.core.constants import ATMOSPHERE, CELSIUS_ZERO, HOUR
from lyodesign.design.schema.refrigeration import RefrigerationTable
from lyodesign.thermal.batch import frost, vacuum
from lyodesign.thermal.plant import shelf_loop
from lyodesign.thermal.plant.circuits import circuit_pressure_drop
from lyodesign.thermal.plant.cycles import cycle_for
from lyodesign.thermal.plant.refrigeration import Compressors
from lyodesign.thermal.properties import convection, shelf_fluid
from lyodesign.thermal.properties.refrigerant import BUBBLE, DEW, refrigerant
from support import kelvin
from support.hand_methods.product import natural_convection
from support.hand_methods.vessel import STUDY_COIL

_TORR = ATMOSPHERE / 760
_STEEL_DENSITY = 7900  # kg/m³

# The vacuum pump


def stepped_pump_down(inputs):
    pressures = [_TORR * pressure for pressure in inputs["p_Torr"]]
    pressures[-1] = inputs.get("p_end_Pa", pressures[-1])
    return vacuum.stepped_time(inputs["V_L"], pressures, inputs["S_L_s"])


def pump_down_at_one_speed(inputs):
    pump = vacuum.Pump(0, curve=((1, inputs["S_L_s"]), (2e5, inputs["S_L_s"])))
    return vacuum.pump_down(pump, vacuum.GasLoad(), inputs["V_L"], inputs["p2_Pa"])[-1].time


# The refrigeration


def study_compressors(efficiency=1.0):
    """The study condenses at a dew point of 45 °C; this program's key is the bubble point."""
    fluid = refrigerant("R404A")
    pressure = fluid.saturation_pressure(kelvin(45), DEW)
    bubble_point = fluid.saturated(pressure, BUBBLE).temperature
    table = RefrigerationTable(
        refrigerant="R404A", isentropic_efficiency=efficiency, condensing=f"{bubble_point} K"
    )
    return Compressors(cycle_for(table, kelvin(-55)), capacity=10730)


def refrigeration(inputs):
    compressors = study_compressors(inputs["eta_is"])
    cycle = compressors.cycle
    return {
        "qe": cycle.effect / 1e3,
        "qc": compressors.heat_rejected / compressors.high_flow / 1e3,
        "w1": cycle.low_work / 1e3,
        "w2": cycle.high_work / 1e3,
        "r": cycle.flow_ratio,
        "cop": cycle.cop,
        "cop_eta70": cycle.cop,
        "pe": cycle.suction.pressure / 1e5,
        "pm": cycle.high_suction.pressure / 1e5,
        "pc": cycle.condensate.pressure / 1e5,
        "m_low": compressors.low_flow,
        "power": compressors.power / 1e3,
        "suction_volume": HOUR * compressors.low_suction_volume,
    }


# The coil


def convection_on_tube(inputs):
    return natural_convection(inputs, convection.cylinder_film)


def coil_in_warm_air(inputs):
    return convection_on_tube(inputs)["h"] * inputs["A_m2"] * inputs["dT_K"] / 1e3


def coil_in_cold_air(inputs):
    difference = inputs["T_air_C"] - inputs["T_wall_C"]
    air = convection.air_at(kelvin(inputs["T_wall_C"] + difference / 2))
    film = convection.cylinder_film(air, diameter=inputs["D_m"], difference=difference)
    return film * inputs["A_m2"] * difference / 1e3


def coil_mass(_inputs):
    """The study counts no bends, and a coil has none if each tube is a circuit."""
    return _STEEL_DENSITY * replace(STUDY_COIL, circuits=STUDY_COIL.tubes).steel_volume


def ice_thickness(inputs):
    return 1e3 * frost.ice_thickness(
        mass=inputs["m_kg"], tube_length=inputs["L_m"], tube_diameter=STUDY_COIL.tube_diameter
    )


def _stated_ice_thickness(inputs):
    return inputs["r_mm"][-1] / 1e3 - STUDY_COIL.tube_diameter / 2


def ice_mass(inputs):
    return frost.ice_mass(
        thickness=_stated_ice_thickness(inputs),
        tube_length=inputs["L_m"],
        tube_diameter=STUDY_COIL.tube_diameter,
    )


def ice_surface_temperature(inputs):
    coil = replace(STUDY_COIL, tube_length=inputs["L_m"] / STUDY_COIL.tubes)
    duty = inputs.get("Q_W") or 1e3 * inputs["Q_kW"]
    resistance = frost.frost_resistance(coil, _stated_ice_thickness(inputs), inputs["k_ice"])
    return inputs["T1_C"] + duty * resistance


def coil_friction(inputs):
    friction = circuit_pressure_drop(
        study_compressors(),
        bore=inputs["ID_m"],
        length=inputs["L_total_m"],
        circuits=inputs["circuits"],
    )
    return friction / 1e3


# The shelf loop


def _stated_liquid(inputs):
    """A liquid with the properties that the case gives, and zero for those it has no use for."""
    return shelf_fluid.Liquid(
        density=inputs["rho"],
        specific_heat=1e3 * inputs.get("cp", 0),
        conductivity=0,
        viscosity=inputs.get("mu", 0),
    )


def glycol_flow(inputs):
    duty = 1e3 * inputs["Q_kW"]
    return HOUR * shelf_loop.flow_for(duty, _stated_liquid(inputs), drop=inputs["dT_K"])


def glycol_temperature_drop(inputs):
    flow_for_one_kelvin = glycol_flow(inputs | {"dT_K": 1})
    return flow_for_one_kelvin / inputs["flow_m3_h"]


def glycol_freezing_point(inputs):
    return shelf_fluid.glycol(inputs["mass_fraction"]).freezing_point - CELSIUS_ZERO


def glycol(inputs):
    return shelf_fluid.glycol(inputs["mass_fraction"]).at(kelvin(inputs["T_C"]))


def pipe_bore(inputs):
    return 1e3 * shelf_loop.bore_for(inputs["flow_m3_h"] / HOUR, velocity=inputs["v_m_s"])


def pipe_reynolds(inputs):
    return shelf_loop.reynolds(_stated_liquid(inputs), bore=inputs["D_m"], velocity=inputs["v_m_s"])


def pipe_gradient(inputs):
    liquid = _stated_liquid(inputs)
    return shelf_loop.pipe_gradient(liquid, bore=inputs["D_m"], velocity=inputs["v_m_s"]) / 1e3


def buffer_minutes(inputs):
    time = shelf_loop.hold_up_time(
        inputs["V_m3"], _stated_liquid(inputs), swing=inputs["dT_K"], duty=1e3 * inputs["Q_kW"]
    )
    return time / 60


METHODS = {
    "vacuum.time_*Pa": stepped_pump_down,
    "vacuum.time_const_speed": pump_down_at_one_speed,
    "r404a.*": refrigeration,
    "load.coil_mass": coil_mass,
    "coil.Ra": convection_on_tube,
    "coil.Nu": convection_on_tube,
    "coil.h": convection_on_tube,
    "coil.Q_air_25C": coil_in_warm_air,
    "coil.Q_air_m*": coil_in_cold_air,
    "coil.area_*": lambda inputs: replace(STUDY_COIL, tube_diameter=inputs["D_m"]).area,
    "coil.ice_thickness": ice_thickness,
    "coil.ice_mass_*": ice_mass,
    "coil.ice_surface_T_*": ice_surface_temperature,
    "coil.dp_*": coil_friction,
    "glycol.flow": glycol_flow,
    "glycol.dT_*": glycol_temperature_drop,
    "glycol.freeze_*": glycol_freezing_point,
    "glycol.min_fraction": lambda inputs: shelf_fluid.weakest_glycol(kelvin(inputs["T_C"])),
    "glycol.rho_*": lambda inputs: glycol(inputs).density,
    "glycol.cp_*": lambda inputs: glycol(inputs).specific_heat,
    "glycol.k_*": lambda inputs: glycol(inputs).conductivity,
    "glycol.mu_*": lambda inputs: glycol(inputs).viscosity,
    "glycol.pipe_bore": pipe_bore,
    "glycol.Re_*": pipe_reynolds,
    "glycol.dp_*": pipe_gradient,
    "buffer.*": buffer_minutes,
}
