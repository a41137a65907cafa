"""The checks on the simulated batch: the product, the vapour's way to the coil, and the time."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.core.criteria import Criterion
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch import vapour_path
from lyodesign.thermal.batch.history import DRYING
from lyodesign.thermal.plant.duct import check_choking
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.ratings import PRESSURE_BAND

SHELF_AREA = Criterion(
    "shelves.area",
    "shelf area",
    Component.SHELVES,
    ("shelves.count", "shelves.length", "shelves.width", "batch.thickness", "batch.mass"),
)
PRODUCT_FROZEN = Criterion(
    "product.frozen",
    "product frozen",
    Component.PRODUCT,
    ("recipe.shelf_minimum", "recipe.freezing", "recipe.frozen_temperature"),
)
PRODUCT_MELTING = Criterion(
    "product.melting",
    "melting",
    Component.PRODUCT,
    ("recipe.drying", "recipe.shelf_maximum", "recipe.pressure", "batch.thickness"),
    follows_from=("coil.pressure_control",),
)
PRODUCT_COLLAPSE = Criterion(
    "product.collapse",
    "collapse",
    Component.PRODUCT,
    ("recipe.pressure", "recipe.drying", "recipe.shelf_maximum", "batch.thickness"),
    follows_from=("coil.pressure_control",),
)
DRIED_SURFACE_TEMPERATURE = Criterion(
    "product.surface_temperature",
    "dried surface temperature",
    Component.PRODUCT,
    ("recipe.shelf_maximum", "recipe.drying", "product.surface_limit"),
)
FINAL_MOISTURE = Criterion(
    "product.final_moisture",
    "final moisture",
    Component.PRODUCT,
    ("recipe.drying", "recipe.shelf_maximum", "recipe.pressure", "batch.final_moisture"),
    follows_from=("product.ice_left",),
)
NO_ICE_LEFT = Criterion(
    "product.ice_left",
    "no ice is left",
    Component.PRODUCT,
    ("recipe.drying", "recipe.shelf_maximum", "batch.thickness"),
)
CYCLE_TIME_LIMIT = Criterion(
    "machine.cycle_time",
    "cycle time",
    Component.MACHINE,
    ("limits.cycle_time", "batch.thickness", "recipe.shelf_maximum", "recipe.pressure"),
    follows_from=("refrigeration.capacity", "shelf_loop.heater"),
)
CHAMBER_PRESSURE_CONTROL = Criterion(
    "coil.pressure_control",
    "pressure control",
    Component.COIL,
    (
        "recipe.pressure",
        "refrigeration.evaporating",
        "condenser.rows",
        "condenser.columns",
        "condenser.tube_length",
    ),
    follows_from=("refrigeration.capacity",),
)
CHOKED_VAPOUR_PATH = Criterion(
    "shelves.choked_vapour_path",
    "choked vapour path",
    Component.SHELVES,
    ("recipe.pressure", "shelves.pitch", "vessel.inner_diameter", "condenser.support_opening"),
)
WALL_DESIGN_TEMPERATURE = Criterion(
    "shell.design_temperature",
    "wall temperature",
    Component.SHELL,
    ("vessel.temperature", "recipe.shelf_maximum"),
)


def check_batch(plant: Plant, vessel: Vessel) -> list[Check]:
    """Whether the batch fits the shelves, freezes, and dries unharmed and in time."""
    checks = [
        _check_shelf_area(plant),
        _check_frozen(plant),
        *_check_product_temperatures(plant),
        _check_final_moisture(plant),
        *_check_vapour(plant, vessel),
    ]
    if plant.condenser:
        checks += check_choking(plant.condenser.duct, plant.batch.history)
    if plant.batch.ice_left:
        checks.append(NO_ICE_LEFT.yes_or_no(1, "it would melt as the chamber is vented"))
    longest_cycle = plant.job.design.limits.cycle_time
    if longest_cycle:
        checks.append(_check_cycle_time(plant, longest_cycle))
    return checks


def check_wall_temperature(plant: Plant, design_temperature: float) -> Check:
    """Whether the wall stays below the `design_temperature` [K] at which its strength is taken."""
    return WALL_DESIGN_TEMPERATURE.temperature_at_most(
        plant.batch.history.peak("wall"),
        design_temperature,
        datum=0.0,
        basis="the wall, against vessel.temperature",
    )


def _check_shelf_area(plant: Plant) -> Check:
    tray_area = plant.internals.shelves.tray_area
    basis = "covered, against that in the trays"
    return SHELF_AREA.check(plant.load.tray_area, tray_area, "m2", basis)


def _check_frozen(plant: Plant) -> Check:
    """The demand is the cooling below 0 °C that is asked for, and the limit is what is reached."""
    required = plant.points.frozen
    reached = plant.batch.frozen_to
    check = PRODUCT_FROZEN.check(
        CELSIUS_ZERO - required,
        CELSIUS_ZERO - reached,
        "K",
        "the warmest point once it is frozen, against recipe.frozen_temperature",
    )
    return replace(check, kind="temperature", temperatures=(reached, required))


def _check_product_temperatures(plant: Plant) -> list[Check]:
    """The warmest ice, front and dried surface, each measured up from the coil's temperature."""
    history = plant.batch.history
    product = plant.load.product
    evaporating = plant.points.evaporating
    return [
        PRODUCT_MELTING.temperature_at_most(
            max(history.peak("warmest_ice"), evaporating),
            product.freezing_point,
            datum=evaporating,
            basis="the ice at its warmest, against the freezing point",
        ),
        PRODUCT_COLLAPSE.temperature_at_most(
            max(history.peak("front"), evaporating),
            product.collapse_temperature,
            datum=evaporating,
            basis="the front at its warmest, against its collapse temperature",
        ),
        DRIED_SURFACE_TEMPERATURE.temperature_at_most(
            max(history.peak("surface"), evaporating),
            product.surface_limit,
            datum=evaporating,
            basis="dry product at its warmest, against its limit",
        ),
    ]


def _check_final_moisture(plant: Plant) -> Check:
    return FINAL_MOISTURE.check(
        plant.batch.wettest,
        plant.job.water_allowed,
        "kg",
        "water left, if every tray were as the wettest",
    )


def _check_vapour(plant: Plant, vessel: Vessel) -> list[Check]:
    """The chamber's pressure and the vapour's flow, each at its worst moment while drying."""
    history = plant.batch.history
    set_pressure = history.column("set_pressure", *DRYING)
    pressure = history.column("pressure", *DRYING)
    vapour_flow = history.column("vapour", *DRYING)
    if len(set_pressure) == 0:
        return []

    worst_step = np.argmax(pressure / set_pressure)
    pressure_control = CHAMBER_PRESSURE_CONTROL.check(
        float(pressure[worst_step]),
        PRESSURE_BAND * float(set_pressure[worst_step]),
        "Pa",
        "highest chamber pressure while drying, against the set point plus 10 %",
    )

    fastest_step = np.argmax(vapour_flow / set_pressure)
    coil_bore = plant.condenser.vessel.shell.inner_diameter if plant.condenser else None
    passages = vapour_path.passages(plant.internals, vessel.shell.inner_diameter, coil_bore)
    narrowest = min(passages, key=lambda passage: passage.equivalent_area)
    but_for_duct = " but for the duct" if plant.condenser else ""
    machine = plant.machine
    most_vapour = vapour_path.choking_flow(
        float(set_pressure[fastest_step]), machine.path_conductance, machine.shelf_friction
    )
    choking = CHOKED_VAPOUR_PATH.check(
        float(vapour_flow[fastest_step]),
        most_vapour,
        "kg/s",
        "peak flow, against the flow that chokes at the set pressure; "
        f"the narrowest passage{but_for_duct} is {narrowest.description}",
    )
    return [pressure_control, choking]


def _check_cycle_time(plant: Plant, longest_cycle: float) -> Check:
    if not plant.batch.is_dry:
        return CYCLE_TIME_LIMIT.yes_or_no(1, "it does not dry")
    return CYCLE_TIME_LIMIT.check(
        plant.batch.duration, longest_cycle, "s", "freezing to the end of defrost"
    )
