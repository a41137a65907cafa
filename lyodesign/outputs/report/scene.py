"""What a 3D picture shows, as plain arrays in metres."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

_HALVES_OF_QUADRILATERAL = [[0, 1, 2], [0, 2, 3]]


@dataclass(frozen=True)
class SceneSurface:
    """Lines, triangles or quadrilaterals, whose `cells` list the indices of their `points`.

    It is coloured by its `values` at the points if it has any, and otherwise in its plain `colour`
    (red, green and blue, from 0 to 1). A wall is cut away to show the inside.
    """

    points: NDArray[np.float64]
    cells: NDArray[np.int64]
    colour: tuple[float, float, float] = (0.7, 0.7, 0.7)
    values: NDArray[np.float64] | None = None
    is_wall: bool = False
    is_solid: bool = False  # whether it is closed, and its cells run anticlockwise from outside

    @property
    def is_lines(self) -> bool:
        _, corners_per_cell = self.cells.shape
        return bool(corners_per_cell == 2)

    @property
    def triangles(self) -> NDArray[np.int64]:
        """The cells, with each quadrilateral as two triangles."""
        _, corners_per_cell = self.cells.shape
        if corners_per_cell == 3:
            return self.cells
        return self.cells[:, _HALVES_OF_QUADRILATERAL].reshape(-1, 3)


@dataclass(frozen=True)
class ColourScale:
    """How values become colours: `palette` names one of plotly's, and spans 0 to `highest`."""

    title: str
    palette: Literal["Viridis", "Turbo"]
    highest: float


@dataclass(frozen=True)
class Scene:
    """One picture. It has a `scale` if it shows a field, such as the stress."""

    surfaces: tuple[SceneSurface, ...]
    scale: ColourScale | None = None
