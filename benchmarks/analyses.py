"""Other work, each against the analysis of Scotland. All are timed on one core."""

import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

import psutil

from benchmarks.common import CACHE, Result, collection, pinned, seconds
from seatgauge import compare, evaluate, load_collection
from seatgauge.engine.counts import COUNTS
from seatgauge.engine.margins.rows import margin_rows
from seatgauge.engine.results import result_blocks
from seatgauge.pipeline import analyses
from seatgauge.pipeline.pool import processes
from seatgauge.resources import MANUAL
from seatgauge.sources.cache import Cache
from seatgauge.sources.collections import PUBLIC
from seatgauge.sources.records import Entry
from seatgauge.workbench.inputs import Rule

_EXACT = {"psc", "ejr_plus", "local_stability"}  # that the upper house's winners must be


def analyse(entries: Iterable[Entry], *, counted_otherwise: bool = True) -> dict[str, float]:
    """Each election's seconds, as in a build. Every optimum must be proven."""
    times = {}
    for e in entries:
        declared, started = e.declared if counted_otherwise else None, time.perf_counter()
        blocks = result_blocks(e.election_id, e.election, 0, declared, e.exhaustive, e.in_study)
        times[e.election_id] = time.perf_counter() - started
        if any(block["status"] != "optimal" for block in blocks["optima"]):
            raise RuntimeError(f"an optimum of {e.election_id} is not proven")
    return times


@cache
def scotland() -> float:
    analyse(collection("scotland").entries[:20], counted_otherwise=False)  # Compile first.
    return sum(analyse(collection("scotland").entries, counted_otherwise=False).values())


def _against_scotland(name: str, time: float, target: float, more: str = "") -> Result:
    detail = f"{time:.1f} s against {scotland():.1f} s{more}"
    return Result(f"{name}, against Scotland", time / scotland(), target, detail, at_most=True)


def other_places() -> Iterator[Result]:
    entries = [e for key in ("ireland", "portland", "cambridge") for e in collection(key).entries]
    nine = [entry for entry in entries if entry.exhaustive]
    analyse(nine[-1:])  # Compile the search.
    yield _against_scotland("The other nine", sum(analyse(nine).values()), 1)


def new_south_wales() -> Iterator[Result]:
    entries = collection("nsw").entries
    analyse(entries[:10])
    times = analyse(entries)
    slowest = max(times, key=times.__getitem__)
    share = f"; {slowest}, {times[slowest] / sum(times.values()):.1%} of New South Wales"
    yield _against_scotland("New South Wales", sum(times.values()), 5)
    yield _against_scotland("Its slowest election", times[slowest], 0.5, share)


def local_counts() -> Iterator[Result]:
    """Every count by other rules than Scotland's, with all its draws; and then its closeness."""
    places = "nsw", "senate", "portland", "minneapolis"
    entries = [e for key in places for e in collection(key).entries if e.election.rules]
    for e in {e.election.rules: e for e in entries}.values():  # Compile first.
        COUNTS[e.election.rules].count(e.election, 0, e.declared)
    started = time.perf_counter()
    counts = [COUNTS[e.election.rules].count(e.election, 0, e.declared) for e in entries]
    counted = time.perf_counter()
    for e, count in zip(entries, counts, strict=True):
        list(margin_rows(e.election, e.election.rules, count))
    draws = sum(sum(count.draws.values()) for count in counts)
    more = f"; {draws:,} draws; their closeness takes {time.perf_counter() - counted:.1f} s more"
    yield _against_scotland(f"The {len(entries)} local counts", counted - started, 1, more)


def upper_house() -> Iterator[Result]:
    """The whole `analyse` command, from the zip."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
        path = Path(folder, "upper_house_2015.zip")
        path.write_bytes(pinned("upper_house_2015"))
        started, peak = time.perf_counter(), 0
        command = [sys.executable, "-m", "seatgauge", "analyse", path, "--json"]
        process = psutil.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.02)
        taken = time.perf_counter() - started
        output.seek(0)
        report = json.load(output)
    bounded = {key for scored in report["rules"].values() for key in scored["lower_bounds"]}
    if bounded & _EXACT or not report["optimum"]["psc"]["proven"]:
        raise RuntimeError("the upper house's results are not exact where they must be")
    proven = [key for key, optimum in report["optimum"].items() if optimum["proven"]]
    more = f"; optima proven: {', '.join(proven)}; values bounded: {', '.join(sorted(bounded))}"
    yield _against_scotland("The upper house", taken, 5, more)
    yield Result("The upper house, peak GB", peak / 1e9, 8, "", at_most=True)


def _k_borda() -> Rule:
    """The manual's."""
    manual, names = (MANUAL / "workbench.md").read_text("utf-8"), {}
    exec(re.findall(r"^def k_borda.*?\n\n", manual, re.DOTALL | re.MULTILINE)[0], names)
    return names["k_borda"]


def own_rule() -> Iterator[Result]:
    rule = _k_borda()
    entries = collection("scotland").entries
    # Copies, for which no ballots have been listed and no optimum is remembered.
    elections = {entry.election_id: replace(entry.election) for entry in entries}
    evaluate(rule, entries[0].election)
    yield _against_scotland("k-Borda", seconds(lambda: evaluate(rule, elections)), 1)


def comparison() -> Iterator[Result]:
    """k-Borda on every public election and measure, with the analyses that a build leaves."""
    with processes(None) as pool:
        analyses.analyse([collection(key) for key in PUBLIC], 0, Cache(CACHE), pool)
    rules, elections = {"k-Borda": _k_borda()}, load_collection(PUBLIC)
    started = time.perf_counter()
    rows = compare(rules, elections).rows
    taken = time.perf_counter() - started
    if rows["election_id"].n_unique() < len(elections) or not rows["proven"].all():
        raise RuntimeError("the comparison leaves out an election, or an optimum is not proven")
    yield _against_scotland(f"Comparing {len(elections):,} elections", taken, 1)
