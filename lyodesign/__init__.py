"""Design of batch freeze dryers: thermal sizing, parametric CAD and vacuum-vessel FEA.

The names in `__all__` are the public API. Every submodule is private, and may change.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lyodesign.core.version import __version__ as __version__

if TYPE_CHECKING:
    from lyodesign._api import Fit, Result, cad, fea, fit, optimise, run, size, sweep
    from lyodesign.core.checks import Check
    from lyodesign.core.errors import DesignError, SolverError
    from lyodesign.loading import load

__all__ = [
    "Check",
    "DesignError",
    "Fit",
    "Result",
    "SolverError",
    "cad",
    "fea",
    "fit",
    "load",
    "optimise",
    "run",
    "size",
    "sweep",
]

_HOMES = {
    "Check": "core.checks",
    "DesignError": "core.errors",
    "SolverError": "core.errors",
    "load": "loading",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that `lyodesign --help` stays quick."""
    if name not in __all__:
        raise AttributeError(f"module 'lyodesign' has no attribute {name!r}")
    return getattr(import_module(f"lyodesign.{_HOMES.get(name, '_api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
