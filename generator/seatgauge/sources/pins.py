"""The pinned files: where each lives, and how to tell that a copy is the real one."""

import csv
import gzip
import hashlib
import io
import tarfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from urllib.parse import quote

from seatgauge.resources import DATASET, dataset

MAX_BYTES = 200_000_000  # of a download, and of an archive's members: far above any pinned one

PINS, MEMBERS = DATASET / "pins.csv", DATASET / "pinned_members.csv"  # repin.py writes them

Files = Mapping[str, bytes]  # by path within the repository
Fetched = dict[str, Files]  # by the pin's name


@dataclass(frozen=True)
class Pin:
    """One file of a repository; or, with `members`, the matching files of its archive."""

    source: str
    repository: str
    commit: str
    sha256: str
    path: str = ""
    members: str = ""

    @property
    def label(self) -> str:
        return f"{self.repository} {self.path.rpartition('/')[2]}".strip()

    @property
    def mirror_path(self) -> str:
        return f"{self.repository}/{self.commit}{'.tar.gz' if self.members else '/' + self.path}"

    @property
    def url(self) -> str:
        if self.members:
            return f"https://github.com/{self.repository}/archive/{self.commit}.tar.gz"
        return f"https://raw.githubusercontent.com/{quote(self.mirror_path)}"

    def page(self, path: str) -> str:
        """Where a reader can see one of the files."""
        return f"https://github.com/{self.repository}/blob/{self.commit}/{quote(path)}"

    def verified(self, data: bytes) -> Files | None:
        """The files, or None if these bytes are not what is pinned."""
        if not self.members:
            return {self.path: data} if hashlib.sha256(data).hexdigest() == self.sha256 else None
        try:
            files = read_members(data, self.members)
        except (tarfile.TarError, EOFError, OSError, zlib.error):
            return None
        return files if members_digest(files) == self.sha256 else None


@cache
def pins() -> dict[str, Pin]:
    found = {}
    for row in _rows(PINS):
        name, source = row.pop("name"), dataset("sources")[row["source"]]
        found[name] = Pin(repository=source["repository"], commit=source["commit"], **row)
    return found


@cache
def members(name: str) -> tuple[str, ...]:
    """The paths in a pinned archive, known without fetching it."""
    return tuple(row["path"] for row in _rows(MEMBERS) if row["name"] == name)


def _rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def members_digest(files: Files) -> str:
    """The digest of the list that `sha256sum` would print for these files, sorted by name."""
    lines = (f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files))
    return hashlib.sha256("".join(lines).encode(errors="replace")).hexdigest()


def read_members(data: bytes, pattern: str) -> Files:
    """Members are read into memory and never unpacked, so none can land anywhere on disk."""
    files, total = {}, 0
    with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        with tarfile.open(fileobj=stream, mode="r|") as archive:
            for member in archive:
                if (total := total + member.size + tarfile.BLOCKSIZE) > MAX_BYTES:
                    raise tarfile.TarError("the archive is too large")
                name = member.name.partition("/")[2]
                wanted = member.isfile() and fnmatchcase(name, pattern)
                if wanted and (content := archive.extractfile(member)):
                    files[name] = content.read()
        stream.read(1 << 20)  # To the end, where gzip notices a cut or a wrong checksum.
    return files
