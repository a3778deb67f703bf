"""Vega takes seconds to bundle and needs no election, so a build starts on it first."""

from concurrent.futures import Future
from pathlib import Path

from seatgauge.pipeline.pool import Pool
from seatgauge.pipeline.reuse import Piece, Pieces, digest, sealed
from seatgauge.site import vega

_FILE = f"docs/assets/{vega.NAME}"


def start(pieces: Pieces, root: Path, code: str, pool: Pool) -> list[Future[dict[str, Piece]]]:
    inputs = digest(code)
    return [] if pieces.reuse(_FILE, inputs) else [pool.submit(_write, root, inputs)]


def _write(root: Path, inputs: str) -> dict[str, Piece]:
    (root / _FILE).parent.mkdir(parents=True, exist_ok=True)
    (root / _FILE).write_bytes(vega.script().encode())
    return {_FILE: sealed(root, inputs, [_FILE])}
