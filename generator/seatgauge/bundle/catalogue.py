"""The tables that say what was analysed: elections, candidates, parties, sources and so on."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from fractions import Fraction
from typing import Any

import polars as pl

from seatgauge.bundle.added import is_added
from seatgauge.bundle.frames import from_rows
from seatgauge.bundle.maps import council_details, map_tables
from seatgauge.bundle.party_results import NO_PARTY, party_tables
from seatgauge.bundle.schema import Tables
from seatgauge.bundle.succession import previous_elections
from seatgauge.election import first_shares, tied_ballots
from seatgauge.engine.completion import can_complete
from seatgauge.engine.counts import COUNTS
from seatgauge.engine.measures import MEASURES
from seatgauge.engine.measures.optimum import can_list, committee_count
from seatgauge.engine.results import DECLARED, OWN_RULES, STAND_IN
from seatgauge.engine.rules import RULES
from seatgauge.engine.rules.base import droop_quota
from seatgauge.engine.sets import set_text
from seatgauge.facts import Facts, facts_of, sources
from seatgauge.sources.own_files import KEY as OWN
from seatgauge.sources.own_listings import free_id
from seatgauge.sources.own_scottish import is_scottish
from seatgauge.sources.records import Collection, Entry
from seatgauge.sources.ward_shapes import Atlas

_Rows = Iterator[dict[str, Any]]

_RESULTS = {
    DECLARED: (
        "Declared result",
        "The winners as officially declared, under the place's own counting rules.",
    ),
    OWN_RULES: (
        "Its own rules",
        "Our count by the election's own rules, where no winners were declared.",
    ),
    STAND_IN: (
        "Our stand-in count",
        "Our count by rules other than the Scottish ones, where neither the election's own rules "
        "nor its winners are known.",
    ),
}
# For parties with no usual colour.
_PALETTE = "4e79a7 f28e2b e15759 76b7b2 59a14f edc948 b07aa1 ff9da7 9c755f 8cd17d".split()
_NO_PARTY = re.compile(
    r"(?i)ind(ep(endent)?s?)?\.?|non-?(party|partisan)|no party|none|unaffiliated"
)


def catalogue(collections: Sequence[Collection], results: Tables, seed: int) -> Tables:
    collections = [_own_councils(c, collections) if c.key == OWN else c for c in collections]
    entries = [(c.key, entry) for c in collections for entry in c.entries]
    scottish = results["outcomes"].filter(ballots="cast", rule="scottish_stv")
    recounts = dict(scottish.select("election_id", "committee").iter_rows())
    elected = results["official_actions"].filter(action="elected")
    own_counts = dict(elected.group_by("election_id").agg(pl.col("candidate").sort()).iter_rows())
    stage_checks = _stage_checks([entry for _, entry in entries], results["stages"])
    atlas = Atlas({name: files for c in collections for name, files in c.maps.items()})
    previous = (link for c in collections for link in previous_elections(c, atlas).items())
    links = {election_id: link._asdict() for election_id, link in previous}
    details = council_details(collections, atlas)
    rows: dict[str, _Rows] = {
        "elections": (
            _election(key, e, recounts, stage_checks)
            | _counting(e, own_counts.get(e.election_id))
            | links.get(e.election_id, {})
            for key, e in entries
        ),
        "candidates": (row for _, entry in entries for row in _candidates(entry)),
        "collections": (_collection(collection, seed) for collection in collections),
        "councils": (
            row | details.get(row["council_id"], {}) for c in collections for row in _councils(c)
        ),
        "missing_wards": (row for c in collections for row in _missing_wards(c)),
        "unopposed": (row for c in collections if c.key == OWN for row in _unopposed(c)),
        "uncontested_winners": (row for c in collections if c.key != OWN for row in _unopposed(c)),
        "parties": (row for c in collections for row in _parties(c)),
        "sources": (
            _source(source, c.key)
            for c in collections
            for source in (*c.sources, facts_of(c.key).towns)
            if source
        ),
        "rules": _rules(),
        "counting_rules": (
            {"rules": key, **vars(own), "sampled": bool(own.draws)} for key, own in COUNTS.items()
        ),
        "measures": ({"measure": key, **vars(measure)} for key, measure in MEASURES.items()),
    }
    tables = {table: from_rows(table, own) for table, own in rows.items()}
    tables |= map_tables(collections, atlas)
    ward_counts = {(c.key, year): n for c in collections for year, n in c.ward_counts.items()}
    return tables | party_tables(results | tables, ward_counts)


def _own_councils(own: Collection, collections: Sequence[Collection]) -> Collection:
    """A public council keeps its address, and someone's own of the same name gets another."""
    ids = {c.key: {e.council.council_id for e in c.entries if e.council} for c in collections}
    ids[OWN] |= {ward.council.council_id for ward in own.uncontested if ward.council}
    public = set[str]().union(*(each for key, each in ids.items() if key != OWN))
    moved = {old: free_id(f"{old}-own", public | ids[OWN]) for old in ids[OWN] & public}
    return own.in_councils(lambda c: replace(c, council_id=moved.get(c.council_id, c.council_id)))


def _election(
    collection: str, entry: Entry, recounts: dict[str, str], stage_checks: dict[str, str]
) -> dict[str, Any]:
    election, declared = entry.election, set_text(entry.declared) if entry.declared else None
    return {
        **vars(entry),
        **{f"{kind}_ballots": count for kind, count in asdict(election.irregularities).items()},
        "tied_ballots": tied_ballots(election),
        "cut_at_tie_ballots": election.cut_at_ties,
        "collection": collection,
        "council": entry.council and entry.council.name,
        "council_id": entry.council and entry.council.council_id,
        "seats": election.seats,
        "candidates": len(election.candidates),
        "voters": election.voters,
        "quota": droop_quota(election),
        "ballot_types": len(election.weights),
        "committees": count if (count := committee_count(election)) < 2**63 else None,
        "all_listed": can_list(election, entry.exhaustive),
        "completed": can_complete(election, entry.exhaustive),
        "declared": declared,
        "recount_matches": declared and declared == recounts[entry.election_id],
        "published_stages": stage_checks.get(entry.election_id),
        "source_title": election.title,
        "most_ranks": _most_ranks(facts_of(collection), entry.year),
        "notes": " ".join((*entry.notes, *election.notes)),
    }


def _counting(entry: Entry, winners: list[int] | None) -> dict[str, Any]:
    """`winners` are those of the count by the election's own rules."""
    matches = tuple(winners) == entry.declared if winners and entry.declared else None
    return {"rules": entry.election.rules, "rules_match": matches}


def _most_ranks(facts: Facts, year: int | None) -> int | None:
    return facts.most_ranks if (year or 0) >= facts.most_ranks_from else None


def _stage_checks(entries: list[Entry], stages: pl.DataFrame) -> dict[str, str]:
    """Compares the stages that both counts have: some councils go on after the result is known."""
    published = pl.DataFrame(
        [
            (entry.election_id, stage, candidate, votes)
            for entry in entries
            for candidate, totals in entry.published_stages.items()
            for stage, votes in totals.items()
        ],
        schema={"election_id": str, "stage": int, "candidate": int, "published": float},
        orient="row",
    )
    gaps = (
        stages.join(published, on=["election_id", "stage", "candidate"])
        .group_by("election_id")
        .agg((pl.col("votes") - pl.col("published")).abs().max())
    )
    return {
        election_id: "exact" if gap < 1e-6 else "rounded" if gap <= 1 else "differs"
        for election_id, gap in gaps.iter_rows()
    }


def _candidates(entry: Entry) -> _Rows:
    election = entry.election
    firsts, shared = election.first_preferences, election.tied is not None
    whole = _rounded(first_shares(election)) if shared else firsts
    for number, candidate in enumerate(election.candidates, 1):
        yield {
            **vars(candidate),
            "election_id": entry.election_id,
            "candidate": number,
            "first_preferences": whole[number - 1],
            "shared_first_preferences": firsts[number - 1] if shared else None,
            "name_source": entry.name_sources.get(number),
            "ballot_group": entry.groups.get(number),
        }


def _rounded(votes: Sequence[Fraction]) -> list[int]:
    """By largest remainder, which keeps their total."""
    by_remainder = sorted(range(len(votes)), key=lambda place: -(votes[place] % 1))
    raised = by_remainder[: int(sum(each % 1 for each in votes))]
    return [int(each) + (place in raised) for place, each in enumerate(votes)]


def _collection(collection: Collection, seed: int) -> dict[str, Any]:
    in_study = any(entry.in_study for entry in collection.entries)
    return {
        **vars(facts_of(collection.key)),
        "collection": collection.key,
        "elections": len(collection.entries),
        "whole_study": in_study and not collection.study_left_out,
        "seed": seed,
    }


def _councils(collection: Collection) -> _Rows:
    for council in dict.fromkeys(entry.council for entry in collection.entries if entry.council):
        own = {"council": council.name, "council_code": council.code}
        yield {**vars(council), **own, "collection": collection.key}


def _missing_wards(collection: Collection) -> _Rows:
    built = {(entry.council, entry.year) for entry in collection.entries}
    for ward in collection.missing_wards:
        if (ward.council, ward.year) in built or is_added(collection.key, ward.year):
            yield {**vars(ward), "council_id": ward.council.council_id}


def _unopposed(collection: Collection) -> _Rows:
    for ward in collection.uncontested:
        for position, candidate in enumerate(ward.elected, 1):
            yield {
                **vars(ward),
                "ward_code": ward.ward_id,
                "ward_seats": ward.seats,
                "position": position,
                "name": candidate.name,
                "party": candidate.party or (None if collection.key == OWN else NO_PARTY),
                "collection": collection.key,
                "council_id": ward.council and ward.council.council_id,
                "council": ward.council and ward.council.name,
            }


def _parties(collection: Collection) -> _Rows:
    stood = {c.party for entry in collection.entries for c in entry.election.candidates}
    scottish = collection.key == OWN and any(
        is_scottish(e, e.council.name if e.council else "") for e in collection.entries
    )
    known = facts_of("scotland" if scottish else collection.key).parties
    for index, party in enumerate(sorted(stood - {""})):
        facts = known.get(party, {"short": party, "colour": f"#{_PALETTE[index % len(_PALETTE)]}"})
        yield {
            "independent": bool(_NO_PARTY.fullmatch(party)),
            **facts,
            "collection": collection.key,
            "party": party,
            "abbreviation": facts["short"],
        }


def _source(key: str, collection: str) -> dict[str, Any]:
    facts = sources()[key]
    url = f"https://github.com/{facts['repository']}/tree/{facts['commit']}"
    return {"url": url, **facts, "source": key, "collection": collection}


def _rules() -> _Rows:
    for key, (name, description) in _RESULTS.items():
        yield {"rule": key, "name": name, "description": description, "counted": False}
    yield from ({"rule": key, **vars(rule), "counted": True} for key, rule in RULES.items())
