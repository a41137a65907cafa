"""What a vessel's butt welds need, for their thickness, their cold and their design code.

The limits are from memory of ASME VIII-1 (UG-20(f), UW-11, UCS-56, UCS-57 and UCS-66), of VIII-2
and of EN 13445, and are unverified. Those of thickness are applied under every code.
"""

from __future__ import annotations

from dataclasses import replace

from lyodesign.catalogue.materials import CARBON_STEEL
from lyodesign.core.constants import CELSIUS_ZERO
from lyodesign.model.conditions import Conditions
from lyodesign.model.pressure_test import pressure_test
from lyodesign.model.seams import is_seamed
from lyodesign.model.shell import SPOT_EXAMINED_JOINT, UNEXAMINED_JOINT
from lyodesign.model.vessel import Vessel

# Thicknesses [m].
_TOUGH_UP_TO = 0.0254
_RADIOGRAPH_CARBON_STEEL_ABOVE = 0.032
_RADIOGRAPH_ANY_ABOVE = 0.038
_HEAT_TREAT_ABOVE = 0.038
_THICKEST_IN_GROUP_4 = 0.012

_MOST_CYCLES_IN_GROUP_4 = 500  # EN 13445's testing group whose seams are only looked at

# Curve B of UCS-66, in steps: the coldest [°C] with no impact tests, up to each thickness [m].
_COLDEST_UNTESTED = {0.032: 6, 0.038: 10, 0.05: 17, 0.075: 25, 0.1: 31}


def butt_welds(vessel: Vessel, conditions: Conditions) -> str:
    """All that the drawing demands of the butt welds."""
    efficiency = max(vessel.shell.joint_efficiency, _least_examination(vessel, conditions))
    examination = replace(vessel.shell, joint_efficiency=efficiency).butt_welds
    demands = [examination, *_treatments(vessel, conditions)]
    if any(is_seamed(end, conditions.plate_width) for end in vessel.ends):
        # The heads' rules have no joint efficiency.
        demands.append("seams in the heads dressed flush, and radiographed in full once formed")
    return "; ".join(demands)


def weld_notes(vessel: Vessel, conditions: Conditions) -> list[str]:
    """A note, if the welds need more than their joint efficiency alone would ask."""
    demands = butt_welds(vessel, conditions)
    if demands == vessel.shell.butt_welds:
        return []
    return [
        f"Whatever vessel.joint_efficiency says, this plate and this duty under {conditions.code} "
        f"need {demands}. The drawing demands that, and the verdict rests on it. The limits are "
        "from memory and unverified, and the price leaves this work out."
    ]


def _thickest_plate(vessel: Vessel) -> float:
    """The thickest [m] of the shell and the dished heads, which are butt welded."""
    of_heads = [end.head.wall for end in vessel.ends if end.head.dish]
    return max([vessel.shell.wall, *of_heads])


def _least_examination(vessel: Vessel, conditions: Conditions) -> float:
    """The joint efficiency whose examination the welds must have, though it earns no credit."""
    plate = _thickest_plate(vessel)
    is_carbon_steel = vessel.material.name == CARBON_STEEL
    if plate > (_RADIOGRAPH_CARBON_STEEL_ABOVE if is_carbon_steel else _RADIOGRAPH_ANY_ABOVE):
        return 1.0
    if not pressure_test(vessel, conditions):
        return UNEXAMINED_JOINT
    if conditions.code == "ASME VIII-2":
        return SPOT_EXAMINED_JOINT
    is_beyond_group_4 = conditions.cycles > _MOST_CYCLES_IN_GROUP_4 or plate > _THICKEST_IN_GROUP_4
    if conditions.code == "EN 13445" and is_beyond_group_4:
        return SPOT_EXAMINED_JOINT
    return UNEXAMINED_JOINT


def _treatments(vessel: Vessel, conditions: Conditions) -> list[str]:
    """What keeps thick carbon steel from brittle fracture."""
    if vessel.material.name != CARBON_STEEL:
        return []
    plate = _thickest_plate(vessel)
    treatments = []
    if _needs_impact_tests(plate, min(conditions.coldest_metal, conditions.ambient)):
        treatments.append("plate and welds impact tested at the coldest wall (unverified)")
    if plate > _HEAT_TREAT_ABOVE:
        treatments.append("heat treatment after welding (unverified)")
    return treatments


def _needs_impact_tests(plate: float, coldest: float) -> bool:
    if plate <= _TOUGH_UP_TO:
        return False
    for thickest, celsius in _COLDEST_UNTESTED.items():
        if plate <= thickest:
            return coldest < CELSIUS_ZERO + celsius
    return True
