"""Whose winners stand as an election's result: those declared, or those of our own count."""

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.election import Committee
from seatgauge.engine.counts import SCOTTISH
from seatgauge.engine.results import DECLARED, OWN_RULES
from seatgauge.engine.rules import scottish_stv
from seatgauge.facts import facts_of
from seatgauge.sources.own_files import KEY as OWN
from seatgauge.sources.records import Collection, Entry


def declared_otherwise(collection: Collection, entry: Entry) -> Committee | None:
    """The declared winners, if another counting rule chose them: they are then scored as such.

    Someone's own files need not say how they were counted. Where the Scottish count elects the
    declared winners, it is then taken to be the count.
    """
    if not entry.declared or facts_of(collection.key).official_rule:
        return None
    may_be_scottish = collection.key == OWN and entry.election.rules in (None, SCOTTISH)
    if may_be_scottish and scottish_stv.count(entry.election).committee == entry.declared:
        return None
    return entry.declared


def official(tables: Tables) -> pl.DataFrame:
    """Each election's row of `outcomes` for the declared winners, or else for our count: by its
    own rules, or else by the Scottish ones."""
    return (
        tables["outcomes"]
        .filter(pl.col("rule").is_in([DECLARED, OWN_RULES, "scottish_stv"]), ballots="cast")
        .sort(pl.col("rule") == "scottish_stv")
        .unique("election_id", keep="first", maintain_order=True)
    )
