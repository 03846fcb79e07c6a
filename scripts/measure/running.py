"""Runs one case as child processes."""

from __future__ import annotations

import json
import signal
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import Any

from . import gtfs, replan
from .cases import OWN_ENGINES, Case, Source


def interrupt_once() -> None:
    """Makes the first Ctrl-C or SIGTERM a KeyboardInterrupt, and keeps later ones from spoiling the clean-up."""
    numbers = (signal.SIGINT, signal.SIGTERM)

    def interrupt(*_: object) -> None:
        for number in numbers:
            signal.signal(number, lambda *_: None)
        raise KeyboardInterrupt

    for number in numbers:
        signal.signal(number, interrupt)


class Program:
    """The meetpass program, and those of its processes that are running."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.stopping = False
        self.running: set[subprocess.Popen[str]] = set()
        self.generating = threading.Lock()

    def call(self, *words: object) -> tuple[int, str, str]:
        """The exit code, the output and the errors. Ctrl-C reaches the child only through `stop`."""
        with subprocess.Popen(
            [self.path, *map(str, words)],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        ) as process:
            self.running.add(process)
            if self.stopping:
                process.terminate()
            output, errors = process.communicate()
            self.running.discard(process)
        return process.returncode, output, errors.strip()

    def stop(self) -> None:
        self.stopping = True
        for process in list(self.running):
            process.terminate()

    def document(self, *words: object) -> Any:
        code, output, errors = self.call(*words, "--json")
        if not output:
            raise RuntimeError(f"meetpass {words[0]} exited with code {code}: {errors}")
        return json.loads(output)

    def provide(self, source: Source) -> None:
        with self.generating:
            if source.recipe and not source.path.exists():
                source.path.parent.mkdir(parents=True, exist_ok=True)
                code, _, errors = self.call(*source.recipe, "--threads", 1, "--output", source.path)
                if code != 0:
                    raise RuntimeError(f"meetpass generate exited with code {code}: {errors}")

    def run(self, case: Case) -> dict[str, Any]:
        """The case's row. A failure is a row too."""
        limits = ("--time-limit", case.limit, "--threads", case.threads)
        try:
            if case.command == "replan":
                return replan.run(self, case)
            if case.command == "gtfs":
                return gtfs.run(self, case)
            self.provide(case.source)
            if case.command == "alone":
                return {"status": "unknown", "bound": self.cost_alone(case.source.path)}
            if case.command == "compare":
                entrant = ["--engine", case.engine, *(["--formulation", case.formulation] if case.formulation else [])]
                row = dict(self.document("compare", case.source.path, *entrant, *limits, *case.flags)["runs"][0])
                # A peer that overruns on a large model has failed to answer in time, which is a result.
                if case.engine not in OWN_ENGINES and "past the time limit" in row["note"]:
                    row["status"] = "unknown"
                return row
            start = time.monotonic()
            answer = self.document(case.command, case.source.path, *limits)
            status = answer["status"] if answer.get("proven", True) or case.command == "check" else "unknown"
            return {"status": status, "seconds": time.monotonic() - start}
        except (RuntimeError, ValueError, LookupError, OSError) as error:
            return {"status": "error", "note": str(error)}

    def cost_alone(self, path: Path) -> int:
        """The sum of each train's least cost with the line to itself. The file must end with its trains."""
        line, trains = path.read_text(encoding="utf-8").split("\ntrains:")
        total = 0
        with tempfile.TemporaryDirectory() as folder:
            single = Path(folder) / "train.yaml"
            for train in trains.split("\n  - ")[1:]:
                single.write_text(f"{line}\ntrains:\n  - {train}\n", encoding="utf-8")
                total += self.document("solve", single, "--threads", 1)["bound"]
        return total
