"""The closed forms for silhouettes, beside those that the CAD kernel finds, from any direction."""

import cadquery as cq
import numpy as np
import pytest
import shapely
from scipy.spatial.transform import Rotation

from lyodesign.geometry.topology import faces_of
from lyodesign.outputs.drawings.curves import _silhouettes
from lyodesign.outputs.drawings.cylinders import Cylinders
from lyodesign.outputs.drawings.occlusion import CHORD_SAG
from lyodesign.outputs.drawings.tori import Tori

ROD = cq.Solid.makeCylinder(20, 100)
BEND = cq.Workplane("XZ").center(60, 0).circle(15).revolve(130, (-60, 0), (-60, 1)).val()
SHAPES = {
    "drilled rod": (Cylinders, ROD.cut(cq.Solid.makeCylinder(12, 60, (-30, 0, 40), (1, 0, 0)))),
    "mitred rod": (
        Cylinders,
        ROD.cut(cq.Solid.makeBox(90, 90, 90).rotate((0, 0, 0), (1, 1, 0), 30)),
    ),
    "bend": (Tori, BEND),
    "knuckle": (Tori, cq.Workplane().circle(200).extrude(80).faces(">Z").fillet(40).val()),
}
SURFACES = {Cylinders: "CYLINDER", Tori: "TORUS"}


def on_paper(segments):
    return shapely.multilinestrings(np.stack([segments.starts, segments.ends], axis=1)[..., :2])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("name", SHAPES)
def test_a_silhouette_is_the_kernels(name, seed):
    kind, solid = SHAPES[name]
    faces = [face for face in faces_of(solid) if cq.Face(face).geomType() == SURFACES[kind]]
    rotation = Rotation.random(rng=seed).as_matrix()
    ours = on_paper(kind.of(faces).silhouettes(rotation))
    kernels = on_paper(_silhouettes(faces, rotation).seen_with(rotation))
    assert kernels.length > 10
    assert shapely.hausdorff_distance(ours, kernels) < 3 * CHORD_SAG


def test_a_bend_that_faces_the_eye_has_arcs_for_its_silhouettes():
    faces = [face for face in faces_of(BEND) if cq.Face(face).geomType() == "TORUS"]
    lines = Tori.of(faces).silhouettes(np.eye(3))
    assert set(lines.radii.round(6)) == {45, 75}
    assert on_paper(lines).length == pytest.approx(np.radians(130) * (45 + 75), rel=1e-3)
