"""Each election's previous one in the same ward."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from seatgauge.bundle.added import is_added
from seatgauge.facts import facts_of
from seatgauge.sources import names
from seatgauge.sources.records import Collection, Council, Entry
from seatgauge.sources.scottish_files import OLD_YEARS
from seatgauge.sources.ward_shapes import Atlas

# Of two wards' land, the share that they have in common.
_SAME_WARD = 0.8  # enough, under a new name
_MOVED = 0.9  # less than this is no error of the outlines'
_TERM = 5  # years


class Previous(NamedTuple):
    previous_election_id: str
    boundary_changed: bool | None
    skipped_years: str | None = None


def previous_elections(collection: Collection, atlas: Atlas) -> dict[str, Previous]:
    """By election, the latest earlier regular one in the same ward."""
    entries = collection.entries
    year_of = {entry.election_id: entry.year or 0 for entry in entries}
    regular: dict[Council, dict[int, list[Entry]]] = {}
    for entry in entries:
        if entry.council and entry.year and not entry.by_election:
            regular.setdefault(entry.council, {}).setdefault(entry.year, []).append(entry)
    overlaps = cache(lambda council: _overlaps(council, atlas))

    def common(entry: Entry, other: Entry) -> float | None:
        if entry.year != 2017 or not (entry.ward_code and other.ward_code):
            return None
        return overlaps(entry.council).get((entry.ward_code, other.ward_code))

    def candidates(entry: Entry, year: int, years: dict[int, list[Entry]]) -> Iterator[Previous]:
        for earlier in sorted((own for own in years if own < year), reverse=True):
            others = years[earlier]
            for other in others:
                if entry.ward_code and entry.ward_code == other.ward_code:
                    renamed = is_added(collection.key, year) and not _same_name(entry, other)
                    yield Previous(other.election_id, None if renamed else False)
            named = [other for other in others if _same_name(entry, other)]
            for other in named or (o for o in others if (common(entry, o) or 0) >= _SAME_WARD):
                yield Previous(other.election_id, _changed(entry, other, common(entry, other)))

    found = {}
    for entry in entries:
        if not (entry.year and entry.council in regular):
            continue
        # The files give no dates, so a by-election of an election year may fall on either side.
        if entry.by_election and entry.year in (*OLD_YEARS, 2017, 2022, *collection.ward_counts):
            continue
        if previous := next(candidates(entry, entry.year, regular[entry.council]), None):
            added = [year for year in collection.ward_counts if is_added(collection.key, year)]
            rounds = [*facts_of(collection.key).years, *added] or sorted(regular[entry.council])
            skipped = _between(rounds, year_of[previous.previous_election_id], entry.year)
            found[entry.election_id] = previous._replace(skipped_years=skipped)
    return found


def _between(rounds: Sequence[int | list[int]], earlier: int, later: int) -> str | None:
    """A round of elections that took two years has them both."""
    spans = ([each] if isinstance(each, int) else each for each in rounds)
    skipped = [
        str(year) for span in spans if earlier < span[0] <= span[-1] < later for year in span
    ]
    return " or ".join(skipped) or None


def _same_name(entry: Entry, other: Entry) -> bool:
    """'Ashfield Ward' is 'Ashfield - Djarrawunang (Magpie) Ward', and 'First Ward' is 'Ward 1'."""
    return _name_key(entry.ward_name, entry.ward_number) == _name_key(
        other.ward_name, other.ward_number
    )


@cache
def _name_key(name: str, number: int | None) -> str:
    if number and name.removesuffix(" Ward") in ("First", "Second", "Third", "Fourth", "Fifth"):
        return str(number)
    name = name.partition(" - ")[0].removesuffix(" Ward").removeprefix("Ward ")
    return names.letters(name) + "".join(filter(str.isdecimal, name)) or name


def _changed(entry: Entry, other: Entry, common: float | None) -> bool | None:
    """In 2017 even wards that were left alone got new codes. Since then one means a change."""
    if entry.by_election:
        return False if other.ward_code and (entry.year or 0) - (other.year or 0) < _TERM else None
    if entry.ward_code and other.ward_code and other.year not in OLD_YEARS:
        return True
    return True if common is not None and common < _MOVED else None


def _overlaps(council: Council, atlas: Atlas) -> dict[tuple[str, str], float]:
    """For each ward of 2017 and of 2012, the lesser of their shares of land held in common.

    Only land that both files cover counts, since they draw the coast differently.
    """
    new, old = atlas.shapes(council, 2017), atlas.shapes(council, 2012)
    if not (new and old):
        return {}
    ours, theirs = (np.array([shape.area for shape in shapes.values()]) for shapes in (new, old))
    rows, columns = shapely.STRtree(theirs).query(ours)
    common = np.zeros((len(new), len(old)))
    common[rows, columns] = shapely.area(shapely.intersection(ours[rows], theirs[columns]))
    shares = common / np.maximum(common.sum(axis=1)[:, None], common.sum(axis=0))
    return {(a, b): float(shares[i, j]) for i, a in enumerate(new) for j, b in enumerate(old)}
