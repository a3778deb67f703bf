"""These tests need only the pinned public sources, so anyone can run them: `make test-public`."""

import os

import pytest

import seatgauge
from tests.helpers import run


@pytest.fixture(scope="session")
def public(request, _isolated, tmp_path_factory):
    """The tables of a build that holds all of Scotland."""
    if os.environ.get("SEATGAUGE_REAL_OUTPUT") or not request.config.getoption("--public"):
        return request.getfixturevalue("real")
    out = tmp_path_factory.mktemp("public")
    with pytest.MonkeyPatch.context() as patch:
        for name, value in _isolated.items():
            patch.setenv(name, value)
        run("build", "--collection", "scotland", "--strict", "--no-site", "--out", out)
    return dict(seatgauge.open_bundle(out / "bundle"))
