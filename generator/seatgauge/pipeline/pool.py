"""The build's worker processes, which start when they are first given work."""

import atexit
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from seatgauge.errors import SeatgaugeError

T = TypeVar("T")

_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # Python's 700 has it search the same live rows many times.
_MOST_PROCESSES = 61  # Windows cannot wait for more

# A process that is ending need not search its memory for cycles.
atexit.register(gc.freeze)


@dataclass(frozen=True)
class Pool:
    """With no executor, work is done here and now."""

    jobs: int = 1
    executor: ProcessPoolExecutor | None = None

    def submit(self, work: Callable[..., T], *arguments: Any) -> Future[T]:
        if self.executor:
            return self.executor.submit(work, *arguments)
        done: Future[T] = Future()
        done.set_result(work(*arguments))
        return done


@contextmanager
def processes(jobs: int | None) -> Iterator[Pool]:
    if (jobs := min(jobs or cores(), _MOST_PROCESSES)) == 1:
        yield Pool()
        return
    executor = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield Pool(jobs, executor)
    except BrokenExecutor:
        raise SeatgaugeError("a worker was killed, perhaps for memory; try fewer --jobs") from None
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def tuned() -> Iterator[None]:
    """For the build's own process, whose other threads need the interpreter often but briefly."""
    thresholds, interval = gc.get_threshold(), sys.getswitchinterval()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    sys.setswitchinterval(interval / 10)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        sys.setswitchinterval(interval)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker() -> None:
    """Leave Ctrl-C to the build, and do not outlive it if it is killed."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()
