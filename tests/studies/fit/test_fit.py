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
TRUTH = {
    "trays.contact": (24, "W/(m2 K)"),
    "product.permeability": (1.2e-8, "kg/(m s Pa)"),
    "product.skin_resistance": (5e4, "Pa m2 s/kg"),
    "product.diffusivity": (4e-9, "m2/s"),
}
PLAIN = ["time [h]", "shelf [°C]", "pressure [Pa]", "product [°C]"]
MANNITOL = {
    "format": 1,
    "batch": {"product": "5 % mannitol", "mass": "1 kg", "thickness": "8.56 mm"},
    "product": {"water": "95 %", "freezing_point": "-0.5 °C"},
}
ITS_COLUMNS = {"shelf": "ShelfInlet [°C]", "pressure": "VacCPM [mTorr]", "product": "TP1,TP2 [°C]"}


@pytest.fixture(scope="module")
def trial(tmp_path_factory):
    """Its design file, and its history each minute: hours, °C, Pa, °C and kg."""
    file = tmp_path_factory.mktemp("trial") / "trial.toml"
    file.write_text(TRIAL, encoding="utf-8")
    settings = {key: f"{value} {unit}" for key, (value, unit) in TRUTH.items()}
    history = sized(lyodesign.load(file, settings)).plant.batch.history
    times = history.column("time")[:-1]
    minutes = np.arange(0, times[-1], 60)
    shelf, pressure, product, water = (
        np.interp(minutes, times, history.column(name)[:-1])
        for name in ("shelf", "pressure", "bottom", "water")
    )
    return file, np.transpose([minutes / HOUR, shelf - 273.15, pressure, product - 273.15, water])


def save(heading, rows, name="log.csv", **dialect):
    with Path(name).open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, **dialect).writerows([*heading, *rows])
    return Path(name)


def noisy(history, seed):
    chance = np.random.default_rng(seed)
    return history + chance.normal(0, [0, 0.1, 0.2, 0.3, 0.005], history.shape)


@pytest.mark.parametrize(
    ("columns", "seed"), [((0, 1, 2, 3), 1), ((0, 1, 2, 3), 2), ((0, 1, 2, 4), 3), (range(5), 4)]
)
def test_values_come_back_within_their_ranges(trial, columns, seed):
    file, history = trial
    heading = [[*PLAIN, "mass [kg]"][each] for each in columns]
    found = lyodesign.fit(file, save([heading], noisy(history, seed)[:, list(columns)]))
    values = {each["key"]: each for each in found.to_dict()["fit"]["values"]}
    assert found.passed
    assert values.keys() == TRUTH.keys() - (set() if 4 in columns else {"product.diffusivity"})
    for key, each in values.items():
        assert each["low"] < TRUTH[key][0] < each["high"], key
    if 3 in columns:
        assert values["trays.contact"]["value"] == approx(24, rel=0.1)


def test_a_log_that_stops_early_says_what_it_cannot_tell_apart(trial):
    file, history = trial
    data = lyodesign.fit(file, save([PLAIN], noisy(history, 5)[:360, :4])).to_dict()
    contact = data["fit"]["values"][0]
    assert contact["low"] < 24 < contact["high"]
    assert any("trays.contact" in pair for pair in data["fit"]["not_told_apart"])
    assert any("does not show the ice's end" in note for note in data["notes"])


def test_the_command_keeps_the_file_and_its_ranges_replace_the_assumed_ones(trial):
    file, history = trial
    done = cli("fit", file, save([PLAIN], history[:, :4]), "-o", "out")
    assert done.exit_code == 0
    assert "# whole" in Path("out/design.toml").read_text(encoding="utf-8")
    fit = json.loads(Path("out/results.json").read_text())["fit"]
    assert fit["rms_K"] < 0.2
    assumed = {a["key"]: a for a in lyodesign.size("out/design.toml").to_dict()["assumptions"]}
    for each in fit["values"]:
        assert assumed[each["key"]]["high"] == approx(each["high"], rel=1e-3)


def test_a_model_that_cannot_follow_the_log_fails(trial):
    file, history = trial
    wavy = history[:, :4] + np.outer(3 * np.sin(4 * history[:, 0]) + 3, [0, 0, 0, 1])
    found = lyodesign.fit(file, save([PLAIN], wavy), overrides={"name": "<b>wavy"})
    assert not found.passed
    assert found.figures["fit"].save().name == "fit.svg"
    for shown in (repr(found), "".join(ElementTree.fromstring(found._repr_html_()).itertext())):
        assert all(text in shown for text in ("<b>wavy", "FAIL", *found.to_dict()["notes"]))


def clock(hours, form):
    return (datetime(2024, 6, 4, 22, 30) + timedelta(seconds=round(hours * HOUR))).strftime(form)


def test_logs_read_alike_however_they_are_saved(trial):
    rows = np.round(trial[1][::6, :4], 4).tolist()
    plain = read_log(save([PLAIN], rows), {})
    american = [
        [clock(t, "%m/%d/%Y %I:%M:%S %p"), 1.8 * s + 32, f"{7.50062 * p:,.2f}", 1.8 * c + 32, 999.9]
        for t, s, p, c in rows
    ]
    names, units = (
        ["Time", "Shelf", "Vacuum", "Probe 1", "Probe 2"],
        ["", "°F", "mTorr", "°F", "°F"],
    )
    german = [[str(value).replace(".", ",") for value in row] for row in rows[::-1]]
    book = Workbook()
    for row in [["Run 7"], PLAIN, *([timedelta(hours=t), *rest] for t, *rest in rows)]:
        book.active.append(row)
    book.save("log.xlsx")
    for path in (
        save([["Run started 6/4/2024"], [], names, units], american, "us.csv"),
        save([PLAIN], german, "de.csv", delimiter=";"),
        Path("log.xlsx"),
        save([PLAIN], [[f"({-x})" if x < 0 else x for x in row] for row in rows], "brackets.csv"),
        save([PLAIN], [[f"{-x}-" if x < 0 else x for x in row] for row in rows], "trailing.csv"),
        save([PLAIN, ["h", "°C", "Pa", "°C"]], rows, "units-twice.csv"),
    ):
        log = read_log(path, {})
        assert log.time - log.time[0] == approx(plain.time, abs=1)
        for role, (values,) in plain.readings.items():
            assert log.readings[role][0] == approx(values, rel=1e-3, nan_ok=True), (path, role)


def test_a_log_may_start_before_its_instruments(trial):
    rows = np.round(trial[1][::6, :4], 4).tolist()
    rows[0][2:] = "N/A", ""
    log = read_log(save([["Dryer", "Operator", "Room"], ["A", 7, 2], PLAIN], rows), {})
    assert log.time == approx([HOUR * row[0] for row in rows])
    assert np.isnan(log.readings["pressure"][0, 0])


@pytest.mark.parametrize(
    ("heading", "columns", "message"),
    [
        (["time", *PLAIN[1:]], {}, 'no unit for "time"'),
        ([*PLAIN[:2], "gauge 1 [Pa]", PLAIN[3]], {}, "pressure=NAME"),
        ([*PLAIN[:3], "shelf outlet [°C]"], {}, "several columns that may be the shelf"),
        (PLAIN, {"product": "prodcut"}, 'did you mean "product"'),
        (PLAIN, {"pressure": "pressure [mbar]"}, "check its unit"),
        (PLAIN, {"product": "shelf"}, "ice sublimes between"),
    ],
)
def test_what_cannot_be_told_is_asked_for_by_name(trial, heading, columns, message):
    with pytest.raises(lyodesign.DesignError, match=message):
        lyodesign.fit(trial[0], save([heading], trial[1][:, :4]), columns=columns)


@pytest.fixture
def mannitol_log():
    """From LyoHUB's LyoPronto.jl, by Isaac S. Wheeler. It is not ours to include."""
    path = ROOT.parent / "shared" / "measured"
    if not path.is_dir():
        pytest.skip("the measured logs are not here")
    return path / "mannitol-run.csv"


def test_a_real_dryers_export(mannitol_log):
    """Its Pirani falls between 18.3 and 20.9 h. Its authors found A1 = 21.1 and A2 = 1.2."""
    found = lyodesign.fit(MANNITOL, mannitol_log, columns=ITS_COLUMNS)
    fit, product = found.to_dict()["fit"], found.design.product
    assert fit["rms_K"] < 1
    assert 18.3 < fit["ice_ends_s"] / HOUR < 20.9
    assert 1 / product.permeability == approx(21.1 * 4.7996e6, rel=0.25)
    assert product.resistance_bend == approx(120, rel=0.25)


def test_its_first_eight_hours_predict_its_end(mannitol_log):
    Path("early.csv").write_bytes(b"\n".join(mannitol_log.read_bytes().split(b"\n")[:1008]))
    fit = lyodesign.fit(MANNITOL, "early.csv", columns=ITS_COLUMNS).to_dict()["fit"]
    assert fit["ice_seen_to_end_s"] is None
    assert fit["ice_ends_s"] / HOUR == approx(19.6, rel=0.1)


def test_a_gap_a_stray_probe_and_a_pumps_gauge_do_not_pass_unseen(trial):
    file, history = trial
    rows = [[t, shelf, p, c, c + 0.1, shelf, 4] for t, shelf, p, c, _ in history]
    heading = [*PLAIN[:2], "chamber [Pa]", "TP1 [°C]", "TP2 [°C]", "TP3 [°C]", "vacuum pump [Pa]"]
    data = lyodesign.fit(file, save([heading], rows)).to_dict()
    contact = data["fit"]["values"][0]
    assert contact["low"] < 24 < contact["high"]
    assert any("apart" in note for note in data["notes"])
    for row in rows[150:350]:
        row[1] = ""
    with pytest.raises(lyodesign.DesignError, match="gap of 3"):
        lyodesign.fit(file, save([heading], rows))
