"""Whether the parts that one fluid flows through make a single path, from an inlet to an outlet."""

from __future__ import annotations

from collections.abc import Sequence

from scipy.cluster.hierarchy import DisjointSet
from scipy.spatial import cKDTree

from lyodesign.geometry.interference.boxes import TOUCH_MM
from lyodesign.geometry.interference.copies import Copy
from lyodesign.geometry.interference.faults import Fault
from lyodesign.geometry.parts.pipes import PIPE_ROLES

_OPEN_PIPES = 2  # the inlet and the outlet


def circuit_faults(wetted: Sequence[Copy]) -> list[Fault]:
    """The faults of one circuit in one vessel, whose parts are the `wetted` ones.

    Every port must meet another, except the outer ends of two pipes, and no part may be cut off.
    """
    owners = []
    positions = []
    for copy in wetted:
        for port in copy.part.ports:
            owners.append(copy)
            positions.append(copy.matrix @ (*port, 1))

    pieces = DisjointSet(wetted)
    mated: set[int] = set()
    for first, second in cKDTree(positions).query_pairs(TOUCH_MM):
        pieces.merge(owners[first], owners[second])
        mated.update((first, second))

    open_ends = [owner.part for index, owner in enumerate(owners) if index not in mated]
    open_pipes = [part for part in open_ends if part.role in PIPE_ROLES]
    leaking = [part for part in open_ends if part.role not in PIPE_ROLES]
    faults = [Fault.of(f"{part.name} is open", part) for part in leaking]
    if len(open_pipes) != _OPEN_PIPES:
        faults.append(Fault.of("it has not just one inlet and one outlet", *open_pipes))

    in_largest_piece = max(wetted, key=pieces.subset_size)
    for copy in wetted:
        if not pieces.connected(copy, in_largest_piece):
            faults.append(Fault.of(f"{copy.part.name} is cut off", copy.part))
    return faults
