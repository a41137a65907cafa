"""The volume [mm³] that two solids have in common, as the CAD kernel measures it."""

from __future__ import annotations

from math import pi

import cadquery as cq

from lyodesign.geometry.interference.boxes import HIGH, LOW, RADIUS, X
from lyodesign.geometry.interference.copies import MeasuredPart
from lyodesign.geometry.interference.faces import X_AXIS
from lyodesign.geometry.interference.pairs import AlikePairs
from lyodesign.geometry.locations import turned_about_z
from lyodesign.geometry.primitives import common_part
from lyodesign.geometry.revolve import flat_face

_PAST_SOLID_MM = 1.0  # how far the plane of a section reaches


def common_volume(arrangement: AlikePairs) -> float:
    """Two turned parts on one axis are compared by their sections, which is much quicker."""
    second_axis = X_AXIS.placed(arrangement.pose.matrix)
    are_turned = arrangement.first.is_turned and arrangement.second.is_turned
    if are_turned and second_axis.is_same_line_as(X_AXIS):
        points_same_way = second_axis.direction[X] > 0
        shift = cq.Location((second_axis.point[X], 0, 0))
        place = shift if points_same_way else shift * turned_about_z(180)
        common = common_part(_section(arrangement.first), _section(arrangement.second).moved(place))
        # This is Pappus's theorem.
        return float(sum(2 * pi * face.Center().z * face.Area() for face in common.Faces()))
    first, second = arrangement.pairs[0]
    common = common_part(first.part.solid.moved(first.place), second.part.solid.moved(second.place))
    return float(sum(piece.Volume() for piece in common.Solids()))


def _section(turned: MeasuredPart) -> cq.Shape:
    """The section of a turned part in the upright half plane above its axis."""
    start = turned.box[LOW, X] - _PAST_SOLID_MM
    end = turned.box[HIGH, X] + _PAST_SOLID_MM
    top = turned.box[HIGH, RADIUS] + _PAST_SOLID_MM
    corners = [(start, 0, 0), (end, 0, 0), (end, 0, top), (start, 0, top)]
    return common_part(flat_face(cq.Wire.makePolygon(corners, close=True)), turned.part.solid)
