"""Which count a page shows, and whether it is the one that took place."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatgauge.facts import facts_of
from seatgauge.site.election.rows import ElectionRows
from seatgauge.site.shared.context import SCOTTISH, Context
from seatgauge.site.shared.records import CountingRules, Election, members
from seatgauge.site.shared.text import sentences
from seatgauge.wording import agreement, dependence, in_words, listed

_STV = "the single transferable vote (STV)"
_NAMED = 3  # sets of rules, where nobody needs them to paste


@dataclass(frozen=True)
class Camp:
    """Those who win by some rules, and not by all."""

    winners: str  # with the verb
    rules: Sequence[str]


@dataclass(frozen=True)
class Assumption:
    """Whether the winners depend on which rules stand in."""

    not_given: bool  # by whoever brought the ballots, who can therefore name them
    at_the_top: bool
    text: str
    camps: Sequence[Camp]


def rules_of(election: Election, context: Context) -> CountingRules:
    return context.counts[election.rules or election.stand_in or SCOTTISH]


def system(election: Election, context: Context) -> str:
    """The line near the top."""
    name = rules_of(election, context).name
    if election.rules:
        return f"Counted by {_STV}, under {name}."
    if election.rules_note:
        return f"Held by {_STV}. {election.rules_note} Our count is by {name} instead."
    return ""


def differences(election: Election, context: Context) -> list[str]:
    """What sets the election's rules apart, and then any that stand in for them."""
    ours = rules_of(election, context)
    if election.rules:
        return [ours.description]
    real = facts_of(election.collection).real_rules if election.rules_note else ""
    return [*filter(None, [real]), f"Our count is by {ours.name}. {ours.description}"]


def assumption(rows: ElectionRows, context: Context) -> Assumption | None:
    election, not_given = rows.election, not rows.election.rules_note
    if not rows.stand_ins:
        return None
    found = {row.rules: tuple(members(row.committee)) for row in rows.stand_ins}
    declared = tuple(members(election.declared))
    split = dependence(found)
    largest = max(split.values(), key=len, default=[])

    def named(keys: list[str]) -> list[str]:
        if not_given:
            return keys
        if keys is largest and len(keys) > _NAMED:
            return [f"the other {in_words(len(keys))}"]
        return [context.counts[key].name for key in keys]

    camps = [
        Camp(
            listed([rows.roster.by_number[one].name for one in winners])
            + (" win" if winners[1:] else " wins")
            + ", as declared," * set(winners).issubset(declared),
            named(keys),
        )
        for winners, keys in sorted(split.items(), key=lambda camp: camp[1] is largest)
    ]
    text = sentences(
        f"Our count by {rules_of(election, context).name} only stands in." * not_given,
        agreement(found, declared),
    )
    return Assumption(not_given, not_given or bool(camps and not declared), text, camps)


def disclaimer(rows: ElectionRows, context: Context) -> str:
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
    return f"This is our count by {rules_of(election, context).name}, not the official one."
