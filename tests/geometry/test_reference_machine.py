"""The STEP and DXF files, read back, against sizes worked out here."""

from collections import Counter
from itertools import combinations
from math import pi

import cadquery as cq
import ezdxf
import ezdxf.bbox
import pytest
from fluids.geometry import V_vertical_torispherical
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import EXAMPLES, failures
from support.step_files import assert_sound, solids_by_part

import lyodesign
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.geometry.parts import coil_tubes
from lyodesign.geometry.parts.heads import dished_head
from lyodesign.model.coil import Coil
from lyodesign.model.dish import Dish


@pytest.fixture(scope="module")
def machine(reference):
    return solids_by_part(reference[1] / "assembly.step")


def dished_volume(diameter, crown, knuckle):
    depth = crown - ((crown - knuckle) ** 2 - (diameter / 2 - knuckle) ** 2) ** 0.5
    return V_vertical_torispherical(diameter, crown / diameter, knuckle / diameter, depth)


def test_parts_are_counted_and_valid(reference, machine):
    circuits = reference[0].to_dict()["condenser"]["circuits"]
    counts = Counter({name: len(solids) for name, solids in machine.items()})
    wanted = {"coil_tube": 90, "return_bend": 90 - circuits, "shelf": 8, "stiffening_ring": 5}
    wanted |= {"shell_course_1": 1, "shell_flange": 2, "door_head": 2, "door_flange": 2}
    assert {name: counts[name] for name in wanted} == wanted
    assert all(solid.isValid() for solids in machine.values() for solid in solids)
    assert {path.stem for path in (reference[1] / "parts").iterdir()} == set(machine)


def test_volumes_match_closed_forms(reference, machine):
    vessel = reference[0].design.vessel
    width, thickness = 1e3 * vessel.flange.width, 1e3 * vessel.flange.thickness
    tube = pi * (14.2**2 - 12.7**2)
    wanted = {
        "coil_tube": tube * 1600,
        "return_bend": tube * pi * 37.5,
        "stiffening_ring": pi * (790**2 - 730**2) * 10,
        "shell_flange": pi * ((730 + width) ** 2 - 730**2) * thickness,
    }
    assert {name: machine[name][0].Volume() for name in wanted} == approx(wanted, rel=1e-6)


def test_volumes_match_closed_forms_but_for_their_holes(reference, machine):
    skirt, wall = 1e3 * reference[0].design.vessel.heads.skirt, pi * (730**2 - 720**2)
    dished = dished_volume(1460, 1450, 187.5) - dished_volume(1440, 1440, 177.5)
    # Two skins, four edges, 23 ribs, and the middle rib's run to the manifold end.
    shelf = 1800 * 1200 * 10 - 6 * (1788 * 1188 - 6 * (23 * 1788 - 45 * (1194 / 24 - 6)))
    shell = sum(solids[0].Volume() for name, solids in machine.items() if "course" in name)
    assert 0.995 < shell / (wall * (3800 - 2 * skirt)) < 1
    assert 0.995 < machine["door_head"][0].Volume() / (dished + wall * skirt) < 1
    assert 0.999 < machine["shelf"][0].Volume() / shelf < 1


def test_vessel_mass_is_that_of_its_solids(reference, machine):
    names = ("shell_course", "stiffening_ring", "shell_flange", "door_head", "door_flange")
    volume = sum(s.Volume() for name in machine if name.startswith(names) for s in machine[name])
    nozzles = reference[0].design.vessel.nozzles
    holes = (VACUUM_FLANGES[nozzle.flange].bore + 2 * nozzle.wall for nozzle in nozzles)
    volume += sum(pi / 4 * (1e3 * hole) ** 2 * 10 for hole in holes)  # cut out of the shell
    assert reference[0].to_dict()["vessel"]["mass_kg"] == approx(7900e-9 * volume, rel=5e-3)


def test_doors_are_300_deep_and_close_the_shell(machine):
    box = cq.Compound.makeCompound(machine["door_head"]).BoundingBox()
    assert (box.xmin, box.xmax) == approx((-310, 4110), abs=1)  # the sight glass takes the pole
    shell = cq.Compound.makeCompound(machine["shell_course_1"] + machine["shell_course_2"])
    assert [door.distance(shell) for door in machine["door_head"]] == approx([0, 0], abs=1e-6)


def test_copies_are_instanced(reference, machine):
    text = (reference[1] / "assembly.step").read_text()
    assert len(text) < 10e6
    assert text.count("MANIFOLD_SOLID_BREP(") + text.count("BREP_WITH_VOIDS(") == len(machine)


@settings(max_examples=25)
@given(st.floats(0.51, 2.0), st.floats(0.02, 0.45), st.floats(0.002, 0.05))
def test_any_head_has_the_volume_that_fluids_gives(crown, knuckle, wall):
    solid = dished_head(Dish(0.5, crown, knuckle), wall, 0.0)
    outside = dished_volume(1 + 2 * wall, crown + wall, knuckle + wall)
    assert solid.isValid()
    assert solid.Volume() / 1e9 == approx(outside - dished_volume(1, crown, knuckle), rel=1e-6)


@pytest.mark.parametrize(
    ("rows", "columns", "circuits"), [(3, 3, 1), (2, 4, 2), (2, 4, 4), (4, 1, 1)]
)
def test_each_bend_joins_two_tube_ends_of_its_own(rows, columns, circuits):
    bundle = Coil(rows, columns, 0.5, 0.02, 0.001, 0.06, circuits)

    def mouths(solid, places):
        flat = [face for face in solid.Faces() if face.geomType() == "PLANE"]
        centres = (face.moved(place).Center().toTuple() for place in places for face in flat)
        return [tuple(round(x, 4) + 0.0 for x in centre) for centre in centres]

    bend, places = coil_tubes.return_bend(bundle), coil_tubes.bend_places(bundle, 0)
    ends, joined = (
        mouths(coil_tubes.straight_tube(bundle), coil_tubes.tube_places(bundle, 0)),
        mouths(bend, places),
    )
    assert len(set(joined)) == len(joined) == len(ends) - 2 * circuits
    assert set(joined) <= set(ends)
    assert all(not 0 < bend.moved(place).Center().x < 500 for place in places)
    assert all(bend.moved(a).distance(bend.moved(b)) > 0 for a, b in combinations(places, 2))


def test_the_package_is_sound(reference):
    assert_sound(*reference)


def test_every_drawing_passes_the_audit(reference):
    paths = list((reference[1] / "drawings").glob("*.dxf"))
    assert len(paths) > 20
    for path in paths:
        audit = ezdxf.readfile(path).audit()
        assert not audit.has_errors and not audit.has_fixes, path.name


@pytest.mark.parametrize(
    ("sheet", "wanted"),
    [
        ("general-arrangement", {"3800 between tangent lines", "1050", "2280"}),
        ("shell", {"Ø1440", "3730", "633.3", "60", "10"}),
        ("door", {"Ø1440", "300", "335", "Ø1560"}),
        ("shelves", {"1800", "1200", "10", "7 × 90 = 630"}),
        ("evaporator", {"1600", "75", "8 × 75 = 600", "9 × 75 = 675"}),
    ],
)
def test_dimension_labels_are_the_designs(reference, sheet, wanted):
    drawing = ezdxf.readfile(reference[1] / "drawings" / f"{sheet}.dxf")
    blocks = (each.get_geometry_block() for each in drawing.modelspace().query("DIMENSION"))
    assert wanted <= {text.plain_text() for block in blocks for text in block.query("MTEXT")}


def test_courses_are_cut_to_the_mean_circumference_with_their_holes(reference):
    widths, holes = 0, 0
    for path in (reference[1] / "drawings").glob("flat-shell-course-*.dxf"):
        cuts = ezdxf.readfile(path).modelspace().query('*[layer=="CUT"]')
        short, long = sorted(ezdxf.bbox.extents(cuts).size.vec2)
        assert long == approx(pi * 1450, abs=0.01)
        widths, holes = widths + short, holes + len(cuts) - 1
    vessel = reference[0].design.vessel
    assert widths == approx(3800 - 2e3 * vessel.heads.skirt, abs=0.01)
    assert holes == len(vessel.nozzles)


@pytest.mark.parametrize(
    ("key", "value", "check"),
    [
        ("shelves.width", "1.4 m", "shelves fit the shell bore"),
        ("condenser.pitch", "130 mm", "iced coil fits the shell bore"),
        ("shelves.length", "2.4 m", "shelves and iced coil fit the shell length"),
        ("shelves.pitch", "40 mm", "product fits between the shelves"),
    ],
)
def test_a_misfit_is_a_failed_check_that_names_the_parts(key, value, check):
    assert check in failures(
        lyodesign.size(lyodesign.load(EXAMPLES / "reference.toml", {key: value}))
    )
