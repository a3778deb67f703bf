"""A build of a few Australian elections, with Campbeltown for company."""

import pytest

from tests.builds import built_once

ONLY = (
    "argyll_bute_2022_ward1",
    "nsw_2012_campbelltown_*",
    "nsw_20??_lachlan_*",
    "nsw_2021_city_of_liverpool_north_ward",
    "nsw_2012_wyong_*_a_ward",
    "nsw_2017_central_coast_wyong_ward",
    "nsw_2017_city_of_newcastle_ward_1",
    "nsw_2017_mid_coast*",
    "nsw_2016_*city_of_sydney*",
    "nsw_2021_north_sydney_st_leonards_ward",
    "nsw_2021_city_of_blacktown_ward_1",
    "nsw_2021_northern_beaches_manly_ward",
    "nsw_2021_city_of_shellharbour_ward_a",
    "nsw_2021_sutherland_shire_a_ward",
    "senate_2019_act",
)


@pytest.fixture
def australian_output(shared, tmp_path_factory):
    collections = [f"--collection={name}" for name in ("scotland", "nsw", "senate")]
    arguments = *collections, *(f"--only={glob}" for glob in ONLY), "--mirror", shared / "mirror"
    return built_once(tmp_path_factory, "australia", "build", *arguments)
