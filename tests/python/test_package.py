"""The package as it is installed, and the examples of the manual."""

import doctest
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from installed import libraries_from_outside

import meetpass

CHECKOUT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^```(pycon|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [
    page for page in sorted([CHECKOUT / "README.md", *CHECKOUT.glob("docs/*.md")]) if BLOCK.search(page.read_text())
]


def test_it_loads_its_own_copies_of_the_libraries() -> None:
    assert libraries_from_outside() == []


def test_the_command_runs_and_gives_its_exit_code() -> None:
    def run(*words: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([sys.executable, "-m", "meetpass", *words], capture_output=True, text=True, check=False)

    assert run("--version").stdout == f"meetpass {meetpass.__version__}\n"
    assert run("check", "moor.yaml").returncode == 1


def test_the_stub_names_all_that_the_extension_has() -> None:
    core = sys.modules["meetpass._core"]
    stub = Path(meetpass.__file__).with_name("_core.pyi").read_text()
    owners = [core, *(value for value in vars(core).values() if isinstance(value, type))]
    names = [name for owner in owners for name in vars(owner) if not name.startswith("_")]
    assert sorted(names) == sorted(re.findall(r"^(?:class | *def )?(\w+)[(:]", stub, re.MULTILINE))


def test_the_packages_own_example() -> None:
    assert tuple(doctest.testmod(meetpass)) == (0, 3)


@pytest.mark.parametrize("page", PAGES, ids=[page.name for page in PAGES])
def test_the_examples_of_a_page(page: Path) -> None:
    """Its blocks share their names. A `python` block must run, and a `pycon` one must print what it shows."""
    shutil.copytree(CHECKOUT / "instances", "instances")
    text = page.read_text()
    names: dict[str, object] = {"__name__": "__main__"}
    for block in BLOCK.finditer(text):
        line = text.count("\n", 0, block.start(2))
        if block[1] == "python":
            exec(compile("\n" * line + block[2], page, "exec"), names)
            continue
        test = doctest.DocTestParser().get_doctest(block[2], names, page.name, str(page), line)
        runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
        failed, tried = runner.run(test, clear_globs=False)
        assert tried > 0 and failed == 0
        names = test.globs
