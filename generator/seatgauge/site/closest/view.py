"""The results that the fewest ballots would have been enough to change."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from seatgauge.site.election.closeness.view import totals
from seatgauge.site.election.records import Moment
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.margins import Margin, margin_of
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.records import Collection, Election
from seatgauge.site.shared.render import Files, page
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.text import number, sentences
from seatgauge.site.shared.wards import whose_winners
from seatgauge.wording import counted, listed

_ADDRESS = "collections/closest/"  # A user names elections and councils, but never a collection.
_SHOWN, _SHOWN_ELSEWHERE = 50, 10
_HEADS = ("Election", "Would have been enough", "To elect", "Closest deciding moment")


@dataclass(frozen=True)
class Section:
    collection: Collection
    note: str
    table: Table
    more: str  # the words of a link to the rest, if there are more


@dataclass(frozen=True)
class ClosestView:
    synthetic: bool
    sections: Sequence[Section]
    left_out: str


def files(directory: Directory) -> Files:
    found = {key: closest(directory.elections_of(key), directory) for key in directory.collections}
    most = max(map(len, found.values()))
    view = ClosestView(
        synthetic=directory.synthetic,
        sections=[
            _section(own, _SHOWN if len(own) == most else _SHOWN_ELSEWHERE, directory)
            for own in found.values()
            if own
        ],
        left_out=left_out(
            own.name
            for key, own in directory.collections.items()
            if not found[key] and any(e.rule == "declared" for e in directory.elections_of(key))
        ),
    )
    description = (
        "The results that a few ballots, marked differently, would have been enough to change, "
        "and who would then have won."
    )
    return page(_ADDRESS, "closest/page", view, description)


def closest(elections: Iterable[Election], directory: Directory) -> list[tuple[Election, Margin]]:
    """Fewest ballots first; of equals, the larger election."""
    found = [(own, margin) for own in elections if (margin := margin_of(own, directory))]
    return sorted(found, key=lambda pair: (pair[1].ballots_changed, -pair[0].voters))


def left_out(names: Iterable[str]) -> str:
    places = "; ".join(names)
    return places and f"Not listed, since we cannot repeat their counts: {places}."


def instead(election: Election, margin: Margin, roster: Roster) -> str:
    before, after = roster.of(election.committee), roster.of(margin.committee)
    gain, lose = (
        listed([person.short_and_party for person in own if person not in other])
        for own, other in ((after, before), (before, after))
    )
    return f"{gain} in place of {lose}"


def against(moment: Moment) -> str:
    ahead, behind, _ = totals(moment)
    return f"Level on {ahead}" if ahead == behind else f"{ahead} against {behind}"


def _section(found: Sequence[tuple[Election, Margin]], shown: int, directory: Directory) -> Section:
    collection = directory.collections[found[0][0].collection]
    rows = [_row(election, margin, directory) for election, margin in found[:shown]]
    which = f"The {len(rows)} closest of " if len(found) > shown else ""
    caption = f"{which}{counted(len(found), 'election')}: {collection.name}"
    return Section(
        collection=collection,
        note=_note([election for election, _ in found], directory),
        table=Table(caption, _HEADS, rows, _HEADS[2:]),
        more=f"All {number(len(found))}, closest first" if which else "",
    )


def _note(shown: Sequence[Election], directory: Directory) -> str:
    collection, counts = directory.collections[shown[0].collection], directory.context.counts
    every = directory.elections_of(collection.collection)
    drawn = sum(counts[own.rules].sampled for own in every if own.rules)
    return sentences(
        whose_winners(shown, collection, marked=False),
        f"Left out: {counted(drawn, 'election')} whose papers were drawn at random."
        if drawn
        else "",
    )


def _row(election: Election, margin: Margin, directory: Directory) -> Row:
    roster = directory.roster(election)
    cells = [
        Cell(f"{counted(margin.ballots_changed, 'ballot')} ", f"of {number(election.voters)}"),
        Cell(instead(election, margin, roster), style="text wide"),
        Cell(style="text"),
    ]
    for moment in directory.lookup(Moment, election_id=election.election_id):
        ahead, behind = (roster.by_number[one].short for one in (moment.ahead, moment.behind))
        who = f"{ahead} over {behind}, after stage\N{NO-BREAK SPACE}{moment.stage}"
        cells[-1] = Cell(f"{against(moment)} ", who, style="text wide")
    voided = " (voided by a court)" * bool(election.voided)
    return Row(election.full_label + voided, cells, election.election_id)
