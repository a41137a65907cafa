"""The lugs that a vessel is lifted by, in metres."""

from __future__ import annotations

from dataclasses import dataclass

_LARGEST_HOLE = 0.1


@dataclass(frozen=True)
class Lugs:
    """Two upright plates along the top of the shell, each in the middle of a pad.

    `eye` is the height of the hole's centre above the pad. `positions` are measured from the front
    tangent line.
    """

    length: float
    thickness: float
    eye: float
    pad_length: float
    pad_width: float
    pad_thickness: float
    positions: tuple[float, ...]

    @property
    def hole(self) -> float:
        """The diameter of the hole for a shackle."""
        return min(0.4 * self.length, _LARGEST_HOLE)

    @property
    def head(self) -> float:
        """The diameter of a lug's rounded top."""
        return 2.5 * self.hole

    @property
    def metal_volume(self) -> float:
        """An estimate of the volume [m³] of both lugs and their pads, which ignores the holes."""
        pad = self.pad_length * self.pad_width * self.pad_thickness
        lug = self.length * (self.eye + self.head / 2) * self.thickness
        return 2 * (pad + lug)

    def weld(self, wall: float) -> float:
        """The leg of the fillet weld around a pad, on a shell with this `wall`."""
        return min(wall, self.pad_thickness)
