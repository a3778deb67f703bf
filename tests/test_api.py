"""The public API, `seatgauge analyse`, and the manual's examples."""

import json
import os
import re
import shutil
import subprocess
import sys

import polars as pl
import pytest

import seatgauge
from tests.engine.societies import society
from tests.formats.writers import blt, by_name
from tests.helpers import (
    ENVIRONMENT,
    EXAMPLES,
    MEASURES,
    ROOT,
    RULES,
    command,
    random_election,
    run,
)

WARD = EXAMPLES / "thimbleshire_2020_ward3.blt"


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def test_the_json_report():
    report = json.loads(run("analyse", WARD, "--json", "--committee", "hammer, Anchor,6").stdout)
    assert (report["seats"], report["voters"]) == (3, 1067)
    assert report["candidates"][0].items() >= {"name": "Apple", "party": "Orchard Party"}.items()
    assert (list(report["rules"]), list(report["optimum"])) == (RULES, MEASURES)
    assert report["committee"]["committee"] == report["rules"]["sntv"]["committee"] == [4, 5, 6]
    [witness] = report["committee"]["witnesses"]["psc"]
    assert (witness["coalition"], witness["voters"], witness["seats_held"]) == ([1, 2, 3], 382, 0)
    assert report["committee"]["values"]["psc"] == 382 * 3 / 1067


def test_the_text_report():
    text = " ".join(run("analyse", WARD, "--committee", "4 5 6").stdout.split())
    assert "SNTV Hammer (4), Anchor (5), Kite (6)" in text
    assert (
        "382 voters put Apple, Pear and Plum above everyone else and won no seat. That is 107%"
        in text
    )
    assert "cannot be met" in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["analyse", "nowhere.blt"], "nowhere.blt: cannot be read"),
        (["analyse", WARD, "--seats", "7"], "more seats (7) than candidates (6)"),
        (["analyse", WARD, "--committee", "1,2"], "2 members for 3 seats"),
        (["analyse", WARD, "--committee", "1,2,Yew"], "no candidate is 'Yew'"),
        (["analyse", WARD, "--committee", "1,2,Pear"], "twice"),
        (["build", "--collection", "narnia"], "choose from scotland"),
        (["build", "--collection", "examples", "--only", "x*"], "matches no election"),
        (["build", "--jobs", "0"], "--jobs"),
        (["build", "--seats", "2"], "give a PATH"),
        (["build", "--serve", "--no-site"], "--no-site"),
    ],
)
def test_bad_usage_exits_with_2(arguments, message, tmp_path):
    done = run(*arguments, code=2, cwd=tmp_path)
    assert message in done.stderr
    assert not done.stdout


def test_analyse_imports_no_heavy_library_that_it_does_not_use():
    code = "import sys, seatgauge.cli as c\ntry: c.main(sys.argv[1:])\nfinally: print(*sys.modules)"
    command = [sys.executable, "-c", code, "analyse", str(WARD)]
    done = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, check=True)
    assert not {"polars", "ortools", "altair", "mkdocs", "requests", "pandas"} & set(
        done.stdout.split()
    )


@pytest.mark.usefixtures("in_process")
def test_an_unproven_optimum_is_never_called_the_optimum(tmp_path):
    from seatgauge.pipeline.build import build
    from seatgauge.pipeline.request import Request
    from seatgauge.reports import text as text_report

    case = random_election(5, 20, 7, types=60, heaviest=2000)
    report = seatgauge.analyse(case, effort=0)
    assert not report.optimum["ejr_plus"].proven
    assert re.search(
        r"Optimum .*not proven.*\n +Best found.*\n +Lower bound", text_report.the_rest(report, None)
    )
    (tmp_path / "large.blt").write_text(blt(case))
    request = Request(tmp_path, tmp_path / "cache", (tmp_path / "large.blt",), jobs=1, effort=0)
    summary = build(request)
    assert "only bounded" in summary
    optima = seatgauge.open_bundle(tmp_path / "bundle")["optima"].filter(measure="ejr_plus")
    assert set(optima["status"]) == {"best_found"}
    page = (tmp_path / "site/elections/large/index.html").read_text("utf-8")
    assert "best found; the optimum is at least" in page
    assert "Completion is left out" in page


def test_analyse_prints_the_winners_and_then_its_progress(tmp_path):
    """At this effort the optima would take days."""
    (tmp_path / "club.blt").write_text(blt(society(0, 60, 20, 100)))
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    arguments = command("analyse", tmp_path / "club.blt", "--effort", 100_000)
    with subprocess.Popen(arguments, env=os.environ | ENVIRONMENT, **pipes) as process:
        try:
            assert any(re.fullmatch(r" +SNTV( +\d\.\d+){5}\n", line) for line in process.stdout)
            assert any(re.fullmatch(r"Optimum of .+: \d+%\n", line) for line in process.stderr)
        finally:
            process.kill()


def test_the_effort_is_the_same_on_the_command_line_and_in_the_api(tmp_path):
    (file := tmp_path / "club.blt").write_text(blt(society(0, 30, 6, 60, longest=8)))
    printed = json.loads(run("analyse", file, "--json", "--effort", 0.002).stdout)
    report = seatgauge.analyse(seatgauge.read_election(file), effort=0.002)
    assert printed == json.loads(json.dumps(report.to_dict()))
    assert not report.optimum["ejr_plus"].proven
    assert seatgauge.analyse(report.election).optimum["ejr_plus"].proven


@pytest.mark.parametrize("effort", [-1, float("nan"), float("inf")])
def test_an_impossible_effort_is_refused(effort):
    with pytest.raises(seatgauge.InputError, match="effort must be from 0"):
        seatgauge.analyse(seatgauge.read_election(WARD), effort=effort)


def test_a_withdrawn_candidate_keeps_their_number_and_is_never_elected(tmp_path):
    (tmp_path / "x.blt").write_text('3 2\n-1\n9 1 3 0\n0\n"A"\n"B"\n"C"\n"T"\n')
    case = seatgauge.read_election(tmp_path / "x.blt")
    assert {score.committee for score in seatgauge.analyse(case).rules.values()} == {(2, 3)}
    with pytest.raises(seatgauge.InputError, match="A has withdrawn"):
        seatgauge.score(case, [1, 2])


def test_rankings_and_frames_give_the_same_election():
    expected = [(1, ["Elm"]), (2, ["Ash", "Elm"])]
    assert (
        by_name(seatgauge.from_rankings([["Ash", "Elm"], ["ash", None, "Elm"], ["Elm"]], 1))
        == expected
    )
    assert (
        by_name(
            seatgauge.from_rankings([[1, 2], [2]], 1, candidates=["Ash", "Elm"], weights=[2, 1])
        )
        == expected
    )
    frame = pl.DataFrame({"Ash": [1.0, None], "Elm": [2, 1], "weight": [2, 1]})
    assert by_name(seatgauge.from_frame(frame, 1)) == expected


@pytest.mark.parametrize(
    ("rankings", "options", "message"),
    [
        ([["Yew"]], {"candidates": ["Ash"]}, "ranking 1: unknown candidate 'Yew'"),
        ([["Ash"]], {"weights": [0.5]}, "fractional"),
        ([["Ash"]], {"weights": [1, 2]}, "2 weights for 1"),
        (["Ash"], {}, "not one string"),
        ([[10**9]], {}, "limit is 500"),
        ([], {}, "no candidates"),
    ],
)
def test_bad_rankings_are_refused(rankings, options, message):
    with pytest.raises(seatgauge.InputError, match=message):
        seatgauge.from_rankings(rankings, 1, **options)


def test_the_manual_documents_every_public_name_and_option():
    manual = "".join(
        (ROOT / "docs" / n).read_text("utf-8")
        for n in ("command-line-and-api.md", "own-elections.md")
    )
    for name in seatgauge.__all__:
        assert getattr(seatgauge, name).__name__ == name
        assert f"`{name}" in manual
    helps = "".join(run(name, "-h").stdout for name in ("build", "analyse", "convert"))
    options = set(re.findall(r"--[a-z-]+", helps))
    assert {option for option in options if f"`{option}" not in manual} == set()


def test_the_manuals_python_examples_run(example_output, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(example_output / "bundle", tmp_path / "bundle"))
    shutil.copy(WARD, "ballots.blt")
    pages = ["README.md", *(f"docs/{path.name}" for path in (ROOT / "docs").glob("*.md"))]
    pages.remove("docs/workbench.md")  # Its examples need real ballots: see tests/workbench.
    examples = [code for page in pages for code in blocks(page, "python")]
    assert len(examples) >= 7
    for code in examples:
        exec(code, {})
        assert "0." in capsys.readouterr().out or "%" in code or "assert" in code


def test_the_manuals_ballot_files_and_commands_work(tmp_path):
    page = "docs/own-elections.md"
    for name, [content] in (("a.blt", blocks(page, "text")), ("b.abif", blocks(page, "abif"))):
        (tmp_path / name).write_text(content)
        assert seatgauge.read_election(tmp_path / name, 2).voters == 8
    done = run("analyse", tmp_path / "b.abif", "--seats", "3", "--committee", "Ash, Elm, Oak")
    assert "Your committee" in done.stdout
