"""The journal of finished cases, and the running of those that it lacks."""

from __future__ import annotations

import hashlib
import json
import os
import platform
import re
import sys
import time
from concurrent import futures
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from .cases import OWN_ENGINES, ROOT, Case, Row, Source, faults, read_references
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
    other: Path | None = None
    displib: Displib = field(default_factory=Displib)


def digest(paths: list[Path]) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:16]


def machine() -> str:
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    system = platform.freedesktop_os_release().get("PRETTY_NAME", "Linux")
    cores = len(os.sched_getaffinity(0))
    return f"{processor[1] if processor else platform.machine()}, {cores} cores, {memory:.0f} GB, {system}"


class Bench:
    """A suite asks for rows as if all were there. Those that are not are noted, run, and the suite asked again."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.program = Program(options.program)
        self.other = Program(options.other or options.program)
        self.references = read_references(options.instances)
        self.journal = options.work / "journal.jsonl"
        self.entries: dict[str, dict[str, Any]] = {}
        self.asked: dict[str, Case] = {}
        self.tried: set[str] = set()
        # A row is run again once what it measures has changed: the program, or the models that the peers get.
        self.own_build = digest([options.program])
        writers = [path for name in ("milp", "model", "rules", "tables") for path in ROOT.glob(f"src/{name}/*.?pp")]
        self.peer_build = digest([*sorted(writers), *sorted(ROOT.glob("models/*.*")), ROOT / "scripts/install-peers"])
        self.displib_peer_build = digest([*sorted(ROOT.glob("models/displib_*.py")), ROOT / "scripts/install-peers"])
        self.other_build = digest([self.other.path])
        options.work.mkdir(parents=True, exist_ok=True)
        for line in self.journal.read_text(encoding="utf-8").splitlines() if self.journal.exists() else []:
            try:
                entry = json.loads(line)
            except ValueError:
                continue  # The process was killed while it wrote this line.
            self.entries[entry["key"]] = entry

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

    def build_of(self, case: Case) -> str:
        if case.other:
            return self.other_build
        if case.engine == "cp-sat" and case.source.path.suffix == ".json":
            return self.displib_peer_build
        return self.own_build if case.engine in OWN_ENGINES else self.peer_build

    def pending(self) -> list[Case]:
        """The cases asked for that are missing, stale or failed: the widest and longest first."""

        def done(case: Case) -> bool:
            entry = self.entries.get(case.key)
            return entry is not None and entry["build"] == self.build_of(case) and entry["row"]["status"] != "error"

        def length(case: Case) -> float:
            return float(self.entries.get(case.key, {}).get("row", {}).get("seconds", case.limit))

        cases = [case for key, case in self.asked.items() if key not in self.tried and not done(case)]
        return sorted(cases, key=lambda case: (-case.threads, -length(case)))

    def record(self, case: Case, row: dict[str, Any]) -> None:
        entry = {"key": case.key, "build": self.build_of(case), "machine": machine(), "jobs": self.options.jobs}
        self.entries[case.key] = {**entry, "row": row}
        self.tried.add(case.key)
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
