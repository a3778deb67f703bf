"""A rebuild makes only what has changed, and gives the bytes of a build from nothing."""

import os
import shutil

import polars as pl
import pytest

from seatgauge.pipeline import output, pages, results, steps, workers
from seatgauge.site import vega
from seatgauge.sources.cache import Cache
from tests.helpers import EXAMPLES, snapshot

WARDS = ("2020_ward1", "2020_ward2", "2020_ward3", "2024_ward4")
TABLE = """file,council,year,ward
a.blt,Thimbleshire,2020,Millpond
b.blt,Thimbleshire,2024,Millpond
c.blt,Thimbleshire,2020,Orchard
"""


@pytest.fixture(scope="module", autouse=True)
def _no_vega():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(vega, "script", lambda: "// It takes seconds to bundle.")
        yield


def build(folder, out="out", **options):
    steps.build(steps.Request(folder / out, folder / "cache", (folder / "in",), jobs=1, **options))
    return {part: snapshot(folder / out / part) for part in output.PARTS}


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    (folder / "in").mkdir()
    for name, ward in zip("abcd", WARDS, strict=True):
        shutil.copy(EXAMPLES / f"thimbleshire_{ward}.blt", folder / f"in/{name}.blt")
    (folder / "in/elections.csv").write_text(TABLE)
    build(folder)
    return folder


@pytest.fixture
def folder(first, tmp_path):
    return shutil.copytree(first, tmp_path / "copy")


@pytest.fixture
def made(monkeypatch):
    """The elections whose pages are made."""
    ids, files = [], pages.election.files

    def noting(rows, context):
        ids.append(rows.election.election_id)
        return files(rows, context)

    monkeypatch.setattr(pages.election, "files", noting)
    return ids


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def change(folder):
    edit(folder / "in/c.blt", "96 1", "97 1")


def change_the_earlier_election(folder):
    shutil.copy(EXAMPLES / "thimbleshire_2020_ward2.blt", folder / "in/a.blt")


def rename_a_neighbour(folder):
    edit(folder / "in/elections.csv", "Orchard", "Spinney")


def rename(folder):
    (folder / "in/d.blt").rename(folder / "in/e.blt")


def add(folder):
    shutil.copy(folder / "in/a.blt", folder / "in/e.blt")


def remove(folder):
    (folder / "in/d.blt").unlink()


def tamper(folder):
    """Keeping each file's size and time, so that only its bytes tell."""
    for name in ("site/elections/a/index.html", "docs/elections/d/d.zip", "site/guide/index.html"):
        path = folder / "out" / name
        status = path.stat()
        path.write_bytes(path.read_bytes()[::-1])
        os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    (folder / "out/site/elections/b/committees.json").unlink()


def spoil_a_table(folder):
    path = folder / "out/bundle/committees.parquet"
    pl.read_parquet(path.read_bytes()).with_columns(psc=0.0).write_parquet(path)


def build_another_bundle(folder):
    """It leaves the site's record as it was."""
    steps.build(
        steps.Request(folder / "out", folder / "cache", (folder / "in",), seed=1, site=False)
    )


def spoil_the_record(folder):
    (folder / "out/docs/.seatgauge-pieces.json").write_text("[1]")


@pytest.mark.parametrize(
    ("alter", "pages_made", "results_unpacked"),
    [
        (change, "c", "c"),
        (change_the_earlier_election, "ab", "a"),
        (rename_a_neighbour, "ac", ""),
        (rename, "e", "e"),
        (add, "e", "e"),
        (remove, "", ""),
        (tamper, "ad", ""),
        (spoil_a_table, "", "abcd"),
        (build_another_bundle, "", "abcd"),
        (spoil_the_record, "abcd", "abcd"),
    ],
)
def test_a_rebuild_makes_what_changed_and_equals_a_cold_build(
    folder, made, monkeypatch, alter, pages_made, results_unpacked
):
    alter(folder)
    asked, analyse_all = [], results.analyse_all

    def noting(tasks, *rest):
        asked.extend(task.election_id for task in tasks.values())
        return analyse_all(tasks, *rest)

    monkeypatch.setattr(results, "analyse_all", noting)
    rebuilt = build(folder)
    assert ("".join(sorted(made)), "".join(sorted(asked))) == (pages_made, results_unpacked)
    assert rebuilt == build(folder, "cold")


def test_an_emptied_cache_is_filled_again_and_not_from_the_output(folder, capsys):
    shutil.rmtree(folder / "cache")
    remove(folder)
    build(folder)
    assert "Elections to analyse: 3 (0 more" in capsys.readouterr().err


def test_a_new_address_reaches_every_page(folder):
    rebuilt = build(folder, site_url="https://example.org/a/")
    assert b"https://example.org/a/elections/a/" in rebuilt["site"]["elections/a/index.html"]
    assert rebuilt == build(folder, "cold", site_url="https://example.org/a/")


def test_a_rebuild_that_dies_at_the_last_has_not_touched_the_files_it_linked(folder, monkeypatch):
    before = {part: snapshot(folder / "out" / part) for part in output.PARTS}

    def die(self, *_):
        page = "site/elections/d/index.html"
        assert (self.work / page).samefile(self.root / page)
        raise KeyboardInterrupt

    change(folder)
    monkeypatch.setattr(output.Output, "publish", die)
    with pytest.raises(KeyboardInterrupt):
        build(folder)
    assert {part: snapshot(folder / "out" / part) for part in output.PARTS} == before


def test_only_analyses_of_other_code_are_pruned(folder, monkeypatch):
    cache, digest = Cache(folder / "cache"), "0" * 64
    analyses = cache.path("analyses", "")
    ours = set(snapshot(analyses))
    others = {f"{digest}.1f.partial", "notes.txt"}  # Another build may be writing the first.
    for name in (digest, *others):  # Version 1.0.0 named an analysis by its digest alone.
        cache.put("analyses", name, b"")
    cache.put("downloads", digest, b"ballots")
    remove(folder)
    build(folder, site=False)
    assert set(snapshot(analyses)) == ours | others
    monkeypatch.setattr(workers, "_code_version", lambda: "newer")
    build(folder, "newer", site=False)
    left = set(snapshot(analyses)) - others
    assert (len(left), left & ours) == (3, set())
    assert cache.get("downloads", digest) == b"ballots"
