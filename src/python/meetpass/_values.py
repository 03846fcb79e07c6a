"""Python's values, spelled as the reader of files and flags takes them."""

import datetime
import json
import math
import numbers
import os
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from typing import Any, TypeAlias

from ._errors import InputError

#: A whole number of the instance's time unit, a reading such as "8:30", or its equal from `datetime`.
Time: TypeAlias = int | str | datetime.time | datetime.timedelta
FilePath: TypeAlias = str | os.PathLike[str]

# As for a file. It also ends a list that holds itself.
MAX_DEPTH = 32


def encoded(text: str) -> bytes:
    """Text that is not Unicode, such as half a surrogate pair, is left for the reader to refuse."""
    return text.encode("utf-8", "surrogatepass")


def path_bytes(path: FilePath) -> bytes:
    try:
        spelled = os.fsencode(path)
    except (TypeError, UnicodeError):
        raise InputError(f"{path!r} is not the name of a file") from None
    if b"\0" in spelled:
        raise InputError(f"{path!r} is not the name of a file")
    return spelled


def is_missing(value: object) -> bool:
    """Whether it is None, or what pandas puts in an empty cell."""
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def reading(span: datetime.timedelta) -> str:
    """Such as 25:30:00. The reader refuses one with a sign or a part of a second."""
    sign, span = ("-", -span) if span < datetime.timedelta() else ("", span)
    minutes, seconds = divmod(span.days * 86400 + span.seconds, 60)
    fraction = f".{span.microseconds:06}" if span.microseconds else ""
    return f"{sign}{minutes // 60}:{minutes % 60:02}:{seconds:02}{fraction}"


def word(value: object, place: str) -> str:
    """A single value as text. An error begins with `place`."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or type(value).__name__ in ("bool", "bool_"):  # The second is numpy's.
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real | Decimal):
        number = float(value)
        if number == math.inf:
            return "unlimited"
        # Twelve digits drop the noise of arithmetic, as in 0.1 + 0.2.
        return str(int(number)) if number.is_integer() else f"{number:.12g}"
    if isinstance(value, datetime.timedelta):
        return reading(value)
    if isinstance(value, datetime.time | datetime.date):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    raise InputError(f"{place}: a value of type {type(value).__name__} cannot stand here")


def is_list(value: object) -> bool:
    """A set is none, as it has no order. Nor is a range, whose last number is not its `stop`."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Set | range)


def items_of(value: Any) -> list[Any]:
    """The items of a list. Those of a DataFrame are its rows."""
    return list(value.to_dict("records") if hasattr(value, "columns") else value)


def map_json(pairs: Iterable[tuple[object, object]], place: str, depth: int = 0) -> str:
    """A key that stands twice is kept twice, for the reader to refuse."""
    members = []
    for key, value in pairs:
        name = word(key, place)
        members.append(json.dumps(name) + ":" + to_json(value, f"{place}: {name}" if depth == 0 else place, depth + 1))
    return "{" + ",".join(members) + "}"


def to_json(value: object, place: str, depth: int = 0) -> str:
    """On one line, with every scalar as text, which is how the reader takes any scalar."""
    if depth > MAX_DEPTH:
        raise InputError(f"{place}: lists and maps are nested more than {MAX_DEPTH} deep")
    if is_missing(value):
        return "null"
    if isinstance(value, Mapping):
        return map_json(value.items(), place, depth)
    if is_list(value):
        return "[" + ",".join(to_json(item, place, depth + 1) for item in items_of(value)) + "]"
    return json.dumps(word(value, place))
