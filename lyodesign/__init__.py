"""Design of batch freeze dryers: thermal sizing, parametric CAD and vacuum-vessel FEA.

The names in `__all__` are the public API. Every submodule is private, and may change.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from lyodesign.core.version import __version__ as __version__

if TYPE_CHECKING:
    from lyodesign._api import cad, fea, fit, optimise, run, size, sweep
    from lyodesign._result import Fit, Result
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

_MODULES = {
    "Check": "lyodesign.core.checks",
    "DesignError": "lyodesign.core.errors",
    "Fit": "lyodesign._result",
    "Result": "lyodesign._result",
    "SolverError": "lyodesign.core.errors",
    "load": "lyodesign.loading",
}
_DEFAULT_MODULE = "lyodesign._api"  # which holds every other public name


def _import_on_first_use(name: str) -> object:
    """A public name is imported only when it is used, so that `lyodesign --help` stays quick."""
    if name not in __all__:
        raise AttributeError(f"module 'lyodesign' has no attribute {name!r}")
    module = import_module(_MODULES.get(name, _DEFAULT_MODULE))
    return getattr(module, name)


if not TYPE_CHECKING:  # if mypy saw this, it would accept any name after `lyodesign.`
    __getattr__ = _import_on_first_use


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
