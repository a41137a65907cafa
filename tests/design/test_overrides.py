"""Values as scripts and command lines give them."""

import numpy as np
import pint
from pytest import approx
from support import EXAMPLES, brief, cli
from support.design_files import CHAMBER, refusal, value_of

import lyodesign
from lyodesign.catalogue.stock import INCH


def test_numpy_numbers_and_pint_quantities_are_values():
    Quantity = pint.UnitRegistry().Quantity
    assert value_of("vessel.rings.count", np.int64(3)) == 3
    assert value_of("vessel.design_factor", np.float32(2.5)) == 2.5
    assert value_of("vacuum.blower", np.bool_(True)) is True
    assert value_of("vessel.wall", Quantity(np.float64(0.25), "inch")) == approx(0.25 * INCH)
    assert value_of("site.temperature", Quantity(77, "degF")) == approx(298.15)
    assert value_of("condenser.allowed_drop", Quantity(1.8, "delta_degF")) == approx(1)
    assert value_of("vacuum.speed", Quantity(90, "m**3/hour")) == approx(0.025)
    assert value_of("condenser.boiling_film", Quantity(900, "W/m**2/K")) == approx(900)
    assert "is not a length" in refusal(brief(), {"vessel.wall": Quantity(5, "kg")})


def test_a_sweep_takes_arrays():
    walls = pint.UnitRegistry().Quantity(np.array([4.0]), "mm")
    rows = lyodesign.sweep(CHAMBER, {"vessel.rings.count": np.arange(2), "vessel.wall": walls})
    assert [(row["vessel.rings.count"], row["error"]) for row in rows] == [(0, ""), (1, "")]


def test_a_sweep_past_its_limit_is_refused():
    vary = ["--vary", "vessel.rings.count=0..200", "--vary", "vessel.wall=1:100 mm:1"]
    ran = cli("sweep", EXAMPLES / "vessel.toml", *vary)
    assert ran.exit_code == 2
    assert "20100 points" in ran.stderr
