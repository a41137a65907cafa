"""A main view with an end view beside it, in the order that the sheet's projection asks for."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.outputs.drawings.figure import Figure
from lyodesign.outputs.drawings.paper import Area, PaperSide
from lyodesign.outputs.drawings.scales import fitting_scale
from lyodesign.outputs.drawings.sheet import DrawingSheet
from lyodesign.outputs.drawings.view import View

_GAP = 34.0  # mm of paper between the two views, for their dimensions


def draw_with_end_view(
    sheet: DrawingSheet, main: Figure, end: Figure, area: Area, *, seen_from: PaperSide
) -> tuple[View, View]:
    """Draw two figures level with each other, as large as `area` allows. The main view is first.

    The `end` figure is what is `seen_from` the left or the right of the `main` one. In third angle
    it stands on that same side, and in first angle on the other.
    """
    is_third_angle = sheet.in_inches
    side_that_goes_left = PaperSide.LEFT if is_third_angle else PaperSide.RIGHT
    level = main.extent.centre_y
    if seen_from is side_that_goes_left:
        end_view, main_view = _draw_side_by_side(sheet, end, main, area, level)
    else:
        main_view, end_view = _draw_side_by_side(sheet, main, end, area, level)
    return main_view, end_view


def _draw_side_by_side(
    sheet: DrawingSheet, left: Figure, right: Figure, area: Area, middle_level: float
) -> tuple[View, View]:
    """Divide `area` in proportion to the figures' widths, and draw both at one scale."""
    both_widths = left.extent.width + right.extent.width
    divide = area.left + (area.width - _GAP) * left.extent.width / both_widths
    left_area = replace(area, right=divide)
    right_area = replace(area, left=divide + _GAP)
    scale = max(fitting_scale(left.extent, left_area), fitting_scale(right.extent, right_area))
    left_view = View(sheet, left, left_area, scale=scale, middle_level=middle_level)
    right_view = View(sheet, right, right_area, scale=scale, middle_level=middle_level)
    return left_view, right_view
