"""The US units that a report can be written in."""

import pytest

from lyodesign.outputs.formatting import Units


@pytest.mark.parametrize(  # factors from NIST Special Publication 811, appendix B
    ("value", "unit", "shown"),
    [
        (0.2930711, "W", "1 Btu/h"),
        (745.6999, "shaft power", "1 hp"),
        (2326, "J/kg", "1 Btu/lb"),
        (5.678263, "W/(m2 K)", "1 Btu/(h ft² °F)"),
        (1.355818, "N m", "1 lbf ft"),
        (6.894757e6, "stress", "1 ksi"),
        (5, "K", "9 °F"),
        (373.15, "temperature", "212 °F"),
    ],
)
def test_us_units_have_their_defined_sizes(value, unit, shown):
    assert Units("US")(value, unit) == shown
