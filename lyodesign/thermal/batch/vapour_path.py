"""The vapour's path from the trays to the coil: a slit with friction, and nozzles in series."""

from __future__ import annotations

from math import exp, pi, sqrt
from typing import NamedTuple

from lyodesign.model.coil import support_positions
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.internals import Internals
from lyodesign.model.trolleys import PlateBanks

_GAMMA = 1.33  # the ratio of water vapour's specific heats
_GAS_CONSTANT = 461.52  # J/(kg K) of water vapour
_TEMPERATURE = 253.15  # K; assumed, since the flux goes only with its square root
_ENDLESS = 20  # a slit that is this many times as long as it is wide loses nothing by its ends
_NARROWEST_PASSAGE = 0.05  # as a fraction of the chamber's cross-section
_NARROWEST_GAP = 0.005  # m over the product; a tighter one fails a check of the fit
VISCOSITY = 8.4e-6  # Pa s of water vapour at that temperature, extrapolated from IAPWS 2008
VAPOUR_RT = _GAS_CONSTANT * _TEMPERATURE  # J/kg: the pressure over the density
_SERIES_TERMS = 4  # the next is under a millionth of the sum

# The ratio of the pressures, downstream over upstream, below which an ideal nozzle chokes.
CRITICAL_RATIO = (2 / (_GAMMA + 1)) ** (_GAMMA / (_GAMMA - 1))


def choked_flux(pressure: float) -> float:
    """The most vapour [kg/(m² s)] that an ideal nozzle carries from an upstream `pressure` [Pa].

    Isentropic choked flow of an ideal gas is p √(γ/(R T)) (2/(γ + 1))^((γ + 1)/(2 (γ − 1))).

    >>> round(3600 * choked_flux(20), 1)
    141.7
    """
    throat = (2 / (_GAMMA + 1)) ** ((_GAMMA + 1) / (2 * (_GAMMA - 1)))
    return float(pressure * sqrt(_GAMMA / (_GAS_CONSTANT * _TEMPERATURE)) * throat)


def upstream_pressure(flow: float, conductance: float, downstream: float) -> float:
    """The pressure p₁ [Pa] that drives `flow` [kg/s] against a `downstream` pressure p₂ [Pa].

    The path chokes at a flow of C p₁, for a `conductance` C [kg/(s Pa)]. Below that, the flow
    follows the ellipse of ISO 6358, m = C p₁ √(1 − ((p₂/p₁ − b)/(1 − b))²), where b is the critical
    ratio of an ideal nozzle. That is a quadratic in p₁.
    """
    b = CRITICAL_RATIO
    if_choked = flow / conductance
    if downstream <= b * if_choked:
        return if_choked
    root = sqrt(downstream * downstream + (1 - 2 * b) * if_choked * if_choked)
    return float(((1 - b) * root - b * downstream) / (1 - 2 * b))


def least_pressure(flow: float, conductance: float, friction: float, downstream: float) -> float:
    """The pressure [Pa] over the middle of a shelf that drives `flow` [kg/s] to the coil.

    The vapour first overcomes the shelves' `friction` [Pa² s/kg], and then passes the nozzles.
    """
    at_edges = upstream_pressure(flow, conductance, downstream)
    return sqrt(at_edges * at_edges + friction * max(flow, 0.0))


def choking_flow(pressure: float, conductance: float, friction: float) -> float:
    """The most vapour [kg/s] that leaves shelves at this `pressure` [Pa] for a perfect trap.

    It is the root m of p² = (m/C)² + F m.
    """
    half_linear = friction * conductance / 2
    return conductance * (sqrt(half_linear * half_linear + pressure * pressure) - half_linear)


def slit_friction(*, length: float, width: float, gap: float) -> float:
    """The friction F [Pa² s/kg] between two plates, one of which gives off vapour evenly.

    The flow m leaves by all four edges, and p² is higher by F m in the middle than there. Laminar
    flow of an isothermal gas in a slit of height h gives ∇²(p²) = −24 μ R T q / h³, for a flux q.
    That is the equation of a twisted bar, whose series is in Timoshenko and Goodier's Theory of
    Elasticity. It holds for a gap far narrower than the plates. Slip at the walls is left out,
    which overstates the friction by 4 % at 20 Pa in a gap of 30 mm, and by more in a better vacuum.
    """
    a = min(length, width)
    b = max(length, width)
    for_ends = 0.0
    for term in range(_SERIES_TERMS):
        n = 2 * term + 1
        decay = exp(-n * pi * b / (2 * a))
        for_ends += (-1) ** term / n**3 * 2 * decay / (1 + decay**2)
    peak = a**2 * (1 / 8 - 4 / pi**3 * for_ends)
    return 24 * VISCOSITY * _GAS_CONSTANT * _TEMPERATURE * peak / (gap**3 * a * b)


def shelf_friction(internals: Internals) -> float:
    """The friction [Pa² s/kg] of the loaded shelves, which share the whole flow equally."""
    stack = internals.shelves
    if isinstance(stack, PlateBanks):  # its vapour leaves by one edge, as from half a wider plate
        gap = _free_gap(internals)
        wide = stack.overall_width
        of_one_level = slit_friction(length=_ENDLESS * wide, width=wide, gap=gap)
        return of_one_level * (_ENDLESS * wide / stack.length) / stack.loaded_levels
    of_one_shelf = slit_friction(length=stack.length, width=stack.width, gap=_free_gap(internals))
    return of_one_shelf / stack.count


class Passage(NamedTuple):
    """One opening on the vapour's path, and the `fraction` of all the vapour that goes through."""

    description: str
    area: float  # m²
    fraction: float = 1.0

    @property
    def equivalent_area(self) -> float:
        """The area [m²] in which all the vapour would be as fast."""
        return self.area / self.fraction


def passages(internals: Internals, bore: float, coil_bore: float | None = None) -> list[Passage]:
    """The passages from the trays to the far end of the coil, in a chamber of that `bore` [m].

    The product is loaded, and all of its ice is on the coil. A separate condenser has the
    `coil_bore` [m], and its duct is not among these.
    """
    section = pi * bore**2 / 4
    at_coil = _coil_passages(internals.coil_unit, coil_bore or bore)
    path = [*_shelf_passages(internals, section), *at_coil]
    # A passage that is blocked outright fails a check of the fit. The batch is run with a slit.
    slit = _NARROWEST_PASSAGE * min(section, pi * (coil_bore or bore) ** 2 / 4)
    return [passage._replace(area=max(passage.area, slit)) for passage in path]


def series_conductance(path: list[Passage], flow_coefficient: float) -> float:
    """The conductance [kg/(s Pa)] of those passages when they choke.

    They are assumed to add as orifices do: 1/A² = Σ 1/Aᵢ².
    """
    equivalent_area = 1 / sqrt(sum(1 / passage.equivalent_area**2 for passage in path))
    return flow_coefficient * equivalent_area * choked_flux(1.0)


def _free_gap(internals: Internals) -> float:
    """The height [m] from the product up to the next shelf."""
    stack = internals.shelves
    loaded = stack.thickness + stack.lift + stack.tray_sheet + internals.shelf_unit.product_depth
    return max(stack.pitch - loaded, _NARROWEST_GAP)


def _shelf_passages(internals: Internals, section: float) -> list[Passage]:
    """Out from between the shelves, and along them past the two manifolds."""
    stack = internals.shelves
    gap = _free_gap(internals)
    if isinstance(stack, PlateBanks):
        return _bank_passages(stack, internals.shelf_unit.product_depth, gap, section)
    edges = 2 * (stack.length + stack.width)
    loaded_shelves = stack.plates * stack.width * (stack.pitch - gap)
    uprights = 2 * (internals.pipes.shelf + stack.post) * stack.plates * gap
    return [
        Passage("between the shelves", stack.count * gap * edges),
        Passage("along the shelf stack", section - loaded_shelves - uprights),
    ]


def _bank_passages(banks: PlateBanks, depth: float, gap: float, section: float) -> list[Passage]:
    """Out past the columns at each bank's outer edge, and along the chamber outside the frames.

    The arms and the brackets lie across the gaps between the plates, so nothing flows along those.
    """
    open_edge = banks.length - banks.frames * banks.post
    frame_height = banks.column_top(depth) - banks.underside(depth)
    frame = (banks.overall_width + 2 * banks.post) * frame_height + banks.yoke_area
    return [
        Passage("between the shelves", banks.count * gap * open_edge),
        Passage("along the shelf stack", section - frame),
    ]


def _coil_passages(unit: CoilUnit, bore: float) -> list[Passage]:
    """Past the iced bends and any header in front of them, and then past each tube support.

    The frost is even, so the vapour that passes a support is that for the tubes behind it.
    """
    coil = unit.coil
    section = pi * bore**2 / 4
    width, height = unit.support_size
    iced = min(coil.tube_diameter + 2 * unit.ice_thickness, coil.pitch)

    # Seen along the axis, a bend and its two tubes are a slot with round ends.
    entry = section - coil.tubes / 2 * (pi * iced**2 / 4 + coil.pitch * iced)
    if coil.leaves_at_front:
        entry -= unit.suction_pipe * height
    path = [Passage("into the coil", entry)]

    legs = 2 * unit.support_leg * (-unit.support_foot(bore / 2) - height / 2)
    opening = min(coil.support_opening, sqrt(2) * coil.pitch - iced)
    beside_plate = section - width * height - legs + unit.support_openings * pi * opening**2 / 4
    for position in support_positions(coil):
        path.append(Passage("past a tube support", beside_plate, 1 - position / coil.tube_length))
    return path
