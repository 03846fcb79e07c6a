"""What meetpass raises and warns of."""

import inspect
import warnings
from collections.abc import Iterable


class InputError(ValueError):
    """Bad input, or a file that cannot be read or written. The message is the command's, with a line for each fault."""

    __module__ = "meetpass"


class InternalError(RuntimeError):
    """A fault of meetpass's own, such as a timetable that fails the verifier."""

    __module__ = "meetpass"


class MeetpassWarning(UserWarning):
    """What the command would print as a warning."""

    __module__ = "meetpass"


def warn_of(texts: Iterable[str]) -> None:
    """Issues each as a warning, at the line that called the package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for text in texts:
        warnings.warn(text, MeetpassWarning, stacklevel=level)
