"""A few elections cost only their own files, and come out as they do among all the others."""

import shutil
from dataclasses import replace

import pytest

from seatgauge.election import fingerprint
from seatgauge.errors import InputError, UnavailableError
from seatgauge.formats import blt
from seatgauge.pipeline import steps
from seatgauge.pipeline.build import build
from seatgauge.pipeline.request import Request
from seatgauge.sources import repin
from seatgauge.sources.cache import Cache
from seatgauge.sources.collections import (
    LOADERS,
    PUBLIC,
    election_ids,
    fetch_all,
    load_collection,
)
from seatgauge.sources.fetch import Fetcher
from seatgauge.sources.pins import Pin, pins


@pytest.fixture
def fetcher(shared, tmp_path):
    return Fetcher(Cache(tmp_path / "cache"), str(shared / "mirror"))


def downloaded(cache):
    digests = {path.name for path in cache.glob("v1/downloads/*")}
    return {name for name, pin in pins().items() if pin.sha256 in digests}


def comparable(entry):
    return replace(entry, election=(entry.election.candidates, fingerprint(entry.election)))


def test_the_default_build_has_2147_elections():
    ids = {key: election_ids(key) for key in PUBLIC}
    assert [len(own) for own in ids.values()] == [1102, 3, 4, 22, 904, 6, 10, 2, 7, 87]
    assert len({name for own in ids.values() for name in own}) == 2147


def test_the_pins_are_what_the_script_makes(shared):
    for path, text in repin.generate(shared / "mirror").items():
        assert path.read_text("utf-8") == text


@pytest.mark.parametrize(
    ("pattern", "most_read"),
    [
        ("midlothian_2012*", 7),
        ("renfrewshire_2022_ward2", 2),
        ("renfrewshire_2022_ward1", 1),
        ("shetland_2022_ward4", 6),
        ("glasgow_2007*", 22),
        ("*by_election*", 300),
    ],
)
def test_part_of_scotland_is_as_in_the_whole(scotland, fetcher, monkeypatch, pattern, most_read):
    read, original = [], blt.read
    monkeypatch.setattr(blt, "read", lambda source: read.append(1) or original(source))
    part = LOADERS["scotland"](fetch_all((), [pattern], fetcher, True)["scotland"], [pattern])
    [whole] = steps.choose([scotland], [pattern])
    [part] = steps.choose([part], [pattern])
    assert list(map(comparable, part.entries)) == list(map(comparable, whole.entries))
    polls = {(entry.council, entry.year) for entry in part.entries}
    assert set(part.missing_wards) == {
        ward for ward in whole.missing_wards if (ward.council, ward.year) in polls
    }
    assert part.study_left_out
    assert whole.study_left_out
    assert 0 < len(read) <= most_read


def test_the_study_is_whole_without_the_elections_outside_it(scotland, fetched):
    study = [entry.election_id for entry in scotland.entries if entry.in_study]
    assert len(study) == 1070
    assert not scotland.study_left_out
    assert not LOADERS["scotland"](fetched["scotland"], study).study_left_out


def test_only_what_is_needed_is_fetched(fetcher):
    fetch_all((), ["nsw_2024_tamworth*", "cambridge_2003_*"], fetcher, strict=True)
    assert downloaded(fetcher.cache.root) == {
        "nsw_2024_tamworth_regional",
        "council_outlines_nsw",
        "postcodes_australia",
        "cambridge_2003_council",
        "cambridge_2003_school",
    }


def test_load_collection_follows_the_environment_and_needs_no_maps(shared, tmp_path, monkeypatch):
    monkeypatch.setenv("SEATGAUGE_CACHE", str(tmp_path))
    monkeypatch.setenv("SEATGAUGE_MIRROR", str(shared / "mirror"))
    elections = load_collection("scotland", only="midlothian_2012*")
    assert list(elections) == [f"midlothian_2012_ward{n}" for n in range(1, 7)]
    assert elections["midlothian_2012_ward2"].candidates[0].name == "Jack Aitchison"
    assert downloaded(tmp_path) == {"scottish_ballots", "wards_2007"}
    monkeypatch.delenv("SEATGAUGE_MIRROR")
    assert len(load_collection("scotland", only=["fife_2012_ward1"], offline=True)) == 1
    with pytest.raises(UnavailableError, match="senate collection cannot be had"):
        load_collection("senate", offline=True)


def test_load_collection_refuses_what_matches_nothing():
    assert len(load_collection("examples")) == 12
    with pytest.raises(InputError, match="choose from scotland"):
        load_collection("wales")
    for only in "midlothian_*", []:
        with pytest.raises(InputError, match="ids look like nsw_"):
            load_collection("nsw", only=only)


def test_a_collection_with_one_file_missing_is_left_out(shared, tmp_path, capsys):
    for name in "eastpointe_2019_council", "minneapolis_2009_parks":
        copy = tmp_path / "mirror" / pins()[name].mirror_path
        copy.parent.mkdir(parents=True)
        shutil.copyfile(shared / "mirror" / pins()[name].mirror_path, copy)
    fetcher = Fetcher(Cache(tmp_path), str(tmp_path / "mirror"))
    fetched = fetch_all((), ["eastpointe*", "minneapolis_2009_parks"], fetcher, strict=False)
    assert [key for key, files in fetched.items() if files] == ["minneapolis"]
    assert "building without the eastpointe collection" in capsys.readouterr().err


def test_a_rebuild_with_no_change_reads_no_source(shared, tmp_path, monkeypatch, capsys):
    options = {"only": ("shetland_2022_ward4",), "site": False, "jobs": 1}
    request = Request(tmp_path / "out", tmp_path, mirror=str(shared / "mirror"), **options)
    summary = build(request)
    monkeypatch.setattr(Pin, "verified", None)
    assert build(request) == summary
    assert "Nothing has changed" in capsys.readouterr().err
