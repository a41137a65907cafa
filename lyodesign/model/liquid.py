"""A liquid in a level vessel: how high it stands, and the pressure of its own weight."""

from __future__ import annotations

from functools import lru_cache
from math import acos, cos, pi, radians, sin

from lyodesign.core.constants import GRAVITY, WATER_DENSITY
from lyodesign.model.shell import Shell

_BISECTIONS = 30

# Gas that bubbles up through water swells it, by this fraction of its depth. It has no source.
_SWELL = 0.1


def liquid_head(*, fraction: float, bore: float) -> float:
    """The head [Pa] of a mass of liquid that, as water, would fill this `fraction` of the vessel.

    Its density is not known, so this is the greater of two heads: that of water, and that of a
    liquid which just fills the `bore` [m]. The second loads a door more than any other liquid does.

    >>> round(liquid_head(fraction=0.5, bore=2.0))
    9810
    """
    if not fraction:
        return 0.0
    return WATER_DENSITY * GRAVITY * bore * max(fraction, _depth_over_bore(fraction))


def head_of_contents(mass: float, *, bore: float, length: float) -> float:
    """The head [Pa] of a `mass` [kg] of liquid. No credit is taken for the room in the heads."""
    volume = pi * bore**2 / 4 * length
    return liquid_head(fraction=mass / (WATER_DENSITY * volume), bore=bore)


def is_under_water(shell: Shell, *, angle: float, bore: float, flooding: float) -> bool:
    """Whether water that fills this fraction of the shell reaches an opening of this `bore` [m].

    The `angle` is in degrees from the top.
    """
    from_top = radians(angle)
    lower_edge = shell.radius * (1 + cos(from_top)) - abs(sin(from_top)) * bore / 2
    return lower_edge <= (1 + _SWELL) * _depth_over_bore(flooding) * shell.inner_diameter


@lru_cache(maxsize=64)
def _depth_over_bore(fraction: float) -> float:
    """The depth that fills this `fraction` of a circle. There is no closed form, so it bisects."""
    low = 0.0
    high = 1.0
    for _ in range(_BISECTIONS):
        depth = (low + high) / 2
        angle = 2 * acos(1 - 2 * depth)
        if (angle - sin(angle)) / (2 * pi) < fraction:
            low = depth
        else:
            high = depth
    return high
