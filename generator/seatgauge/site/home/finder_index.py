"""What the finder searches: assets/finder.json, and a file for each district's postcodes."""

from collections.abc import Iterator

import polars as pl

from seatgauge.facts import OWN, facts_of, with_geography
from seatgauge.site.council import history
from seatgauge.site.council.view import other_names
from seatgauge.site.shared.absent import TO_COME, UNCONTESTED, all_absent, uncontested, years_of
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.records import Council, Election
from seatgauge.site.shared.render import Files, compact_json
from seatgauge.site.shared.succession import finished_years, first_name, latest, merger, successor
from seatgauge.site.shared.wards import VOIDED

_Entry = dict[str, object]
_Keyed = Iterator[tuple[object, _Entry]]  # The key is how a place refers to the entry.
_Places = dict[str, dict[str, list[tuple[object, int]]]]  # kind -> place -> key and nearness

# How a town or a former council lies to an entry, as in finder-names.js.
CENTRE, NEAREST, AROUND, REPLACED = range(4)


def files(directory: Directory) -> Files:
    postcodes = postcode_files(directory)
    index = finder_index(directory) | {"districts": list(postcodes)}
    parts = {f"assets/postcodes/{district}.json": own for district, own in postcodes.items()}
    return {
        name: compact_json(own) for name, own in ({"assets/finder.json": index} | parts).items()
    }


def postcode_files(directory: Directory) -> dict[str, dict[str, str]]:
    """By district and then by ward's code, the ends of the postcodes."""
    halves = pl.col("postcode").str.split(" ").list
    wards = (
        directory.tables["postcodes"]
        .group_by(halves.first().alias("district"), "ward_code", maintain_order=True)
        .agg(halves.last().str.join(" "))
    )
    found: dict[str, dict[str, str]] = {}
    for district, code, ends in wards.rows():
        found.setdefault(district, {})[code] = ends
    return found


def finder_index(directory: Directory) -> dict[str, object]:
    """A town, a postcode and an entry's `latest` refer to entries by their position."""
    entries = dict(
        [*_wholes(directory), *_elections(directory), *_absent(directory), *_lacking(directory)]
    )
    places: _Places = {"postcode": {}, "town": {}}
    _add_scottish(places, directory)
    _add_australian(places, entries, directory)
    positions = {key: position for position, key in enumerate(entries)}
    for entry in entries.values():
        entry["latest"] = positions.get(entry.get("latest"))
    return {
        "entries": [
            {key: value for key, value in own.items() if value} for own in entries.values()
        ],
        "regions": {
            key: f"{own.name} {facts_of(key).country}" for key, own in directory.collections.items()
        },
        "towns": {
            town: [(positions[key], nearness) for key, nearness in near]
            for town, near in places["town"].items()
        },
        "postcodes": {
            postcode: [positions[key] for key, _ in near]
            for postcode, near in places["postcode"].items()
        },
    }


def candidates(directory: Directory) -> dict[str, list[str]]:
    """Those with a name to look for, which a number or a letter is not."""
    name = pl.col("name")
    named = name.filter(~name.str.contains(r"(?i)^(candidate ?#?)?(\d+|[a-z])$"))
    return dict(directory.tables["candidates"].group_by("election_id").agg(named).rows())


def mark(collection: str, directory: Directory) -> str:
    return " (synthetic)" * directory.collections[collection].synthetic


def _wholes(directory: Directory) -> _Keyed:
    """The collections and the councils."""
    for key, own in directory.collections.items():
        entry: _Entry = {"whole": True, "title": own.name, "names": [own.name], "region": key}
        yield ("collection", key), entry | {"address": f"collections/{key}/"}
    for key, council in directory.councils.items():
        fate, heir = merger(council, directory), successor(council, directory)
        merged = fate.abolished and f"Merged into {fate.successor} in {fate.abolished}"
        entry = {
            "whole": True,
            "address": f"councils/{key}/",
            "title": council.council,
            "names": [council.council, *other_names(key, directory)],
            "years": years_of(key, directory),
            "note": merged or directory.collections[council.collection].name,
            "abolished": fate.abolished,
            "latest": heir and ("council", heir.council_id),
        }
        yield ("council", key), entry | _within(council)


def _elections(directory: Directory) -> _Keyed:
    people = candidates(directory)
    for key, own in directory.elections.items():
        places = facts_of(own.collection).places.values()
        short = [p["short"] for p in places if p["name"] == own.ward_name and "short" in p]
        entry: _Entry = {
            "address": f"elections/{key}/",
            "title": own.full_label + mark(own.collection, directory),
            "names": [*dict.fromkeys((own.ward_name, first_name(own.ward_name))), *short],
            "number": own.ward_number,
            "council": own.council_id,
            "region": own.collection,
            "year": own.year,
            "byElection": own.by_election,
            "people": people[key],
            "code": not own.by_election and own.ward_code,
            "note": own.voided and VOIDED.capitalize(),
        }
        if later := latest(own, directory):
            same = directory.elections.get(later.election_id or "")
            entry["latest"] = _key(same) if same else ("council", later.council_id)
        yield _key(own), entry


def _key(election: Election) -> object:
    if election.ward_code and not election.by_election:
        return election.council_id, election.year, election.ward_code
    return election.election_id


def _absent(directory: Directory) -> _Keyed:
    """The wards that are known to have no election here."""
    for own in uncontested(directory):
        yield (
            own.ward_id,
            {
                "address": own.address,
                "title": own.label,
                "names": [own.ward_name],
                "council": own.council_id if own.council_id in directory.councils else None,
                "region": OWN,
                "year": own.year,
                "note": "Uncontested, so no ballots",
            },
        )
    for ward in all_absent(directory):
        council = directory.councils[ward.council_id]
        past = any(year > ward.year for year in finished_years(ward.council_id, directory))
        entry: _Entry = {
            "address": ward.address,
            "latest": past and ("council", ward.council_id),
            "title": f"{ward.name}, {council.council}, {ward.year}",
            "names": [ward.name],
            "year": ward.year,
            "code": ward.ward_code,
            "inferred": ward.cause == TO_COME,  # so that its year must be typed
            "note": ward.cause.capitalize() + ", so no ballots" * (ward.cause == UNCONTESTED),
        }
        yield (ward.council_id, ward.year, ward.ward_code), entry | _within(council)


def _lacking(directory: Directory) -> _Keyed:
    """The years and wards that are only inferred to be missing. Their year must be typed."""
    for key, council in directory.councils.items():
        lacking, names = history.lacking(council, directory), other_names(key, directory)
        gaps = [
            (year, [council.council, *names], council.council, "not-included")
            for years in lacking.years
            for year in years
        ]
        gaps += [
            (year, [name], f"{name}, {council.council}", f"not-included-{year}")
            for year, wards in lacking.wards.items()
            for name in wards
        ]
        for year, known_as, title, anchor in gaps:
            entry: _Entry = {
                "address": f"councils/{key}/#{anchor}",
                "title": f"{title}, {year}",
                "names": known_as,
                "year": year,
                "inferred": True,
                "note": "No such election is on this site",
            }
            yield (key, year, title), entry | _within(council)


def _within(council: Council) -> _Entry:
    return {"council": council.council_id, "region": council.collection}


def _add_scottish(places: _Places, directory: Directory) -> None:
    """A ward has a town's centre only if no other of its council and year may have it."""
    inside = pl.col("distance_km") == 0
    nearness = (
        pl.when(inside & (inside.sum().over("place", "council_id", "year") == 1))
        .then(CENTRE)
        .when(pl.col("position") == 1)
        .then(NEAREST)
        .otherwise(AROUND)
    )
    around = directory.tables["place_wards"].sort("place", "year", "position")
    columns = "kind", "place", nearness, "council_id", "year", "ward_code"
    for kind, place, near, *ward in around.select(columns).rows():
        places[kind].setdefault(place, []).append((tuple(ward), near))


def _add_australian(places: _Places, entries: dict[object, _Entry], directory: Directory) -> None:
    """A council that has no election here gets an entry that says so, and leads nowhere."""
    nearness = (
        pl.when(pl.col("kind") == "council")
        .then(REPLACED)
        .when(pl.len().over("place") == 1)
        .then(CENTRE)
        .when((pl.col("position") == 1) | (pl.col("distance_km").fill_null(0) == 0))
        .then(NEAREST)
        .otherwise(AROUND)
    )
    columns = "kind", "place", nearness, "area", "council_id"
    for kind, place, near, area, key in directory.tables["place_councils"].select(columns).rows():
        targets: list[object] = [("council", key or area)]
        if not key:
            note = "No election of this council is on this site"
            entry = {"whole": True, "title": area, "names": [area], "note": note}
            entries.setdefault(targets[0], entry | {"region": with_geography("councils")})
        elif directory.councils[key].council != area:  # a territory of the Senate
            targets = [e.election_id for e in directory.by_council[key] if e.ward_name == area]
        own = places["postcode" if kind == "postcode" else "town"]
        own.setdefault(place, []).extend((target, near) for target in targets)
