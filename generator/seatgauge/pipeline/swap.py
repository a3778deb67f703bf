"""Put several new folders in the place of the old ones: all of them, or none."""

import ctypes
import os
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from seatgauge.errors import SeatgaugeError

_WAITS = 0.1, 0.2, 0.4, 0.8, 1.5  # seconds: a virus scanner or an indexer soon lets go
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


class Place(NamedTuple):
    current: Path
    staged: Path
    previous: Path  # where the old folder waits, if the two cannot be exchanged


class _UndoneError(SeatgaugeError):
    """A swap failed, and all is as it was."""


def swap(places: Sequence[Place]) -> None:
    _persist(partial(_swap_or_undo, places), _UndoneError)


def recover(places: Sequence[Place]) -> None:
    """Undo a swap that was killed between its renames, or whose own undoing failed."""
    aside = [place for place in places if place.previous.exists()]
    if all(place.current.exists() for place in aside):
        return
    for place in aside:
        if place.current.exists():
            _move_back(place.current, place.staged)
    for place in aside:
        _move_back(place.previous, place.current)


def _swap_or_undo(places: Sequence[Place]) -> None:
    """All the old folders go before a new one comes, because they are what may be in use."""
    undo: list[Callable[[], object]] = []
    try:
        for current, staged, previous in places:
            if current.exists() and _exchange(current, staged):
                undo.append(partial(_exchange, current, staged))
            elif current.exists():
                current.rename(previous)
                undo.append(partial(_move_back, previous, current))
        for current, staged, _ in places:
            if not current.exists():
                staged.rename(current)
                undo.append(partial(_move_back, current, staged))
    except BaseException as error:
        for step in reversed(undo):
            step()
        if not isinstance(error, OSError):
            raise
        raise _UndoneError(
            f"{current} is in use, or cannot be replaced ({error.strerror}). Close any program "
            "that has it or a file in it open, such as a spreadsheet, and build again. "
            "The output is as it was."
        ) from None


def _move_back(source: Path, target: Path) -> None:
    try:
        _persist(partial(source.rename, target), OSError)
    except OSError as error:
        raise SeatgaugeError(
            f"{source} is in use ({error.strerror}), so the earlier output could not be put "
            "back. Close any program that has it open, and build again."
        ) from None


def _persist(action: Callable[[], object], passing: type[Exception]) -> None:
    for wait in _WAITS:
        with suppress(passing):
            action()
            return
        time.sleep(wait)
    action()


def _exchange(one: Path, other: Path) -> bool:
    """Swap two folders in one step, where the system can."""
    if sys.platform != "linux" or not (rename := getattr(ctypes.CDLL(None), "renameat2", None)):
        return False
    return not rename(_AT_FDCWD, os.fsencode(one), _AT_FDCWD, os.fsencode(other), _RENAME_EXCHANGE)
