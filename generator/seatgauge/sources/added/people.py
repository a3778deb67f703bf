"""Candidates' names and parties as the public collection writes them, or as the user corrects."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from seatgauge import progress
from seatgauge.election import Candidate
from seatgauge.errors import InputError
from seatgauge.facts import facts_of
from seatgauge.formats import delimited
from seatgauge.formats.members import load, within
from seatgauge.formats.text import decode, name_key, quote, tidy, unfenced
from seatgauge.sources import names, own_scottish
from seatgauge.sources.records import Collection, Council
from seatgauge.wording import counted

NAME = "corrections.csv"
_HEADINGS = ["from", "to"]
_INDEPENDENT = "Independent"
_MAC = re.compile(r"\bMac[^\W\d]+")  # Capitals do not tell MacKay from Mackay.


class People:
    """`public` holds the latest election. `tables` are those of corrections."""

    def __init__(self, public: Collection, tables: Iterable[Path]) -> None:
        self._corrections: dict[str, tuple[str, str]] = {}  # to what, and where that is said
        for table in tables:
            self._read(table)
        self._used: set[str] = set()
        self._unknown: Counter[str] = Counter()
        stood = [(e.council, c.name) for e in public.entries for c in e.election.candidates]
        stood += [(ward.council, c.name) for ward in public.uncontested for c in ward.elected]
        self._spellings: dict[tuple[str, ...], Counter[str]] = {}
        for council, name in stood:
            for word in _MAC.findall(name):
                for key in _keys(name, council, word):
                    self._spellings.setdefault(key, Counter())[word] += 1

    def shown(self, candidates: Sequence[Candidate], council: Council) -> list[Candidate]:
        """On a Scottish ballot paper only an independent has no description."""
        labelled = any(c.party or c.source_text.endswith('""') for c in candidates)
        return [
            replace(
                c,
                name=self._name(c.name, council),
                party=self._party(c.party or _INDEPENDENT * labelled),
            )
            for c in candidates
        ]

    def remarks(self, folder: Path) -> Iterator[str]:
        """On all who have been shown."""
        for key, (_, place) in self._corrections.items():
            if key not in self._used:
                progress.warn(f"{place}: no file has this label or name")
        if self._unknown:
            yield (
                "These party labels are not known, so each counts as a party of its own. To "
                f"correct one, give it a row in {folder / NAME}, under the headings from,to:"
            )
            for label, count in self._unknown.most_common():
                yield f"  {label} ({counted(count, 'candidate')})"

    def _name(self, written: str, council: Council) -> str:
        def spelt(word: re.Match[str]) -> str:
            keys = _keys(name, council, word[0])
            known = next(filter(None, map(self._spellings.get, keys)), None)
            return known.most_common(1)[0][0] if known and word[0] not in written else word[0]

        name = names.person(written)
        return self._corrected(written, name) or _MAC.sub(spelt, name)

    def _party(self, written: str) -> str:
        party, known = own_scottish.party(written), facts_of("scotland").parties
        if corrected := self._corrected(written, party):
            usual = (
                name
                for name, own in known.items()
                if corrected in (own["short"], *own.get("codes", ()))
                or name_key(corrected) == name_key(name)
            )
            return next(usual, corrected)
        if party and party not in known:
            self._unknown[party] += 1
        return party

    def _corrected(self, *forms: str) -> str | None:
        for key in map(name_key, forms):
            if key in self._corrections:
                self._used.add(key)
                return self._corrections[key][0]
        return None

    def _read(self, table: Path) -> None:
        with within(str(table)):
            rows = list(delimited.rows(unfenced(decode(load(table), None, []), [])))
            heads = ((n, [*map(name_key, cells)]) for n, (_, cells) in enumerate(rows, 1))
            start, headings = next((own for own in heads if {*own[1]} >= {*_HEADINGS}), (0, []))
            if not start:
                raise InputError("the table of corrections needs the headings from,to")
            for line, cells in rows[start:]:
                row = dict(zip(headings, cells, strict=False))
                old, new = (tidy(row.get(heading, "")) for heading in _HEADINGS)
                if len(cells) > len(headings) or not (old and new):
                    cause = "a row needs a label or a name, and what it should be"
                    raise InputError(f"{cause}; put one with a comma in quotation marks", line=line)
                first = self._corrections.setdefault(name_key(old), (new, f"{table}, line {line}"))
                if first[0] != new:
                    cause = f"{quote(old)} is already corrected to {quote(first[0])}"
                    raise InputError(f"{cause}, in {first[1]}", line=line)


def _keys(name: str, council: Council | None, word: str) -> list[tuple[str, ...]]:
    """Whose spelling of a word to follow: that person's, the council's usual one, or anyone's."""
    place = council.council_id if council else ""
    whose = (place, name.lower()), (place, name.lower().partition(" ")[0]), (place,), ()
    return [(word.lower(), *each) for each in whose]
