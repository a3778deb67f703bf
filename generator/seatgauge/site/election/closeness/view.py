"""The closest deciding moment, and a change of ballots that would have been enough."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from seatgauge.site.election.closeness import firmness, luck
from seatgauge.site.election.naming import in_place_of
from seatgauge.site.election.records import Action, Change, Moment
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.margins import Margin
from seatgauge.site.shared.parts import Cell, Row, Table
from seatgauge.site.shared.records import Election, members
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.text import fine_percent, number, rounded, sentences
from seatgauge.wording import counted

_CHANGES_SHOWN = 12
_RANKS_SHOWN = 8
_NO_CHANGE = "We found no change of ballots that alters the winners without drawing lots."
_BY_RULE = "the rule for ties"
_SETTLED = {"recorded_lot": "a lot", "list_order": "list order, in place of a lot,"}
_DECISIONS = {
    "last_seat": "{behind} was excluded, which settled {seat}.",
    "exclusion": "{behind} was excluded, and {ahead} stayed in.",
    "quota": "{ahead} had reached the quota, and took {seat}; {behind} led the rest.",
    "last_two": "They were the last two, so {ahead} took {seat}.",
    "uncatchable": "Too few votes were left to move to close that gap, so {ahead} took {seat}.",
}


@dataclass(frozen=True)
class ClosenessView:
    paragraphs: Sequence[str]
    brief: str = ""  # for the top of the page
    table: Table | None = None
    caution: str = ""
    sampled: bool = False
    fragility: str = ""
    firmness: str = ""  # folded

    @property
    def topic(self) -> str:
        return "Luck mattered" if self.sampled else "Closest deciding moment"


def closeness_view(rows: ElectionRows) -> ClosenessView:
    view, election, draws = _closeness(rows), rows.election, rows.resampling
    if rows.moment and rows.moment.ahead_votes == rows.moment.behind_votes:
        return view  # A tie decided it, and redrawn ballots would break that as arbitrarily.
    fragility, figures = firmness.fragility(election, draws), firmness.figures(election, draws)
    return replace(view, fragility=fragility, firmness=figures)


def _closeness(rows: ElectionRows) -> ClosenessView:
    election, roster, moment, margin = rows.election, rows.roster, rows.moment, rows.margin
    if rows.luck and election.committees != 1:
        told = luck.paragraphs(rows.luck, election, roster, luck.cause(rows.actions))
        top = luck.brief(rows.luck, roster)
        lawful = "Such draws were part of the law."
        return ClosenessView(told, top, luck.table(rows.luck, roster), lawful, sampled=True)
    if not (moment or margin):
        return ClosenessView([unknown(election)])
    real, settled = election.committee, _settled(moment, rows.actions)
    top = brief(moment, roster, settled)
    paragraphs = [deciding(moment, roster, real, settled)] if moment else []
    if not margin:
        return ClosenessView([*paragraphs, _NO_CHANGE], top)
    paragraphs.append(sentences(enough(margin, election, roster, real), gist(rows.changes, roster)))
    smaller = "A smaller change may exist. " * (margin.ballots_changed > 1)
    caution = f"{smaller}This shows how close the contest was, and casts no doubt on the count."
    return ClosenessView(paragraphs, top, changes(rows.changes, roster), caution)


def unknown(election: Election) -> str:
    if election.committees == 1:
        return "Nobody lost, so nothing was close."
    if election.rules_note:
        return "We cannot repeat the official count, so we do not say how close it was."
    if not election.rules:
        return "That depends on the counting rules, which were not given."
    if election.rule == "declared" and not election.rules_match:
        return "Our count does not elect the declared winners, so we do not say how close it was."
    return f"{_NO_CHANGE} One may still exist."


def _settled(moment: Moment | None, actions: Sequence[Action]) -> str:
    """What decided between the two, if they were level."""
    if not moment:
        return ""
    two = {moment.ahead, moment.behind}
    ties = (one for one in actions if one.stage >= moment.stage and two <= set(members(one.tied)))
    return _SETTLED.get(next((one.tie_settled_by or "" for one in ties), ""), _BY_RULE)


def totals(moment: Moment) -> tuple[str, str, str]:
    """Ahead, behind and the lead, with as many decimals as tell them apart."""
    ahead, behind = moment.ahead_votes, moment.behind_votes
    places = 0 if ahead % 1 == behind % 1 == 0 else 5 if 0 < ahead - behind < 0.01 else 2
    ahead, behind = rounded(ahead, places), rounded(behind, places)
    return number(ahead, places), number(behind, places), number(ahead - behind, places)


def brief(moment: Moment | None, roster: Roster, settled: str = _BY_RULE) -> str:
    if not moment:
        return ""
    ahead, behind, _ = totals(moment)
    one, other = (roster.by_number[n].short for n in (moment.ahead, moment.behind))
    if moment.ahead_votes == moment.behind_votes:
        return f"{one} and {other} were level on {ahead} votes, and {settled} decided the result."
    return f"{ahead} votes for {one} against {behind} for {other}."


def deciding(moment: Moment, roster: Roster, real: str, settled: str = _BY_RULE) -> str:
    one, other = roster.by_number[moment.ahead], roster.by_number[moment.behind]
    ahead, behind, lead = totals(moment)
    when = "On first preferences" if moment.stage == 1 else f"After stage {moment.stage}"
    stood = f"{one.name} led {other.name} by {lead}: {ahead} votes against {behind}"
    if moment.ahead_votes == moment.behind_votes:
        stood = f"{one.name} and {other.name} were level on {ahead}, so {settled} decided"
    seat = "the last seat" if members(real)[1:] else "the seat"
    change = in_place_of(roster, real, moment.committee, short=True)
    decided = _DECISIONS.get(moment.decision, "{ahead} then took {seat}.")
    instead = f"the count would have elected {change}"
    return sentences(
        f"{when}, {stood}.",
        decided.format(ahead=one.short, behind=other.short, seat=seat),
        f"The other way round, {instead}." if moment.decision in ("last_seat", "exclusion") else "",
    )


def enough(margin: Margin, election: Election, roster: Roster, real: str) -> str:
    changed = margin.ballots_changed
    share = fine_percent(changed, election.voters)
    share = "under 0.1%" if 1000 * changed < election.voters else share
    return (
        f"{counted(changed, 'ballot')} would have been enough, if marked differently, to elect "
        f"{in_place_of(roster, real, margin.committee, short=True)} "
        f"({share} of the {number(election.voters)} cast)."
    )


def gist(rows: Sequence[Change], roster: Roster) -> str:
    """The change in a sentence, where every ballot changes in the same way."""
    partings = {_parting(row) for row in rows}
    if len(partings) != 1:
        return ""
    ((first, old, new),) = partings
    if not old or not new:
        return ""
    was, now = roster.by_number[old].short, roster.by_number[new].short
    they = "That ballot" if sum(row.voters for row in rows) == 1 else "Each"
    if first:
        return f"{they} would put {now} first instead of {was}."
    return f"{they} would keep its first preference, and rank {now} where it had {was}."


def changes(rows: Sequence[Change], roster: Roster) -> Table:
    ordered = sorted(rows, key=lambda row: -row.voters)
    shown = []
    for row in ordered[:_CHANGES_SHOWN]:
        ranks = max(_RANKS_SHOWN, _shared(row) + 2)
        both = (_ranking(text, roster, ranks) for text in (row.from_ranking, row.to_ranking))
        shown.append(Row(number(row.voters), [Cell(text, style="text") for text in both]))
    if rest := sum(row.voters for row in ordered[_CHANGES_SHOWN:]):
        more = Cell("Other rankings", style="text"), Cell("See the download", style="text")
        shown.append(Row(number(rest), more))
    heads = ["Ballots", "As cast", "Marked instead"]
    return Table("The change, confirmed by a recount", heads, shown, heads)


def _shared(change: Change) -> int:
    """How many preferences the two rankings start with in common."""
    old, new = members(change.from_ranking), members(change.to_ranking)
    differ = (rank for rank, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1])
    return next(differ, min(len(old), len(new)))


def _parting(change: Change) -> tuple[bool, int, int]:
    """Whether the rankings part at once, and who each has there; 0 for nobody."""
    rank = _shared(change)
    old, new = ([*members(text), 0][rank] for text in (change.from_ranking, change.to_ranking))
    return rank == 0, old, new


def _ranking(text: str, roster: Roster, ranks: int) -> str:
    people = roster.of(text)
    names = " › ".join(person.short for person in people[:ranks])
    return f"{names} › {len(people) - ranks} more" if people[ranks:] else names
