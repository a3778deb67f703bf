"""The build: what it falls back to, what it reuses, and what it leaves when it fails."""

import errno
import os
import re
import shutil
import signal
import subprocess
import time
import urllib.request
from pathlib import Path

import pytest
from polars.testing import assert_frame_equal

import seatgauge
from seatgauge import write_election
from seatgauge.pipeline import analyses, output, pages
from seatgauge.pipeline import build as pipeline
from seatgauge.pipeline.request import Request
from tests.engine.societies import society
from tests.formats.writers import blt
from tests.helpers import ENVIRONMENT, EXAMPLES, command, random_election, run, snapshot

ONE = ("*2020_ward1",)


def start(*arguments):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    pipes["start_new_session"] = True
    return subprocess.Popen(command(*arguments), env=os.environ | ENVIRONMENT, **pipes)


def wait_for(stream, text):
    return next(line for line in stream if text in line)


def build(folder, **options):
    options = {"collections": ("examples",), "site": False} | options
    return pipeline.build(Request(folder / "out", folder / "cache", **options))


def read_only(monkeypatch, folder):
    """Permissions would not stop root."""
    write = Path.write_bytes

    def refuse(path, data):
        if folder in path.parents:
            raise OSError(errno.EROFS, "Read-only file system")
        return write(path, data)

    monkeypatch.setattr(Path, "write_bytes", refuse)


@pytest.fixture
def built(example_output, tmp_path):
    """The options that rebuild a copy of the examples' output."""
    shutil.copytree(example_output, tmp_path / "out")
    return "build", "--collection", "examples", "--out", tmp_path / "out"


def test_with_no_source_the_examples_are_built_and_say_so(example_output, tmp_path):
    done = run("--offline", "--no-site", "--cache", tmp_path / "cache", launcher=True, cwd=tmp_path)
    assert "Building the synthetic examples instead" in done.stderr
    *_, left_out, cause, resume = done.stdout.splitlines()
    assert "Left out: every real election" in left_out
    assert "cannot be read" in cause
    assert "--cache" in resume
    assert "--offline" not in resume
    fallback, named = (
        out / "bundle/datapackage.json" for out in (tmp_path / "output", example_output)
    )
    assert fallback.read_bytes() == named.read_bytes()
    docs, site = example_output / "docs", example_output / "site"
    pages = [site / path.relative_to(docs).with_suffix(".html") for path in docs.rglob("index.md")]
    assert len(pages) > 25
    assert [page for page in pages if "Synthetic data." not in page.read_text("utf-8")] == []


@pytest.mark.parametrize("option", ["--collection=scotland", "--strict", "--only=nsw_*"])
def test_a_named_or_strict_build_fails_instead_and_says_what_to_do(tmp_path, option):
    done = run("build", option, "--offline", "--cache", tmp_path, "--out", tmp_path / "out", code=1)
    assert "--mirror" in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.usefixtures("in_process")
def test_the_examples_never_mix_into_real_findings(shared, tmp_path):
    only = ("orkney_2012*", "thimble*")
    build(tmp_path, collections=("scotland", "examples"), only=only, mirror=str(shared / "mirror"))
    bundle = seatgauge.open_bundle(tmp_path / "out/bundle")
    assert bundle["findings_scope"].select("collection", "elections").rows() == [("scotland", 6)]
    standings = bundle["findings_standings"].drop_nulls("share_higher")
    assert standings["election_id"].str.starts_with("orkney").all()


@pytest.mark.usefixtures("in_process")
def test_any_selection_gives_the_same_results_and_another_seed_does_not(examples, tmp_path):
    for seed in (0, 8):
        build(tmp_path / str(seed), only=("*2024_ward5",), seed=seed)
    part, other = (seatgauge.open_bundle(tmp_path / n / "out/bundle")["coalitions"] for n in "08")
    assert_frame_equal(examples["coalitions"].filter(election_id="thimbleshire_2024_ward5"), part)
    assert not part.equals(other)


def test_a_separate_build_on_more_cores_gives_the_same_bytes(example_output, tmp_path, monkeypatch):
    monkeypatch.setattr(pages, "_BATCH", 5)  # So that workers write the pages.
    pipeline.build(Request(tmp_path, tmp_path / "c", collections=("examples",), jobs=2))
    for part in output.PARTS:
        assert snapshot(tmp_path / part) == snapshot(example_output / part)


@pytest.mark.usefixtures("in_process")
def test_only_what_changed_is_analysed_again(tmp_path, capsys, monkeypatch):
    folder = shutil.copytree(EXAMPLES, tmp_path / "files")
    ward = folder / "thimbleshire_2020_ward3.blt"

    def log():
        build(tmp_path, collections=(), paths=(folder,))
        return capsys.readouterr().err

    assert "analyse: 12 (0 more" in log()
    assert "Nothing has changed" in log()
    ward.write_text(ward.read_text().replace("Apple", "Quince"))
    assert "analyse: 0 (12 more" in log()
    assert (
        "Quince"
        in seatgauge.open_bundle(tmp_path / "out/bundle")["candidates"].filter(candidate=1)["name"]
    )
    ward.write_text(ward.read_text().replace("96 1", "97 1"))
    assert "analyse: 1 (11 more" in log()
    for entry in (tmp_path / "cache/v1/analyses").iterdir():
        entry.write_bytes(entry.read_bytes()[:-1])
    (tmp_path / "out/bundle/optima.csv").unlink()
    assert "analyse: 12 (0 more" in log()
    monkeypatch.setattr(analyses, "_code_version", lambda: "newer")
    (tmp_path / "out/bundle/optima.csv").write_text("edited")
    assert "analyse: 12 (0 more" in log()


@pytest.mark.usefixtures("in_process")
def test_another_effort_is_another_build_and_another_analysis(tmp_path, capsys):
    write_election(society(0, 24, 6, 60, longest=8), file := tmp_path / "club.blt")

    def outcome(effort):
        summary = build(tmp_path, collections=(), paths=(file,), effort=effort)
        return "only bounded" in summary, capsys.readouterr().err.partition("analyse: ")[2][:1]

    assert outcome(0) == (True, "1")
    assert outcome(0.0) == (True, "")
    assert outcome(1) == (False, "1")
    assert outcome(0) == (True, "0")


def test_a_log_shows_the_progress_within_one_election_in_a_worker(tmp_path):
    write_election(society(0, 60, 20, 300), file := tmp_path / "club.blt")
    with start("build", file, "--out", tmp_path / "out", "--cache", tmp_path / "cache") as process:
        line = wait_for(process.stderr, "Analysing")
        process.kill()
    assert re.fullmatch(r"Analysing: 0% \(club: [\w+ ]+, \d+%\)\n", line)


def test_unselected_pages_go_and_other_peoples_files_stay(built, tmp_path):
    own = [
        "site/CNAME",
        "site/elections/thimbleshire_2020_ward1/notes.txt",
        "bundle/mine.csv",
        "docs/a/b.md",
        "x",
    ]
    for name in own:
        (tmp_path / "out" / name).parent.mkdir(exist_ok=True)
        (tmp_path / "out" / name).write_text(name)
    run(*built, "--only", "*2024_ward4")
    files = snapshot(tmp_path / "out")
    assert [files[name].decode() for name in own] == own
    assert [name for name in files if "thimbleshire_2020" in name] == [own[1]]


@pytest.mark.usefixtures("in_process")
def test_a_file_that_the_build_did_not_write_is_never_replaced(tmp_path):
    (tmp_path / "out/bundle").mkdir(parents=True)
    (tmp_path / "out/bundle/README.md").write_text("mine")
    with pytest.raises(seatgauge.InputError, match=r"README\.md: .*did not write it"):
        build(tmp_path, only=ONE)
    assert snapshot(tmp_path / "out/bundle") == {"README.md": b"mine"}


def test_a_killed_build_leaves_the_last_one_whole_and_the_next_resumes(built, tmp_path):
    before = {part: snapshot(tmp_path / "out" / part) for part in output.PARTS}
    with start(*built, "--seed", "41") as process:
        wait_for(process.stderr, "Making the tables and findings: done")
        process.kill()
    assert {part: snapshot(tmp_path / "out" / part) for part in output.PARTS} == before
    assert "analyse: 0 (12 more" in run(*built, "--seed", "41", "--no-site").stderr
    assert seatgauge.open_bundle(tmp_path / "out/bundle").seed == 41
    assert not (tmp_path / "out/.seatgauge-work").exists()


@pytest.mark.skipif(os.name == "nt", reason="Windows has no process groups to signal")
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_stops_a_long_analysis_and_leaves_the_last_build_whole(built, tmp_path, jobs):
    """The analysis would take minutes, so the limit on the wait is no race."""
    (tmp_path / "hard.blt").write_text(blt(random_election(0, 60, 20, types=3000)))
    before = snapshot(tmp_path / "out")
    with start("build", tmp_path / "hard.blt", *built[-2:], "--jobs", jobs) as process:
        try:
            wait_for(process.stderr, "Elections to analyse")
            time.sleep(2)  # For the worker to get to work.
            os.killpg(process.pid, signal.SIGINT)  # as a terminal does
            errors = process.communicate(timeout=20)[1]  # Workers hold its pipes open too.
        finally:
            process.kill()
    assert (process.returncode, "Traceback" in errors) == (130, False)
    assert snapshot(tmp_path / "out") == before


@pytest.mark.usefixtures("in_process")
@pytest.mark.parametrize("full_at", [".partial", "witnesses.csv", "datapackage.json"])
def test_a_full_disk_leaves_the_last_build_whole(tmp_path, monkeypatch, full_at):
    build(tmp_path, only=ONE)
    before, write = snapshot(tmp_path / "out"), Path.write_bytes

    def fill(path, data):
        if path.name.endswith(full_at):
            write(path, data[:10])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, data)

    monkeypatch.setattr(Path, "write_bytes", fill)
    with pytest.raises(OSError, match="No space"):
        build(tmp_path, only=ONE, seed=1)
    assert snapshot(tmp_path / "out") == before
    assert not list(tmp_path.rglob("*.partial"))


@pytest.mark.parametrize("key", ["examples", "eastpointe"])
def test_a_read_only_cache_is_noticed_before_any_analysis(request, tmp_path, monkeypatch, key):
    mirror = None if key == "examples" else str(request.getfixturevalue("shared") / "mirror")
    read_only(monkeypatch, tmp_path / "cache")
    monkeypatch.setattr(analyses, "_run", None)
    with pytest.raises(OSError, match=r"cache .*Read-only.*--cache DIR"):
        build(tmp_path, collections=(key,), mirror=mirror)


@pytest.mark.usefixtures("in_process")
def test_a_read_only_cache_that_holds_everything_will_do(tmp_path, monkeypatch):
    summary = build(tmp_path, only=ONE)
    shutil.rmtree(tmp_path / "out")
    read_only(monkeypatch, tmp_path / "cache")
    assert build(tmp_path, only=ONE) == summary


def test_a_cache_that_is_a_file_is_named(tmp_path):
    (tmp_path / "cache").touch()
    places = "--cache", tmp_path / "cache", "--out", tmp_path / "out"
    assert "--cache DIR" in run("build", "--collection", "examples", *places, code=1).stderr


def test_builds_can_share_a_cache_and_an_output_folder(example_output, tmp_path):
    common = (
        "build",
        "--collection",
        "examples",
        "--no-site",
        "--jobs=1",
        "--cache",
        tmp_path / "cache",
        "--out",
    )
    processes = [start(*common, tmp_path / out) for out in ("a", "b", "b")]
    for process in processes:
        errors = process.communicate()[1]
        assert process.returncode == 0, errors
    assert "analyse: 0 (12 more" in run(*common, tmp_path / "c").stderr
    zips = {
        (f / "bundle/seatgauge-bundle.zip").read_bytes()
        for f in (example_output, *(tmp_path / n for n in "abc"))
    }
    assert len(zips) == 1


def test_every_bad_file_in_a_folder_is_reported_at_once(tmp_path):
    for name, text in (
        ("good.blt", blt(random_election(1))),
        ("cut.blt", "3 1\n1 2"),
        ("grid.csv", "A,B\n1,2\n"),
    ):
        (tmp_path / name).write_text(text)
    errors = run("build", tmp_path, "--out", tmp_path / "out", code=2).stderr
    assert "2 of 3 files" in errors
    assert "cut.blt, line 2" in errors
    assert "grid.csv: this format does not say how many seats" in errors


@pytest.mark.usefixtures("in_process")
def test_files_with_one_name_keep_their_own_results(tmp_path):
    names = ["a/ward.blt", "b/ward.blt", "b/ward.txt", "b/WARD!.blt", "c/index.blt", "c/選挙.blt"]
    for seed, name in enumerate(names):
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_text(blt(random_election(seed)))
    build(tmp_path, collections=(), paths=(tmp_path / "in", tmp_path / "in/a/ward.blt"))
    elections = seatgauge.open_bundle(tmp_path / "out/bundle")["elections"]
    assert elections["election_id"].n_unique() == elections["ward_name"].n_unique() == len(names)
    assert sorted(elections["voters"]) == sorted(
        random_election(s).voters for s in range(len(names))
    )


def test_serve_shows_the_site(built):
    with start(*built, "--serve", "--port", "0") as process:
        try:
            address = wait_for(process.stdout, "Serving at").split()[2]
            with urllib.request.urlopen(f"{address}elections/thimbleshire_2020_ward1/") as page:
                assert b"Millpond" in page.read()
        finally:
            process.terminate()
