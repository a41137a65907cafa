"""Part numbers, revisions, the purchase list, and drawings as other programs read them."""

import csv
import json
import os
import re
import shutil
import subprocess

import ezdxf
import pytest
from pytest import approx
from support import brief, cli, failures

import lyodesign

VESSEL = {
    "inner_diameter": "600 mm",
    "length": "1200 mm",
    "wall": "5 mm",
    "heads": {"joint": "door"},
    "saddles": {},
}
PUMP = {"name": "roughing", "flange": "KF 40", "position": "600 mm", "angle": "90 deg"}
SPARE = {"name": "spare", "flange": "KF 25", "position": "600 mm", "angle": "270 deg"}


def rows(file):
    with file.open(encoding="utf-8-sig") as lines:
        return list(csv.DictReader(lines))


@pytest.fixture(scope="module")
def revisions(tmp_path_factory):
    """Before and after a nozzle is added, ahead of the one that was there."""
    return [
        lyodesign.cad(
            {
                "format": 1,
                "name": "Jo's chamber",
                "vessel": VESSEL | {"nozzles": nozzles},
                "fabrication": {"revision": revision},
            }
        ).write(tmp_path_factory.mktemp("revision") / revision)
        for revision, nozzles in (("A", [PUMP]), ("B", [SPARE, PUMP]))
    ]


def test_adding_a_nozzle_renumbers_no_other_part(revisions):
    before, after = (
        {re.sub(r"_N\d+", "", row["name"]): row["part_number"] for row in rows(folder / "bom.csv")}
        for folder in revisions
    )
    assert before.items() < after.items()
    assert len(set(after.values())) == len(after)


def test_diff_says_what_to_recut(revisions):
    changes = json.loads(cli("diff", *revisions, "--json").stdout)["parts"]
    assert {each["key"]: each["change"] for each in changes} == {
        "shell_course_1": "changed",
        "neck_spare": "added",
        "flange_KF25": "added",
        "cover_KF25": "added",
    }
    assert "shell_course_1: changed" in cli("diff", *revisions).stdout


def test_the_step_header_names_the_design_and_its_revision(revisions):
    assert "FILE_NAME('Jo_s chamber, revision B'" in (revisions[1] / "assembly.step").read_text()


def test_the_purchase_list_covers_every_made_part_and_the_bill_counts_its_offcuts(reference):
    bill, stock = (rows(reference[1] / name) for name in ("bom.csv", "purchase.csv"))
    made = [row for row in bill if row["supply"] == "made" and "jacket" not in row["name"]]
    bought, used = (sum(float(row[key]) for row in stock) for key in ("mass_kg", "used_kg"))
    assert used == approx(sum(float(row["mass_kg"]) for row in made), rel=1e-3)
    assert all(float(row["mass_kg"]) >= float(row["used_kg"]) for row in stock)
    (offcuts,) = (row for row in bill if row["name"] == "offcuts")
    assert float(offcuts["cost"]) == approx(2 * (bought - used), rel=0.01)
    # Ninety tubes of 1.6 m are three to a bar, and bends and stubs come out of what is left.
    (tubes,) = (row for row in stock if row["stock_size"] == "tube 28.4 x 1.5")
    assert (tubes["length_mm"], tubes["quantity"]) == ("6000", "30")


def test_a_reader_that_ignores_style_overrides_finds_each_dimensions_value(reference):
    shown = []
    for file in (reference[1] / "drawings").glob("*.dxf"):
        for dimension in ezdxf.readfile(file).modelspace().query("DIMENSION"):
            measured = dimension.get_measurement() * dimension.override().get("dimlfac")
            value = re.findall(r"[\d.]+", dimension.dxf.text)[-1]
            assert float(value) == approx(measured, abs=0.06), (file.name, dimension.dxf.text)
            shown.append(dimension.dxf.text)
    assert "Ø1440" in shown


@pytest.mark.skipif(not (shutil.which("pdftotext") or os.environ.get("CI")), reason="no poppler")
def test_the_drawings_text_can_be_searched(reference):
    command = ["pdftotext", reference[1] / "drawings.pdf", "-"]
    text = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert all(words in text for words in ("Ø1440", "ISO 2553", "full vacuum", "suction header"))
    assert (text.count("all pass"), text.count("{verdict}")) == (12, 0)


@pytest.mark.skipif(not (shutil.which("pdftotext") or os.environ.get("CI")), reason="no poppler")
@pytest.mark.parametrize(
    ("page", "sheet"), [("1", "general-arrangement"), ("3", "shell"), ("4", "door")]
)
def test_each_figure_of_the_pdf_stands_and_turns_as_in_the_dxf(reference, page, sheet):
    command = ["pdftotext", "-bbox", "-f", page, "-l", page, reference[1] / "drawings.pdf", "-"]
    text = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    words = re.findall(r'xMin="(.*)" yMin="(.*)" xMax="(.*)" yMax="(.*)">(.*)</word>', text)
    space = ezdxf.readfile(reference[1] / "drawings" / f"{sheet}.dxf").modelspace()
    dimensions = [each for each in space.query("DIMENSION") if " " not in each.dxf.text]
    assert {each.dxf.angle for each in dimensions} == {0, 90}
    for dimension in dimensions:
        x, y, _ = dimension.get_geometry_block().query("MTEXT")[0].dxf.insert
        boxes = [[float(v) * 25.4 / 72 for v in w[:4]] for w in words if w[4] == dimension.dxf.text]
        ((width, height),) = (
            (right - left, bottom - top)
            for left, top, right, bottom in boxes
            if ((left + right) / 2, (top + bottom) / 2) == approx((x, 297 - y), abs=0.5)
        )
        assert (height > width) == (dimension.dxf.angle == 90), dimension.dxf.text


def test_every_sheet_gives_the_verdict(reference):
    sheets = [f for f in (reference[1] / "drawings").iterdir() if not f.name.startswith("flat-")]
    assert len(sheets) == 12
    assert all(b"\nall pass\n" in file.read_bytes() for file in sheets)


def test_the_bill_has_a_gasket_and_clamps_for_each_flange_and_the_anchor_bolts(revisions):
    counts = {row["name"]: int(row["quantity"]) for row in rows(revisions[1] / "bom.csv")}
    assert counts["gasket_KF40"] == counts["clamp_KF40"] == counts["flange_KF40"] == 1
    assert counts["anchor_bolt"] == 4
    assert counts["hinge_link"] == counts["door_handle"] == 2
    assert counts["hinge_pin"] == 2 * counts["door_stop"] == 8


def test_the_four_pipes_are_welded_through_the_wall(reference):
    bill = rows(reference[1] / "bom.csv")

    def count(start):
        return sum(int(row["quantity"]) for row in bill if row["name"].startswith(start))

    assert count("feedthrough") == count("neck") - count("flange") == 4
    assert all(float(row["weld_m"]) > 0 for row in bill if "feedthrough" in row["name"])


def test_a_high_drain_or_a_shut_front_fails_and_a_nozzle_that_holds_water_is_named():
    nozzles = [{"name": "drain", "angle": "150 deg"}, SPARE | {"angle": "200 deg"}]
    result = lyodesign.size(
        brief(mass="30 kg", vessel={"nozzles": nozzles, "heads": {"welded_end": "front"}})
    )
    assert {"the chamber drains", "the front has a door"} <= failures(result)
    assert any('"spare" points down' in note for note in result.to_dict()["notes"])


def test_us_drawings_are_in_inches_and_third_angle(tmp_path):
    heads = {"shape": "flat", "door_material": "acrylic", "welded_end": "rear"}
    vessel = VESSEL | {"inner_diameter": "24 in", "length": "48 in", "heads": heads}
    result = lyodesign.run({"format": 1, "vessel": vessel, "report": {"units": "US"}})
    assert not failures(result)
    folder = result.write(tmp_path / "us") / "drawings"
    shell = ezdxf.readfile(folder / "shell.dxf").modelspace()
    for dimension in shell.query("DIMENSION"):
        measured = dimension.get_measurement() * dimension.override().get("dimlfac")
        assert float(dimension.dxf.text.lstrip("Ø")) == approx(measured, abs=0.006)
    assert {"Ø24", "48"} <= {each.dxf.text for each in shell.query("DIMENSION")}
    texts = {each.dxf.text[:14]: each.dxf.align_point.x for each in shell.query("TEXT")}
    assert {"THIRD ANGLE", "inch"} <= texts.keys()
    assert texts["FROM THE FRONT"] < texts["ELEVATION, FRO"]  # seen from the left, so on the left
    disc = ezdxf.readfile(folder / "flat-head.dxf")
    assert disc.units == 1
    assert disc.modelspace().query("CIRCLE")[0].dxf.radius == approx(12 + 5 / 25.4)


def test_a_flat_pattern_carries_the_verdict_to_the_cutter(reference, tmp_path):
    thin = {"format": 1, "vessel": {"inner_diameter": "1 m", "length": "2 m", "wall": "2 mm"}}
    thin["vessel"]["rings"] = {"count": 0}
    failing = lyodesign.run(thin).write(tmp_path / "thin")
    for folder, verdict in ((reference[1], "all pass"), (failing, "FAIL: DO NOT BUILD")):
        patterns = list(folder.glob("drawings/flat-*.dxf"))
        assert patterns
        for pattern in patterns:
            notes = ezdxf.readfile(pattern).modelspace().query("TEXT[layer=='NOTE']")
            assert any(note.dxf.text.endswith(verdict) for note in notes), pattern.name
