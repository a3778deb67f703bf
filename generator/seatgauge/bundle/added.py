"""The years that `--add` brings, whose results come in ward by ward."""

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.sources.scottish_files import LATEST

WARDS_TO_COME = pl.col("wards_missing") > pl.col("wards_uncontested")


def is_added(collection: str, year: int | None) -> bool:
    return collection == "scotland" and (year or 0) > LATEST


def unfinished_years(tables: Tables) -> list[int]:
    """Those for which some of Scotland's wards are still to come."""
    years = tables["collection_representation"].filter(WARDS_TO_COME).select("collection", "year")
    return [year for collection, year in years.rows() if is_added(collection, year)]
