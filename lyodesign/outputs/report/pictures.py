"""Drawing scenes as PNG pictures, with no perspective.

It is done with NumPy alone. Starting OpenGL would take longer than drawing all of a report's
pictures does, and many servers have none.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from io import BytesIO
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from lyodesign.outputs.report.colour_bar import add_colour_bar, colours_of
from lyodesign.outputs.report.raster import (
    NOTHING,
    Floats,
    Indices,
    Pixels,
    counting_up_to,
    nearest_triangles,
    ramp_through,
    twice_areas,
)
from lyodesign.outputs.report.scene import Scene, SceneSurface
from lyodesign.runtime.cache import cached_or_computed

_MACHINE_SIZE = Pixels(1600, 900)
_FIELD_SIZE = Pixels(880, 500)  # the pictures of fields stand two abreast

_TOWARDS_CAMERA = np.array([-0.55, -1.0, 0.5])
_UP = (0, 0, 1)
_CUT_NORMAL = (0.0, 0.85, -0.53)  # walls are kept on this side of the axis, as in viewer.js
_ROOM_FOR_COLOUR_BAR = 0.22  # as a fraction of the height of what is shown
_MARGIN = 1.04  # the size of the view, over that of what is shown
_LEAST_AREA = 1e-6  # square pixels, below which a triangle is seen edge on
_LINES_AHEAD = 2.0  # pixels by which lines are brought forward, or their surface would hide them

# Each light is a vector towards it, in the picture's axes, whose length is its strength. They are
# above the eye, at the eye, and below it.
_LIGHTS = np.array([(0.03, -0.48, 0.4), (0.0, 0.0, 0.24), (-0.03, 0.22, 0.06)])
_AMBIENT_LIGHT = 0.3
_SHARP_EDGE = (
    40  # degrees from a triangle's normal to the mean at a corner, beyond which it is flat
)

_WHITE = 255
_PNG_COMPRESSION = 2  # of 9; more takes far longer, and saves little


@dataclass(frozen=True)
class _Camera:
    """The move from a scene's metres to a picture's pixels, in the axes that `raster` uses."""

    matrix: Floats
    shift: Floats

    def pixels_of(self, points: Floats) -> Floats:
        return points @ self.matrix.T + self.shift


class _Triangles(NamedTuple):
    """Triangles in pixels. Each has one plain colour, and the rest is given at its corners."""

    corners: Floats
    kept: Floats  # negative where a wall is cut away
    brightness: Floats
    values: Floats
    colours: NDArray[np.float32]


def render(scene: Scene) -> bytes:
    """The PNG file of a scene. It is cached by what it shows."""
    return cached_or_computed("picture", _digest(scene), partial(_draw, scene))


def _digest(scene: Scene) -> str:
    digest = sha256(repr(scene.scale).encode())
    for surface in scene.surfaces:
        digest.update(repr((surface.colour, surface.is_wall, surface.is_solid)).encode())
        digest.update(surface.points.tobytes())
        digest.update(surface.cells.tobytes())
        if surface.values is not None:
            digest.update(surface.values.tobytes())
    return digest.hexdigest()


def _draw(scene: Scene) -> bytes:
    size = _FIELD_SIZE if scene.scale else _MACHINE_SIZE
    camera = _camera_for(scene, size)
    by_surface = [_triangles_of(each, camera) for each in scene.surfaces if not each.is_lines]
    triangles = _Triangles(*(np.concatenate(arrays) for arrays in zip(*by_surface, strict=True)))
    nearest = nearest_triangles(triangles.corners, triangles.kept, size)

    rows, columns = np.nonzero(nearest != NOTHING)
    shown = nearest[rows, columns]
    if scene.scale:
        values = ramp_through(triangles.corners, triangles.values).at(shown, columns, rows)
        colours = colours_of(values, scene.scale)
    else:
        colours = triangles.colours.take(shown, axis=0)
    brightness = ramp_through(triangles.corners, triangles.brightness).at(shown, columns, rows)
    colours *= brightness.clip(0, 1).astype(np.float32)[:, np.newaxis]
    pixels = np.full((size.height, size.width, 3), _WHITE, np.uint8)
    pixels[rows, columns] = colours.astype(np.uint8)
    for surface in scene.surfaces:
        if surface.is_lines:
            rows, columns = _pixels_of_lines(surface, camera, triangles.corners, nearest)
            pixels[rows, columns] = np.multiply(surface.colour, _WHITE)

    picture = Image.fromarray(pixels)
    if scene.scale:
        add_colour_bar(picture, scene.scale)
    stream = BytesIO()
    picture.save(stream, "png", compress_level=_PNG_COMPRESSION)
    return stream.getvalue()


def _camera_for(scene: Scene, size: Pixels) -> _Camera:
    """The camera with which the scene just fills the picture."""
    towards_camera = _TOWARDS_CAMERA / np.linalg.norm(_TOWARDS_CAMERA)
    right = np.cross(_UP, towards_camera)
    right /= np.linalg.norm(right)
    down = np.cross(right, towards_camera)
    axes = np.array([right, down, towards_camera])

    # The box round the scene, in the camera's axes.
    coordinates = axes @ np.vstack([surface.points for surface in scene.surfaces]).T
    low = coordinates.min(axis=1)
    high = coordinates.max(axis=1)
    if scene.scale:
        _, scene_height, _ = high - low
        high += (0.0, _ROOM_FOR_COLOUR_BAR * scene_height, 0.0)
    width, height, depth = high - low
    pixels_per_metre = min(size.width / width, size.height / height) / _MARGIN
    middle_of_picture = np.array([size.width / 2, size.height / 2, depth * pixels_per_metre])
    return _Camera(pixels_per_metre * axes, middle_of_picture - pixels_per_metre * (low + high) / 2)


def _triangles_of(surface: SceneSurface, camera: _Camera) -> _Triangles:
    """Those of the surface's triangles that may be seen."""
    points = camera.pixels_of(surface.points)
    cells = surface.triangles
    corners = points.take(cells, axis=0)
    brightness = _brightness(corners, cells)
    heights_over_cut = surface.points @ _CUT_NORMAL if surface.is_wall else np.ones(len(points))
    kept = heights_over_cut[cells]
    areas = -twice_areas(corners) / 2
    # The far side of a solid is hidden, unless the solid is cut open.
    if surface.is_wall or not surface.is_solid:
        areas = abs(areas)
    seen = np.flatnonzero((areas > _LEAST_AREA) & (kept > 0).any(axis=1))
    values = np.zeros(len(points)) if surface.values is None else surface.values
    colour = np.multiply(surface.colour, _WHITE, dtype=np.float32)
    return _Triangles(
        corners=corners[seen],
        kept=kept[seen],
        brightness=brightness[seen],
        values=values[cells[seen]],
        colours=np.tile(colour, (len(seen), 1)),
    )


def _brightness(corners: Floats, cells: Indices) -> Floats:
    """The light at each triangle's corners, on the side that faces the eye."""
    first, second, third = corners.swapaxes(0, 1)
    normals = _unit(np.cross(second - first, third - first))
    sums = [np.bincount(cells.ravel(), component.repeat(3)) for component in normals.T]
    at_corners = _unit(np.column_stack(sums)).take(cells, axis=0)
    cosines = np.einsum("tcx,tx->tc", at_corners, normals)
    is_smooth = cosines > np.cos(np.radians(_SHARP_EDGE))
    at_corners = np.where(is_smooth[..., np.newaxis], at_corners, normals[:, np.newaxis])
    _, _, towards_eye = normals.T
    at_corners[towards_eye < 0] *= -1
    from_each_light = _LIGHTS @ at_corners.reshape(-1, 3).T
    return np.asarray(_AMBIENT_LIGHT + from_each_light.clip(min=0).sum(axis=0).reshape(-1, 3))


def _unit(vectors: Floats) -> Floats:
    """The vectors with a length of 1. One that has no length stays so."""
    lengths = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    return np.asarray(vectors / np.where(lengths > 0, lengths, 1)[:, np.newaxis])


def _pixels_of_lines(
    lines: SceneSurface, camera: _Camera, corners: Floats, nearest: Indices
) -> tuple[Indices, Indices]:
    """The rows and the columns of the pixels at which no triangle hides the `lines`."""
    starts, ends = camera.pixels_of(lines.points)[lines.cells.T]
    steps_x, steps_y, _ = abs(ends - starts).T
    counts = np.maximum(steps_x, steps_y).astype(np.int64) + 1
    fractions = counting_up_to(counts) / counts.repeat(counts)
    steps = (ends - starts).repeat(counts, axis=0)
    x, y, z = (starts.repeat(counts, axis=0) + fractions[:, np.newaxis] * steps).T
    rows = y.round().astype(np.int64)
    columns = x.round().astype(np.int64)
    in_front = nearest[rows, columns]
    their_z = ramp_through(corners, corners[..., 2]).at(in_front, columns, rows)
    is_seen = (in_front == NOTHING) | (z + _LINES_AHEAD > their_z)
    return rows[is_seen], columns[is_seen]
