"""Progress and warnings, on standard error: a bar in a terminal, and occasional lines in a log."""

import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_SECONDS_BETWEEN_LINES = 5


def printable(text: str) -> str:
    """Text from a file or its name, made unable to steer a terminal."""
    return re.sub("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "\ufffd", text)


def say(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


def warn(message: str) -> None:
    say(f"warning: {message}")


@contextmanager
def bar(
    label: str, total: int | None, since: float | None = None
) -> Iterator[Callable[[int], None]]:
    """Yields a function to call with each amount of work done.

    `since` is the `time.monotonic()` at which the work began, if it did before the bar was shown.
    """
    done, started = 0, time.monotonic() if since is None else since

    def advance(amount: int) -> None:
        nonlocal done
        done += amount
        show(done)

    with (_in_a_terminal if sys.stderr.isatty() else _in_a_log)(label, total) as show:
        yield advance
    outcome = f"{done:,} done" if total and done < total else "done"
    say(f"{label}: {outcome} in {time.monotonic() - started:.1f} s")


@contextmanager
def _in_a_terminal(label: str, total: int | None) -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task(escape(label), total=total)
        yield lambda done: progress.update(task, completed=done)


@contextmanager
def _in_a_log(label: str, total: int | None) -> Iterator[Callable[[int], None]]:
    reported = time.monotonic()

    def show(done: int) -> None:
        nonlocal reported
        if time.monotonic() - reported > _SECONDS_BETWEEN_LINES:
            reported = time.monotonic()
            say(f"{label}: {min(done / total, 1):.0%}" if total else f"{label}: {done:,}")

    yield show
