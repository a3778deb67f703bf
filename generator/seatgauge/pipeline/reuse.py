"""Pieces of the last output that can stand in the next: same inputs, and untouched files.

A piece's files are linked into the new output, and no build writes to a file that exists. So the
last output stays whole, whatever becomes of this build.
"""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypedDict

from seatgauge.pipeline.output import link_or_copy

ASSETS = "assets"  # The other pieces are named after their pages.
_RECORD = "docs/.seatgauge-pieces.json"


class Piece(TypedDict):
    files: list[str]  # within the output folder
    facts: Any
    seal: str  # a digest of the inputs, the facts and the files' bytes


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).hexdigest()


def sealed(root: Path, inputs: str, files: Sequence[str], facts: Any = None) -> Piece:
    seal = hashlib.sha256(json.dumps([inputs, files, facts]).encode())
    for name in files:
        seal.update(hashlib.sha256((root / name).read_bytes()).digest())
    return Piece(files=list(files), facts=facts, seal=seal.hexdigest())


class Pieces:
    def __init__(self, last: Path, new: Path) -> None:
        self._last, self._new = last, new
        self.made: dict[str, Piece] = {}
        self._before: dict[str, Piece] = {}
        with suppress(OSError, ValueError, TypeError):
            self._before = dict(json.loads((last / _RECORD).read_bytes()))

    @property
    def from_nothing(self) -> bool:
        return not self._before

    def reuse(self, name: str, inputs: str) -> bool:
        try:
            piece = self._before[name]
            if piece != sealed(self._last, inputs, piece["files"], piece["facts"]):
                return False
        except (OSError, KeyError, TypeError, ValueError):
            return False
        if any((self._last / file).is_symlink() for file in piece["files"]):
            return False
        for file in piece["files"]:
            link_or_copy(self._last / file, self._new / file)
        self.made[name] = piece
        return True

    def save(self) -> None:
        text = json.dumps(dict(sorted(self.made.items())), separators=(",", ":"))
        (self._new / _RECORD).write_bytes(text.encode())
