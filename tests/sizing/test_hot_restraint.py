"""A hot wall under pressure bends where a cooler ring holds it back."""

from support import sized
from support.check_ids import check_with_id, failed_ids

import lyodesign
from lyodesign import pipeline

VESSEL = """format = 1
[vessel]
inner_diameter = "500 mm"
length = "500 mm"
internal_pressure = "1400 kPa"
temperature = "220 degC"
cycles = 2000
joint_efficiency = 1
rings = { count = 1, height = "110 mm", thickness = "25 mm" }
"""
BY_THE_3D_MODEL = 297e6  # Pa, with a wall of 4 mm


def hot_vessel(folder, changes):
    path = folder / "hot.toml"
    path.write_text(VESSEL)
    return sized(lyodesign.load(path, changes))


def test_a_wall_that_the_3d_model_fails_is_failed_by_the_rules(tmp_path):
    sizing = hot_vessel(tmp_path, {"vessel.wall": "4 mm"})
    check = check_with_id(sizing.checks, "shell.thermal_stress")
    assert not check.passed
    assert BY_THE_3D_MODEL < check.demand < 1.3 * BY_THE_3D_MODEL


def test_sizing_meets_it_with_a_lower_ring(tmp_path):
    sizing = hot_vessel(tmp_path, {"vessel.rings.height": "auto"})
    assert failed_ids(sizing.checks) == set()


def test_a_tees_flange_holds_the_ring_at_the_rooms_temperature():
    """Fin and shell theory give 628 MPa, and the 3D model 615."""
    tee = {"count": 2, "height": "70 mm", "thickness": "10 mm"}
    tee |= {"flange_width": "100 mm", "flange_thickness": "12 mm"}
    vessel = {"inner_diameter": "2000 mm", "length": "3000 mm", "wall": "6 mm"}
    vessel |= {"coldest": "-196 °C", "rings": tee}
    sizing = pipeline.plan(lyodesign.load({"format": 2, "vessel": vessel}))[pipeline.SIZING]
    (check,) = [each for each in sizing.checks if each.name == "cold and hot shell"]
    assert 600e6 < check.demand < 660e6
