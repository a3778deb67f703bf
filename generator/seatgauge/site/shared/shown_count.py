"""The count that an election's page shows: its own, or a Scottish one where that must stand in.

The bundle keeps the two apart. Here the stand-ins take the shape of the `official_` tables, so
that a page has one transcript to read.
"""

import polars as pl

from seatgauge.bundle.schema import Tables

_DECIMALS = 5
_STAGE = ["election_id", "stage"]
_ALIKE = {
    "stages": "stages",
    "moments": "deciding_moments",
    "margins": "margins",
    "margin_changes": "margin_changes",
}


def shown_counts(tables: Tables) -> Tables:
    """The `official_` tables, with the stand-ins added."""
    unknown = tables["elections"].filter(pl.col("rules").is_null()).select("election_id", "quota")

    def scottish(table: str) -> pl.DataFrame:
        return tables[table].join(unknown, "election_id", maintain_order="left")

    before = pl.col("votes").shift().over("election_id", "candidate")
    stages = scottish("stages").with_columns(before=before)
    stand_ins = {name: scottish(table) for name, table in _ALIKE.items()}
    stand_ins["actions"] = _actions(stages, scottish("transfers"))
    stand_ins["transfers"] = _moves(stages, scottish("transfers"))
    shown = {}
    for name, rows in stand_ins.items():
        own = tables[f"official_{name}"]
        shown[f"official_{name}"] = pl.concat([own, rows], how="diagonal_relaxed")[own.columns]
    return shown


def _moves(stages: pl.DataFrame, transfers: pl.DataFrame) -> pl.DataFrame:
    gain = (pl.col("votes") - pl.col("before")).round(_DECIMALS)
    gains = stages.select(*_STAGE, to_candidate="candidate", votes=gain).filter(pl.col("votes") > 0)
    return gains.join(transfers, _STAGE, maintain_order="left")


def _actions(stages: pl.DataFrame, transfers: pl.DataFrame) -> pl.DataFrame:
    moved = transfers.rename({"from_candidate": "candidate"}).join(
        stages, [*_STAGE, "candidate"], "left"
    )
    lot = pl.when("tie_broken").then(pl.lit("list_order")).alias("tie_settled_by")
    held, kept = (
        (pl.col(name) * 10**_DECIMALS).round().cast(pl.Int64) for name in ("before", "votes")
    )
    surplus = pl.col("action") == "surplus"
    surpluses = moved.filter(surplus).with_columns(
        lot, revaluing=pl.lit("scaled"), numerator=held - kept, denominator=held, decimals=_DECIMALS
    )
    excluded = moved.filter(action="exclusion").select(
        *_STAGE, "candidate", lot, action=pl.lit("excluded"), ground=pl.lit("lowest")
    )
    ground = pl.when(pl.col("votes") >= pl.col("quota")).then(pl.lit("quota"))
    elected = (
        stages.filter(status="elected")
        .unique(["election_id", "candidate"], keep="first", maintain_order=True)
        .sort("votes", descending=True, maintain_order=True)
        .select(*_STAGE, "candidate", action="status", ground=ground.otherwise(pl.lit("remaining")))
    )
    so_far = pl.col("non_transferable", "rounding_loss").forward_fill()
    return (
        pl.concat([excluded, moved.filter(~surplus), surpluses, elected], how="diagonal_relaxed")
        .sort(_STAGE, maintain_order=True)
        .with_columns(so_far, step=pl.int_range(1, pl.len() + 1).over(_STAGE))
    )
