"""A build over an earlier one gives the bytes of a build from nothing, and loses no file."""

import shutil

import pytest

from seatgauge.pipeline import analyses, output
from seatgauge.pipeline import build as pipeline
from seatgauge.pipeline.request import Request
from seatgauge.sources.cache import Cache
from tests.helpers import EXAMPLES, snapshot

WARDS = ("2020_ward1", "2020_ward2", "2020_ward3", "2024_ward4")
TABLE = """file,council,year,ward
a.blt,Thimbleshire,2020,Millpond
b.blt,Thimbleshire,2024,Millpond
c.blt,Thimbleshire,2020,Orchard
"""

pytestmark = pytest.mark.usefixtures("in_process")


def build(folder, out="out", **options):
    return pipeline.build(Request(folder / out, folder / "cache", (folder / "in",), **options))


def parts(out):
    return {part: snapshot(out / part) for part in output.PARTS}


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


def remove(folder):
    (folder / "in/d.blt").unlink()


def test_a_rebuild_equals_a_cold_build(folder):
    remove(folder)
    shutil.copy(EXAMPLES / "thimbleshire_2020_ward2.blt", folder / "in/a.blt")
    (folder / "in/elections.csv").write_text(TABLE.replace("Orchard", "Spinney"))
    (folder / "out/site/elections/b/committees.json").unlink()
    for out in ("out", "cold"):
        build(folder, out, site_url="https://example.org/a/")
    assert (rebuilt := parts(folder / "out")) == parts(folder / "cold")
    assert b"https://example.org/a/elections/a/" in rebuilt["site"]["elections/a/index.html"]


def test_a_bundle_alone_says_so_if_it_leaves_the_site_behind(folder):
    assert "does not match" not in build(folder, site=False)
    assert "does not match" not in build(folder, site=False, site_url="https://example.org/")
    remove(folder)
    for _ in ("built", "unchanged"):
        assert "site is from an earlier build, and does not match" in build(folder, site=False)
    assert "does not match" not in build(folder, "no site at all", site=False)


@pytest.mark.parametrize(
    "damage",
    [
        "",
        '{"fingerp',
        "[1]",
        "{}",
        '{"fingerprint": "", "summary": 1, "files": 2}',
    ],
)
def test_a_damaged_manifest_is_written_again(folder, capsys, damage):
    manifest, before = folder / "out/bundle" / output.MANIFEST, parts(folder / "out")
    manifest.write_text(damage)
    build(folder, site=False)
    assert f"{manifest} was damaged" in capsys.readouterr().err
    assert parts(folder / "out") == before


def test_beside_a_damaged_manifest_no_file_is_lost_or_blocks_a_later_build(folder, capsys):
    site = folder / "out/site"
    (site / "CNAME").write_text("mine")
    (site / output.MANIFEST).write_text("damaged")
    remove(folder)
    build(folder)
    assert "such as CNAME, may be yours" in capsys.readouterr().err
    shutil.copy(folder / "in/a.blt", folder / "in/d.blt")
    build(folder)
    assert "Millpond" in (site / "elections/d/index.html").read_text("utf-8")
    assert (site / "CNAME").read_text() == "mine"


def test_only_analyses_of_other_code_are_pruned(folder, monkeypatch):
    cache, digest = Cache(folder / "cache"), "0" * 64
    kept = cache.path("analyses", "")
    ours = set(snapshot(kept))
    others = {f"{digest}.1f.partial", "notes.txt"}  # Another build may be writing the first.
    for name in (digest, *others):  # Version 1.0.0 named an analysis by its digest alone.
        cache.put("analyses", name, b"")
    cache.put("downloads", digest, b"ballots")
    remove(folder)
    build(folder, site=False)
    assert set(snapshot(kept)) == ours | others
    monkeypatch.setattr(analyses, "_code_version", lambda: "newer")
    build(folder, "newer", site=False)
    left = set(snapshot(kept)) - others
    assert (len(left), left & ours) == (3, set())
    assert cache.get("downloads", digest) == b"ballots"
