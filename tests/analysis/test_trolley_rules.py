"""The trolleys' and the track's beams, against a beam model that is solved by finite elements."""

from dataclasses import replace

import numpy as np
from pytest import approx
from support import elastic

from lyodesign.analysis.rules.track import TrackRules
from lyodesign.analysis.rules.trolleys import plate_brackets, trolley_arms
from lyodesign.model.track import IBeam, Track
from lyodesign.model.trolleys import PlateBanks

STEEL = elastic(193e9, 0.3)
DEPTH = 0.01
BANKS = PlateBanks(
    count=40,
    length=4.32,
    width=0.9,
    pitch=0.095,
    thickness=0.012,
    skin=0.002,
    top_plate=True,
    lift=0.015,
    trolleys=4,
    frames=8,
    arm=0.03,
    bracket=0.025,
)
TRACK = Track(
    rail_front=0.0,
    floor=-1.9,
    bridge=3.6,
    length=4.0,
    beam=IBeam(0.18, 0.012),
    yoke=0.012,
    front_yoke=0.03,
    leg=0.1683,
    platform=1.0,
    winch_pull=0.0,
)
RULES = TrackRules(BANKS, STEEL, DEPTH, trolley=800.0, front=0.1)
ELEMENTS = 100


def sag(length, inertia_at, *, held, line_load=0.0, at_middle=0.0):
    """The greatest deflection of cubic beam elements, with the freedoms in `held` fixed."""
    h = length / ELEMENTS
    shape = np.array(
        [
            [12, 6 * h, -12, 6 * h],
            [6 * h, 4 * h**2, -6 * h, 2 * h**2],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, 2 * h**2, -6 * h, 4 * h**2],
        ]
    )
    stiffness = np.zeros((2 * ELEMENTS + 2, 2 * ELEMENTS + 2))
    loads = np.zeros(2 * ELEMENTS + 2)
    for index in range(ELEMENTS):
        own = slice(2 * index, 2 * index + 4)
        stiffness[own, own] += STEEL.modulus * inertia_at((index + 0.5) * h) / h**3 * shape
        loads[own] += line_load * h * np.array([1 / 2, h / 12, 1 / 2, -h / 12])
    loads[ELEMENTS] += at_middle
    free = np.setdiff1d(np.arange(len(loads)), held)
    moved = np.zeros(len(loads))
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
    return moved[::2].max()


def value(sheet, symbol):
    return next(line.value for line in sheet.lines if line.symbol == symbol)


CLAMPED = (0, 1)
ON_BOTH_ENDS = (0, 2 * ELEMENTS)


def test_an_arm_sags_as_a_cantilever_under_one_trays_weight():
    sheet = trolley_arms(BANKS, STEEL, loading=10.0, product_depth=DEPTH)
    per_metre = 9.81 * (0.52 * (10 + 5.8) + STEEL.density * (0.03 * 0.005 + 0.035 * 0.002))
    web = 0.005 * 0.03**3 / 12
    tee = 23_490e-12  # by hand, about a centroid that lies 9.9 mm above the web's lower edge

    def inertia_at(x):
        return web if x < 0.035 else tee

    expected = sag(0.915, inertia_at, held=CLAMPED, line_load=per_metre)
    assert value(sheet, "δ1") == approx(expected, rel=0.01)


def test_a_bracket_sags_as_a_cantilever_and_a_thin_one_fouls_the_trays():
    sheet = plate_brackets(BANKS, STEEL, DEPTH)
    expected = sag(0.9, lambda _: 0.025**4 / 12, held=CLAMPED, line_load=value(sheet, "w"))
    assert value(sheet, "δ") == approx(expected, rel=1e-3)
    assert all(check.passed for check in sheet.checks)
    thin = plate_brackets(replace(BANKS, bracket=0.012), STEEL, DEPTH)
    assert "shelf_supports.brackets_clear_trays" in [c.id for c in thin.checks if not c.passed]


def test_a_tapered_yoke_sags_as_the_beam_model_does():
    sheet = RULES.yokes(TRACK)
    half = BANKS.column_offset

    def inertia_at(x):
        return 0.012 * BANKS.yoke_depth(abs(x - half)) ** 3 / 12

    expected = sag(2 * half, inertia_at, held=ON_BOTH_ENDS, at_middle=value(sheet, "P"))
    assert value(sheet, "δ") == approx(expected, rel=0.03)


def test_the_bridge_sags_as_the_beam_model_does():
    sheet = RULES.beams(TRACK)
    inertia = 0.012 * 0.156**3 / 12 + 2 * 0.1 * 0.012 * (0.084**2 + 0.012**2 / 12)
    per_metre = 9.81 * (800 / 1.08 + STEEL.density * 0.012 * 0.356)
    expected = sag(
        3.6, lambda _: inertia, held=ON_BOTH_ENDS, line_load=per_metre, at_middle=9.81 * 400
    )
    assert value(sheet, "δ") == approx(expected, rel=2e-3)


def test_the_front_yoke_bears_at_least_half_of_the_loaded_bridge():
    assert RULES.on_front_yoke(TRACK) > 9.81 * 800 / 1.08 * 3.6 / 2
    assert not RULES.front_yoke(replace(TRACK, front_yoke=0.012)).checks[0].passed
