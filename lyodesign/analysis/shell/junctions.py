"""The stress in the 3D model, split into membrane and bending, at each place where parts meet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.shell.element import BENDING, MEMBRANE, ShellElements
from lyodesign.geometry.midsurface.plate import Plate, PlateKind
from lyodesign.model.heads import Side

_LOCAL_REACH = 1.5  # times √(R t): how far into the shell a junction's own stresses reach

# Plates of these kinds are reported together. Any other junction takes the name of its plates.
_COLLECTIVE_NAMES = {
    PlateKind.SHELL: "the plain shell",
    PlateKind.RING: "the rings",
    PlateKind.DOOR_FLANGE: "the door flanges",
    PlateKind.SADDLE: "the saddles",
}


class Place(NamedTuple):
    """What tells one junction from another: its kind of plate, and which head or nozzle it is."""

    kind: PlateKind
    side: Side | None = None
    nozzle_id: str | None = None


@dataclass(frozen=True)
class Junction:
    """The highest von Mises stresses [Pa] in a part and in the shell beside it.

    The `name` is only for people.
    """

    place: Place
    name: str
    membrane: float
    membrane_and_bending: float


def membrane_and_surface(elements: ShellElements, resultants: Array) -> tuple[Array, Array]:
    """The von Mises stress [Pa] at the mid-plane, and that on the worse of the two faces.

    By thin-shell theory, the stress is N/t at the mid-plane and N/t ± 6 M/t² on the faces.
    """
    t = elements.thickness[:, None, None]
    membrane = resultants[..., MEMBRANE] / t
    bending = 6 * resultants[..., BENDING] / t**2
    on_worse_face = np.maximum(_von_mises(membrane + bending), _von_mises(membrane - bending))
    return _von_mises(membrane), on_worse_face


def junction_stresses(
    elements: ShellElements, plates: Sequence[Plate], resultants: Array
) -> tuple[Junction, ...]:
    """The junctions, with the shell that lies near none of them as one more. Covers are omitted."""
    stresses = np.stack(membrane_and_surface(elements, resultants), axis=-1)
    stresses = _local_means(elements, plates, stresses)

    owners = _owning_plates(elements, plates)
    places = [_place_of(plate) for plate in plates]
    junctions: dict[Place, Junction] = {}
    for owner in dict.fromkeys(owners.tolist()):  # each once, in the order of the elements
        place = places[owner]
        if place.kind is PlateKind.COVER or place in junctions:
            continue
        plate_is_here = np.array([other == place for other in places])
        membrane, surface = stresses[plate_is_here[owners]].reshape(-1, 2).max(axis=0)
        name = _COLLECTIVE_NAMES.get(place.kind, plates[owner].name)
        junctions[place] = Junction(
            place, name, membrane=float(membrane), membrane_and_bending=float(surface)
        )
    return tuple(junctions.values())


def _place_of(plate: Plate) -> Place:
    if plate.kind is PlateKind.WEAR_PLATE:
        return Place(PlateKind.SADDLE)
    return Place(plate.kind, plate.side, plate.nozzle_id)


def _local_means(elements: ShellElements, plates: Sequence[Plate], fields: Array) -> Array:
    """The mean of `fields` [element, point, field] over one wall thickness around each point.

    Shell theory says nothing on a smaller scale, and the tip of a rib is singular in it: the mean
    settles as the mesh is refined, where the peak would not. A mean stays within one plate.
    """
    means = np.empty_like(fields)
    for index, plate in enumerate(plates):
        on_plate = elements.mesh.plate == index
        of_plate = fields[on_plate]
        area = elements.area[on_plate].ravel()
        near = _neighbours(elements.position[on_plate].reshape(-1, 3), within=plate.thickness)
        integrals = near @ (of_plate.reshape(len(area), -1) * area[:, None])
        means[on_plate] = (integrals / (near @ area)[:, None]).reshape(of_plate.shape)
    return means


def _neighbours(points: Array, *, within: float) -> sparse.csr_array:
    """A matrix with a one for each two `points` that are `within` this distance of each other."""
    first, second = cKDTree(points).query_pairs(within, output_type="ndarray").T
    count = len(points)
    one_way = sparse.csr_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return one_way + one_way.T + sparse.eye_array(count)


def _owning_plates(elements: ShellElements, plates: Sequence[Plate]) -> Indices:
    """For each element, the index of the plate that its stress is reported with.

    That is its own plate, except that shell close to another part counts as that part's.
    """
    mesh = elements.mesh
    in_shell = mesh.to_elements([plate.kind is PlateKind.SHELL for plate in plates])
    shell_points = elements.position[in_shell]
    other_points = elements.position[~in_shell]
    points_per_element = other_points.shape[1]
    distance, nearest_point = cKDTree(other_points.reshape(-1, 3)).query(shell_points.mean(axis=1))
    nearest_plate = mesh.plate[~in_shell][nearest_point // points_per_element]

    # The shell has one radius and one wall, so any point of it gives them.
    _, y, z = shell_points[0, 0]
    wall = elements.thickness[in_shell][0]
    reach = _LOCAL_REACH * sqrt(float(np.hypot(y, z)) * wall)

    owners = mesh.plate.copy()
    owners[in_shell] = np.where(distance < reach, nearest_plate, mesh.plate[in_shell])
    return owners


def _von_mises(stress: Array) -> Array:
    """The equivalent stress in plane stress, √(σ1² − σ1 σ2 + σ2² + 3 τ²)."""
    first, second, shear = np.moveaxis(stress, -1, 0)
    return np.sqrt(first**2 - first * second + second**2 + 3 * shear**2)
