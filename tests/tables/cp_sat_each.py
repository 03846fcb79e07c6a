"""Runs a CP-SAT model on many files in one process, since loading OR-Tools takes longer than solving them.

usage: cp_sat_each.py MODEL FLAGS DATA...

Beside each file of data it writes DATA.out, with what the model printed, and DATA.sol.
"""

import contextlib
import runpy
import sys

model, flags, *files = sys.argv[1:]
for data in files:
    sys.argv = [model, data, "--solution", f"{data}.sol", *flags.split()]
    with open(f"{data}.out", "w", encoding="utf-8") as out, contextlib.redirect_stdout(out):
        runpy.run_path(model, run_name="__main__")
