"""Uses an installed package as a newcomer would, in the working folder. scripts/check-pip runs it."""

import json
import re
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import meetpass

PACKAGE = Path(meetpass.__file__).resolve().parent
RUNTIMES = re.compile(r"ld-|linux-vdso|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so")


def libraries_from_outside() -> list[str]:
    """What the extension and the program load from beyond the package, other than the C and C++ runtimes."""
    outside = []
    for binary in (*PACKAGE.glob("_core.*.so"), PACKAGE / "bin/meetpass"):
        lines = subprocess.run(["/usr/bin/ldd", binary], capture_output=True, text=True, check=True).stdout.splitlines()
        assert any("gecodeint" in line for line in lines), lines
        outside += [line for line in lines if not RUNTIMES.search(line) and f"=> {PACKAGE}/" not in line]
    return outside


def main() -> None:
    assert PACKAGE.is_relative_to(Path(sys.prefix).resolve()), PACKAGE
    assert metadata.version("meetpass") == meetpass.__version__
    assert (PACKAGE / "py.typed").exists() and (PACKAGE / "_core.pyi").exists()
    assert libraries_from_outside() == []

    line = meetpass.INSTANCES / "badrud-ardakan-2.yaml"
    result = meetpass.read(line).solve()
    assert (result.status, result.objective) == ("optimal", 4285)
    result.save("day.csv", "day.html")

    command = Path(sys.executable).with_name("meetpass")
    for words in (["solve", str(line)], ["verify", str(line), "day.csv"]):
        printed = subprocess.run([command, *words, "--json"], stdout=subprocess.PIPE, check=True).stdout
        assert json.loads(printed)["objective"] == 4285


if __name__ == "__main__":
    main()
