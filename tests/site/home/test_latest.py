"""Every town, old council and postcode leads to its latest election, by the bundle's tables."""

import re

import polars as pl
import pytest

import seatgauge
from seatgauge.resources import dataset


def tables_of(output):
    return seatgauge.open_bundle(output / "bundle")


def current(tables):
    """By address, the council of each page that no later election has overtaken."""
    councils = tables["councils"].filter(pl.col("abolished").is_null())["council_id"].to_list()
    council_kept = pl.col("council_id").is_in(councils)
    regular = tables["elections"].filter(~pl.col("by_election"), council_kept)
    body = pl.when(collection="senate").then("ward_name").otherwise("council_id")
    last = regular.filter(pl.col("year") == pl.col("year").max().over(body))
    found = {f"councils/{key}/": key for key in councils}
    for key, council, year in last.select("election_id", "council_id", "year").rows():
        found |= {f"elections/{key}/": council, f"councils/{council}/#not-included-{year}": council}
    return found


@pytest.mark.parametrize(
    ("build", "table"), [("real_output", "place_wards"), ("australian_output", "place_councils")]
)
def test_every_town_old_council_and_district(ask, request, build, table):
    output = request.getfixturevalue(build)
    tables = tables_of(output)
    places = tables[table].drop_nulls("council_id").group_by("place").agg("council_id")
    councils, latest = dict(places.rows()), current(tables)
    assert len(councils) > 300
    for place, result in ask(output, *councils).items():
        found = [own["address"] for own in result["found"] if not own["guess"]]
        assert found[0] is None or found[0] in latest or found[0].startswith("collections/"), place
        assert any(latest.get(address) in councils[place] for address in found), place
        assert not result["certain"] or latest[found[0]] in councils[place], place


@pytest.mark.parametrize("build", ["real_output", "australian_output"])
def test_every_page_that_is_not_the_latest_links_to_one_that_is(request, build):
    output = request.getfixturevalue(build)
    tables = tables_of(output)
    latest, earlier = current(tables), 0
    merged = tables["councils"].filter(pl.col("abolished").is_not_null())
    heirs = merged.join(tables["councils"], left_on="successor", right_on="council")
    heir = dict(heirs.select("council_id", "council_id_right").rows())
    dated = tables["elections"].drop_nulls(["council_id", "year"]).filter(~pl.col("by_election"))
    for key, council in dated.select("election_id", "council_id").rows():
        page = (output / f"site/elections/{key}/index.html").read_text("utf-8")
        link = re.search(r'Latest here: <a href="\.\./\.\./([^"?]+)', page)
        if f"elections/{key}/" in latest:
            assert not link, key
        else:
            assert latest[link[1]] == heir.get(council, council), key
            earlier += 1
    assert earlier > 3


def test_every_postcode_offers_the_ward_that_followed_its_own(ask, real_output, real):
    wards = real["wards"].with_columns(name=pl.col("ward_name").str.replace_all(r"\W|and", ""))
    now = wards.filter(year=2022)
    heirs = {code: {code} for code in now["ward_code"]}
    named_alike = wards.filter(year=2017).join(now, ["council_id", "name"])
    for old, new in named_alike.select("ward_code", "ward_code_right").rows():
        heirs[old] = {new}
    for new, own in dataset("redrawn_wards").items():
        for old in own["from"]:
            heirs.setdefault(old, set()).add(new)
    titles = dict(now.select("ward_code", "ward_name").rows())
    # Postcodes of one district and one ward all get the same answer.
    district = pl.col("postcode").str.head(-4).alias("district")
    kinds = real["postcodes"].with_columns(district).unique(["district", "ward_code"])
    codes = dict(kinds.filter(pl.col("ward_code").is_in(heirs)).drop("district").rows())
    assert len(codes) > 1000
    for postcode, result in ask(real_output, *codes).items():
        offered = [own["title"] for own in result["found"] if own["title"].endswith("2022")]
        wanted = tuple(titles[code] for code in heirs[codes[postcode]])
        assert all(any(title.startswith(name) for title in offered) for name in wanted), postcode
        assert len(wanted) > 1 or not result["certain"] or offered[0].startswith(wanted), postcode
