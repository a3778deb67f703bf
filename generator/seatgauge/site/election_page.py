"""An election's page, and the two data files that it loads on demand."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import polars as pl

from seatgauge import wording
from seatgauge.bundle.schema import Tables
from seatgauge.site import count
from seatgauge.site.directory import HEADLINE_MEASURE, Directory, Row, by_election, columns, members
from seatgauge.site.explorer import Explorer
from seatgauge.site.pages import Pages, compact_json
from seatgauge.site.roster import Roster, with_party
from seatgauge.site.verdict import verdict

_LARGEST_COALITIONS = 8
_THRESHOLD_ROWS = 10


def tables_for(tables: Tables, ids: list[str]) -> Tables:
    """The tables, with the largest cut down to what these elections' pages use."""
    wanted = pl.col("election_id").is_in(ids)
    cast = {
        name: tables[name].filter(wanted, ballots="cast")
        for name in ("committees", "witnesses", "coalitions")
    }
    return tables | cast | {name: tables[name].clear() for name in ("payments", "findings_gaps")}


def write_all(
    tables: Tables, docs: Path, ids: list[str], advance: Callable[[int], None] | None = None
) -> None:
    directory = Directory(tables)
    pages = Pages(docs, directory)
    explorer, witnesses = Explorer(directory), result_witnesses(directory)
    coalitions = by_election(directory.tables["coalitions"].filter(ballots="cast"))
    for election_id in ids:
        election = directory.elections[election_id]
        roster, address = Roster(directory, election), f"elections/{election_id}/"
        witness, largest = witnesses.get(election_id), coalitions[election_id,]
        stages, committees = (
            count.stages(directory, election_id, roster),
            explorer.data(election_id, roster),
        )
        results, methods = _results(directory, election_id), _thresholds(directory, election)
        pages.write(
            address,
            "election/page",
            e=election,
            collection=directory.collections[election["collection"]],
            roster=roster,
            verdict=verdict(directory, election, roster, witness),
            irregular={text: election[f"{k}_ballots"] for k, text in wording.IRREGULAR.items()},
            stages=stages,
            results=results,
            standing=_standing(committees, election["committee"]),
            coalition_count=largest.height,
            methods=methods,
            pairs=_pairs(directory, election_id),
            charts={
                "first_preferences": _first_preferences(election, roster),
                "flow": count.flow(stages, roster),
                "values": _values(directory, results["cast"]),
                "coalitions": coalitions_chart(election, roster, largest),
                "lengths": _lengths(directory, election),
            },
            **_related(directory, election),
        )
        pages.save(f"{address}committees.json", compact_json(committees))
        pages.save(f"{address}coalitions.json", compact_json(_full_list(largest, methods, roster)))
        if advance:
            advance(1)


def result_witnesses(directory: Directory) -> dict[str, Row]:
    """By election: the witness of its result's headline value, unless that is 0."""
    results = pl.DataFrame(
        [{k: e[k] for k in ("election_id", "committee")} for e in directory.elections.values()]
    )
    rows = (
        directory.tables["witnesses"]
        .filter(ballots="cast", measure=HEADLINE_MEASURE)
        .join(results, results.columns)
    )
    return {row["election_id"]: row for row in rows.iter_rows(named=True)}


def coalitions_chart(election: Row, roster: Roster, coalitions: pl.DataFrame) -> dict[str, Any]:
    rows = []
    for candidates, voters in coalitions[["candidates", "voters"]].head(_LARGEST_COALITIONS).rows():
        group = roster.of(candidates)
        colours = {row["colour"] for row in group}
        everyone = 2 < len(group) == len(roster.standing)
        rows.append(
            {
                "label": "All candidates" if everyone else roster.short(candidates),
                "names": roster.describe(group),
                "voters": voters,
                "seats": len(set(members(candidates)) & set(members(election["committee"]))),
                "colour": colours.pop() if len(colours) == 1 else "#7f93a3",
            }
        )
    share = election["voters"] / election["seats"]
    return _bar_chart(rows, quota=election["quota"], share=share)


def _bar_chart(rows: list[Row], **params: float) -> dict[str, Any]:
    return {"data": {"rows": columns(rows)}, "params": params, "height": 25 * len(rows)}


def _results(directory: Directory, election_id: str) -> dict[str, Row]:
    """By kind of ballots: the outcomes by rule, and the optima by measure."""
    results: dict[str, Row] = {}
    for row in directory.of_election("outcomes", election_id).iter_rows(named=True):
        results.setdefault(row["ballots"], {"outcomes": {}, "optima": {}})["outcomes"][
            row["rule"]
        ] = row
    for row in directory.of_election("optima", election_id).iter_rows(named=True):
        optimum = results[row["ballots"]]["optima"].setdefault(
            row["measure"], row | {"committees": []}
        )
        optimum["committees"].append(row["committee"])
    for own in results.values():
        own["outcomes"] = {
            key: own["outcomes"][key] for key in directory.rules if key in own["outcomes"]
        }
    return results


def _standing(committees: dict[str, Any], committee: str) -> dict[str, Row]:
    """What the explorer shows for the result, so that the page holds it without JavaScript too."""
    index, standing = committees["committees"].index(committee), {}
    for measure, own in committees["measures"].items():
        standing[measure] = {key: column[index] for key, column in own.items()}
        standing[measure]["reason"] = committees["reasons"][own["reason"][index]]
    return standing


def _thresholds(directory: Directory, election: Row) -> list[Row]:
    """Each method's table: a row for each coalition, with the guarantees decided by seat."""
    rows = directory.of_election("apportionments", election["election_id"]).to_dicts()
    methods: dict[str, Row] = {
        row["method"]: row | {"rows": {}} for row in rows if row["ballots"] == "cast"
    }
    for row in directory.of_election("thresholds", election["election_id"]).iter_rows(named=True):
        if row["ballots"] == "cast":
            method = methods[row["method"]]
            own = method["rows"].setdefault(row["candidates"], row | {"marks": {}})
            if row["status"] != "not_reached":
                own["marks"][row["seats"]] = row["status"]
            if row["status"] in ("unmet", "undecided"):
                method["stop"] = row
    for method in methods.values():
        stop = method.setdefault("stop", None)
        method["divisors"] = members(method["divisors"])
        method["granted"] = sum(
            m == "granted" for r in method["rows"].values() for m in r["marks"].values()
        )
        method["shown"] = [
            row
            for position, (candidates, row) in enumerate(method["rows"].items())
            if position < _THRESHOLD_ROWS or (stop and stop["candidates"] == candidates)
        ]
    return list(methods.values())


def _full_list(coalitions: pl.DataFrame, methods: list[Row], roster: Roster) -> dict[str, Any]:
    return {
        "names": {number: row["short"] for number, row in roster.by_number.items()},
        "candidates": coalitions["candidates"].to_list(),
        "voters": coalitions["voters"].to_list(),
        "marks": {m["method"]: {c: row["marks"] for c, row in m["rows"].items()} for m in methods},
    }


def _pairs(directory: Directory, election_id: str) -> dict[tuple[int, int], tuple[int, int]]:
    rows = directory.of_election("preferences", election_id).iter_rows()
    return {(one, other): (second, preferred) for _, one, other, second, preferred in rows}


def _first_preferences(election: Row, roster: Roster) -> dict[str, Any]:
    winners = members(election["committee"])
    rows = (
        {
            "label": with_party(row, "short"),
            "name": with_party(row),
            "votes": row["first_preferences"],
            "colour": row["colour"],
            "won": row["candidate"] in winners,
        }
        for row in roster.by_votes
    )
    return _bar_chart(list(rows), quota=election["quota"])


def _values(directory: Directory, result: Row) -> dict[str, Any]:
    names = {key: measure["name"] for key, measure in directory.measures.items()}
    values = (
        {"measure": name, "rule": directory.rules[rule]["name"], "value": round(outcome[key], 4)}
        for key, name in names.items()
        for rule, outcome in result["outcomes"].items()
    )
    optima = (
        {
            "measure": names[key],
            "value": round(optimum["value"], 4),
            "label": "Optimum" if optimum["status"] == "optimal" else "Best found",
        }
        for key, optimum in result["optima"].items()
    )
    return {"data": {"rows": columns(values), "optima": columns(optima)}}


def _lengths(directory: Directory, election: Row) -> dict[str, Any]:
    lengths = directory.of_election("ballot_lengths", election["election_id"])
    voters = lengths["voters"].to_list()
    shares = [round(count / election["voters"], 4) for count in voters]
    return {
        "data": {"rows": {"length": lengths["length"].to_list(), "voters": voters, "share": shares}}
    }


def _related(directory: Directory, election: Row) -> dict[str, list[Row]]:
    """The same ward in other years, and the council's other wards in this one."""
    council = directory.by_council.get(election["council_id"], [])
    others = [other for other in council if other is not election]
    same = [
        other
        for other in others
        if other["ward_key"] == election["ward_key"]
        or (other["ward_code"] and other["ward_code"] == election["ward_code"])
    ]
    regular = [o["year"] for o in council if not o["by_election"] and o["year"] <= election["year"]]
    year = max(regular, default=None)
    neighbours = [o for o in others if o["year"] == year and not o["by_election"] and o not in same]
    return {"other_years": same, "neighbours": neighbours}
