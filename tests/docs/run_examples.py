"""Runs the ```console examples of Markdown pages.

usage: run_examples.py PROGRAM [PAGE...]    (default: README.md and docs/*.md)

Each page gets one scratch folder with a copy of instances/ and models/, so an example may use the files that an
earlier one wrote. A `$ ` line is a bash command, continued by a trailing backslash or a here-document. The lines
after it must appear in its output, in order; `...` stands for anything, and runs of spaces count as one. It must
exit 0, unless `$ echo $?` follows with the value.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
TIME_LIMIT = 120
# The program isolates right-to-left names with these invisible marks, which a page need not repeat.
ISOLATES = re.compile("[\u2066-\u2069]")


@dataclass
class Example:
    line: int
    command: str
    expected: list[str] = field(default_factory=list)
    exit_code: int = 0


def examples_of(text: str) -> list[Example]:
    examples: list[Example] = []
    lines = enumerate(text.splitlines(), 1)
    indent = None
    for number, raw in lines:
        if indent is None:
            if raw.strip() == "```console":
                indent = raw.index("`")
            continue
        line = raw[indent:]
        if line.strip() == "```":
            indent = None
        elif line.strip() == "$ echo $?":
            examples[-1].exit_code = int(next(lines)[1])
        elif line.startswith("$ "):
            command = line[2:]
            while command.endswith("\\"):
                command += "\n" + next(lines)[1][indent:]
            if here := re.search(r"<<\s*['\"]?(\w+)", command):
                while command.splitlines()[-1] != here[1]:
                    command += "\n" + next(lines)[1][indent:]
            examples.append(Example(number, command))
        elif line.strip():
            examples[-1].expected.append(line)
    return examples


def plain(text: str) -> str:
    return re.sub(r"[ \t]+", " ", ISOLATES.sub("", text))


def first_missing(expected: list[str], output: str) -> str | None:
    rest = plain(output)
    for line in expected:
        for part in plain(line).split("..."):
            if part.strip():
                _, found, rest = rest.partition(part.strip())
                if not found:
                    return line
    return None


def fault_of(example: Example, folder: Path, tools: Path) -> str | None:
    try:
        done = subprocess.run(
            ["bash", "-c", example.command],
            cwd=folder,
            env={**os.environ, "PATH": f"{tools}:{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            timeout=TIME_LIMIT,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return f"still running after {TIME_LIMIT} s"
    if done.returncode != example.exit_code:
        return f"exit code {done.returncode}, not {example.exit_code}\n{done.stdout[-3000:]}"
    if (line := first_missing(example.expected, done.stdout)) is not None:
        return f"the output lacks: {line}\n{done.stdout[-3000:]}"
    return None


def main() -> int:
    program = Path(sys.argv[1]).resolve()
    pages = [Path(page) for page in sys.argv[2:]] or sorted(
        [*CHECKOUT.glob("README.md"), *CHECKOUT.glob("docs/*.md")]
    )
    count = failed = 0
    for page in pages:
        with tempfile.TemporaryDirectory() as scratch:
            folder, tools = Path(scratch, "work"), Path(scratch, "bin")
            for name in ("instances", "models"):
                if (CHECKOUT / name).is_dir():
                    shutil.copytree(CHECKOUT / name, folder / name)
            for place in (tools, folder / "build"):
                place.mkdir()
                (place / "meetpass").symlink_to(program)
            for example in examples_of(page.read_text(encoding="utf-8")):
                count += 1
                if fault := fault_of(example, folder, tools):
                    failed += 1
                    print(f"{page}:{example.line}: $ {example.command}\n{fault}\n")
    print(f"{count} examples on {len(pages)} pages, {failed} failed")
    return 1 if failed or not count else 0


if __name__ == "__main__":
    sys.exit(main())
