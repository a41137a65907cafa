"""What the tests of the design file share: example inputs, and ways to load or save them."""

from pathlib import Path

import pytest

import lyodesign
from support import EXAMPLES, ROOT, brief

TORR = 101325 / 760  # Pa


REFERENCE = (EXAMPLES / "reference.toml").read_text("utf-8")
PUMP = (EXAMPLES / "pump.csv").read_text("utf-8")
GERMAN_PUMP = PUMP.replace(",", ";").replace(".", ",")
DESIGNS = [*sorted(EXAMPLES.glob("*.toml")), ROOT / "lyodesign/design/starter.toml"]
CHAMBER = {"format": 1, "vessel": {"inner_diameter": "600 mm", "length": "900 mm"}}


def saved(content, name="reference.toml"):
    """The path of a new file in the test's folder, which holds this text or these bytes."""
    path = Path(name)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def pump_curve_in(content):
    """The points that a design reads from a pump's CSV file with this content."""
    saved(content, "pump.csv")
    return lyodesign.load(brief(vacuum={"curve": "pump.csv"})).vacuum.curve


def value_of(key, typed):
    """The SI value that a design holds, if its dotted `key` is given as `typed`."""
    value = lyodesign.load(brief(), {key: typed})
    for name in key.split("."):
        value = getattr(value, name)
    return value


def refusal(source, overrides=None):
    """The message with which a design is refused. The test fails if the design loads."""
    with pytest.raises(lyodesign.DesignError) as caught:
        lyodesign.load(source, overrides)
    return str(caught.value)
