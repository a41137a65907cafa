"""The colours of the parts in STEP files and pictures, as red, green and blue from 0 to 1."""

Colour = tuple[float, float, float]

STEEL: Colour = (0.72, 0.75, 0.78)
BLUE_GREY: Colour = (0.58, 0.66, 0.74)
DARK: Colour = (0.36, 0.40, 0.46)
BLUE: Colour = (0.20, 0.42, 0.66)
ORANGE: Colour = (0.90, 0.60, 0.22)
TEAL: Colour = (0.25, 0.68, 0.72)
RED: Colour = (0.75, 0.25, 0.22)
PALE: Colour = (0.86, 0.87, 0.88)
BLACK: Colour = (0.1, 0.1, 0.1)
