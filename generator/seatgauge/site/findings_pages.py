"""The findings pages. Templates look their figures up in the tables; here is the charts' data."""

from typing import Any

import polars as pl

from seatgauge.site.directory import BALLOTS, COUNT_RULE, Directory
from seatgauge.site.pages import Pages, compact_json

_PAGES = {
    "index": "The data",
    "axioms": "What the axioms rule out",
    "rules": "Where the rules disagree",
    "optimality": "Rules against the optimum",
    "values": "The spread of α-values",
    "truncation": "The effect of short ballots",
    "beyond": "Years, councils and parties",
    "places": "Other places",
    "replication": "Replication of the paper",
}
_Chart = dict[str, Any]


def write(directory: Directory, pages: Pages) -> None:
    present = set(directory.tables["findings_axioms"]["ballots"])
    context: dict[str, Any] = {
        "runs": [b for b in BALLOTS if b in present],
        "scope": directory.scope,
    }
    if directory.scope:
        context["charts"] = _Charts(directory)
        pages.save("findings/rules/pairs.json", compact_json(context["charts"].pairs()))
    for name, title in _PAGES.items():
        address = "findings/" if name == "index" else f"findings/{name}/"
        has_content = directory.scope or name in ("places", "replication")
        pages.write(address, f"findings/{name if has_content else 'none'}", title=title, **context)


class _Charts:
    def __init__(self, directory: Directory) -> None:
        self._tables = directory.tables
        rules = {"optimum": "Optimum"} | {
            key: rule["name"] for key, rule in directory.rules.items()
        }
        self._rule = pl.col("rule").replace_strict(rules, return_dtype=pl.String)
        self._ballots = pl.col("ballots").replace(BALLOTS)
        labels = {key: election["full_label"] for key, election in directory.elections.items()}
        self._label = pl.col("election_id").replace(labels).alias("election")
        gaps = self._tables["findings_gaps"]
        optima = gaps.filter(rule=COUNT_RULE).with_columns(rule=pl.lit("optimum"), value="optimum")
        self._values = pl.concat([optima, gaps])

    def table(self, name: str, **equal: Any) -> _Chart:
        return _chart(rows=self._tables[name].filter(True, **equal))

    def histogram(self, measure: str) -> _Chart:
        rows = self._tables["findings_histograms"].filter(measure=measure)
        return _chart(rows=rows.select(self._ballots, "value", "elections"))

    def boxes(self, measure: str) -> _Chart:
        boxes = self._tables["findings_values"].filter(measure=measure).drop("measure")
        outliers = (
            self._values.filter(measure=measure)
            .join(boxes, ["ballots", "rule"], maintain_order="left")
            .filter(~pl.col("value").is_between("low_whisker", "high_whisker"))
            .select("election_id", self._label, self._ballots, self._rule, "value")
        )
        return _chart(rows=boxes.with_columns(self._ballots, self._rule), outliers=outliers)

    def pairs(self) -> _Chart:
        """A row for each election, ballots and measure, with each rule's value and committee."""
        run = ["election_id", "ballots", "measure"]
        gaps = self._tables["findings_gaps"].with_columns(
            pl.col("committee").rank("dense").over(run)
        )
        wide = gaps.filter(pl.col("committee").max().over(run) > 1).pivot(
            "rule",
            self._tables["rules"].filter("counted")["rule"],
            index=[*run, "optimum"],
            values=["value", "committee"],
        )
        names = (
            wide.select("election_id", self._label).unique(maintain_order=True).sort("election_id")
        )
        return _chart(rows=wide.sort(run), names=names)

    def truncation(self) -> _Chart:
        optima = self._values.filter(rule="optimum", measure="psc")
        both = optima.filter(ballots="cast").join(
            optima.filter(ballots="completed"), "election_id", maintain_order="left"
        )
        return _chart(
            rows=both.select("election_id", self._label, cast="value", completed="value_right")
        )

    def places(self, measure: str) -> _Chart:
        """The covered elections' results, and those of the places with declared winners."""
        values = self._values.filter(ballots="cast", measure=measure, rule=COUNT_RULE)
        bins = values.group_by(bin=(pl.col("value") * 40).floor() / 40).len("elections").sort("bin")
        others = self._tables["findings_standings"].filter(rule="declared", measure=measure)
        return _chart(rows=bins, others=others.select("election_id", self._label, "value"))


def _chart(**frames: pl.DataFrame) -> _Chart:
    rounded = pl.col(pl.Float64).round(4)
    return {
        "data": {k: f.with_columns(rounded).to_dict(as_series=False) for k, f in frames.items()}
    }
