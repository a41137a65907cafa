"""The dryer as the batch simulation sees it: three lumps of steel, and the plant's limits."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf, pi

from lyodesign.core.constants import ATMOSPHERE
from lyodesign.design.schema.design import Design
from lyodesign.model.coil import Coil
from lyodesign.model.internals import Internals
from lyodesign.model.shell import annulus
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch import insulation, vapour_path
from lyodesign.thermal.batch.frost import frost_resistance, ice_thickness
from lyodesign.thermal.batch.recipe import SetPoints
from lyodesign.thermal.batch.vacuum import GasLoad, Pump
from lyodesign.thermal.properties.shelf_fluid import ShelfFluid

# Between the wall and the outline of the stack or the coil: dull steel facing near-black gaps.
WALL_EMISSIVITY = 0.5  # assumed
_ALUMINIUM_SPECIFIC_HEAT = 900.0  # J/(kg K)
NO_LIMIT = 1e12  # W
MOST_CAPACITY = 1.5  # of the rating, at which the motors are fully loaded; assumed
CHILLER_APPROACH = 10.0  # K from the shelves down to the refrigerant that cools them; assumed


@dataclass(frozen=True)
class Machine:
    """SI. Radiating areas include their emissivity; `*_in_air` apply only before pump-down."""

    room: float
    volume: float
    shelf_heat_capacity: float
    wall_heat_capacity: float
    coil_heat_capacity: float
    room_to_wall: float
    shelves_in_air: float
    shelf_radiating_area: float
    coil_radiating_area: float
    coil: Coil
    coil_temperature: float
    ice_conductivity: float
    boiling_resistance: float
    path_conductance: float
    gas: GasLoad
    pump: Pump
    capacity: float = NO_LIMIT
    heater: float = NO_LIMIT
    reserve: float = 0.0
    capacity_slope: float = 0.0  # its share more, for each kelvin that it evaporates warmer
    ambient: float = ATMOSPHERE
    defrost_time: float = 2700.0
    hot_gas: float = inf  # heat that a defrost can have, over the capacity

    def capacity_at(self, evaporating: float) -> float:
        warmer = max(evaporating - self.coil_temperature, 0.0)
        return self.capacity * min(1 + self.capacity_slope * warmer, MOST_CAPACITY)

    def frost_resistance(self, frost: float) -> float:
        """[K/W] from the surface of `frost` [kg] to the refrigerant: resistances in series."""
        tubes = {"tube_length": self.coil.straight_length, "tube_diameter": self.coil.tube_diameter}
        thickness = ice_thickness(mass=frost, **tubes)
        layers = frost_resistance(self.coil, thickness, self.ice_conductivity)
        return layers + self.boiling_resistance


def gas_load(design: Design, internals: Internals, vessel: Vessel) -> GasLoad:
    """[Pa m³/s]: the leak's rate of pressure rise × volume, and outgassing × area of steel."""
    steel = vessel.inner_area + 2 * internals.shelves.area + internals.coil.area
    return GasLoad(design.vacuum.leak * vessel.volume, design.vacuum.outgassing * steel)


def describe_machine(
    design: Design,
    points: SetPoints,
    internals: Internals,
    vessel: Vessel,
    *,
    fluid: ShelfFluid,
    foam: float,
    pump: Pump,
) -> Machine:
    """With a plant of no limit; `dataclasses.replace` gives it its ratings.

    Lumped heat capacities Σ m c [J/K], and films in series [W/K].
    """
    stack, coil, steel = internals.shelves, internals.coil, vessel.material
    liquid = fluid.at((points.shelf_minimum + points.shelf_maximum) / 2)
    per_volume = steel.density * steel.specific_heat
    plate = (
        stack.steel_volume * per_volume + stack.fluid_volume * liquid.density * liquid.specific_heat
    )
    # Every tube is counted with a bend, so that the number of circuits does not change the batch.
    tube_steel = annulus(coil.bore / 2, coil.tube_wall) * (coil.tube_length + pi * coil.pitch / 2)

    # The top of the stack is left out: it is the top tray, which has its own balance.
    outline = 2 * (stack.length + stack.width) * stack.height(internals.product_depth)
    outline += stack.length * stack.width * (2 if stack.top_plate else 1)
    across, up = coil.columns * coil.pitch, coil.rows * coil.pitch
    bundle = 2 * ((across + up) * coil.tube_length + across * up)
    areas = vapour_path.open_areas(internals, vessel.inner_diameter)
    conductances = insulation.wall_conductances(
        vessel, thickness=foam, conductivity=design.insulation.conductivity, inside_film=None
    )
    return Machine(
        room=design.site.temperature,
        volume=vessel.volume,
        shelf_heat_capacity=stack.plates * plate + internals.tray_mass * _ALUMINIUM_SPECIFIC_HEAT,
        wall_heat_capacity=vessel.mass * steel.specific_heat,
        coil_heat_capacity=coil.tubes * tube_steel * per_volume,
        room_to_wall=sum(conductances),
        shelves_in_air=insulation.STILL_AIR_FILM
        / (1 / vessel.inner_area + 1 / (stack.area + outline)),
        shelf_radiating_area=WALL_EMISSIVITY * outline,
        coil_radiating_area=WALL_EMISSIVITY * min(bundle, coil.area),
        coil=coil,
        coil_temperature=points.evaporating + design.condenser.allowed_drop / 2,
        ice_conductivity=design.condenser.ice_conductivity,
        boiling_resistance=1
        / (design.condenser.boiling_film * pi * coil.bore * coil.straight_length),
        path_conductance=vapour_path.series_conductance(areas, design.condenser.flow_coefficient),
        gas=gas_load(design, internals, vessel),
        pump=pump,
        reserve=design.site.plant_margin,
        ambient=design.site.pressure,
        defrost_time=design.defrost.time,
    )
