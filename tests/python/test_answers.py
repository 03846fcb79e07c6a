"""Each answer's data, and its words and files against the command's."""

import dataclasses
import os
import pickle
import re
import zipfile
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

import pandas
import pytest
from conftest import Command

import meetpass

Ask = Callable[[meetpass.Instance], meetpass.Answer]


def test_the_papers_line() -> None:
    instance = meetpass.read(meetpass.INSTANCES / "badrud-ardakan-2.yaml")
    result = instance.solve(threads=1)
    assert f"{result.status} {result.objective} {result.bound} {result.weighted_delay}" == "optimal 4285 4285 1285"
    assert any(call.prayers == ("noon",) for train in result.trains for call in train.calls)
    assert instance.verify(result).objective == 4285


def test_solve_and_check(valley: meetpass.Instance, moor: meetpass.Instance) -> None:
    result = valley.solve(threads=1)
    assert result.meets == (meetpass.Meet("meet", "Bridge", ("express", "goods"), 520),)
    assert result.trains[1].calls[1] == meetpass.Call("Bridge", 518, 522, meets=("goods",))
    assert valley.verify(valley.check(threads=1))
    none = moor.check(threads=1)
    assert (none.status, none.objective, none.trains, none.rows()) == (meetpass.Status.INFEASIBLE, None, (), [])


def test_rows_go_to_pandas_and_back(valley: meetpass.Instance) -> None:
    frame = pandas.DataFrame(valley.solve(threads=1).rows())
    assert (len(frame), frame.dwell.sum()) == (12, 4)
    assert valley.verify(frame)
    frame.loc[frame.train == "express", ["arrival", "departure"]] -= 3
    verdict = valley.verify(frame)
    assert not verdict
    assert {one.trains for one in verdict.violations} == {("express",), ("goods", "express")}
    assert [row["text"] for row in verdict.rows()] == [one.text for one in verdict.violations]
    assert "Violations" in (verdict.svg() or "")


def test_keeping_to_a_plan(valley: meetpass.Instance) -> None:
    plan = pandas.DataFrame(valley.solve(threads=1).rows())
    plan.loc[plan.train == "evening", ["arrival", "departure"]] += 1097 - plan.departure[8]
    for result in (valley.solve(keep=plan), valley.solve(start=plan)):
        assert result.trains[2].calls[0].departure == 1097
        assert result.changes is not None and result.changes.unchanged == 3
    valley.verify(plan).save("plan.csv")
    Path("kept.yaml").write_text(Path("valley.yaml").read_text() + "keep: plan.csv\n")
    kept = meetpass.read("kept.yaml")
    os.chdir("..")
    assert kept.solve().trains[2].calls[0].departure == 1097
    assert kept.solve(keep=False).changes is None


def test_explain(moor: meetpass.Instance, valley: meetpass.Instance) -> None:
    why = moor.explain(threads=1)
    assert why.conflict is not None and why.conflict.trains == ("freight", "express")
    assert ("Moor", "sidings") in {(row["station"], row["rule"]) for row in why.rows()}
    assert why.repair is not None and why.repair.total == 32
    assert why.instance is not None and why.instance.check().trains
    assert {siding.station for siding in why.sidings} == {"Moor"}
    assert valley.explain().conflict is None


def test_windows_and_capacity(valley: meetpass.Instance) -> None:
    assert valley.windows(threads=1).trains[2] == meetpass.Window("evening", 1080, 1110, proven=True)
    # Trains that take 15 over a block, with a headway of 2, can leave every 17.
    more = valley.capacity("evening", ("12:00", "12:51"), keep=valley.solve(), threads=1)
    assert (more.status, more.added, len(more.trains), len(more.rows())) == ("optimal", 4, 7, 28)
    assert more.instance is not None and more.instance.verify(more)


def test_replan(valley: meetpass.Instance) -> None:
    new = valley.replan(valley.solve(), "8:10", late={"goods": 20}, threads=1)
    assert (new.status, new.objective, new.now) == ("optimal", 36, 490)
    assert [(moved.planned, moved.station) for moved in new.moved_meets] == [("Bridge", "Mill")]
    assert [(hold.train, hold.station) for hold in new.holds] == [("goods", "Mill")]
    assert new.changes is not None and [one.id for one in new.changes.changed] == ["goods"]
    assert new.instance.verify(new)
    Path("today.csv").write_text("train,late\ngoods,20\n")
    assert valley.replan(valley.solve(), "8:10", incidents="today.csv").objective == new.objective
    stuck = new.instance.replan(new, "12:00", close=[("North", "Mill", "12:00", "unlimited")])
    assert (stuck.status, stuck.stuck) == ("infeasible", ("evening",))


def without_figures_of_the_search(text: str) -> list[str]:
    return [line for line in text.splitlines() if not re.search(r'seconds"|^(Search|Time)|nodes', line)]


@pytest.mark.parametrize(
    ("words", "ask", "endings"),
    [
        ("solve valley.yaml", lambda line: line.solve(threads=1), None),
        ("check valley.yaml --json", lambda line: line.check(threads=1), ".json .svg"),
        ("explain moor.yaml", lambda line: line.explain(threads=1), ".json .svg .html .yaml"),
        ("windows valley.yaml", lambda line: line.windows(threads=1), ".json .csv .svg"),
        (
            "capacity valley.yaml --like goods --depart 12:00 12:30",
            lambda line: line.capacity("goods", ("12:00", "12:30"), threads=1),
            ".json .csv .svg .yaml",
        ),
        (
            "replan valley.yaml plan.csv --now 8:10 --late goods 20",
            lambda line: line.replan("plan.csv", "8:10", late={"goods": 20}, threads=1),
            ".json .csv .html .yaml",
        ),
    ],
)
def test_words_and_files_are_the_commands(words: str, ask: Ask, endings: str | None, command: Command) -> None:
    # Every kind that the command offers, so that a new one is tested too.
    kinds = re.findall(r"\.[a-z]+", endings or command("solve", "valley.yaml", "-o", "x").stderr)
    assert len(kinds) >= 2
    command("solve", "valley.yaml", "-o", "plan.csv")
    flags = [word for kind in kinds for word in ("--save" if kind == ".yaml" else "-o", f"theirs{kind}")]
    printed = command(*words.split(), "--threads", "1", *flags).stdout

    answer = ask(meetpass.read(words.split()[1]))
    answer.save(*(f"ours{kind}" for kind in kinds))
    said = answer.json if "--json" in words else str(answer)
    assert without_figures_of_the_search(said) == without_figures_of_the_search(printed)
    for kind in kinds:
        assert contents(f"ours{kind}") == contents(f"theirs{kind}"), kind
    assert ElementTree.fromstring(answer._repr_svg_() or "").tag.endswith("svg")


def contents(path: str) -> dict[str, list[str]]:
    if not zipfile.is_zipfile(path):
        return {"": without_figures_of_the_search(Path(path).read_text())}
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode().splitlines() for name in archive.namelist()}


def test_nothing_is_printed(valley: meetpass.Instance, capfd: pytest.CaptureFixture[str]) -> None:
    valley.replan(valley.solve(), 0, close=[("North", "Mill", 0, "unlimited")]).save("none.json")
    assert capfd.readouterr() == ("", "")


def test_no_input_is_overwritten(valley: meetpass.Instance) -> None:
    Path("trains.csv").write_text("id,from,to,depart,run\n1,A,B,0,10\n")
    instance = meetpass.from_dict({"stations": [{"name": "A"}, {"name": "B"}], "trains": Path("trains.csv")})
    with pytest.raises(meetpass.InputError, match="trains.csv: this is an input"):
        instance.solve().save("trains.csv", "day.csv")
    assert Path("trains.csv").read_text().startswith("id,") and instance.verify("day.csv")
    with pytest.raises(meetpass.InputError, match="this is an input"):
        instance.solve(keep="day.csv").save("day.csv")
    with pytest.raises(meetpass.InputError, match="this is an input"):
        valley.save("valley.yaml")
    # What other calls have read may be replaced, and so may the start.
    instance.solve().save("day.csv")
    instance.solve(start="day.csv").save("day.csv")


def test_a_workbook_reads_back(valley: meetpass.Instance) -> None:
    result = valley.solve()
    result.save("day.xlsx")
    verdict = valley.verify("day.xlsx#Calls")
    assert verdict.valid and verdict.objective == result.objective
    with pytest.raises(meetpass.InputError, match="this is an input"):
        verdict.save("day.xlsx")
    valley.solve(start="day.xlsx#Calls").save("day.xlsx")


def test_without_a_timetable_an_earlier_file_stays(moor: meetpass.Instance) -> None:
    Path("day.csv").write_text("earlier")
    result = moor.solve()
    with pytest.warns(meetpass.MeetpassWarning, match="left as it was"):
        result.save("day.csv")
    assert Path("day.csv").read_text() == "earlier"
    assert result._repr_svg_() is None


def test_an_answer_passes_between_processes_as_data(valley: meetpass.Instance) -> None:
    result = valley.solve()
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, copy.json, str(copy)) == (result, result.json, str(result))
    assert dataclasses.asdict(copy)["objective"] == result.objective
    with pytest.raises(meetpass.InputError, match="verify"):
        copy.save("day.csv")
    valley.verify(copy).save("day.csv")
    assert valley.verify("day.csv").objective == result.objective
