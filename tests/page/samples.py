"""Instances with a timetable each. All are made up."""

from typing import Any

from browser import Document


def train(name: str, kind: str, origin: str, destination: str) -> Document:
    return {"id": name, "class": kind, "from": origin, "to": destination, "depart": [0, "unlimited"]}


def small() -> tuple[Document, Document]:
    """F1 waits at Birch for P2 to overtake, and at Cedar for P3. P3 prays at Cedar, then waits for a closure."""
    instance = {
        "name": "Small",
        "stations": [
            {"name": "Alder", "km": 0},
            {"name": "Birch", "km": 20},
            {"name": "Cedar", "km": 40, "prayer_room": True},
            {"name": "Dale", "km": 60},
        ],
        "closures": [{"from": "Alder", "to": "Birch", "during": [740, 770]}],
        "classes": {"freight": {"run": 30}, "passenger": {"run": 15, "weight": 2, "prays": True}},
        "prayers": [{"name": "noon", "window": [700, 760], "stop": 20, "origin_allowance": 30}],
        "trains": [
            train("F1", "freight", "Alder", "Dale"),
            train("P2", "passenger", "Alder", "Dale"),
            train("P3", "passenger", "Dale", "Alder"),
        ],
    }
    times = {
        "F1": [600, 630, 660, 690, 705, 735],
        "P2": [630, 645, 645, 660, 660, 675],
        "P3": [690, 705, 725, 740, 770, 785],
    }
    return instance, times


AWKWARD_STATIONS = ["تهران", "قم 2", "A&B <x>", "سیاه‌کوه", "W" * 10 + "long name " * 2 + "m" * 10, "{line}"]
HOSTILE_ID = "</script></text><img src=x onerror=alert(1)>"
AWKWARD_IDS = ["سیمرغ ۱", "102", "103", "104", "105", HOSTILE_ID]


def awkward() -> tuple[Document, Document]:
    """Persian and hostile names, stations half a km apart on a line of 400, and trains 2 minutes apart."""
    kms = [0, 0.5, 120, 200, 399.5, 400]
    instance = {
        "name": "</title>تهران",
        "stations": [{"name": name, "km": km} for name, km in zip(AWKWARD_STATIONS, kms, strict=True)],
        "classes": {"مسافری": {"run": [1, 200]}},
        "trains": [train(name, "مسافری", AWKWARD_STATIONS[0], AWKWARD_STATIONS[-1]) for name in AWKWARD_IDS],
    }
    first = [1380, 1381, 1381, 1470, 1470, 1530, 1530, 1680, 1680, 1681]
    return instance, {name: [time + 2 * i for time in first] for i, name in enumerate(AWKWARD_IDS)}


def long_line() -> tuple[Document, Document]:
    """160 stations, some of them close together and two in three a halt. Trains end at Stop 37 and Stop 101."""
    stations = [{"name": f"Stop {i}", "km": 5 * i - 4 * (i % 9 == 2), "tracks": 1 if i % 3 else 2} for i in range(160)]
    ends = [(159, 37, 101)[k % 3] for k in range(48)]
    instance = {
        "stations": stations,
        "classes": {"local": {"run": 2}},
        "trains": [train(f"T{k}", "local", "Stop 0", f"Stop {end}") for k, end in enumerate(ends)],
    }
    times = {f"T{k}": [300 + 20 * k + 2 * ((i + 1) // 2) for i in range(2 * end)] for k, end in enumerate(ends)}
    return instance, times


def week() -> tuple[Document, Document]:
    """252 trains over 41 stations and seven days, on double track."""
    names = [f"Station {i}" for i in range(41)]
    instance: Document = {
        "stations": [{"name": name, "km": 16 * i} for i, name in enumerate(names)],
        "blocks": [{"from": names[i], "to": names[i + 1], "tracks": 2} for i in range(40)],
        "classes": {"local": {"run": 12}, "mail": {"run": 12}},
        "trains": [],
    }
    times = {}
    for i in range(252):
        ends = (names[0], names[-1]) if i % 2 else (names[-1], names[0])
        instance["trains"].append(train(f"T{i}", "local" if i % 3 else "mail", *ends))
        times[f"T{i}"] = [40 * i + 14 * leg + run for leg in range(40) for run in (0, 12)]
    return instance, times


def network() -> tuple[Document, Document]:
    """A main line, a loop that makes a ring with it, and a branch. `up` feeds `link`, and turns into `down`."""
    instance = {
        "name": "Network",
        "arrival_gap": 3,
        "stations": [
            {"name": "Alder", "tracks": 2},
            {"name": "Birch", "tracks": 3},
            {"name": "Cedar"},
            {"name": "Dale", "tracks": 3},
            {"name": "Elm"},
            {"name": "Fir"},
            {"name": "Gorse"},
            {"name": "Hazel"},
        ],
        "lines": [
            {"name": "Main", "stations": ["Alder", "Birch", "Cedar", "Dale", "Elm"], "km": [0, 20, 40, 60, 80]},
            {"name": "Loop", "stations": ["Birch", "Fir", "Dale"], "km": [0, 25, 50]},
            {"name": "Branch", "stations": ["Dale", "Gorse", "Hazel"], "km": [0, 10, 30]},
        ],
        "classes": {
            "local": {"run": 15, "weight": 2, "serves": "all", "stand_before": 10, "stand_after": 10},
            "freight": {"run": 20, "start_loss": 2, "stop_loss": 1, "serves": []},
        },
        "trains": [
            {**train("up", "local", "Alder", "Dale"), "number": "520"},
            train("down", "local", "Dale", "Alder"),
            train("link", "local", "Dale", "Hazel"),
            {**train("ore", "freight", "Elm", "Alder"), "routes": [["Cedar"], ["Fir"]]},
            train("coal", "freight", "Alder", "Hazel"),
        ],
        "turnarounds": [{"arrives": "up", "leaves": "down", "min": 20}],
        "connections": [{"arrives": "up", "leaves": "link", "at": "Dale", "min": 12}],
    }
    times = {
        "up": (["Alder", "Birch", "Cedar", "Dale"], [600, 615, 615, 630, 630, 645]),
        "down": (["Dale", "Cedar", "Birch", "Alder"], [665, 680, 680, 695, 710, 725]),
        "link": (["Dale", "Gorse", "Hazel"], [657, 672, 672, 687]),
        "ore": (["Elm", "Dale", "Fir", "Birch", "Alder"], [580, 602, 602, 622, 622, 643, 650, 673]),
        "coal": (
            ["Alder", "Birch", "Cedar", "Dale", "Gorse", "Hazel"],
            [688, 710, 710, 730, 730, 750, 750, 770, 770, 791],
        ),
    }
    return instance, times


def country() -> tuple[Document, Document]:
    """A trunk line that runs east, and 30 branches that lead north and south from it by turns. Each has a train."""
    branches = [[f"Town {b}", *(f"Halt {b}.{k}" for k in range(1, 9))] for b in range(30)]
    instance = {
        "stations": [
            {"name": name, "lat": 45 + 0.2 * k * (-1) ** b, "lon": 20 + 0.25 * b}
            for b, branch in enumerate(branches)
            for k, name in enumerate(branch)
        ],
        "lines": [
            {"name": "Trunk", "stations": [branch[0] for branch in branches]},
            *({"name": f"Branch {b}", "stations": branch} for b, branch in enumerate(branches)),
        ],
        "classes": {"local": {"run": 10}},
        "trains": [train(f"T{b}", "local", branch[0], branch[-1]) for b, branch in enumerate(branches)],
    }
    times = [[90 + 30 * b + 10 * (i // 2) for i in range(1, 17)] for b in range(30)]
    return instance, {f"T{b}": (branch, times[b]) for b, branch in enumerate(branches)}


def awkward_network() -> tuple[Document, Document]:
    """The same, with Persian and hostile names for its stations, lines and trains."""
    names = {
        **dict(zip(["Alder", "Birch", "Cedar", "Dale", "Elm", "Hazel"], AWKWARD_STATIONS, strict=True)),
        "Main": "شمال 1",
        "Loop": "</option></a><img src=x>",
        "up": AWKWARD_IDS[0],
        "down": "سیمرغ ۲",
        "link": HOSTILE_ID,
    }

    def renamed(value: Any) -> Any:
        if isinstance(value, dict):
            return {renamed(key): renamed(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return type(value)(renamed(item) for item in value)
        return names.get(value, value)

    instance, times = network()
    return renamed(instance), renamed(times)
