"""Where the masses lie in the 3D model. Each is a mass per area [kg/m²] at [element, point]."""

from __future__ import annotations

from collections.abc import Sequence
from math import sqrt

import numpy as np
from scipy.special import ndtr

from lyodesign.analysis.arrays import Array, Mask
from lyodesign.analysis.rules.weights import own_mass
from lyodesign.analysis.shell.element import ShellElements, Z
from lyodesign.geometry.midsurface.plate import OF_CYLINDER, Plate, PlateKind, Weldment
from lyodesign.model.conditions import Cargo, Conditions
from lyodesign.model.doors import Door
from lyodesign.model.vessel import Vessel

# A rail's line load is spread as a bell curve that the mesh can follow. Its standard deviation is
# this fraction of √(R t), or of the mesh's size if that is more.
_RAIL_SPREAD = 0.25


def of_vessel(
    vessel: Vessel, conditions: Conditions, elements: ShellElements, plates: Sequence[Plate]
) -> Array:
    """The new vessel's nominal `plates`, and the parts that hang on them but are not modelled."""
    density = vessel.material.density
    is_cover = elements.mesh.to_elements([plate.kind is PlateKind.COVER for plate in plates])
    thickness = elements.mesh.to_elements([plate.thickness for plate in plates])
    masses = np.where(is_cover, 0.0, density * thickness)[:, None] * np.ones_like(elements.area)

    def add(mass: float, on_plates: Sequence[bool]) -> None:
        masses[:] += _evenly(elements, mass, elements.mesh.to_elements(on_plates)[:, None])

    for nozzle in vessel.nozzles:
        cover = [plate.kind is PlateKind.COVER and plate.nozzle_id == nozzle.id for plate in plates]
        add(density * nozzle.closure.metal_volume, cover)
    for door in vessel.doors:
        add(density * door.fittings_volume, [is_shell_flange(plate, door) for plate in plates])
        if door.clear:  # it is modelled as a steel disc of the same stiffness, but not of its mass
            of_door = [plate.weldment is Weldment.of(door) for plate in plates]
            masses[elements.mesh.to_elements(of_door)] = 0.0
            add(door.mass, of_door)
    if saddles := vessel.saddles:
        web_length = 2 * saddles.half_span(vessel.shell.outer_radius + vessel.shell.wall)
        base_length = web_length + 2 * saddles.base_overhang
        base_plates = 2 * base_length * saddles.width * saddles.base_thickness
        add(density * base_plates, [plate.kind is PlateKind.SADDLE for plate in plates])
    jacket = own_mass(vessel, conditions) - vessel.mass - vessel.attachment_mass
    add(jacket, [plate.kind in (PlateKind.SHELL, PlateKind.HEAD) for plate in plates])
    return masses


def of_contents(
    vessel: Vessel,
    conditions: Conditions,
    elements: ShellElements,
    plates: Sequence[Plate],
    *,
    is_laden: bool,
) -> Array:
    """The shelves and the coil on their rails, and a payload on the lowest third of the shell."""
    in_shell = elements.mesh.to_elements([plate.kind in OF_CYLINDER for plate in plates])[:, None]
    masses = np.zeros_like(elements.area)
    for cargo in conditions.cargo:
        mass = cargo.laden if is_laden else cargo.empty
        masses += mass * _on_rails(vessel, cargo, elements, in_shell)
    if is_laden and conditions.payload:
        on_floor = elements.position[..., Z] < -vessel.shell.radius / 2
        masses += _evenly(elements, conditions.payload, in_shell & on_floor)
    return masses


def of_bridge(
    vessel: Vessel, conditions: Conditions, elements: ShellElements, plates: Sequence[Plate]
) -> Array:
    """What loaded trolleys put on the front of the rails as they cross their bridge, if any."""
    if not conditions.bridge:
        return np.zeros_like(elements.area)
    in_shell = elements.mesh.to_elements([plate.kind in OF_CYLINDER for plate in plates])[:, None]
    return conditions.bridge.laden * _on_rails(vessel, conditions.bridge, elements, in_shell)


def is_shell_flange(plate: Plate, door: Door) -> bool:
    """Whether the plate is a piece of the flange that is welded to the shell for this `door`."""
    is_flange = plate.kind is PlateKind.DOOR_FLANGE and plate.weldment is Weldment.CHAMBER
    return is_flange and plate.side is door.side


def _on_rails(vessel: Vessel, cargo: Cargo, elements: ShellElements, in_shell: Mask) -> Array:
    """One kilogram, shared equally among the `cargo`'s feet on both rails."""
    shell = vessel.shell
    largest_area = np.sum(elements.area * in_shell, axis=1).max()
    spread = _RAIL_SPREAD * sqrt(max(shell.radius * shell.wall, largest_area))
    x, y, z = np.moveaxis(elements.position, -1, 0)
    rail_angle = np.arcsin(min(cargo.offset / shell.radius, 1.0))  # from the bottom
    from_rail = shell.radius * (abs(np.arctan2(y, -z)) - rail_angle)
    across = np.exp(-((from_rail / spread) ** 2) / 2) * in_shell
    masses = np.zeros_like(elements.area)
    for position, length in cargo.feet:
        from_middle = abs(x - position)
        along = ndtr((length / 2 - from_middle) / spread) - ndtr(
            (-length / 2 - from_middle) / spread
        )
        for on_this_side in (y < 0, y >= 0):
            density = along * across * on_this_side
            masses += density / np.sum(density * elements.area)
    return masses / (2 * len(cargo.feet))


def _evenly(elements: ShellElements, mass: float, where: Mask) -> Array:
    """A `mass` [kg], spread over the elements or the points that `where` marks."""
    area = np.sum(elements.area * where)
    return np.where(where, mass / area, 0.0) * np.ones_like(elements.area)
