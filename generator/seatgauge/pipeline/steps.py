"""The build: sources -> analyses -> bundle -> findings -> site.

The later steps import their libraries when they run, so a build with nothing to do is quick.
"""

import functools
import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

from seatgauge import election, progress, resources
from seatgauge.errors import InputError
from seatgauge.formats.base import ReadOptions
from seatgauge.pipeline.assets import Assets
from seatgauge.pipeline.output import PARTS, Output
from seatgauge.pipeline.pool import Pool, processes
from seatgauge.pipeline.reuse import ASSETS, Pieces
from seatgauge.sources import own_files
from seatgauge.sources.cache import Cache
from seatgauge.sources.collections import LOADERS, Gap, election_ids, fetch_available, held
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.pins import Fetched
from seatgauge.sources.records import Collection, in_order, selected
from seatgauge.wording import counted, listed

if TYPE_CHECKING:
    from seatgauge.bundle.schema import Tables
    from seatgauge.pipeline.workers import Task

_UNCHANGED = "Nothing has changed since the last build."
_LIBRARIES = (
    "altair jinja2 latex2mathml markdown mkdocs mkdocs-material numba numpy ortools polars "
    "pygments pymdown-extensions shapely vl-convert-python"
)


@dataclass(frozen=True)
class Request:
    out: Path
    cache: Path
    paths: tuple[Path, ...] = ()
    collections: tuple[str, ...] = ()
    only: tuple[str, ...] = ()
    options: ReadOptions = field(default_factory=ReadOptions)
    seed: int = 0
    site_url: str | None = None
    site: bool = True
    mirror: str | None = None
    offline: bool = False
    strict: bool = False
    jobs: int | None = None
    command: str = ""  # that resumes this build, if it leaves something out


def build(request: Request, assets: Assets | None = None) -> str:
    """Bring the output up to date. Returns a summary. The `assets` may be under way."""
    if request.site_url and not request.site_url.startswith(("http://", "https://")):
        raise InputError(
            f"--site-url must start with https:// or http://, not {request.site_url!r}"
        )
    cache, output = Cache(request.cache), Output(request.out)
    cache.sweep()
    files = own_files.find(request.paths, [request.cache, *(request.out / part for part in PARTS)])
    own = [own_files.read(files, request.options)] if files else []
    parts = PARTS if request.site else PARTS[:1]
    fetched: dict[str, Fetched] = {}
    gaps: list[Gap] = []
    if request.collections or not files:
        fetcher = Fetcher(cache, request.mirror, request.offline)
        # The pins say what the inputs are, so none is read to learn that nothing has changed.
        if request.out.is_dir() and (names := held(request.collections, request.only, fetcher)):
            with output.reserved():
                if summary := output.summary_if_current(parts, _fingerprint(request, names, own)):
                    progress.say(_UNCHANGED)
                    return _report(summary, gaps, request)
        fetched, gaps = fetch_available(request.collections, request.only, fetcher, request.strict)
    fingerprint = _fingerprint(request, fetched, own)
    with output.reserved():
        if summary := output.summary_if_current(parts, fingerprint):
            progress.say(_UNCHANGED)
        else:
            with processes(request.jobs) as pool, assets or Assets(request.jobs) as assets:
                summary = _make(request, fetched, own, output, pool, assets)
            output.publish(parts, fingerprint, summary)
    return _report(summary, gaps, request)


def _make(
    request: Request,
    fetched: dict[str, Fetched],
    own: list[Collection],
    output: Output,
    pool: Pool,
    assets: Assets,
) -> str:
    """Write the new output beside the old. Returns a summary."""
    pieces = Pieces(output.root, output.work)
    if request.site and not pieces.reuse(ASSETS, _code()):
        assets.start()
    with progress.bar("Reading the ballots", None):
        public = [LOADERS[key](fetched.pop(key), request.only) for key in list(fetched)]
        collections = choose(public + own, request.only)
    from seatgauge.pipeline import results

    def meanwhile() -> None:
        from seatgauge.pipeline import pages

        pages.warm_up(output.work, request.site_url)

    def warm_up(fresh: int) -> None:
        if request.site:
            from seatgauge.pipeline import pages

            for _ in range(pool.jobs if pool.jobs > 1 and fresh > pages.MANY_PAGES else 0):
                pool.submit(pages.warm_up, output.work, request.site_url)

    tasks, earlier = _tasks(collections, request.seed), results.recall(pieces, _code())
    tables = results.result_tables(
        tasks, Cache(request.cache), pool, earlier, warm_up, meanwhile if request.site else None
    )
    keys, names = list(tasks), list(tables)
    from seatgauge.bundle.catalogue import catalogue
    from seatgauge.bundle.write import writing_bundle
    from seatgauge.findings import findings

    with writing_bundle(output.staged("bundle")) as writer:
        with progress.bar("Making the tables and findings", None):
            writer.add(tables)
            writer.add(tables := tables | catalogue(collections, tables, request.seed))
            del public, collections, tasks  # The ballots are not needed again.
            if request.site:
                from seatgauge.pipeline import pages

                cut = pages.start_extracts(tables, writer)
            writer.add(tables := tables | findings(tables))
        if request.site:
            pages.write(tables, writer, cut, request.site_url, _code(), pieces, pool, assets)
            results.record(pieces, _code(), keys, names)
            pieces.save()
        else:
            with progress.bar("Writing the bundle", None):
                writer.finish().result()
    return _summary(tables)


def _report(summary: str, gaps: Sequence[Gap], request: Request) -> str:
    places = [f"Bundle: {request.out / 'bundle'}"]
    places += [f"Site:   {request.out / 'site'} (add --serve to see it)"] if request.site else []
    return "\n".join([summary, *places, *(_left_out(gaps, request.command) if gaps else ())])


def _left_out(gaps: Sequence[Gap], command: str) -> list[str]:
    """Last of all, where it is seen. The warnings above have each gap's own cause."""
    causes = {gap.cause.advice: gap.cause for gap in reversed(gaps)}
    return [
        f"This build is incomplete. Left out: {listed([gap.what for gap in gaps])}.",
        *(f"Cause: {cause}. {advice}" for advice, cause in causes.items()),
        f"What has been fetched is kept. To resume: {command or 'build again'}",
    ]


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
        if entries:
            chosen.append(replace(collection, entries=tuple(entries), study_left_out=left_out))
    if not chosen:
        known = [entry.election_id for c in collections for entry in c.entries]
        known += [name for c in collections if c.key in LOADERS for name in election_ids(c.key)]
        example = f"; ids here look like {known[0]}" if known else ""
        raise InputError(f"--only {' '.join(only)} matches no election{example}")
    return chosen


def compute(
    collections: Sequence[Collection], cache: Cache, seed: int, jobs: int | None
) -> "Tables":
    """Every table of the bundle."""
    from seatgauge.bundle.catalogue import catalogue
    from seatgauge.findings import findings
    from seatgauge.pipeline.results import Earlier, result_tables

    with processes(jobs) as pool:
        tables = result_tables(_tasks(collections, seed), cache, pool, Earlier())
    tables |= catalogue(collections, tables, seed)
    return tables | findings(tables)


def _tasks(collections: Sequence[Collection], seed: int) -> "dict[str, Task]":
    from seatgauge.bundle.declared import declared_otherwise
    from seatgauge.pipeline.workers import Task

    tasks = []
    for collection in collections:
        for e in collection.entries:
            declared = declared_otherwise(collection, e)
            if declared and collection.key == own_files.KEY:
                progress.say(
                    f"{e.source_file}: the table's winners are not those of the Scottish count, so "
                    "the page says that other rules were used; check them if that is not so"
                )
            tasks.append(Task(e.election_id, e.election, seed, declared, e.exhaustive, e.in_study))
    return {task.key(): task for task in tasks}


@functools.cache
def _code() -> str:
    """A digest of the project and its libraries."""
    project = resources.PACKAGE, resources.DATASET, resources.MANUAL, resources.MKDOCS_CONFIG
    return resources.digest_of(project) + repr([version(name) for name in _LIBRARIES.split()])


def _fingerprint(
    request: Request, fetched: Mapping[str, Iterable[str]], own: list[Collection]
) -> str:
    """A digest of everything that the output depends on."""
    parts = (
        _code(),
        (request.only, request.seed, request.site_url),
        {key: list(files) for key, files in fetched.items()},
        [
            (e, election.fingerprint(e.election), [c.source_text for c in e.election.candidates])
            for collection in own
            for e in collection.entries
        ],
    )
    return hashlib.sha256(ascii(parts).encode()).hexdigest()


def _summary(tables: "Tables") -> str:
    sizes = tables["collections"].select("name", "elections").iter_rows()
    lines = ["; ".join(f"{name}: {counted(count, 'election')}" for name, count in sizes)]
    for (ballots,), rows in tables["committees"].group_by("ballots", maintain_order=True):
        paths = dict(rows["price_path"].value_counts().iter_rows())
        lines.append(
            f"Committees priced, ballots {ballots}: {rows.height:,} "
            f"({paths.get('pjr_bound', 0):,} certified at the PJR+ bound, "
            f"{paths.get('dual_bound', 0):,} at a dual bound, "
            f"{paths.get('full_programme', 0):,} by the full programme)"
        )
    unproven = tables["optima"].filter(status="best_found")["election_id"].unique().sort()
    if len(unproven):
        lines.append(f"Some optima are only bounded, within the work limit: {', '.join(unproven)}")
    if len(bounded := tables["bounded_values"]["election_id"].unique().sort()):
        lines.append(f"Some values are only bounded, within the work limit: {', '.join(bounded)}")
    return "\n".join(lines)
