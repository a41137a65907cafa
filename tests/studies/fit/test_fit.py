"""Fitting, on a real dryer's log and on simulated ones as people save them."""

import csv
import json
from datetime import datetime, timedelta
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from openpyxl import Workbook
from pytest import approx
from support import ROOT, cli, sized

import lyodesign
from lyodesign.studies.fit.channels import Channel
from lyodesign.studies.fit.trial_log import read_log

HOUR = 3600
TRIAL = """format = 1
[batch]
product = "milk"  # whole
mass = "5 kg"
thickness = "12 mm"
prefrozen = true
[shelves]
top_plate = true
[recipe]
pressure = "20 Pa"
drying = [{ shelf = "10 °C", ramp = "0.5 K/min", hold = "20 h" }]
"""

# The values that the simulated trial has, in SI, with their units.
TRUTH = {
    "trays.contact": (24, "W/(m2 K)"),
    "product.permeability": (1.2e-8, "kg/(m s Pa)"),
    "product.skin_resistance": (5e4, "Pa m2 s/kg"),
    "product.diffusivity": (4e-9, "m2/s"),
}
TRUE_VALUES = {key: value for key, (value, _) in TRUTH.items()}

TIME = "time [h]"
SHELF = "shelf [°C]"
PRESSURE = "pressure [Pa]"
PRODUCT = "product [°C]"
MASS = "mass [kg]"
PLAIN = [TIME, SHELF, PRESSURE, PRODUCT]
NOISE = {TIME: 0, SHELF: 0.1, PRESSURE: 0.2, PRODUCT: 0.3, MASS: 0.005}  # standard deviations


MANNITOL = {
    "format": 1,
    "batch": {"product": "5 % mannitol", "mass": "1 kg", "thickness": "8.56 mm"},
    "product": {"water": "95 %", "freezing_point": "-0.5 °C"},
}
MANNITOL_COLUMNS = {
    "shelf": "ShelfInlet [°C]",
    "pressure": "VacCPM [mTorr]",
    "product": "TP1,TP2 [°C]",
}


@pytest.fixture(scope="module")
def design_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("trial") / "trial.toml"
    path.write_text(TRIAL, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def readings(design_file):
    """What perfect instruments would read each minute of the simulated trial, by heading."""
    settings = {key: f"{value} {unit}" for key, (value, unit) in TRUTH.items()}
    history = sized(lyodesign.load(design_file, settings)).plant.batch.history
    times = history.column("time")[:-1]
    each_minute = np.arange(0, times[-1], 60)

    def sampled(name):
        return np.interp(each_minute, times, history.column(name)[:-1])

    return {
        TIME: each_minute / HOUR,
        SHELF: sampled("shelf") - 273.15,
        PRESSURE: sampled("pressure"),
        PRODUCT: sampled("bottom") - 273.15,
        MASS: sampled("water"),
    }


@pytest.fixture
def few_rows(readings):
    """The plain log's rows, six minutes apart and to four decimals."""
    return np.round(rows_of(readings)[::6], 4).tolist()


def rows_of(readings, headings=PLAIN):
    return np.transpose([readings[heading] for heading in headings])


def with_noise(readings, seed):
    exact = rows_of(readings, NOISE)
    noise = np.random.default_rng(seed).normal(0, list(NOISE.values()), exact.shape)
    return dict(zip(NOISE, (exact + noise).T, strict=True))


def save(heading_rows, rows, name="log.csv", **dialect):
    with Path(name).open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, **dialect).writerows([*heading_rows, *rows])
    return Path(name)


def values_by_key(results):
    return {fitted["key"]: fitted for fitted in results["fit"]["values"]}


def assert_range_holds_the_truth(fitted):
    assert fitted["low"] < TRUE_VALUES[fitted["key"]] < fitted["high"], fitted["key"]


@pytest.mark.parametrize(
    ("measured", "seed"), [([PRODUCT], 1), ([PRODUCT], 2), ([MASS], 3), ([PRODUCT, MASS], 4)]
)
def test_values_come_back_within_their_ranges(design_file, readings, measured, seed):
    headings = [TIME, SHELF, PRESSURE, *measured]
    log = save([headings], rows_of(with_noise(readings, seed), headings))
    found = lyodesign.fit(design_file, log)
    values = values_by_key(found.to_dict())
    assert found.passed
    expected_keys = set(TRUTH)
    if MASS not in measured:
        expected_keys.remove("product.diffusivity")
    assert values.keys() == expected_keys
    for fitted in values.values():
        assert_range_holds_the_truth(fitted)
    if PRODUCT in measured:
        assert values["trays.contact"]["value"] == approx(TRUE_VALUES["trays.contact"], rel=0.1)


def test_a_log_that_stops_early_says_what_it_cannot_tell_apart(design_file, readings):
    first_six_hours = rows_of(with_noise(readings, seed=5))[:360]
    data = lyodesign.fit(design_file, save([PLAIN], first_six_hours)).to_dict()
    assert_range_holds_the_truth(values_by_key(data)["trays.contact"])
    assert any("trays.contact" in pair for pair in data["fit"]["not_told_apart"])
    assert any("does not show the ice's end" in note for note in data["notes"])


def test_the_command_keeps_the_file_and_its_ranges_replace_the_assumed_ones(design_file, readings):
    ran = cli("fit", design_file, save([PLAIN], rows_of(readings)), "-o", "out")
    assert ran.exit_code == 0
    assert "# whole" in Path("out/design.toml").read_text(encoding="utf-8")
    fit = json.loads(Path("out/results.json").read_text())["fit"]
    assert fit["rms_K"] < 0.2
    assumptions = lyodesign.size("out/design.toml").to_dict()["assumptions"]
    high_by_key = {assumption["key"]: assumption["high"] for assumption in assumptions}
    for fitted in fit["values"]:
        assert high_by_key[fitted["key"]] == approx(fitted["high"], rel=1e-3)


def test_a_model_that_cannot_follow_the_log_fails(design_file, readings):
    wave = 3 * np.sin(4 * readings[TIME]) + 3
    wavy = readings | {PRODUCT: readings[PRODUCT] + wave}
    found = lyodesign.fit(design_file, save([PLAIN], rows_of(wavy)), overrides={"name": "<b>wavy"})
    assert not found.passed
    assert found.figures["fit"].save().name == "fit.svg"
    text_of_html = "".join(ElementTree.fromstring(found._repr_html_()).itertext())
    for expected in ("<b>wavy", "FAIL", *found.to_dict()["notes"]):
        assert expected in repr(found)
        assert expected in text_of_html


def test_a_gap_a_stray_probe_and_a_pumps_gauge_do_not_pass_unseen(design_file, readings):
    columns = {
        TIME: readings[TIME],
        SHELF: readings[SHELF],
        "chamber [Pa]": readings[PRESSURE],
        "TP1 [°C]": readings[PRODUCT],
        "TP2 [°C]": readings[PRODUCT] + 0.1,
        "TP3 [°C]": readings[SHELF],  # this probe has slipped onto the shelf
        "vacuum pump [Pa]": np.full_like(readings[TIME], 4),
    }
    headings = list(columns)
    rows = rows_of(columns, headings).tolist()
    data = lyodesign.fit(design_file, save([headings], rows)).to_dict()
    assert_range_holds_the_truth(values_by_key(data)["trays.contact"])
    assert any("apart" in note for note in data["notes"])
    for row in rows[150:350]:
        row[headings.index(SHELF)] = ""
    with pytest.raises(lyodesign.DesignError, match="gap of 3"):
        lyodesign.fit(design_file, save([headings], rows))


def save_in_us_units(rows):
    """A title, a row of units, a 12-hour clock that passes midnight, and a dead second probe."""
    start = datetime(2024, 6, 4, 22, 30)
    dead_probe = 999.9
    us_rows = []
    for hours, shelf, pressure, product in rows:
        clock = start + timedelta(seconds=round(hours * HOUR))
        time = clock.strftime("%m/%d/%Y %I:%M:%S %p")
        millitorr = f"{7.50062 * pressure:,.2f}"
        us_rows.append([time, 1.8 * shelf + 32, millitorr, 1.8 * product + 32, dead_probe])
    names = ["Time", "Shelf", "Vacuum", "Probe 1", "Probe 2"]
    unit_row = ["", "°F", "mTorr", "°F", "°F"]
    return save([["Run started 6/4/2024"], [], names, unit_row], us_rows)


def save_newest_first_with_decimal_commas(rows):
    german_rows = [[str(value).replace(".", ",") for value in row] for row in reversed(rows)]
    return save([PLAIN], german_rows, delimiter=";")


def save_as_workbook(rows):
    workbook = Workbook()
    workbook.active.append(["Run 7"])
    workbook.active.append(PLAIN)
    for hours, *values in rows:
        workbook.active.append([timedelta(hours=hours), *values])
    workbook.save("log.xlsx")
    return Path("log.xlsx")


def save_with_negatives_in_brackets(rows):
    return save([PLAIN], [[f"({-x})" if x < 0 else x for x in row] for row in rows])


def save_with_trailing_minus_signs(rows):
    return save([PLAIN], [[f"{-x}-" if x < 0 else x for x in row] for row in rows])


def save_with_units_twice(rows):
    return save([PLAIN, ["h", "°C", "Pa", "°C"]], rows)


@pytest.mark.parametrize(
    "save_otherwise",
    [
        save_in_us_units,
        save_newest_first_with_decimal_commas,
        save_as_workbook,
        save_with_negatives_in_brackets,
        save_with_trailing_minus_signs,
        save_with_units_twice,
    ],
)
def test_logs_read_alike_however_they_are_saved(few_rows, save_otherwise):
    plain = read_log(save([PLAIN], few_rows), {})
    log = read_log(save_otherwise(few_rows), {})
    assert log.time - log.time[0] == approx(plain.time, abs=1)
    for channel, (values,) in plain.readings.items():
        assert log.readings[channel][0] == approx(values, rel=1e-3, nan_ok=True), channel


def test_a_log_may_start_before_its_instruments(few_rows):
    few_rows[0][PLAIN.index(PRESSURE)] = "N/A"
    few_rows[0][PLAIN.index(PRODUCT)] = ""
    log = read_log(save([["Dryer", "Operator", "Room"], ["A", 7, 2], PLAIN], few_rows), {})
    assert log.time == approx([HOUR * hours for hours, *_ in few_rows])
    assert np.isnan(log.readings[Channel.PRESSURE][0, 0])


@pytest.mark.parametrize(
    ("heading", "columns", "message"),
    [
        (["time", SHELF, PRESSURE, PRODUCT], {}, 'no unit for "time"'),
        ([TIME, SHELF, "gauge 1 [Pa]", PRODUCT], {}, "pressure=NAME"),
        ([TIME, SHELF, PRESSURE, "shelf outlet [°C]"], {}, "several columns that may be the shelf"),
        (PLAIN, {"product": "prodcut"}, 'did you mean "product"'),
        (PLAIN, {"pressure": "pressure [mbar]"}, "check its unit"),
        (PLAIN, {"product": "shelf"}, "ice sublimes between"),
    ],
)
def test_what_cannot_be_told_is_asked_for_by_name(design_file, readings, heading, columns, message):
    with pytest.raises(lyodesign.DesignError, match=message):
        lyodesign.fit(design_file, save([heading], rows_of(readings)), columns=columns)


@pytest.fixture
def mannitol_log():
    """From LyoHUB's LyoPronto.jl, by Isaac S. Wheeler. It is not ours to include."""
    path = ROOT.parent / "shared" / "measured"
    if not path.is_dir():
        pytest.skip("the measured logs are not here")
    return path / "mannitol-run.csv"


def test_a_real_dryers_export(mannitol_log):
    """Its Pirani falls between 18.3 and 20.9 h. Its authors found A1 = 21.1 and A2 = 1.2."""
    found = lyodesign.fit(MANNITOL, mannitol_log, columns=MANNITOL_COLUMNS)
    fit = found.to_dict()["fit"]
    product = found.design.product
    a1_in_si = 21.1 * 4.7996e6  # from cm Torr h/g
    assert fit["rms_K"] < 1
    assert 18.3 < fit["ice_ends_s"] / HOUR < 20.9
    assert 1 / product.permeability == approx(a1_in_si, rel=0.25)
    assert product.resistance_bend == approx(120, rel=0.25)


def test_its_first_eight_hours_predict_its_end(mannitol_log):
    early_lines = mannitol_log.read_bytes().split(b"\n")[:1008]
    Path("early.csv").write_bytes(b"\n".join(early_lines))
    fit = lyodesign.fit(MANNITOL, "early.csv", columns=MANNITOL_COLUMNS).to_dict()["fit"]
    assert fit["ice_seen_to_end_s"] is None
    assert fit["ice_ends_s"] / HOUR == approx(19.6, rel=0.1)
