"""A Scottish council's own file, with its names and parties written as in the collection."""

import re
from dataclasses import replace

from seatgauge.facts import facts_of
from seatgauge.resources import dataset
from seatgauge.sources import names
from seatgauge.sources.records import Entry, renamed

_EXPORT = "preferenceprofile"  # how the councils' counting system starts a file's name
_GREENS = re.compile(r"scottish green|^\S+$")
_SURELY = re.compile("Scottish (National Party|Labour|Conservative|Liberal Democrat|Green)")


def is_scottish(entry: Entry, council: str) -> bool:
    """Elsewhere capitals may be meant, and a "Green Party" is not the Scottish Greens."""
    councils = {
        names.letters(name)
        for facts in dataset("councils").values()
        for name in (facts["name"], *facts.get("other_names", ()))
    }
    return (
        entry.source_file.lower().startswith(_EXPORT)
        or any(_SURELY.search(c.party) for c in entry.election.candidates)
        or names.letters(council).removeprefix("the").removesuffix("council") in councils
    )


def readable(entry: Entry) -> Entry:
    election = entry.election
    candidates = [
        replace(c, name=names.person(c.name), party=party(c.party)) for c in election.candidates
    ]
    number, name = names.ward(election.title) if election.title else (None, entry.ward_name)
    if not election.title.lower().startswith("ward") and (number or 0) > 99:  # a year, say
        number, name = None, election.title
    by_law = "scottish" if election.tied is None else None  # The law counts no equal rankings.
    return replace(
        entry,
        election=renamed(election, candidates, rules=election.rules or by_law),
        ward_name=name,
        ward_number=number,
    )


def party(text: str) -> str:
    """The patterns were written for past ballot papers: "Independent Green Voice" fits one too."""
    usual, words = names.party("scotland", text), text.lower()
    if usual == "Scottish Greens" and not _GREENS.search(words):
        return text
    if "independent" in words and "Independent" not in usual:
        return text
    known = facts_of("scotland").parties.items()
    alike = (name for name, own in known if words in (name.lower(), own["short"].lower()))
    return next(alike, text) if usual == text else usual
