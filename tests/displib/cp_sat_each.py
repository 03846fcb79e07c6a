"""Runs models/displib_cp_sat.py on each problem named, in one process. FILE gets FILE.log, and FILE.sol if solved."""

import contextlib
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "models"))
import displib_cp_sat  # noqa: E402

first_plan, most_orders = displib_cp_sat.first_plan, displib_cp_sat.MOST_ORDERS
for number, name in enumerate(sys.argv[1:]):
    # A first plan often settles a tiny problem, so every other one goes without.
    displib_cp_sat.first_plan = first_plan if number % 2 else lambda *_: None
    # Every third is modelled as a large one is, with intervals.
    displib_cp_sat.MOST_ORDERS = most_orders if number % 3 else 5
    with open(name + ".log", "w", encoding="utf-8") as log, contextlib.redirect_stdout(log):
        displib_cp_sat.main([name, "--solution", name + ".sol"])
