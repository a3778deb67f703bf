"""The pinned files: where each lives, and how to tell that a copy is the real one."""

import gzip
import hashlib
import io
import tarfile
import zlib
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from urllib.parse import quote

from seatgauge.resources import dataset

MAX_BYTES = 200_000_000  # of a download, and of an archive's members: far above any pinned one

Files = dict[str, bytes]  # by path within the repository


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
            files = _members(data, self.members)
        except (tarfile.TarError, EOFError, OSError, zlib.error):
            return None
        return files if members_digest(files) == self.sha256 else None


@cache
def pins() -> dict[str, Pin]:
    return {
        name: Pin(key, source["repository"], source["commit"], **file)
        for key, source in dataset("sources").items()
        for name, file in source["files"].items()
    }


def members_digest(files: Files) -> str:
    """The digest of the list that `sha256sum` would print for these files, sorted by name."""
    lines = (f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files))
    return hashlib.sha256("".join(lines).encode(errors="replace")).hexdigest()


def _members(data: bytes, pattern: str) -> Files:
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
