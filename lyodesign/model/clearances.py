"""The room that a dryer's internals keep from the wall and from each other, in metres."""

from __future__ import annotations

from lyodesign.core.rounding import round_up

CLEARANCE = 0.020  # from any internal part, iced or loaded, to the wall
END_GAP = 0.020  # before the shelves, between their manifolds and the coil, and behind the coil
PIPE_GAP = 0.008  # between a pipe or a header and whatever it runs past
VAPOUR_GAP = 0.025  # the least room above the product, to load a tray and let vapour out
INTO_DISH = 0.3  # the fraction of the rear head's depth that the coil's headers may take


def space_for_pipe(pipe: float) -> float:
    """The side of the square that a `pipe` of this diameter takes up, with room to weld it."""
    return round_up(pipe + 0.006, 0.005)
