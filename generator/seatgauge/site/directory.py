"""The bundle's tables, indexed in the ways that pages look things up."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import polars as pl

from seatgauge.bundle.schema import Tables

Row = dict[str, Any]

HEADLINE_MEASURE = "psc"
COUNT_RULE = "scottish_stv"
BALLOTS = {"cast": "Ballots as cast", "completed": "Completed ballots (simulated)"}
NO_PARTY = {"party": None, "abbreviation": None, "colour": "#7f93a3"}


class Directory:
    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.ballots = BALLOTS
        self.collections = self._by("collections", "collection")
        self.councils = self._by("councils", "council_id")
        self.measures = self._by("measures", "measure")
        self.rules = self._by("rules", "rule")
        self.counted_rules = {key: rule for key, rule in self.rules.items() if rule["counted"]}
        self.parties = {(p["collection"], p["party"]): p for p in tables["parties"].to_dicts()}
        self.elections = {row["election_id"]: _named(row) for row in self._summaries().to_dicts()}
        self.by_council = {key: self.where(council_id=key) for key in self.councils}
        self.synthetic = all(collection["synthetic"] for collection in self.collections.values())
        self._parts: dict[str, dict[tuple[Any, ...], pl.DataFrame]] = {}

    def rows(self, table: str, **equal: Any) -> list[Row]:
        return self.tables[table].filter(True, **equal).to_dicts()

    def row(self, table: str, **equal: Any) -> Row | None:
        return next(iter(self.rows(table, **equal)), None)

    def of_election(self, table: str, election_id: str) -> pl.DataFrame:
        if table not in self._parts:
            self._parts[table] = by_election(self.tables[table])
        found = self._parts[table].get((election_id,))
        return self.tables[table].clear() if found is None else found

    def party(self, collection: str, party: str | None) -> Row:
        return self.parties.get((collection, party), NO_PARTY)

    def where(self, **equal: Any) -> list[Row]:
        """The elections with these values."""
        return [e for e in self.elections.values() if all(e[k] == v for k, v in equal.items())]

    @cached_property
    def scope(self) -> Row | None:
        """What the findings cover, with the words for it."""
        if not (scope := self.row("findings_scope")):
            return None
        collection = self.collections[scope["collection"]]
        study = any(election["in_study"] for election in self.elections.values())
        kind = "Scottish" if study else "synthetic" if collection["synthetic"] else "multi-seat"
        return collection | scope | {"noun": f"{kind} election", "study": study}

    def _by(self, table: str, key: str) -> dict[str, Row]:
        return {row[key]: row for row in self.tables[table].to_dicts()}

    def _summaries(self) -> pl.DataFrame:
        """The elections, each with its result and its standing on the headline measure."""
        outcomes = self.tables["outcomes"].filter(ballots="cast")
        standings = self.tables["findings_standings"].filter(measure=HEADLINE_MEASURE)
        results = standings.join(
            outcomes.select("election_id", "rule", "committee"), ["election_id", "rule"]
        )
        split = (
            outcomes.filter(pl.col("rule").is_in(list(self.counted_rules)))
            .group_by("election_id")
            .agg(rules_disagree=pl.col("committee").n_unique() > 1)
        )
        details = results.join(split, "election_id")
        return self.tables["elections"].join(details, "election_id", maintain_order="left")


def by_election(frame: pl.DataFrame) -> dict[tuple[Any, ...], pl.DataFrame]:
    return frame.partition_by("election_id", as_dict=True)


def members(text: str | None) -> list[int]:
    return [int(number) for number in (text or "").split()]


def columns(rows: Iterable[Row]) -> dict[str, list[Any]]:
    """Rows as columns, the compact form in which pages carry a chart's data."""
    listed = list(rows)
    return {key: [row[key] for row in listed] for key in listed[0]} if listed else {}


def _named(election: Row) -> Row:
    when = " ".join(
        filter(None, (str(election["year"] or ""), election["by_election"] and "by-election"))
    )
    label = ", ".join(filter(None, (election["ward_name"], when)))
    council = election["council"] or ""
    says_it_already = council.endswith("Council") and council.startswith(
        election["ward_name"].split()[0]
    )
    full = (
        label
        if says_it_already
        else ", ".join(filter(None, (election["ward_name"], council, when)))
    )
    key = re.sub(r"\W|\band\b", "", election["ward_name"].casefold())
    return election | {"when": when, "label": label, "full_label": full, "ward_key": key}
