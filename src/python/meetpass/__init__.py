"""A timetabler for single-track railways.

>>> import meetpass
>>> result = meetpass.read(meetpass.INSTANCES / "badrud-ardakan-2.yaml").solve(time_limit=10)
>>> print(result.status, result.objective)
optimal 4285
"""

from pathlib import Path

from . import _core
from ._analyses import Capacity, Conflict, Explanation, Repair, Rule, Siding, Window, Windows
from ._answer import Answer, Row, Status
from ._builder import Builder
from ._errors import InputError, InternalError, MeetpassWarning
from ._instance import Instance, from_dict, from_text, read
from ._replanned import Hold, MovedMeet, Replanned
from ._results import Call, Change, Changes, Meet, Result, Train, Verdict, Violation
from ._running import Interrupted, Progress

__version__: str = _core.version

#: The folder of the instances that come with meetpass.
INSTANCES: Path = Path(__file__).with_name("instances")

__all__ = [
    "INSTANCES",
    "Answer",
    "Builder",
    "Call",
    "Capacity",
    "Change",
    "Changes",
    "Conflict",
    "Explanation",
    "Hold",
    "InputError",
    "Instance",
    "InternalError",
    "Interrupted",
    "Meet",
    "MeetpassWarning",
    "MovedMeet",
    "Progress",
    "Repair",
    "Replanned",
    "Result",
    "Row",
    "Rule",
    "Siding",
    "Status",
    "Train",
    "Verdict",
    "Violation",
    "Window",
    "Windows",
    "from_dict",
    "from_text",
    "read",
]
