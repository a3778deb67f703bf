"""Choosing one of the contests in a file that holds several."""

from collections import Counter
from collections.abc import Sequence

from seatgauge.errors import InputError
from seatgauge.formats import advice
from seatgauge.formats.base import Source
from seatgauge.formats.text import name_key, quote, tidy


def choose(names: Sequence[str], source: Source, ids: Sequence[str] = ()) -> int:
    """The place in `names` of the only contest, or of the one that --contest asks for.

    It may give a whole name, the file's own id for the contest, or words that only one name has.
    """
    if not names:
        raise InputError("the file holds no ranked contest")
    labels, wanted = _labels(names), source.options.contest
    found = list(range(len(names))) if wanted is None else _matches(wanted, labels, ids)
    if len(found) != 1:
        if wanted is None:
            problem = f"the file holds {len(names)} contests"
        else:
            problem = f"{'several contests match' if found else 'no contest is'} {quote(wanted)}"
        options = [labels[place] for place in found] or labels
        raise InputError(f"{problem}; give {advice.one_of('--contest', options)}")
    source.used("--contest")
    if len(names) > 1:
        source.notes.append(f"Of {len(names)} contests, {labels[found[0]]!r} was read.")
    return found[0]


def _labels(names: Sequence[str]) -> list[str]:
    """The names, with their places where two are the same."""
    uses = Counter(map(name_key, names))
    return [
        tidy(name if uses[name_key(name)] == 1 else f"{name} #{place}")
        for place, name in enumerate(names, 1)
    ]


def _matches(wanted: str, labels: list[str], ids: Sequence[str]) -> list[int]:
    key, keys = name_key(wanted), list(enumerate(map(name_key, labels)))
    return (
        [place for place, label in keys if label == key]
        or [place for place, own in enumerate(ids) if name_key(own) == key]
        or [place for place, label in keys if f" {key} " in f" {label} "]
        or [place for place, label in keys if key in label and not key[-1:].isdigit()]
    )
