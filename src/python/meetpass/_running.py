"""Running a search on a thread of its own, while the caller's thread takes Ctrl-C and reports progress."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import TypeVar

from . import _core
from ._answer import Answer
from ._errors import warn_of

AnAnswer = TypeVar("AnAnswer", bound=Answer)

# How long a request to stop, or a report of progress, may wait.
POLL_SECONDS = 0.02


@dataclass(frozen=True)
class Progress:
    """Where a search stands."""

    seconds: float
    nodes: int
    #: Of the best timetable so far, if there is one.
    objective: int | None
    #: A proven lower bound.
    bound: int


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has ended a search. `result` is the answer that it had by then."""

    __module__ = "meetpass"

    def __init__(self, result: Answer) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"its result is {self.result!r}"


def run(
    kind: type[AnAnswer],
    search: Callable[[_core.Watch], _core.Answer],
    stop: threading.Event | None,
    on_progress: Callable[[Progress], object] | None,
) -> AnAnswer:
    watch = _core.Watch()

    def attend() -> None:
        for figures in watch.take():
            if on_progress is not None:
                on_progress(Progress(*figures))
        if stop is not None and stop.is_set():
            watch.stop()

    attend()
    interrupted = False
    # Leaving the block waits for the thread, so no search outlives the call.
    with ThreadPoolExecutor(1, "meetpass") as executor:
        future = None
        try:
            future = executor.submit(search, watch)
            while not wait([future], POLL_SECONDS).done:
                attend()
            attend()
        except KeyboardInterrupt:
            if future is None:
                raise
            interrupted = True
        finally:
            watch.stop()
    if interrupted and future.exception() is not None:
        raise KeyboardInterrupt
    answer = kind._from_native(future.result())
    if interrupted:
        raise Interrupted(answer)
    warn_of(answer.warnings)
    return answer
