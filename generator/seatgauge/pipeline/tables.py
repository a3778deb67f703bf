"""Every table of the bundle, from the elections and their results."""

from collections.abc import Iterable, Sequence

from seatgauge.bundle.catalogue import catalogue
from seatgauge.bundle.frames import assemble
from seatgauge.bundle.party_transfers import transfer_tables
from seatgauge.bundle.schema import Tables
from seatgauge.bundle.seat_totals import seat_tables
from seatgauge.engine.blocks import Blocks
from seatgauge.engine.results import result_blocks
from seatgauge.findings import findings
from seatgauge.pipeline.analyses import tasks_of
from seatgauge.sources.own_files import KEY
from seatgauge.sources.records import Collection, Entry

_SEED = 0  # a build's default


def tabulate(collections: Sequence[Collection], results: Iterable[Blocks], seed: int) -> Tables:
    tables = assemble(results)
    tables |= catalogue(collections, tables, seed)
    tables |= seat_tables(tables) | transfer_tables(collections, tables)
    return tables | findings(tables)


def tables_of(entry: Entry) -> Tables:
    """Those of a build of one election, made in this process and without the cache."""
    collections = [Collection(KEY, (entry,))]
    results = [result_blocks(*task) for task in tasks_of(collections, _SEED)]
    return tabulate(collections, results, _SEED)
