"""Each party's seats, with the councillors elected without a poll."""

import polars as pl

from seatgauge.bundle.party_results import NO_PARTY
from seatgauge.bundle.schema import Tables, schemas

_POLL = ["council_id", "year"]


def seat_tables(tables: Tables) -> Tables:
    winners = tables["uncontested_winners"].sort(schemas()["uncontested_winners"].key)
    return {"uncontested_winners": winners, "seat_totals": _totals(winners, tables)}


def _totals(winners: pl.DataFrame, tables: Tables) -> pl.DataFrame:
    """Largest first, and independents last."""
    whole = tables["council_representation"].filter(
        pl.col("wards_missing") == pl.col("wards_uncontested")
    )
    labels = [*tables["parties"].filter("independent")["party"], NO_PARTY]
    unopposed = winners.with_columns(
        independent=pl.col("party").is_in(labels), seats=1, uncontested=1
    )
    polled = tables["party_results"].filter(pl.col("seats") > 0).with_columns(uncontested=0)
    schema = schemas()["seat_totals"]
    return schema.conform(
        pl.concat([schema.conform(polled), schema.conform(unopposed)])
        .join(whole, _POLL, "semi")
        .group_by(*_POLL, "party")
        .agg(pl.col("independent").any(), pl.sum("seats", "uncontested"))
        .sort(*_POLL, "independent", -pl.col("seats"), "party")
    )
