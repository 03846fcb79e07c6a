import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

import meetpass

Command = Callable[..., subprocess.CompletedProcess[str]]

VALLEY = """\
name: Valley
headway: 2
date: 2026-03-21
timezone: Asia/Tehran
stations:
  - {name: North, km: 0, lat: 32.0, lon: 54.0}
  - {name: Mill, km: 10, lat: 31.9, lon: 54.0}
  - {name: Bridge, km: 20, lat: 31.8, lon: 54.0}
  - {name: South, km: 30, lat: 31.7, lon: 54.0}
trains:
  - {id: goods, from: North, to: South, depart: "8:00", run: 20}
  - {id: express, from: South, to: North, depart: "8:26", run: 12, weight: 3}
  - {id: evening, from: North, to: South, depart: ["18:00", "18:30"], run: 15}
"""

# The two cannot meet at Moor, so the express cannot leave before 9:02, which is 32 past its window.
MOOR = """\
headway: 2
stations: [{name: Ash}, {name: Moor, sidings: 0}, {name: Oak}]
trains:
  - {id: freight, from: Ash, to: Oak, depart: ["8:00", "8:05"], run: 30}
  - {id: express, from: Oak, to: Ash, depart: ["8:15", "8:30"], run: 15}
"""


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """Each test works in a folder of its own, which has the two instances."""
    monkeypatch.chdir(tmp_path)
    Path("valley.yaml").write_text(VALLEY)
    Path("moor.yaml").write_text(MOOR)
    return tmp_path


@pytest.fixture
def valley() -> meetpass.Instance:
    return meetpass.read("valley.yaml")


@pytest.fixture
def moor() -> meetpass.Instance:
    return meetpass.read("moor.yaml")


@pytest.fixture
def command() -> Command:
    def run(*words: str) -> subprocess.CompletedProcess[str]:
        program = Path(meetpass.__file__).with_name("bin") / "meetpass"
        return subprocess.run([program, *words], stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False)

    return run
