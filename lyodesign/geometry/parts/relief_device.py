"""The relief device, which is bought by its duty. Its solid only shows the space that it takes."""

from __future__ import annotations

import cadquery as cq

from lyodesign.core.constants import HOUR
from lyodesign.geometry.colours import RED
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.parts.closures import sealing_face
from lyodesign.geometry.revolve import MM, revolve_outline_mm
from lyodesign.geometry.stock import bought_steel
from lyodesign.model.closures import Closure
from lyodesign.model.machine import Relief
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.roles import Role
from lyodesign.model.shell import Shell

_BODY_WALL_MM = 2
_BODY_HEIGHT = 0.5  # as a fraction of the bore
_KILOPASCAL = 1e3  # Pa


def relief_device(shell: Shell, nozzle: Nozzle, relief: Relief) -> Part:
    duty = (
        f"{nozzle.closure.designation} relief device, vacuum tight; "
        f"opens at {relief.opens_at / _KILOPASCAL:.3g} kPa gauge, "
        f"and passes {relief.air_flow * HOUR:.0f} kg/h of air "
        f"at {relief.fully_open_at / _KILOPASCAL:.3g} kPa"
    )
    return Part(
        name="relief_device",
        role=Role.RELIEF_DEVICE,
        nozzle_ids=(nozzle.id,),
        group=Group.CHAMBER,
        solid=_body(nozzle.closure),
        colour=RED,
        places=(sealing_face(shell, nozzle),),
        stock=bought_steel(shell.material, duty),
    )


def _body(closure: Closure) -> cq.Solid:
    """A hollow cap, on a base as wide and as thick as the closure's cover."""
    rim_mm = closure.outside / 2 * MM
    base_mm = closure.cover_thickness * MM
    bore_mm = closure.bore / 2 * MM
    top_mm = base_mm + _BODY_HEIGHT * closure.bore * MM
    return revolve_outline_mm(
        [
            (0, bore_mm),
            (0, rim_mm),
            (base_mm, rim_mm),
            (base_mm, bore_mm + _BODY_WALL_MM),
            (top_mm, bore_mm + _BODY_WALL_MM),
            (top_mm, 0),
            (top_mm - _BODY_WALL_MM, 0),
            (top_mm - _BODY_WALL_MM, bore_mm),
        ]
    )
