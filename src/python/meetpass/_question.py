"""A call of a method, stated as the operands and flags of its command."""

import math
import os
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

from . import _core
from ._analyses import Capacity
from ._errors import InputError
from ._results import Result, Train
from ._running import AnAnswer, Progress, run
from ._values import FilePath, encoded, is_list, is_missing, items_of, path_bytes, to_json, word

#: An answer that has one, a file, trains, or rows with `train`, `station`, `arrival` and `departure`. A DataFrame of
#: such rows will do.
Timetable: TypeAlias = Result | Capacity | FilePath | Iterable[Train] | Iterable[Mapping[str, object]]

CALL_KEYS = ("station", "arrival", "departure")
# The greatest --time-limit.
LONGEST_SECONDS = 1e9


def timetable_json(timetable: Any, name: str) -> str:
    if isinstance(timetable, Result | Capacity):
        timetable = timetable.trains
    if not is_list(timetable):
        raise InputError(f"{name}: a value of type {type(timetable).__name__} is not a timetable")
    trains: list[dict[str, object]] = []
    calls_by_train: dict[str, list[dict[str, object]]] = {}
    for index, item in enumerate(items_of(timetable)):
        if isinstance(item, Train):
            calls = [{key: getattr(call, key) for key in CALL_KEYS} for call in item.calls]
            trains.append({"id": item.id, "calls": calls})
        elif isinstance(item, Mapping) and not is_missing(item.get("train")):
            train = word(item["train"], name)
            if train not in calls_by_train:
                trains.append({"id": train, "calls": calls_by_train.setdefault(train, [])})
            calls_by_train[train].append({key: item.get(key) for key in CALL_KEYS})
        else:
            raise InputError(f"{name}: item {index} is neither a Train nor a row with a 'train'")
    return to_json({"trains": trains}, name)


class Question:
    def __init__(self, command: str) -> None:
        self._command = command
        self._operands: list[bytes] = []
        self._flags: dict[str, list[bytes]] = {}
        self._timetables: dict[str, str] = {}

    def flag(self, name: str, *values: object) -> None:
        self._flags.setdefault(name, []).extend(encoded(word(value, f"--{name}")) for value in values)

    def group_flag(self, name: str, values: Any, *parts: str) -> None:
        """A flag that takes several values at once."""
        given = items_of(values) if is_list(values) else []
        if len(given) != len(parts):
            raise InputError(f"--{name} takes ({', '.join(parts)}), not {values!r}")
        self.flag(name, *given)

    def file_flag(self, name: str, path: FilePath) -> None:
        self._flags.setdefault(name, []).append(path_bytes(path))

    def limits(self, time_limit: float, threads: int | None, seed: int) -> None:
        self.flag("time-limit", LONGEST_SECONDS if time_limit == math.inf else time_limit)
        self.flag("seed", seed)
        if threads is not None:
            self.flag("threads", threads)

    def timetable_flag(self, name: str, timetable: Timetable | None, called: str) -> None:
        if timetable is not None:
            self._flags[name] = [self._path_of(timetable, called)]

    def timetable_operand(self, timetable: Timetable, called: str) -> None:
        self._operands.append(self._path_of(timetable, called))

    def ask(
        self,
        instance: _core.Instance,
        kind: type[AnAnswer],
        stop: threading.Event | None = None,
        on_progress: Callable[[Progress], object] | None = None,
    ) -> AnAnswer:
        def search(watch: _core.Watch) -> _core.Answer:
            return _core.ask(instance, self._command, self._operands, self._flags, self._timetables, watch)

        return run(kind, search, stop, on_progress)

    def _path_of(self, timetable: Timetable, called: str) -> bytes:
        """A file's path, or else the name under which the timetable is handed over, which messages cite."""
        if isinstance(timetable, str | os.PathLike):
            return path_bytes(timetable)
        self._timetables[called] = timetable_json(timetable, called)
        return encoded(called)
