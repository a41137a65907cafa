"""What a job's drawing sheets draw, without their text, in a form that can be compared."""

from collections import Counter
from io import StringIO
from pathlib import PurePosixPath

import ezdxf

from lyodesign import pipeline

_DECIMALS = 4


def drawn_lines(job) -> dict[str, Counter]:
    """Every line, arc, circle, hatch and dimension on each drawing sheet, by the sheet's name.

    The `job` is `pipeline.plan(design, pipeline.SOLIDS, *pipeline.SHEETS)`. Each entry of a sheet
    holds an entity's type, layer and geometry, so `first[name] - second[name]` is what only the
    first one draws.

    A nozzle's name that needs a second line makes its row of the schedule taller, so compare names
    of up to 25 letters. The flat patterns are left out, as a pad's file is named after its nozzle.
    """
    sheets = {}
    for name, content in job[pipeline.DRAWINGS].items():
        file = PurePosixPath(name)
        if file.suffix == ".dxf" and not file.match("flat-*"):
            sheets[file.stem] = _lines_in(content)
    return sheets


def _lines_in(dxf: bytes) -> Counter:
    entities = ezdxf.read(StringIO(dxf.decode())).modelspace().query("* !TEXT !MTEXT")
    return Counter((entity.dxftype(), entity.dxf.layer, _geometry(entity)) for entity in entities)


def _geometry(entity):
    dxf = entity.dxf
    match entity.dxftype():
        case "LINE":
            return _rounded_points([dxf.start, dxf.end])
        case "LWPOLYLINE":
            return _rounded_points(entity.get_points("xyb")), entity.closed
        case "CIRCLE":
            return _rounded([*dxf.center, dxf.radius])
        case "ARC":
            return _rounded([*dxf.center, dxf.radius, dxf.start_angle, dxf.end_angle])
        case "HATCH":
            return tuple(_rounded_points(path.vertices) for path in entity.paths)
        case "DIMENSION":
            return _rounded_points([dxf.defpoint, dxf.defpoint2, dxf.defpoint3]), dxf.angle
        case other:
            raise ValueError(f"a drawing holds a {other}, whose geometry is not read here")


def _rounded_points(points):
    return tuple(_rounded(point) for point in points)


def _rounded(numbers):
    return tuple(round(float(number), _DECIMALS) for number in numbers)
