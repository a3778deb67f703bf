"""A build of a few real wards, for the pages that gather elections. Tests import the fixtures."""

from functools import cache

import pytest

import seatgauge
from tests.helpers import run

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


@cache
def _built(mirror, out):
    collections = [f"--collection={name}" for name in ("scotland", "nsw", "eastpointe")]
    run(
        "build",
        *collections,
        *(f"--only={glob}" for glob in ONLY),
        "--mirror",
        mirror,
        "--out",
        out,
    )
    return out


@pytest.fixture
def few_output(shared, tmp_path_factory):
    return _built(shared / "mirror", tmp_path_factory.getbasetemp() / "few_wards")


@pytest.fixture
def few(few_output):
    return dict(seatgauge.open_bundle(few_output / "bundle"))
