"""Where each party's voters went next: the first candidate whom they ranked outside the party."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from seatgauge.bundle.party_results import standing_candidates
from seatgauge.bundle.schema import Tables, schemas
from seatgauge.election import Election, Integers
from seatgauge.sources.records import Collection

_FLOW = ["from_party", "to_party"]
_SCOPES = {"party_transfers": "collection", "council_party_transfers": "council_id"}


def transfer_tables(collections: Sequence[Collection], tables: Tables) -> Tables:
    elections = {e.election_id: e.election for c in collections for e in c.entries}
    tied = [key for key, election in elections.items() if election.tied is not None]
    # A side is a party, an independent or an unnamed group. Its number is its first candidate's.
    standing = (
        standing_candidates(tables)
        .filter(~pl.col("by_election"), pl.col("year").is_not_null())
        .filter(~pl.col("election_id").is_in(tied))  # A tie has no one next choice.
        .filter(pl.col("labelled").any().over("election_id"))
        .with_columns(side=pl.min("candidate").over("election_id", "party", "list"))
    )
    flows = (
        _choices(standing)
        .join(_flows(standing, elections), ["election_id", *_FLOW], "left", nulls_equal=True)
        .join(tables["elections"].select("election_id", "year", *_SCOPES.values()), "election_id")
    )
    return {
        name: schemas()[name].conform(
            flows.drop_nulls(scope)
            .group_by(scope, "year", *_FLOW)
            .agg(pl.sum("voters", "available"))
            .sort(scope, "year", *_FLOW, nulls_last=True)
        )
        for name, scope in _SCOPES.items()
    }


def next_sides(election: Election, sides: Integers) -> Integers:
    """The voters by first side and next side, which is 0 for none. `sides` is by candidate."""
    ranked = sides.astype(election.rankings.dtype)[election.rankings]
    first = ranked[:, 0].astype(np.int64)
    after = ranked[np.arange(len(ranked)), (ranked != ranked[:, :1]).argmax(axis=1)]
    after[after == first] = 0  # The ballot is as long as any, and never leaves its side.
    size = len(sides)
    voters = np.bincount(first * size + after, election.weights, size * size)
    return voters.astype(np.int64).reshape(size, size)


def _flows(standing: pl.DataFrame, elections: dict[str, Election]) -> pl.DataFrame:
    """Each election's voters, by first party and next party."""
    each = standing.group_by("election_id").agg("candidate", "side")
    parts = [np.zeros((4, 0), np.int64)]
    for place, (election_id, candidates, own) in enumerate(each.iter_rows()):
        election = elections[election_id]
        sides = np.zeros(len(election.candidates) + 1, np.int64)
        sides[candidates] = own
        voters = next_sides(election, sides)
        first, after = voters.nonzero()
        parts.append(np.array([np.full_like(first, place), first, after, voters[first, after]]))
    places, first, after, counts = np.concatenate(parts, axis=1)
    rows = {"first": first, "after": after, "voters": counts}
    from_party, to_party = (
        standing.select("election_id", pl.col("candidate").alias(side), pl.col("party").alias(name))
        for side, name in zip(("first", "after"), _FLOW, strict=True)
    )
    return (
        pl.DataFrame({"election_id": each["election_id"].gather(places), **rows})
        .join(from_party, ["election_id", "first"])
        .join(to_party, ["election_id", "after"], "left")
        .group_by("election_id", *_FLOW)
        .agg(pl.sum("voters"))
    )


def _choices(standing: pl.DataFrame) -> pl.DataFrame:
    """Wherever a party's voters could have gone in each election, even if none did."""
    parties = standing.group_by("election_id", from_party="party").agg(
        available=pl.sum("first_preferences"), sides=pl.n_unique("side")
    )
    others = parties.join(parties.select("election_id", to_party="from_party"), "election_id")
    possible = (pl.col("from_party") != pl.col("to_party")) | (pl.col("sides") > 1)
    return pl.concat([others.filter(possible), parties], how="diagonal")
