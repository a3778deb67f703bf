"""Findings about the data itself: sizes and ballot lengths."""

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.findings.study import Study


def tables(study: Study) -> Tables:
    standing = (
        study["candidates"].group_by("election_id").agg(standing=(~pl.col("withdrawn")).sum())
    )
    lengths = (
        study["ballot_lengths"]
        .join(study.elections.select("election_id", "collection", "seats"), "election_id")
        .join(standing, "election_id")
    )
    length, voters = pl.col("length"), pl.col("voters")
    shares = lengths.group_by("collection").agg(
        rank_one=voters.filter(length == 1).sum() / voters.sum(),
        rank_fewer_than_seats=voters.filter(length < pl.col("seats")).sum() / voters.sum(),
        rank_all=voters.filter(length + 1 >= pl.col("standing")).sum() / voters.sum(),
    )
    totals = study.elections.group_by("collection").agg(
        pl.col("voters", "committees").sum(), elections=pl.len()
    )
    by_length = lengths.group_by("length").agg(voters.sum())
    return {
        "findings_scope": totals.join(shares, "collection"),
        "findings_sizes": study.elections.group_by("candidates", "seats").len("elections"),
        "findings_lengths": by_length.with_columns(share=voters / voters.sum()),
    }
