"""Files that lie together in a folder or an archive, each loaded only when it is needed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path, PurePosixPath

from seatgauge.errors import InputError

MAX_FILE_BYTES = 1_000_000_000


@dataclass(frozen=True)
class Member:
    path: PurePosixPath  # within the folder or the archive
    load: Callable[[], bytes]


def load(path: Path) -> bytes:
    with within(str(path)):
        return _load(path)


def in_folder(folder: Path, below: str = "") -> list[Member]:
    """The folder's own files, or those of the subfolder `below`."""
    paths = [path for path in _listed(folder, below) if path.is_file()]
    return [Member(PurePosixPath(below, path.name), partial(_load, path)) for path in paths]


def subfolders(folder: Path, below: str = "") -> list[str]:
    paths = [path for path in _listed(folder, below) if path.is_dir() and not path.is_symlink()]
    return [str(PurePosixPath(below, path.name)) for path in paths]


def all_within(folder: Path, below: str = "") -> list[Member]:
    """The folder's files, at any depth."""
    deeper = (all_within(folder, name) for name in subfolders(folder, below))
    return [*in_folder(folder, below), *chain.from_iterable(deeper)]


def is_hidden(name: str) -> bool:
    return name.startswith((".", "~$", "__MACOSX"))


@contextmanager
def within(name: str | PurePosixPath) -> Iterator[None]:
    """Errors raised here are about this file, or about a file inside it."""
    try:
        yield
    except InputError as error:
        error.file = "/".join(part for part in (str(name), error.file) if part)
        raise


def _listed(folder: Path, below: str) -> list[Path]:
    try:
        return sorted(path for path in (folder / below).iterdir() if not is_hidden(path.name))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=below) from None


def _load(path: Path) -> bytes:
    try:
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            raise InputError(f"{size:,} bytes; the limit is {MAX_FILE_BYTES:,}")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
