"""The pressure that a liquid's own weight puts on the bottom of a level vessel."""

from __future__ import annotations

from functools import lru_cache
from math import acos, pi, sin

from lyodesign.core.constants import GRAVITY, WATER_DENSITY

_BISECTIONS = 30


def liquid_head(*, fraction: float, bore: float) -> float:
    """The head [Pa] of a mass of liquid that, as water, would fill this `fraction` of the vessel.

    Its density is not known, so this is the greater of two heads: that of water, and that of a
    liquid which just fills the `bore` [m]. The second loads a door more than any other liquid does.

    >>> round(liquid_head(fraction=0.5, bore=2.0))
    9810
    """
    if not fraction:
        return 0.0
    return WATER_DENSITY * GRAVITY * bore * max(fraction, depth_over_bore(fraction))


def head_of_contents(mass: float, *, bore: float, length: float) -> float:
    """The head [Pa] of a `mass` [kg] of liquid. No credit is taken for the room in the heads."""
    volume = pi * bore**2 / 4 * length
    return liquid_head(fraction=mass / (WATER_DENSITY * volume), bore=bore)


@lru_cache(maxsize=64)
def depth_over_bore(fraction: float) -> float:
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
