"""The files inside a .zip or a .gz. Nothing is written to disk, and sizes are checked first."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import PurePath, PurePosixPath
from typing import IO, cast

from seatgauge.errors import InputError
from seatgauge.formats.members import Member, is_hidden

MAX_MEMBER_BYTES = 500_000_000
MAX_UNPACKED_BYTES = 5_000_000_000  # an export's files are read one at a time
MAX_DEPTH = 2

_ZIP, _EMPTY_ZIP, _GZIP = b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b"
_WORKBOOK_PART = re.compile(r"xl/.*|\[Content_Types\]\.xml|mimetype")
_DAMAGE = zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError, OverflowError


def unpack(data: bytes, name: str, depth: int) -> list[Member] | None:
    """The members, or None if this is no archive. `depth` counts the archives around it."""
    members = None
    if data.startswith(_GZIP):
        path = PurePath(name)
        inner = path.stem if path.suffix.lower() == ".gz" else path.name
        members = [Member(PurePosixPath(inner), partial(_gunzip, data))]
    elif data.startswith((_ZIP, _EMPTY_ZIP)) and not name.lower().endswith(".xlsx"):
        members = _in_zip(data)
    if members is not None and depth >= MAX_DEPTH:
        raise InputError(f"archives lie more than {MAX_DEPTH} deep here; unpack it first")
    return members


@contextmanager
def streamed(file: IO[bytes]) -> Iterator[IO[bytes]]:
    """The file; or what it holds, if it is a .gz or a zip of one CSV. It may be of any size."""
    start = file.read(4)
    file.seek(0)
    with _explained(), ExitStack() as stack:
        if start.startswith(_GZIP):
            file = cast(IO[bytes], stack.enter_context(gzip.GzipFile(fileobj=file)))
        elif start == _ZIP and zipfile.is_zipfile(file):
            archive = stack.enter_context(zipfile.ZipFile(file))
            entries = [e for e in archive.infolist() if not (e.is_dir() or is_hidden(e.filename))]
            if len(entries) == 1 and entries[0].filename.lower().endswith(".csv"):
                file = stack.enter_context(_open(archive, entries[0]))
        yield file


def _in_zip(data: bytes) -> list[Member] | None:
    with _explained():
        archive = zipfile.ZipFile(io.BytesIO(data))
    entries = archive.infolist()
    if any(_WORKBOOK_PART.fullmatch(entry.filename) for entry in entries):
        return None
    _check_size(sum(entry.file_size for entry in entries), MAX_UNPACKED_BYTES)
    members = [
        Member(PurePosixPath(entry.filename.replace("\\", "/")), partial(_unzip, archive, entry))
        for entry in sorted(entries, key=lambda entry: entry.filename)
        if not entry.filename.endswith(("/", "\\"))
    ]
    return [m for m in members if not any(is_hidden(p) and p != ".." for p in m.path.parts)]


def _unzip(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    _check_size(entry.file_size, MAX_MEMBER_BYTES)
    with _explained(), _open(archive, entry) as stream:
        return stream.read(entry.file_size + 1)


def _open(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise InputError("this file is locked with a password; unpack it first")
    # With the other methods, zipfile puts no bound on what one block unpacks to.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("this file is packed by a method other than deflate; unpack it first")
    return archive.open(entry)


def _gunzip(data: bytes) -> bytes:
    """A .gz file's stated size cannot be trusted, so it is measured before any of it is kept."""
    size = 0
    with _explained(), gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        while size <= MAX_MEMBER_BYTES and (block := stream.read(1 << 20)):
            size += len(block)
        _check_size(size, MAX_MEMBER_BYTES)
        stream.seek(0)
        return stream.read(size)


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"this unpacks to more than the limit of {limit:,} bytes; unpack it first")


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"this archive is damaged or cut short: {error}") from None
