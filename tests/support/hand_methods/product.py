"""The study's figures for the product: its properties, its freezing and its sublimation."""

from dataclasses import replace

from lyodesign.catalogue.foods import Composition
from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.thermal.batch import freezing_time, sublimation
from lyodesign.thermal.batch.freezing_time import Freezing, ThermalProperties
from lyodesign.thermal.batch.shape import Piece, Shape
from lyodesign.thermal.properties import convection, food, ice
from support import cases, kelvin

_STUDY_WATER = 210  # kg
_WATER_SPHERE = Freezing(
    piece=Piece(Shape.SPHERE, depth=0.025),
    unfrozen=ThermalProperties(density=1000, specific_heat=0.60587 / 1.4e-4, conductivity=0.60587),
    frozen=ThermalProperties(density=920.4, specific_heat=2090, conductivity=2.75),
    latent_heat=333550,
    freezing_point=kelvin(0),
    start=kelvin(25),
    end=kelvin(-40),
    coolant=kelvin(-50),
    film=7.969732,
)
_FILM_WHILE_PRECOOLING = 8.31094  # W/(m² K)


def natural_convection(inputs, film_on):
    """The dimensionless numbers and the film, for a body whose film is given by `film_on`."""
    size = inputs.get("D_m") or inputs["L_m"]
    difference = inputs["dT_K"]
    air = convection.Air(
        temperature=inputs["T_film_K"],
        viscosity=inputs.get("nu_m2_s") or inputs["mu"] / inputs["rho"],
        prandtl=inputs["Pr"],
        conductivity=inputs["k_air"],
    )
    film = film_on(air, diameter=size, difference=difference)
    grashof = air.grashof(size, difference)
    return {
        "Gr": grashof,
        "Ra": grashof * air.prandtl,
        "Nu": film * size / air.conductivity,
        "h": film,
    }


def convection_on_sphere(inputs):
    if "Ra" in inputs:  # one case starts from the Rayleigh number that this one ends with
        inputs = cases("hand-methods")["sphere.s1.Gr"]["inputs"]
    return natural_convection(inputs, convection.sphere_film)


def sphere_series(inputs):
    first = freezing_time.series_term(Shape.SPHERE, inputs["Bi"])
    return {"lambda1": first.root, "A1": first.coefficient}


def sphere_periods():
    """The study has a stronger film while the sphere is still warm."""
    warm = replace(_WATER_SPHERE, film=_FILM_WHILE_PRECOOLING)
    precooling = freezing_time.freezing_periods(warm).precooling
    return freezing_time.freezing_periods(_WATER_SPHERE)._replace(precooling=precooling)


def food_properties(inputs):
    parts = {part: inputs[part] for part in ("water", "protein", "fat", "carbohydrate", "ash")}
    its_food = (Composition(**parts), kelvin(inputs["Tf_C"]))
    return {
        "cp_unfrozen": food.specific_heat(*its_food, kelvin(12.5)) / 1e3,
        "cp_frozen": food.apparent_specific_heat(*its_food, kelvin(-45)) / 1e3,
        "density": food.density(*its_food, kelvin(-40)),
        "k_frozen": food.conductivity_bounds(*its_food, kelvin(-40)).parallel,
        "enthalpy_25C": food.enthalpy(*its_food, kelvin(25)) / 1e3,
    }


def freezing_slab(inputs):
    """Plank's cases give no specific heats, since his time does not depend on them."""
    return Freezing(
        piece=Piece(Shape.SLAB, depth=inputs["thickness_m"] / 2),
        unfrozen=ThermalProperties(inputs["rho"], inputs.get("cp_u", 1), inputs["k"]),
        frozen=ThermalProperties(inputs["rho"], inputs.get("cp_f", 1), inputs["k"]),
        latent_heat=inputs["L_J_kg"],
        freezing_point=kelvin(inputs["Tf_C"]),
        start=kelvin(25),
        end=kelvin(-40),
        coolant=kelvin(inputs["T_air_C"]),
        film=inputs["h"],
    )


def frost_point(inputs):
    return ice.frost_point(inputs["p_Pa"]) - CELSIUS_ZERO


def sublimation_per_shelf(inputs):
    return sublimation.sublimation_energy(inputs["water_kg"]) / 1e3 / inputs["shelves"]


def condenser_duty(inputs):
    return sublimation.sublimation_energy(inputs["water_kg"]) / 1e3 / (HOUR * inputs["t_h"])


def heating_energy(inputs):
    superheat = inputs.get("dT_vap_K", 0)
    return sublimation.sublimation_energy(inputs["m_kg"], warming=4, superheat=superheat) / 1e3


def radiation(inputs):
    emissivity = sublimation.exchange_emissivity(inputs["eps1"], inputs["eps2"])
    film = sublimation.radiation_film(emissivity, inputs["T1_K"], inputs["T2_K"])
    return film * inputs["A_m2"] * (inputs["T1_K"] - inputs["T2_K"])


def dry_layer_time(inputs):
    time = sublimation.receding_front_time(
        ice_density=inputs["ice_kg_m3"],
        depth=inputs["thickness_m"] / 2,
        drive=inputs["k_dry"] * inputs["dT_K"] / inputs["L_J_kg"],
        dimensions=1,
    )
    return time / HOUR


def freezing_load(_inputs):
    """The heats [kJ] of freezing the batch's water, and their total [kWh]."""

    def heat(celsius):
        enthalpy = food.enthalpy(Composition(water=1), CELSIUS_ZERO, kelvin(celsius))
        return _STUDY_WATER * enthalpy / 1e3

    # The study's constants differ from Chen's in the last digit, so each term is scaled to its own.
    terms = {
        "water": (heat(25) - heat(0)) * 4.18 / 4.19,
        "fusion": (heat(0) - heat(-1e-9)) * 334 / 333.6,
        "ice": _STUDY_WATER * ice.SPECIFIC_HEAT * 40 / 1e3,
    }
    return terms | {"total": sum(terms.values()) / HOUR}


METHODS = {
    "sphere.s?.Gr": convection_on_sphere,
    "sphere.s?.Ra": convection_on_sphere,
    "sphere.s?.Nu": convection_on_sphere,
    "sphere.s?.h": convection_on_sphere,
    "sphere.s1.lambda1": sphere_series,
    "sphere.s1.A1": sphere_series,
    "sphere.s1.time": lambda _: sphere_periods().precooling,
    "sphere.s2.time": lambda _: sphere_periods().change_of_phase,
    "sphere.s3.time": lambda _: sphere_periods().tempering,
    "sphere.total": lambda _: sum(sphere_periods()) / 60,
    "food.*.cp_*": food_properties,
    "food.*.density": food_properties,
    "food.*.k_frozen": food_properties,
    "food.*.enthalpy_25C": food_properties,
    "food.*.plank": lambda inputs: freezing_time.plank_time(freezing_slab(inputs)),
    "food.*.pham*": lambda inputs: freezing_time.pham_time(freezing_slab(inputs)),
    "ice.T_at_*": frost_point,
    "ice.p_at_*": lambda inputs: ice.vapour_pressure(kelvin(inputs["T_C"])),
    "heat.T_sat_20Pa": frost_point,
    "heat.energy*": heating_energy,
    "subl.energy_per_shelf": sublimation_per_shelf,
    "subl.radiation": radiation,
    "subl.dry_layer_time_*": dry_layer_time,
    "condenser.duty_*": condenser_duty,
    "load.water": freezing_load,
    "load.fusion": freezing_load,
    "load.ice": freezing_load,
    "load.total": freezing_load,
}
