"""Which elections the findings cover, and the views of them that several findings share."""

from collections.abc import Sequence
from functools import cached_property

import polars as pl

from seatgauge.bundle.schema import Tables

RUN = ["election_id", "ballots"]
REFERENCE_RULE = "scottish_stv"


class Study:
    """The study's elections in this build. Without any: a user's own, or else the examples."""

    def __init__(self, tables: Tables) -> None:
        self.all = tables
        self._rows: Tables = {}
        elections = tables["elections"]
        usable = elections.filter(pl.col("seats") > 1, "all_listed")
        choices = [
            elections.filter("in_study"),
            *(usable.filter(collection=c) for c in ("own", "examples")),
        ]
        self.elections = next((choice for choice in choices if choice.height), choices[0])
        self.measures: list[str] = tables["measures"]["measure"].to_list()
        self.rules: list[str] = tables["rules"].filter("counted")["rule"].to_list()
        self.whole = bool(tables["collections"]["whole_study"].any())

    def changed(self, **tables: pl.DataFrame) -> "Study":
        """The same study, had these tables been otherwise."""
        return Study(self.all | tables)

    def __getitem__(self, table: str) -> pl.DataFrame:
        """A table's rows for these elections; results only where all committees are listed."""
        if table not in self._rows:
            self._rows[table] = self._select(table)
        return self._rows[table]

    def _select(self, table: str) -> pl.DataFrame:
        rows = self.all[table].join(self.elections, "election_id", "semi", maintain_order="left")
        if table == "outcomes":  # Winners that were only declared are no rule's to compare.
            rows = rows.filter(pl.col("rule").is_in(self.rules))
        return (
            rows.join(self._runs, RUN, "semi", maintain_order="left") if "ballots" in rows else rows
        )

    @cached_property
    def _runs(self) -> pl.DataFrame:
        scored = self.all["committees"].group_by(RUN).len()
        possible = self.elections.select(
            "election_id", pl.col("committees").cast(pl.UInt32).alias("len")
        )
        return scored.join(possible, ["election_id", "len"])

    def by_measure(self, frame: pl.DataFrame, index: Sequence[str]) -> pl.DataFrame:
        """The measure columns as rows of `measure` and `value`."""
        return frame.unpivot(self.measures, index=list(index), variable_name="measure")

    @cached_property
    def gaps(self) -> pl.DataFrame:
        """Each rule's value on each measure, with the optimum and the distance to it."""
        keys = [*RUN, "measure", "rule"]
        values = self.by_measure(self["outcomes"], [*RUN, "rule", "committee"])
        optima = self["optima"].select(*RUN, "measure", optimum="value", optimal="committee")
        gaps = (
            values.join(optima, [*RUN, "measure"])
            .with_columns(distance=distance("committee", "optimal"))
            .group_by(keys)
            .agg(pl.col("committee", "value", "optimum").first(), pl.col("distance").min())
        )
        return self.in_order(gaps, keys)

    def in_order(self, frame: pl.DataFrame, keys: Sequence[str]) -> pl.DataFrame:
        """Sorted by `keys`, with rules and measures in the order of their registries."""
        names = ["optimum", "result", *self.rules, *self.measures]
        places = {name: place for place, name in enumerate(names)}
        named = ("rule", "other_rule", "measure", "other_measure", "chooser")
        return frame.sort(
            pl.col(key).replace_strict(places, default=-1) if key in named else pl.col(key)
            for key in keys
        )


def members(column: str) -> pl.Expr:
    return pl.col(column).str.split(" ")


def distance(one: str, other: str) -> pl.Expr:
    """Half the symmetric difference of two committees."""
    return members(one).list.set_difference(members(other)).list.len()
