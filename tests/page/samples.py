"""Instances with a timetable each. All are made up."""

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
