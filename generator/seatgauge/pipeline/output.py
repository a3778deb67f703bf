"""The output folder: each part is built aside and swapped in whole.

Each part lists the files that the build wrote there. Any other file is someone's own: it is carried
into the new part, and is never deleted or overwritten.
"""

import json
import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import filelock

from seatgauge import progress
from seatgauge.errors import InputError
from seatgauge.pipeline.swap import Place, recover, swap

PARTS = ("bundle", "docs", "site")
MANIFEST = ".seatgauge.json"
_WORK = ".seatgauge-work"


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
        finally:
            try:
                self._clear_work()
            finally:
                lock.release()

    def staged(self, part: str) -> Path:
        return self.work / part

    def summary_if_current(self, parts: Sequence[str], fingerprint: str) -> str | None:
        """The last build's summary, if it had the same inputs and its files are untouched."""
        manifest: dict[str, Any] = {}
        for part in parts:
            folder = self.root / part
            if (manifest := _manifest(folder)).get("fingerprint") != fingerprint:
                return None
            try:
                written = (folder / MANIFEST).stat().st_mtime_ns
                for name, size in manifest["files"].items():
                    status = os.stat(f"{folder}/{name}")
                    if status.st_size != size or status.st_mtime_ns > written:
                        return None
            except OSError:
                return None
        return manifest.get("summary")

    def publish(self, parts: Sequence[str], fingerprint: str, summary: str) -> None:
        for part in parts:
            staged = self.staged(part)
            files = {name: os.stat(f"{staged}/{name}").st_size for name in files_in(staged)}
            manifest = {"fingerprint": fingerprint, "summary": summary, "files": files}
            (staged / MANIFEST).write_text(json.dumps(manifest, indent=0), "utf-8")
            self._carry_over(part)
        swap(self._places(parts))  # This needs no more disk.

    def _places(self, parts: Sequence[str]) -> list[Place]:
        return [Place(self.root / p, self.staged(p), self.work / f"previous-{p}") for p in parts]

    def _carry_over(self, part: str) -> None:
        current, staged = self.root / part, self.staged(part)
        ours = {MANIFEST, *_manifest(current).get("files", ())}
        for name in files_in(current):
            if name in ours:
                continue
            source, target = current / name, staged / name
            if source.is_dir() and not source.is_symlink() and not target.is_file():
                target.mkdir(parents=True, exist_ok=True)
            elif target.exists() or any(parent.is_file() for parent in target.parents):
                cause = "in the way, and the build did not write it; move it or change --out"
                raise InputError(cause, file=str(source))
            else:
                link_all(current, staged, [name])

    def _clear_work(self) -> None:
        recover(self._places(PARTS))
        with ThreadPoolExecutor() as threads:
            for part in PARTS:
                if self.staged(part).is_dir() and not self.work.is_symlink():
                    threads.submit(shutil.rmtree, self.staged(part), ignore_errors=True)
        shutil.rmtree(self.work, ignore_errors=True)


def _manifest(folder: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        manifest = json.loads((folder / MANIFEST).read_bytes())
        if isinstance(manifest, dict) and isinstance(manifest.get("files"), dict):
            return manifest
    return {}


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
