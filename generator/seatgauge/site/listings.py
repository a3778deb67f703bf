"""The pages that lead to elections: home, the guide, the table of all, councils and collections."""

import re
from collections import Counter
from itertools import accumulate
from typing import Any

from seatgauge.site.directory import COUNT_RULE, Directory, Row
from seatgauge.site.election_page import coalitions_chart, result_witnesses
from seatgauge.site.pages import Pages
from seatgauge.site.roster import Roster

_GUIDE_ELECTION = "midlothian_2012_ward2"  # the paper's own example


def write(directory: Directory, pages: Pages) -> None:
    outlined = [council for council in directory.councils.values() if council["outline"]]
    council_map = {"councils": outlined, "view": _view_box(outlined)} if outlined else None
    pages.write("", "home", map=council_map)
    pages.write("elections/", "elections")
    pages.write("collections/", "collections")
    pages.write("guide/", "guide", **_guide(directory))
    rosters = {key: Roster(directory, election) for key, election in directory.elections.items()}
    for key, collection in directory.collections.items():
        councils = [c for c in directory.councils.values() if c["collection"] == key]
        own_map = council_map if any(council["outline"] for council in councils) else None
        context = {"collection": collection, "councils": councils, "map": own_map}
        pages.write(f"collections/{key}/", "collection", rosters=rosters, **context)
    for key, council in directory.councils.items():
        elections = directory.by_council[key]
        regular = [election for election in elections if not election["by_election"]]
        years = [
            _year(directory, [e for e in regular if e["year"] == year], rosters)
            for year in sorted({election["year"] for election in regular}, reverse=True)
        ]
        pages.write(
            f"councils/{key}/",
            "council",
            council=council,
            collection=directory.collections[council["collection"]],
            years=years,
            by_elections=[election for election in elections if election["by_election"]],
            rosters=rosters,
        )


def _year(directory: Directory, elections: list[Row], rosters: dict[str, Roster]) -> Row:
    """One year's wards, and seats by party under each rule."""
    seats: dict[str, Counter[str | None]] = {}
    for election in elections:
        for row in directory.of_election("outcomes", election["election_id"]).iter_rows(named=True):
            if row["ballots"] == "cast":
                winners = rosters[election["election_id"]].of(row["committee"])
                seats.setdefault(row["rule"], Counter()).update(w["party"] for w in winners)
    parties = sorted(set().union(*seats.values()), key=lambda p: (-seats[COUNT_RULE][p], p or ""))
    return {
        "year": elections[0]["year"],
        "elections": elections,
        "seats": {rule: seats[rule] for rule in directory.rules if rule in seats},
        "parties": [directory.party(elections[0]["collection"], party) for party in parties],
    }


def _guide(directory: Directory) -> dict[str, Any]:
    """The paper's ward if it was built; otherwise the election with most to show."""
    witnesses = result_witnesses(directory)

    def merit(election: Row) -> tuple[bool, ...]:
        witness = witnesses.get(election["election_id"])
        return (
            election["election_id"] == _GUIDE_ELECTION,
            not directory.collections[election["collection"]]["synthetic"],
            bool(witness) and election["seats"] > 1,
            bool(witness and witness["seats_held"]),
            election["value"] > election["lowest"],
        )

    election = max(directory.elections.values(), key=merit)
    key, roster = election["election_id"], Roster(directory, election)
    coalitions = directory.tables["coalitions"].filter(election_id=key, ballots="cast")
    shared = (row for row in coalitions.iter_rows(named=True) if " " in row["candidates"])
    best = directory.row("optima", election_id=key, ballots="cast", measure="psc") or {}
    return {
        "e": election,
        "roster": roster,
        "witness": witnesses.get(key),
        "example": next(shared, coalitions.row(0, named=True)),
        "chart": coalitions_chart(election, roster, coalitions),
        "best": best,
        "best_witness": directory.row(
            "witnesses", **{k: best[k] for k in ("election_id", "ballots", "measure", "committee")}
        ),
    }


def _view_box(councils: list[Row]) -> str:
    """The box around outlines, which are made of a move and relative lines."""
    xs, ys = list[int](), list[int]()
    for ring in re.findall(r"M[^M]+", "".join(council["outline"] for council in councils)):
        steps = [int(number) for number in re.findall(r"-?\d+", ring)]
        xs += accumulate(steps[0::2])
        ys += accumulate(steps[1::2])
    return f"{min(xs) - 2} {min(ys) - 2} {max(xs) - min(xs) + 4} {max(ys) - min(ys) + 4}"
