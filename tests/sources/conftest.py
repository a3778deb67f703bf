import time
from types import SimpleNamespace

import pytest

from seatgauge.sources import download, setbacks


@pytest.fixture
def clock(monkeypatch):
    """The downloader's time. Its `waits` are not taken: the clock jumps instead."""
    state = SimpleNamespace(now=float(int(time.time())), waits=[], time=lambda: state.now)

    def sleep(seconds):
        until = state.now + seconds
        state.waits.append(seconds)
        time.sleep(0.02)  # Threads that wait together wake together.
        state.now = max(state.now, until)

    state.sleep = sleep
    for module in download, setbacks:
        monkeypatch.setattr(module, "time", state)
    return state


@pytest.fixture(scope="session")
def scotland(whole):
    return whole("scotland")


@pytest.fixture(scope="session")
def abroad(whole):
    """The elections of the collections that have ConcreteSTV files, by id."""
    keys = "cambridge", "nsw", "senate", "minneapolis", "eastpointe"
    return {e.election_id: e for key in keys for e in whole(key).entries}
