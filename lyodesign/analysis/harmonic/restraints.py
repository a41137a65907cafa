"""What holds a harmonic model: its axis, its door seals, and supports against rigid motion.

Each restraint is a stiff spring, so that all lobe counts keep the same unknowns and the same band.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.harmonic.body import Body
from lyodesign.analysis.harmonic.element import U, V, W
from lyodesign.analysis.harmonic.section_mesh import END, MIDDLE, START, SectionMesh
from lyodesign.analysis.harmonic.surface import Surface

if TYPE_CHECKING:
    from lyodesign.geometry.section_regions import Region, Seal

FEWEST_LOBES = 2  # with fewer, a section stays round: it swells at n = 0, and shifts at n = 1

_NEAR = 1e-6  # m
# Spring rates, in units of the modulus times the largest radius.
_FIXING_RATE = 1e12  # holds one unknown at zero
_LINKING_RATE = 1e2  # holds a weighted sum of unknowns at zero

# Weights of U, V and W.
_AXIAL = (0, 0, 1)
_SIDEWAYS = (1, -1, 0)  # at n = 1, a section that shifts as a whole has V = −U
_TEARING = (1, 1, 0)  # any other movement at n = 1 would pull a point on the axis apart


@dataclass(frozen=True)
class Support:
    """A support that holds one `component` (U, V or W) of the nodes in a region.

    It can be left out of the `axisymmetric` harmonic, or out of all the `lobed` ones.
    """

    where: Region
    component: int
    axisymmetric: bool = True
    lobed: bool = True

    def unknowns(self, mesh: SectionMesh) -> Indices:
        return 3 * np.flatnonzero(self.where(mesh.r, mesh.z)) + self.component


@dataclass(frozen=True)
class Restraints:
    """The springs' stiffness [unknown, unknown] for n = 0, for n = 1, and for every higher n."""

    axisymmetric: sparse.csr_array
    one_lobe: sparse.csr_array
    more_lobes: sparse.csr_array

    def for_lobes(self, lobes: int) -> sparse.csr_array:
        if lobes == 0:
            return self.axisymmetric
        if lobes == 1:
            return self.one_lobe
        return self.more_lobes


def restraints(body: Body, seals: Sequence[Seal], supports: Sequence[Support] = ()) -> Restraints:
    """The springs that hold `body`. With no `supports`, the vessel floats.

    Pressure on a closed surface is in equilibrium, so a floating vessel's poles can be held against
    rigid motion without taking any load.
    """
    mesh = body.mesh
    size = 3 * mesh.node_count
    scale = body.material.modulus * mesh.r.max()

    def fixed(unknowns: list[Indices]) -> sparse.csr_array:
        diagonal = np.zeros(size)
        diagonal[np.concatenate(unknowns)] = _FIXING_RATE * scale
        return sparse.diags_array(diagonal).tocsr()

    def linked(weights: Array, direction: tuple[int, int, int]) -> sparse.csr_array:
        """A spring for each row of `weights` [spring, node], which acts in that `direction`."""
        extensions = sparse.csr_array(np.kron(weights, direction))
        return _LINKING_RATE * scale * (extensions.T @ extensions)

    # A door bears on its seal and can turn and slide there: friction is not counted on.
    # Only its hinge and clamps stop it moving sideways as a whole, which is n = 1.
    gaps = np.array([seal_gap(mesh, seal) for seal in seals]).reshape(-1, mesh.node_count)
    doors_bear = linked(gaps, _AXIAL)
    doors_stay_centred = linked(gaps, _SIDEWAYS)

    # A node on the axis is one point, so it must move in the same way whatever θ is.
    axis = np.flatnonzero(mesh.r == 0)
    each_on_axis = np.zeros((len(axis), mesh.node_count))
    each_on_axis[np.arange(len(axis)), axis] = 1
    axis_stays_whole = linked(each_on_axis, _TEARING)

    held_poles = np.empty(0, int) if supports else _poles(mesh, axis)
    first_pole = held_poles[:1]
    every_v = np.arange(V, size, 3)
    round_supports = [each.unknowns(mesh) for each in supports if each.axisymmetric]
    lobed_supports = [each.unknowns(mesh) for each in supports if each.lobed]
    fixed_at_0 = fixed([3 * axis + U, every_v, 3 * first_pole + W, *round_supports])
    fixed_at_1 = fixed([3 * axis + W, 3 * held_poles + U, *lobed_supports])
    fixed_at_more = fixed([3 * axis + U, 3 * axis + V, 3 * axis + W, *lobed_supports])
    return Restraints(
        axisymmetric=fixed_at_0 + doors_bear,
        one_lobe=fixed_at_1 + doors_bear + doors_stay_centred + axis_stays_whole,
        more_lobes=fixed_at_more + doors_bear,
    )


def _poles(mesh: SectionMesh, axis: Indices) -> Indices:
    """The first and the last of the nodes on the `axis`. An open tube has none."""
    if len(axis) == 0:
        return axis
    positions = mesh.z[axis]
    return axis[[positions.argmin(), positions.argmax()]]


def seal_gap(mesh: SectionMesh, seal: Seal) -> Array:
    """The weights [node] that give a field's mean on one face of a seal, less that on the other."""
    sides = mesh.boundary()
    r = mesh.r[sides[:, MIDDLE]]
    z = mesh.z[sides[:, MIDDLE]]
    on_seal = (abs(z - seal.position) < _NEAR) & (seal.inner_radius < r) & (r < seal.outer_radius)
    # Each side has its material on its left, so the two faces run in opposite directions.
    runs_outwards = mesh.r[sides[:, END]] > mesh.r[sides[:, START]]
    one_face = Surface(mesh, sides[on_seal & runs_outwards])
    other_face = Surface(mesh, sides[on_seal & ~runs_outwards])
    return one_face.averaging_weights() - other_face.averaging_weights()
