import os
import random
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from seatgauge import from_rankings
from seatgauge.election import fingerprint
from seatgauge.resources import dataset

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "dataset" / "examples"
BONNYRIGG = "midlothian_2012_ward2"
MEASURES = ["psc", "pjr_plus", "ejr_plus", "local_stability", "priceability"]
RULES = ["scottish_stv", "meek_stv", "ear", "sntv", "seq_rcv"]
ENVIRONMENT = {"PYTHONPATH": str(ROOT / "generator"), "PYTHONUTF8": "1"}
# Python cannot start on Windows without this one.
ENVIRONMENT |= {name: os.environ[name] for name in ["SYSTEMROOT"] if name in os.environ}
# What the real-data fixtures fetch and build. The whole default build is too slow for every run.
REAL_ONLY = (
    *(f"{council}_*" for council in dataset("councils")),
    "ireland_*",
    "portland_*",
    "cambridge_2019_*",
    "cambridge_202?_council",
    "nsw_2012_campbelltown_*",
    "nsw_20??_woollahra_*cooper_ward",
    "senate_2016_nt",
    "minneapolis_2021_*",
    "eastpointe_*",
    "stack_exchange_2020_*",
    "ers_a01",
)


def missing(what, how):
    """Skip, saying how to run the test; unless CI has said that it must run."""
    if what in os.environ.get("SEATGAUGE_REQUIRE", "").split():
        pytest.fail(f"required, but cannot run: {how}")
    pytest.skip(how)


def command(*arguments, launcher=False):
    start = [ROOT / "build.py"] if launcher else ["-m", "seatgauge"]
    return [sys.executable, *map(str, (*start, *arguments))]


def run(*arguments, code=0, launcher=False, **options):
    done = subprocess.run(
        command(*arguments, launcher=launcher),
        env=os.environ | ENVIRONMENT,
        capture_output=True,
        encoding="utf-8",
        timeout=900,
        check=False,
        **options,
    )
    assert done.returncode == code, done.stderr
    assert "Traceback" not in done.stderr
    return done


def election(candidates, seats, *types):
    """From (weight, ranking) pairs."""
    names = [f"C{number}" for number in range(1, candidates + 1)]
    weights, rankings = zip(*types, strict=True)
    return from_rankings(rankings, seats, candidates=names, weights=weights)


def random_election(seed, candidates=None, seats=None, types=None, heaviest=9):
    """Short ballots, small weights and a lean towards neighbours: so ties and coalitions abound."""
    chance = random.Random(seed)
    candidates = candidates or chance.randint(2, 6)
    ballots = []
    for _ in range(types or chance.randint(1, 14)):
        centre, noise = chance.uniform(1, candidates), chance.choice([0.5, 2, 20])
        order = sorted(
            range(1, candidates + 1), key=lambda c: abs(c - centre) + chance.gauss(0, noise)
        )
        ballots.append((chance.randint(1, heaviest), order[: chance.randint(1, candidates)]))
    return election(candidates, seats or chance.randint(1, candidates), *ballots)


def ballots_of(election):
    rows = zip(election.weights.tolist(), election.rankings.tolist(), strict=True)
    return [(weight, tuple(filter(None, ranking))) for weight, ranking in rows]


def ballots_digest(election):
    """Whatever rules it is to be counted by."""
    return fingerprint(replace(election, rules=None, lots=()))


def numbers(text):
    return tuple(map(int, (text or "").split()))


def cast(tables, table, **equal):
    return tables[table].filter(ballots="cast", **equal)


def figure(tables, table, column, **equal):
    return cast(tables, f"findings_{table}", **equal)[column].item()


def snapshot(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }
