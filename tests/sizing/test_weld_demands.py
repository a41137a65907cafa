"""Thick plate and some codes need more of the welds than their joint efficiency does."""

import pytest
from support import sized

import lyodesign
from lyodesign.analysis.rules.fatigue import HEAD_FATIGUE
from lyodesign.model.weld_demands import butt_welds

COLD_STEEL = {"material": "A516-70", "coldest": "-29 °C"}
DEMANDS = ("spot radiography", "full radiography", "impact", "heat treatment")


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (COLD_STEEL | {"wall": "20 mm"}, []),
        (COLD_STEEL | {"wall": "30 mm"}, ["impact"]),
        (COLD_STEEL | {"wall": "50 mm"}, ["full radiography", "impact", "heat treatment"]),
        ({"wall": "40 mm"}, ["full radiography"]),
        ({"code": "ASME VIII-2"}, ["spot radiography"]),
        ({"code": "EN 13445", "cycles": 501}, ["spot radiography"]),
        ({"code": "EN 13445", "cycles": 500}, []),
    ],
)
def test_the_welds_get_what_their_plate_and_code_need(keys, expected):
    vessel = {
        "inner_diameter": "1 m",
        "length": "1 m",
        "wall": "8 mm",
        "internal_pressure": "2 bar",
    }
    sizing = sized(lyodesign.load({"format": 1, "vessel": vessel | keys}))
    text = butt_welds(sizing.vessel, sizing.conditions)
    assert [demand for demand in DEMANDS if demand in text] == expected
    assert (text in " ".join(sizing.notes)) == bool(expected)


def test_a_head_that_is_wider_than_the_plate_is_radiographed_and_its_knuckle_is_a_weld():
    heads = {"joint": "welded", "wall": "8 mm", "crown_radius": "1 m", "knuckle_radius": "100 mm"}
    vessel = {"inner_diameter": "1 m", "length": "1 m", "wall": "8 mm", "heads": heads}
    limits = {}
    for width, is_seamed in (("1000 mm", True), ("1500 mm", False)):
        design = {"format": 1, "vessel": vessel, "fabrication": {"plate_width": width}}
        sizing = sized(lyodesign.load(design))
        assert ("seams in the heads" in " ".join(sizing.notes)) == is_seamed
        (check,) = filter(HEAD_FATIGUE.matches, sizing.checks)
        limits[is_seamed] = check.limit
    assert limits[True] / limits[False] == pytest.approx(80 / 90)  # the two fatigue classes
