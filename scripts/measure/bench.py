"""One run of a suite: its cases, and the journal that keeps their rows."""

from __future__ import annotations

import json
import os
import platform
import re
import sys
import time
from concurrent import futures
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from .cases import ROOT, Case, Row, Source, faults, read_references
from .running import Program

SMOKE_SECONDS = 0.3
SMOKE_INSTANCES = 2


@dataclass
class Displib:
    """Which of DISPLIB's problems are run, and how."""

    folder: Path = ROOT.parent / "shared/data/displib"
    patterns: tuple[str, ...] = ()
    scale: float = 1
    peer: bool = True
    peer_everywhere: bool = False

    @property
    def is_whole(self) -> bool:
        return not self.patterns and self.scale == 1 and self.peer


@dataclass
class Options:
    program: Path
    instances: Path
    work: Path
    jobs: int
    smoke: bool
    commit: str
    # The release, or whichever build --against names.
    other: Path | None = None
    displib: Displib = field(default_factory=Displib)


def machine() -> str:
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    system = platform.freedesktop_os_release().get("PRETTY_NAME", "Linux")
    cores = len(os.sched_getaffinity(0))
    return f"{processor[1] if processor else platform.machine()}, {cores} cores, {memory:.0f} GB, {system}"


class Bench:
    """A suite asks for rows as if all were there. Those that are not are noted, run, and the suite asked again."""

    def __init__(self, options: Options, suite: str) -> None:
        self.options = options
        self.program = Program(options.program)
        self.other = Program(options.other or options.program)
        self.references = read_references(options.instances)
        self.journal = options.work / f"{suite}.jsonl"
        self.origin: dict[str, Any] = {}
        self.entries: dict[str, dict[str, Any]] = {}
        self.asked: dict[str, Case] = {}

    def begin(self) -> None:
        """Starts the journal afresh, so that no table mixes the rows of two runs."""
        options = self.options
        self.origin = {"began": time.time(), "commit": options.commit, "machine": machine(), "jobs": options.jobs}
        options.work.mkdir(parents=True, exist_ok=True)
        self.journal.write_text(json.dumps(self.origin), encoding="utf-8")

    def load(self) -> None:
        for line in self.journal.read_text(encoding="utf-8").splitlines() if self.journal.exists() else []:
            try:
                entry = json.loads(line)
            except ValueError:
                continue  # The process was killed while it wrote this line.
            if "key" in entry:
                self.entries[entry["key"]] = entry
            else:
                self.origin = entry

    def stamp(self) -> str:
        began = self.origin["began"]
        minutes = (max(entry["ended"] for entry in self.entries.values()) - began) / 60
        return (
            f"Measured at commit {self.origin['commit']} in one run of {minutes:.1f} minutes, from "
            f"{datetime.fromtimestamp(began, UTC):%Y-%m-%d %H:%M} UTC, with up to {self.origin['jobs']} runs at once, "
            f"on {self.origin['machine']}."
        )

    def sources(self, patterns: list[str]) -> list[Source]:
        found = []
        for pattern in patterns:
            if pattern.startswith("generate "):
                name = re.sub(r"[ -]+", "-", pattern.removeprefix("generate "))
                found.append(Source(name, self.options.work / "instances" / f"{name}.yaml", tuple(pattern.split())))
                continue
            folder = ROOT if pattern.startswith("instances/") else self.options.instances
            paths = sorted(folder.glob(pattern + ".yaml"))
            if not paths:
                raise FileNotFoundError(f"{folder} has no {pattern}.yaml")
            found += [Source(p.stem, p, (), self.references.get(f"{p.parent.name}/{p.stem}")) for p in paths]
        return found[:SMOKE_INSTANCES] if self.options.smoke else found

    def row(self, case: Case) -> Row:
        if self.options.smoke:
            case = replace(case, limit=min(case.limit, SMOKE_SECONDS))
        self.asked[case.key] = case
        return Row.of(case, self.entries.get(case.key, {}).get("row", {}))

    def median_run(self, case: Case, seeds: int) -> Row:
        """The run of the seed whose time to a proof is the median. Until all have run, it is one that has not."""
        rows = sorted((self.row(case.seeded(seed)) for seed in range(seeds)), key=lambda row: row.counted)
        return next((row for row in rows if not row.ran), rows[seeds // 2])

    def pending(self) -> list[Case]:
        """The cases asked for that have not run: the widest and longest first, and else in the order of asking."""
        cases = [case for key, case in self.asked.items() if key not in self.entries]
        return sorted(cases, key=lambda case: (-case.threads, -case.limit))

    def record(self, case: Case, row: dict[str, Any]) -> None:
        self.entries[case.key] = {"key": case.key, "ended": time.time(), "row": row}
        with self.journal.open("a", encoding="utf-8") as journal:
            journal.write("\n" + json.dumps(self.entries[case.key]))

    def run(self, cases: list[Case]) -> None:
        """Keeps up to `jobs` threads busy. A case that needs as many runs alone."""
        waiting, start, finished = list(cases), time.monotonic(), 0
        running: dict[futures.Future[dict[str, Any]], Case] = {}
        with futures.ThreadPoolExecutor(self.options.jobs) as pool:
            try:
                while waiting or running:
                    busy = sum(case.threads for case in running.values())
                    if waiting and (not running or busy + waiting[0].threads <= self.options.jobs):
                        program = self.other if waiting[0].other else self.program
                        running[pool.submit(program.run, waiting[0])] = waiting[0]
                        del waiting[0]
                        continue
                    for future in futures.wait(running, return_when=futures.FIRST_COMPLETED).done:
                        case, row = running.pop(future), future.result()
                        self.record(case, row)
                        finished += 1
                        print(
                            f"[{finished}/{len(cases)}, {(time.monotonic() - start) / 60:.0f} min] {case.source.name}",
                            *(["(the other build)"] if case.other else []),
                            case.engine if case.command == "compare" else case.command,
                            f"{row['status']} {row.get('objective') or ''} {row.get('seconds', 0):.2f} s",
                            row.get("note", ""),
                            file=sys.stderr,
                        )
            except KeyboardInterrupt:
                self.program.stop()
                self.other.stop()
                raise

    def faults(self) -> list[str]:
        by_source: dict[Source, list[tuple[Case, Row]]] = {}
        for case in list(self.asked.values()):
            by_source.setdefault(case.source, []).append((case, self.row(case)))
        return [fault for source, rows in by_source.items() for fault in faults(source, rows)]
