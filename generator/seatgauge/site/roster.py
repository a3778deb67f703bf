"""One election's candidates, and the ways in which pages name them."""

import re
from collections import Counter
from collections.abc import Sequence

from seatgauge import wording
from seatgauge.site.directory import Directory, Row, members


class Roster:
    def __init__(self, directory: Directory, election: Row) -> None:
        rows = directory.of_election("candidates", election["election_id"]).to_dicts()
        self.withdrawn = [row["name"] for row in rows if row["withdrawn"]]
        # Elsewhere a name may be a thing's, or end in a nickname or in half of a surname.
        surnames = Counter(_surname(row["name"]) for row in rows)
        names = Counter(row["name"] for row in rows)
        self.by_number: dict[int, Row] = {}
        for row in rows:
            name = row["name"] if names[row["name"]] == 1 else f"{row['name']} ({row['candidate']})"
            party = directory.party(election["collection"], row["party"])
            shorten = election["collection"] == "scotland" and surnames[_surname(name)] == 1
            short = _surname(name) if shorten else name
            self.by_number[row["candidate"]] = row | party | {"name": name, "short": short}
        self.standing = [row for row in self.by_number.values() if not row["withdrawn"]]
        self.by_votes = sorted(self.standing, key=lambda row: -row["first_preferences"])
        self.names = {number: row["name"] for number, row in self.by_number.items()}

    def of(self, candidates: str | None) -> list[Row]:
        return [self.by_number[number] for number in members(candidates)]

    def short(self, candidates: str) -> str:
        return ", ".join(row["short"] for row in self.of(candidates))

    def describe(self, group: Sequence[Row]) -> str:
        """'both Labour candidates' where that says it; otherwise their names."""
        party = group[0]["party"]
        slate = [row for row in self.standing if row["party"] == party]
        if (
            len(group) > 1
            and list(group) == slate
            and party not in (None, "Independent", "Non-party")
        ):
            how_many = "both" if len(group) == 2 else f"all {wording.in_words(len(group))}"
            return f"{how_many} {party} candidates"
        if len(group) == len(self.standing):
            return f"all {wording.in_words(len(group))} candidates"
        if len(group) == 1 and party:
            return f"{group[0]['name']} ({party})"
        return wording.listed([with_party(row) for row in group])


def with_party(row: Row, name: str = "name") -> str:
    return f"{row[name]} ({row['abbreviation']})" if row["party"] else str(row[name])


def _surname(name: str) -> str:
    return re.sub(r".*? (?=(?:(?:[Dd]e|[Vv][ao]n|Di|Du|Le|Mac|Mc|St|Al) )?\S+$)", "", name, count=1)
