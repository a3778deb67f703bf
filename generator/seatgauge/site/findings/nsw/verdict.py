"""Whether a conclusion carries over, in words that follow from its readings."""

from collections.abc import Mapping

from seatgauge.site.findings.nsw.conclusions import Reading
from seatgauge.wording import listed

ENOUGH = 20  # elections, for a group to be judged
YES, NO, TOO_FEW = "Carries over", "Does not carry over", "Too few elections to say"
Kind = tuple[str, str]  # a group's `seats` and `above_the_line`

SIZES = {"small": "up to four seats", "large": "five seats or more"}
_LINES = {"none": "no voting above the line", "any": "voting above the line"}
KINDS = [(size, line) for size in SIZES for line in _LINES]


def verdict(readings: Mapping[Kind, Reading]) -> str:
    """From the four kinds of election: small or large, with or without voting above the line."""
    judged = {
        kind: readings[kind].holds
        for kind in KINDS
        if kind in readings and readings[kind].elections >= ENOUGH
    }
    holding = [kind for kind, holds in judged.items() if holds]
    failing = [kind for kind, holds in judged.items() if not holds]
    if not judged:
        return TOO_FEW
    if unknown := [kind for kind in KINDS if kind not in judged]:
        known = f"{YES if holding else NO} where we can tell"
        if holding and failing:
            known = f"{YES} {_where(holding)}, but not {_where(failing)}"
        return f"{known}. There are too few elections {_where(unknown)}"
    if not (holding and failing):
        return YES if holding else NO
    if len(failing) == 1:
        return f"{YES}, except {_where(failing)}"
    return f"{YES} only {_where(holding)}"


def _where(kinds: list[Kind]) -> str:
    """Two kinds that make up a whole size, or a whole way of voting, are named as that."""
    names, left = [], set(kinds)
    for axis, words in enumerate((SIZES, _LINES)):
        for key, name in words.items():
            whole = {kind for kind in KINDS if kind[axis] == key}
            if whole <= set(kinds):
                names.append(name)
                left -= whole
    names += [f"{SIZES[size]} and {_LINES[line]}" for size, line in kinds if (size, line) in left]
    return listed([f"with {name}" for name in names], "or")
