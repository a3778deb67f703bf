"""The build's worker processes, which start when they are first given work.

A worker that is inside a kernel cannot be interrupted, only killed. The standard library's pools
can hang when that happens, because their workers share a queue. Here each has a pipe of its own.
"""

import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from multiprocessing.connection import wait
from typing import Any, TypeVar

from seatgauge.errors import SeatgaugeError

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_PROCESSES = 61  # Windows cannot wait for more
_parent: list[Any] = []  # in a worker, its pipe


class Pool:
    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._workers: dict[Any, multiprocessing.process.BaseProcess] = {}  # by their pipes

    def map(
        self,
        work: Callable[[Item], Result],
        items: Iterable[Item],
        hear: Callable[[str], None] = lambda _: None,
    ) -> Iterator[Result]:
        """Items are begun in their order. Results come as they are ready.

        Meanwhile, whatever the work has to `tell` is heard.
        """
        busy: set[Any] = set()
        for item in items:
            if len(busy) == self._jobs:
                yield _next_result(busy, hear)
            pipe = next((each for each in self._workers if each not in busy), None) or self._start()
            with _alive():
                pipe.send((work, item))
            busy.add(pipe)
        while busy:
            yield _next_result(busy, hear)

    def close(self) -> None:
        for worker in self._workers.values():
            worker.kill()
        for pipe, worker in self._workers.items():
            worker.join()
            pipe.close()

    def _start(self) -> Any:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        with theirs:
            (worker := context.Process(target=_serve, args=(theirs,), daemon=True)).start()
        self._workers[ours] = worker
        return ours


def processes(jobs: int | None) -> closing[Pool]:
    """By default, one for each core."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return closing(Pool(min(jobs or cores or 1, _MOST_PROCESSES)))


def tell(news: str) -> None:
    """From a worker, in the middle of its work."""
    for pipe in _parent:
        pipe.send(news)


def _next_result(busy: set[Any], hear: Callable[[str], None]) -> Any:
    while True:
        pipe: Any = wait(busy)[0]
        with _alive():
            message = pipe.recv()
        if not isinstance(message, str):
            break
        hear(message)
    busy.remove(pipe)
    result, error = message
    if error:
        raise error
    return result


@contextmanager
def _alive() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise SeatgaugeError("a worker was killed, perhaps for memory; try fewer --jobs") from None


def _serve(pipe: Any) -> None:
    """A worker leaves Ctrl-C to the build, and does not outlive it if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, daemon=True).start()
    _parent.append(pipe)
    with suppress(EOFError, ConnectionError):
        while True:
            work, item = pipe.recv()
            try:
                pipe.send((work(item), None))
            except Exception as error:
                error.add_note(f"In a worker:\n{traceback.format_exc()}")
                pipe.send((None, error))


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
