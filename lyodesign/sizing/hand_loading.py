"""Whether a person can lift each tray, reach it and slide it into its place [m]."""

from __future__ import annotations

from lyodesign.core.checks import FULLY_USED, Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.core.rounding import round_down
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.process import LimitsTable
from lyodesign.model.machine import PlacedVessel
from lyodesign.model.shelves import ALUMINIUM_DENSITY, USUAL_TRAY_LENGTH, WIDEST_TRAY, ShelfStack
from lyodesign.thermal.batch.load import Load

TRAY_MASS = Criterion(
    "trays.mass",
    "a loaded tray can be lifted",
    Component.PRODUCT,
    ("batch.thickness", "batch.loading", "limits.tray_mass"),
)
TRAY_HEIGHT = Criterion(
    "trays.height",
    "top tray is within reach",
    Component.PRODUCT,
    ("trays.handling", "shelves.count", "vessel.saddles.height", "limits.tray_height"),
)
TRAY_DEPTH = Criterion(
    "trays.depth",
    "rearmost tray is within reach",
    Component.PRODUCT,
    ("trays.handling", "shelves.length", "limits.tray_depth"),
)
TRAY_CLEARANCE = Criterion(
    "trays.clearance",
    "room to slide a tray in",
    Component.PRODUCT,
    ("shelves.pitch", "limits.tray_clearance"),
)
OUT_OF_REACH = (TRAY_HEIGHT, TRAY_DEPTH)

_USE_TROLLEYS = 'hands cannot load this machine: set trays.handling = "trolley"'
_ARMS_LENGTH = 0.6  # beyond which a tray needs a tool; it has no source

_TRAY_METAL = 7.0  # kg/m², which is more than any tray weighs with its rims
_SHORTEST_TRAY = 0.15

# The vessel is sized after the shelves are laid out, so these stand in for its sizes.
_ESTIMATED_UNDER_SHELL = 0.45  # from the bottom of the bore to the floor
_ESTIMATED_BEFORE_SHELVES = 0.2  # from the door's joint to the shelves


def longest_tray(limits: LimitsTable, load: Load) -> float:
    """The usual length of a shelf's tray, or less if it would be too heavy to lift."""
    liftable = limits.tray_mass / ((load.loading + _TRAY_METAL) * WIDEST_TRAY)
    return min(USUAL_TRAY_LENGTH, max(round_down(liftable, 0.01), _SHORTEST_TRAY))


def is_within_reach(design: Design, stack: ShelfStack, depth: float, bore: float) -> bool:
    """Whether hands should reach every tray in a chamber of this `bore`, which is not sized yet."""
    saddles = design.vessel.saddles
    given_height = saddles.height if saddles else None
    axis = given_height or bore / 2 + _ESTIMATED_UNDER_SHELL
    limits = design.limits
    is_low_enough = axis + stack.top_tray(depth) <= limits.tray_height
    return is_low_enough and _ESTIMATED_BEFORE_SHELVES + stack.rearmost_tray <= limits.tray_depth


def check_tray_mass(limits: LimitsTable, stack: ShelfStack, load: Load) -> Check:
    length, width = stack.tray_size
    mass = load.loading * length * width + ALUMINIUM_DENSITY * stack.tray_volume(load.depth)
    basis = f"a full tray of {1e3 * length:.0f} × {1e3 * width:.0f} mm, for one person"
    return TRAY_MASS.check(mass, limits.tray_mass, "kg", basis)


def check_hand_loading(limits: LimitsTable, chamber: PlacedVessel, floor: float) -> list[Check]:
    """The checks of shelves that are loaded through the front door, from a `floor` at that z."""
    unit = chamber.shelf_unit
    assert unit
    stack = unit.shelves
    height = chamber.placement.z + stack.top_tray(unit.product_depth) - floor
    height_basis = "from the floor, with no step"
    if height > limits.tray_height * FULLY_USED:
        height_basis += f"; {_USE_TROLLEYS}"

    depth = _depth_from_door(chamber)
    depth_basis = "from the door's joint to its near edge"
    if depth > limits.tray_depth * FULLY_USED:
        depth_basis += f"; {_USE_TROLLEYS}"
    elif depth > _ARMS_LENGTH:
        depth_basis += ", with a hooked rod"

    rim = stack.thickness + stack.lift + stack.tray_height(unit.product_depth)
    clearance_basis = "shelf, tray and limits.tray_clearance over its rim, against the pitch"
    return [
        TRAY_HEIGHT.check(height, limits.tray_height, "m", height_basis),
        TRAY_DEPTH.check(depth, limits.tray_depth, "m", depth_basis),
        TRAY_CLEARANCE.check(rim + limits.tray_clearance, stack.pitch, "m", clearance_basis),
    ]


def hand_loading_notes(limits: LimitsTable, chamber: PlacedVessel, floor: float) -> list[str]:
    """What to do about trays that are out of reach, or the tool that deep ones need."""
    height, depth, _ = check_hand_loading(limits, chamber, floor)
    assert chamber.shelf_unit
    stack = chamber.shelf_unit.shelves
    along, _ = stack.tray_grid
    if not (height.passed and depth.passed):
        return [
            f"The {stack.trays} trays lie {along} deep and up to {height.demand:.2f} m high, so "
            f"{_USE_TROLLEYS}."
        ]
    if depth.demand <= _ARMS_LENGTH:
        return []
    return [
        f"The trays lie {along} deep. Push each in with the next, and draw them out with a hooked "
        f"rod that reaches {depth.demand:.1f} m."
    ]


def _depth_from_door(chamber: PlacedVessel) -> float:
    assert chamber.shelf_unit
    before_shelves = chamber.shelf_stations.shelves - chamber.vessel.front.joint
    return before_shelves + chamber.shelf_unit.shelves.rearmost_tray
