"""The triangles of a shape that is turned about its x axis, in millimetres.

Heads, flanges, rings and necks are such shapes. Sweeping their profiles round the axis is many
times quicker than the CAD kernel's general mesher.
"""

from __future__ import annotations

from math import ceil, hypot, sqrt, tau

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp_Face
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_SurfaceType
from OCP.gp import gp, gp_Ax1, gp_Pnt, gp_Vec
from OCP.TopoDS import TopoDS_Face

from lyodesign.geometry.topology import edges_of, faces_of

Mesh = tuple[NDArray[np.float64], NDArray[np.int64]]  # points, and each triangle's three indices
Profile = NDArray[np.float64]  # the x and the radius of each point in turn

_SAME_DIRECTION = 1e-9  # rad
_ON_AXIS_MM = 1e-6
_QUARTERS = 4  # the steps are a multiple of this, so that the mesh is as wide as the shape


def turned_facets(shape: cq.Shape, sag: float, angle: float) -> Mesh | None:
    """A mesh as `facets_of` gives it, or None unless each face makes one whole turn about x."""
    profiles = turned_profiles(shape, sag / 2)
    if not profiles:
        return None
    if any(len(profile) > 2 for profile in profiles):
        sag /= 2  # a curved profile has used the other half
    x, radii = np.vstack(profiles).T
    step = min(sqrt(8 * sag / radii.max()), angle)  # since sag = radius × step² / 8
    steps = _QUARTERS * ceil(tau / step / _QUARTERS)
    angles = np.linspace(0, tau, steps, endpoint=False)
    y = np.outer(radii, np.cos(angles)).ravel()
    z = np.outer(radii, np.sin(angles)).ravel()
    points = np.column_stack([x.repeat(steps), y, z])

    # These have a row for each point of the profiles, and a column for each step round the axis.
    here = np.arange(len(points)).reshape(-1, steps)
    ahead = np.roll(here, -1, axis=1)
    last_rows = np.cumsum([len(profile) for profile in profiles]) - 1
    rows = np.setdiff1d(np.arange(len(radii)), last_rows)
    lower = rows[radii[rows] > _ON_AXIS_MM]  # on the axis, one of two triangles has no area
    upper = rows[radii[rows + 1] > _ON_AXIS_MM]
    lower_triangles = np.stack([here[lower], ahead[lower], here[lower + 1]], axis=-1)
    upper_triangles = np.stack([ahead[upper], ahead[upper + 1], here[upper + 1]], axis=-1)
    return points, np.vstack([lower_triangles, upper_triangles]).reshape(-1, 3)


def turned_profiles(shape: cq.Shape, sag: float) -> list[Profile]:
    """Each face's profile within `sag`. There are none unless each makes one whole turn about x."""
    faces = faces_of(shape)
    profiles = []
    for face in faces:
        profile = _profile_of(face, sag)
        if profile is None:
            return []
        profiles.append(profile)
    return list(map(_with_outside_on_left, profiles, faces))


def _profile_of(face: TopoDS_Face, sag: float) -> Profile | None:
    """The face's profile, if its only edges are whole circles round the axis and one seam."""
    use_bounds = False
    surface = BRepAdaptor_Surface(face, use_bounds)
    is_flat = surface.GetType() == GeomAbs_SurfaceType.GeomAbs_Plane
    if not is_flat and not _is_x_axis(_axis_of(surface)):
        return None
    rims = []
    seams = []
    for edge in edges_of(cq.Face(face)):
        curve = BRepAdaptor_Curve(edge)
        is_circle = curve.GetType() == GeomAbs_Circle and curve.IsClosed()
        if is_circle and _is_x_axis(curve.Circle().Axis()):
            rims.append((curve.Circle().Location().X(), curve.Circle().Radius()))
        elif BRep_Tool.IsClosed_s(edge, face):
            seams.append(curve)
        else:
            return None
    if is_flat and len(rims) == 1:
        ((x, radius),) = rims
        return np.array([(x, 0.0), (x, radius)])
    if is_flat:
        return np.array(rims)
    if len(seams) != 1:
        return None
    (seam,) = seams
    along = GCPnts_QuasiUniformDeflection(seam, sag)
    return np.array([_on_profile(along.Value(index + 1)) for index in range(along.NbPoints())])


def _axis_of(surface: BRepAdaptor_Surface) -> gp_Ax1 | None:
    match surface.GetType():
        case GeomAbs_SurfaceType.GeomAbs_Cylinder:
            return surface.Cylinder().Axis()
        case GeomAbs_SurfaceType.GeomAbs_Cone:
            return surface.Cone().Axis()
        case GeomAbs_SurfaceType.GeomAbs_Sphere:
            return surface.Sphere().Position().Axis()
        case GeomAbs_SurfaceType.GeomAbs_Torus:
            return surface.Torus().Axis()
        case GeomAbs_SurfaceType.GeomAbs_SurfaceOfRevolution:
            return surface.AxeOfRevolution()
    return None


def _is_x_axis(axis: gp_Ax1 | None) -> bool:
    if axis is None or not axis.IsParallel(gp.OX_s(), _SAME_DIRECTION):
        return False
    _, radius = _on_profile(axis.Location())
    return radius < _ON_AXIS_MM


def _on_profile(point: gp_Pnt) -> tuple[float, float]:
    return point.X(), hypot(point.Y(), point.Z())


def _with_outside_on_left(profile: Profile, face: TopoDS_Face) -> Profile:
    """The profile in that direction, when x runs to the right and the radius upwards."""
    surface = BRepGProp_Face(face)
    first_u, last_u, first_v, last_v = surface.Bounds()
    point = gp_Pnt()
    normal = gp_Vec()
    surface.Normal((first_u + last_u) / 2, (first_v + last_v) / 2, point, normal)
    x, radius = _on_profile(point)
    outwards = (normal.Y() * point.Y() + normal.Z() * point.Z()) / max(radius, _ON_AXIS_MM)
    middles = (profile[:-1] + profile[1:]) / 2
    nearest = np.linalg.norm(middles - (x, radius), axis=1).argmin()
    step_x, step_radius = profile[nearest + 1] - profile[nearest]
    is_on_left = step_x * outwards - step_radius * normal.X() > 0
    return profile if is_on_left else np.flipud(profile)
