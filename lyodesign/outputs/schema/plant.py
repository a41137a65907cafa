"""The groups of `results.json` that describe a dryer's plant and its batch."""

from typing import TypedDict

from lyodesign.outputs.schema.condenser import SeparateCondenserData


class ShelvesData(TypedDict):
    handling: str  # as the key trays.handling
    count: int
    area_m2: float
    length_m: float
    width_m: float
    pitch_m: float
    product_thickness_m: float
    product_depth_m: float
    loading_kg_m2: float


class CondenserData(SeparateCondenserData):
    """The coil that traps the vapour, with its own vessel if its `location` is "external"."""

    location: str
    rows: int
    columns: int
    area_m2: float
    ice_thickness_m: float
    tube_length_m: float
    circuits: int
    modules: int
    standstill_pressure_Pa: float
    test_pressure_gauge_Pa: float


class StateData(TypedDict):
    """The refrigerant at one point of its cycle."""

    pressure_Pa: float
    temperature_K: float
    enthalpy_J_kg: float


class RefrigerationData(TypedDict):
    """`high_refrigerant` differs from `refrigerant` only in a cascade."""

    cycle: str
    refrigerant: str
    high_refrigerant: str
    condensing_K: float
    gwp: int
    safety_class: str
    capacity_W: float
    peak_load_W: float
    cop: float
    power_W: float
    heat_rejected_W: float
    evaporating_K: float
    suction_below_atmosphere: bool
    low_stage_flow_kg_s: float
    high_stage_flow_kg_s: float
    liquid_pipe_diameter_m: float
    suction_pipe_diameter_m: float
    states: dict[str, StateData]
    selection: dict[str, dict[str, float]]  # for each bought part, the duties to select it by


class ShelfLoopData(TypedDict):
    fluid: str
    glycol_fraction: float | None
    freezing_point_K: float
    heater_W: float
    peak_heat_W: float
    flow_m3_s: float
    pipe_diameter_m: float
    cold_head_m: float
    hot_head_m: float
    circulator_W: float
    cold_tank_m3: float
    hot_tank_m3: float
    test_pressure_gauge_Pa: float


class VacuumData(TypedDict):
    speed_m3_s: float
    pumping_s: float


class InsulationData(TypedDict):
    thickness_m: float
    heat_gain_W: float


class BatchData(TypedDict):
    """What this machine dries. If several like machines share the batch, that is its part."""

    product: str
    mass_kg: float
    machines: int


class CycleData(TypedDict):
    """The simulated batch. If it does not dry, the times are those until it was stopped."""

    duration_s: float
    dries: bool
    water_removed_kg: float
    shelf_cooling_s: float
    freezing_s: float
    pump_down_s: float
    primary_drying_s: float
    secondary_drying_s: float
    defrost_s: float
    defrost_overlap_s: float  # runs while the chamber is turned round, so is not in duration_s
    pressure_Pa: float
    max_pressure_Pa: float
    max_front_K: float
    max_surface_K: float
    peak_vapour_kg_s: float
    water_balance_error: float
    energy_balance_error: float


class HandMethodsData(TypedDict):
    """The figures of textbook methods, to compare the simulation with."""

    three_stage_freezing_s: float
    plank_freezing_s: float
    pham_freezing_s: float
    freezing_load_W: float
    sublimation_energy_J: float
    primary_drying_s: float
    trapping_load_W: float


class ElectricalLoadData(TypedDict):
    name: str
    power_W: float
    current_A: float
    energy_J: float


class ElectricalData(TypedDict):
    installed_W: float
    loads: list[ElectricalLoadData]


class EnergyData(TypedDict):
    """The energies of one batch."""

    batch_J: float
    electricity_J: float
    shaft_J: float
    recovered_J: float
    rejected_J: float
    defrost_J: float
    per_water_J_kg: float


class PlantGroups(TypedDict, total=False):
    """A dryer has all of these, and a vessel alone has none."""

    batch: BatchData
    shelves: ShelvesData
    condenser: CondenserData
    refrigeration: RefrigerationData
    shelf_loop: ShelfLoopData
    vacuum: VacuumData
    insulation: InsulationData
    cycle: CycleData
    hand_methods: HandMethodsData
    electrical: ElectricalData
    energy: EnergyData


class InfluenceData(TypedDict):
    """The batch with one assumed value at the low end of its range, and then at the high end."""

    key: str
    duration_s: list[float | None]
    peak_load_W: list[float]


class UncertaintyData(TypedDict):
    """The likely range of the batch. A duration is None for a batch that does not dry."""

    duration_low_s: float | None
    duration_high_s: float | None
    share_not_dry: float  # the fraction of the likely batches
    share_spoiled: float
    peak_load_low_W: float
    peak_load_high_W: float
    most_important: str  # the design key that moves the duration most
    influences: list[InfluenceData]
