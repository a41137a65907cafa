"""The stresses in a shell that is not round: built oval, or distorted by its contents."""

from dataclasses import replace

from pytest import approx
from support.hand_calculations import STEEL, value_of

from lyodesign.analysis.rules import fatigue
from lyodesign.analysis.rules.distortion import stress_with_distortion
from lyodesign.analysis.rules.saddle_cases import saddle_cases
from lyodesign.analysis.rules.saddles import AXIAL_COMPRESSION, shell_on_saddles
from lyodesign.core.criteria import matching
from lyodesign.design.schema.vessel import VesselTable
from lyodesign.model.conditions import conditions_for
from lyodesign.model.dish import Dish
from lyodesign.model.heads import Head
from lyodesign.model.rings import Rings
from lyodesign.model.saddles import Saddles
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel

VACUUM = conditions_for(VesselTable())
LADEN = replace(VACUUM, pressure=1.0, payload=30e3)


def thin_tank(*ring_positions, height=0.15):
    rings = Rings(len(ring_positions), height, height / 8, positions=ring_positions)
    tank = Vessel.welded(Shell(2.4, 9, 0.003, STEEL), Head(Dish(1.2, 2.4, 0.24), 0.003), rings)
    saddles = Saddles(distance=0.6, angle=120, width=0.3, thickness=0.01, height=1.6)
    return replace(tank, saddles=saddles)


def compression(vessel):
    in_service, *_others = saddle_cases(vessel, LADEN)
    (check,) = matching(shell_on_saddles(vessel, in_service).checks, AXIAL_COMPRESSION)
    return check


def test_solids_in_a_long_bare_bay_compress_it_at_least_as_the_3d_model_finds():
    """The 3D model finds 45 MPa at 75° from the bottom, and the beam's formula 19."""
    bare = compression(thin_tank(0.6, 8.4))
    assert 45e6 < bare.demand < 2 * 45e6
    assert not bare.passed


def test_rings_in_the_bay_relieve_it_only_if_they_are_stiff():
    positions = [0.6 + 0.975 * index for index in range(9)]
    assert compression(thin_tank(*positions)).passed
    assert not compression(thin_tank(*positions, height=0.01)).passed


def test_a_tank_is_compressed_more_as_it_fills_than_when_it_is_full():
    """Summed by quadrature, it has 24.9 MPa when full, and 34.4 with water 120° from the bottom."""
    tank = thin_tank(0.6, 8.4)
    _in_service, flooded = saddle_cases(tank, replace(VACUUM, flooding=1.0))
    assert stress_with_distortion(tank, flooded, 24.9e6) > 34.4e6


def test_the_distortion_by_shallow_water_is_that_found_by_quadrature():
    """With water 60° from the bottom, that gives 34.4 MPa there, of which 4.9 is the beam's."""
    tank = thin_tank(0.6, 8.4)
    _in_service, flooded = saddle_cases(tank, replace(VACUUM, flooding=0.1955))
    assert stress_with_distortion(tank, flooded, 0.0) == approx(29.5e6, rel=0.03)


def ovality_stress(length, rings=None):
    shell = Shell(0.8, length, 0.008, STEEL)
    tube = Vessel.welded(shell, Head(Dish(0.4, 0.8, 0.08), 0.008), rings)
    (sheet,) = fatigue.seams(tube, replace(VACUUM, internal=600e3))
    return value_of(sheet, "σo")


def test_an_endless_oval_tube_bends_as_timoshenko_has_it():
    """Its moment is P R w / (1 − P/Pc), with Pc = E t³ / (4 (1 − ν²) R³)."""
    buckling = STEEL.modulus * (0.008 / 0.404) ** 3 / (4 * (1 - STEEL.poisson**2))
    moments = [P * 0.404 * 0.002 / (1 - P / buckling) for P in (101_325, -600e3)]
    assert ovality_stress(500) == approx(6 * (max(moments) - min(moments)) / 0.008**2, rel=0.001)


def test_near_heads_hold_an_oval_round_but_token_rings_do_not():
    assert ovality_stress(1) < 0.05 * ovality_stress(8)
    assert ovality_stress(8, Rings(7, height=0.01, thickness=0.004)) > 0.9 * ovality_stress(8)
