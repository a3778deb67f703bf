"""Bring the output up to date: find the inputs, and take the steps unless nothing has changed."""

import functools
import hashlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.metadata import version

from seatgauge import election, progress, resources
from seatgauge.formats.base import ReadOptions
from seatgauge.pipeline.output import PARTS, Output
from seatgauge.pipeline.request import Request
from seatgauge.sources import own_files
from seatgauge.sources.added import joining
from seatgauge.sources.cache import Cache
from seatgauge.sources.collections import Gap, fetch_available, held
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.pins import Fetched
from seatgauge.sources.records import Collection
from seatgauge.wording import listed

_UNCHANGED = "Nothing has changed since the last build."
_LIBRARIES = (
    "altair jinja2 latex2mathml markdown mkdocs mkdocs-material numba numpy ortools polars "
    "pygments pymdown-extensions shapely vl-convert-python"
)


def build(request: Request) -> str:
    """Returns what to tell the user."""
    cache, output = Cache(request.cache), Output(request.out)
    cache.sweep()
    written = [request.cache, *(request.out / part for part in PARTS)]
    files = own_files.find(request.paths, written)
    own = [own_files.read(files, request.options)] if files else []
    fetcher = Fetcher(cache, request.mirror, request.offline)
    named, only, remarks = request.collections, request.only, list[str]()
    if request.add:
        options = ReadOptions() if files else request.options
        added, remarks = joining.read(
            request.add,
            request.year,
            options,
            lambda: joining.latest(fetcher),
            request.strict,
            written,
        )
        own.append(added)
        named = (*named, joining.KEY) if named or files else ()
        only = joining.also_needed(added, only)
    parts = PARTS if request.site else PARTS[:1]
    fetched: dict[str, Fetched] = {}
    gaps: list[Gap] = []
    if named or not files:
        # The pins say what the inputs are, so none is read to learn that nothing has changed.
        if request.out.is_dir() and (names := held(named, only, fetcher)):
            with output.reserved():
                if summary := output.summary_if_current(parts, _fingerprint(request, names, own)):
                    progress.say(_UNCHANGED)
                    return "\n".join([summary, *_places(request, output), *remarks])
        fetched, gaps = fetch_available(named, only, fetcher, request.strict)
    fingerprint = _fingerprint(request, fetched, own)
    with output.reserved():
        if summary := output.summary_if_current(parts, fingerprint):
            progress.say(_UNCHANGED)
        else:
            from seatgauge.pipeline import steps  # Its libraries take seconds to import.

            summary = steps.make(request, fetched, own, output.work)
            output.publish(parts, fingerprint, summary)
    ending = [*_places(request, output), *remarks, *_left_out(gaps, request.command)]
    return "\n".join([summary, *ending])


def _places(request: Request, output: Output) -> Iterator[str]:
    site = request.out / "site"
    yield f"Bundle: {request.out / 'bundle'}"
    if request.site:
        yield f"Site:   {site} (add --serve to see it)"
    elif output.site_is_stale():
        yield (
            f"The site in {site} is from an earlier build, and does not match this bundle. "
            "Build again without --no-site to bring it up to date."
        )


def _left_out(gaps: Sequence[Gap], command: str) -> Iterator[str]:
    """Last of all, where it is seen. The warnings above have each gap's own cause."""
    if gaps:
        causes = {gap.cause.advice: gap.cause for gap in reversed(gaps)}
        yield f"This build is incomplete. Left out: {listed([gap.what for gap in gaps])}."
        yield from (f"Cause: {cause}. {advice}" for advice, cause in causes.items())
        yield f"What has been fetched is kept. To resume: {command or 'build again'}"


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
        (request.only, request.seed, float(request.effort), request.site_url),
        {key: list(files) for key, files in fetched.items()},
        [
            (e, election.fingerprint(e.election), [c.source_text for c in e.election.candidates])
            for collection in own
            for e in collection.entries
        ],
        [(collection.uncontested, collection.wards) for collection in own],
    )
    return hashlib.sha256(ascii(parts).encode()).hexdigest()
