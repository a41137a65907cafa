"""The swept mesh of a turned solid, beside the CAD kernel's own measures of that solid."""

import cadquery as cq
import numpy as np
import pytest

from lyodesign.geometry.revolve import flat_disc, revolve_outline, rolled_plate, sleeve
from lyodesign.geometry.turned_facets import turned_facets

SAG = 0.25
X = (1, 0, 0)
DOME = cq.Solid.makeSphere(300, dir=X).cut(cq.Solid.makeSphere(290, pnt=(-40, 0, 0), dir=X))
TURNED = {
    "disc": flat_disc(0.4, 0.01),
    "sleeve": sleeve(inner=0.9, outer=0.91, length=0.3),
    "reversed cone": revolve_outline([(0, 0.1), (0, 0.2), (0.1, 0.15)]).mirror("YZ"),
    "O-ring": cq.Solid.makeTorus(200, 4, dir=X),
    "dome": DOME.Solids()[0],
}
NOT_TURNED = {
    "drilled": TURNED["disc"].cut(cq.Solid.makeCylinder(9, 99, (-9, 200, 0), X)),
    "part of a turn": rolled_plate(radius=0.5, thickness=0.01, length=0.2, angle=120),
    "off the axis": TURNED["sleeve"].translate((0, 0.01, 0)),
    "about another axis": cq.Solid.makeCylinder(10, 50),
}


@pytest.mark.parametrize("name", TURNED)
def test_the_mesh_keeps_within_its_sag_and_faces_outwards(name):
    solid = TURNED[name]
    points, triangles = turned_facets(solid, SAG, angle=1.0)
    first, second, third = points[triangles].swapaxes(0, 1)
    normals = np.cross(second - first, third - first)
    assert np.linalg.norm(normals, axis=1).min() > 0
    volume = np.sum(first * normals) / 6
    assert abs(volume - solid.Volume()) < SAG * solid.Area()
    assert volume == pytest.approx(solid.Volume(), rel=0.05)
    skin = cq.Compound.makeCompound(solid.Faces())
    for middle in np.random.default_rng(0).choice((second + third) / 2, 20):
        assert skin.distance(cq.Vertex.makeVertex(*middle)) <= SAG


@pytest.mark.parametrize("name", NOT_TURNED)
def test_any_other_shape_is_left_to_the_general_mesher(name):
    assert turned_facets(NOT_TURNED[name], SAG, angle=1.0) is None
