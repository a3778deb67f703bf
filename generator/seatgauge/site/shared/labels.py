"""Names cut down for the side of a chart, so that each still differs from the others."""

import re
import textwrap
from collections import Counter
from collections.abc import Sequence

_WIDTH, _LINES = 18, 2  # characters: a third of a phone's screen
_START = 9  # characters kept before a cut in the middle


def fitted(names: Sequence[str]) -> list[str]:
    """Each on at most two lines. One that is too long loses what it shares with another."""
    labels = [_fitted(name, names) for name in names]
    uses = Counter(labels)
    return [f"{label} #{n}" if uses[label] > 1 else label for n, label in enumerate(labels, 1)]


def _fitted(name: str, names: Sequence[str]) -> str:
    if len(lines := textwrap.wrap(name, _WIDTH)) <= _LINES:
        return "\n".join(lines)
    shared = max((_in_common(name, other) for other in names if other != name), default=0)
    if shared < len(plain := _shortened(name)) - 2:
        return plain
    # From the start of the word in which it parts from the name most like it, or from its last.
    words = [word.start() for word in re.finditer(r"(?<=[\s/-])\w", name[: shared + 1])]
    resume = words[-1] if words and shared - words[-1] < _WIDTH // 2 else shared - 4
    head = name[: _WIDTH - 1 if len(name) - resume <= _WIDTH else _START].rstrip(", ")
    rest = name[resume:]
    return f"{head}…\n{rest}" if len(rest) <= _WIDTH else _shortened(f"{head}…{rest}")


def _in_common(one: str, other: str) -> int:
    """The length of the start that they share."""
    differing = (place for place, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _shortened(text: str) -> str:
    first, *rest = textwrap.wrap(text, _WIDTH)
    second = " ".join(rest)
    return f"{first}\n{second if len(second) <= _WIDTH else second[: _WIDTH - 1].rstrip() + '…'}"
