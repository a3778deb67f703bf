"""The downloads page, and each election's zip."""

import io
import zipfile

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from seatgauge.bundle.schema import schemas
from tests.site.checks import (
    PHONE,
    check_page,
)


def test_it_draws_and_is_accessible(visit, real_output):
    check_page(visit, real_output, "downloads/", *PHONE)


def test_an_elections_download_holds_its_own_rows(example_output, examples):
    key = "thimbleshire_2024_ward4"
    with zipfile.ZipFile(example_output / f"site/elections/{key}/{key}.zip") as archive:
        assert {"outcomes.csv", "witnesses.csv", "stages.csv"} <= set(archive.namelist())
        assert {"margin_changes.csv", "election_party_results.csv"} <= set(archive.namelist())
        for name in archive.namelist()[4:]:
            table = name.removesuffix(".csv")
            found = pl.read_csv(io.BytesIO(archive.read(name)), schema=schemas()[table].types)
            assert_frame_equal(found, examples[table].filter(election_id=key))


def test_on_a_phone_every_download_is_on_the_screen(visit, real_output):
    links = visit(real_output, "downloads/", 375).locator("a[download]")
    edges = links.evaluate_all("all => all.map((link) => link.getBoundingClientRect().right)")
    assert len(edges) > 100
    assert max(edges) <= 375 - 16  # the page's margin


def test_it_opens_with_a_readme_and_the_results_by_name(example_output, examples):
    key = "thimbleshire_2020_ward3"
    with zipfile.ZipFile(example_output / f"site/elections/{key}/{key}.zip") as archive:
        readme, winners, count, thresholds = map(archive.read, archive.namelist()[:4])
        assert [name for name in archive.namelist()[1:] if name.encode() not in readme] == []
    assert "4: Hammer" in readme.decode()
    assert pl.read_csv(winners).filter(Rule="SNTV")["Winners"].item() == "Hammer; Anchor; Kite"
    assert "Apple; Pear; Plum" in pl.read_csv(thresholds)["Solid coalition"]
    voters = examples["elections"].filter(election_id=key)["voters"].item()
    totals = pl.read_csv(count).select("^Stage.*$").sum().row(0)
    assert totals == pytest.approx([voters] * len(totals))


def test_a_name_in_it_is_no_formula(hostile_output):
    with zipfile.ZipFile(hostile_output / "site/elections/hostile/hostile.zip") as archive:
        assert "'=1+1" in pl.read_csv(archive.read("2_count.csv"))["Candidate"]
