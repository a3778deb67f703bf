"""A build of a few real wards, for the pages that gather elections. Tests import the fixtures."""

import pytest

import seatgauge
from tests.builds import built_once

ONLY = (
    "edinburgh_20??_ward17",
    "edinburgh_2022_ward14",
    "eilean_siar_2022_ward10",
    "glasgow_2007_govan",
    "midlothian_2017_ward?",
    "midlothian_2022_ward?",
    "nsw_202?_ku_ring_gai_gordon_ward",
    "eastpointe_2021_council",
)


@pytest.fixture
def few_output(shared, tmp_path_factory):
    collections = [f"--collection={name}" for name in ("scotland", "nsw", "eastpointe")]
    arguments = *collections, *(f"--only={glob}" for glob in ONLY), "--mirror", shared / "mirror"
    return built_once(tmp_path_factory, "few_wards", "build", *arguments)


@pytest.fixture
def few(few_output):
    return dict(seatgauge.open_bundle(few_output / "bundle"))
