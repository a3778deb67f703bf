"""The workers: results, errors and deaths."""

import multiprocessing
import os
import time

import pytest

from seatgauge.errors import SeatgaugeError
from seatgauge.pipeline.pool import processes, tell


def test_every_item_is_done_once_by_no_more_processes_than_asked_for():
    with processes(2) as pool:
        assert sorted(pool.map(abs, range(-50, 0))) == list(range(1, 51))
        assert list(pool.map(len, [bytes(10**7)])) == [10**7]
        assert len(multiprocessing.active_children()) == 2
    assert multiprocessing.active_children() == []


def test_an_error_comes_back_as_itself_and_no_other_task_is_waited_for():
    with pytest.raises(ValueError, match="non-negative") as error, processes(2) as pool:
        list(pool.map(time.sleep, [10_000, -1]))
    assert "In a worker" in error.value.__notes__[0]


def test_what_the_work_tells_is_heard_before_its_result():
    heard = []
    with processes(2) as pool:
        for done, _ in enumerate(pool.map(tell, "abc", heard.append), 1):
            assert len(heard) >= done
    assert sorted(heard) == ["a", "b", "c"]


def test_a_worker_that_dies_is_an_error_with_advice():
    with pytest.raises(SeatgaugeError, match="fewer --jobs"), processes(2) as pool:
        list(pool.map(os._exit, [1]))
