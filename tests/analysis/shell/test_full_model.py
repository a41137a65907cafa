"""The 3D shell model against the harmonic one, a closed form, the solids, and itself refined."""

import json
from dataclasses import replace
from math import pi

import meshio
import numpy as np
import pytest
from pytest import approx
from scipy import sparse
from support import EXAMPLES, cli, shells

from lyodesign.analysis.harmonic.stress import von_mises
from lyodesign.analysis.shell import sparse_solver
from lyodesign.analysis.shell.full_model import analyse_in_3d
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.materials import steel
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.model.closures import ClampedFlange
from lyodesign.model.conditions import Cargo, conditions_for
from lyodesign.model.dish import Dish
from lyodesign.model.doors import Flange
from lyodesign.model.heads import Head
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.rings import Rings
from lyodesign.model.saddles import Saddles
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

VACUUM = conditions_for(VesselTable())
DISH = Dish(0.25, 0.5, 0.05)
SMALL = Vessel.welded(Shell(0.5, 0.8, 0.004, steel("304")), Head(DISH, 0.004))


def in_3d(vessel, conditions=VACUUM, refinement=1.0):
    return analyse_in_3d(vessel, conditions, 2e6, lambda stage: None, refinement)


def junction(model, name):
    return next(place for place in model.junctions if place.name == name)


def test_ringed_vessel_agrees_with_the_harmonic_model(tmp_path):
    data = json.loads(cli("fea", EXAMPLES / "vessel.toml", "--full", "--json").stdout)["fea"]
    # The 3D peak is a mean over a wall's thickness around it, so it reads a little lower.
    for key, within in (("buckling_pressure_Pa", 0.03), ("max_von_mises_Pa", 0.05)):
        assert data["full"][key] == approx(data["stiffened"][key], rel=within)

    full, section = (
        meshio.read(tmp_path / "outputs/vessel/fea" / name)
        for name in ("full.vtu", "stiffened-stress.vtu")
    )

    def mid_bay(mesh, field):
        on_middle = abs(np.hypot(*mesh.points[:, 1:].T) - 0.7225) < 1e-4
        return mesh.point_data[field][on_middle & (abs(mesh.points[:, 0] - 1.583) < 0.1)]

    assert mid_bay(full, "membrane_von_mises_Pa") == approx(
        mid_bay(section, "von_mises_Pa").mean(), rel=0.03
    )


@pytest.mark.parametrize(
    "vessel",
    [
        SMALL.with_heads(Head(DISH, 0.004, 0.03)).with_doors(Flange(0.04, 0.012)),
        Vessel.welded(
            replace(SMALL.shell, wall=0.003), Head(DISH, 0.007), Rings(1, 0.03, 0.003, 0.02, 0.003)
        ),
    ],
    ids=["doors", "tee ring and thicker heads"],
)
def test_other_details_agree_with_the_harmonic_model(vessel):
    full, section = in_3d(vessel), shells.vessel_model(vessel)
    assert full.buckling_pressure == approx(shells.lowest(section, range(2, 9)).pressure, rel=0.04)
    assert full.mass == approx(vessel.mass, rel=0.02)
    assert full.max_von_mises == approx(101325 * von_mises(section.unit_stress).max(), rel=0.15)


def test_small_hole_matches_lurie():
    """Kirsch's 2.5 for a closed cylinder, times Lur'e's correction for curvature."""
    ours, closed_form = shells.hole_stress()
    assert ours == approx(closed_form, rel=0.03)


@pytest.mark.slow
def test_stress_at_a_saddle_horn_settles_as_the_mesh_is_refined():
    vessel = replace(SMALL, saddles=Saddles(0.16, 120, 0.08, 0.005, 0.4))
    heavy = replace(VACUUM, cargo=(Cargo("shelves", ((0.4, 0.4),), 0.1, 1500.0, 1500.0),))
    coarse, fine = (
        junction(in_3d(vessel, heavy, refinement), "the saddles") for refinement in (0.8, 1.3)
    )
    assert fine.membrane_and_bending == approx(coarse.membrane_and_bending, rel=0.12)
    assert (
        coarse.membrane_and_bending
        > 1.3 * junction(in_3d(vessel), "the saddles").membrane_and_bending
    )


def test_a_large_thin_nozzle_raises_the_stress_and_a_heavy_neck_lowers_it():
    thin, heavy = (
        junction(
            in_3d(
                replace(
                    SMALL,
                    nozzles=(
                        Nozzle("a", ClampedFlange(VACUUM_FLANGES["ISO-K 160"]), t, 0.4, 30, 0.1),
                    ),
                )
            ),
            'nozzle "a"',
        )
        for t in (0.002, 0.012)
    )
    hoop = 101325 * 0.252 / 0.004
    assert thin.membrane > 3 * hoop
    assert heavy.membrane < 0.7 * thin.membrane


@pytest.mark.parametrize("solver", [sparse_solver.with_cholmod, sparse_solver.with_superlu])
def test_each_solver_solves_and_knows_an_indefinite_matrix(solver):
    chain = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(99, 99), format="csr")
    assert solver(chain)(np.ones(99))[49] == approx(100**2 / 8)
    lowest = 2 - 2 * np.cos(pi / 100)
    assert solver(chain - 0.99 * lowest * sparse.eye_array(99)) is not None
    assert solver(chain - 1.01 * lowest * sparse.eye_array(99)) is None


def test_too_large_a_mesh_is_refused():
    ran = cli(
        "fea",
        EXAMPLES / "vessel.toml",
        "--full",
        settings={"vessel.length": "20 m", "vessel.rings.count": 0},
    )
    assert (ran.exit_code, "limit is" in ran.stderr) == (2, True)
