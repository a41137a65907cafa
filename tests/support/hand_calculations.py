"""The vessel that the rules' hand calculations were made for, and a reader of their sheets."""

from lyodesign.model.dish import Dish
from lyodesign.model.heads import Head
from lyodesign.model.shell import Shell
from lyodesign.model.vessel import Vessel
from support import elastic

ATMOSPHERE = 101325
STEEL = elastic(193e9, 0.3)


def study_vessel(wall, rings=None):
    """A shell of 1.44 by 3.8 m. Its heads are nearly flat, as the calculations count no head."""
    nearly_flat = Dish(0.72, 1e4, 1e-6)
    return Vessel.welded(Shell(1.44, 3.8, wall, STEEL), Head(nearly_flat, wall), rings)


def value_of(sheet, symbol):
    """The value on the first line of a calculation sheet that has this symbol."""
    return next(line.value for line in sheet.lines if line.symbol == symbol)
