"""Opening CAD shapes in gmsh."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

_ONE_MODEL = threading.Lock()  # gmsh's model is global to the process


@contextmanager
def gmsh_model(brep: bytes) -> Iterator[Any]:
    """The gmsh module, with `brep` loaded.

    The shape goes through a file: gmsh and CadQuery hold different builds of Open CASCADE, and a
    pointer passed between them loads without complaint but measures wrongly.
    """
    import gmsh

    with _ONE_MODEL, TemporaryDirectory() as folder:
        path = Path(folder, "shape.brep")
        path.write_bytes(brep)
        # The default takes over Ctrl-C for good, and fails off the main thread.
        gmsh.initialize(readConfigFiles=False, interruptible=False)
        try:
            gmsh.option.setNumber("General.Terminal", 0)
            gmsh.model.occ.importShapes(str(path))
            gmsh.model.occ.synchronize()
            yield gmsh
        finally:
            gmsh.finalize()
