"""A small job goes to a worker, while the build's own process prepares the site."""

from seatgauge.pipeline import pages, steps, workers
from tests.helpers import EXAMPLES, snapshot


def test_preparing_the_site_meanwhile_changes_no_byte(tmp_path, monkeypatch):
    def built(jobs):
        folder, file = tmp_path / str(jobs), EXAMPLES / "thimbleshire_2020_ward3.blt"
        steps.build(steps.Request(folder / "out", folder / "cache", (file,), jobs=jobs))
        return [snapshot(folder / "out" / part) for part in ("bundle", "docs", "site")]

    calls, warm_up = [], pages.warm_up
    monkeypatch.setattr(pages, "warm_up", lambda *place: calls.append(warm_up(*place)))
    alone = built(1)
    assert not calls
    monkeypatch.setattr(workers, "result_blocks", None)  # Now only a worker can analyse.
    assert built(2) == alone
    assert len(calls) == 1
