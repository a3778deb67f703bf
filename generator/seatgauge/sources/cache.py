"""The cache: files that appear whole or not at all, so that builds can share it or be killed."""

import contextlib
import re
import time
import uuid
from dataclasses import dataclass
from pathlib import Path

_FORMAT = "v1"
_KEY = re.compile("([0-9a-f]+-)?[0-9a-f]{64}")
_ABANDONED_AFTER = 24 * 3600  # seconds


@dataclass(frozen=True)
class Cache:
    """Whoever reads an entry checks its digest, so nothing here needs a lock or a flush."""

    root: Path

    def path(self, kind: str, key: str) -> Path:
        return self.root / _FORMAT / kind / key

    def get(self, kind: str, key: str) -> bytes | None:
        try:
            return self.path(kind, key).read_bytes()
        except FileNotFoundError:
            return None

    def put(self, kind: str, key: str, data: bytes) -> None:
        path = self.path(kind, key)
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_name(f"{key}.{uuid.uuid4().hex}.partial")
        try:
            partial.write_bytes(data)
            partial.replace(path)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(path)) from None
        finally:
            partial.unlink(missing_ok=True)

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
