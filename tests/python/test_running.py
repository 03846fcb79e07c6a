"""Progress, stopping, Ctrl-C and threads. No search proves the hard instance, so only a request ends one."""

import math
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import meetpass

# A search that misses a request ends here, and its test fails on `seconds`.
LIMIT = 120


@pytest.fixture(scope="module")
def hard() -> meetpass.Instance:
    return meetpass.read(Path(__file__).parents[1] / "instances/line/line-072-01.yaml")


@pytest.mark.parametrize("threads", [1, 2])
def test_progress_comes_on_the_callers_thread_and_may_stop_the_search(hard: meetpass.Instance, threads: int) -> None:
    stop, told = threading.Event(), []

    def note(now: meetpass.Progress) -> None:
        assert threading.current_thread() is threading.main_thread()
        if now.objective is not None:
            told.append((now.bound, now.objective))
            stop.set()

    result = hard.solve(time_limit=LIMIT, threads=threads, stop=stop, on_progress=note)
    assert result.status == "feasible" and result.seconds < LIMIT
    assert result.bound is not None and result.objective is not None
    assert 0 < told[0][0] <= result.bound <= result.objective <= told[0][1]


def test_ctrl_c_stops_a_search_and_keeps_its_timetable(hard: meetpass.Instance) -> None:
    def press(now: meetpass.Progress) -> None:
        if now.objective is not None:
            os.kill(os.getpid(), signal.SIGINT)

    # Twice, since a search must leave the handler as it found it. A shell's background job starts without one.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    for _ in range(2):
        with pytest.raises(KeyboardInterrupt) as raised:
            hard.solve(time_limit=LIMIT, threads=1, on_progress=press)
        assert isinstance(raised.value, meetpass.Interrupted)
        result = raised.value.result
        assert isinstance(result, meetpass.Result) and result.seconds < LIMIT and hard.verify(result)
    signal.signal(signal.SIGINT, before)


def test_an_error_in_the_callback_ends_the_search(hard: meetpass.Instance) -> None:
    with pytest.raises(ZeroDivisionError):
        hard.solve(time_limit=math.inf, threads=1, on_progress=lambda now: 1 / 0)
    assert threading.active_count() == 1


def test_other_threads_run_during_a_search(hard: meetpass.Instance, valley: meetpass.Instance) -> None:
    stop, searching = threading.Event(), threading.Event()
    with ThreadPoolExecutor() as pool:
        long = pool.submit(hard.solve, time_limit=LIMIT, threads=1, stop=stop, on_progress=lambda now: searching.set())
        try:
            assert searching.wait(LIMIT)
            assert len({result.objective for result in pool.map(lambda seed: valley.solve(seed=seed), range(8))}) == 1
            assert not long.done()
        finally:
            stop.set()


def test_an_analysis_stops_when_asked(hard: meetpass.Instance) -> None:
    stop = threading.Event()
    stop.set()
    assert not hard.windows(time_limit=math.inf, stop=stop).proven
    assert not hard.capacity(hard.trains[0], (0, 2000), time_limit=math.inf, stop=stop).proven
