"""Measure each speed target side by side in one run, on real elections: `make bench`."""

import argparse
import platform
import random
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.analyses import (
    comparison,
    local_counts,
    new_south_wales,
    other_places,
    own_rule,
    upper_house,
)
from benchmarks.builds import (
    default_build,
    one_file,
    results_day,
    scottish_build,
    ten_times_the_elections,
)
from benchmarks.common import CACHE, Result, collection, seconds
from benchmarks.meek import meek, profile_of
from benchmarks.senate import senate_stream
from benchmarks.societies import larger_societies, societies
from benchmarks.ties import equal_rankings
from seatgauge import read_election
from seatgauge.engine.analysis import analyse_election
from seatgauge.engine.measures import price_programme, priceability
from seatgauge.engine.measures.base import Batch, Profile
from seatgauge.engine.measures.optimum import all_committees
from seatgauge.engine.results import result_blocks
from seatgauge.engine.rules import scottish_stv
from seatgauge.sources.cache import Cache
from seatgauge.sources.pins import pins

_WARDS = 100
_PROGRAMMES = 200
_REPEATS = 3  # of a short measurement; the quickest counts, for us and the peers alike


def counting() -> Iterator[Result]:
    """Every program reads the same CSV files, which is the form that VoteKit takes."""
    from pref_voting.proportional_methods import stv_scottish
    from votekit.cvr_loaders import load_scottish
    from votekit.elections import FastSTV

    def votekit(loaded: tuple) -> None:
        FastSTV(loaded[0], n_seats=loaded[1], tiebreak="random", rng_seed=0)

    collection("scotland")  # So that the archive is in the cache.
    archive = Cache(CACHE).path("downloads", pins()["scottish_ballots"].sha256)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(archive) as tar:
        files = []
        for member in [m for m in tar if m.name.endswith(".csv")][::10][:_WARDS]:
            files.append(Path(folder, Path(member.name).name))
            files[-1].write_bytes(tar.extractfile(member).read())
        ours, theirs = [read_election(f) for f in files], [load_scottish(f) for f in files]
        profiles = [(profile_of(election), election.seats) for election in ours]
        works = {
            "ours": lambda: [scottish_stv.count(election) for election in ours],
            "VoteKit": lambda: [votekit(loaded) for loaded in theirs],
            "pref_voting": lambda: [stv_scottish(p, num_seats=seats) for p, seats in profiles],
            "our read": lambda: [scottish_stv.count(read_election(f)) for f in files],
            "their read": lambda: [votekit(load_scottish(f)) for f in files],
        }
        ms = {name: 1000 * seconds(work, _REPEATS) / len(files) for name, work in works.items()}
    detail = "ms a ward: " + ", ".join(f"{name} {ms[name]:.3f}" for name in list(ms)[:3])
    yield Result(
        "Scottish count, times faster",
        min(ms["VoteKit"], ms["pref_voting"]) / ms["ours"],
        20,
        detail,
    )
    detail = f"{ms['our read']:.2f} ms a ward; VoteKit {ms['their read']:.1f}"
    yield Result("Read and count, times faster", ms["their read"] / ms["our read"], 30, detail)


def pricing() -> Iterator[Result]:
    study = [entry.election for entry in collection("scotland").entries if entry.in_study]
    every = [(election, committee) for election in study for committee in all_committees(election)]
    sample = random.Random(0).sample(every, _PROGRAMMES)
    fast = seconds(
        lambda: [priceability.score(Batch(Profile(e), all_committees(e))) for e in study], 2
    )
    full = seconds(lambda: [price_programme.solve(Profile(e), c) for e, c in sample]) / len(sample)
    detail = f"{fast:.1f} s for {len(every):,}; {full:.3f} s for one full programme"
    yield Result("Price all committees, times faster", full * len(every) / fast, 500, detail)


def ten_times_the_types() -> Iterator[Result]:
    """Dublin West's ballots, against a seeded tenth of its ballot types."""
    [whole] = [e.election for e in collection("ireland").entries if e.ward_name == "Dublin West"]
    rows = random.Random(0).sample(range(len(whole.weights)), len(whole.weights) // 10)
    tenth = replace(whole, rankings=whole.rankings[rows], weights=whole.weights[rows])
    small, large = (seconds(lambda e=e: analyse_election(e), 10) for e in (tenth, whole))
    detail = f"{1000 * large:.0f} ms against {1000 * small:.0f} ms"
    yield Result("Ten times the ballot types", large / small, 11, detail, at_most=True)


PARTS = {
    part.__name__: part
    for part in (
        counting,
        meek,
        pricing,
        ten_times_the_types,
        ten_times_the_elections,
        senate_stream,
        other_places,
        new_south_wales,
        local_counts,
        upper_house,
        own_rule,
        comparison,
        societies,
        larger_societies,
        equal_rankings,
        one_file,
        scottish_build,
        default_build,
        results_day,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"by default all of: {', '.join(PARTS)}")
    price_programme.MAX_COEFFICIENTS = price_programme.MAX_WORK = 10**12  # It is the yardstick.
    chosen = [PARTS[name] for name in parser.parse_args().parts or PARTS]
    entry = collection("examples").entries[0]
    result_blocks(entry.election_id, entry.election, 0, None)  # Compile the kernels first.
    print(f"Python {platform.python_version()} on {platform.machine()}")
    missed = False
    for result in (result for part in chosen for result in part()):
        print(result, flush=True)
        missed |= not result.met
    sys.exit(missed)


if __name__ == "__main__":
    main()
