"""Quantities are read as people type them, or are refused with the cause."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import brief
from support.design_files import TORR, refusal, value_of

import lyodesign
from lyodesign.catalogue.stock import INCH
from lyodesign.design import units
from lyodesign.design.quantities import parse


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("56.7 in", units.LENGTH, 1.44018),
        ("1440mm", units.LENGTH, 1.44),
        ("1,44 m", units.LENGTH, 1.44),
        ("0,125 m", units.LENGTH, 0.125),
        ("−55 °C", units.TEMPERATURE, 218.15),
        ("-55 C", units.TEMPERATURE, 218.15),
        ("-67 degF", units.TEMPERATURE, 218.15),
        ("218.15 K", units.TEMPERATURE, 218.15),
        ("5 °C", units.DIFFERENCE, 5),
        ("9 °F", units.DIFFERENCE, 5),
        ("0.2 mbar", units.VACUUM, 20),
        ("150 mTorr", units.VACUUM, 19.998),
        ("150 microns", units.VACUUM, 19.998),
        ("14.696 psi", units.PRESSURE, 101325),
        ("100 lb", units.MASS, 45.359),
        ("2 t", units.MASS, 2000),
        ("150 cfm", units.VOLUME_FLOW, 0.070792),
        ("36 m³/h", units.VOLUME_FLOW, 0.01),
        ("20 W/(m² K)", units.CONDUCTANCE, 20),
        ("30 min", units.TIME, 1800),
        ("1440 MM", units.LENGTH, 1.44),
        ("１４４０ ｍｍ", units.LENGTH, 1.44),
        ('56.7"', units.LENGTH, 1.44018),
        ("56.7 inches", units.LENGTH, 1.44018),
        ("0.15 Torr", units.VACUUM, 19.998),
        ("150 MTORR", units.VACUUM, 19.998),
        ("500 mPa", units.VACUUM, 0.5),
        ("205 mpa", units.STRESS, 205e6),
        ("14.696 psia", units.PRESSURE, 101325),
        ("1 bar(a)", units.PRESSURE, 1e5),
        ("20 W/m2K", units.CONDUCTANCE, 20),
        ("0.025 W/mK", units.CONDUCTIVITY, 0.025),
        ("1 °C/min", units.RAMP, 1 / 60),
        ("70 percent", units.FRACTION, 0.7),
        ("120°", units.ANGLE, 120),
    ],
)
def test_a_quantity_is_converted_to_si(text, kind, value):
    assert parse(text, kind) == approx(value, rel=1e-4)


@given(st.floats(1e-6, 1e7), st.sampled_from([units.LENGTH, units.TEMPERATURE, units.VOLUME_FLOW]))
def test_written_values_read_back_exactly(value, kind):
    value = kind.to_si(value)
    assert parse(kind.exact(value), kind) == value


@pytest.mark.parametrize(
    ("key", "typed", "expected"),
    [
        ("vessel.wall", "3/8 in", 0.375 * INCH),
        ("vessel.wall", "½ in", 0.5 * INCH),
        ("vessel.wall", "1½ in", 1.5 * INCH),
        ("vessel.wall", '1-1/4"', 1.25 * INCH),
        ("vessel.wall", "250 mil", 0.25 * INCH),
        ("vessel.length", "4 ft 6 in", 54 * INCH),
        ("vessel.length", "4′-6 1/2″", 54.5 * INCH),
        ("vessel.length", "48”", 48 * INCH),
        ("vessel.inner_diameter", "Ø1200 mm", 1.2),
        ("vessel.inner_diameter", "48 in dia.", 48 * INCH),
        ("batch.mass", "300 kilos", 300),
        ("batch.mass", "３００㎏", 300),
        ("vessel.wall", "6 ㎜", 0.006),
        ("refrigeration.capacity", "3 TR", 3 * 12_000 * 1055.056 / 3600),
        ("shelf_loop.heater", "10 HP", 7457),
        ("recipe.pressure", "500 µm", 0.5 * TORR),
        ("vessel.wall", "900 µm", 0.0009),
    ],
)
def test_a_quantity_is_read_as_it_is_meant(key, typed, expected):
    assert value_of(key, typed) == approx(expected, rel=1e-4)


@pytest.mark.parametrize("typed", ["3/0 in", "5/4 in", "1/2/3 in", "4 ft 6", "2 3 in", "1.5/2 in"])
def test_a_doubtful_length_is_refused(typed):
    assert "vessel.wall" in refusal(brief(), {"vessel.wall": typed})


def test_degrees_of_superheat_are_a_difference():
    table = lyodesign.load(brief(refrigeration={"superheat": "5 °C", "subcooling": "9 degF"}))
    assert (table.refrigeration.superheat, table.refrigeration.subcooling) == (5, 5)


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("vessel.length", "1,440 mm", "ambiguous"),
        ("vessel.length", "1 440 mm", "thousands"),
        ("vessel.length", "1.440,5 mm", "thousands"),
        ("vessel.length", 1440, "no unit"),
        ("vessel.design_pressure", "1 barg", "gauge"),
        ("vessel.design_pressure", "15 psi (g)", "gauge"),
        ("recipe.pressure", "-1 bar gauge", "gauge"),
        ("batch.mass", "2 tons", "ambiguous"),
        ("batch.mass", "2 mt", "ambiguous"),
        ("site.humidity", "30 deg", "not a fraction"),
        ("vessel.saddles.angle", "230 %", "not an angle"),
        ("vessel.length", "nan mm", "not a number"),
        ("vessel.length", "inf mm", "not a number"),
        ("vessel.length", "1e999 mm", "not a finite"),
        ("vessel.design_factor", float("nan"), "1.5 to 10"),
        ("vessel.rings.count", float("inf"), "0 to 200"),
        ("vessel.rings.count", 10**9, "0 to 200"),
        pytest.param("vessel.rings.count", 16**5000, "0 to 200", id="6000 digits"),
        ("vessel.inner_diameter", "9 m", "100 to 8000 mm"),
        ("batch.mass", "51 t", "0.5 to 50000 kg"),
        ("vessel.nozzles", [{"name": "port"}] * 61, "more than 60"),
        ("vacuum.curve", [["1 Pa", "1 m3/h"]] * 2001, "up to 2000"),
        ("vessel.length", "1 m**9**9**9", "unknown unit"),
        ("vessel.length", "1 m*10**10**10", "unknown unit"),
        ("vessel.length", "1 Ym^9*Ym^9/ym^9/ym^8", "length"),
        ("vessel.length", "1 open('made', 'w')", "unknown unit"),
        pytest.param("vessel.length", "1 " + "m*" * 100_000 + "m", "too long", id="long unit"),
    ],
)
def test_what_is_ambiguous_or_past_a_limit_is_refused_with_its_cause(key, value, cause):
    message = refusal(brief(), {key: value})
    assert message.startswith(f"{key}: ") and cause in message
    assert len(message) < 300 and "\n" not in message
