"""The bundle's tables, indexed in the ways that views look things up."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import polars as pl

from seatgauge.bundle.schema import Tables
from seatgauge.facts import facts_of
from seatgauge.site.shared.context import HEADLINE_MEASURE, Context, Scope
from seatgauge.site.shared.records import (
    ByElection,
    Candidate,
    Collection,
    Council,
    CountingRules,
    Election,
    Measure,
    Party,
    R,
    Rule,
    Witness,
    records,
)
from seatgauge.site.shared.roster import NO_COLOUR, Roster, roster_of


class Directory:
    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.collections = {row.collection: row for row in self.rows(Collection)}
        self.councils = {row.council_id: row for row in self.rows(Council)}
        self.synthetic = all(collection.synthetic for collection in self.collections.values())
        self._summaries = _summaries(tables)
        self.elections = {row.election_id: row for row in records(Election, self._summaries)}
        self.by_council: dict[str, list[Election]] = {key: [] for key in self.councils}
        for election in self.elections.values():
            if election.council_id:
                self.by_council[election.council_id].append(election)
        self.context = Context(
            measures={row.measure: row for row in self.rows(Measure)},
            rules={row.rule: row for row in self.rows(Rule)},
            scope=self._scope(),
            counts={row.rules: row for row in self.rows(CountingRules)},
        )
        self._parties: dict[str, dict[str, Party]] = {key: {} for key in self.collections}
        for party in self.rows(Party):
            self._parties[party.collection][party.party] = party
        self._rosters: dict[str, Roster] = {}
        self._indexes: dict[tuple[object, ...], dict[tuple[object, ...], list[Any]]] = {}

    def rows(self, kind: type[R], **equal: str | int) -> list[R]:
        """The records with these values, in their table's order."""
        return records(kind, self.tables[kind.TABLE].filter(True, **equal))

    def lookup(self, kind: type[R], **equal: str | int | None) -> Sequence[R]:
        """As `rows`, for asking many times: the table is indexed once."""
        if (kind, *equal) not in self._indexes:
            table, index = self.tables[kind.TABLE], self._indexes.setdefault((kind, *equal), {})
            for key, row in zip(table.select(*equal).rows(), records(kind, table), strict=True):
                index.setdefault(key, []).append(row)
        return self._indexes[(kind, *equal)].get(tuple(equal.values()), ())

    def first(self, kind: type[R], **equal: str | int) -> R | None:
        return next(iter(self.rows(kind, **equal)), None)

    def one(self, kind: type[R], **equal: str | int) -> R:
        (row,) = self.rows(kind, **equal)
        return row

    def elections_of(self, collection: str) -> list[Election]:
        return [e for e in self.elections.values() if e.collection == collection]

    def councils_of(self, collection: str) -> list[Council]:
        return [c for c in self.councils.values() if c.collection == collection]

    def party(self, collection: str, party: str | None) -> Party | None:
        return self._parties[collection].get(party or "")

    def colour(self, collection: str, party: str | None) -> str:
        found = self.party(collection, party)
        return found.colour if found else NO_COLOUR

    def roster(self, election: Election) -> Roster:
        if (key := election.election_id) not in self._rosters:
            # Elsewhere a name may be a thing's, or end in a nickname or in half of a surname.
            self._rosters[key] = roster_of(
                self.lookup(Candidate, election_id=key),
                self._parties[election.collection],
                surnames=facts_of(election.collection).surnames,
            )
        return self._rosters[key]

    def witness(self, election: Election) -> Witness | None:
        """The witness of the result's headline value, unless that is 0."""
        found = self._witnesses[election.election_id]
        return found[-1] if found else None

    @cached_property
    def _witnesses(self) -> ByElection[Witness]:
        results = self._summaries.select("election_id", "committee")
        rows = self.tables["witnesses"].filter(ballots="cast", measure=HEADLINE_MEASURE)
        return ByElection(Witness, rows.join(results, results.columns, maintain_order="left"))

    def _scope(self) -> Scope | None:
        if self.tables["findings_scope"].is_empty():
            return None
        key, count = self.tables["findings_scope"].select("collection", "elections").row(0)
        collection = self.collections[key]
        study = any(election.in_study for election in self.elections.values())
        kind = "Scottish" if study else "synthetic" if collection.synthetic else "multi-seat"
        noun = f"{kind} election"
        return Scope(key, count, noun, study, collection.whole_study, collection.synthetic)


def _summaries(tables: Tables) -> pl.DataFrame:
    """The elections, each with its result and its standing on the headline measure."""
    outcomes = tables["outcomes"].filter(ballots="cast")
    standings = tables["findings_standings"].filter(measure=HEADLINE_MEASURE)
    results = standings.join(
        outcomes.select("election_id", "rule", "committee"), ["election_id", "rule"]
    )
    split = (
        outcomes.filter(pl.col("rule").is_in(tables["rules"].filter("counted")["rule"].to_list()))
        .group_by("election_id")
        .agg(rules_disagree=pl.col("committee").n_unique() > 1)
    )
    details = results.join(split, "election_id")
    shown = tables["stand_ins"].filter("shown").select("election_id", stand_in="rules")
    details = details.join(shown, "election_id", "left")
    return tables["elections"].join(details, "election_id", maintain_order="left")
