"""The files that a release wrote are read with the same result. `record` says how each was made.

usage: release_test.py PROGRAM STORED_FOLDER
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROGRAM = str(Path(sys.argv.pop(1)).resolve())
STORED = Path(sys.argv.pop(1)).resolve()
# What a result says of the instance. The rest is about the search, or is one of several best timetables.
FINDINGS = ("format", "status", "proven", "objective", "bound", "weighted_delay")


def stored(name: str) -> Any:
    return json.loads((STORED / name).read_text(encoding="utf-8"))


def dzn_tables(path: Path) -> dict[str, str]:
    text = re.sub(r"%.*|\s", "", path.read_text(encoding="utf-8"))
    return dict(statement.split("=", 1) for statement in text.split(";") if statement)


class Release(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(STORED, self.folder, dirs_exist_ok=True)

    def meetpass(self, *words: str, code: int = 0) -> str:
        run = subprocess.run([PROGRAM, *words], cwd=self.folder, capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(run.returncode, code, run.stdout + run.stderr)
        return run.stdout

    def answer(self, *words: str, code: int = 0) -> Any:
        return json.loads(self.meetpass(*words, "--json", code=code))

    def names(self, ending: str) -> list[str]:
        names = sorted(path.name.removesuffix(ending) for path in STORED.glob("*" + ending))
        self.assertTrue(names, f"nothing stored ends in {ending}")
        return names

    def assert_keeps(self, new: Any, old: Any, place: str) -> None:
        """A later build may add keys to an object, and may change nothing else."""
        if isinstance(old, dict):
            for key, value in old.items():
                self.assertIn(key, new, place)
                self.assert_keeps(new[key], value, f"{place}.{key}")
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old), place)
            for index, value in enumerate(old):
                self.assert_keeps(new[index], value, f"{place}[{index}]")
        else:
            self.assertEqual(new, old, place)

    def test_instances_have_the_same_summary_and_optimum(self) -> None:
        for name in self.names(".yaml"):
            with self.subTest(name):
                self.assert_keeps(self.answer("validate", f"{name}.yaml"), stored(f"{name}.summary.json"), "summary")
                old = stored(f"{name}.result.json")
                new = self.answer("solve", f"{name}.yaml", "--threads", "1", code=int(old["status"] == "infeasible"))
                self.assert_keeps(new, {key: old[key] for key in FINDINGS}, "result")
                self.assertLessEqual(old.keys(), new.keys())

    def test_timetables_have_the_same_verdict(self) -> None:
        for name in self.names(".verdict.json"):
            for timetable in (f"{name}.result.json", f"{name}.result.csv"):
                with self.subTest(timetable):
                    verdict = self.answer("verify", f"{name}.yaml", timetable)
                    self.assert_keeps(verdict, stored(f"{name}.verdict.json"), "verdict")

    def test_a_feed_imports_with_the_same_trains_and_optimum(self) -> None:
        """Later builds add keys, such as stands and the source's ids, and by default a grid."""
        line = ("--from", "Ardakan", "--to", "Yazd", "--date", "2026-03-21")
        self.meetpass("import", "branch.zip", *line, "--grid", "1", "--output", "again.yaml")
        self.assertTrue(self.answer("verify", "import.yaml", "again.published.csv")["valid"])
        self.assertTrue(self.answer("verify", "again.yaml", "import.result.csv")["valid"])
        old = stored("import.result.json")
        new = self.answer("solve", "again.yaml", "--threads", "1")
        self.assert_keeps(new, {key: old[key] for key in FINDINGS}, "result")

    def test_journals_merge_into_the_same_tables(self) -> None:
        for name in self.names(".jsonl"):
            self.assert_keeps(self.answer("merge", f"{name}.jsonl"), stored(f"{name}.merged.json"), name)

    def test_a_sweep_goes_on_from_its_journal(self) -> None:
        journal = self.folder / "sweep.jsonl"
        lines = journal.read_text(encoding="utf-8").splitlines(keepends=True)
        journal.write_text("".join(lines[:3]), encoding="utf-8")
        grid = ("--headway", "1,5", "--prayers", "on,off")
        table = self.answer("sweep", "tiny-14.yaml", *grid, "--threads", "1", "--journal", journal.name)
        self.assert_keeps(table, stored("sweep.merged.json"), "sweep")
        # The cases that the journal held were not done again.
        self.assertEqual(len(journal.read_text(encoding="utf-8").splitlines()), len(lines))

    def test_a_comparison_finds_nothing_left_to_do_in_its_journal(self) -> None:
        table = self.answer("compare", "init.yaml", "brink.yaml", "--engine", "cp,cbc", "--journal", "compare.jsonl")
        self.assert_keeps(table, stored("compare.merged.json"), "compare")

    def test_export_writes_the_same_tables_for_minizinc(self) -> None:
        # MiniZinc refuses data that a model does not declare, so here nothing may be added either.
        for name in self.names(".tables.dzn"):
            with self.subTest(name):
                self.meetpass("export", f"{name}.yaml", "--output", f"{name}.dzn")
                self.assertEqual(dzn_tables(self.folder / f"{name}.dzn"), dzn_tables(STORED / f"{name}.tables.dzn"))

    def test_export_keeps_its_tables_in_json(self) -> None:
        for name in self.names(".tables.json"):
            self.meetpass("export", f"{name}.yaml", "--output", f"{name}.json")
            new = json.loads((self.folder / f"{name}.json").read_text(encoding="utf-8"))
            self.assert_keeps(new, stored(f"{name}.tables.json"), name)


if __name__ == "__main__":
    unittest.main()
