"""However a spreadsheet exports a table, it gives the same points or a message with the line."""

import re

import pytest
from pytest import approx
from support import brief
from support.design_files import GERMAN_PUMP, PUMP, TORR, pump_curve_in, saved

import lyodesign

EXPORTED = {
    "semicolons": PUMP.replace(",", ";"),
    "decimal commas": GERMAN_PUMP,
    "tabs": PUMP.replace(",", "\t"),
    "quotes": re.sub(r"[^,\n]+", r'"\g<0>"', PUMP),
    "title rows": f"sep=;\nPump 7, at 50 Hz\n\n{GERMAN_PUMP}",
    "empty rows": PUMP.replace("\n", "\n\n,\n"),
    "capitals": PUMP.upper(),
    "small letters": PUMP.lower(),
    "full-width brackets": PUMP.replace("(", "（").replace(")", "）"),
    "units in their own row": PUMP.replace(" (Torr),speed (L/s)", ",speed\nTorr,L/s"),
    "units twice": PUMP.replace("(L/s)\n", "(L/s)\nTorr,L/s\n"),
    "columns exchanged": re.sub(r"(.+),(.+)", r"\2,\1", PUMP),
    "another column": PUMP.replace("\n", ",note\n"),
}


def test_a_pump_curve_is_read_in_si():
    points = pump_curve_in(PUMP)
    assert len(points) == 10
    assert points[-1] == approx((452.6 * TORR, 0.02479))


@pytest.mark.parametrize("form", EXPORTED)
def test_however_a_table_is_exported_it_reads_the_same(form):
    assert pump_curve_in(EXPORTED[form]) == pump_curve_in(PUMP)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PUMP.replace("452.6", "#DIV/0!"), "line 2: .*not a number"),
        (PUMP.replace("452.6", "#N/A"), "line 2: .*not a number"),
        (PUMP.replace("452.6", "NaN"), "line 2: .*not a finite"),
        (PUMP.replace("452.6", ""), "line 2: has no value"),
        (PUMP.replace("452.6", "452,6"), "line 2: .*semicolons"),
        (PUMP.replace("452.6", '"1,013"'), "line 2: .*ambiguous"),
        (GERMAN_PUMP.replace("452,6", "1.013"), "line 2: .*ambiguous"),
        (PUMP.replace("452.6", "x").replace("70.83", "-1"), "line 2: .*\n.*line 7: .*negative"),
        (PUMP.replace(" (Torr)", ""), "no heading row"),
        (PUMP.partition("\n")[0], "two or more rows"),
        (PUMP + "1,1\n" * 2000, "more than 2000 rows"),
    ],
    ids=lambda value: repr(value[-24:]),
)
def test_a_faulty_table_is_refused_with_its_line(content, cause):
    with pytest.raises(lyodesign.DesignError, match=cause):
        pump_curve_in(content)


def test_a_material_chart_is_read_like_a_pump_curve():
    saved("Our copy\n\nFactor A;B [ksi]\n0,0004;5,5\n0,01;14\n".encode("utf-16"), "chart.csv")
    design = lyodesign.load(brief(vessel={"steel": {"chart": "chart.csv"}}))
    first, second = design.vessel.steel.chart
    assert (*first, *second) == approx((0.0004, 37.921e6, 0.01, 96.527e6), rel=1e-4)
