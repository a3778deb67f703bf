"""Names cut down for the side of a chart, so that each still differs from the others."""

import re
import textwrap
from collections import Counter
from collections.abc import Sequence

_WIDTH, _LINES = 18, 2  # characters: a third of a phone's screen
_START = 9  # characters kept before a cut in the middle
_LINES_OF_A_LIST = 3


def fitted(names: Sequence[str]) -> list[str]:
    """Each on at most two lines. One that is too long loses what it shares with another."""
    return fitted_lists([[name] for name in names])


def fitted_lists(lists: Sequence[Sequence[str]]) -> list[str]:
    """In a list, each name is shortened on its own and stays on one line, so two never merge."""
    names = list(dict.fromkeys(name for own in lists for name in own))
    labels = [_listed(own, names) if own[1:] else _fitted(own[0], names) for own in lists]
    uses = Counter(labels)
    return [f"{label} #{n}" if uses[label] > 1 else label for n, label in enumerate(labels, 1)]


def _listed(own: Sequence[str], names: Sequence[str]) -> str:
    """The names at the greatest length that fits."""
    shared = [_most_in_common(name, names) for name in own]
    lines: list[str] = []
    for width in range(_WIDTH - 1, 3, -1):
        lines = []
        for short in (_cut(name, width, same) for name, same in zip(own, shared, strict=True)):
            if lines and len(lines[-1]) + len(short) + 3 <= _WIDTH + 1:
                lines[-1] += f", {short}"
            else:
                lines.append(short)
        if len(lines) <= _LINES_OF_A_LIST:
            break
    return ",\n".join(lines)


def _cut(name: str, width: int, shared: int) -> str:
    """Its first `shared` characters are another's too, so they are never all that is kept."""
    if len(name) <= width:
        return name
    if shared < width - 1:
        space = name.rfind(" ", shared + 1, width)
        return name[: space if space >= width // 2 else width - 1].rstrip(" ,") + "…"
    word = name.rfind(" ", 0, shared + 1) + 1
    rest = name[word if shared - word < width - 2 else shared - 1 :]
    return "…" + (rest if len(rest) < width else rest[: width - 2].rstrip(" ,") + "…")


def _fitted(name: str, names: Sequence[str]) -> str:
    if len(lines := textwrap.wrap(name, _WIDTH)) <= _LINES:
        return "\n".join(lines)
    shared = _most_in_common(name, names)
    if shared < len(plain := _shortened(name)) - 2:
        return plain
    # From the start of the word in which it parts from the name most like it, or from its last.
    words = [word.start() for word in re.finditer(r"(?<=[\s/-])\w", name[: shared + 1])]
    resume = words[-1] if words and shared - words[-1] < _WIDTH // 2 else shared - 4
    head = name[: _WIDTH - 1 if len(name) - resume <= _WIDTH else _START].rstrip(", ")
    rest = name[resume:]
    return f"{head}…\n{rest}" if len(rest) <= _WIDTH else _shortened(f"{head}…{rest}")


def _most_in_common(name: str, names: Sequence[str]) -> int:
    return max((_in_common(name, other) for other in names if other != name), default=0)


def _in_common(one: str, other: str) -> int:
    """The length of the start that they share."""
    differing = (place for place, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _shortened(text: str) -> str:
    first, *rest = textwrap.wrap(text, _WIDTH)
    second = " ".join(rest)
    return f"{first}\n{second if len(second) <= _WIDTH else second[: _WIDTH - 1].rstrip() + '…'}"
