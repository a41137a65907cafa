"""The 3D mesh's grading, its key, and the estimate of the error that it leaves."""

from dataclasses import replace
from math import cos, sqrt

import numpy as np
import pytest
from pytest import approx
from support import EXAMPLES, cli

from lyodesign.analysis.shell.checks import MESH_ERROR_3D, CaseFindings, check_mesh_error
from lyodesign.analysis.shell.element import ShellElements
from lyodesign.analysis.shell.full_model import analyse_in_3d
from lyodesign.analysis.shell.mesh import mesh_plates
from lyodesign.analysis.shell.slivers import WIDEST_ANGLE, corner_cosines
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.materials import steel
from lyodesign.catalogue.pipe_flanges import flanges_named
from lyodesign.core.checks import all_pass
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.geometry.midsurface.plate import PlateKind
from lyodesign.geometry.midsurface.vessel import mid_surfaces
from lyodesign.model.bolted_flange import BoltedFlange
from lyodesign.model.closures import ClampedFlange
from lyodesign.model.conditions import conditions_for
from lyodesign.model.dish import Dish
from lyodesign.model.heads import Head
from lyodesign.model.load_cases import Case
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

SHELL = Shell(inner_diameter=0.4, length=0.6, wall=0.01, material=steel("304"))
HEAD = Head(Dish(radius=0.2, crown_radius=0.4, knuckle_radius=0.04), wall=0.01)
FLANGE = VACUUM_FLANGES["ISO-K 160"]
DUCT = Nozzle("duct", ClampedFlange(FLANGE), wall=0.003, position=0.3, angle=30, projection=0.1)
VESSEL = replace(Vessel.welded(SHELL, HEAD), nozzles=(DUCT,))


def solved(refinement):
    return analyse_in_3d(VESSEL, conditions_for(VesselTable()), 25e6, lambda step: None, refinement)


def with_findings(model, **changes):
    """The `model`, with every finding changed in this way."""
    found = model.findings[Case.VACUUM]
    finding = replace(found.governing, **changes)
    return replace(model, findings={Case.VACUUM: CaseFindings(None, finding, (finding,))})


@pytest.fixture(scope="module")
def usual():
    return solved(refinement=1)


def test_elements_at_a_nozzle_follow_the_decay_length_of_its_neck():
    plates = mid_surfaces(VESSEL)
    mesh = mesh_plates(VESSEL, plates)
    in_neck = mesh.to_elements([plate.kind is PlateKind.NOZZLE_NECK for plate in plates])
    in_shell = mesh.to_elements([plate.kind is PlateKind.SHELL for plate in plates])
    corners = mesh.triangles[in_shell, :3]
    at_weld = np.isin(corners, mesh.triangles[in_neck]).sum(axis=1) == 2
    sides = mesh.points[corners] - mesh.points[np.roll(corners, 1, axis=1)]
    sizes = np.linalg.norm(sides, axis=-1).mean(axis=1)
    assert sizes[at_weld].max() < 2 * sqrt(FLANGE.bore / 2 * DUCT.wall)
    assert sizes.max() > 1.5 * sqrt(SHELL.radius * SHELL.wall)


def test_no_triangle_lies_flat_along_a_weld():
    """gmsh leaves two such triangles on this neck, beside its seam."""
    shell = replace(SHELL, inner_diameter=0.5, length=0.4, wall=0.005)
    head = Head(Dish(radius=0.25, crown_radius=0.5, knuckle_radius=0.05), wall=0.005)
    duct = replace(DUCT, wall=0.002, position=0.2, projection=0.06)
    vessel = replace(Vessel.welded(shell, head), nozzles=(duct,))
    mesh = mesh_plates(vessel, mid_surfaces(vessel))
    assert corner_cosines(mesh.points, mesh.triangles[:, :3]).min() > cos(WIDEST_ANGLE)


def test_no_element_folds_on_a_thick_neck_with_few_elements_round_it():
    """gmsh joins three of the twelve nodes of this weld into a triangle with an angle of 150°."""
    shell = replace(SHELL, inner_diameter=2.0, length=2.559, wall=0.012)
    head = Head(Dish(radius=1.0, crown_radius=2.0, knuckle_radius=0.2), wall=0.012)
    flange = BoltedFlange(flanges_named("NPS 6")[0])
    duct = Nozzle("duct", flange, wall=0.02195, position=1.077, angle=90, projection=0.2)
    vessel = replace(Vessel.welded(shell, head), nozzles=(duct,))
    plates = mid_surfaces(vessel)
    elements = ShellElements(mesh_plates(vessel, plates), plates, shell.material)
    assert elements.area.sum() == approx(sum(plate.face.Area() for plate in plates) / 1e6, rel=1e-4)


@pytest.mark.slow
def test_the_estimate_covers_the_error_that_a_finer_mesh_shows_and_falls_with_it(usual):
    fine = solved(refinement=2.5)
    stress = usual.findings[Case.VACUUM].governing.stress
    error = abs(stress / fine.findings[Case.VACUUM].governing.stress - 1)
    assert error < usual.mesh_error < 0.1
    assert fine.mesh_error < usual.mesh_error
    assert usual.buckling_pressure == approx(fine.buckling_pressure, rel=0.01)


@pytest.mark.parametrize(("error", "passes"), [(0.04, True), (0.06, False)])
def test_a_pass_does_not_rest_on_a_margin_less_than_the_error(usual, error, passes):
    close = with_findings(usual, stress=100e6, limit=105e6, error=error)
    (check,) = check_mesh_error(close.findings)
    assert check.passed == passes
    assert "vessel.mesh_refinement" in check.basis
    assert any(MESH_ERROR_3D.matches(each) for each in usual.checks)


@pytest.mark.parametrize(
    ("errors_of_margin", "meshes", "passes"), [(2, 1, True), (0.9, 2, True), (-1, 1, False)]
)
def test_the_mesh_is_refined_only_if_its_error_alone_fails(usual, errors_of_margin, meshes, passes):
    """A higher pressure brings the governing stress to within some of its errors of its limit."""
    governing = usual.findings[Case.VACUUM].governing
    vacuum = conditions_for(VesselTable())
    utilisation = 1 / (1 + errors_of_margin * governing.error)
    conditions = replace(vacuum, pressure=vacuum.pressure * utilisation / governing.utilisation)
    steps = []
    model = analyse_in_3d(VESSEL, conditions, 25e6, steps.append)
    assert steps.count("Meshing the vessel in 3D") == meshes
    assert (len(model.mesh.triangles) > len(usual.mesh.triangles)) == (meshes == 2)
    assert all_pass(model.checks) == passes


def test_a_large_error_has_a_note_that_names_the_key(usual):
    assert not usual.notes
    (note,) = with_findings(usual, error=0.3).notes
    assert "30 %" in note
    assert "vessel.mesh_refinement" in note


def test_too_fine_a_mesh_is_refused_with_a_refinement_that_fits():
    ran = cli("fea", EXAMPLES / "vessel.toml", "--full", settings={"vessel.mesh_refinement": 4})
    assert ran.exit_code == 2
    assert "vessel.mesh_refinement" in ran.stderr
    assert "or less" in " ".join(ran.stderr.split())
