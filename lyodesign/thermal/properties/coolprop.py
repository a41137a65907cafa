"""The CoolProp library, which takes seconds to import and so is imported when first needed."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import cache
from typing import Any

from lyodesign.runtime.process_settings import QUICK_START

_STANDARD_OUTPUT = 1  # its file descriptor


@cache
def coolprop() -> Any:
    """The module `CoolProp.CoolProp`, which has no type hints.

    With the settings of `QUICK_START`, its import prints a notice. That is discarded, since
    `--json` needs standard output to itself.
    """
    starts_quickly = all(setting in os.environ for setting in QUICK_START)
    prints_notice = starts_quickly and "CoolProp" not in sys.modules
    with _output_discarded() if prints_notice else nullcontext():
        from CoolProp import CoolProp
    return CoolProp


@contextmanager
def _output_discarded() -> Iterator[None]:
    """Discard standard output at its file descriptor, which compiled code writes to directly."""
    original = os.dup(_STANDARD_OUTPUT)
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, _STANDARD_OUTPUT)
    try:
        yield
    finally:
        os.dup2(original, _STANDARD_OUTPUT)
        os.close(original)
        os.close(nowhere)
