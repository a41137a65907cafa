"""The STEP and DXF files, read back, against sizes worked out here."""

from math import pi

import cadquery as cq
import ezdxf
import ezdxf.bbox
import pytest
from pytest import approx
from support import EXAMPLES, failures
from support.step_files import STEEL_DENSITY, assert_sound, dished_volume, solids_by_part

import lyodesign
from lyodesign.catalogue.flanges import VACUUM_FLANGES

# The reference machine's radii [mm].
BORE = 720
OUTSIDE = 730
WALL_SECTION = pi * (OUTSIDE**2 - BORE**2)


@pytest.fixture(scope="module")
def result(reference):
    result, _ = reference
    return result


@pytest.fixture(scope="module")
def folder(reference):
    _, folder = reference
    return folder


@pytest.fixture(scope="module")
def machine(folder):
    return solids_by_part(folder / "assembly.step")


def test_parts_are_counted_and_valid(result, folder, machine):
    circuits = result.to_dict()["condenser"]["circuits"]
    wanted = {
        "coil_tube": 90,
        "return_bend": 90 - circuits,
        "shelf": 8,
        "stiffening_ring": 5,
        "shell_course_1": 1,
        "shell_flange": 2,
        "door_head": 2,
        "door_flange": 2,
    }
    assert {name: len(machine[name]) for name in wanted} == wanted
    assert all(solid.isValid() for solids in machine.values() for solid in solids)
    assert {path.stem for path in (folder / "parts").iterdir()} == set(machine)


def test_volumes_match_closed_forms(result, machine):
    flange = result.design.vessel.flange
    flange_outside = OUTSIDE + 1e3 * flange.width
    tube_section = pi * (14.2**2 - 12.7**2)
    wanted = {
        "coil_tube": tube_section * 1600,
        "return_bend": tube_section * pi * 37.5,
        "stiffening_ring": pi * (790**2 - OUTSIDE**2) * 10,
        "shell_flange": pi * (flange_outside**2 - OUTSIDE**2) * 1e3 * flange.thickness,
    }
    assert {name: machine[name][0].Volume() for name in wanted} == approx(wanted, rel=1e-6)


def test_volumes_match_closed_forms_but_for_their_holes(result, machine):
    skirt = 1e3 * result.design.vessel.heads.skirt
    courses = sum(solids[0].Volume() for name, solids in machine.items() if "course" in name)
    assert 0.995 < courses / (WALL_SECTION * (3800 - 2 * skirt)) < 1

    dished = dished_volume(1460, 1450, 187.5) - dished_volume(1440, 1440, 177.5)
    assert 0.995 < machine["door_head"][0].Volume() / (dished + WALL_SECTION * skirt) < 1

    # A shelf has 23 ribs, 6 mm square. All their ends but one stop a channel's width short.
    channel_width = 1194 / 24 - 6
    ribs_length = 23 * 1788 - 45 * channel_width
    hollow = 6 * (1788 * 1188 - 6 * ribs_length)
    assert 0.999 < machine["shelf"][0].Volume() / (1800 * 1200 * 10 - hollow) < 1


def test_vessel_mass_is_that_of_its_solids(result, machine):
    in_mass = ("shell_course", "stiffening_ring", "shell_flange", "door_head", "door_flange")
    volume = 0.0
    for name, solids in machine.items():
        if name.startswith(in_mass):
            volume += sum(solid.Volume() for solid in solids)
    # The vessel's mass is that before its openings are cut.
    for nozzle in result.design.vessel.nozzles:
        opening = 1e3 * (VACUUM_FLANGES[nozzle.flange].bore + 2 * nozzle.wall)
        volume += pi / 4 * opening**2 * (OUTSIDE - BORE)
    assert result.to_dict()["vessel"]["mass_kg"] == approx(STEEL_DENSITY * volume, rel=5e-3)


def test_doors_are_300_deep_and_close_the_shell(machine):
    box = cq.Compound.makeCompound(machine["door_head"]).BoundingBox()
    assert (box.xmin, box.xmax) == approx((-310, 4110), abs=1)  # the sight glass takes the pole
    shell = cq.Compound.makeCompound(machine["shell_course_1"] + machine["shell_course_2"])
    assert [door.distance(shell) for door in machine["door_head"]] == approx([0, 0], abs=1e-6)


def test_copies_are_instanced(folder, machine):
    text = (folder / "assembly.step").read_text()
    assert len(text) < 10e6
    assert text.count("MANIFOLD_SOLID_BREP(") + text.count("BREP_WITH_VOIDS(") == len(machine)


@pytest.mark.slow
def test_the_package_is_sound(result, folder):
    assert_sound(result, folder)


def test_every_drawing_passes_the_audit(folder):
    paths = list((folder / "drawings").glob("*.dxf"))
    assert len(paths) > 20
    for path in paths:
        audit = ezdxf.readfile(path).audit()
        assert not audit.has_errors and not audit.has_fixes, path.name


@pytest.mark.parametrize(
    ("sheet", "wanted"),
    [
        ("general-arrangement", {"3800 between tangent lines", "1100", "2280"}),
        ("shell", {"Ø1440", "3730", "633.3", "60", "10"}),
        ("door", {"Ø1440", "300", "335", "Ø1560"}),
        ("shelves", {"1800", "1200", "10", "7 × 90 = 630"}),
        ("evaporator", {"1600", "75", "8 × 75 = 600", "9 × 75 = 675"}),
    ],
)
def test_dimension_labels_are_the_designs(folder, sheet, wanted):
    drawing = ezdxf.readfile(folder / "drawings" / f"{sheet}.dxf")
    blocks = (each.get_geometry_block() for each in drawing.modelspace().query("DIMENSION"))
    assert wanted <= {text.plain_text() for block in blocks for text in block.query("MTEXT")}


def test_courses_are_cut_to_the_mean_circumference_with_their_holes(result, folder):
    widths = 0
    holes = 0
    for path in (folder / "drawings").glob("flat-shell-course-*.dxf"):
        cuts = ezdxf.readfile(path).modelspace().query('*[layer=="CUT"]')
        short, long = sorted(ezdxf.bbox.extents(cuts).size.vec2)
        assert long == approx(pi * 1450, abs=0.01)
        widths += short
        holes += len(cuts) - 1  # all but the outline
    vessel = result.design.vessel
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
    design = lyodesign.load(EXAMPLES / "reference.toml", {key: value})
    assert check in failures(lyodesign.size(design))
