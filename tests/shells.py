"""Textbook shells, built and meshed the way a vessel is."""

import cadquery as cq
import numpy as np

from lyodesign.analysis.harmonic import TT, U, W, von_mises
from lyodesign.analysis.restraints import Support
from lyodesign.analysis.section_model import SectionModel
from lyodesign.design.vessel import Dish
from lyodesign.geometry.assembly import vessel_parts
from lyodesign.geometry.head import meridian
from lyodesign.geometry.section import Section, divide, to_brep, vessel_section


def line(x0, r0, x1, r1):
    return cq.Edge.makeLine((1e3 * x0, 1e3 * r0, 0), (1e3 * x1, 1e3 * r1, 0))


def rectangle(x0, x1, r0, r1):
    corners = [(x0, r0), (x1, r0), (x1, r1), (x0, r1)]
    wire = cq.Wire.makePolygon([(1e3 * x, 1e3 * r, 0) for x, r in corners], close=True)
    return cq.Face.makeFromWires(wire)


def hemisphere(radius, wall):
    """`radius` is the mean one. The equator is at x = 0 and the pole towards +x."""
    inner, outer = radius - wall / 2, radius + wall / 2
    arcs = [meridian(Dish(r, r, r), 0)[0] for r in (inner, outer)]
    edges = [*arcs, line(0, inner, 0, outer), line(inner, 0, outer, 0)]
    return cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))


def section_of(faces, wall, loaded, knives=()):
    blocks = divide(faces, list(knives)) if len(faces) > 1 else faces
    return Section(to_brep(blocks), sum(face.Area() for face in faces) / 1e6, wall, loaded)


def at_plane(position):
    return lambda r, z: abs(z - position) < 1e-9


def tube_slice(radius, wall, length, material, *, plane_strain):
    """Pressure on the outside of a short piece, whose ends are held flat or are free."""
    outer = radius + wall / 2
    face = rectangle(0, length, outer - wall, outer)
    section = section_of([face], wall, lambda r, z: r > outer - 1e-9)
    held = [at_plane(0), at_plane(length)] if plane_strain else [at_plane(length / 2)]
    return SectionModel(section, material, supports=[Support(where, W) for where in held])


def sphere(radius, wall, material):
    half = hemisphere(radius, wall)
    faces = [half, half.mirror("YZ")]
    return SectionModel(section_of(faces, wall, lambda r, z: np.hypot(r, z) > radius), material)


def vessel_model(vessel, refinement=1.0):
    return SectionModel(vessel_section(vessel, vessel_parts(vessel)), vessel.material, refinement)


def lowest(model, lobe_counts, guess=1e5):
    softening = model.softening()
    return min((model.mode(n, softening, guess) for n in lobe_counts), key=lambda m: m.pressure)


def mid_shell_state(vessel):
    """Per pascal, half way along: hoop and von Mises stress, inward movement, axial strain."""
    model = vessel_model(vessel)
    mesh = model.mesh
    on_middle = np.flatnonzero(abs(mesh.r - vessel.radius - vessel.wall / 2) < 1e-9)
    first, second = on_middle[np.argsort(abs(mesh.z[on_middle] - vessel.length / 2))[[0, 4]]]
    moved, stress = model.unit_displacement, model.unit_stress
    strain = (moved[first, W] - moved[second, W]) / (mesh.z[first] - mesh.z[second])
    return stress[TT, first], von_mises(stress)[first], -moved[first, U], strain
