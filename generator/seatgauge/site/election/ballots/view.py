"""Second preferences, head-to-head contests, ballot lengths, and the completed ballots."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.site.election.ballots.heat import (
    HeatTable,
    head_to_head,
    leading,
    second_preferences,
)
from seatgauge.site.election.records import BallotLength, Optimum
from seatgauge.site.election.results import results
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.election.rules.values import ValuesTable, values_table
from seatgauge.site.shared.context import Context
from seatgauge.site.shared.parts import ChartData, Figure, columns
from seatgauge.site.shared.text import sentences
from seatgauge.wording import alpha, in_words, listed, percent


@dataclass(frozen=True)
class Completion:
    effect: str
    table: ValuesTable


@dataclass(frozen=True)
class BallotsView:
    selection: str
    second: HeatTable | None  # A ballot with equal rankings may have no one second preference.
    head_to_head: HeatTable
    lengths: str
    figure: Figure
    completion: Completion | None


def ballots_view(rows: ElectionRows, context: Context) -> BallotsView:
    voters, tied = rows.election.voters, rows.election.tied_ballots
    bars = columns(
        {"length": row.length, "voters": row.voters, "share": round(row.voters / voters, 4)}
        for row in rows.lengths
    )
    shown, standing = leading(rows.roster, rows.election.committee), len(rows.roster.standing)
    selection = (
        f"These tables show {len(shown)} of the {standing} candidates: the winners, and the others "
        "with most first preferences. The download has every pair."
    )
    return BallotsView(
        selection=selection if len(shown) < standing else "",
        second=None if tied else second_preferences(rows.preferences, rows.roster, shown),
        head_to_head=head_to_head(rows.preferences, shown, tied=bool(tied)),
        lengths=lengths(rows.lengths, standing, voters, rows.particulars.most_ranks),
        figure=Figure("lengths", "How many candidates voters ranked.", ChartData({"rows": bars})),
        completion=_completion(rows, context) if rows.election.completed else None,
    )


def lengths(
    rows: Sequence[BallotLength], candidates: int, voters: int, most_ranks: int | None = None
) -> str:
    """`most_ranks` is the ballot paper's own limit, where we know of one."""

    def share(shortest: int, longest: int = candidates) -> str:
        return percent(sum(r.voters for r in rows if shortest <= r.length <= longest) / voters)

    opening = f"Of the ballots, {share(1, 1)} rank one candidate only"
    if most_ranks and most_ranks < candidates - 1:
        limit = f"{in_words(most_ranks)}, the most that the ballot paper allows"
        return f"{opening}, and {share(most_ranks)} rank {limit}."
    if (longest := max(row.length for row in rows if row.voters)) == 1:
        return "Every ballot ranks one candidate only."
    if longest < candidates - 1:
        return f"{opening}, and {share(longest)} rank {in_words(longest)}. None ranks more."
    if candidates == 2:
        return f"{opening}."
    return f"{opening}, and {share(candidates - 1)} rank all, or all but one."


def effect(changed_rules: Sequence[str], cast: Optimum, completed: Optimum) -> str:
    before, after = alpha(cast.value), alpha(completed.value)
    lowest = "The lowest α" if completed.proven else "The lowest α found"
    moves = "stays at" if before == after else f"goes from {before} to"
    return sentences(
        f"It changes the winners under {listed(changed_rules) or 'none of the rules'}.",
        f"{lowest} for PSC {moves} {after}.",
    )


def _completion(rows: ElectionRows, context: Context) -> Completion:
    cast, completed = results(rows, context), results(rows, context, "completed")
    changed = [
        context.rules[rule].name
        for rule, outcome in completed.outcomes.items()
        if outcome.committee != cast.outcomes[rule].committee
    ]
    caption = "Simulated: α by rule and measure, on completed ballots"
    return Completion(
        effect(changed, cast.optima["psc"], completed.optima["psc"]),
        values_table(caption, completed, rows, context, before=cast),
    )
