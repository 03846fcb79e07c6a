"""An instance, and the questions that can be asked of it."""

import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, TypeAlias

from . import _core
from ._analyses import Capacity, Explanation, Windows
from ._entries import entries_of
from ._errors import InputError, warn_of
from ._question import Question, Timetable
from ._replanned import Replanned
from ._results import Result, Verdict
from ._running import Progress
from ._values import FilePath, Time, encoded, is_list, path_bytes, word

Search: TypeAlias = Literal["tuned", "intervals", "plain"]


class Instance:
    """A railway and its trains. It never changes, and several threads may ask it questions at once.

    Each method does what the command of its name does, and its keywords are that command's flags. `threads` defaults
    to all cores. Setting `stop` ends a search with the best answer so far. `on_progress` is called on the caller's
    thread, for the first timetable and then a few times a second.
    """

    def __init__(self, native: _core.Instance) -> None:
        """Use `read`, `from_dict`, `from_text` or a `Builder`."""
        if not isinstance(native, _core.Instance):
            raise TypeError("an Instance is made by meetpass.read, from_dict, from_text or Builder")
        self._native = native
        self.name: str = native.name()
        #: The names of the stations, and the ids of the trains with each copy of a repeat.
        self.stations: tuple[str, ...] = tuple(native.stations())
        self.trains: tuple[str, ...] = tuple(native.trains())
        #: 60 or 1. All times are whole numbers of this unit.
        self.seconds_per_unit: int = native.seconds_per_unit()
        #: What reading found doubtful but not wrong.
        self.warnings: tuple[str, ...] = tuple(native.warnings())
        warn_of(self.warnings)

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {len(self.stations)} stations, {len(self.trains)} trains>"

    def save(self, path: FilePath) -> None:
        """Writes a `.yaml` file that reads back as an equal instance."""
        self._native.save(path_bytes(path))

    def solve(
        self,
        *,
        time_limit: float = 60,
        threads: int | None = None,
        seed: int = 0,
        gap: float = 0,
        keep: Timetable | Literal[False] | None = None,
        start: Timetable | None = None,
        search: Search = "tuned",
        without: Iterable[str] = (),
        stop: threading.Event | None = None,
        on_progress: Callable[[Progress], object] | None = None,
    ) -> Result:
        """Finds the timetable with the least objective.

        A train moves from its times in `keep` only where that gains something; False ignores the instance's own `keep`.
        The search goes on from `start`, and repairs it if it is invalid.
        """
        question = Question("solve")
        question.limits(time_limit, threads, seed)
        question.flag("gap", gap)
        question.flag("search", search)
        question.flag("without", *several(without))
        if isinstance(keep, bool) and not keep:
            question.flag("no-keep")
        else:
            question.timetable_flag("keep", keep, "the kept timetable")
        question.timetable_flag("start", start, "the starting timetable")
        return question.ask(self._native, Result, stop, on_progress)

    def check(
        self,
        *,
        time_limit: float = 60,
        threads: int | None = None,
        seed: int = 0,
        search: Search = "tuned",
        stop: threading.Event | None = None,
        on_progress: Callable[[Progress], object] | None = None,
    ) -> Result:
        """Stops at the first timetable, or at a proof that there is none."""
        question = Question("check")
        question.limits(time_limit, threads, seed)
        question.flag("search", search)
        return question.ask(self._native, Result, stop, on_progress)

    def verify(self, timetable: Timetable) -> Verdict:
        """Judges a timetable by every rule."""
        question = Question("verify")
        question.timetable_operand(timetable, "the timetable")
        return question.ask(self._native, Verdict)

    def explain(
        self, *, time_limit: float = 60, threads: int | None = None, seed: int = 0, stop: threading.Event | None = None
    ) -> Explanation:
        """Says why no timetable exists, and what to change."""
        question = Question("explain")
        question.limits(time_limit, threads, seed)
        return question.ask(self._native, Explanation, stop)

    def windows(
        self, *, time_limit: float = 60, threads: int | None = None, seed: int = 0, stop: threading.Event | None = None
    ) -> Windows:
        """Finds each train's earliest and latest workable departure."""
        question = Question("windows")
        question.limits(time_limit, threads, seed)
        return question.ask(self._native, Windows, stop)

    def capacity(
        self,
        like: str | int,
        depart: tuple[Time, Time],
        *,
        keep: Timetable | None = None,
        time_limit: float = 60,
        threads: int | None = None,
        seed: int = 0,
        stop: threading.Event | None = None,
    ) -> Capacity:
        """Finds how many more trains like one can leave in a period. `keep` holds the others to those exact times."""
        question = Question("capacity")
        question.limits(time_limit, threads, seed)
        question.flag("like", like)
        question.group_flag("depart", depart, "from", "to")
        question.timetable_flag("keep", keep, "the kept timetable")
        return question.ask(self._native, Capacity, stop)

    def replan(
        self,
        plan: Timetable,
        now: Time,
        *,
        late: Mapping[str, Time] | None = None,
        close: Iterable[tuple[str, str, Time, Time]] = (),
        incidents: FilePath | Iterable[FilePath] = (),
        keep: Timetable | None = None,
        start: Timetable | None = None,
        time_limit: float = 60,
        threads: int | None = None,
        seed: int = 0,
        gap: float = 0,
        stop: threading.Event | None = None,
        on_progress: Callable[[Progress], object] | None = None,
    ) -> Replanned:
        """Plans again after delays and closures, with the least weighted delay to a valid plan.

        `late` has each delay by train. Each of `close` is two stations, a start and an end. `incidents` are tables.
        """
        question = Question("replan")
        question.limits(time_limit, threads, seed)
        question.flag("gap", gap)
        question.timetable_operand(plan, "the plan")
        question.flag("now", now)
        if late is not None:
            for delay in late.items() if hasattr(late, "items") else several(late):
                question.group_flag("late", delay, "train", "duration")
        for closure in several(close):
            question.group_flag("close", closure, "from", "to", "start", "end")
        for table in several(incidents):
            question.file_flag("incidents", table)
        question.timetable_flag("keep", keep, "the kept timetable")
        question.timetable_flag("start", start, "the starting timetable")
        return question.ask(self._native, Replanned, stop, on_progress)


def several(value: Any) -> list[Any]:
    """A list as it is, and anything else as a list of one."""
    return list(value) if is_list(value) or isinstance(value, set | frozenset) else [value]


def read(path: FilePath, *, encoding: str | None = None) -> Instance:
    """Reads a YAML or JSON file. `encoding` is the code page of files that are not Unicode, such as windows-1256."""
    return Instance(_core.load_file(path_bytes(path), encoded(word(encoding or "", "--encoding"))))


def from_text(text: str, name: FilePath = "instance.yaml") -> Instance:
    """Reads YAML or JSON. Errors cite `name`, and tables are looked for beside it."""
    return Instance(_core.load_text(encoded(word(text, "the text")), path_bytes(name)))


def from_dict(keys: Mapping[str, object]) -> Instance:
    """Takes what an instance file holds. A DataFrame may stand for a list, with a column for each key."""
    if not isinstance(keys, Mapping):
        raise InputError(f"a value of type {type(keys).__name__} is not an instance, which has 'stations' and 'trains'")
    entries = [part for key, value in keys.items() for part in entries_of(word(key, "the instance"), value)]
    return Instance(_core.load_entries(list(entries)))
