"""Scotland's pinned files, and which of them some elections need."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from seatgauge.resources import dataset
from seatgauge.sources.pins import members, pins
from seatgauge.sources.records import selected, slug

BALLOTS = "scottish_ballots"  # the study's archive
OLD_YEARS = (2007, 2012)
OLD_WARDS = "wards_2007"
RESULTS = {2017: "results_2017", 2022: "results_2022"}
LATEST, TERM = max(RESULTS), 5  # the last regular election, and the years until the next
COUNCIL_OUTLINES = "council_outlines"
HEXAGONS = "hexagons_2022"
POSTCODES = "postcodes"
WHOLE_POSTCODES = "whole_postcodes"

_MORE_BALLOTS = "stv_vote_scotland"  # the source of wards that the archive lacks
_OUTLINES = "outlines_2017_"
_ID = re.compile(r"([a-z_]+?)_+(\d{4})_.*")


class BallotFile(NamedTuple):
    election_id: str
    council: str  # its key in dataset/councils.toml
    year: int
    by_election: bool
    pin: str
    path: str


@cache
def ballot_files() -> tuple[BallotFile, ...]:
    found = [(p.rpartition("/")[2].removesuffix(".blt"), BALLOTS, p) for p in members(BALLOTS)]
    found += [(name, name, pin.path) for name, pin in pins().items() if pin.source == _MORE_BALLOTS]
    return tuple(
        BallotFile(name, parts[1], int(parts[2]), "by_election" in name, pin, path)
        for name, pin, path in found
        if (parts := _ID.fullmatch(name))
    )


def council_ids(key: str) -> list[str]:
    """What the other sources call the council."""
    facts = dataset("councils")[key]
    return [slug(facts["name"]), *facts.get("aliases", ())]


def outlines_pin(key: str) -> str:
    return next(name for own in council_ids(key) if (name := _OUTLINES + own) in pins())


def is_map(name: str) -> bool:
    return name in (OLD_WARDS, HEXAGONS, POSTCODES, WHOLE_POSTCODES) or name.startswith(_OUTLINES)


def needs(only: Sequence[str], maps: bool) -> list[tuple[list[str], str]]:
    """The pins that these elections need, in groups. All but the first say what they add."""
    files = [file for file in ballot_files() if selected(file.election_id, only)]
    polls = {(file.council, file.year) for file in files}
    regular = {(file.council, file.year) for file in files if not file.by_election}
    years = {year for _, year in regular}
    for file in files:  # A by-election may take its ward's name from any election before it.
        if file.by_election:
            years |= {year for year in (*OLD_YEARS, *RESULTS) if year <= file.year}
    named = "the corrected names of {} (the ballot files' own names are used)".format
    more = [f.pin for f in ballot_files() if f.pin != BALLOTS and (f.council, f.year) in polls]
    groups = [([name], named(year)) for year, name in RESULTS.items() if year in years]
    groups += [([OLD_WARDS] * (not years.isdisjoint(OLD_YEARS)), named("2007 and 2012"))]
    groups += [(more, " and ".join(more))]
    if maps:
        outlined = sorted({outlines_pin(key) for key, year in regular if year in RESULTS})
        groups += [
            ([COUNCIL_OUTLINES], "the map of the councils"),
            (outlined, "the ward maps of 2017 and 2022"),
            ([HEXAGONS] * any(year == 2022 for _, year in regular), "the hexagons"),
            ([POSTCODES] * bool(regular), "the search by postcode district"),
            ([WHOLE_POSTCODES] * bool(outlined), "the search by whole postcode"),
        ]
    return [([BALLOTS], ""), *((names, extra) for names, extra in groups if names)]
