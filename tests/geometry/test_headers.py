"""The headers' and manifolds' repeated joints, against integration and the kernel's cuts."""

from dataclasses import replace
from math import pi

import pytest
from pytest import approx
from scipy.integrate import quad
from support import brief, sized

import lyodesign
from lyodesign.core.errors import SolverError
from lyodesign.geometry.parts import header, joined_pipes
from lyodesign.geometry.parts.manifolds import manifold_part
from lyodesign.geometry.primitives import Rod, largest_solid
from lyodesign.geometry.repeats import PipeAxis, with_side_piece_repeated
from lyodesign.geometry.revolve import ORIGIN, X_AXIS, Y_AXIS, Z_AXIS
from lyodesign.model.headers import header_of, manifold_of


@pytest.fixture(scope="module")
def chamber():
    return sized(lyodesign.load(brief(mass="5 kg"))).model.chamber


@pytest.mark.parametrize(
    ("inlet", "columns", "branches"),
    [(True, 4, 1), (False, 6, 3), (False, 4, 4)],
    ids=["one branch", "a nipple at the line", "at the front"],
)
def test_a_header_is_the_solid_that_cutting_every_joint_gives(
    chamber, inlet, columns, branches, monkeypatch
):
    monkeypatch.setenv("LYODESIGN_CACHE", "off")
    coil = replace(chamber.internals.coil, rows=2, columns=columns, circuits=2 * branches)
    unit = replace(chamber.coil_unit, coil=coil)
    rough = header.header_part(unit, chamber.vessel.material, inlet=inlet)
    repeated = rough.finished().solid
    monkeypatch.setattr(joined_pipes, "_THINNEST_TO_GLUE", 0.0)
    monkeypatch.setattr(header, "_is_crowded", lambda *_: True)
    plain = rough.finished().solid
    assert repeated.isValid()
    assert len(repeated.Faces()) == len(plain.Faces())
    assert repeated.Volume() == approx(plain.Volume(), rel=1e-5)
    assert repeated.Area() == approx(plain.Area(), rel=1e-5)
    assert repeated.Center().toTuple() == approx(plain.Center().toTuple(), abs=0.01)


def test_branches_that_run_into_each_other_are_joined(chamber):
    coil = replace(chamber.internals.coil, rows=1, columns=3, circuits=3)
    unit = replace(chamber.coil_unit, coil=replace(coil, pitch=coil.tube_diameter + 0.002))
    assert header_of(unit, inlet=True).branch > unit.coil.pitch
    solid = header.header_part(unit, chamber.vessel.material, inlet=True).finished().solid
    assert solid.isValid()


def tee(seam):
    """A pipe of 40 by 2 mm and 300 mm long, with one of 20 by 1 mm set on it at z = 50 mm."""

    def pipes(outside, side_outside):
        pipe = Rod(outside, ORIGIN, (0, 0, 0.3), seam)
        side_piece = Rod(side_outside, (0.002, 0, 0.05), (0.04, 0, 0.05), Z_AXIS)
        return pipe.solid().fuse(side_piece.solid())

    return largest_solid(pipes(0.040, 0.020).cut(pipes(0.036, 0.018)))


def volume_beyond_pipe(radius, pipe_radius):
    """The volume [mm³] of a side piece's rod, between the pipe's face and x = 40 mm."""

    def slice_area(y):
        return 2 * (radius**2 - y**2) ** 0.5 * (40 - (pipe_radius**2 - y**2) ** 0.5)

    return quad(slice_area, -radius, radius)[0]


def test_repeated_side_pieces_have_the_volume_that_integration_gives():
    shifts = [-0.03, 0.05, 0.2]
    solid = with_side_piece_repeated(tee(Y_AXIS), PipeAxis(ORIGIN, Z_AXIS), (0.04, 0, 0.05), shifts)
    side_piece = volume_beyond_pipe(10, 20) - volume_beyond_pipe(9, 18)
    assert solid.isValid()
    assert solid.Volume() == approx(pi * (20**2 - 18**2) * 300 + 4 * side_piece, rel=1e-5)
    for z_mm in (20, 50, 100, 250):
        assert solid.isInside((30, 9.5, z_mm))
        assert not solid.isInside((19, 0, z_mm))
    assert solid.isInside((19, 0, 150))


def test_a_hole_across_the_seam_is_refused():
    with pytest.raises(SolverError, match="seam"):
        with_side_piece_repeated(tee(X_AXIS), PipeAxis(ORIGIN, Z_AXIS), (0.04, 0, 0.05), [0.05])


@pytest.mark.parametrize("inlet", [True, False], ids=["supply", "return"])
def test_a_manifold_has_the_volume_that_integration_gives(chamber, inlet):
    unit = chamber.shelf_unit
    stack = unit.shelves
    manifold = manifold_of(unit)
    outer = manifold.pipe / 2
    inner = outer - manifold.wall

    def plan_area(width, radius):
        """The area [m²] of a spigot of this `width`, from the shelf to a pipe of this `radius`."""
        within_pipe = quad(lambda y: (radius**2 - y**2) ** 0.5, -width / 2, width / 2)[0]
        return width * unit.manifold / 2 - within_pipe

    outside = stack.thickness * plan_area(manifold.window + 2 * manifold.side, outer)
    passage = (stack.thickness - 2 * stack.skin) * plan_area(manifold.window, inner)
    length = (stack.plates - 1) * stack.pitch + stack.thickness + 0.004
    pipe = pi * (outer**2 - inner**2) * length + pi * outer**2 * manifold.end
    solid = manifold_part(unit, chamber.vessel.material, inlet=inlet).finished().solid
    assert solid.isValid()
    assert solid.Volume() / 1e9 == approx(pipe + stack.plates * (outside - passage), rel=1e-6)
