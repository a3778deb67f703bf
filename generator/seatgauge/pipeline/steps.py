"""The build, from top to bottom: sources -> analyses -> tables -> bundle -> Markdown -> site."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from seatgauge import progress
from seatgauge.bundle.schema import Tables
from seatgauge.bundle.write import write_bundle
from seatgauge.errors import InputError
from seatgauge.facts import OWN
from seatgauge.pipeline.analyses import analyse
from seatgauge.pipeline.pages import write_markdown
from seatgauge.pipeline.pool import processes
from seatgauge.pipeline.request import Request
from seatgauge.pipeline.tables import tabulate
from seatgauge.site.home import search
from seatgauge.site.publish import run_mkdocs
from seatgauge.site.shared.directory import Directory
from seatgauge.sources.added.joining import also_needed, joined
from seatgauge.sources.cache import Cache
from seatgauge.sources.collections import LOADERS, election_ids
from seatgauge.sources.pins import Fetched
from seatgauge.sources.records import Collection, in_order, selected
from seatgauge.wording import counted


def make(request: Request, fetched: dict[str, Fetched], own: list[Collection], out: Path) -> str:
    """Write bundle/, docs/ and site/ in `out`. Returns a summary."""
    with progress.bar("Reading the ballots", None):
        collections = choose(_loaded(fetched, own, request.only), request.only)
    with processes(request.jobs) as pool:
        results = analyse(collections, request.seed, Cache(request.cache), pool, request.effort)
        with progress.bar("Making the tables and findings", None):
            tables = tabulate(collections, results, request.seed)
        del collections, results  # Hundreds of megabytes, which the site has no use for.
        with progress.bar("Writing the bundle", None):
            write_bundle(tables, out / "bundle")
        if not request.site:
            return _summary(tables)
        write_markdown(directory := Directory(tables), out / "bundle", out / "docs", pool)
    run_mkdocs(out / "docs", out / "site", request.site_url)
    search.add_to_index(directory, out / "site")
    return _summary(tables)


def _loaded(
    fetched: dict[str, Fetched], own: list[Collection], only: Sequence[str]
) -> list[Collection]:
    """Of `own`, one with the key of a public collection is added to that."""
    given, found = {collection.key: collection for collection in own}, []
    for key in list(fetched):
        load, added = partial(LOADERS[key], fetched.pop(key)), given.pop(key, None)
        found.append(joined(load(also_needed(added, only)), added, only) if added else load(only))
    return [*found, *given.values()]


def choose(collections: Sequence[Collection], only: Sequence[str]) -> list[Collection]:
    """The selected elections, in the order in which tables and pages list them."""
    chosen, seen = [], set()
    for collection in collections:
        entries = [e for e in in_order(collection.entries) if selected(e.election_id, only)]
        left_out = collection.study_left_out or any(
            e.in_study and not selected(e.election_id, only) for e in collection.entries
        )
        for entry in entries:
            if entry.election_id in seen:
                cause = (
                    f"its id, {entry.election_id}, is that of a public election; rename the file"
                )
                raise InputError(cause, file=entry.source_file)
            seen.add(entry.election_id)
        wards = [
            w for w in collection.uncontested if collection.key != OWN or selected(w.ward_id, only)
        ]
        if taken := [ward.ward_id for ward in wards if ward.ward_id in seen]:
            raise InputError(f"{taken[0]} is the id of a public election; rename your file")
        if entries:
            own = replace(collection, entries=tuple(entries), uncontested=tuple(wards))
            chosen.append(replace(own, study_left_out=left_out))
    if not chosen:
        known = [entry.election_id for c in collections for entry in c.entries]
        known += [name for c in collections if c.key in LOADERS for name in election_ids(c.key)]
        example = f"; ids here look like {known[0]}" if known else ""
        raise InputError(f"--only {' '.join(only)} matches no election{example}")
    return chosen


def _summary(tables: Tables) -> str:
    sizes = tables["collections"].select("name", "elections").iter_rows()
    lines = ["; ".join(f"{name}: {counted(count, 'election')}" for name, count in sizes)]
    unproven = (
        tables["optima"].filter(ballots="cast", status="best_found")["election_id"].unique().sort()
    )
    if len(unproven):
        lines.append(f"Some optima are only bounded, within the work limit: {', '.join(unproven)}")
        lines.append("A higher --effort searches for longer.")
    if len(bounded := tables["bounded_values"]["election_id"].unique().sort()):
        lines.append(f"Some values are only bounded, within the work limit: {', '.join(bounded)}")
    return "\n".join(lines)
