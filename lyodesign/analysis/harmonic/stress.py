"""The stresses in a solid of revolution, from its axisymmetric displacement.

A stress [Pa] has the four components RR, TT, ZZ and RZ on its first axis.
"""

from __future__ import annotations

import numpy as np
from skfem import ElementQuad2

from lyodesign.analysis.arrays import Array
from lyodesign.analysis.harmonic.body import POINTS_ACROSS, POINTS_ALONG, Body, square_gauss
from lyodesign.analysis.harmonic.element import STRAIN, hooke

_COMPONENTS = 4


def gauss_point_stress(body: Body, displacement: Array) -> Array:
    """The stress [component, element, Gauss point] from a `displacement` [node, U V W] at n = 0."""
    by_element = displacement[body.mesh.quads][:, None]
    terms = body.points.shapes @ by_element  # [element, point, term, U V W]
    strain_operator = STRAIN[0]  # the part that has no n
    stress = np.empty((_COMPONENTS, *body.points.volumes.shape))
    for material, elements in body.materials:
        # s is a stress, t a strain, a a term, and c a component of the displacement.
        operator = np.einsum("st,atc->sac", hooke(material)[:_COMPONENTS], strain_operator)
        stress[:, elements] = np.tensordot(operator, terms[elements], axes=((1, 2), (2, 3)))
    return stress


def nodal_stress(body: Body, stress: Array) -> Array:
    """The stress [component, node], from a bilinear fit to each element's Gauss point `stress`.

    A node takes the stress of its most stressed element. A mean would dilute the wall's stress at
    the foot of a ring or flange with that of the thick part beside it.
    """
    points, weights = square_gauss(POINTS_ALONG, POINTS_ACROSS)
    terms = _bilinear_terms(points)
    least_squares = np.linalg.solve(terms * weights @ terms.T, terms * weights)
    by_element = stress @ least_squares.T @ _bilinear_terms(ElementQuad2.doflocs.T)

    # Each element offers a value to each of its nodes. Sorted by node and then by von Mises
    # stress, the last of a node's values is its highest.
    offered = by_element.reshape(_COMPONENTS, -1)
    nodes = body.mesh.quads.ravel()
    order = np.lexsort((von_mises(offered), nodes))
    last_of_each_node = np.cumsum(np.bincount(nodes)) - 1
    return offered[:, order[last_of_each_node]]


def von_mises(stress: Array) -> Array:
    """The equivalent stress √(3 J2), in the unit of `stress`."""
    rr, tt, zz, rz = stress
    return np.sqrt(((rr - tt) ** 2 + (tt - zz) ** 2 + (zz - rr) ** 2) / 2 + 3 * rz**2)


def _bilinear_terms(points: Array) -> Array:
    """1, x, y and x y as [term, point], at `points` [x y, point] of the unit square."""
    x, y = points
    return np.array([np.ones_like(x), x, y, x * y])
