"""The Scottish collection: ballot files, with names, wards and results from the other sources."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from seatgauge.formats import blt, read_bytes
from seatgauge.formats.assembly import election_of
from seatgauge.formats.base import ReadOptions, Source
from seatgauge.resources import dataset
from seatgauge.sources import geography, names, results
from seatgauge.sources.pins import Fetched, pins
from seatgauge.sources.records import (
    Collection,
    Council,
    Entry,
    Uncontested,
    Ward,
    renamed,
    selected,
    slug,
)
from seatgauge.sources.scottish_files import (
    BALLOTS,
    COUNCIL_OUTLINES,
    OLD_WARDS,
    OLD_YEARS,
    RESULTS,
    BallotFile,
    ballot_files,
    council_ids,
    is_map,
)


def load(fetched: Fetched, only: Sequence[str] = ()) -> Collection:
    """The selected elections, from the ballots and whichever secondary sources could be had.

    Another election is read only where a by-election's name or a missing ward depends on it.
    """
    files = [file for file in ballot_files() if file.pin in fetched]
    chosen = [file for file in files if selected(file.election_id, only)]
    reader = _Reader(fetched, files, {file.council for file in chosen})
    entries = tuple(reader.entry(file) for file in chosen)
    polls = sorted({(file.council, file.year) for file in chosen})
    regular = sorted({(file.council, file.year) for file in chosen if not file.by_election})
    left_out = [f for f in files if f.pin == BALLOTS and not selected(f.election_id, only)]
    return Collection(
        "scotland",
        entries,
        tuple(dict.fromkeys(pins()[name].source for name in fetched)),
        tuple(ward for poll in polls for ward in reader.missing_wards(*poll)),
        study_left_out=any(reader.plain(file).in_study for file in left_out),
        wards=tuple(ward for poll in regular for ward in reader.wards(*poll)),
        uncontested=tuple(ward for poll in regular for ward in reader.uncontested(*poll)),
        ward_counts=reader.ward_counts(),
        other_names=tuple(
            (council.council_id, name)
            for key, council in reader.councils.items()
            for name in dataset("councils")[key].get("other_names", ())
        ),
        maps={name: files for name, files in fetched.items() if is_map(name)},
    )


@dataclass
class _Reader:
    """Reads each file, and each council's results, at most once and only when asked."""

    fetched: Fetched
    files: list[BallotFile]
    wanted: set[str]  # councils

    def __post_init__(self) -> None:
        self._old_wards = geography.read_wards(data) if (data := self._bytes(OLD_WARDS)) else {}
        self._rows = {
            year: results.read_councils(data)
            for year, name in RESULTS.items()
            if (data := self._bytes(name))
        }
        facts = {key: own for key, own in dataset("councils").items() if key in self.wanted}
        codes = {own["code"] for own in facts.values()}
        data = self._bytes(COUNCIL_OUTLINES)
        outlines = geography.read_outlines(data, codes) if data else {}
        self.councils = {
            key: Council(slug(own["name"]), own["name"], own["code"], outlines.get(own["code"]))
            for key, own in facts.items()
        }
        self._entries: dict[BallotFile, Entry] = {}
        self._results: dict[tuple[str, int], list[results.Ward]] = {}

    def plain(self, file: BallotFile) -> Entry:
        data = self.fetched[file.pin][file.path]
        return _relabelled(_from_ballot_file(file, data, self.councils.get(file.council)))

    def entry(self, file: BallotFile) -> Entry:
        if file not in self._entries:
            entry = self.plain(file)
            if file.by_election:
                entry = self._with_usual_ward(entry, file)
            elif file.year in OLD_YEARS:
                entry = _with_old_ward(entry, self._old(file.council))
            else:
                entry = _with_results(entry, file.year, self._published(file.council, file.year))
            self._entries[file] = _corrected(entry)
        return self._entries[file]

    def wards(self, key: str, year: int) -> list[Ward]:
        council = self.councils[key]
        if year in OLD_YEARS:
            return [Ward(council, year, name, code, False) for code, name in self._old(key)]
        published = self._published(key, year)
        return [Ward(council, year, w.name, w.code, bool(w.unopposed)) for w in published]

    def uncontested(self, key: str, year: int) -> list[Uncontested]:
        wards, council = (w for w in self._published(key, year) if w.unopposed), self.councils[key]
        return [Uncontested(w.code, w.name, w.seats, w.unopposed, council, year) for w in wards]

    def missing_wards(self, key: str, year: int) -> list[Ward]:
        wards, files = self.wards(key, year), self._regular(key, year)
        if len(files) >= len(wards):
            return []
        found = {self.entry(file).ward_code for file in files}
        return [ward for ward in wards if ward.ward_code not in found]

    def ward_counts(self) -> dict[int, int]:
        counts = dict.fromkeys(OLD_YEARS, sum(map(len, self._old_wards.values())))
        counts |= {year: sum(map(len, own.values())) for year, own in self._rows.items()}
        return {year: count for year, count in counts.items() if count}

    def _with_usual_ward(self, entry: Entry, file: BallotFile) -> Entry:
        """A by-election's ward is spelt and numbered as at the regular election before it."""
        years = [year for year in (*OLD_YEARS, *RESULTS) if year <= file.year]
        for other in (f for year in reversed(years) for f in self._regular(file.council, year)):
            usual = self.entry(other)
            if names.letters(usual.ward_name) == names.letters(entry.ward_name):
                number = entry.ward_number or usual.ward_number
                return replace(entry, ward_name=usual.ward_name, ward_number=number)
        return entry

    def _regular(self, key: str, year: int) -> list[BallotFile]:
        return [f for f in self.files if f.council == key and f.year == year and not f.by_election]

    def _old(self, key: str) -> list[tuple[str, str]]:
        wards = self._old_wards.get(dataset("councils")[key]["old_code"], [])
        return [(code, names.corrected_ward(name)) for code, name in wards]

    def _published(self, key: str, year: int) -> list[results.Ward]:
        if (key, year) not in self._results:
            councils = (self._rows.get(year, {}).get(name, {}) for name in council_ids(key))
            rows = {code: own for wards in councils for code, own in wards.items()}
            self._results[key, year] = results.read_wards(rows)
        return self._results[key, year]

    def _bytes(self, name: str) -> bytes | None:
        return self.fetched[name][pins()[name].path] if name in self.fetched else None


def _from_ballot_file(file: BallotFile, data: bytes, council: Council | None) -> Entry:
    election_id, known = file.election_id, file.pin == BALLOTS  # No need to guess their format.
    source = Source(data, ReadOptions())
    election = election_of(blt.read(source), source) if known else read_bytes(data, file.path)
    candidates = tuple(
        replace(c, name=names.person(c.name), party=names.party("scotland", c.party))
        for c in election.candidates
    )
    number, name = names.ward(election.title)
    if in_id := re.fullmatch(r".*_\d{4}_ward(\d+)", election_id):
        number = int(in_id[1])
    return Entry(
        election_id,
        renamed(election, candidates),
        name,
        file.path,
        pins()[file.pin].page(file.path),
        council,
        file.year,
        number,
        by_election=file.by_election,
        in_study=election.seats > 1 and file.pin == BALLOTS,
    )


def _with_old_ward(entry: Entry, wards: list[tuple[str, str]]) -> Entry:
    """2012's files give the ward's number, and Glasgow's of 2007 a loose form of its name."""
    if not wards:
        return entry
    own = names.letters(entry.ward_name)
    likeness = (
        SequenceMatcher(None, own, names.letters(name)[: len(own)]).ratio() for _, name in wards
    )
    number = entry.ward_number or max(enumerate(likeness, 1), key=lambda pair: pair[1])[0]
    code, name = wards[number - 1]
    return replace(entry, ward_number=number, ward_code=code, ward_name=name)


def _with_results(entry: Entry, year: int, wards: list[results.Ward]) -> Entry:
    if not (ward := results.find_ward(entry.election, wards)):
        return entry
    # Only Highland's files of 2022 give no number, and there the codes run in ward order.
    entry = replace(entry, ward_number=entry.ward_number or wards.index(ward) + 1)
    return results.joined(entry, ward, pins()[RESULTS[year]].source)


def _relabelled(entry: Entry) -> Entry:
    """With the parties that its file gets wrong put right, and a note of the evidence."""
    for label in dataset("corrections")["label"]:
        if label["election"] != entry.election_id:
            continue
        candidates, changes = list(entry.election.candidates), []
        for index, own in enumerate(candidates):
            if party := label["parties"].get(own.name):
                candidates[index] = replace(own, party=party)
                changes.append(f"{own.name} is shown as {party}, not {own.party}")
        kind = "An inferred correction" if label.get("inferred") else "A correction"
        note = f"{kind} to the ballot file: {'; '.join(changes)}. {label['evidence']}"
        election = renamed(entry.election, candidates)
        entry = replace(entry, election=election, notes=(*entry.notes, note))
    return entry


def _corrected(entry: Entry) -> Entry:
    for correction in dataset("corrections")["correction"]:
        if correction["election"] != entry.election_id:
            continue
        candidates, sources = list(entry.election.candidates), dict(entry.name_sources)
        for number, candidate in enumerate(candidates, 1):
            if name := correction["names"].get(candidate.name):
                candidates[number - 1] = replace(candidate, name=name)
                sources[number] = correction["source"]
        election = renamed(entry.election, candidates)
        entry = replace(entry, election=election, name_sources=sources)
    return entry
