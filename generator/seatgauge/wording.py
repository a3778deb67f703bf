"""Results in words, for the command line and the site alike."""

import math
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

_NUMBERS = "no one two three four five six seven eight nine".split()
NOBODY = "No group of voters is short of a seat."
IRREGULAR = {
    "skipped_rank": "skipped a rank, which was closed up",
    "repeated_name": "repeated a name, which kept its first place",
    "overvote": "ended at an overvote or an equal ranking",
    "blank": "ranked nobody: not counted",
    "invalid": "marked invalid in the file: not counted",
}
KEEP_TIES = "--overvote equal"


def plain(text: str) -> str:
    """Lower case, without accents."""
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()


def in_words(number: int) -> str:
    return _NUMBERS[number] if number < len(_NUMBERS) else f"{number:,}"


def counted(number: float, noun: str) -> str:
    """'1 seat', '1,624 voters'."""
    return f"{number if number % 1 else int(number):,} {noun}{'' if number == 1 else 's'}"


def records(voters: int, set_aside: Sequence[tuple[str, int]]) -> str:
    """'19 records = 16 ballots counted + 3 never submitted.'"""
    total = counted(voters + sum(number for _, number in set_aside), "record")
    terms = [f"{number:,} {reason}" for reason, number in set_aside] or ["0 set aside"]
    return f"{total} = {counted(voters, 'ballot')} counted + {' + '.join(terms)}."


def cut_at_ties(cut: int, ballots: int, *, by_rules: bool) -> str:
    """KEEP_TIES is to follow. Up to 2% of ballots may be slips, and get no warning."""
    if 50 * cut <= ballots:
        return ""
    return (
        f"{cut:,} of {counted(ballots, 'ballot')} ({cut / ballots:.1%}) lost preferences by being "
        "ended at an equal ranking, so these results are not for the ballots as marked. If voters "
        f"could rank candidates equally, {'leave out --rules and ' * by_rules}give"
    )


def spelt(number: int, noun: str) -> str:
    """'no seat', 'one seat', 'two seats'."""
    return f"{in_words(number)} {noun}{'s' if number > 1 else ''}"


def listed(items: Sequence[str], last: str = "and") -> str:
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def dependence(winners: Mapping[str, Sequence[int]]) -> dict[tuple[int, ...], list[str]]:
    """Those who win by some rules and not by all, with the rules. Empty if all the rules agree."""
    sure = set.intersection(*map(set, winners.values()))
    camps: dict[tuple[int, ...], list[str]] = {}
    for rules, committee in winners.items():
        if unsure := tuple(one for one in committee if one not in sure):
            camps.setdefault(unsure, []).append(rules)
    return camps


def agreement(winners: Mapping[str, Sequence[int]], declared: Sequence[int] = ()) -> str:
    """Whether the winners by each set of rules are the same. If not, `dependence` is to follow."""
    tried = f"{in_words(len(winners))} sets of rules that we tried"
    if dependence(winners):
        return f"The {tried} disagree:"
    if declared and declared not in winners.values():
        return f"All {tried} elect the same people, but not the declared winners."
    return f"All {tried} elect the same winners."


_TIES = {
    "countback": "the latest stage at which they differed",
    "forward": "the earliest stage at which they differed",
    "recorded_lot": "lot",
    "list_order": "list order, where the rules would draw lots",
    "random": "a lot of our own drawing",
}


def tie(names: Sequence[str], settled_by: str) -> str:
    who = listed(names) if len(names) <= 6 else f"{names[0]} and {in_words(len(names) - 1)} others"
    return f"A tie between {who} was settled by {_TIES[settled_by]}."


def percent(share: float) -> str:
    """A whole percentage that never rounds onto 0% or 100%, where the meaning changes."""
    whole = round(share * 100)
    if share and whole == 0:
        return "under 1%"
    return "99%" if whole == 100 and share < 1 else f"{whole}%"


def alpha(value: float) -> str:
    """Three decimals, which never round a passing value up to 1."""
    return f"{min(value, 0.999) if value < 1 else value:.3f}"


def at_least(bound: float) -> str:
    """A lower bound, rounded down so that it stays one."""
    return f"{math.floor(bound * 1000) / 1000:.3f}"


def at_most(bound: float) -> str:
    """An upper bound, rounded up so that it stays one."""
    return f"{math.ceil(bound * 1000) / 1000:.3f}"


def reason(
    template: str, witness: Mapping[str, Any], names: Mapping[int, str], value: float
) -> str:
    """A witness as a sentence. `template` is its measure's; sets are sequences of numbers."""
    rank, held, winners = witness["rank"], witness["seats_held"] or 0, witness["winners"] or ()
    sentence = template.format(
        voters=counted(witness["voters"], "voter"),
        coalition=listed([names[member] for member in witness["coalition"] or ()]),
        candidate=names.get(witness["candidate"]),
        top="first" if rank == 1 else f"in their top {rank}",
        held=spelt(held, "seat"),
        at_most_held=f"at most {spelt(held, 'winner')}" if held else "no winner",
        winners=f"only {listed([names[w] for w in winners])}" if winners else "no winner",
    )
    if due := witness["seats_due"]:
        return f"{sentence} That is {percent(value)} of the support for {spelt(due, 'seat')}."
    return f"{sentence} That price is {percent(value)} of a seat's share of the voters."
