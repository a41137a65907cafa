"""The 3D shell model against the harmonic one, a closed form, the solids, and itself refined."""

import json
from dataclasses import replace

import meshio
import numpy as np
import pytest
from pytest import approx
from support import EXAMPLES, cli, shells
from support.small_vessels import (
    COARSE,
    DISH,
    DUCT,
    SADDLES,
    SHELL,
    SMALL,
    VACUUM,
    WITH_DOORS,
    in_3d,
    junction_at,
)

from lyodesign.analysis.harmonic.stress import von_mises
from lyodesign.analysis.shell import full_model
from lyodesign.analysis.shell.element import ShellElements
from lyodesign.analysis.shell.loads import pressure_traction
from lyodesign.analysis.shell.mesh import mesh_plates
from lyodesign.analysis.shell.restraints import restraint_rows, restraint_springs
from lyodesign.analysis.shell.sparse_solver import factorise
from lyodesign.core.constants import ATMOSPHERE
from lyodesign.geometry.midsurface.plate import PlateKind
from lyodesign.geometry.midsurface.vessel import mid_surfaces
from lyodesign.model.conditions import Cargo
from lyodesign.model.heads import Head, Side
from lyodesign.model.rings import Rings
from lyodesign.model.vessel import Vessel

WITH_TEE_RING = Vessel.welded(
    replace(SHELL, wall=0.003),
    Head(DISH, wall=0.007),
    Rings(count=1, height=0.03, thickness=0.003, flange_width=0.02, flange_thickness=0.003),
)


def mid_bay_values(path, field):
    """A VTU file's field on the mid-surface of examples/vessel.toml, half way between two rings."""
    mesh = meshio.read(path)
    x, y, z = mesh.points.T
    on_mid_surface = abs(np.hypot(y, z) - 0.7225) < 1e-4
    in_mid_bay = abs(x - 1.583) < 0.1
    return mesh.point_data[field][on_mid_surface & in_mid_bay]


@pytest.mark.slow
def test_ringed_vessel_agrees_with_the_harmonic_model(tmp_path):
    unthinned = {"vessel.heads.thinning": "0 %"}  # only the 3D model thins its heads
    ran = cli("fea", EXAMPLES / "vessel.toml", "--full", "--json", settings=unthinned)
    fea = json.loads(ran.stdout)["fea"]
    full = fea["full"]
    harmonic = fea["stiffened"]
    assert full["buckling_pressure_Pa"] == approx(harmonic["buckling_pressure_Pa"], rel=0.03)
    # The 3D peak is a mean over a wall's thickness around it, so it reads a little lower.
    assert full["max_von_mises_Pa"] == approx(harmonic["max_von_mises_Pa"], rel=0.05)

    folder = tmp_path / "outputs/vessel/fea"
    full_stress = mid_bay_values(folder / "full.vtu", "membrane_von_mises_Pa")
    harmonic_stress = mid_bay_values(folder / "stiffened-stress.vtu", "von_mises_Pa")
    assert full_stress == approx(harmonic_stress.mean(), rel=0.03)


@pytest.mark.parametrize(
    "vessel", [WITH_DOORS, WITH_TEE_RING], ids=["doors", "tee ring and thicker heads"]
)
@pytest.mark.slow
def test_other_details_agree_with_the_harmonic_model(vessel):
    full = in_3d(vessel)
    harmonic = shells.vessel_model(vessel)
    assert full.buckling_pressure == approx(shells.lowest(harmonic, range(2, 9)).pressure, rel=0.04)
    assert full.mass == approx(vessel.mass, rel=0.02)
    assert full.vacuum.highest_junction_stress == approx(
        ATMOSPHERE * von_mises(harmonic.unit_stress).max(), rel=0.15
    )


@pytest.mark.slow
def test_small_hole_matches_lurie():
    """The stress is Kirsch's 2.5 for a closed cylinder, times Lur'e's correction for curvature."""
    ours, closed_form = shells.hole_stress()
    assert ours == approx(closed_form, rel=0.03)


@pytest.mark.slow
def test_stress_at_a_saddle_horn_settles_as_the_mesh_is_refined():
    vessel = replace(SMALL, saddles=SADDLES)
    shelves = Cargo("shelves", feet=((0.4, 0.4),), offset=0.1, empty=1500.0, laden=1500.0)
    heavy = replace(VACUUM, cargo=(shelves,))

    def stress(conditions, refinement):
        model = in_3d(vessel, conditions, refinement)
        return junction_at(model, PlateKind.SADDLE).membrane_and_bending

    coarse = stress(heavy, refinement=0.8)
    assert stress(heavy, refinement=1.3) == approx(coarse, rel=0.12)
    assert coarse > 1.3 * stress(VACUUM, refinement=1.0)


@pytest.mark.slow
def test_a_large_thin_nozzle_raises_the_stress_and_a_heavy_neck_lowers_it():
    def membrane_stress(neck_wall):
        model = in_3d(replace(SMALL, nozzles=(replace(DUCT, wall=neck_wall),)))
        return junction_at(model, PlateKind.NOZZLE_NECK, DUCT.id).membrane

    hoop_stress = ATMOSPHERE * 0.252 / 0.004
    with_thin_neck = membrane_stress(0.002)
    assert with_thin_neck > 3 * hoop_stress
    assert membrane_stress(0.012) < 0.7 * with_thin_neck


def test_only_a_pressure_that_keeps_its_direction_softens_a_vessel_that_rolls():
    """A real pressure does no work on a rigid turn θ. One of fixed direction does p V θ².

    That is why CalculiX finds a lower buckling pressure than ours where a vessel sways on saddles.
    """
    plates = mid_surfaces(SMALL)
    mesh = mesh_plates(SMALL, plates)
    elements = ShellElements(mesh, plates, SMALL.material)
    springs = restraint_springs(SMALL, restraint_rows(SMALL, mesh, plates))
    solve = factorise(elements.stiffness() + springs)
    resultants = elements.resultants(solve(elements.nodal_load(pressure_traction(elements, 1.0))))
    axis = np.broadcast_to([1.0, 0.0, 0.0], mesh.points.shape)
    roll = np.hstack([np.cross(axis, mesh.points), axis]).ravel()
    volume = np.sum(np.vecdot(elements.position, elements.normal) * elements.area) / 3

    def work(following_pressure):
        softening = -elements.stress_stiffness(resultants, pressure=following_pressure)
        return roll @ (softening @ roll) / 2

    assert work(following_pressure=0.0) == approx(volume, rel=1e-3)
    assert work(following_pressure=1.0) == approx(0, abs=1e-3 * volume)


def test_too_large_a_mesh_is_refused():
    too_long = {"vessel.length": "20 m", "vessel.heads.wall": "1.5 mm", "vessel.rings.count": 0}
    ran = cli("fea", EXAMPLES / "vessel.toml", "--full", settings=too_long)
    assert ran.exit_code == 2
    assert "limit is" in ran.stderr


def with_nozzles_named(padded_name, plain_name):
    """A vessel on saddles with a door, a welded head and two nozzles, of which one has a pad."""
    padded = replace(DUCT, name=padded_name, pad_diameter=0.24, pad_thickness=0.004)
    plain = replace(DUCT, name=plain_name, angle=-60, wall=0.003, id="added_2")
    with_one_door = WITH_DOORS.with_welded_end(Side.REAR)
    return replace(with_one_door, nozzles=(padded, plain), saddles=SADDLES)


def figures(model):
    """The model's results, without any text."""
    return {
        "buckling": model.buckling_pressure,
        "displacement": model.vacuum.max_displacement,
        "mass": model.mass,
        "junctions": [replace(junction, name="") for junction in model.vacuum.junctions],
        "checks": [(check.id, check.demand, check.limit) for check in model.checks],
    }


@pytest.fixture(scope="module")
def plainly_named():
    return in_3d(with_nozzles_named("duct", "pump"), refinement=COARSE)


def test_each_junction_is_reported_once_and_no_cover_is(plainly_named):
    assert sorted(junction.name for junction in plainly_named.vacuum.junctions) == [
        "front door",
        'nozzle "duct"',
        'nozzle "pump"',
        "rear head",
        "the door flanges",
        'the pad of nozzle "duct"',
        "the plain shell",
        "the saddles",
    ]


def test_nozzles_that_are_named_like_other_parts_change_no_figure(plainly_named):
    awkward = in_3d(with_nozzles_named("shell", "flange"), refinement=COARSE)
    assert figures(awkward) == figures(plainly_named)
    assert junction_at(awkward, PlateKind.NOZZLE_NECK, "added_1").name == 'nozzle "shell"'
    assert junction_at(awkward, PlateKind.NOZZLE_NECK, "added_2").name == 'nozzle "flange"'


def test_giving_every_plate_the_same_name_changes_no_figure(plainly_named, monkeypatch):
    def all_named_alike(vessel):
        return [replace(plate, name="cover") for plate in mid_surfaces(vessel)]

    monkeypatch.setattr(full_model, "mid_surfaces", all_named_alike)
    renamed = in_3d(with_nozzles_named("duct", "pump"), refinement=COARSE)
    assert figures(renamed) == figures(plainly_named)
