"""The valve's disc, against plate elements and against statics."""

from math import pi

import numpy as np
from pytest import approx
from skfem import Basis, BilinearForm, ElementTriMorley, LinearForm, MeshTri, condense, solve
from skfem.helpers import dd, ddot, trace

from lyodesign.analysis.rules.duct import DISC_DEFLECTION, DISC_MOMENT

POISSON = 0.3


@BilinearForm
def bending(u, v, _):
    return (1 - POISSON) * ddot(dd(u), dd(v)) + POISSON * trace(dd(u)) * trace(dd(v))


def test_the_discs_factors_are_those_of_a_plate_on_two_points():
    """The radius, the pressure and the stiffness are one. The shaft lies along x."""
    mesh = MeshTri.init_circle(5)
    basis = Basis(mesh, ElementTriMorley())

    def node_at(x, y):
        return np.argmin(np.hypot(mesh.p[0] - x, mesh.p[1] - y))

    # A spring keeps the disc from turning on its shaft, and carries nothing.
    tips = [node_at(0, 1), node_at(0, -1)]
    stiffness = bending.assemble(basis).tolil()
    stiffness[np.ix_(tips, tips)] += np.array([[1, -1], [-1, 1]])
    load = LinearForm(lambda v, _: v).assemble(basis)
    shafts = np.array([node_at(1, 0), node_at(-1, 0)])
    deflection = solve(*condense(stiffness.tocsr(), load, D=shafts))
    assert deflection[tips] == approx(DISC_DEFLECTION, rel=0.01)

    (xx, xy), (_, yy) = basis.interpolate(deflection).hess[..., 0]
    Mx = xx + POISSON * yy
    My = yy + POISSON * xx
    equivalent = np.sqrt(Mx**2 + My**2 - Mx * My + 3 * ((1 - POISSON) * xy) ** 2)
    outside_hubs = np.hypot(*mesh.p[:, mesh.t].mean(axis=1)) < 0.9
    assert equivalent[outside_hubs].max() == approx(DISC_MOMENT, rel=0.02)
    mean_across_middle = (pi / 2 - 2 / 3) / 2
    assert mean_across_middle < DISC_MOMENT
