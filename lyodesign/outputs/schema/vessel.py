"""The vessel's groups in `results.json`."""

from typing import Literal, NotRequired, TypedDict


class EndData(TypedDict):
    """One end. `wall_m` is the thickness of its plate, or of its acrylic."""

    joint: Literal["door", "welded"]
    shape: str
    is_acrylic: bool
    wall_m: float
    crown_radius_m: float | None
    knuckle_radius_m: float | None
    depth_m: float
    skirt_m: float


class HeadsData(TypedDict):
    """Both ends. A flat head has no crown radius and no knuckle radius.

    Only if the heads differ are there a `front` and a `rear`. The other sizes are then those of the
    first metal head from the front.
    """

    joint: Literal["door", "welded"]
    doors: int
    wall_m: float
    crown_radius_m: float | None
    knuckle_radius_m: float | None
    depth_m: float
    acrylic_thickness_m: NotRequired[float]
    shape: NotRequired[str]  # as vessel.heads.shape; always written
    front: NotRequired[EndData]
    rear: NotRequired[EndData]


class RingsData(TypedDict):
    """With no rings there is only the `count`, and only tees have a flange."""

    count: int
    positions_m: NotRequired[list[float]]
    height_m: NotRequired[float]
    thickness_m: NotRequired[float]
    flange_width_m: NotRequired[float]
    flange_thickness_m: NotRequired[float]


class NozzleData(TypedDict):
    name: str
    flange: str
    position_m: float
    angle_deg: float
    wall_m: float
    pad_diameter_m: float
    pad_thickness_m: float


class SaddlesData(TypedDict):
    distance_m: float
    height_m: float
    angle_deg: float
    insulated: bool
    under_rings: bool  # whether a ring stands in the plane of each
    anchor_bolt_m: float
    anchor_pull_N: float  # that the floor must take at each bolt; zero if it cannot tip


class LugsData(TypedDict):
    length_m: float
    thickness_m: float
    pad_length_m: float
    pad_width_m: float
    pad_thickness_m: float


class ClampsData(TypedDict):
    """One door's clamps. The loads are those that each is bought for."""

    count: int
    screw: str
    pivot_m: float
    load_N: float
    test_load_N: float | None
    torque_N_m: float
    powered: bool
    pressure_lock: bool


class FlangeData(TypedDict):
    width_m: float
    thickness_m: float
    seal: str


class OptionalParts(TypedDict, total=False):
    """The parts that a vessel may lack. The clamps and the flange are those of a door."""

    saddles: SaddlesData
    lugs: LugsData
    clamps: ClampsData
    flange: FlangeData


class VesselData(OptionalParts):
    """The vessel's sizes, and the conditions that it is designed for."""

    inner_diameter_m: float
    outer_diameter_m: float
    length_m: float
    wall_m: float
    corrosion_allowance_m: float
    joint_efficiency: float
    butt_welds: str
    mass_kg: float
    volume_m3: float
    overall_length_m: float
    overall_diameter_m: float
    material: str
    heads: HeadsData
    rings: RingsData
    nozzles: list[NozzleData]
    code: str
    external_pressure_Pa: float  # outside less inside
    internal_pressure_Pa: float  # gauge
    cycles: int  # that fatigue is screened for
    full_vacuum: bool
    test_pressure_gauge_Pa: NotRequired[float]  # at its top, if it needs a pressure test


class LoadCaseData(TypedDict):
    """Loads that act at the same time, besides the weight of the vessel and its internals."""

    id: str
    name: str
    outside_pressure_Pa: float  # outside less inside, so pressure inside is negative
    contents_kg: float  # product and ice, water, or a vessel's own contents
    weight_factor: float
    wall_warming_K: float  # above the room; negative if the wall is colder
    solved_by: list[str]
    not_checked: str


class ReliefData(TypedDict):
    """The duty of the relief device. Its pressures are gauge."""

    opens_at_Pa: float
    fully_open_at_Pa: float
    air_flow_kg_s: float
