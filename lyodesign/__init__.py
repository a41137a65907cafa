"""Design of batch freeze dryers: thermal sizing, parametric CAD and vacuum-vessel FEA.

The names in `__all__` are the public API. Every submodule is private, and may change.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lyodesign._api import Result, cad, fea, optimise, run, size, sweep
    from lyodesign.checks import Check
    from lyodesign.design.reader import load
    from lyodesign.errors import DesignError, SolverError

__version__ = "0.1.0"
__all__ = [
    "Check",
    "DesignError",
    "Result",
    "SolverError",
    "cad",
    "fea",
    "load",
    "optimise",
    "run",
    "size",
    "sweep",
]

_HOMES = {
    "Check": "checks",
    "DesignError": "errors",
    "SolverError": "errors",
    "load": "design.reader",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that `lyodesign --help` stays quick."""
    if name not in __all__:
        raise AttributeError(f"module 'lyodesign' has no attribute {name!r}")
    return getattr(import_module(f"lyodesign.{_HOMES.get(name, '_api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
