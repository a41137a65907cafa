"""Whatever the input, it gives a design that reads back the same, or a clear error."""

import re
import tomllib

from hypothesis import given, settings
from hypothesis import strategies as st
from support import brief
from support.design_files import (
    DESIGNS,
    PUMP,
    REFERENCE,
    saved,
)

import lyodesign
from lyodesign.design.schema.keys import design_keys
from lyodesign.design.writer import to_toml


def assert_design_or_clear_error(source, overrides=None):
    try:
        design = lyodesign.load(source, overrides)
    except lyodesign.DesignError as error:
        assert error.problems
        for problem in error.problems:
            assert problem.message and str(problem).isprintable()
            assert not re.search(r"Traceback|pydantic|pint\b|set_int_max", problem.message)
    else:
        assert lyodesign.load(tomllib.loads(to_toml(design))) == design


UNITS = ["mm", "m", "in", "°C", "K", "degF", "Pa", "Torr", "kg", "%", "h", "kW", "deg", "dB", "1/s"]
QUANTITIES = st.builds(
    "{} {}".format,
    st.floats() | st.integers(-100, 3000),
    st.sampled_from(UNITS) | st.text("mkgsKPa°CF%/*^()-.12 ", max_size=10),
)
KEYS = st.sampled_from(list(design_keys()))
KEY_NAMES = KEYS.map(lambda key: key.split(".")[-1])
VALUES = st.recursive(
    QUANTITIES | st.text() | st.floats() | st.integers() | st.booleans() | st.dates(),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(KEY_NAMES | st.text(), inner, max_size=3)
    ),
    max_leaves=5,
)


def damaged(text):
    """A strategy for `text` with a few of its bytes replaced, or for any bytes at all."""
    whole = text.encode()

    def splice(start, length, insert):
        return whole[:start] + insert + whole[start + length :]

    punctuation = st.text('[]".,;=#\n 019e-', max_size=4).map(str.encode)
    inserts = st.binary(max_size=6) | punctuation
    return st.builds(splice, st.integers(0, len(text)), st.integers(0, 8), inserts) | st.binary()


@settings(max_examples=600)
@given(st.sampled_from(DESIGNS), st.dictionaries(KEYS, QUANTITIES | VALUES, min_size=1, max_size=2))
def test_any_value_gives_a_design_or_a_clear_error(path, overrides):
    assert_design_or_clear_error(path, overrides)


@settings(max_examples=300)
@given(damaged(REFERENCE))
def test_any_file_gives_a_design_or_a_clear_error(content):
    assert_design_or_clear_error(saved(content))


@settings(max_examples=200)
@given(damaged(PUMP))
def test_any_table_gives_a_design_or_a_clear_error(content):
    saved(content, "pump.csv")
    assert_design_or_clear_error(brief(vacuum={"curve": "pump.csv"}))
