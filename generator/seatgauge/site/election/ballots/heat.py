"""The two shaded tables of candidate against candidate."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.election.records import Preference
from seatgauge.site.shared.roster import People, Person, Roster

_FAINTEST = 3  # per cent
_SIDE = 14  # candidates along a table, unless more won
_RUNNERS_UP = 3


@dataclass(frozen=True)
class HeatCell:
    text: str
    heat: int | None = None
    strong: bool = False


@dataclass(frozen=True)
class HeatRow:
    person: Person
    cells: Sequence[HeatCell]


@dataclass(frozen=True)
class HeatTable:
    caption: str
    corner: str
    heads: Sequence[str]
    rows: Sequence[HeatRow]


_BLANK = HeatCell("·")


def leading(roster: Roster, committee: str) -> People:
    """The winners, and as many of the losers with most first preferences as there is room for."""
    winners = roster.of(committee)
    losers = [person for person in roster.by_votes if person not in winners]
    left_out = losers[max(_SIDE - len(winners), _RUNNERS_UP) :]
    return tuple(p for p in roster.by_votes if len(left_out) < 2 or p not in left_out)


def second_preferences(
    preferences: Sequence[Preference], roster: Roster, shown: People
) -> HeatTable:
    others = [person.candidate for person in roster.by_votes if person not in shown]
    votes = {(row.candidate, row.other): row.second_preferences for row in preferences}
    rows = []
    for person in shown:
        if total := person.first_preferences:
            cells, left = [], total
            for other in shown:
                if other is person:
                    cells.append(_BLANK)
                    continue
                left -= (passed := votes[person.candidate, other.candidate])
                share = round(100 * passed / total)
                cells.append(HeatCell(str(share), share if share >= _FAINTEST else None))
            if others:
                left -= (passed := sum(votes[person.candidate, other] for other in others))
                share = round(100 * passed / total)
                cells.append(HeatCell(str(share), share))
            share = round(100 * left / total)
            rows.append(HeatRow(person, [*cells, HeatCell(str(share), share)]))
    heads = [*(person.short for person in shown), *["Others"] * bool(others), "Nobody"]
    caption = "Where each candidate’s voters went next, in per cent"
    return HeatTable(caption, "First preference", heads, rows)


def head_to_head(
    preferences: Sequence[Preference], people: People, *, tied: bool = False
) -> HeatTable:
    votes = {(row.candidate, row.other): row.preferred_by for row in preferences}

    def cell(one: int, other: int) -> HeatCell:
        return _BLANK if one == other else contest(votes[one, other], votes[other, one])

    rows = [HeatRow(one, [cell(one.candidate, o.candidate) for o in people]) for one in people]
    caption = (
        f"Of the ballots that rank {'one above the other' if tied else 'either'}, the per cent "
        "that prefer the row’s candidate. Wins are in bold."
    )
    return HeatTable(caption, "Candidate", [person.short for person in people], rows)


def contest(ahead: int, behind: int) -> HeatCell:
    if not ahead + behind:
        return _BLANK
    share = round(100 * ahead / (ahead + behind))
    return HeatCell(str(share), 2 * share - 90, True) if ahead > behind else HeatCell(str(share))
