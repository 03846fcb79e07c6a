"""The suite `gtfs`: real feeds are imported, exported again and compared with their source; one is solved."""

from __future__ import annotations

import csv
import datetime
import io
import re
import subprocess
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .cases import Case, Source
from .page import Section, table

if TYPE_CHECKING:
    from .bench import Bench
    from .running import Program

ROMANIA = ("gtfs-romania", "2026-03-18")
WHOLE = "All Romania"
# The feed, the day, and the ends of the line.
IMPORTS = {
    "Caltrain": ("gtfs-caltrain", "2023-06-14", "San Francisco", "Gilroy"),
    "Buzău–Nehoiașu": (*ROMANIA, "Buzău", "Nehoiașu"),
    "Ilva Mică–Suceava": (*ROMANIA, "Ilva Mică", "Suceava"),
    "Sibiu–Brașov": (*ROMANIA, "Sibiu", "Brașov"),
    "București Nord–Constanța": (*ROMANIA, "București Nord Gr.A", "Constanța"),
    "București Nord–Brașov": (*ROMANIA, "București Nord Gr.A", "Brașov"),
    WHOLE: ROMANIA,
}
SOLVE_SECONDS = 60
ROAD_TYPES = ("3", "200")

# A stop's id, the arrival, the departure, pickup_type and drop_off_type.
Call = tuple[str, str, str, str, str]


def rows(feed: Path, name: str) -> Iterator[dict[str, str]]:
    path: Path | zipfile.Path = feed / name if feed.is_dir() else zipfile.Path(feed, name)
    return csv.DictReader(io.StringIO(path.read_bytes().decode("utf-8-sig") if path.exists() else ""))


def trips_on(feed: Path, date: str) -> dict[str, tuple[tuple[str, ...], list[Call]]]:
    """Each train's labels and public calls, by trip_id. This shares nothing with the program's reader."""
    day, weekday = date.replace("-", ""), datetime.date.fromisoformat(date).strftime("%A").lower()
    weekly = [row for row in rows(feed, "calendar.txt") if row["start_date"] <= day <= row["end_date"]]
    running = {row["service_id"] for row in weekly if row[weekday] == "1"}
    for row in rows(feed, "calendar_dates.txt"):
        if row["date"] == day:
            (running.add if row["exception_type"] == "1" else running.discard)(row["service_id"])
    agencies = {row["agency_id"]: row["agency_name"] for row in rows(feed, "agency.txt")}
    routes = {row["route_id"]: row for row in rows(feed, "routes.txt")}
    trips: dict[str, tuple[tuple[str, ...], list[Call]]] = {}
    for row in rows(feed, "trips.txt"):
        route = routes[row["route_id"]]
        if row["service_id"] in running and route["route_type"] not in ROAD_TYPES:
            labels = [row.get(key, "") for key in ("route_id", "trip_short_name", "trip_headsign", "direction_id")]
            labels += [route[key] for key in ("agency_id", "route_short_name", "route_long_name", "route_type")]
            trips[row["trip_id"]] = ((*labels, agencies[route["agency_id"]]), [])
    for row in sorted(rows(feed, "stop_times.txt"), key=lambda row: int(row["stop_sequence"])):
        arrival, departure = row["arrival_time"] or row["departure_time"], row["departure_time"] or row["arrival_time"]
        pickup, drop_off = row.get("pickup_type") or "0", row.get("drop_off_type") or "0"
        if row["trip_id"] in trips and (pickup, drop_off) != ("1", "1"):
            trips[row["trip_id"]][1].append((row["stop_id"], arrival.zfill(8), departure.zfill(8), pickup, drop_off))
    return trips


def compare_feeds(source: Path, export: Path, date: str) -> int:
    """The number of calls on the imported stops, all of which must have come back.

    A call counts if the one before or after it in its trip is on those stops too.
    """
    stops = {row["stop_id"] for row in rows(export, "stops.txt")}
    wanted = {}
    for name, (labels, calls) in trips_on(source, date).items():
        inside = [call[0] in stops for call in calls]
        kept = [call for k, call in enumerate(calls) if inside[k] and sum(inside[max(0, k - 1) : k + 2]) > 1]
        if kept:
            wanted[name] = (labels, kept)
    found = trips_on(export, date)
    differing = sorted(name for name in wanted.keys() | found.keys() if wanted.get(name) != found.get(name))
    if differing:
        raise RuntimeError(f"{len(differing)} trips differ from the source, such as {differing[0]}")
    return sum(len(calls) for _, calls in found.values())


def demand(program: Program, *words: object) -> str:
    code, output, errors = program.call(*words)
    if code != 0:
        raise RuntimeError(f"meetpass {words[0]} exited with code {code}: {errors}")
    return output


def timed_import(program: Program, source: Source) -> tuple[float, int]:
    """The seconds and the peak bytes. A child of this process would count our own memory as its peak."""
    command = ["/usr/bin/time", "--format", "%M", str(program.path), *source.recipe, "--output", str(source.path)]
    start = time.monotonic()
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise RuntimeError(f"meetpass import exited with code {done.returncode}: {done.stderr}")
    return time.monotonic() - start, 1024 * int(done.stderr.split()[-1])


def run(program: Program, case: Case) -> dict[str, Any]:
    """The case's flag is `import` or `solve`."""
    source = case.source
    source.path.parent.mkdir(parents=True, exist_ok=True)
    seconds, peak = timed_import(program, source)
    published = source.path.with_suffix(".published.csv")
    verdict = program.document("verify", source.path, published)
    if not verdict["valid"]:
        raise RuntimeError("the published timetable is not valid")
    if case.flags == ("solve",):
        answer = program.document("solve", source.path, "--time-limit", case.limit, "--threads", case.threads)
        figures = {key: answer[key] for key in ("status", "seconds", "objective", "bound", "weighted_delay")}
        return {**figures, "counts": {"published": verdict["objective"]}}
    export = source.path.with_suffix(".zip")
    demand(program, "export", source.path, published, "--output", export)
    size = re.search(r"(\d+) stations, (\d+) trains", source.path.read_text(encoding="utf-8"))
    if not size:
        raise RuntimeError("the instance does not state its size")
    calls = compare_feeds(Path(source.recipe[1]), export, source.recipe[3])
    counts = {"stations": int(size[1]), "trains": int(size[2]), "calls": calls}
    return {"status": "feasible", "seconds": seconds, "peak_bytes": peak, "counts": counts}


def source_of(bench: Bench, name: str, purpose: str) -> Source:
    folder, date, *ends = IMPORTS[name]
    feed = bench.options.instances.parent / "data" / folder
    if not feed.exists():
        raise FileNotFoundError(f"{feed} is missing")
    stem = re.sub(r"\W+", "-", f"{name} {purpose}")
    line = ("--from", ends[0], "--to", ends[1]) if ends else ()
    return Source(stem, bench.options.work / "gtfs" / f"{stem}.yaml", ("import", str(feed), "--date", date, *line))


def gtfs(bench: Bench) -> Section:
    imports: list[list[str | float | None]] = []
    for name in IMPORTS:
        row = bench.row(Case(source_of(bench, name, "import"), SOLVE_SECONDS, command="gtfs", flags=("import",)))
        imports.append([name, *map(row.counts.get, ("stations", "trains", "calls")), row.seconds, row.megabytes])
    case = Case(source_of(bench, WHOLE, "solve"), SOLVE_SECONDS, threads=2, command="gtfs", flags=("solve",))
    row = bench.row(case)
    published = row.counts.get("published")
    saved = 100 * (1 - row.objective / published) if row.objective and published else None
    gap = 100 * (row.objective / row.bound - 1) if row.objective and row.bound else None
    return Section(
        [
            "Each feed is imported with the default flags, and its published timetable is verified and exported. The "
            "run fails unless the export has the source's trips, labels, public calls and times on those stations. "
            "Memory is measured by `/usr/bin/time`.",
            table(["Import", "Stations", "Trains", "Calls that came back", "Seconds", "MB"], imports),
            f"`solve` starts from the published timetable, and has {SOLVE_SECONDS} s on two threads.",
            table(
                ["Instance", "Published, s", "Found, s", "Bound, s", "Saved, %", "Above the bound, %"],
                [[WHOLE, published, row.objective, row.bound, saved, gap]],
            ),
        ]
    )
