"""Kernels: plain functions over arrays, compiled by numba unless the work is too small to wait for.

Either way a kernel gives the same bits. It calls another kernel, or a helper from here, by its bare
name and not through a module.
"""

import math
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property, partial, update_wrapper
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np

from seatgauge.engine.kernel_cache import cached, compiled_before

Function = TypeVar("Function", bound=Callable[..., Any])
Array = TypeVar("Array", bound=np.ndarray)

# The seconds of uncompiled work that are quicker than loading the kernels, and than compiling them.
_LOADING, _COMPILING = 0.5, 20.0

_uncompiled_until = ContextVar("uncompiled_until", default=0.0)  # in this process's CPU time
_spent: list[float] = []
_listeners: list[Callable[[], None]] = []


class _Kernel:
    def __init__(self, function: Callable[..., Any], view: Callable[[Any], Any]) -> None:
        self.function, self._view = function, view
        update_wrapper(self, function)

    def __call__(self, *arguments: Any) -> Any:
        if (until := _uncompiled_until.get()) and time.process_time() < until:
            return _plain(_twin(self.function, compiled=False)(*map(self._view, arguments)))
        return self._compiled(*arguments)

    @cached_property
    def _compiled(self) -> Any:
        jit = partial(_numba().njit, error_model="numpy", no_cfunc_wrapper=True)
        return cached(jit, _twin(self.function, compiled=True))


def kernel(function: Function) -> Function:
    return cast(Function, _Kernel(function, _quick_to_index))


def entrywise_kernel(function: Function) -> Function:
    """One that reads and writes only single entries, so that uncompiled it can do without numpy."""
    return cast(Function, _Kernel(function, lambda a: a.data if isinstance(a, np.ndarray) else a))


@contextmanager
def uncompiled_if_quicker(seconds: float) -> Iterator[bool]:
    """Run kernels as they stand, if work of about so many seconds is done sooner that way.

    The seconds add up, so a long run of small elections comes to the compiler in the end. So does
    work that takes far longer than was thought.
    """
    allowed = _LOADING if compiled_before() else _COMPILING
    quicker = "numba" not in sys.modules or not compiled_before()
    if quicker := quicker and sum(_spent) + seconds <= allowed:
        _spent.append(seconds)
    with uncompiled(quicker, seconds + allowed):
        yield quicker


@contextmanager
def uncompiled(wanted: bool = True, seconds: float = math.inf) -> Iterator[None]:
    token = _uncompiled_until.set(time.process_time() + seconds if wanted else 0.0)
    try:
        yield
    finally:
        _uncompiled_until.reset(token)


def when_compiling(callback: Callable[[], None]) -> None:
    """Call back once if a kernel has to be compiled, which takes long enough to need a word."""
    _listeners[:] = [callback]


def popcount(mask: Any) -> int:
    return (int(mask) % (1 << 64)).bit_count()


def lowest_bit(mask: Any) -> int:
    return (int(mask) & -int(mask)).bit_length() - 1


def unsigned(index: Any) -> Any:
    """An index that is never negative, so that compiled code need not check it in a hot loop."""
    assert index >= 0
    return index


def entries(array: Array) -> Array:
    """The array, to be read and written an entry at a time. Uncompiled, that spares numpy."""
    return cast(Array, array.data)


def add_multiple(target: np.ndarray, factor: float, source: np.ndarray, size: int) -> None:
    """To the first `size` entries. Uncompiled, numpy does this far sooner than a loop."""
    target[:size] += factor * source[:size]


def _itself(array: Array) -> Array:
    return array


def _add_in_turn(target: np.ndarray, factor: float, source: np.ndarray, size: int) -> None:
    for place in range(size):
        target[place] += factor * source[place]


def _quick_to_index(argument: Any) -> Any:
    """A tuple of flat arrays, such as the prefix tree, as views that give plain Python numbers."""
    is_record = isinstance(argument, tuple) and hasattr(argument, "_make")
    if is_record and all(isinstance(part, np.ndarray) and part.ndim == 1 for part in argument):
        return argument._make(part.data for part in argument)
    return argument


def _plain(result: Any) -> Any:
    """Python's own numbers, as a compiled kernel returns them."""
    if isinstance(result, tuple):
        return tuple(map(_plain, result))
    return result.item() if isinstance(result, np.generic) else result


@cache
def _twin(function: Callable[..., Any], *, compiled: bool) -> Callable[..., Any]:
    """A copy of the function that calls its fellow kernels directly."""
    names = dict(function.__globals__)
    for name in function.__code__.co_names:
        if isinstance(callee := names.get(name), _Kernel):
            inner = _inner(callee.function) if compiled else _twin(callee.function, compiled=False)
            names[name] = inner
        elif compiled and (callee is popcount or callee is lowest_bit or callee is unsigned):
            names[name] = _instruction(callee.__name__)
        elif compiled and (callee is entries or callee is add_multiple):
            names[name] = _inner(_itself if callee is entries else _add_in_turn)
    twin = FunctionType(function.__code__, names, function.__name__, function.__defaults__)
    twin.__qualname__ = function.__qualname__
    return twin


@cache
def _inner(function: Callable[..., Any]) -> Any:
    """Without a way in from Python, a kernel compiles much sooner."""
    options = {"error_model": "numpy", "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return _numba().njit(**options)(_twin(function, compiled=True))


@cache
def _instruction(name: str) -> Any:
    numba = _numba()

    def emit(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        if name == "unsigned":
            return arguments[0]
        if name == "popcount":
            return builder.ctpop(arguments[0])
        return builder.cttz(arguments[0], context.get_constant(numba.boolean, False))

    result = numba.uint64 if name == "unsigned" else numba.int64
    return numba.extending.intrinsic(lambda _typing, _word: (result(numba.int64), emit))


@cache
def _numba() -> Any:
    import numba
    import numba.extending
    from numba.core import event

    listener = event.RecordingListener()
    listener.on_start = lambda _: _listeners and _listeners.pop()()
    listener.on_end = lambda _: None
    event.register("numba:compile", listener)
    return numba
