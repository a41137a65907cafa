"""Scenes to PNG with VTK, in a child process: with no usable OpenGL it crashes, not raises."""

from __future__ import annotations

from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from plotly.colors import hex_to_rgb, sequential

from lyodesign.outputs.report.scene import Scene, SceneSurface
from lyodesign.runtime import cache
from lyodesign.runtime.aside import risk_a_crash

_LARGE, _SMALL = (1600, 900), (880, 500)  # fields, which have legends, stand two abreast
_VIEW = np.array([-0.55, -1.0, 0.5])
_CUT = (0.0, 0.85, -0.53)  # walls are kept on this side of the axis
_END_OF_PNG = b"IEND\xaeB`\x82"


def render(scenes: dict[str, Scene]) -> dict[str, bytes]:
    """A PNG for each scene that this computer could draw. Each is cached by what it shows."""
    entries = {name: cache.entry("picture", _digest(scene)) for name, scene in scenes.items()}
    drawn = {name: png for name, entry in entries.items() if (png := cache.fetch(entry, None))}
    if not (new := {name: scene for name, scene in scenes.items() if name not in drawn}):
        return drawn
    with TemporaryDirectory() as folder:
        risk_a_crash(_draw_all, new, Path(folder))
        for path in Path(folder).glob("*.png"):
            if (png := path.read_bytes()).endswith(_END_OF_PNG):
                cache.store(entries[path.stem], drawn.setdefault(path.stem, png))
    return drawn


def _digest(scene: Scene) -> str:
    digest = sha256(repr((scene.legend, scene.palette, scene.limits)).encode())
    for surface in scene.surfaces:
        digest.update(repr((surface.colour, surface.wall)).encode())
        for values in (surface.points, surface.cells, surface.values):
            digest.update(b"" if values is None else values.tobytes())
    return digest.hexdigest()


def _draw_all(scenes: dict[str, Scene], folder: Path) -> None:
    import vtkmodules.vtkRenderingFreeType
    import vtkmodules.vtkRenderingOpenGL2  # noqa: F401
    from vtkmodules.vtkIOImage import vtkPNGWriter
    from vtkmodules.vtkRenderingCore import vtkRenderWindow, vtkWindowToImageFilter

    window = vtkRenderWindow(off_screen_rendering=True, multi_samples=0)
    for name, scene in scenes.items():
        renderer = _renderer(scene)
        window.SetSize(*(_SMALL if scene.legend else _LARGE))
        window.AddRenderer(renderer)
        window.Render()
        image = vtkWindowToImageFilter(input=window, read_front_buffer=False, should_rerender=False)
        writer = vtkPNGWriter(file_name=str(folder / f"{name}.png"))
        writer.SetInputConnection(image.GetOutputPort())
        writer.Write()
        window.RemoveRenderer(renderer)


def _renderer(scene: Scene) -> Any:
    from vtkmodules.vtkRenderingCore import vtkLightKit, vtkRenderer

    renderer = vtkRenderer(background=(1, 1, 1))
    colours = _colour_table(scene) if scene.legend else None
    for surface in scene.surfaces:
        renderer.AddActor(_actor(surface, colours))
    if colours:
        renderer.AddViewProp(_colour_bar(scene.legend, colours))
    vtkLightKit(key_light_intensity=0.9, key_light_warmth=0.5).AddLightsToRenderer(renderer)

    view = _VIEW / np.linalg.norm(_VIEW)
    right = np.cross((0, 0, 1), view) / np.hypot(*view[:2])
    axes = np.array([right, np.cross(view, right), view])
    seen = np.vstack([surface.points for surface in scene.surfaces]) @ axes.T
    low, high = seen.min(axis=0), seen.max(axis=0)
    low[1] -= 0.22 * (high[1] - low[1]) * bool(scene.legend)
    span, centre = high - low, (low + high) / 2 @ axes
    camera = renderer.GetActiveCamera()
    camera.SetParallelProjection(True)
    camera.SetFocalPoint(*centre)
    camera.SetPosition(*(centre + 3 * span.max() * view))
    camera.SetViewUp(0, 0, 1)
    camera.SetParallelScale(0.52 * max(span[1], span[0] * _SMALL[1] / _SMALL[0]))
    camera.SetClippingRange(2 * span.max(), 4 * span.max())
    return renderer


def _actor(surface: SceneSurface, colours: Any) -> Any:
    from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
    from vtkmodules.vtkCommonCore import vtkPoints
    from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPlane, vtkPolyData
    from vtkmodules.vtkFiltersCore import vtkPolyDataNormals
    from vtkmodules.vtkRenderingCore import vtkActor, vtkPolyDataMapper

    cells = vtkCellArray()
    cells.SetData(surface.cells.shape[1], numpy_to_vtkIdTypeArray(surface.cells.ravel(), deep=True))
    data = vtkPolyData(points=vtkPoints(data=numpy_to_vtk(surface.points, deep=True)), polys=cells)
    if surface.values is not None:
        data.GetPointData().SetScalars(numpy_to_vtk(surface.values, deep=True))
    normals = vtkPolyDataNormals(input_data=data, feature_angle=55, consistency=False)
    mapper = vtkPolyDataMapper(input_connection=normals.GetOutputPort())
    if colours:
        mapper.SetLookupTable(colours)
        mapper.UseLookupTableScalarRangeOn()
        mapper.InterpolateScalarsBeforeMappingOn()
    if surface.wall:
        mapper.AddClippingPlane(vtkPlane(origin=(0, 0, 0), normal=_CUT))
    actor = vtkActor(mapper=mapper)
    finish = actor.GetProperty()
    finish.SetColor(*surface.colour)
    finish.SetAmbient(0.25)
    finish.SetDiffuse(0.75)
    finish.SetSpecular(0.12)
    finish.SetSpecularPower(20)
    return actor


def _colour_table(scene: Scene) -> Any:
    from vtkmodules.vtkCommonCore import vtkLookupTable

    stops = np.array([hex_to_rgb(colour) for colour in getattr(sequential, scene.palette.title())])
    steps = np.linspace(0, len(stops) - 1, 256)
    palette = np.transpose([np.interp(steps, range(len(stops)), each / 255) for each in stops.T])
    table = vtkLookupTable(number_of_table_values=256, table_range=scene.limits)
    for index, colour in enumerate(palette):
        table.SetTableValue(index, *colour)
    return table


def _colour_bar(title: str, colours: Any) -> Any:
    from vtkmodules.vtkRenderingAnnotation import vtkScalarBarActor

    bar = vtkScalarBarActor(lookup_table=colours, title=title, unconstrained_font_size=True)
    bar.SetOrientationToHorizontal()
    bar.SetPosition(0.2, 0.0)
    bar.SetPosition2(0.6, 0.17)
    bar.SetLabelFormat("{:.3g}")
    bar.SetBarRatio(0.2)
    bar.SetTextPad(3)
    bar.SetTextPositionToPrecedeScalarBar()
    bar.SetVerticalTitleSeparation(12)
    for text in (bar.GetTitleTextProperty(), bar.GetLabelTextProperty()):
        text.SetColor(0.15, 0.15, 0.15)
        text.SetFontSize(22)
        text.ItalicOff()
        text.BoldOff()
        text.ShadowOff()
    return bar
