"""The margins that sizing keeps, so that what it chooses passes the FEA too.

Sizing runs before there is a solid to mesh, so closed forms stand in for the FEA. Each constant is
the fraction of a closed form's limit up to which the FEA has been found to pass.
"""

from __future__ import annotations

from lyodesign.model.conditions import Conditions

SHELL_BUCKLING = 0.85
HEAD_BUCKLING = 0.9
HEMISPHERICAL_DOOR = 0.45
HEMISPHERE_SKIRT = 0.75
FLAT_HEAD_JUNCTION = 0.8
FLANGE_STRESS = 0.75
DOOR_FATIGUE = 0.6  # part of the knuckle's stress reaches the flange's weld, which bears less
SHELL_UNDER_LUGS = 0.6  # the 3D model finds up to 2.3 times as much at a pad's corners

# The rules take rings and door flanges as rigid supports for the shell, and the FEA does not.
SUPPORT_STIFFNESS = 0.6

_DESIGN_FACTOR_IN_THE_RULES = 2


def support_pressure(conditions: Conditions) -> float:
    """The pressure [Pa] that rings and door flanges are made stiff enough for.

    It is raised in proportion if the file asks for a higher design factor than the rules contain.
    """
    return conditions.pressure * max(conditions.design_factor / _DESIGN_FACTOR_IN_THE_RULES, 1.0)
