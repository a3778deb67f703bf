"""Progress and warnings, on standard error: a bar in a terminal, and occasional lines in a log."""

import math
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from typing import Protocol

_SECONDS_BETWEEN_LINES = 5
_QUIET_SECONDS, _SECONDS_BETWEEN_STAGES = 1.5, 0.25
_Show = Callable[[str, int, str], None]  # a label, the amount done, and what is under way


def printable(text: str) -> str:
    """Text from a file or its name, made unable to steer a terminal."""
    return re.sub("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "\ufffd", text)


def say(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


def warn(message: str) -> None:
    say(f"warning: {message}")


class Advance(Protocol):
    def __call__(self, amount: int, /, doing: str = "") -> None: ...


@contextmanager
def bar(label: str, total: int | None, since: float | None = None) -> Iterator[Advance]:
    """Yields a function to call with each amount of work done, and perhaps what is under way.

    `since` is the `time.monotonic()` at which the work began, if it did before the bar was shown.
    """
    done, started = 0, time.monotonic() if since is None else since

    def advance(amount: int, doing: str = "") -> None:
        nonlocal done
        done += amount
        show(label, done, doing)

    with _shown(label, total, time.monotonic()) as show:
        yield advance
    outcome = f"{done:,} done" if total and done < total else "done"
    say(f"{label}: {outcome} in {time.monotonic() - started:.1f} s")


def when_slow(show: Callable[[str, float], None]) -> Callable[[str, float], None]:
    """Passes on a stage and its share done: never in quick work, and then a few times a second."""
    due = time.monotonic() + _QUIET_SECONDS

    def watch(stage: str, share: float) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + _SECONDS_BETWEEN_STAGES
            show(stage, share)

    return watch


class Stages:
    """A bar for one stage after another. It is there from `show` until `close`."""

    def __init__(self) -> None:
        self._stack = ExitStack()
        self._show: _Show | None = None

    def show(self, stage: str, share: float) -> None:
        self._show = self._show or self._stack.enter_context(_shown(stage, 100, -math.inf))
        self._show(stage, int(100 * share), "")

    def close(self) -> None:
        self._stack.close()
        self._show = None


def _shown(label: str, total: int | None, reported: float) -> AbstractContextManager[_Show]:
    if sys.stderr.isatty():
        return _in_a_terminal(label, total)
    return nullcontext(_in_a_log(total, reported))


@contextmanager
def _in_a_terminal(label: str, total: int | None) -> Iterator[_Show]:
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task(escape(label), total=total)

        def show(label: str, done: int, doing: str) -> None:
            text = printable(f"{label} {doing}".rstrip())
            progress.update(task, completed=done, description=escape(text))

        yield show


def _in_a_log(total: int | None, reported: float) -> _Show:
    def show(label: str, done: int, doing: str) -> None:
        nonlocal reported
        if time.monotonic() - reported > _SECONDS_BETWEEN_LINES:
            reported = time.monotonic()
            amount = f"{min(done / total, 1):.0%}" if total else f"{done:,}"
            say(f"{label}: {amount} {doing}".rstrip())

    return show
