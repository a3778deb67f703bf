"""The tables of a build of one election, made in memory."""

from seatgauge.bundle.catalogue import catalogue
from seatgauge.bundle.declared import declared_otherwise
from seatgauge.bundle.frames import assemble
from seatgauge.bundle.schema import Tables
from seatgauge.engine.results import result_blocks
from seatgauge.findings import findings
from seatgauge.sources.own_files import KEY
from seatgauge.sources.records import Collection, Entry

_SEED = 0  # a build's default


def tables_of(entry: Entry) -> Tables:
    collection = Collection(KEY, (entry,))
    declared = declared_otherwise(collection, entry)
    tables = assemble([result_blocks(entry.election_id, entry.election, _SEED, declared)])
    tables |= catalogue([collection], tables, _SEED)
    return tables | findings(tables)
