"""Which count a page shows, and whether it is the one that took place."""

from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import SCOTTISH, Context
from seatgauge.site.shared.records import CountingRules, Election

_STV = "the single transferable vote (STV)"


def rules_of(election: Election, context: Context) -> CountingRules:
    return context.counts[election.rules or SCOTTISH]


def system(election: Election, context: Context) -> str:
    """The line near the top."""
    name = rules_of(election, context).name
    if election.rules:
        return f"Counted by {_STV}, under {name}."
    if election.rules_note:
        return f"Held by {_STV}. {election.rules_note} Our count is by {name} instead."
    return "Counted here by the single transferable vote, in the form called Scottish STV."


def disclaimer(rows: ElectionRows) -> str:
    """For the count and its charts."""
    election = rows.election
    if luck := rows.luck:
        example = "This is an example, not the official count: one random draw of ours"
        if not election.declared:
            return f"{example}, which elects the likeliest winners."
        if luck.same:
            return f"{example} that elects the declared winners."
        return f"{example}. None of our {luck.draws:,} draws elects the declared winners."
    if election.rules:
        differs = election.rule == "declared" and not election.rules_match
        return "This is our count, which does not elect the declared winners." if differs else ""
    if election.rule == "declared" or election.rules_note:
        return "This is our count by the Scottish rules, not the official one."
    return "" if election.confirmed else "This is our own count, by Scottish STV."
