"""What the compiled kernels share.

numba renews a cached kernel only when the kernel's own file changes. So a kernel calls no other
file's kernel: the two machine instructions below are the only exception.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import intrinsic

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the machine code beside Python's own bytecode."""
    try:
        return cast(Function, numba.njit(cache=True, error_model="numpy")(function))
    except RuntimeError:  # No folder is writable: compile in every run.
        return cast(Function, numba.njit(error_model="numpy")(function))


def when_compiling(callback: Callable[[], None]) -> None:
    """Call back once if a kernel has to be compiled, which takes long enough to need a word."""
    waiting = [callback]
    listener = event.RecordingListener()
    listener.on_start = lambda _: waiting and waiting.pop()()
    event.register("numba:compile", listener)


def _popcount(_typing: Any, _mask: Any) -> Any:
    return numba.int64(numba.int64), lambda _c, builder, _s, args: builder.ctpop(args[0])


def _lowest_bit(_typing: Any, _mask: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], context.get_constant(numba.boolean, False))

    return numba.int64(numba.int64), emit


popcount: Callable[[Any], int] = intrinsic(_popcount)
lowest_bit: Callable[[Any], int] = intrinsic(_lowest_bit)
