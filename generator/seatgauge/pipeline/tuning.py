"""The interpreter's settings for a command's processes."""

import atexit
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

# Python's 700 has it search the same live rows many times. A small build never comes to this.
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def collect_rarely() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # A process that is ending need not search its memory for cycles.


@contextmanager
def tuned() -> Iterator[None]:
    """For the command's own process, whose other threads need the interpreter often but briefly."""
    thresholds, interval = gc.get_threshold(), sys.getswitchinterval()
    collect_rarely()
    sys.setswitchinterval(interval / 10)
    try:
        yield
    finally:
        gc.freeze()  # With `unfreeze`, this makes every object old without a search.
        gc.unfreeze()
        gc.set_threshold(*thresholds)
        sys.setswitchinterval(interval)
