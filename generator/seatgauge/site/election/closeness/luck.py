"""How much of a result was the luck of the draw."""

from collections.abc import Sequence

from seatgauge.site.election.naming import in_place_of
from seatgauge.site.election.records import Action
from seatgauge.site.shared.luck import Luck, chance
from seatgauge.site.shared.parts import Row, Table, plain_cells
from seatgauge.site.shared.records import Election, members
from seatgauge.site.shared.roster import Roster
from seatgauge.site.shared.text import number, sentences
from seatgauge.wording import alpha, percent

_LIKELY, _NAMED = 0.01, 3


def brief(luck: Luck, roster: Roster) -> str:
    if not luck.mattered:
        return ""
    name, share = roster.by_number[luck.luckiest.candidate].short, luck.luckiest.share
    return f"{name} wins {_about(share)} of our repeats of the count."


def cause(actions: Sequence[Action]) -> str:
    """What chance does in the count."""
    papers = "These rules draw surplus papers at random"
    if not any(one.tie_settled_by == "random" for one in actions):
        return papers
    if any(one.numerator != one.denominator for one in actions):
        return f"{papers}, and a tie went to a lot"
    return "A tie went to a lot"


def paragraphs(luck: Luck, election: Election, roster: Roster, why: str) -> list[str]:
    repeated = f"{why}, so we repeated the count {number(luck.draws)} times."
    if not luck.others:
        return [f"{repeated} Every draw elected these winners."]
    verdict = "Luck mattered" if luck.mattered else "Luck mattered little"
    likely = [row for row in luck.others[:_NAMED] if row.share >= _LIKELY] or luck.others[:1]
    others = [
        f"{percent(row.share).capitalize()} elected "
        f"{in_place_of(roster, luck.result, row.committee, short=True)}"
        f"{_against(row.psc, election)}."
        for row in likely
    ]
    return [
        sentences(
            repeated,
            f"{verdict}: these winners were elected in {_about(luck.same)} of the draws.",
            *others,
        )
    ]


def table(luck: Luck, roster: Roster) -> Table | None:
    winners = members(luck.result)
    unsure = [row for row in luck.chances if row.share != (row.candidate in winners)]
    rows = [
        Row(
            roster.by_number[row.candidate].name_and_party,
            plain_cells(chance(row.share), "won" if row.candidate in winners else "lost"),
        )
        for row in sorted(unsure, key=lambda row: -row.share)
    ]
    caption = "Those whose fate the draw could change. Each chance is good to about two points."
    return Table(caption, ["Candidate", "Chance", "Result"], rows) if rows else None


def _about(share: float) -> str:
    return f"{'about ' * (share >= 0.005)}{chance(share)}" if share else "none"


def _against(value: float, election: Election) -> str:
    if election.seats == 1:
        return ""
    if value == election.value:
        return f", with the same α of {alpha(value)}"
    how = "more" if value < election.value else "less"
    if alpha(value) == alpha(election.value):
        return f", with almost the same α of {alpha(value)}"
    return f", which is {how} proportional: α = {alpha(value)} against {alpha(election.value)}"
