"""The kinds of NumPy array in the finite element models.

Docstrings and comments give an array's shape by naming its axes: [element, node] has a row for each
element, and a column for each of that element's nodes.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.integer]  # numbers of nodes, elements or unknowns
Mask = NDArray[np.bool_]
