"""scripts/check-layers and scripts/check-words pass a sound tree, and name each kind of fault in a spoiled one."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPTS = Path(__file__).resolve().parents[2] / "scripts"


class Tree(unittest.TestCase):
    def setUp(self) -> None:
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, text: str = "") -> None:
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text, encoding="utf-8")

    def faults(self, script: str, *words: Path) -> list[str]:
        run = subprocess.run([sys.executable, SCRIPTS / script, *words], capture_output=True, text=True, check=False)
        self.assertEqual(run.stderr, "")
        return run.stdout.splitlines() if run.returncode != 0 else []


class Layers(Tree):
    def setUp(self) -> None:
        super().setUp()
        self.depends = {"domain": "", "rules": "domain", "verify": "domain"}
        # A standard header may be named like a folder, as <compare> is.
        self.write("src/domain/line.hpp", "#include <rules>\n#include <fmt/format.h>\n")
        self.write("src/rules/blocks.hpp", '#include "domain/line.hpp"\n')
        self.write("src/verify/verify.cpp", '#include "domain/line.hpp"\n#include "meetpass/errors.hpp"\n')

    def check(self, parts: str = "") -> list[str]:
        folders = "".join(f"folder {name} {others}\n" for name, others in self.depends.items())
        self.write("declarations.txt", folders + parts + "source src/verify/verify.cpp\n")
        return self.faults("check-layers", self.root / "declarations.txt", self.root)

    def test_a_sound_tree_passes(self) -> None:
        self.assertEqual(self.check(), [])

    def test_an_undeclared_include_in_any_spelling(self) -> None:
        for header in ('"rules/blocks.hpp"', "<rules/blocks.hpp>", '"../rules/blocks.hpp"'):
            self.write("src/verify/more.hpp", f"\n#include {header}\n")
            self.assertEqual(self.check(), ["src/verify/more.hpp:2: verify does not depend on rules"])

    def test_the_verifier_may_not_reach_the_solver_by_a_detour(self) -> None:
        self.write("src/sun/sun.hpp", '#include "rules/blocks.hpp"\n')
        self.write("src/verify/more.hpp", '#include "sun/sun.hpp"\n')
        self.depends |= {"sun": "rules", "verify": "domain sun"}
        self.assertEqual(self.check(), ["verify must stay apart from the solver: verify -> sun -> rules"])

    def test_a_checker_may_not_include_the_solving_part_of_its_folder(self) -> None:
        self.depends |= {"displib": "", "displib_solver": "displib rules"}
        parts = "part displib_solver src/displib/solve.cpp\n"
        self.write("src/displib/checker.hpp")
        self.write("src/displib/solve.hpp", '#include "displib/checker.hpp"\n#include "rules/blocks.hpp"\n')
        self.assertEqual(self.check(parts), [])
        for header in ("displib/solve.hpp", "solve.hpp"):
            self.write("src/displib/checker.hpp", f'#include "{header}"\n')
            fault = "src/displib/checker.hpp:1: displib does not depend on displib_solver"
            self.assertEqual(self.check(parts), [fault])

    def test_a_cycle(self) -> None:
        self.write("src/domain/more.hpp", '#include "rules/blocks.hpp"\n')
        self.depends["domain"] = "rules"
        self.assertIn("a cycle: domain -> rules -> domain", self.check())

    def test_an_unlisted_source(self) -> None:
        names = ["src/rules/deep/new.cpp", "tests/rules/new_test.cpp"]
        for name in names:
            self.write(name)
        self.assertEqual(self.check(), [f"{name}: no CMakeLists.txt lists it" for name in names])

    def test_an_undeclared_folder(self) -> None:
        self.write("src/new/new.hpp")
        self.assertEqual(self.check(), ["src/new: no meetpass_folder declares it"])


class Words(Tree):
    def setUp(self) -> None:
        super().setUp()
        self.write("src/model/model.hpp", "// A constraint, a disjunction, backtracking, a trail and a spray.\n")
        self.write("src/tables/tables.hpp", "NumberTable table;\n")
        self.write("src/analysis/explain.cpp", "Closure closure;\n")
        for name in ("engine/a.cpp", "cp/a.cpp", "search/a.cpp", "analysis/slide.cpp", "analysis/copies.cpp"):
            self.write(f"src/{name}", "Timetable timetable;\n")

    def check(self) -> list[str]:
        return self.faults("check-words", self.root)

    def test_a_sound_tree_passes(self) -> None:
        self.assertEqual(self.check(), [])

    def test_a_rule_in_any_part_of_the_solver(self) -> None:
        for name in ("model/a.hpp", "engine/deep/a.cpp", "cp/a.cpp", "search/a.cpp", "analysis/slide.hpp"):
            self.write(f"src/{name}", "\nint free_sidings(PrayerStop, DIRECTION); // closures\n")
            self.assertIn(f"src/{name}:2: sidings, Prayer, DIRECTION, closures", self.check())

    def test_a_railway_word_in_the_model(self) -> None:
        self.write("src/model/headways.hpp", "int firstTrain, station2;\n")
        self.assertEqual(
            self.check(), ["src/model/headways.hpp: its name has headways", "src/model/headways.hpp:1: Train, station"]
        )

    def test_a_railway_word_in_the_tables(self) -> None:
        self.write("src/tables/orders.cpp", "int headway;\n")
        self.assertEqual(self.check(), ["src/tables/orders.cpp:1: headway"])

    def test_a_place_that_is_gone(self) -> None:
        (self.root / "src/analysis/slide.cpp").unlink()
        self.assertEqual(self.check(), ["src/analysis/slide.*: there is nothing here to check"])


if __name__ == "__main__":
    unittest.main()
