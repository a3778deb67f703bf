"""These tests need the real libraries, which have an environment of their own."""

from importlib.util import find_spec

import pytest

from tests.helpers import missing


@pytest.fixture(autouse=True)
def _peers():
    if not all(map(find_spec, ("votekit", "pref_voting", "preflibtools"))):
        missing(
            "peers", "tests against VoteKit, pref_voting and preflibtools: run `make test-peers`"
        )
