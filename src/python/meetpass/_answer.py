"""What every answer can do: print itself, give rows, be saved, and show its diagram."""

import json
import tempfile
from abc import ABC, abstractmethod
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from . import _core
from ._errors import InputError, warn_of
from ._values import FilePath, path_bytes

if TYPE_CHECKING:
    from ._instance import Instance

Row: TypeAlias = dict[str, str | int | bool | None]
#: A part of a command's JSON.
Document: TypeAlias = dict[str, Any]


class Status(StrEnum):
    """Each equals its name as text, so `result.status == "optimal"` works."""

    #: A timetable, proven best.
    OPTIMAL = "optimal"
    #: A timetable.
    FEASIBLE = "feasible"
    #: Proven: no timetable exists.
    INFEASIBLE = "infeasible"
    #: Stopped with neither a timetable nor a proof.
    UNKNOWN = "unknown"


class Answer(ABC):
    """The base of all answers. `str` gives what the command prints. Times are whole numbers of the time unit."""

    #: What the command prints with `--json`.
    json: str = ""
    #: What the command warns of. Each was issued as a MeetpassWarning too.
    warnings: tuple[str, ...] = ()
    _text: str = ""
    _native: _core.Answer | None = None

    @classmethod
    @abstractmethod
    def _from_document(cls, document: Document) -> Self:
        pass

    @classmethod
    def _from_native(cls, native: _core.Answer) -> Self:
        text = native.json()
        answer = cls._from_document(json.loads(text))
        # These are no fields, so that `dataclasses.asdict` and `==` see only the data.
        vars(answer).update(json=text, warnings=tuple(native.warnings()), _text=native.text(), _native=native)
        return answer

    @abstractmethod
    def rows(self) -> list[Row]:
        """Flat records, for `pandas.DataFrame` or `csv.DictWriter`."""

    def save(self, *paths: FilePath) -> None:
        """Writes each file as the command's `--output` does, in the kind of its ending, or a `.yaml` as `--save` does.

        One that fails does not hold up the others. One that there is nothing to put in gets a warning.
        """
        native = self._attached()
        faults, warnings = [], []
        for path in paths:
            try:
                warnings += native.save(path_bytes(path))
            except InputError as error:
                faults.append(str(error))
        warn_of(text for text in warnings if text not in self.warnings)
        if faults:
            raise InputError("\n".join(faults))

    def svg(self) -> str | None:
        """The picture that `save` would write, or None where there is nothing to draw."""
        native = self._attached()
        with tempfile.TemporaryDirectory() as folder:
            picture = Path(folder, "diagram.svg")
            native.save(path_bytes(picture))
            return picture.read_text(encoding="utf-8") if picture.exists() else None

    def _repr_svg_(self) -> str | None:
        """For a notebook, where the picture shrinks to the width of its cell."""
        picture = self.svg() if self._native else None
        return picture and picture.replace("<svg ", '<svg style="max-width:100%;height:auto" ', 1)

    def __str__(self) -> str:
        return self._text.rstrip("\n") or repr(self)

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_native": None}

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def _attached(self) -> _core.Answer:
        if self._native is None:
            raise InputError(
                "this answer has only its data, as it was pickled or made by hand; "
                "to save or draw its timetable, use instance.verify(answer)"
            )
        return self._native

    def _instance(self) -> "Instance | None":
        # The module of instances imports those of the answers.
        from ._instance import Instance

        native = self._attached().instance()
        return None if native is None else Instance(native)
