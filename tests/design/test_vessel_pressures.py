"""A gauge's reading is never taken for the difference of pressure across the wall."""

import pytest
from support.design_files import (
    CHAMBER,
    refusal,
)


@pytest.mark.parametrize("typed", ["50 mbar abs", "50 mbar(a)", "1 psia"])
def test_an_absolute_pressure_inside_is_not_taken_for_the_load(typed):
    assert "is absolute" in refusal(CHAMBER, {"vessel.design_pressure": typed})


@pytest.mark.parametrize(
    "typed", ["50 mbar absolute", "50 mbar abs.", "40 Torr (abs)", "-0.9 barg", "-90 kPa gauge"]
)
def test_the_hint_for_a_vacuum_given_as_a_reading_does_not_lead_to_a_small_load(typed):
    message = refusal(CHAMBER, {"vessel.design_pressure": typed})
    assert 'give outside less inside, or "full vacuum"' in message


@pytest.mark.parametrize("typed", ["-0.9 barg", "−90 kPa"])
def test_a_vacuum_given_as_the_internal_pressure_is_pointed_to_its_own_key(typed):
    message = refusal(CHAMBER, {"vessel.internal_pressure": typed})
    assert "is a vacuum, which design_pressure covers" in message
