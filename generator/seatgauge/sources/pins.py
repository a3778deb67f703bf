"""The pinned files: where each lives, and how to tell that a copy is the real one."""

import csv
import hashlib
import tarfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import quote

from seatgauge.facts import sources
from seatgauge.resources import DATASET
from seatgauge.sources.archives import read_members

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
    def archive(self) -> "Pin":
        """Where all of its repository is. That has no digest; the files in it have."""
        return Pin("", self.repository, self.commit, "", members="*")

    @property
    def archive_megabytes(self) -> int | None:
        """The least size of that archive, if a source gives it as the first fallback."""
        own = (each for each in sources().values() if each["repository"] == self.repository)
        return next(filter(None, (each.get("archive_megabytes") for each in own)), None)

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
        name, source = row.pop("name"), sources()[row["source"]]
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
