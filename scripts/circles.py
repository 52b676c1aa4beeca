"""Fails if the modules of a room depend on each other in a circle.

A module is a .c file with the header of its name. It depends on those whose headers it includes,
and on those that define the symbols which it uses. Usage: circles.py BUILD-FOLDER
"""

import graphlib
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

ROOMS = ("model", "patterns", "lp", "input", "db", "reports", "planner")
PROJECT = Path(__file__).resolve().parent.parent

Needs = defaultdict[str, set[str]]


def module_of(source: Path) -> str:
    return str(source.relative_to(PROJECT).with_suffix(""))


def add_includes(room: str, needs: Needs) -> None:
    for source in (PROJECT / room).rglob("*.[ch]"):
        text = source.read_text(encoding="utf-8")
        needs[module_of(source)].update(re.findall(rf'^#include "({room}/.*)\.h"', text, re.M))


def add_symbols(room: str, build: Path, needs: Needs) -> None:
    home: dict[str, str] = {}
    used: list[tuple[str, str]] = []
    for source in (PROJECT / room).rglob("*.c"):
        if source.name == "main.c":
            continue
        module = module_of(source)
        compiled = build / "CMakeFiles" / f"{room}.dir" / f"{module}.c.o"
        for line in subprocess.check_output(["nm", "-gP", compiled], text=True).splitlines():
            symbol, kind = line.split()[:2]
            if kind == "U":
                used.append((module, symbol))
            else:
                home[symbol] = module
    for module, symbol in used:
        if symbol in home:
            needs[module].add(home[symbol])


def main() -> int:
    circles = 0
    for room in ROOMS:
        needs: Needs = defaultdict(set)
        add_includes(room, needs)
        add_symbols(room, Path(sys.argv[1]), needs)
        try:
            graphlib.TopologicalSorter({m: sorted(n - {m}) for m, n in needs.items()}).prepare()
        except graphlib.CycleError as error:
            print("A circle: " + " needs ".join(reversed(error.args[1])))
            circles += 1
    return int(circles > 0)


if __name__ == "__main__":
    sys.exit(main())
