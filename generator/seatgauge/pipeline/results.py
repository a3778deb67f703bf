"""The tables of results.

Rows whose analysis is unchanged are taken from the last bundle, which is far quicker than unpacking
each election from the cache.
"""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from seatgauge.pipeline.pool import Pool
from seatgauge.pipeline.reuse import Pieces, sealed
from seatgauge.pipeline.workers import Meanwhile, Task, analyse_all, is_cached
from seatgauge.sources.cache import Cache

if TYPE_CHECKING:
    from seatgauge.bundle.schema import Tables

_PIECE = "results"


class Earlier(NamedTuple):
    """The analyses, by their keys, whose rows these Parquet files hold."""

    keys: frozenset[str] = frozenset()
    files: tuple[Path, ...] = ()


def recall(pieces: Pieces, code: str) -> Earlier:
    if piece := pieces.recall(_PIECE, code):
        return Earlier(frozenset(piece["facts"]), tuple(pieces.last / f for f in piece["files"]))
    return Earlier()


def record(pieces: Pieces, code: str, keys: Iterable[str], names: Iterable[str]) -> None:
    """For the next build, once the bundle is written."""
    files = [f"bundle/{name}.parquet" for name in sorted(names)]
    pieces.made[_PIECE] = sealed(pieces.new, code, files, list(keys))


def result_tables(
    tasks: Mapping[str, Task],
    store: Cache,
    pool: Pool,
    earlier: Earlier,
    analysed: Callable[[int], None] = lambda _: None,
    meanwhile: Meanwhile = None,
) -> "Tables":
    """`tasks` are by their keys. Before tables are made, `analysed` is told how many are new."""
    kept = {key for key in earlier.keys if key in tasks and is_cached(key, store)}
    wanted = {key: task for key, task in tasks.items() if key not in kept}
    with ThreadPoolExecutor(1) as thread:
        if kept:
            import polars as pl

            reading = {f.stem: thread.submit(pl.read_parquet, f, glob=False) for f in earlier.files}
        blocks = analyse_all(wanted, store, pool, len(kept), meanwhile)
    analysed(len(wanted))
    from seatgauge.bundle.frames import assemble, spliced

    if not kept:
        return assemble(blocks)
    old = {name: table.result() for name, table in reading.items()}
    return spliced(old, assemble(blocks), {t.election_id: key in kept for key, t in tasks.items()})
