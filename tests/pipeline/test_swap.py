"""The output is the old one or the new one, whichever rename fails, as they do on Windows."""

import errno
import itertools
from pathlib import Path
from types import SimpleNamespace

import pytest

from seatgauge.errors import SeatgaugeError
from seatgauge.pipeline import swap
from seatgauge.pipeline.output import PARTS, Output
from tests.helpers import snapshot


def stage(output, text, parts=PARTS):
    for part in parts:
        output.staged(part).mkdir(parents=True)
        (output.staged(part) / "file").write_text(text)


def publish(root, text, parts=PARTS):
    with (output := Output(root)).reserved():
        stage(output, text, parts)
        output.publish(parts, text, text)


def texts(root):
    return [path.read_text() for part in PARTS for path in (root / part).glob("file")]


@pytest.fixture
def disk(monkeypatch):
    """Renames fail where `locked` says so. Nothing can be exchanged, and nobody waits."""
    state = SimpleNamespace(locked=lambda _: False, waits=[], exchange=swap._exchange)
    rename = Path.rename

    def guarded(source, target):
        if state.locked(source):
            raise PermissionError(errno.EACCES, "Access is denied")
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", guarded)
    monkeypatch.setattr(swap, "_exchange", lambda *_: False)
    monkeypatch.setattr(swap, "time", SimpleNamespace(sleep=state.waits.append))
    return state


@pytest.mark.parametrize("before", [PARTS, PARTS[:1]])
@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize("which", ["old", "new"])
def test_a_folder_in_use_is_named_and_nothing_changes(disk, tmp_path, before, part, which):
    publish(tmp_path, "old", before)
    (tmp_path / "bundle/mine").write_text("mine")
    folder = tmp_path / part if which == "old" and part in before else Output(tmp_path).staged(part)
    disk.locked, files = folder.__eq__, snapshot(tmp_path)
    with pytest.raises(SeatgaugeError, match=f"{part} is in use.*as it was"):
        publish(tmp_path, "new")
    assert snapshot(tmp_path) == files
    assert 1 < sum(disk.waits) < 10


def test_parts_that_were_exchanged_are_exchanged_back(disk, tmp_path, monkeypatch):
    publish(tmp_path, "old")
    disk.locked = (tmp_path / "site").__eq__
    monkeypatch.setattr(swap, "_exchange", lambda a, b: not disk.locked(a) and disk.exchange(a, b))
    with pytest.raises(SeatgaugeError, match="site is in use"):
        publish(tmp_path, "new")
    assert texts(tmp_path) == ["old"] * 3


def test_a_folder_that_is_soon_let_go_is_no_error(disk, tmp_path):
    publish(tmp_path, "old")
    disk.locked = lambda path: path.name == "site" and len(disk.waits) < 2
    publish(tmp_path, "new")
    assert texts(tmp_path) == ["new"] * 3


@pytest.mark.parametrize("renames", range(1, 6))
def test_a_swap_that_stops_dead_is_undone_by_the_next_build(disk, tmp_path, renames):
    """No rename works after these, so not even the undoing; a kill leaves the same."""
    publish(tmp_path, "old")
    count = itertools.count()
    disk.locked = lambda _: next(count) >= renames
    with pytest.raises(SeatgaugeError, match="could not be put back"):
        publish(tmp_path, "new")
    assert len(set(texts(tmp_path))) <= 1
    disk.locked = lambda _: False
    with Output(tmp_path).reserved():
        assert texts(tmp_path) == ["old"] * 3
