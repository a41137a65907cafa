"""The dryer as the batch simulation sees it: three lumps of steel, and the limits of its plant."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import hypot, inf, pi

from lyodesign.catalogue.materials import Material
from lyodesign.core.constants import ATMOSPHERE
from lyodesign.design.schema.design import Design
from lyodesign.model.coil import Coil
from lyodesign.model.condenser import SeparateCondenser, enclosed_volume
from lyodesign.model.internals import Internals
from lyodesign.model.shell import annulus
from lyodesign.model.shelves import ALUMINIUM_SPECIFIC_HEAT
from lyodesign.model.vessel import Vessel
from lyodesign.thermal.batch import insulation, vapour_path
from lyodesign.thermal.batch.duct import duct_losses
from lyodesign.thermal.batch.frost import frost_resistance, ice_thickness
from lyodesign.thermal.batch.set_points import SetPoints
from lyodesign.thermal.batch.sublimation import radiation_film
from lyodesign.thermal.batch.vacuum import GasLoad, Pump
from lyodesign.thermal.properties.shelf_fluid import Liquid, ShelfFluid

# The wall is dull steel, and faces the near-black gaps in the outline of the stack or the coil.
WALL_EMISSIVITY = 0.5  # assumed
NO_LIMIT = 1e12  # W
MOST_CAPACITY = 1.5  # the ratio to the rating at which the motors are fully loaded; assumed
CHILLER_APPROACH = 10.0  # K from the shelves down to the refrigerant that cools them; assumed


@dataclass(frozen=True)
class Machine:
    """The shelves, the wall and the coil, each a lump at one temperature, and the plant.

    Each radiating area is multiplied by its emissivity.
    """

    room: float  # K
    volume: float  # m³ that the pump empties
    shelf_heat_capacity: float  # J/K, with the fluid and the trays
    wall_heat_capacity: float  # J/K
    coil_heat_capacity: float  # J/K
    room_to_wall: float  # W/K
    shelves_in_air: float  # W/K from the wall to the shelves, by convection at one atmosphere
    shelf_radiating_area: float  # m², towards the wall
    coil_radiating_area: float  # m², towards the wall
    coil: Coil
    coil_temperature: float  # K at which the plant holds the coil
    ice_conductivity: float  # W/(m K) of the frost
    boiling_resistance: float  # K/W from the tubes' bore to the refrigerant
    path_conductance: float  # kg/(s Pa) from the trays to the coil, when the vapour chokes
    gas: GasLoad
    pump: Pump
    capacity: float = NO_LIMIT  # W of refrigeration at `coil_temperature`
    heater: float = NO_LIMIT  # W
    reserve: float = 0.0  # the plant's margin over the loads that the recipe may put on it
    capacity_slope: float = 0.0  # the fraction by which capacity rises for each kelvin warmer
    ambient: float = ATMOSPHERE  # Pa
    defrost_time: float = 2700.0  # s
    hidden_defrost: float = 0.0  # s of it that may run while the chamber is unloaded and loaded
    hot_gas: float = inf  # the most heat that a defrost can have, as a ratio to `capacity`
    shelf_friction: float = 0.0  # Pa² s/kg, from the middle of the shelves to their edges


def capacity_at(machine: Machine, evaporating: float) -> float:
    """The refrigeration [W] that the plant gives when it evaporates at that temperature [K]."""
    warmer = max(evaporating - machine.coil_temperature, 0.0)
    return machine.capacity * min(1 + machine.capacity_slope * warmer, MOST_CAPACITY)


def resistance_to_refrigerant(machine: Machine, frost: float) -> float:
    """The resistance [K/W] from the surface of `frost` [kg] to the refrigerant."""
    thickness = ice_thickness(frost, machine.coil.straight_length, machine.coil.tube_diameter)
    ice_and_tube = frost_resistance(machine.coil, thickness, machine.ice_conductivity)
    return ice_and_tube + machine.boiling_resistance


def radiation_to_coil(machine: Machine, wall: float, coil: float) -> float:
    """The heat [W] that the wall radiates to the coil, at those temperatures [K]."""
    return radiation_film(machine.coil_radiating_area, wall, coil) * (wall - coil)


def gas_load(
    design: Design, internals: Internals, vessel: Vessel, separate: SeparateCondenser | None = None
) -> GasLoad:
    """The leak, as its rate of pressure rise times the volume, and the steel's outgassing."""
    steel_area = vessel.inner_area + 2 * internals.shelves.area + internals.coil.area
    if separate:
        steel_area += separate.inner_area
    leak = design.vacuum.leak * enclosed_volume(vessel, separate)
    return GasLoad(leak=leak, outgassing=design.vacuum.outgassing * steel_area)


def describe_machine(
    design: Design,
    points: SetPoints,
    internals: Internals,
    vessel: Vessel,
    *,
    fluid: ShelfFluid,
    foam: float,
    pump: Pump,
    separate: SeparateCondenser | None = None,
) -> Machine:
    """The machine with `foam` [m] of insulation and a plant of no limit, which is rated later."""
    coil = internals.coil
    steel = vessel.material
    condenser = design.condenser
    liquid = fluid.at((points.shelf_minimum + points.shelf_maximum) / 2)
    through_wall = insulation.wall_conductances(
        vessel, thickness=foam, conductivity=design.insulation.conductivity, inside_film=None
    )
    # In air, the film on the wall is in series with the film on the shelves.
    stack_outline = _stack_outline(internals)
    stack_area = internals.shelves.area + stack_outline
    shelves_in_air = insulation.STILL_AIR_FILM / (1 / vessel.inner_area + 1 / stack_area)
    coil_bore = separate.vessel.shell.inner_diameter if separate else None
    passages = vapour_path.passages(internals, vessel.shell.inner_diameter, coil_bore)
    machine = Machine(
        room=design.site.temperature,
        volume=vessel.volume,
        shelf_heat_capacity=_shelf_heat_capacity(internals, steel, liquid),
        wall_heat_capacity=vessel.mass * steel.specific_heat,
        coil_heat_capacity=_coil_heat_capacity(coil, steel),
        room_to_wall=through_wall.shell + through_wall.ends,
        shelves_in_air=shelves_in_air,
        shelf_radiating_area=WALL_EMISSIVITY * stack_outline,
        coil_radiating_area=WALL_EMISSIVITY * min(_coil_outline(coil), coil.area),
        coil=coil,
        coil_temperature=points.evaporating + condenser.allowed_drop / 2,
        ice_conductivity=condenser.ice_conductivity,
        boiling_resistance=1 / (condenser.boiling_film * pi * coil.bore * coil.straight_length),
        path_conductance=vapour_path.series_conductance(passages, condenser.flow_coefficient),
        shelf_friction=vapour_path.shelf_friction(internals),
        gas=gas_load(design, internals, vessel, separate),
        pump=pump,
        reserve=design.site.plant_margin,
        ambient=design.site.pressure,
        defrost_time=design.defrost.time,
    )
    if separate:
        return _with_condenser(machine, separate, design, points.pressure, foam)
    return machine


def _with_condenser(
    machine: Machine, separate: SeparateCondenser, design: Design, pressure: float, foam: float
) -> Machine:
    """The machine with a second vessel, and with its duct in the vapour's path.

    Both walls are one lump. That overstates the heat that the shelves take from the wall as they
    freeze, and the heat that the coil takes from it, so the plant is not undersized.
    """
    vessel = separate.vessel
    through_wall = insulation.wall_conductances(
        vessel, thickness=foam, conductivity=design.insulation.conductivity, inside_film=None
    )
    # The duct is lagged as the vessel is.
    room_to_wall = sum(through_wall) * separate.inner_area / vessel.inner_area
    duct = duct_losses(separate.duct, pressure)
    return replace(
        machine,
        volume=machine.volume + separate.volume,
        wall_heat_capacity=machine.wall_heat_capacity + separate.heat_capacity,
        room_to_wall=machine.room_to_wall + room_to_wall,
        path_conductance=1 / hypot(1 / machine.path_conductance, 1 / duct.conductance),
        shelf_friction=machine.shelf_friction + duct.friction,
        hidden_defrost=separate.turnaround,
    )


def _shelf_heat_capacity(internals: Internals, steel: Material, liquid: Liquid) -> float:
    """The heat capacity [J/K] of the plates, the fluid in them and the aluminium trays."""
    stack = internals.shelves
    steel_in_plate = stack.steel_volume * (steel.density * steel.specific_heat)
    fluid_in_plate = stack.fluid_volume * liquid.density * liquid.specific_heat
    trays = internals.shelf_unit.tray_mass * ALUMINIUM_SPECIFIC_HEAT
    return stack.plates * (steel_in_plate + fluid_in_plate) + trays


def _coil_heat_capacity(coil: Coil, steel: Material) -> float:
    """The heat capacity [J/K] of the coil's steel.

    Every tube is counted with a bend, so that the number of circuits does not change the batch.
    """
    tube_with_bend = coil.tube_length + pi * coil.pitch / 2
    tube_volume = annulus(coil.bore / 2, coil.tube_wall) * tube_with_bend
    return coil.tubes * tube_volume * (steel.density * steel.specific_heat)


def _stack_outline(internals: Internals) -> float:
    """The area [m²] of a box round the shelves.

    With no top plate, its top is left out. That is the top tray, which has a balance of its own.
    """
    stack = internals.shelves
    sides = (
        2 * (stack.length + stack.overall_width) * stack.height(internals.shelf_unit.product_depth)
    )
    level_faces = 2 if stack.top_plate else 1
    return sides + stack.length * stack.overall_width * level_faces


def _coil_outline(coil: Coil) -> float:
    """The area [m²] of a box round the coil's tubes."""
    width = coil.columns * coil.pitch
    height = coil.rows * coil.pitch
    return 2 * ((width + height) * coil.tube_length + width * height)
