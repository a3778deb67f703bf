"""The output folder: each part is built aside and swapped in whole.

Each part lists the files that the build wrote there. Any other file is someone's own: it is carried
into the new part, and is never deleted or overwritten.
"""

import errno
import json
import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import filelock

from seatgauge import progress
from seatgauge.errors import InputError
from seatgauge.pipeline.swap import Place, recover, swap
from seatgauge.sources.own_files import MANIFEST
from seatgauge.wording import counted

PARTS = ("bundle", "docs", "site")
_FULL = errno.ENOSPC, errno.EFBIG, errno.EDQUOT, errno.EIO  # These come without a path.
_WORK = ".seatgauge-work"


class _Manifest(NamedTuple):
    fingerprint: str
    summary: str
    files: dict[str, int]  # their sizes
    # Found beside a damaged manifest. Each stays, unless a build has a file of that name.
    doubtful: Sequence[str] = ()


class Output:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.work = root / _WORK

    @contextmanager
    def reserved(self) -> Iterator[None]:
        """Wait for any other build of this folder, and clear up after a killed one."""
        for path in (self.root, *(self.root / part for part in PARTS)):
            if (path.exists() and not path.is_dir()) or (path != self.root and path.is_symlink()):
                raise InputError("this must be a plain folder; give another --out", file=str(path))
        self.root.mkdir(parents=True, exist_ok=True)
        lock = filelock.FileLock(self.root / ".seatgauge.lock")
        try:
            lock.acquire(blocking=False)
        except filelock.Timeout:
            progress.say(f"Waiting for another build to finish with {self.root}")
            lock.acquire()
        try:
            self._clear_work()
            yield
        except OSError as error:
            if error.errno not in _FULL or error.filename:
                raise
            raise OSError(error.errno, error.strerror, str(self.root)) from None
        finally:
            try:
                self._clear_work()
            finally:
                lock.release()

    def staged(self, part: str) -> Path:
        return self.work / part

    def summary_if_current(self, parts: Sequence[str], fingerprint: str) -> str | None:
        """The last build's summary, if it had the same inputs and its files are untouched."""
        for part in parts:
            folder = self.root / part
            if not (manifest := _manifest(folder)) or manifest.fingerprint != fingerprint:
                return None
            try:
                written = (folder / MANIFEST).stat().st_mtime_ns
                for name, size in manifest.files.items():
                    status = os.stat(f"{folder}/{name}")
                    if status.st_size != size or status.st_mtime_ns > written:
                        return None
            except (OSError, ValueError):
                return None
        return manifest.summary if manifest else None

    def site_is_stale(self) -> bool:
        """Whether there is a site, and it was made from another bundle. It holds its own copy."""
        ours, theirs = (self.root / part / "datapackage.json" for part in ("bundle", "site/bundle"))
        return theirs.is_file() and theirs.read_bytes() != ours.read_bytes()

    def publish(self, parts: Sequence[str], fingerprint: str, summary: str) -> None:
        for part in parts:
            staged = self.staged(part)
            files = {name: os.stat(f"{staged}/{name}").st_size for name in files_in(staged)}
            manifest = _Manifest(fingerprint, summary, files, self._carry_over(part))
            (staged / MANIFEST).write_text(json.dumps(manifest._asdict(), indent=0), "utf-8")
        swap(self._places(parts))  # This needs no more disk.

    def _places(self, parts: Sequence[str]) -> list[Place]:
        return [Place(self.root / p, self.staged(p), self.work / f"previous-{p}") for p in parts]

    def _carry_over(self, part: str) -> list[str]:
        """Put others' files in the new part. Returns those that may be an earlier build's."""
        current, staged = self.root / part, self.staged(part)
        last, names = _manifest(current), files_in(current)
        damaged = not last and MANIFEST in names
        ours = {MANIFEST, *(last.files if last else ())}
        doubtful = set(last.doubtful if last else names if damaged else ())
        kept = []
        for name in (name for name in names if name not in ours):
            source, target = current / name, staged / name
            if source.is_dir() and not source.is_symlink() and not target.is_file():
                target.mkdir(parents=True, exist_ok=True)
            elif not (target.exists() or any(parent.is_file() for parent in target.parents)):
                link_all(current, staged, [name])
                kept.append(name)
            elif name not in doubtful:
                cause = (
                    f"in the way, and the build did not write it, going by {current / MANIFEST}; "
                    "move it or change --out"
                )
                raise InputError(cause, file=str(source))
        if damaged:
            left = f"; {counted(len(kept), 'other file')}, such as {kept[0]}," if kept else ""
            progress.warn(
                f"{current / MANIFEST} was damaged, and has been written again"
                + (left and f"{left} may be yours or an earlier build's, and so stayed")
            )
        return [name for name in kept if name in doubtful]

    def _clear_work(self) -> None:
        recover(self._places(PARTS))
        shutil.rmtree(self.work, ignore_errors=True)


def _manifest(folder: Path) -> _Manifest | None:
    """None if it is missing or damaged."""
    with suppress(OSError, ValueError, TypeError, RecursionError):
        found = _Manifest(**json.loads((folder / MANIFEST).read_bytes()))
        texts = found.fingerprint, found.summary, *found.doubtful
        if isinstance(found.files, dict) and all(isinstance(text, str) for text in texts):
            return found
    return None


def files_in(folder: Path) -> list[str]:
    """Every file, link and empty folder inside."""
    found, waiting = [], [""] if folder.is_dir() else []
    while waiting:
        inside, entries = waiting.pop(), []
        with suppress(OSError):
            entries = list(os.scandir(f"{folder}/{inside}"))
        for entry in entries:
            if entry.is_dir(follow_symlinks=False):
                waiting.append(f"{inside}{entry.name}/")
            else:
                found.append(inside + entry.name)
        if inside and not entries:
            found.append(inside.rstrip("/"))
    return sorted(found)


def link_all(source: Path, target: Path, names: Iterable[str]) -> None:
    """Put these files of one folder in another: as hard links, or failing that as copies."""
    made = set()
    for name in names:
        if (folder := name.rpartition("/")[0]) not in made:
            os.makedirs(f"{target}/{folder}", exist_ok=True)
            made.add(folder)
        paths = f"{source}/{name}", f"{target}/{name}"
        try:
            os.link(*paths, follow_symlinks=False)
        except FileExistsError:  # It may be a link to a file of the last build: never write to it.
            raise
        except (OSError, NotImplementedError):
            shutil.copy2(*paths, follow_symlinks=False)
