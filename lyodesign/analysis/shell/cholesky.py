"""Cholesky's method A = L Lᵀ on dense panels, as loops that numba compiles.

Each panel holds some columns of L: a square on the diagonal, and the rows below that are not zero.
The square holds the inverse of its triangle of L, so that solving needs only products. A function
works on some panels, such as those from `first` to before `last`, so that threads can share them.

Indices that are made unsigned cannot count from the end, which spares the compiled code a test for
that, and lets it work on several numbers at once.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import ParamSpec, TypeVar

import numba
import numpy as np

from lyodesign.analysis.arrays import Array, Indices
from lyodesign.analysis.shell.panels import Panels
from lyodesign.analysis.shell.symmetric import UNKNOWNS_PER_NODE as BLOCK

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")


def _compiled(function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """The `function` in machine code, which is kept on disk if numba finds a folder to write in."""
    reordered_sums = {"reassoc", "contract"}
    try:
        return numba.njit(function, cache=True, nogil=True, fastmath=reordered_sums)
    except RuntimeError:
        return numba.njit(function, nogil=True, fastmath=reordered_sums)


@_compiled
def _entries(panels: Panels, values: Array, panel: int) -> Array:
    """A view of one panel's `values`, as [row, column]."""
    height = BLOCK * (panels.row_starts[panel + 1] - panels.row_starts[panel])
    width = BLOCK * (panels.node_starts[panel + 1] - panels.node_starts[panel])
    start = panels.value_starts[panel]
    return values[start : start + height * width].reshape(height, width)


@_compiled
def add_blocks(
    panels: Panels,
    values: Array,
    first: int,
    last: int,
    rows: Indices,
    columns: Indices,
    blocks: Array,
    scale: float,
) -> bool:
    """Add `scale` times H + Hᵀ, where H has these `blocks` at the nodes `rows` and `columns`.

    It stops and gives False at a block for which the panels have no place.
    """
    size = blocks.shape[1]
    for block in range(len(blocks)):
        row = panels.number[rows[block]]
        column = panels.number[columns[block]]
        earlier = row if row < column else column
        later = row + column - earlier
        panel = panels.panel_of[earlier]
        if panel < first or panel >= last:
            continue
        place = panels.row_starts[panel]
        end = panels.row_starts[panel + 1]
        while place < end and panels.rows[place] != later:
            place += 1
        if place == end:
            return False
        width = BLOCK * (panels.node_starts[panel + 1] - panels.node_starts[panel])
        top = BLOCK * (place - panels.row_starts[panel])
        left = BLOCK * (earlier - panels.node_starts[panel])
        corner = panels.value_starts[panel] + top * width + left
        for i in range(size):
            for j in range(size):
                if row >= column:
                    values[np.uint64(corner + i * width + j)] += scale * blocks[block, i, j]
                if row <= column:
                    values[np.uint64(corner + i * width + j)] += scale * blocks[block, j, i]
    return True


@_compiled
def decompose(
    panels: Panels, values: Array, first: int, last: int, from_source: int, scratch: Array
) -> bool:
    """Turn the `values` of A into those of L. It gives False unless A is positive definite.

    The panels must have had any updates from those before `from_source`. `scratch` has room for
    the largest panel.
    """
    for panel in range(first, last):
        update(panels, values, panel, from_source, panel, scratch)
        entries = _entries(panels, values, panel)
        height, width = entries.shape
        if not _invert_triangle(entries[:width]):
            return False
        if height > width:
            below = scratch[: (height - width) * width].reshape(height - width, width)
            np.dot(entries[width:], entries[:width].T, below)
            for row in range(height - width):
                for column in range(width):
                    entries[np.uint64(width + row), column] = below[row, column]
    return True


@_compiled
def update(
    panels: Panels, values: Array, panel: int, from_source: int, before_source: int, scratch: Array
) -> None:
    """Subtract from a `panel` its share of B Bᵀ, for each finished panel B in a range of them."""
    rows = panels.rows
    target = _entries(panels, values, panel)
    own_rows = panels.row_starts[panel]
    first_node = panels.node_starts[panel]
    for index in range(panels.update_starts[panel], panels.update_starts[panel + 1]):
        source = panels.updates[index, 0]
        if source < from_source or source >= before_source:
            continue
        start = panels.updates[index, 1]
        end = panels.updates[index, 2]
        tall = _entries(panels, values, source)[BLOCK * (start - panels.row_starts[source]) :]
        short = tall[: BLOCK * (end - start)]
        product = scratch[: len(tall) * len(short)].reshape(len(tall), len(short))
        np.dot(tall, short.T, product)

        place = own_rows
        for row in range(start, panels.row_starts[source + 1]):
            while rows[place] != rows[row]:
                place += 1
            for i in range(BLOCK):
                target_row = np.uint64(BLOCK * (place - own_rows) + i)
                product_row = np.uint64(BLOCK * (row - start) + i)
                for column in range(start, end):
                    left = BLOCK * (rows[column] - first_node)
                    for j in range(BLOCK):
                        amount = product[product_row, np.uint64(BLOCK * (column - start) + j)]
                        target[target_row, np.uint64(left + j)] -= amount


@_compiled
def _invert_triangle(square: Array) -> bool:
    """Replace A = L Lᵀ, given by its lower triangle, with L⁻¹. It gives False if there is no L."""
    size = len(square)
    for i in range(size):
        for j in range(i + 1):
            rest = square[i, j]
            for k in range(j):
                rest -= square[i, k] * square[j, k]
            if j < i:
                square[i, j] = rest / square[j, j]
            elif rest > 0:
                square[i, i] = np.sqrt(rest)
            else:
                return False
    # Row i of the inverse comes from row i of L and from the rows of the inverse above it.
    for i in range(size):
        reciprocal = 1 / square[i, i]
        for j in range(i):
            multiple = -square[i, j] * reciprocal
            square[i, j] = 0.0
            for k in range(j + 1):
                square[i, k] += multiple * square[j, k]
        square[i, i] = reciprocal
        for j in range(i + 1, size):
            square[i, j] = 0.0
    return True


@_compiled
def solve_forwards(
    panels: Panels, values: Array, chosen: Indices, vectors: Array, scratch: Array
) -> None:
    """Do the `chosen` panels' part in multiplying the `vectors` [unknown, vector] by L⁻¹.

    It changes the panels' own unknowns and those of their rows. `scratch` is [row, vector].
    """
    per_node = BLOCK * vectors.shape[1]
    flat_vectors = vectors.reshape(vectors.size)
    flat_scratch = scratch.reshape(scratch.size)
    for panel in chosen:
        entries = _entries(panels, values, panel)
        height, width = entries.shape
        node = panels.node_starts[panel]
        own = vectors[BLOCK * node : BLOCK * node + width]
        np.dot(entries[:width], own, scratch[:width])
        for i in range(own.size):
            flat_vectors[np.uint64(per_node * node + i)] = flat_scratch[i]
        if height > width:
            np.dot(entries[width:], own, scratch[width:height])
        for place in range(width // BLOCK, height // BLOCK):
            start = per_node * panels.rows[panels.row_starts[panel] + place]
            for i in range(per_node):
                flat_vectors[np.uint64(start + i)] -= flat_scratch[np.uint64(per_node * place + i)]


@_compiled
def solve_backwards(
    panels: Panels, values: Array, chosen: Indices, vectors: Array, scratch: Array
) -> None:
    """Do the `chosen` panels' part in multiplying the `vectors` [unknown, vector] by L⁻ᵀ.

    It changes only the panels' own unknowns. `scratch` is [row, vector].
    """
    per_node = BLOCK * vectors.shape[1]
    flat_vectors = vectors.reshape(vectors.size)
    flat_scratch = scratch.reshape(scratch.size)
    for index in range(len(chosen) - 1, -1, -1):
        panel = chosen[index]
        entries = _entries(panels, values, panel)
        height, width = entries.shape
        node = panels.node_starts[panel]
        own = vectors[BLOCK * node : BLOCK * node + width]
        for place in range(height // BLOCK):
            start = per_node * panels.rows[panels.row_starts[panel] + place]
            for i in range(per_node):
                flat_scratch[np.uint64(per_node * place + i)] = flat_vectors[np.uint64(start + i)]
        if height > width:
            np.dot(entries[width:].T, scratch[width:height], own)
            for i in range(own.size):
                flat_scratch[i] -= flat_vectors[np.uint64(per_node * node + i)]
        np.dot(entries[:width].T, scratch[:width], own)
