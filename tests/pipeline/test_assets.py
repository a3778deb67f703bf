"""The site's scripts and charts, made by a process of their own."""

import pytest

from seatgauge.pipeline import assets
from seatgauge.pipeline.assets import Assets


def test_the_other_process_gives_the_same_files(monkeypatch):
    here = assets.make()
    monkeypatch.setattr(assets, "make", dict)
    with Assets(2) as aside:
        aside.start()
        assert aside.files() == here


def test_if_the_process_fails_the_cause_is_raised_here(monkeypatch):
    def broken():
        raise OSError("no room")

    monkeypatch.setattr(assets, "_PROGRAM", "raise SystemExit(1)")
    monkeypatch.setattr(assets, "make", broken)
    with Assets(2) as aside:
        aside.start()
        with pytest.raises(OSError, match="no room"):
            aside.files()


@pytest.mark.parametrize(("jobs", "built", "started"), [(2, False, 1), (1, False, 0), (2, True, 0)])
def test_it_starts_only_if_needed_and_ends_with_the_build(tmp_path, jobs, built, started):
    if built:
        (tmp_path / "docs/assets").mkdir(parents=True)
        (tmp_path / "docs/assets/vega.js").touch()
    with Assets(jobs) as aside:
        aside.start_unless_in(tmp_path)
        process = aside._process
        assert bool(process) == started
    assert not process or process.returncode not in (None, 0)
