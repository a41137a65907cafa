"""The shells of data/vessel-cases.json and of textbooks, by the FEA and by the code rules."""

from dataclasses import replace

import cadquery as cq
import numpy as np

from lyodesign.analysis.harmonic.element import TT, ZZ, U, V, W
from lyodesign.analysis.harmonic.restraints import Support
from lyodesign.analysis.harmonic.section_model import EndThrust, SectionModel
from lyodesign.analysis.harmonic.stress import von_mises
from lyodesign.analysis.rules import asme_div1, asme_div2, en13445, saddles
from lyodesign.analysis.shell.full_model import analyse_in_3d
from lyodesign.catalogue.flanges import FlangeSeries, VacuumFlange
from lyodesign.core.calculation import CalculationSheet
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.geometry.parts.heads import meridian
from lyodesign.geometry.section import Section, divide, to_brep, vessel_section
from lyodesign.model.closures import ClampedFlange
from lyodesign.model.conditions import conditions_for
from lyodesign.model.dish import Dish
from lyodesign.model.heads import Head
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel
from support import cases, elastic

CASES = cases("vessel-cases")


# Do/t and L/Do, to A: from a public, machine-read copy of ASME II-D (2021), table G.
FACTOR_A = {
    (100, 1): 1.34e-3,
    (100, 5): 2.38e-4,
    (200, 3): 1.49e-4,
    (200, 8): 5.20e-5,
    (500, 5): 2.24e-5,
}


def values(name, part="inputs"):
    """In the case's own units."""
    return {key: v["value"] if isinstance(v, dict) else v for key, v in CASES[name][part].items()}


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
    return SectionModel(vessel_section(vessel), vessel.material, refinement)


def lowest(model, lobe_counts, guess=1e5):
    softening = model.softening()
    return min((model.mode(n, softening, guess) for n in lobe_counts), key=lambda m: m.pressure)


def long_tube_mode():
    return lowest(tube_slice(1.0, 0.01, 0.05, elastic(200e9, 0.3), plane_strain=True), (2, 3))


def ring_mode():
    ring = tube_slice(2.54, 0.0254, 0.0254, elastic(206.8e9, 0.0), plane_strain=False)
    return lowest(ring, (2, 3))


def zoelly_mode(lobe_counts):
    return lowest(sphere(1.4425, 0.005, elastic(193e9, 0.3)), lobe_counts)


def le7_stress(refinement=1.0):
    """Axial stress on the outside of NAFEMS LE7's cylinder, per unit of internal pressure."""
    radius, wall, length = 1.0, 0.025, 1.5
    inner = radius - wall / 2
    faces = [hemisphere(radius, wall), rectangle(-length, 0, inner, inner + wall)]
    section = section_of(faces, wall, lambda r, z: np.hypot(r, np.maximum(z, 0)) < inner + 1e-6)
    model = SectionModel(section, elastic(210e9, 0.3), refinement, [Support(at_plane(-length), W)])
    outside = np.flatnonzero((abs(model.mesh.r - inner - wall) < 1e-9) & (model.mesh.z <= 0))
    outside = outside[np.argsort(model.mesh.z[outside])]
    stress = np.interp(1.4034 - length, model.mesh.z[outside], model.unit_stress[ZZ, outside])
    # The benchmark is for shells, whose pressure acts on the mid-surface and not on the bore.
    return stress * (radius / inner) ** 2


def mid_shell_state(vessel):
    """Per pascal, half way along: hoop and von Mises stress, inward movement, axial strain."""
    model = vessel_model(vessel)
    mesh = model.mesh
    on_middle = np.flatnonzero(abs(mesh.r - vessel.radius - vessel.wall / 2) < 1e-9)
    first, second = on_middle[np.argsort(abs(mesh.z[on_middle] - vessel.length / 2))[[0, 4]]]
    moved, stress = model.unit_displacement, model.unit_stress
    strain = (moved[first, W] - moved[second, W]) / (mesh.z[first] - mesh.z[second])
    return stress[TT, first], von_mises(stress)[first], -moved[first, U], strain


def dtmb_pressure(inputs, *, clamped, split=1):
    """A machined, ring-stiffened cylinder of DTMB report 1324 [psi], and its lobe count.

    With `split`, each ring becomes that many thinner ones, evenly spread.
    """
    inches = {key: 0.0254 * v["value"] for key, v in inputs.items() if isinstance(v, dict)}
    inner, wall, length = inches["inside_diameter"] / 2, inches["wall"], inches["length"]
    outer, pitch = inner + wall, inches["ring_pitch"] / split
    half = inches["ring_width"] / split / 2
    count = int(np.ceil(length / pitch - 1e-6)) - 1
    places = length / 2 + pitch * (np.arange(count) - (count - 1) / 2)
    faces = [rectangle(0, length, inner, outer)]
    faces += [rectangle(x - half, x + half, outer, outer + inches["ring_depth"]) for x in places]
    knives = [line(x + side, inner, x + side, outer) for x in places for side in (-half, half)]
    section = section_of(faces, wall, lambda r, z: r > outer - 1e-7, knives)

    def ends(r, z):
        return at_plane(0)(r, z) | at_plane(length)(r, z)

    def datum(r, z):
        return at_plane(0)(r, z) & (r < inner + 1e-7)

    supports = [Support(ends, U), Support(ends, V), Support(datum, W, lobed=False)]
    supports += [Support(ends, W, axisymmetric=False)] * clamped
    steel = elastic(inputs["E"]["value"], inputs["nu"])
    model = SectionModel(
        section, steel, supports=supports, thrust=EndThrust(ends, outer**2 / (outer**2 - inner**2))
    )
    mode = lowest(model, range(2, 6), guess=400)
    return mode.pressure, mode.lobes


def daps4_stresses(i):
    """One bay of an endless cylinder with internal rings, in the case's own units (in, psi)."""
    outer, wall, half_pitch = i["outside_diameter"] / 2, i["wall"], i["ring_pitch"] / 2
    inner, bays = outer - wall, 6
    depth = 2 * (inner - i["ring_centroid_radius"])
    half = i["ring_area"] / depth / 2
    length = 2 * bays * half_pitch
    places = (2 * np.arange(bays) + 1) * half_pitch
    faces = [rectangle(0, length, inner, outer)] + [
        rectangle(x - half, x + half, inner - depth, inner) for x in places
    ]
    knives = [line(x + side, inner, x + side, outer) for x in places for side in (-half, half)]
    section = section_of(faces, wall, lambda r, z: r > outer - 1e-7, knives)
    thrust = EndThrust(at_plane(length), outer**2 / (outer**2 - inner**2))
    model = SectionModel(
        section, elastic(i["E"], i["nu"]), supports=[Support(at_plane(0), W)], thrust=thrust
    )

    def at(component, r, z):
        node = np.hypot(model.mesh.r - r, model.mesh.z - z).argmin()
        return i["external_pressure"] * model.unit_stress[component, node]

    return {
        "midbay_hoop_outer": at(TT, outer, 0),
        "midbay_hoop_inner": at(TT, inner, 0),
        "midbay_axial_outer": at(ZZ, outer, 0),
        "midbay_axial_inner": at(ZZ, inner, 0),
    }


def hole_stress():
    """Membrane stress [Pa] at the edge of a 10 mm hole, closed by a neck too thin to stiffen it."""
    radius, wall, hole = 0.252, 0.004, 0.005
    neck = Nozzle(
        "hole",
        ClampedFlange(VacuumFlange(FlangeSeries.KF, 0, 0.012, 0.001, 2 * hole - 1e-5, 0)),
        1e-5,
        0.3,
        0,
        0.01,
    )
    vessel = replace(
        Vessel.welded(
            Shell(0.5, 0.6, wall, elastic(193e9, 0.3)), Head(Dish(0.25, 0.5, 0.05), wall)
        ),
        nozzles=(neck,),
    )
    model = analyse_in_3d(vessel, conditions_for(VesselTable()), 2e6, lambda stage: None)
    of_shell = model.mesh.plate == 0
    x, y, z = np.moveaxis(model.mesh.points[model.mesh.triangles[of_shell]], -1, 0)
    beside_hole = (abs(np.hypot(x - 0.3, y) - hole) < 2e-5) & (abs(z - radius) < 1e-4)
    beta_squared = hole**2 * np.sqrt(12 * (1 - 0.3**2)) / (8 * radius * wall)
    closed_form = 2.5 * 101325 * radius / wall * (1 + 0.9 * np.pi * beta_squared)
    return model.membrane[of_shell][beside_hole].max(), closed_form


def ug28_printout(name):
    """Factor A, and the allowable [MPa] with a chart through the two printouts' own points."""
    i = values(name)
    size = {"Do": i["Do"], "t": i.get("t") or i["Do"] / i["Do_over_t"], "L": i["L"]}
    printed = [values(f"ug28-printout-{kind}", "expected") for kind in ("thin", "thick")]
    chart = tuple((point["A"], point["B"]) for point in printed)
    material = replace(elastic(2 * chart[0][1] / chart[0][0], 0.3), chart=chart)
    return {
        "A": asme_div1.factor_a(**size),
        "Pa": asme_div1.shell_allowable(material=material, **size),
    }


def div2_printout():
    sheet = CalculationSheet("", "")
    asme_div2.elastic_hoop_stress(sheet, **values("div2-fhe-printout"))
    return {step.symbol: step.value for step in sheet.lines}


def en13445_head_sheet():
    i, sheet = values("en13445-head-sheet"), CalculationSheet("", "")
    en13445.sphere(sheet, R=i["crown_radius"], t=i["t"], se=i["elastic_limit"], E=i["E"])
    return dict(zip(("py", "pm", "pr", "allowable"), (s.value for s in sheet.lines), strict=True))


def zick_coefficients(name):
    K = saddles.coefficients(values(name)["contact_angle"])
    return {"K1_top": K.top, "K1_bottom": K.bottom, "K2": K.shear, "K5": K.hoop}
