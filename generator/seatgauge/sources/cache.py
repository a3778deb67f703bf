"""The cache: files that appear whole or not at all, so that builds can share it or be killed."""

import contextlib
import errno
import re
import time
import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_FORMAT = "v1"
_KEY = re.compile("([0-9a-f]+-)?[0-9a-f]{64}")
_ABANDONED_AFTER = 24 * 3600  # seconds
_UNUSABLE = {errno.EACCES, errno.EPERM, errno.EROFS, errno.ENOTDIR, errno.EEXIST}


def is_store(folder: Path) -> bool:
    """Whether this is where some cache keeps its entries."""
    return folder.name == _FORMAT and any(_KEY.fullmatch(p.name) for p in folder.glob("*/*"))


@dataclass(frozen=True)
class Cache:
    """Whoever reads an entry checks its digest, so nothing here needs a lock or a flush."""

    root: Path

    def path(self, kind: str, key: str) -> Path:
        return self.root / _FORMAT / kind / key

    def has(self, kind: str, key: str) -> bool:
        with self._usable("read"):
            return self.path(kind, key).is_file()

    def get(self, kind: str, key: str) -> bytes | None:
        with self._usable("read"), contextlib.suppress(FileNotFoundError):
            return self.path(kind, key).read_bytes()
        return None

    def put(self, kind: str, key: str, data: bytes) -> None:
        with self._draft(self.path(kind, key)) as partial:
            partial.write_bytes(data)
            partial.replace(self.path(kind, key))

    def check_writable(self, kind: str) -> None:
        """Before long work whose result is to be put here."""
        with self._draft(self.path(kind, "trial")) as partial:
            partial.write_bytes(b"")

    def prune(self, kind: str, keep: str) -> None:
        """Remove the entries whose keys do not start so. A build that misses one makes it again."""
        for path in (self.root / _FORMAT / kind).glob("*"):
            if _KEY.fullmatch(path.name) and not path.name.startswith(keep):
                with contextlib.suppress(OSError):
                    path.unlink()

    def sweep(self) -> None:
        """Remove what a killed build left half written."""
        for partial in (self.root / _FORMAT).glob("*/*.partial"):
            with contextlib.suppress(OSError):
                if time.time() - partial.stat().st_mtime > _ABANDONED_AFTER:
                    partial.unlink()

    @contextlib.contextmanager
    def _draft(self, path: Path) -> Iterator[Path]:
        partial = path.with_name(f"{path.name}.{uuid.uuid4().hex}.partial")
        with self._usable("written"):
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                yield partial
            except OSError as error:
                raise OSError(error.errno, error.strerror, str(path)) from None
            finally:
                with contextlib.suppress(OSError):
                    partial.unlink()

    @contextlib.contextmanager
    def _usable(self, done: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno not in _UNUSABLE:
                raise
            raise OSError(
                error.errno,
                f"the cache {self.root} cannot be {done} ({error.strerror}). Name a folder that "
                "you can write to, with --cache DIR or SEATGAUGE_CACHE",
            ) from None
