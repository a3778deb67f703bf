"""assets/ takes seconds to make and needs no election, so a build starts on it first."""

from concurrent.futures import Future
from pathlib import Path

from seatgauge.pipeline.pool import Pool
from seatgauge.pipeline.reuse import Piece, Pieces, sealed

_NAME = "assets"


def start(pieces: Pieces, root: Path, code: str, pool: Pool) -> list[Future[dict[str, Piece]]]:
    return [] if pieces.reuse(_NAME, code) else [pool.submit(_write, root, code)]


def _write(root: Path, code: str) -> dict[str, Piece]:
    from seatgauge.site import static, vega
    from seatgauge.site.shared.render import save

    save(root / "docs", files := static.files() | {f"assets/{vega.NAME}": vega.script()})
    return {_NAME: sealed(root, code, [f"docs/{name}" for name in files])}
