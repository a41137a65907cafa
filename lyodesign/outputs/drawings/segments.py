"""Lines in space as chains of short straight segments, in a view's axes and in millimetres.

The axes are x to the right, y upwards and z towards the eye.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Segments:
    """Straight segments, with one row of each array for each segment.

    A segment that is a chord of a circle that faces the eye remembers that circle, so that it can
    be drawn as an arc again. Any other segment has a radius of zero, and its centre means nothing.
    """

    starts: Floats
    ends: Floats
    centres: Floats
    radii: Floats

    @classmethod
    def straight(cls, starts: Floats, ends: Floats) -> Segments:
        """Segments that are no circle's chords."""
        return cls(starts, ends, centres=np.zeros_like(starts), radii=np.zeros(len(starts)))

    @classmethod
    def joined(cls, sets: Sequence[Segments]) -> Segments:
        """The segments of all the `sets`, of which there must be at least one."""
        return cls(
            starts=np.concatenate([each.starts for each in sets]),
            ends=np.concatenate([each.ends for each in sets]),
            centres=np.concatenate([each.centres for each in sets]),
            radii=np.concatenate([each.radii for each in sets]),
        )

    def __len__(self) -> int:
        return len(self.radii)

    def only(self, rows: Indices | NDArray[np.bool_]) -> Segments:
        """The segments in these `rows`."""
        return Segments(self.starts[rows], self.ends[rows], self.centres[rows], self.radii[rows])

    def moved(self, shift: Floats) -> Segments:
        """The segments moved by one `shift`, or each by its own row of it."""
        return Segments(self.starts + shift, self.ends + shift, self.centres + shift, self.radii)

    def between(self, first: Floats, last: Floats) -> Segments:
        """The piece of each segment between two fractions of its length."""
        steps = self.ends - self.starts
        starts = self.starts + steps * first[:, np.newaxis]
        ends = self.starts + steps * last[:, np.newaxis]
        return Segments(starts, ends, self.centres, self.radii)
