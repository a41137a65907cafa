"""Checks read as an engineer would say them, and keep their identities in the results."""

from dataclasses import replace

from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.outputs.files.vessel_results import check_results
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.summary import check_row, in_order, leading_check, reading, verdict

CRITERION = Criterion("shell.example", "an example", Component.SHELL, ("vessel.wall",))


def check_at(utilisation, kind, name="an example"):
    """A check as the results hold it."""
    check = CRITERION.check(utilisation, 1.0, "", "a basis")
    return check_results(replace(check, kind=kind, name=name))


def test_a_temperature_is_shown_against_its_limit_with_a_margin_in_kelvin():
    check = CRITERION.temperature_at_most(321.25, 323.15, datum=273.15, basis="a basis")
    row = check_row(check_results(check), Units())
    assert (row.demand, row.limit) == ("48.1 °C", "50 °C")
    assert row.utilisation == "1.9 K spare"


def test_a_yes_or_no_check_shows_no_figure(reference):
    result, _ = reference
    checks = [check for check in result.to_dict()["checks"] if check["kind"] == "yes/no"]
    assert checks
    for check in checks:
        row = check_row(check, Units())
        assert (row.demand, row.limit, row.utilisation) == ("yes", "", "")


def test_a_limit_of_nothing_reads_as_no_margin():
    check = check_results(CRITERION.check(1.0, 0.0, "m", "a basis"))
    assert reading(check, Units()) == "an example, with no margin"


def test_failures_lead_and_then_the_tightest_check_of_strength():
    full = check_at(1.0, "ratio")
    half_full = check_at(0.5, "ratio")
    slack = check_at(0.3, "strength")
    tight = check_at(0.9, "strength")
    broken = check_at(1.1, "strength")
    overfull = check_at(2.0, "ratio")
    assert in_order([half_full, full, slack, tight]) == [tight, slack, half_full, full]
    assert in_order([slack, tight, overfull]) == [overfull, tight, slack]
    assert in_order([overfull, tight, broken]) == [broken, overfull, tight]


def test_the_verdict_names_the_tightest_check_of_strength(reference):
    result, _ = reference
    data = result.to_dict()
    strength = [check for check in data["checks"] if check["kind"] == "strength"]
    tightest = max(strength, key=lambda check: check["utilisation"])
    assert in_order(data["checks"])[0] == tightest
    assert data["leading"] == tightest["name"]
    assert tightest["name"] in verdict(data)


def test_the_leading_check_is_found_even_if_another_has_its_name():
    slack = check_at(0.3, "strength", name="the same")
    tight = check_at(0.9, "strength", name="the same")
    assert leading_check([slack, tight, check_at(1.0, "ratio")]) == tight


def test_the_results_give_a_checks_identity():
    data = check_results(CRITERION.yes_or_no(0, "a basis"))
    assert data["id"] == "shell.example"
    assert data["component"] == "shell"
    assert data["keys"] == ["vessel.wall"]
    assert "parts" not in data


def test_the_results_list_the_parts_at_fault():
    clash = replace(CRITERION.yes_or_no(1, "a basis"), parts=("P101", "P151"))
    assert check_results(clash)["parts"] == ["P101", "P151"]


def test_the_table_of_checks_has_its_released_columns_and_the_id(reference):
    result, _ = reference
    released = ["name", "demand", "limit", "unit", "utilisation", "passed", "basis", "group"]
    released += ["kind", "margin", "reached_K", "allowed_K"]
    rows = result.table("checks")
    for row in rows:
        assert list(row) == [*released, "id"]
    assert [row["id"] for row in rows] == [check.id for check in result.checks]
