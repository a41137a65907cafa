"""The machine as triangles, for the 3D view and for its picture."""

from __future__ import annotations

from functools import partial
from typing import Any

import cadquery as cq
import numpy as np

from lyodesign.geometry.facets import facets_of
from lyodesign.geometry.fingerprint import fingerprint
from lyodesign.geometry.part import Part, Solids, loose_box, matrix_of
from lyodesign.outputs.files.record import Preview
from lyodesign.runtime.cache import recall


def facet_parts(rough: Solids) -> Preview:
    """The page multiplies the copies out, which keeps the file small."""
    return Preview(tuple(map(_part, rough.parts)))


def _part(part: Part) -> dict[str, Any]:
    group = "jacket" if "jacket" in part.name else "trays" if part.name == "tray" else part.group
    # Finer for the few large round parts than for the many small ones.
    is_large = np.linalg.norm(np.ptp(loose_box(part.solid), axis=0)) > 500
    is_fine = bool(is_large and len(part.places) < 10 and not part.circuit)
    shape = part.outline or part.solid
    facets = recall("facets", (fingerprint(shape), is_fine), partial(_facets, shape, is_fine))
    return {
        "name": f"{part.number} {part.name.replace('_', ' ')}",
        "group": {"door": "doors"}.get(group, group),
        "wall": group in ("chamber", "door", "jacket"),
        "colour": "#" + "".join(f"{round(255 * share):02x}" for share in part.colour),
        **facets,
        "places": [_listed(matrix_of(place), 5) for place in part.places],
    }


def _facets(shape: cq.Shape, is_fine: bool) -> dict[str, list[Any]]:
    points, triangles = facets_of(shape, *((0.03, 0.25) if is_fine else (0.2, 1.3)), relative=True)
    return {"points": _listed(points, 1), "triangles": triangles.ravel().tolist()}


def _listed(values: np.ndarray, decimals: int) -> list[float]:
    """With no negative zeros, which depend on whether a solid has been in the cache."""
    return list((np.round(values, decimals) + 0.0).ravel().tolist())
