"""Where the saddles' base plates take their anchor bolts [m]."""

from __future__ import annotations

from lyodesign.core.rounding import round_up
from lyodesign.model.attachments import Saddles


def overhang(saddles: Saddles) -> float:
    """Of the base plate beyond each end of the web, where its anchor bolt goes."""
    return 4 * bolt_hole(saddles)


def bolt_hole(saddles: Saddles) -> float:
    return 0.014 if saddles.width < 0.15 else 0.022


def slot_length(travel: float) -> float:
    return round_up(2 * travel + 0.004, 0.002)
