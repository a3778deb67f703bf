"""Whose winners stand as an election's result: those declared, or those of our own count."""

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.election import Committee
from seatgauge.engine.counts import SCOTTISH
from seatgauge.engine.results import DECLARED, OWN_RULES, STAND_IN
from seatgauge.engine.rules import scottish_stv
from seatgauge.facts import facts_of
from seatgauge.sources.records import Collection, Entry


def declared_otherwise(collection: Collection, entry: Entry) -> Committee | None:
    """The declared winners, to be scored as such, unless the paper's rule may have chosen them."""
    election = entry.election
    if not entry.declared or (facts_of(collection.key).official_rule and entry.source_url):
        return None
    by_that_rule = election.rules in (None, SCOTTISH) and not (entry.rules_note or election.lots)
    if by_that_rule and scottish_stv.count(election).committee == entry.declared:
        return None
    return entry.declared


def official(tables: Tables) -> pl.DataFrame:
    """Each election's row of `outcomes` for the declared winners, or else for our count: by its
    own rules, or else by those that stand in."""
    return (
        tables["outcomes"]
        .filter(
            pl.col("rule").is_in([DECLARED, OWN_RULES, STAND_IN, "scottish_stv"]), ballots="cast"
        )
        .sort(pl.col("rule") == "scottish_stv")
        .unique("election_id", keep="first", maintain_order=True)
    )
