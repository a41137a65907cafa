"""The colours of a field in a picture, and the bar that is their legend."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont
from plotly.colors import hex_to_rgb, sequential

from lyodesign.outputs.fonts import font_folder
from lyodesign.outputs.report.scene import ColourScale

_PALETTE_STEPS = 256
_LABELS = 5
_WIDTH = 0.6  # as a fraction of the picture's
_INK = (38, 38, 38)

# In pixels. The levels are heights above the bottom of the picture.
_FONT_SIZE = 20
_THICKNESS = 14
_BAR_LEVEL = 76
_LABEL_LEVEL = 38
_TITLE_LEVEL = 10


def colours_of(values: NDArray[np.float64], scale: ColourScale) -> NDArray[np.float32]:
    """The red, green and blue of each value, from 0 to 255."""
    stops = np.array([hex_to_rgb(colour) for colour in getattr(sequential, scale.palette)])
    positions = np.linspace(0, len(stops) - 1, _PALETTE_STEPS)
    channels = [np.interp(positions, range(len(stops)), channel) for channel in stops.T]
    palette = np.column_stack(channels).astype(np.float32)
    steps = (values * (_PALETTE_STEPS / scale.highest)).astype(np.int64)
    return palette.take(steps, axis=0, mode="clip")


def add_colour_bar(picture: Image.Image, scale: ColourScale) -> None:
    """Draw the legend along the bottom of the `picture`."""
    width = round(_WIDTH * picture.width)
    left = (picture.width - width) // 2
    colours = colours_of(np.linspace(0, scale.highest, width), scale).astype(np.uint8)
    bar = Image.fromarray(np.tile(colours, (_THICKNESS, 1, 1)))
    picture.paste(bar, (left, picture.height - _BAR_LEVEL))

    pen = ImageDraw.Draw(picture)
    font = ImageFont.truetype(font_folder() / "DejaVuSans.ttf", _FONT_SIZE)
    middle_of_baseline = "ms"
    for fraction in np.linspace(0, 1, _LABELS).tolist():
        place = (left + fraction * width, picture.height - _LABEL_LEVEL)
        label = np.format_float_positional(fraction * scale.highest, 3, fractional=False, trim="-")
        pen.text(place, label, _INK, font, middle_of_baseline)
    place = (picture.width / 2, picture.height - _TITLE_LEVEL)
    pen.text(place, scale.title, _INK, font, middle_of_baseline)
