"""Every figure of data/hand-methods.json, against the program's own functions."""

import pytest
from pytest import approx
from support.hand_methods import CASES, our_figure


@pytest.mark.parametrize("case_id", CASES)
def test_figure(case_id):
    case = CASES[case_id]
    assert our_figure(case_id) == approx(case["correct"], rel=case["rel_tol"])
