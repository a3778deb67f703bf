"""The build's worker processes, which start when they are first given work."""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import closing, contextmanager
from typing import Any, TypeVar

from seatgauge.errors import SeatgaugeError
from seatgauge.pipeline.tuning import collect_rarely, cores

T = TypeVar("T")

_MOST_PROCESSES = 61  # Windows cannot wait for more


class Pool:
    """With one job, work is done here and now."""

    def __init__(self, jobs: int = 1) -> None:
        self.jobs = jobs
        self._executor: Executor | None = None

    def submit(self, work: Callable[..., T], *arguments: Any) -> Future[T]:
        if self.jobs == 1:
            done: Future[T] = Future()
            done.set_result(work(*arguments))
            return done
        if not self._executor:
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing import get_context

            self._executor = ProcessPoolExecutor(self.jobs, get_context("spawn"), _start_worker)
        return self._executor.submit(work, *arguments)

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown(cancel_futures=True)


@contextmanager
def processes(jobs: int | None) -> Iterator[Pool]:
    try:
        with closing(Pool(min(jobs or cores(), _MOST_PROCESSES))) as pool:
            yield pool
    except BrokenExecutor:
        raise SeatgaugeError("a worker was killed, perhaps for memory; try fewer --jobs") from None


def _start_worker() -> None:
    """Leave Ctrl-C to the build, and do not outlive it if it is killed."""
    import multiprocessing

    collect_rarely()
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()
