"""The stress where a hot or a cold shell meets its saddles, by a fit to this program's 3D model.

A saddle stays near the room's temperature, and holds back a shell that grows or shrinks. That bends
the shell at the horns, and strains the wear plate, the web and the ribs. Each stress is a factor K
times E α ΔT. The factors are fitted to 69 shell models, each hot and cold, of 0.2 to 1.1 m in
radius and 35 to 170 walls, in stainless steel, carbon steel and aluminium. Nineteen in twenty of
those lie under the fit as it is used here, so `--full` has the last word.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import cosh, sinh, sqrt

from lyodesign.analysis.rules.shell import bare_film_coefficient, hoop_stress
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.checks import worst_utilisation
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.conditions import Conditions
from lyodesign.model.load_cases import is_hot_under_pressure
from lyodesign.model.saddles import INSULATED_FILM_COEFFICIENT, INSULATION, Saddles
from lyodesign.model.vessel import Vessel

HEAT_AT_SADDLES = Criterion(
    "saddles.thermal_stress",
    "cold and hot shell at saddles",
    Component.SADDLES,
    (
        "vessel.temperature",
        "vessel.coldest",
        "vessel.saddles.insulated",
        "vessel.saddles.height",
        "vessel.saddles.angle",
        "vessel.saddles.thickness",
        "vessel.wall",
    ),
)

_SCATTER = 1.2  # the fit is raised by this, to cover its scatter about the models
_MORE_IN_AN_INSULATED_BASE = 1.3  # the fit is of bare saddles, and reads low without this
_ADVICE = "near its limit, let --full decide"
_PLAIN_ANGLE = 120  # degrees of contact
_LONGEST_FIN = 50  # in decay lengths; a longer fin lags no more, and would overflow cosh


@dataclass(frozen=True)
class HeatFactors:
    """The stress at one `place`, over E α ΔT when `hot` and when `cold`.

    Its stress from `pressure` is over the plain shell's hoop stress, and from `weight` over Zick's.
    """

    place: str
    hot: float
    cold: float
    pressure: float
    weight: float


def saddles_in_heat(
    vessel: Vessel, conditions: Conditions, from_weight: float
) -> list[CalculationSheet]:
    """The sheet of the more stressed place. There is none if the wall stays as warm as the room.

    `from_weight` [Pa] is Zick's stress at the horns, in service.
    """
    if not conditions.swing:
        return []
    places = (in_shell(vessel, conditions), in_saddle(vessel, conditions))
    sheets = [heat_sheet(vessel, conditions, factors, from_weight) for factors in places]
    return [max(sheets, key=lambda sheet: worst_utilisation(sheet.checks))]


def heat_sheet(
    vessel: Vessel, conditions: Conditions, factors: HeatFactors, from_weight: float
) -> CalculationSheet:
    """Check the hottest wall, the coldest, and the range between them, as the 3D model does.

    Heat and pressure inside both push the shell outwards, and cold and vacuum both draw it in.
    """
    shell = vessel.shell
    metal = vessel.material
    sheet = CalculationSheet("Cold and hot shell at its saddles", "a fit to the 3D model")
    warming = max(conditions.hottest - conditions.ambient, 0.0)
    cooling = max(conditions.ambient - conditions.coldest, 0.0)
    per_kelvin = metal.modulus * metal.expansion
    hot = sheet.given("σh", per_kelvin * warming, "stress", "E α ΔT of the hottest wall")
    cold = sheet.given("σc", per_kelvin * cooling, "stress", "E α ΔT of the coldest wall")
    vacuum = sheet.given("σv", hoop_stress(shell, conditions.pressure), "stress", "hoop, in vacuum")
    internal = conditions.internal if is_hot_under_pressure(vessel, conditions) else 0.0
    inside = sheet.given("σi", hoop_stress(shell, internal), "stress", "hoop, from inside when hot")
    weight = sheet.given("σw", factors.weight * from_weight, "stress", "from the weight")
    Kh = sheet.given("Kh", factors.hot, "", f"in {factors.place}, with 20 % for scatter")
    Kc = sheet.given("Kc", factors.cold, "", "the same, when moisture condenses on the saddle")
    Kp = sheet.given("Kp", factors.pressure, "", "the same, for pressure")

    when_hot = sheet.let("σ1", "Kh σh + Kp σi + σw", Kh * hot + Kp * inside + weight, "stress")
    when_cold = sheet.let("σ2", "Kc σc + Kp σv + σw", Kc * cold + Kp * vacuum + weight, "stress")
    pressure_range = vacuum + inside if internal else 0.0
    sheet.given("Δσp", pressure_range, "stress", "range of the hoop stress from cold to hot")
    in_range = Kh * hot + Kc * cold + Kp * pressure_range
    sheet.let("Δσ", "Kh σh + Kc σc + Kp Δσp", in_range, "stress")

    hot_limit = 3 * metal.allowable_stress
    cold_limit = 3 * (conditions.cold_metal or metal).allowable_stress
    states = {
        "when hot": (when_hot, hot_limit),
        "when cold": (when_cold, cold_limit),
        "from cold to hot": (in_range, (hot_limit + cold_limit) / 2),
    }
    checks = [
        HEAT_AT_SADDLES.check(
            stress, limit, "Pa", f"{sheet.source}: {factors.place}, {state}, against 3 S; {_ADVICE}"
        )
        for state, (stress, limit) in states.items()
    ]
    sheet.checks.append(max(checks, key=lambda check: check.utilisation))
    return sheet


def in_shell(vessel: Vessel, conditions: Conditions) -> HeatFactors:
    """The shell's bending at a horn, which grows quickly with the angle of contact."""
    assert vessel.saddles
    R = vessel.shell.radius
    t = vessel.shell.net_wall
    wrap = vessel.saddles.angle / _PLAIN_ANGLE

    def factor(is_warming: bool) -> float:
        lag = R / (R + _decay_length(vessel, is_warming) + conditions.jacket)
        K: float = 1.09 * lag**1.97 * wrap**1.67 * (t / R) ** 0.16 * (_depth(vessel) / R) ** 0.1
        return _SCATTER * K

    hot = factor(is_warming=True)
    cold = factor(is_warming=False)
    pressure = _SCATTER * 1.62 * wrap**0.45
    return HeatFactors("the shell at a horn", hot, cold, pressure, weight=0.5)


def in_saddle(vessel: Vessel, conditions: Conditions) -> HeatFactors:
    """The worst of the wear plate, the ribs' tips, the base, and any ring in the saddle's plane.

    A thick, shallow web pinches the wear plate, and a thin rib is strained at its tip. If the heat
    reaches the base, the floor holds that back.
    """
    assert vessel.saddles
    R = vessel.shell.radius
    t = vessel.shell.net_wall
    ts = vessel.saddles.thickness
    depth = _depth(vessel)
    wrap = vessel.saddles.angle / _PLAIN_ANGLE
    jacket = conditions.jacket
    is_insulated = vessel.saddles.is_insulated

    def factor(is_warming: bool) -> float:
        decay = _decay_length(vessel, is_warming)
        lag = R / (R + decay + jacket)
        shape = (R / t) ** 0.42 * (ts / t) ** 0.65 * (R / depth) ** 0.26
        in_wear_plate = 0.087 * shape * lag**1.75 * wrap**0.4
        in_rib = 0.152 * (R / (decay + jacket)) ** 0.55 * (t / ts) ** 0.71 * wrap**0.48
        bare = min(max(depth - jacket, 0.0) / decay, _LONGEST_FIN)
        in_base = 1.54 / (cosh(bare) + jacket / decay * sinh(bare))
        if is_insulated:
            in_base *= _MORE_IN_AN_INSULATED_BASE
        in_steel: float = (in_wear_plate**4 + in_rib**4 + in_base**4) ** 0.25
        in_ring: float = lag**1.76 if vessel.rings_at_saddles else 0.0
        return _SCATTER * max(in_steel, in_ring)

    hot = factor(is_warming=True)
    cold = factor(is_warming=False)
    return HeatFactors("the saddle", hot, cold, pressure=1.1, weight=0.25)


def saddle_film_coefficient(saddles: Saddles, *, is_warming: bool) -> float:
    """The heat [W/(m² K)] that passes between each face of a saddle and the room."""
    if saddles.is_insulated:
        return INSULATED_FILM_COEFFICIENT
    return bare_film_coefficient(is_warming=is_warming)


def saddle_insulation_notes(vessel: Vessel) -> list[str]:
    if not (vessel.saddles and vessel.saddles.is_insulated):
        return []
    return [
        "Insulate both faces of the saddles' webs and ribs, from the shell to the base plate, with "
        f"{1e3 * INSULATION:g} mm of foam or mineral wool that suits the wall's temperatures, and "
        "keep it dry. The shell's strength depends on it. It is not in the solids or the bill."
    ]


def _depth(vessel: Vessel) -> float:
    """The height [m] of the shell's underside above the floor."""
    assert vessel.saddles
    return vessel.saddles.height - vessel.shell.outer_radius


def _decay_length(vessel: Vessel, is_warming: bool) -> float:
    """The distance [m] in which a saddle's temperature fades, as in a straight fin."""
    assert vessel.saddles
    film = saddle_film_coefficient(vessel.saddles, is_warming=is_warming)
    return sqrt(vessel.material.conductivity * vessel.saddles.thickness / (2 * film))
