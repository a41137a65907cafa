"""Running a numerical function as plain Python at first, and as machine code once that pays.

Loading numba takes about half a second, which is more than a sizing spends on its few batches. So
a function that is `compiled_when_busy` runs as it is written until the process has spent about
that long in such functions. Both ways give the same digits, and a test holds them to it.
`compiling.py` says when the machine code is first made.

The function, and all that it calls, must keep to what numba compiles:

- plain functions of numbers, lists and named tuples, whose constructors are given every field;
- a dataclass only from the arguments: its numeric fields and properties may be read, and no tuple
  that is returned may hold it;
- `x * x` for a square, and a loop for a sum, since Python rounds `x**2` and `sum` in its own way.
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, is_dataclass
from functools import cache, wraps
from math import inf
from pathlib import Path
from time import thread_time
from types import CodeType, FunctionType, ModuleType
from typing import TYPE_CHECKING, ParamSpec, TypeVar, cast, get_args, get_origin, get_type_hints

import numpy as np

if TYPE_CHECKING:
    from numba.core.dispatcher import Dispatcher

P = ParamSpec("P")
T = TypeVar("T")

PATIENCE = 0.4  # s that a process spends in plain Python before it loads the machine code
_NUMBERS = (float, int, bool)

_put_off: set[object] = set()  # the functions whose machine code was not found on disk
_time_in_python = 0.0  # s
_decorated: list[Callable[..., object]] = []


def compiled_when_busy(function: Callable[P, T]) -> Callable[P, T]:
    """A decorator for a function whose arguments have type hints, and are given by position."""
    _decorated.append(function)

    @wraps(function)
    def run(*arguments: P.args, **keywords: P.kwargs) -> T:
        global _time_in_python
        if _time_in_python >= PATIENCE:
            return _call_compiled_if_possible(function, *arguments, **keywords)
        started = thread_time()
        result = function(*arguments, **keywords)
        _time_in_python += thread_time() - started
        return result

    return run


def _call_compiled_if_possible(
    function: Callable[P, T], *arguments: P.args, **keywords: P.kwargs
) -> T:
    from lyodesign.runtime import compiling  # it loads numba

    if function not in _put_off or compiling.is_due():
        converted = map(_for_numba, arguments, _hints_of(function).values())
        try:
            return cast(T, _machine_code(function)(*converted, **keywords))
        except compiling.PutOff:
            _put_off.add(function)
    started = thread_time()
    result = function(*arguments, **keywords)
    compiling.count_time_lost(thread_time() - started)
    return result


def stop_waiting() -> None:
    """Use machine code from now on, in a process that is known to have much work ahead."""
    global _time_in_python
    _time_in_python = inf


def is_compiled() -> bool:
    """Whether an earlier process has left machine code for each such function that is imported."""
    for function in _decorated:
        compiled = cast("Dispatcher", _machine_code(function))
        folder = compiled.stats.cache_path
        if not folder or not any(Path(folder).glob(f"*{compiled.py_func.__qualname__}*")):
            return False
    return True


@cache
def _machine_code(function: FunctionType) -> Callable[..., object]:
    """The compiled function. It is kept on disk, if numba finds a folder to write in."""
    import numba

    from lyodesign.runtime.compiling import put_off_compiling

    used = _used_by(function)
    for each in used.values():
        if isinstance(each, FunctionType):
            _allow_calls_to(each)

    # numba notices a change only in the function's own file, so the name tells it of the others.
    description = repr([_description(each) for each in (function, *used.values())])
    digest = hashlib.sha256(description.encode()).hexdigest()[:16]
    renamed = FunctionType(function.__code__, function.__globals__)
    renamed.__qualname__ = f"{function.__name__}_{digest}"
    try:
        compiled = numba.njit(renamed, cache=True)
    except RuntimeError:  # there is no such folder
        compiled = numba.njit(renamed)
    put_off_compiling(compiled)
    return compiled


@cache
def _allow_calls_to(function: FunctionType) -> None:
    from numba.extending import register_jitable

    register_jitable(no_cfunc_wrapper=True)(function)


def _used_by(function: FunctionType) -> dict[str, object]:
    """The functions, classes and constants that `function` uses, directly or not, by full name."""
    used: dict[str, object] = {}
    unread = [function]
    while unread:
        for name, value in _globals_named_in(unread.pop()):
            if name not in used:
                used[name] = value
                if isinstance(value, FunctionType):
                    unread.append(value)
    return used


def _globals_named_in(function: FunctionType) -> Iterator[tuple[str, object]]:
    """The values that a function takes from its own module, or from one that it names."""
    names = function.__code__.co_names
    namespaces = [function.__globals__]
    for name in names:
        value = function.__globals__.get(name)
        if isinstance(value, ModuleType):
            namespaces.append(vars(value))
    for namespace in namespaces:
        for name in names:
            if name in namespace and not isinstance(namespace[name], ModuleType):
                yield f"{namespace['__name__']}.{name}", namespace[name]


def _description(value: object) -> object:
    """All of a function, a named tuple's class or a constant that its machine code depends on."""
    if isinstance(value, FunctionType):
        return _description(value.__code__), value.__defaults__
    if isinstance(value, CodeType):
        constants = [_description(each) for each in value.co_consts]
        return value.co_code, value.co_names, value.co_varnames, constants
    return value, getattr(value, "_fields", None)


def _for_numba(value: object, hint: type) -> object:
    """An argument as numba takes it. The hint sets its type, so that one compilation serves all."""
    if hint in _NUMBERS:
        return np.array(value, hint).item()
    if get_origin(hint) is Sequence:
        assert isinstance(value, Sequence)
        (item,) = get_args(hint)
        return np.array([_as_row(each, item) for each in value], _row_type(item))
    if isinstance(value, tuple):  # a named tuple
        return hint(*map(_for_numba, value, _hints_of(hint).values()))
    return np.array([_as_row(value, hint)], _row_type(hint))[0]


def _as_row(value: object, hint: type) -> object:
    if hint in _NUMBERS:
        return value
    return tuple(_as_row(getattr(value, name), kind) for name, kind in _columns(hint).items())


@cache
def _row_type(hint: type) -> np.dtype:
    """A dataclass becomes a NumPy record, whose columns compiled code reads as attributes."""
    if hint in _NUMBERS:
        return np.dtype(hint)
    return np.dtype([(name, _row_type(kind)) for name, kind in _columns(hint).items()], align=True)


@cache
def _columns(dataclass: type) -> dict[str, type]:
    """The types of those fields and properties that are numbers, or dataclasses in their turn."""
    hints = {field.name: _hints_of(dataclass)[field.name] for field in fields(dataclass)}
    for name, member in vars(dataclass).items():
        if isinstance(member, property):
            hints[name] = get_type_hints(member.fget)["return"]
    return {name: hint for name, hint in hints.items() if hint in _NUMBERS or is_dataclass(hint)}


@cache
def _hints_of(function_or_class: Callable[..., object]) -> dict[str, type]:
    return get_type_hints(function_or_class)
