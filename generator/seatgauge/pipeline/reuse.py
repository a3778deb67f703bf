"""Pieces of the last output that can stand in the next: same inputs, and untouched files.

A piece's files are linked into the new output, and no build writes to a file that exists. So the
last output stays whole, whatever becomes of this build.
"""

import hashlib
import json
import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypedDict

from seatgauge.pipeline.output import link_all

ASSETS = "assets"  # Most pieces are named after their pages.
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
        with open(f"{root}/{name}", "rb", buffering=0) as file:
            seal.update(hashlib.sha256(file.read()).digest())
    return Piece(files=list(files), facts=facts, seal=seal.hexdigest())


class Pieces:
    def __init__(self, last: Path, new: Path) -> None:
        self.last, self.new = last, new
        self.made: dict[str, Piece] = {}
        self._before: dict[str, Piece] = {}
        with suppress(OSError, ValueError, TypeError):
            self._before = dict(json.loads((last / _RECORD).read_bytes()))

    def recall(self, name: str, inputs: str) -> Piece | None:
        """The last build's piece, if it had these inputs and its files are as it left them."""
        with suppress(OSError, KeyError, TypeError, ValueError):
            piece = self._before[name]
            if piece == sealed(self.last, inputs, piece["files"], piece["facts"]):
                return piece
        return None

    def reuse(self, name: str, inputs: str) -> bool:
        if not (piece := self.recall(name, inputs)):
            return False
        if any(os.path.islink(f"{self.last}/{file}") for file in piece["files"]):
            return False
        link_all(self.last, self.new, piece["files"])
        self.made[name] = piece
        return True

    def save(self) -> None:
        text = json.dumps(dict(sorted(self.made.items())), separators=(",", ":"))
        (self.new / _RECORD).write_bytes(text.encode())
