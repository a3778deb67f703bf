"""Fixtures that several test folders share. A real build is made once, and only if a test asks."""

import csv
import os
from functools import cache
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import seatgauge
from seatgauge.pipeline.pool import Pool
from seatgauge.sources.collections import LOADERS, default_fetcher, fetch_all
from tests.builds import built_once, compile_once, needs_real_build, run_folder
from tests.helpers import REAL_ONLY, ROOT, missing

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--public",
        action="store_true",
        help="run tests/public from your download cache, fetching what it lacks",
    )


def pytest_collection_modifyitems(items):
    """The tests of the real build go first: one worker makes it while another takes the rest."""
    items.sort(key=lambda item: not needs_real_build(item))


@pytest.fixture(scope="session", autouse=True)
def _isolated(tmp_path_factory):
    """No test touches the user's cache, or reaches for the real sources.

    All share one cache, so that no election is analysed twice.
    Gives the user's own settings, for --public.
    """
    own = {name: os.environ.get(name, "") for name in ("SEATGAUGE_CACHE", "SEATGAUGE_MIRROR")}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SEATGAUGE_CACHE", str(run_folder(tmp_path_factory) / "cache"))
        patch.setenv("SEATGAUGE_MIRROR", str(tmp_path_factory.mktemp("empty_mirror")))
        patch.setenv("no_proxy", "127.0.0.1")
        patch.delenv("SEATGAUGE_SITE_URL", raising=False)
        yield own


@pytest.fixture(scope="session", autouse=True)
def _kernels(tmp_path_factory):
    if "PYTEST_XDIST_WORKER" in os.environ:
        compile_once(tmp_path_factory)


@pytest.fixture
def in_process(monkeypatch):
    """A build starts no workers, so that whatever the test has patched applies to all of it."""
    monkeypatch.setattr(Pool, "map", lambda _pool, work, items, *_hear: map(work, items))


@pytest.fixture(scope="session")
def shared():
    folder = Path(os.environ.get("SEATGAUGE_SHARED", ROOT.parent / "shared")).resolve()
    if not (folder / "mirror").is_dir():
        missing(
            "data",
            "real-data tests: run `make test SHARED=DIR`, where DIR is the reference data; "
            "`make test-public` runs those that need only the public sources",
        )
    return folder


@pytest.fixture(scope="session")
def reference(shared):
    def rows(name):
        with (shared / "reference" / f"{name}.csv").open(encoding="utf-8") as stream:
            return list(csv.DictReader(stream))

    return rows


@pytest.fixture(scope="session")
def fetched(shared, _isolated):
    return fetch_all((), REAL_ONLY, default_fetcher(shared / "mirror"), strict=True)


@pytest.fixture(scope="session")
def whole(request, _isolated):
    """Gives a public collection, which is read only once."""
    if request.config.getoption("--public"):
        fetcher = users_fetcher(_isolated)
    else:
        fetcher = default_fetcher(request.getfixturevalue("shared") / "mirror")
    return cache(lambda key: LOADERS[key](fetch_all([key], (), fetcher, strict=True)[key]))


@pytest.fixture(scope="session")
def entries(fetched, whole):
    """Every election that REAL_ONLY selects, by id."""
    collections = (
        whole(key) if key == "scotland" else LOADERS[key](files, REAL_ONLY)
        for key, files in fetched.items()
    )
    return {entry.election_id: entry for c in collections for entry in c.entries}


@pytest.fixture(scope="session")
def counted(whole):
    """Every election outside Scotland whose own rules we follow, by id."""
    found = (e for key in ("nsw", "senate", "portland", "minneapolis") for e in whole(key).entries)
    return {entry.election_id: entry for entry in found if entry.election.rules}


def users_fetcher(settings):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in settings.items():
            patch.setenv(name, value)
        return default_fetcher()


@pytest.fixture(scope="session")
def real_output(request, tmp_path_factory):
    """A build of REAL_ONLY, through the launcher; or the one in SEATGAUGE_REAL_OUTPUT."""
    if existing := os.environ.get("SEATGAUGE_REAL_OUTPUT"):
        out = (request.config.invocation_params.dir / existing).resolve()
        if not (out / "bundle").is_dir():
            pytest.fail(f"SEATGAUGE_REAL_OUTPUT must be a build's --out, but {out} has no bundle")
        return out
    only, shared = (f"--only={glob}" for glob in REAL_ONLY), request.getfixturevalue("shared")
    arguments = *only, "--strict", "--mirror", shared / "mirror"
    return built_once(tmp_path_factory, "real", *arguments, launcher=True)


@pytest.fixture(scope="session")
def real(real_output):
    return dict(seatgauge.open_bundle(real_output / "bundle"))


@pytest.fixture(scope="session")
def example_output(tmp_path_factory):
    return built_once(tmp_path_factory, "examples", "build", "--collection", "examples")


@pytest.fixture(scope="session")
def examples(example_output):
    return dict(seatgauge.open_bundle(example_output / "bundle"))
