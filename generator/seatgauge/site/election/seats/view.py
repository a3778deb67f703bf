"""Shares of first preferences against shares of seats, and the change since the last election."""

from collections import Counter
from dataclasses import dataclass

from seatgauge.site.election.records import PartyResult, Shares
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.election.seats.bars import pairs
from seatgauge.site.election.seats.too_few import too_few
from seatgauge.site.shared.paired_bars import paired_figure
from seatgauge.site.shared.parts import Cell, ElectionLink, Figure, Row, Table
from seatgauge.site.shared.text import fine_percent, number, sentences, signed
from seatgauge.wording import counted, in_words, percent, spelt

_MOSTLY = 0.5
_FEW_SEATS = 5
_BOUNDARY = {
    True: "The boundary has changed, so this is not like for like.",
    None: "The boundary may have changed.",
    False: "",
}
_UNNAMED = "No party named"


@dataclass(frozen=True)
class SeatsView:
    own_section: bool  # Otherwise the summary stands with the result.
    summary: str
    too_few: str
    figure: Figure | None
    index: str
    previous: ElectionLink | None
    change: str
    table: Table | None


def seats_view(rows: ElectionRows) -> SeatsView:
    now, before, tied = rows.shares, rows.previous, bool(rows.election.tied_ballots)
    shared_out = bool(now.named) and now.overall.seats > 1
    caption = "Shares of first preferences (upper bars) and of seats (lower bars)."
    moved = rows.particulars.boundary_changed
    scottish = rows.collection.official_rule and not rows.collection.synthetic
    if not scottish and "ward" not in rows.election.ward_name.lower().split():
        moved = bool(moved)  # A whole city or territory is taken to have stayed put.
    if rows.for_members and not now.named:
        return SeatsView(False, first_choice(now, tied=tied), "", None, "", None, "", None)
    return SeatsView(
        own_section=True,
        summary=summary(now, tied=tied),
        too_few=too_few(now, rows.election.quota),
        figure=paired_figure(caption, pairs(rows)) if shared_out else None,
        index=gallagher(now) if shared_out else "",
        previous=ElectionLink(before.election_id, before.when) if before else None,
        change=change(now, before, moved, rows.particulars.skipped_years) if before else "",
        table=table(now, before) if now.named else None,
    )


def first_choice(now: Shares, *, tied: bool = False) -> str:
    share = percent(now.overall.first_choice_won)
    if tied:
        return f"The winners had {share} of first preferences, with tied votes shared equally."
    return f"{share.capitalize()} of voters saw their first choice win."


def summary(now: Shares, *, tied: bool = False) -> str:
    won = first_choice(now, tied=tied)
    if now.named:
        return won
    if now.overall.gallagher is None:
        return f"{won} The source names no parties, so there are no party shares to compare."
    return f"{won} No candidate stood for a named party, so there are no party shares to compare."


def gallagher(now: Shares) -> str:
    overall = now.overall
    if overall.gallagher is None:
        return ""
    unaligned = overall.independent_vote_share or 0
    apart = "Independents are counted separately, not as one party."
    if unaligned >= _MOSTLY:
        apart = (
            f"Here it says little about parties: {percent(unaligned)} of first preferences went "
            "to independents or unnamed groups, who are counted separately."
        )
    few = f"With only {spelt(overall.seats, 'seat')} it is seldom low, and it"
    return sentences(
        f"The Gallagher index is {number(overall.gallagher, 1)}, where 0 is a perfect match.",
        f"{few if overall.seats <= _FEW_SEATS else 'It'} ignores later preferences.",
        apart if unaligned else "",
    )


def change(
    now: Shares, before: Shares, boundary_changed: bool | None, skipped: str | None = None
) -> str:
    """It follows 'Since 2017.' `skipped` names the years of the elections in between."""
    old, new = before.overall, now.overall
    alike = _alike(now, before)
    parties = bool(now.named and before.named)
    if not alike and not (parties and _largest_swing(now, before)):
        return ""
    first = _moved(percent(old.first_choice_won), percent(new.first_choice_won))
    index = ""
    if parties and alike and new.seats > 1 and None not in (old.gallagher, new.gallagher):
        both = (number(overall.gallagher or 0, 1) for overall in (old, new))
        index = f", and the index {_moved(*both)}"
    resized = f"There {'were' if old.seats > 1 else 'was'} {spelt(old.seats, 'seat')} then."
    if now.by_election:
        resized = "A by-election fills only some seats, so just the votes are compared."
    return sentences(
        skipped and f"That is not the election before: we have no ballots from {skipped}.",
        _BOUNDARY[boundary_changed],
        resized if old.seats != new.seats or now.by_election else "",
        _seats_moved(now, before) if parties and alike else "",
        _largest_swing(now, before) if parties else "",
        f"The share whose first choice won {first}{index}." if alike else "",
    )


def table(now: Shares, before: Shares | None) -> Table:
    earlier = before.named if before else {}
    rows = []
    for row in sorted(now.parties, key=lambda row: (row.independent, -row.vote_share)):
        votes, seats = _since(row, earlier.get(row.party)) if earlier else ("", "")
        if before and not _alike(now, before):
            seats = ""
        cells = [
            Cell(number(row.first_preferences)),
            Cell(fine_percent(row.vote_share), votes),
            Cell(f"{row.seats} ({percent(row.seat_share)})", seats),
        ]
        pool = f"{row.party}: {counted(row.candidates, 'candidate')}, not one party"
        rows.append(Row(pool if row.independent and row.candidates > 1 else row.party, cells))
    since = f", with the change since {before.when}" if before and earlier else ""
    return Table(f"First preferences and seats{since}", ["Party", "Votes", "Share", "Seats"], rows)


def _alike(now: Shares, before: Shares) -> bool:
    """Whether their seats can be compared, as well as their votes."""
    return not now.by_election and (now.overall.seats > 1) == (before.overall.seats > 1)


def _since(row: PartyResult, old: PartyResult | None) -> tuple[str, str]:
    if row.independent:
        return "", ""
    if not old:
        return "not listed then", ""
    points = round(100 * (row.vote_share - old.vote_share), 1) or 0
    return f"{signed(points, 1)} points", signed(row.seats - old.seats) * (row.seats != old.seats)


def _moved(old: str, new: str) -> str:
    return f"stayed at {new}" if old == new else f"went from {old} to {new}"


def _seats_moved(now: Shares, before: Shares) -> str:
    both = (*now.parties, *before.parties)
    unnamed = any(row.party == _UNNAMED for row in both)
    pool = "candidates of no named party" if unnamed else "independents"
    moves: Counter[str] = Counter()
    for sign, shares in ((1, now), (-1, before)):
        for row in shares.parties:
            moves[pool if row.independent else row.party] += sign * row.seats
    said = [
        f"{side} {'up' if by > 0 else 'down'} {in_words(abs(by))}"
        for side, by in moves.most_common()
        if by
    ]
    return f"Seats: {'; '.join(said)}." if said else "No party’s number of seats changed."


def _largest_swing(now: Shares, before: Shares) -> str:
    earlier = before.named
    both = [(row, earlier[party]) for party, row in now.named.items() if party in earlier]
    if not both:
        return ""
    new, old = max(both, key=lambda pair: abs(pair[0].vote_share - pair[1].vote_share))
    then, since = percent(old.vote_share), percent(new.vote_share)
    if len(both) == 1:
        return f"Only {new.party} stood both times, and its vote {_moved(then, since)}."
    if abs(new.vote_share - old.vote_share) < 0.01:
        return "No party that stood both times moved by as much as a point."
    moved = _moved(then, since)
    return f"Of the parties that stood both times, {new.party} moved most: its vote {moved}."
