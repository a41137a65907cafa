"""Rating a dryer's relief device, and checking that its nozzle is wide enough."""

from __future__ import annotations

from math import pi

from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.design.schema.design import Design
from lyodesign.model.liquid import is_under_water
from lyodesign.model.machine import Relief
from lyodesign.model.nozzles import Service
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.relief import rated_relief, relief_area

RELIEF_AREA = Criterion(
    "relief_device.area",
    "relief device",
    Component.RELIEF_DEVICE,
    ("vessel.internal_pressure", "vessel.nozzles", "relief.vent_flow", "relief.steam_flow"),
)
RELIEF_ABOVE_WATER = Criterion(
    "relief_device.above_water",
    "relief device above the defrost water",
    Component.RELIEF_DEVICE,
    ("condenser.defrost_water", "vessel.nozzles"),
)


def check_relief_above_water(vessel: Vessel, flooding: float) -> Check:
    """The device is rated for gas, so it must stay dry when the vessel is that full of water."""
    nozzle = vessel.nozzle_for(Service.RELIEF)
    is_wet = is_under_water(vessel.shell, angle=nozzle.angle, bore=nozzle.bore, flooding=flooding)
    basis = (
        "it is rated for gas, and would first have to expel the water. Put its nozzle higher, or "
        "limit the water by an overflow and give a smaller condenser.defrost_water"
    )
    return RELIEF_ABOVE_WATER.yes_or_no(is_wet, basis)


def rate_relief_device(
    design: Design, vessel: Vessel, plant: Plant, internal_pressure: float
) -> tuple[Relief, CalculationSheet]:
    """The device's duty, and the calculation that ends with the check of its nozzle."""
    needed, sheet = relief_area(
        design,
        plant.internals.coil,
        volume=vessel.volume,
        internal=internal_pressure,
        heater=plant.machine.heater,
        hot=plant.hot_chamber,
    )
    bore = vessel.nozzle_for(Service.RELIEF).bore
    detail = "area needed, against its nozzle's; a higher vessel.internal_pressure needs less"
    sheet.check(RELIEF_AREA, needed, pi * bore**2 / 4, "m2", detail)
    return rated_relief(design, needed, internal_pressure), sheet
