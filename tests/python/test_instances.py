"""Making an instance, and what bad input gets."""

import datetime
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy
import pandas
import pytest
import yaml  # type: ignore[import]
from conftest import Command

import meetpass


def crossing() -> meetpass.Builder:
    """Two trains that cost 44, since both wait at B for the headway."""
    line = meetpass.Builder(headway=2)
    for km, name in enumerate("ABC"):
        line.add_station(name, km=10 * km)
    return line.add_train("down", "A", "C", depart=0, run=10).add_train("up", "C", "A", depart="0:00", speed=60)


def saved(instance: meetpass.Instance) -> str:
    instance.save("saved.yaml")
    return Path("saved.yaml").read_text()


@pytest.mark.parametrize("name", sorted(path.name for path in meetpass.INSTANCES.glob("*.yaml")))
def test_a_file_its_text_and_its_dict_give_one_instance(name: str) -> None:
    path = meetpass.INSTANCES / name
    expected = saved(meetpass.read(path))
    assert saved(meetpass.from_text(path.read_text())) == expected
    assert saved(meetpass.from_dict(yaml.load(path.read_text(), yaml.BaseLoader))) == expected


@pytest.mark.parametrize(
    ("change", "optimum"),
    [
        (lambda line: line, 44),
        (lambda line: line.set(headway=3), 46),
        (lambda line: line.add_block("A", "B", tracks=2), 42),
        (lambda line: line.set(blocks=[]).add_block(**{"from": "A", "to": "B", "tracks": 2}), 42),
        (lambda line: line.add_headway("up", "down", min=5), 50),
        (lambda line: line.add_closure("A", "B", during=(10, 20)), 52),
        (lambda line: line.add_connection("up", "down", at="B", min=7), 49),
        (lambda line: line.add_line("Main", iter("ABC")), 44),
        (lambda line: line.add_class("x", weight=2, run=15).add_train(7, "C", "A", class_="x", depart=99), 104),
    ],
)
@pytest.mark.filterwarnings("ignore::meetpass.MeetpassWarning")
def test_each_part_binds(change: Callable[[meetpass.Builder], meetpass.Builder], optimum: int) -> None:
    assert change(crossing()).build().solve(threads=1).objective == optimum


def test_turnarounds_and_prayers_bind() -> None:
    line = crossing().add_train("back", "C", "A", depart=(0, math.inf), run=15, prays=True)
    assert line.add_turnaround("down", "back", min=30).build().windows(threads=1).trains[2].earliest == 52
    line.add_prayer("noon", window=(60, 80), stop=20, origin_allowance=100)
    assert line.build().windows(threads=1).trains[2].earliest == 160


@pytest.mark.parametrize(
    "depart",
    [510, 510.0, "8:30", numpy.int64(510), numpy.array([510, 510]), datetime.time(8, 30), pandas.Timedelta("8.5h")],
)
def test_a_time_in_any_form(depart: object) -> None:
    line = crossing().add_train("007", "A", "B", depart=depart, run=5, prays=numpy.False_, due=None)
    assert line.build().solve(threads=1).trains[2] == meetpass.Train(
        "007", (meetpass.Call("A", departure=510), meetpass.Call("B", arrival=515))
    )


def test_tables_as_data_frames_with_empty_cells() -> None:
    odd = '"Brașov", یزد\\ #1'
    stations = pandas.DataFrame({"name": ["A", odd], "km": [0.1 + 0.2, 10.3], "tracks": [None, 2]})
    trains = pandas.DataFrame(
        [
            {"id": 1, "from": "A", "to": odd, "depart": datetime.timedelta(hours=25), "speed": 60},
            {"id": 2, "from": odd, "to": "A", "depart": 0, "run": 7, "weight": 3},
        ]
    ).assign(stand_before=1, stand_after=1)
    instance = meetpass.from_dict({"stations": stations, "trains": trains})
    assert (instance.stations, instance.trains) == (("A", odd), ("1", "2"))
    result = instance.solve(threads=1)
    assert (result.objective, result.trains[0].calls[0].departure) == (10 + 3 * 7, 1500)


def test_bad_input_has_the_commands_message(command: Command, valley: meetpass.Instance) -> None:
    Path("bad.yaml").write_text("hedway: 3\nstations: [{name: A}]\ntrains: [{id: 1, from: A, to: B}]\n")
    valley.solve(threads=1).save("plan.csv")
    cases: dict[str, Callable[[], object]] = {
        "solve bad.yaml": lambda: meetpass.read("bad.yaml"),
        "solve none.yaml": lambda: meetpass.read("none.yaml"),
        "solve valley.yaml --threads 0": lambda: valley.solve(threads=0),
        "solve valley.yaml --gap 2": lambda: valley.solve(gap=2),
        "solve valley.yaml --time-limit nan": lambda: valley.solve(time_limit=math.nan),
        "solve valley.yaml --without magic": lambda: valley.solve(without=["magic"]),
        "solve valley.yaml -o day.doc": lambda: valley.solve().save("day.doc"),
        "solve valley.yaml -o valley.yaml.d/day.csv": lambda: valley.solve().save("valley.yaml.d/day.csv"),
        "verify valley.yaml none.csv": lambda: valley.verify("none.csv"),
        "capacity valley.yaml --like god --depart 1 2": lambda: valley.capacity("god", (1, 2)),
        "capacity valley.yaml --like goods --depart 2 1": lambda: valley.capacity("goods", (2, 1)),
        "replan valley.yaml plan.csv --now 9:30 --late goods 5": lambda: valley.replan(
            "plan.csv", "9:30", late={"goods": 5}
        ),
    }
    for words, call in cases.items():
        with pytest.raises(meetpass.InputError) as raised:
            call()
        assert f"{raised.value}\n" == command(*words.split()).stderr


LOOP: list[object] = []
LOOP.append(LOOP)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"to": "Zed"}, r"^trains\[2\] \(P\): to: unknown station 'Zed'"),
        ({"id": "up"}, r"^trains\[2\] \(up\): id: duplicate train.* at trains\[1\] \(up\)"),
        ({"wieght": 2}, "did you mean 'weight'"),
        ({"from": "B"}, "duplicate key 'from'"),
        ({"run": 1.5}, "run: '1.5'"),
        ({"run": 10**30}, "run: "),
        ({"run": (5, math.nan)}, "run: "),
        ({"run": {5, 9}}, "run: a value of type set"),
        ({"run": range(5, 9)}, "run: a value of type range"),
        ({"run": LOOP}, "nested"),
        ({"depart": datetime.timedelta(minutes=-5)}, "depart: '-0:05:00'"),
        ({"depart": datetime.timedelta(seconds=60.5)}, "depart: '0:01:00.5"),
        ({"depart": datetime.time(8, 30, 15)}, "depart: '08:30:15'"),
        ({"id": "\ud800"}, r"^trains\[2\]"),
    ],
)
def test_a_bad_value_is_cited_by_its_entry(keys: dict[str, Any], message: str) -> None:
    keys = {"id": "P", "from_": "A", "to": "B", "depart": 0, "run": 5, **keys}
    with pytest.raises(meetpass.InputError, match=message):
        crossing().add_train(**keys).build()


def test_arguments_of_the_wrong_kind(valley: meetpass.Instance) -> None:
    wrong: Any = object()
    calls: list[Callable[[], object]] = [
        lambda: meetpass.read(wrong),
        lambda: meetpass.read("valley.yaml\0.txt"),
        lambda: meetpass.read("\udcff.yaml"),
        lambda: meetpass.from_dict(wrong),
        lambda: meetpass.from_dict({}),
        lambda: meetpass.from_text(wrong),
        lambda: valley.solve(seed=wrong),
        lambda: valley.verify(wrong),
        lambda: valley.verify([wrong]),
        lambda: valley.capacity("goods", wrong),
        lambda: valley.replan(valley.check(), 0, late=wrong),
        lambda: valley.replan(valley.check(), 0, close=[wrong]),
    ]
    for call in calls:
        with pytest.raises(meetpass.InputError):
            call()


def test_a_doubt_is_a_warning_at_the_callers_line() -> None:
    with pytest.warns(meetpass.MeetpassWarning) as told:
        instance = crossing().add_connection("up", "down", at="B", min=7).build()
    assert [(str(one.message), one.filename) for one in told] == [(text, __file__) for text in instance.warnings]
    assert instance.warnings[0].startswith("connections[0]: ")


def test_a_code_page() -> None:
    Path("old.yaml").write_bytes("stations: [{name: Győr}, {name: B}]\ntrains: []\n".encode("cp1250"))
    assert meetpass.read("old.yaml", encoding="windows-1250").stations == ("Győr", "B")
