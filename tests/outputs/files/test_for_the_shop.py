"""Part numbers, revisions, the bill and the purchase list, as a workshop uses them."""

import csv
import json
import re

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


def total(table, column):
    return sum(float(row[column]) for row in table)


def write_revision(folder, revision, nozzles):
    design = {
        "format": 1,
        "name": "Jo's chamber",
        "vessel": VESSEL | {"nozzles": nozzles},
        "fabrication": {"revision": revision},
    }
    return lyodesign.cad(design).write(folder / revision)


@pytest.fixture(scope="module")
def revision_a(tmp_path_factory):
    """The folder of a chamber with one nozzle."""
    return write_revision(tmp_path_factory.mktemp("revision"), "A", [PUMP])


@pytest.fixture(scope="module")
def revision_b(tmp_path_factory):
    """The folder of the same chamber, with a nozzle added ahead of the one that was there."""
    return write_revision(tmp_path_factory.mktemp("revision"), "B", [SPARE, PUMP])


def part_numbers(folder):
    """The bill's part numbers by name. A nozzle's mark, such as N1, is taken out of the name."""
    bill = rows(folder / "bom.csv")
    return {re.sub(r"_N\d+", "", row["name"]): row["part_number"] for row in bill}


def test_adding_a_nozzle_renumbers_no_other_part(revision_a, revision_b):
    before = part_numbers(revision_a)
    after = part_numbers(revision_b)
    assert before.items() < after.items()
    assert len(set(after.values())) == len(after)


def test_diff_says_what_to_recut(revision_a, revision_b):
    changes = json.loads(cli("diff", revision_a, revision_b, "--json").stdout)["parts"]
    assert {each["key"]: each["change"] for each in changes} == {
        "shell_course_1": "changed",
        "neck_spare": "added",
        "flange_KF25": "added",
        "cover_KF25": "added",
    }
    assert "shell_course_1: changed" in cli("diff", revision_a, revision_b).stdout


def test_the_step_header_names_the_design_and_its_revision(revision_b):
    assert "FILE_NAME('Jo_s chamber, revision B'" in (revision_b / "assembly.step").read_text()


def test_the_purchase_list_covers_every_made_part_and_the_bill_counts_its_offcuts(reference):
    _, folder = reference
    bill = rows(folder / "bom.csv")
    stock = rows(folder / "purchase.csv")
    made = [row for row in bill if row["supply"] == "made" and "jacket" not in row["name"]]
    bought = total(stock, "mass_kg")
    used = total(stock, "used_kg")
    assert used == approx(total(made, "mass_kg"), rel=1e-3)
    assert all(float(row["mass_kg"]) >= float(row["used_kg"]) for row in stock)
    (offcuts,) = (row for row in bill if row["name"] == "offcuts")
    assert float(offcuts["cost"]) == approx(2 * (bought - used), rel=0.01)
    # Ninety tubes of 1.6 m are three to a bar, and bends and stubs come out of what is left.
    (tubes,) = (row for row in stock if row["stock_size"] == "tube 28.4 x 1.5")
    assert (tubes["length_mm"], tubes["quantity"]) == ("6000", "30")


def test_the_bill_has_a_gasket_and_clamps_for_each_flange_and_the_anchor_bolts(revision_b):
    counts = {row["name"]: int(row["quantity"]) for row in rows(revision_b / "bom.csv")}
    assert counts["gasket_KF40"] == counts["clamp_KF40"] == counts["flange_KF40"] == 1
    assert counts["anchor_bolt"] == 4
    assert counts["hinge_link"] == counts["door_handle"] == 2
    assert counts["hinge_pin"] == 2 * counts["door_stop"] == 8


def test_the_four_pipes_are_welded_through_the_wall(reference):
    _, folder = reference
    bill = rows(folder / "bom.csv")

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
