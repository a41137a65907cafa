"""What the page shows of a result: the keys and the parts of each check, and the measures."""

from dataclasses import replace

import pytest

from lyodesign import pipeline
from lyodesign.outputs.formatting import Units
from lyodesign.server.form import fields
from lyodesign.server.measures import PageFigure, measure_views
from lyodesign.server.view import PartSelection, result_view


@pytest.fixture(scope="module")
def job(reference):
    result, _folder = reference
    return result._job


@pytest.fixture(scope="module")
def checks(job):
    """The reference machine's checks as the page shows them."""
    return result_view(job[pipeline.RESULTS]).checks


def test_every_check_leads_to_fields_of_the_form(checks):
    assert [check.name for check in checks if not check.keys] == []
    assert {key for check in checks for key in check.keys} <= set(fields())


def test_the_most_effective_key_comes_first(checks):
    first_keys = {check.name: check.keys[0] for check in checks if check.keys}
    assert first_keys["shell, UG-28"] == "vessel.wall"
    assert first_keys["suction header under pressure"] == "condenser.suction_header_wall"


def test_every_check_of_a_component_lights_up_some_part(job, checks):
    drawn = {part["component"] for part in job[pipeline.PREVIEW].parts}
    of_a_component = [check for check in checks if check.parts.components != ["machine"]]
    unlit = [check.name for check in of_a_component if drawn.isdisjoint(check.parts.components)]
    assert unlit == []


def test_a_check_that_lists_its_parts_lights_up_those_alone(job):
    results = job[pipeline.RESULTS]
    first, *others = results.data["checks"]
    clash = {**first, "passed": False, "parts": ["P401", "P501"]}
    view = result_view(replace(results, data={**results.data, "checks": [clash, *others]}))
    (shown,) = [check for check in view.checks if check.id == clash["id"]]
    assert shown.parts == PartSelection(numbers=["P401", "P501"])


@pytest.mark.parametrize(
    ("before", "change"),
    [
        (PageFigure(18.0, "h"), "+2.0 h"),
        (PageFigure(20.5, "h"), "−0.5 h"),
        (PageFigure(20.01, "h"), "no change"),
        (PageFigure(18.0, "kg"), ""),
    ],
)
def test_a_measure_says_what_the_last_change_did(before, change):
    now = PageFigure(20.0, "h")
    (view,) = measure_views(before={"Time": before}, now={"Time": now}, units=Units())
    assert view.value == "20.0 h"
    assert view.change == change
