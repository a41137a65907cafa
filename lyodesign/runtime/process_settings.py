"""Settings for the processes that lyodesign has to itself: the command line and the workers."""

from __future__ import annotations

import atexit
import ctypes
import gc
import os
import sys
from pathlib import Path
from types import ModuleType

# With this variable CoolProp loads five times sooner, and its saturation pressures move by 1e-11.
QUICK_START = {"COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY": "1"}

# Sizing multiplies small matrices. More threads gain nothing there, and keep a core busy waiting.
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def can_fork() -> bool:
    """Whether workers are forked. LYODESIGN_WORKERS=spawn starts them as Windows and macOS must."""
    return sys.platform == "linux" and os.environ.get("LYODESIGN_WORKERS") != "spawn"


def child_environment() -> dict[str, str]:
    """The environment variables with which a child imports the same lyodesign as this process."""
    search_path = os.pathsep.join(str(Path(place).resolve()) for place in sys.path)
    return {**os.environ, **QUICK_START, **ONE_THREAD, "PYTHONPATH": search_path}


def return_freed_memory() -> None:
    """Give freed memory back to the system. Linux's C library would keep hundreds of megabytes."""
    if sys.platform == "linux":
        libc = ctypes.CDLL(None)
        if hasattr(libc, "malloc_trim"):  # musl has none
            libc.malloc_trim(0)


def tune_own_process() -> None:
    """Save time in ways that change the whole process, and so must not touch a user's program."""
    # The libraries hold millions of objects. Searching them for garbage would take seconds in a
    # run, and as long again on the way out.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    # OCP imports all 150 modules of `vtk`, and uses none. CadQuery uses `vtkmodules` instead.
    sys.modules.setdefault("vtk", ModuleType("vtk"))
    # schemdraw loads pyplot if it can, and we take only its geometry.
    sys.modules.setdefault("schemdraw.backends.mpl", ModuleType("mpl"))
