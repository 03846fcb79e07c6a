"""Faults that users of other timetabling tools report, tried on the whole program.

What needs a browser (colliding labels, Persian in SVG) is in tests/page.

usage: cases_test.py PROGRAM
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROGRAM = str(Path(sys.argv.pop(1)).resolve())
SHEETS = Path(__file__).resolve().parent / "libreoffice"
SEARCH = ("--threads", "1", "--time-limit", "20")


def line(names: str, *trains: str, head: str = "") -> str:
    """`names` has the stations, parted by `|`."""
    stations = ", ".join(f"{{name: {name}}}" for name in names.split("|"))
    return f"{head}\nstations: [{stations}]\ntrains: [{', '.join(f'{{{train}}}' for train in trains)}]\n"


def departures(result: Any) -> dict[str, int]:
    return {train["id"]: train["calls"][0]["departure"] for train in result["trains"]}


class Cases(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def meetpass(self, *words: str, code: int = 0, zone: str = "UTC") -> str:
        run = subprocess.run(
            [PROGRAM, *words],
            cwd=self.folder,
            env={**os.environ, "TZ": zone},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        self.assertEqual(run.returncode, code, run.stdout + run.stderr)
        return run.stderr if code == 2 else run.stdout

    def write(self, instance: str) -> None:
        (self.folder / "line.yaml").write_text(instance, encoding="utf-8")

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8-sig")

    def solve(self, instance: str, code: int = 0) -> Any:
        self.write(instance)
        return json.loads(self.meetpass("solve", "line.yaml", "--json", *SEARCH, code=code))

    def outputs(self, instance: str, zone: str = "UTC") -> str:
        """Writes plan.json, plan.csv, plan.svg and plan.html, and returns the table."""
        self.write(instance)
        files = [f"--output=plan.{ending}" for ending in ("json", "csv", "svg", "html")]
        return self.meetpass("solve", "line.yaml", *files, *SEARCH, zone=zone)

    def rows(self) -> list[dict[str, str]]:
        return list(csv.DictReader(self.read("plan.csv").splitlines()))

    def test_two_units_at_a_terminus_with_one_track(self) -> None:
        def shuttle(second: str, head: str = "") -> str:
            inward = (f"id: in{k}, from: A, to: B, run: 10, depart: {at}" for k, at in ((1, "8:00"), (2, second)))
            outward = (f"id: out{k}, from: B, to: A, run: 10, depart: {at}" for k, at in ((1, "8:40"), (2, "9:30")))
            return line("A|B, tracks: 1", *inward, *outward, head=head)

        def warnings(instance: str) -> Any:
            self.outputs(instance)
            return json.loads(self.meetpass("verify", "line.yaml", "plan.csv", "--json"))["warnings"]

        (warning,) = warnings(shuttle("8:15"))
        self.assertIn("B has 1 track, but would need 2 for trains in1 and in2 from 08:25 to 08:40", warning)
        self.assertEqual(warnings(shuttle("9:00")), [])
        turning = "turnarounds: [{arrives: in1, leaves: out1}, {arrives: in2, leaves: out2}]"
        self.assertEqual(self.solve(shuttle("8:15", turning), code=1)["status"], "infeasible")

    def test_files_name_meets_and_overtakes(self) -> None:
        self.outputs(
            line(
                "Alder|Birch|Cedar|Dale",
                "id: slow, from: Alder, to: Dale, depart: 08:00, run: 20",
                "id: =fast, from: Alder, to: Dale, depart: 08:22, run: 5, dwell: 0",
                "id: down, from: Dale, to: Alder, depart: 08:40, run: 10",
                head="headway: 2",
            )
        )
        result = json.loads(self.read("plan.json"))
        self.assertEqual(
            result["meets"],
            [
                {"kind": "overtake", "station": "Birch", "time": 8 * 60 + 27, "trains": ["=fast", "slow"]},
                {"kind": "meet", "station": "Cedar", "time": 8 * 60 + 54, "trains": ["down", "slow"]},
            ],
        )
        kinds = ("meets", "overtakes", "overtaken_by")
        calls = [{"train": train["id"], **call} for train in result["trains"] for call in train["calls"]]
        self.assertEqual(
            [(call["train"], call["station"], kind, call[kind]) for call in calls for kind in kinds if kind in call],
            [
                ("slow", "Birch", "overtaken_by", ["=fast"]),
                ("slow", "Cedar", "meets", ["down"]),
                ("=fast", "Birch", "overtakes", ["slow"]),
                ("down", "Cedar", "meets", ["slow"]),
            ],
        )
        self.assertEqual(
            [(row["station"], kind, row[kind]) for row in self.rows() for kind in kinds if row[kind]],
            [
                ("Birch", "overtaken_by", "'=fast"),
                ("Cedar", "meets", "down"),
                ("Birch", "overtakes", "slow"),
                ("Cedar", "meets", "slow"),
            ],
        )
        for name in ("plan.json", "plan.csv"):
            self.meetpass("verify", "line.yaml", name)

    def test_every_train_that_passes_a_long_wait_is_named(self) -> None:
        waiting = "id: goods, from: A, to: C, depart: 0, run: 1, dwell: 200"
        passing = "id: up, from: C, to: A, depart: 5, run: 1, dwell: 0, repeat: {every: 5, times: 30}"
        self.outputs(line("A|B|C", waiting, passing))
        self.assertEqual(len(json.loads(self.read("plan.json"))["meets"]), 30)
        self.assertEqual(self.rows()[1]["meets"].split("; "), ["up"] + [f"up#{k}" for k in range(2, 31)])
        self.meetpass("verify", "line.yaml", "plan.csv")

    def test_stop_across_midnight(self) -> None:
        night = "prayers: [{name: night, window: [23:30, 24:30], stop: 20, origin_allowance: 60}]"
        train = "id: T, from: A, to: C, depart: 23:15, run: 40, prays: true"
        self.assertRegex(self.outputs(line("A|B, prayer_room: true|C", train, head=night)), "23:55 +24:15 +20 min")
        self.assertEqual(list(self.rows()[1].values())[2:7], ["B", "23:55", "24:15", "20", "night"])
        call = json.loads(self.read("plan.json"))["trains"][0]["calls"][1]
        self.assertEqual(call, {"station": "B", "arrival": 1435, "departure": 1455, "prayers": ["night"]})

    def test_window_across_midnight(self) -> None:
        self.write(line("A|B", "id: T, from: A, to: B, depart: [23:50, 00:10], run: 5"))
        self.assertIn("write 24:10", self.meetpass("solve", "line.yaml", code=2))

    def test_which_day(self) -> None:
        self.assertIn("day 3 01:00", self.outputs(line("A|B", "id: T, from: A, to: B, depart: 22:00, run: 27:00")))
        self.meetpass("verify", "line.yaml", "plan.csv")
        self.meetpass("verify", "line.yaml", "plan.json")

    def test_time_zone_does_not_leak_in(self) -> None:
        instance = line(
            "A, lat: 32, lon: 54|B, lat: 32, lon: 55, prayer_room: true|C, lat: 32, lon: 56",
            "id: T, from: A, to: C, depart: 11:30, runs: {B: 60, C: 330}, dwell: [0, 60], prays: true",
            head="date: 2026-03-21\ntimezone: Asia/Tehran\nprayer_times: {method: tehran, stop: 20}",
        )
        seen = []
        for zone in ("UTC", "Asia/Tehran"):
            self.outputs(instance, zone)
            prayers = self.meetpass("prayers", "line.yaml", zone=zone)
            seen.append([self.read("plan.csv"), self.read("plan.svg"), prayers])
        self.assertIn("noon-1", seen[0][0])
        self.assertEqual(seen[0], seen[1])

    def test_new_zone_rules(self) -> None:
        def noon(zone: str, place: str) -> int:
            head = f"date: 2026-07-01\ntimezone: {zone}\nprayer_times: {{method: tehran, stop: 20}}"
            self.write(line(f"A, {place}|B, {place}", "id: P, from: A, to: B, depart: 4:50, run: 1", head=head))
            return int(json.loads(self.meetpass("prayers", "line.yaml", "--json"))["prayers"][1]["at"]["A"][0])

        # Egypt took up summer time again in 2023, and Aysén got a zone of its own in 2025.
        self.assertEqual(noon("Africa/Cairo", "lat: 30.04, lon: 31.24"), 12 * 60 + 59)
        self.assertEqual(noon("America/Coyhaique", "lat: -45.57, lon: -72.07"), 13 * 60 + 52)

    def test_high_latitude(self) -> None:
        instance = line(
            "West, lat: 59.3, lon: 17.9|East, lat: 59.3, lon: 18.07",
            "id: P, from: West, to: East, depart: 13:30, run: 15, prays: true",
            head="date: 2026-06-21\ntimezone: Europe/Stockholm\nprayer_times: {method: tehran, stop: 15}",
        )
        self.write(instance)
        self.assertIn("'high_latitude'", self.meetpass("solve", "line.yaml", code=2))
        self.assertIn("twilight_angle", self.meetpass("prayers", "line.yaml", "--high-latitude", "half", code=2))
        for rule in ("middle_of_night", "seventh_of_night", "twilight_angle"):
            self.write(instance)
            tried = self.meetpass("prayers", "line.yaml", "--high-latitude", rule)
            ruled = instance.replace("stop: 15", f"stop: 15, high_latitude: {rule}")
            self.assertEqual(self.solve(ruled)["objective"], 15)
            self.assertEqual(self.meetpass("prayers", "line.yaml"), tried)

    def test_decimal_minutes(self) -> None:
        instance = line("A|B|C", "id: T, from: A, to: C, depart: 8:00, runs: {B: 0.5, C: 5.4}, dwell: 0")
        self.write(instance)
        refusal = self.meetpass("solve", "line.yaml", code=2)
        self.assertIn("'time_unit: second'", refusal)
        self.assertIn("write 324 or 0:05:24", refusal)
        self.assertNotIn("cell", refusal)
        advised = "time_unit: second" + instance.replace("0.5", "30").replace("5.4", "0:05:24")
        self.assertEqual(self.solve(advised)["objective"], 354)

    def test_no_path_has_a_reason(self) -> None:
        self.write(
            line(
                "Aran|Bam|Chal",
                "id: down, from: Aran, to: Bam, depart: 8:00, run: 10",
                "id: up, from: Bam, to: Aran, depart: 8:00, run: 10",
                "id: far, from: Aran, to: Chal, depart: 20:00, run: 10",
            )
        )
        answer = json.loads(self.meetpass("explain", "line.yaml", "--json", *SEARCH, code=1))
        self.assertCountEqual(answer["conflict"]["trains"], ["down", "up"])
        self.assertRegex(self.meetpass("explain", "line.yaml", *SEARCH, code=1), "Aran.*Bam|Bam.*Aran")

    def test_no_false_no_path(self) -> None:
        # The block is free at 10, and the headway makes that 13.
        fixed = "id: fixed, from: A, to: B, depart: 0, run: 10"
        free = "id: free, from: B, to: A, run: 10, depart: "
        self.assertEqual(departures(self.solve(line("A|B", fixed, free + "[0, 13]", head="headway: 3")))["free"], 13)
        tight = self.solve(line("A|B", fixed, free + "[0, 12]", head="headway: 3"), code=1)
        self.assertEqual(tight["status"], "infeasible")
        self.write(line("A|B", fixed, free + "[0, 13]", head="headway: 3"))
        hurried = json.loads(self.meetpass("solve", "line.yaml", "--json", "--time-limit", "0", code=3))
        self.assertEqual(hurried["status"], "unknown")

    def test_fixed_trains_stay_put(self) -> None:
        # The only gap of 10 minutes is from 25 to 35.
        fixed = [f"id: F{time}, from: A, to: B, depart: {time}, run: 10" for time in (0, 15, 35)]
        result = self.solve(line("A|B", *fixed, "id: free, from: B, to: A, depart: [0, 40], run: 10"))
        self.assertEqual(departures(result), {"F0": 0, "F15": 15, "F35": 35, "free": 25})

    def test_no_conflict_with_itself(self) -> None:
        result = self.solve(line("A|B|C|D", "id: T, from: A, to: D, depart: 0, run: 2", head="headway: 10"))
        self.assertEqual((result["objective"], result["weighted_delay"]), (6, 0))

    def test_no_meet_without_a_loop(self) -> None:
        trains = ("id: down, from: A, to: C, depart: 0, run: 10", "id: up, from: C, to: A, depart: 0, run: 10")
        self.assertEqual(self.solve(line("A|B, tracks: 2|C", *trains))["objective"], 40)
        self.assertEqual(self.solve(line("A|B, tracks: 1|C", *trains), code=1)["status"], "infeasible")

    def test_station_occupancy(self) -> None:
        # Each dwells 60. The third can reach B only as the first leaves at 70, so it is 40 late.
        trains = [f"id: T{k}, from: A, to: C, depart: [{10 * k}, 200], run: 10, dwell: 60" for k in range(3)]
        self.outputs(line("A|B, sidings: 2|C", *trains, head="objective: tardiness"))
        self.assertEqual(json.loads(self.read("plan.json"))["objective"], 40)
        self.assertIn("2/2", self.read("plan.svg"))

    def test_times_by_direction(self) -> None:
        # They meet at B, where the faster waits from 14 to 20: 40 + 28 + 6.
        head = "classes: {c: {runs: {A -> B: 20, B -> C: 20, C -> B: 14, B -> A: 14}}}"
        trains = ("id: 1, class: c, from: A, to: C, depart: 0", "id: 2, class: c, from: C, to: A, depart: 0")
        for stations in ("A|B|C", "C|B|A"):
            self.assertEqual(self.solve(line(stations, *trains, head=head))["objective"], 74)

    def test_ends_of_a_part_of_the_line(self) -> None:
        table = self.outputs(line("Aa|Bb|Cc|Dd|Ee", "id: T, from: Dd, to: Bb, depart: 15:00, run: 30, dwell: 0"))
        self.assertRegex(table, r"Dd +15:00.*\n +Cc +15:30.*\n +Bb +16:00")
        calls = [(row["station"], row["arrival"], row["departure"]) for row in self.rows()]
        self.assertEqual(calls, [("Dd", "", "15:00"), ("Cc", "15:30", "15:30"), ("Bb", "16:00", "")])
        self.assertRegex(self.read("plan.svg"), "Dd 15:00.*Bb 16:00")
        # The axis fits the one train.
        self.assertIn(">15:00<", self.read("plan.svg"))
        self.assertNotIn(">12:00<", self.read("plan.svg"))

    def test_hours_past_99(self) -> None:
        self.assertIn("100:15", self.outputs(line("A|B", "id: T, from: A, to: B, depart: 100:15, run: 5")))
        self.assertEqual(self.rows()[0]["departure"], "100:15")
        self.meetpass("verify", "line.yaml", "plan.csv")

    def test_nothing_to_solve(self) -> None:
        result = self.solve(line("A|B"))
        self.assertEqual((result["status"], result["objective"], result["trains"]), ("optimal", 0, []))
        self.write(line("A|B", "id: T, from: A, to: A, depart: 0, run: 5"))
        self.assertIn("same station", self.meetpass("solve", "line.yaml", code=2))

    def test_round_trip_through_libreoffice(self) -> None:
        self.outputs((SHEETS / "line.yaml").read_text(encoding="utf-8"))
        # The sheet that LibreOffice was given has all the columns but the three of meets.
        written = [row.rsplit(",", 3)[0] for row in self.read("plan.csv").splitlines()]
        self.assertEqual(written, (SHEETS / "written.csv").read_text(encoding="utf-8-sig").splitlines())
        saved = str(SHEETS / "saved.csv")
        # 70 + 50 + 25, and the minute that was added in the sheet.
        self.assertEqual(json.loads(self.meetpass("verify", "line.yaml", saved, "--json"))["objective"], 146)
        self.meetpass("draw", "line.yaml", saved, "--output", "saved.svg")
        self.assertIn(">007<", self.read("saved.svg"))
        started = self.meetpass("solve", "line.yaml", "--start", saved, "--json", *SEARCH)
        self.assertEqual(json.loads(started)["objective"], 145)

    def test_closed_pipe(self) -> None:
        """As after `| head`: nothing is said, the files are written, and the exit code is the answer's."""
        self.outputs(line("A|B", "id: T, from: A, to: B, depart: [8:00, 9:00], run: 5"))
        (self.folder / "empty.json").write_text('{"trains": []}', encoding="utf-8")
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for command, code in (
            ("--help", 0),
            ("validate line.yaml", 0),
            ("verify line.yaml empty.json", 1),
            ("explain line.yaml", 0),
            ("windows line.yaml", 0),
            ("solve line.yaml --trace /dev/stdout --output solve.csv", 0),
            ("check line.yaml --output check.csv", 0),
            ("replan line.yaml plan.csv --now 7:00 --output replan.csv", 0),
            ("capacity line.yaml --like T --depart 9:00 9:10 --output capacity.csv", 0),
            ("sweep line.yaml --headway 1,2 --output sweep.csv", 0),
        ):
            with self.subTest(command):
                words = command.split()
                run = subprocess.run(
                    [PROGRAM, *words], cwd=self.folder, stdout=writer, stderr=subprocess.PIPE, check=False
                )
                self.assertEqual((run.returncode, run.stderr), (code, b""))
                if "--output" in words:
                    self.assertGreater(len(self.read(words[-1]).splitlines()), 2)

    def test_full_disk_behind_standard_output(self) -> None:
        self.write(line("A|B"))
        with Path("/dev/full").open("wb") as full:
            run = subprocess.run(
                [PROGRAM, "validate", "line.yaml"], cwd=self.folder, stdout=full, stderr=subprocess.PIPE, check=False
            )
        self.assertEqual(run.returncode, 2)
        self.assertIn(b"cannot write", run.stderr)


if __name__ == "__main__":
    unittest.main()
