"""The councillors elected without a poll, and each party's seats with them."""

from collections.abc import Sequence

import polars as pl

from seatgauge.bundle.frames import from_rows
from seatgauge.bundle.schema import Tables, schemas
from seatgauge.sources.records import Collection

_POLL = ["council_id", "year"]


def seat_tables(collections: Sequence[Collection], tables: Tables) -> Tables:
    rows = (
        vars(ward.council) | vars(ward) | vars(winner) | {"ward_seats": ward.seats}
        for collection in collections
        for ward in collection.wards
        for winner in ward.unopposed
    )
    winners = from_rows("uncontested_winners", rows).sort(schemas()["uncontested_winners"].key)
    return {"uncontested_winners": winners, "seat_totals": _totals(winners, tables)}


def _totals(winners: pl.DataFrame, tables: Tables) -> pl.DataFrame:
    """Largest first, and independents last."""
    whole = tables["council_representation"].filter(
        pl.col("wards_missing") == pl.col("wards_uncontested")
    )
    labels = tables["parties"].filter("independent")["party"].to_list()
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
