"""The depth buffer beside a pixel-by-pixel search, and pictures beside their closed forms."""

from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from lyodesign.outputs.report.pictures import render
from lyodesign.outputs.report.raster import NOTHING, Pixels, nearest_triangles
from lyodesign.outputs.report.scene import ColourScale, Scene, SceneSurface

WHITE = 255


@pytest.mark.parametrize("seed", range(3))
def test_each_pixel_shows_the_nearest_triangle_that_is_kept_there(seed):
    random = np.random.default_rng(seed)
    size = Pixels(200, 150)
    corners = random.uniform((0, 0, 1), (size.width - 1, size.height - 1, 99), (40, 3, 3))
    kept = random.uniform(-1, 3, (40, 3))

    rows, columns = np.indices((size.height, size.width))
    points = np.stack([columns, rows, np.ones_like(rows)], axis=-1)
    expected = np.full(rows.shape, NOTHING)
    nearest = np.zeros(rows.shape)
    for number, (x, y, z) in enumerate(corners.swapaxes(1, 2)):
        shares = points @ np.linalg.inv([x, y, np.ones(3)]).T
        shows = (shares > 0).all(axis=-1) & (shares @ kept[number] > 0) & (shares @ z > nearest)
        expected[shows] = number
        nearest[shows] = (shares @ z)[shows]
    # Where two triangles cross, a pixel may be as near on one as on the other.
    assert np.count_nonzero(nearest_triangles(corners, kept, size) != expected) <= 2
    assert len(np.unique(expected)) > 10


def sphere(radius, **options):
    steps = 60
    turn, tilt = np.meshgrid(np.linspace(0, 2 * np.pi, steps), np.linspace(0, np.pi, steps))
    points = np.stack([np.sin(tilt) * np.cos(turn), np.sin(tilt) * np.sin(turn), np.cos(tilt)], -1)
    grid = np.arange(steps * steps).reshape(steps, steps)
    cells = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=-1)
    return SceneSurface(radius * points.reshape(-1, 3), cells.reshape(-1, 4), **options)


def pixels_of(*surfaces, scale=None):
    return np.asarray(Image.open(BytesIO(render(Scene(surfaces, scale)))))


def test_a_sphere_is_a_disc_that_hides_what_is_inside_until_it_is_cut_away():
    inner = sphere(0.5, colour=(1, 0, 0), is_solid=True)
    red, _, blue = pixels_of(sphere(1, colour=(0, 0, 1), is_solid=True), inner).T
    is_outer = red == 0
    diameter = is_outer.any(axis=0).sum()
    assert is_outer.sum() == pytest.approx(np.pi * diameter**2 / 4, rel=0.01)
    assert not (blue == 0).any()

    _, _, blue = pixels_of(sphere(1, colour=(0, 0, 1), is_solid=True, is_wall=True), inner).T
    assert (blue == 0).sum() == pytest.approx(is_outer.sum() / 4, rel=0.02)


@pytest.mark.parametrize(("value", "along_bar"), [(0, 0.2), (5, 0.5), (10, 0.799)])
def test_a_value_has_the_hue_of_its_place_on_the_colour_bar(value, along_bar):
    surface = sphere(1, values=np.full(60 * 60, float(value)))
    pixels = pixels_of(surface, scale=ColourScale("stress", "Turbo", highest=10)).astype(float)
    height, width, _ = pixels.shape
    on_sphere = pixels[height // 3, width // 2]
    on_bar = pixels[height - 70, round(along_bar * width)]
    assert on_bar.min() < WHITE
    assert on_sphere / on_sphere.sum() == pytest.approx(on_bar / on_bar.sum(), abs=0.02)


def test_only_the_lines_in_front_are_drawn():
    ball = sphere(1)
    through = np.array([[0, 0, -0.9], [0, 0, 0.9]])
    before = through + np.array([-0.55, -1.0, 0.5])

    def black_pixels(ends):
        line = SceneSurface(ends, np.array([[0, 1]]), colour=(0, 0, 0))
        return (pixels_of(ball, line).max(axis=-1) == 0).sum()

    assert black_pixels(through) == 0
    assert black_pixels(before) > 500
