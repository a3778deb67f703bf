"""Small elections do not wait for the compiler, and get the same results."""

import os
import subprocess
import sys

import pytest

from seatgauge import read_election
from seatgauge.engine import analysis, compiled
from seatgauge.engine.blocks import pack
from seatgauge.engine.measures.optimum import committee_count
from seatgauge.engine.results import result_blocks
from tests.engine.societies import society
from tests.helpers import BONNYRIGG, ENVIRONMENT, EXAMPLES, command, random_election


def both_ways(work):
    with compiled.uncompiled():
        uncompiled = work()
    return uncompiled, work()


def check_same_bytes(case, exhaustive=True):
    uncompiled, usual = both_ways(lambda: pack(result_blocks("x", case, 0, None, exhaustive, True)))
    assert uncompiled == usual


@pytest.mark.filterwarnings("error")
def test_uncompiled_kernels_give_the_same_bytes():
    for path in sorted(EXAMPLES.iterdir())[::3]:
        check_same_bytes(read_election(path))
    for seed in range(20):
        check_same_bytes(random_election(seed))
    check_same_bytes(random_election(1, 9, 5, types=40, heaviest=10**6), exhaustive=False)


def test_uncompiled_kernels_give_the_same_bytes_for_a_real_ward(entries):
    check_same_bytes(entries[BONNYRIGG].election)


def test_scoring_only_contenders_finds_the_same_optima():
    for seed in range(60):
        case = random_election(seed, 7, types=5 + seed)
        brief, whole = analysis.analyse_winners(case), analysis.analyse_election(case)
        assert brief.optima == whole.optima


def test_a_first_report_does_not_load_the_compiler(tmp_path):
    path = str(EXAMPLES / "thimbleshire_2020_ward3.blt")
    code = f"import sys, seatgauge as s; s.analyse(s.read_election({path!r})); print(*sys.modules)"
    nothing_compiled = os.environ | ENVIRONMENT | {"NUMBA_CACHE_DIR": str(tmp_path)}
    loaded = subprocess.check_output([sys.executable, "-c", code], env=nothing_compiled, text=True)
    assert "seatgauge.engine.analysis" in loaded.split()
    assert "numba" not in loaded.split()


def test_a_first_small_build_compiles_nothing_on_any_core(tmp_path):
    files = sorted(EXAMPLES.iterdir())[:5]
    places = "--out", tmp_path / "out", "--cache", tmp_path / "cache"
    subprocess.check_call(
        command("build", *files, "--no-site", "--jobs", 2, *places),
        env=os.environ | ENVIRONMENT | {"NUMBA_CACHE_DIR": str(tmp_path / "kernels")},
    )
    assert not (tmp_path / "kernels").exists()


def test_a_few_very_heavy_ballot_types_are_no_small_job():
    case = random_election(3, 6, 2, types=12, heaviest=10**6)
    assert analysis.uncompiled_seconds(case, True) > compiled._COMPILING


def test_many_seats_are_no_small_job():
    few, many = (society(0, 30, seats, 200) for seats in (1, 29))
    assert committee_count(few) == committee_count(many)
    assert analysis.uncompiled_seconds(few, winners_only=True) < compiled._COMPILING
    assert analysis.uncompiled_seconds(many, winners_only=True) > compiled._COMPILING


def test_work_that_outlasts_its_estimate_comes_to_the_compiler(monkeypatch):
    now, probe = [1.0], compiled.kernel(lambda: "plain")
    probe._compiled = lambda: "compiled"
    monkeypatch.setattr(compiled, "_spent", [])
    monkeypatch.setattr(compiled, "compiled_before", lambda: False)
    monkeypatch.setattr(compiled.time, "process_time", lambda: now[0])
    with compiled.uncompiled_if_quicker(2):
        now[0] += compiled._COMPILING
        assert probe() == "plain"
        now[0] += 3
        assert probe() == "compiled"


def test_a_long_run_of_small_elections_comes_to_the_compiler(monkeypatch):
    monkeypatch.setattr(compiled, "_spent", [])
    monkeypatch.setattr(compiled, "compiled_before", lambda: False)
    choices = []
    for _ in range(4):
        with compiled.uncompiled_if_quicker(compiled._COMPILING / 2) as uncompiled:
            choices.append(uncompiled)
    assert choices == [True, True, False, False]
