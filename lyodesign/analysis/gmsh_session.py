"""Opening CAD shapes in gmsh, without disturbing the program that calls lyodesign."""

from __future__ import annotations

import ctypes
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

import numpy as np

from lyodesign.analysis.arrays import Array, Indices

Gmsh: TypeAlias = Any  # the gmsh module, which has no types

# gmsh names each entity by its dimension and a number, which it calls a tag.
EDGES = 1
FACES = 2

_ONE_MODEL_AT_A_TIME = threading.Lock()  # gmsh's model is global to the process
_SIGACTION_BYTES = 512  # more than the C library's struct sigaction takes


@contextmanager
def gmsh_model(brep: bytes) -> Iterator[Gmsh]:
    """The gmsh module, with the shape in `brep` loaded.

    The shape goes through a file: gmsh and CadQuery hold different builds of Open CASCADE, and a
    pointer that is handed from one to the other loads without complaint but measures wrongly.
    """
    import gmsh

    with _ONE_MODEL_AT_A_TIME, TemporaryDirectory() as folder:
        path = Path(folder, "shape.brep")
        path.write_bytes(brep)
        in_use = gmsh.isInitialized()
        session = _callers_session(gmsh, Path(folder)) if in_use else _new_session(gmsh)
        with session:
            gmsh.option.setNumber("General.Terminal", 0)
            gmsh.model.occ.importShapes(str(path))
            gmsh.model.occ.synchronize()
            yield gmsh


def tags_of(gmsh: Gmsh, dimension: int) -> list[int]:
    """The tags of all the model's `EDGES`, or of all its `FACES`."""
    return [tag for _, tag in gmsh.model.getEntities(dimension)]


def numbered_nodes(gmsh: Gmsh, elements: Indices) -> tuple[Array, Indices]:
    """The nodes that `elements` [element, node] name by their tags, numbered from zero.

    It returns their positions [node, x y z] in metres, from a model in millimetres, and the
    elements with those numbers in place of the tags.
    """
    tags, coordinates_mm, _ = gmsh.model.mesh.getNodes()
    position_by_tag = np.zeros((int(tags.max()) + 1, 3))
    position_by_tag[tags] = coordinates_mm.reshape(-1, 3) / 1e3
    used_tags, numbers = np.unique(elements, return_inverse=True)
    return position_by_tag[used_tags], numbers.reshape(elements.shape).astype(np.int64)


@contextmanager
def _new_session(gmsh: Gmsh) -> Iterator[None]:
    with _sigpipe_kept():
        # An interruptible gmsh takes over Ctrl-C for good, and fails off the main thread.
        gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        yield
    finally:
        gmsh.finalize()


@contextmanager
def _callers_session(gmsh: Gmsh, folder: Path) -> Iterator[None]:
    """Add a model to a session that the calling program opened, and then put all back as it was.

    The caller's options wait in a file in `folder`, so that they do not affect the mesh.
    """
    callers_model = gmsh.model.getCurrent()
    callers_terminal = gmsh.option.getNumber("General.Terminal")
    callers_options = str(folder / "options.opt")
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.write(callers_options)
    gmsh.option.restoreDefaults()
    gmsh.model.add(folder.name)
    try:
        yield
    finally:
        gmsh.option.restoreDefaults()
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.merge(callers_options)
        gmsh.model.remove()
        gmsh.model.setCurrent(callers_model)
        gmsh.option.setNumber("General.Terminal", callers_terminal)


@contextmanager
def _sigpipe_kept() -> Iterator[None]:
    """Restore the handling of SIGPIPE, which gmsh resets.

    A write to a dead worker would otherwise kill this process. The C library is called directly,
    since Python sets signals only on its main thread.
    """
    if sys.platform == "win32":
        yield
        return
    sigaction = ctypes.CDLL(None).sigaction
    saved_action = ctypes.create_string_buffer(_SIGACTION_BYTES)
    sigaction(signal.SIGPIPE, None, saved_action)
    try:
        yield
    finally:
        sigaction(signal.SIGPIPE, saved_action, None)
