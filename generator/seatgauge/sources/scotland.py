"""The Scottish collection: ballot files, with names, wards and results from the other sources."""

import re
from dataclasses import replace
from difflib import SequenceMatcher
from pathlib import PurePosixPath

from seatgauge.formats import read_bytes
from seatgauge.resources import dataset
from seatgauge.sources import geography, names, results
from seatgauge.sources.pins import Files, pins
from seatgauge.sources.records import Collection, Council, Entry, MissingWard, slug

BALLOTS = "scottish_ballots"
_RESULTS = {2017: "results_2017", 2022: "results_2022"}
SECONDARY = (*_RESULTS.values(), "wards_2007", "council_outlines")

_ID = re.compile(r"([a-z_]+?)_+(\d{4})_.*")


def load(fetched: dict[str, Files]) -> Collection:
    """The collection, from the ballots and whichever secondary sources could be had."""
    extra = {name: fetched[name][pins()[name].path] for name in SECONDARY if name in fetched}
    outlines = geography.read_outlines(data) if (data := extra.get("council_outlines")) else {}
    old_wards = geography.read_wards(data) if (data := extra.get("wards_2007")) else {}
    published = {
        y: results.read_wards(extra[name]) for y, name in _RESULTS.items() if name in extra
    }
    entries, missing = [], []
    for prefix, facts in dataset("councils").items():
        council = Council(slug(facts["name"]), facts["name"], facts["code"])
        council = replace(council, outline=outlines.get(facts["code"]))
        own = [
            _from_ballot_file(path, data, council, int(found[2]))
            for path, data in sorted(fetched[BALLOTS].items())
            if (found := _ID.fullmatch(PurePosixPath(path).stem)) and found[1] == prefix
        ]
        own = [_with_old_ward(entry, old_wards.get(facts["old_code"], [])) for entry in own]
        ids = {council.council_id, *facts.get("aliases", ())}
        for year, all_wards in published.items():
            wards = [ward for ward in all_wards if ward.council in ids]
            own = [_with_results(entry, year, wards) for entry in own]
            found_codes = {entry.ward_code for entry in own if entry.year == year}
            missing += [
                MissingWard(council, year, ward.name, ward.code, ward.uncontested)
                for ward in wards
                if ward.code not in found_codes
            ]
        entries += [_corrected(_with_usual_ward(entry, own)) for entry in own]
    sources = dict.fromkeys(pins()[name].source for name in (BALLOTS, *extra))
    return Collection("scotland", tuple(entries), tuple(sources), tuple(missing))


def _from_ballot_file(path: str, data: bytes, council: Council, year: int) -> Entry:
    election_id, election = PurePosixPath(path).stem, read_bytes(data, path)
    candidates = tuple(
        replace(c, name=names.person(c.name), party=names.party("scotland", c.party))
        for c in election.candidates
    )
    number, name = names.ward(election.title)
    if in_id := re.fullmatch(r".*_\d{4}_ward(\d+)", election_id):
        number = int(in_id[1])
    return Entry(
        election_id,
        replace(election, candidates=candidates),
        name,
        path,
        pins()[BALLOTS].page(path),
        council,
        year,
        number,
        by_election="by_election" in election_id,
        in_study=election.seats > 1,
    )


def _with_old_ward(entry: Entry, wards: list[tuple[str, str]]) -> Entry:
    """2012's files give the ward's number, and Glasgow's of 2007 a loose form of its name."""
    if not wards or entry.by_election or entry.year not in (2007, 2012):
        return entry
    own = names.letters(entry.ward_name)
    likeness = (
        SequenceMatcher(None, own, names.letters(name)[: len(own)]).ratio() for _, name in wards
    )
    number = entry.ward_number or max(enumerate(likeness, 1), key=lambda pair: pair[1])[0]
    code, name = wards[number - 1]
    return replace(entry, ward_number=number, ward_code=code, ward_name=name)


def _with_results(entry: Entry, year: int, wards: list[results.Ward]) -> Entry:
    if entry.year != year or entry.by_election:
        return entry
    if not (ward := results.find_ward(entry.election, wards)):
        return entry
    # Only Highland's files of 2022 give no number, and there the codes run in ward order.
    entry = replace(entry, ward_number=entry.ward_number or wards.index(ward) + 1)
    return results.joined(entry, ward, pins()[_RESULTS[year]].source)


def _with_usual_ward(entry: Entry, others: list[Entry]) -> Entry:
    """A by-election's ward is spelt and numbered as at the regular election before it."""
    if not entry.by_election:
        return entry
    for other in sorted(others, key=lambda other: -(other.year or 0)):
        earlier = not other.by_election and (other.year or 0) <= (entry.year or 0)
        if earlier and names.letters(other.ward_name) == names.letters(entry.ward_name):
            number = entry.ward_number or other.ward_number
            return replace(entry, ward_name=other.ward_name, ward_number=number)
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
        election = replace(entry.election, candidates=tuple(candidates))
        entry = replace(entry, election=election, name_sources=sources)
    return entry
