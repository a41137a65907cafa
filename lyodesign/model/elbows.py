"""The room that a nozzle which points down needs for an elbow, in metres.

Nozzles are radial, and a saddle's footprint keeps them beside it, so none points at a saddle.
"""

from __future__ import annotations

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.closures import WeldedPipe
from lyodesign.model.nozzles import PIPE_TAIL, Nozzle
from lyodesign.model.saddles import ROOM_OVER_FLOOR, Saddles
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

_ELBOW_RADIUS = 1.5  # in diameters: the long radius of ASME B16.9, and type 3D of EN 10253

ROOM_FOR_ELBOWS = Criterion(
    "saddles.room_for_elbows",
    "room for an elbow under each nozzle",
    Component.SADDLES,
    ("vessel.saddles.height", "vessel.nozzles", "refrigeration.suction_pipe"),
    follows_from=("saddles.clear_of_floor",),
)


def height_for_elbow(shell: Shell, nozzle: Nozzle) -> float:
    """The height of the axis at which an elbow on this nozzle clears the floor.

    The elbow is welded to a pipe's end, or to a flange like the nozzle's own, and turns sideways.
    """
    closure = nozzle.closure
    if isinstance(closure, WeldedPipe):
        pipe = closure.pipe
        before_elbow = PIPE_TAIL
    else:
        pipe = nozzle.bore + 2 * nozzle.end_wall
        before_elbow = closure.flange_height
    to_corner = shell.outer_radius + nozzle.projection + before_elbow + _ELBOW_RADIUS * pipe
    _, _, upward = nozzle.direction
    return -upward * to_corner + pipe / 2 + ROOM_OVER_FLOOR


def check_elbows(vessel: Vessel, saddles: Saddles) -> list[Check]:
    """The check of the nozzle that needs the most room, if any points down."""
    hanging = [nozzle for nozzle in vessel.nozzles if nozzle.points_down]
    if not hanging:
        return []
    lowest = max(hanging, key=lambda nozzle: height_for_elbow(vessel.shell, nozzle))
    basis = (
        f'a long-radius elbow on nozzle "{lowest.name}" and {1e3 * ROOM_OVER_FLOOR:g} mm under '
        "it, against the height of the axis"
    )
    needed = height_for_elbow(vessel.shell, lowest)
    return [ROOM_FOR_ELBOWS.check(needed, saddles.height, "m", basis)]
