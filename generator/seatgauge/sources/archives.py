"""A repository's archive. Members are read into memory, so none can land anywhere on disk."""

import gzip
import io
import tarfile
from collections.abc import Container, Iterator
from fnmatch import fnmatchcase
from typing import Any

MAX_BYTES = 200_000_000  # of a download, and of an archive's members: far above any pinned one


def read_members(data: bytes, pattern: str) -> dict[str, bytes]:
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


def streamed_members(
    chunks: Iterator[bytes], wanted: Container[str]
) -> Iterator[tuple[str, bytes | None]]:
    """Each member's path as it arrives, with its bytes if it is wanted. Any size will do."""
    with tarfile.open(fileobj=io.BufferedReader(_Chunks(chunks)), mode="r|*") as archive:
        for member in archive:
            name = member.name.partition("/")[2]
            keep = name in wanted and member.isfile() and member.size <= MAX_BYTES
            content = archive.extractfile(member) if keep else None
            yield name, content.read() if content else None


class _Chunks(io.RawIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks, self._left = chunks, b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._left or next(self._chunks, b"")
        size = min(len(buffer), len(data))
        buffer[:size], self._left = data[:size], data[size:]
        return size
