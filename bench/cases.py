"""Runs a list of cases through cutplan, and holds each result against the one that is listed.

docs/benchmarks.md has the format of a list. Exits 1 if a case fails, or with --hold if one has
got worse.
"""

import argparse
import csv
import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Case = dict[str, str]

# Figures are listed to ten digits.
EQUAL = 1e-9


@dataclass
class Result:
    figure: float  # the cost less any income; for `fill`, the value
    setups: int
    short: int  # runs below the minimum
    used: float  # the share of the stock that became pieces or remnants
    seconds: float
    log: str  # standard error


def call(program: Path, words: list[str], folder: Path, store: str,
         typed: str = "") -> tuple[Any, str]:
    """The last JSON answer of a command, and its standard error."""
    done = subprocess.run([str(program), *words, "--json"], cwd=folder, input=typed, text=True,
                          capture_output=True, env={**os.environ, "CUTPLAN_DB": store})
    if done.returncode != 0:
        raise RuntimeError(f"exit status {done.returncode}: {done.stderr.strip()}")
    return json.loads(done.stdout.splitlines()[-1]), done.stderr


def run(program: Path, jobs: Path, case: Case, flags: list[str], share: float = 1) -> Result:
    search = ["--time-limit", f"{float(case['seconds']) * share:g}", *flags]
    folder = jobs / case["job"]
    with tempfile.TemporaryDirectory() as scratch:
        store = f"{scratch}/cases.db"
        began = time.monotonic()
        words = [case["command"], "orders.csv", "stock.csv", *shlex.split(case["flags"]), *search]
        plan, log = call(program, words, folder, store)
        if case.get("dialogue"):
            typed = case["dialogue"].replace("; ", "\n") + "\nsave\n"
            log += call(program, ["prune", *search], folder, store, typed)[1]
            plan = call(program, ["report"], folder, store)[0]
        seconds = time.monotonic() - began
    totals = plan["totals"]
    figure = totals["value"] if "value" in totals else totals["cost"] - totals.get("income", 0)
    short = sum(each["short"] for each in plan["runs"])
    used = totals["yield"] + totals.get("remnant", 0)
    return Result(figure, totals["setups"], short, used, seconds, log)


def excess(case: Case, figure: float, other: float) -> float:
    """The share by which `figure` is worse than `other`; below 0 if it is better."""
    share = (figure - other) / abs(other) * (-1 if case["command"] == "fill" else 1)
    return share if abs(share) > EQUAL else 0


def verdict(case: Case, result: Result) -> str:
    """Goes by short runs, then the figure, then setups, as cutplan itself does."""
    if not case["figure"]:
        return "unlisted"
    changes = (result.short - int(case.get("short") or result.short),
               excess(case, result.figure, float(case["figure"])),
               result.setups - int(case.get("setups") or result.setups))
    return "worse" if changes > (0, 0, 0) else "better" if changes < (0, 0, 0) else "equal"


def read_list(path: Path) -> list[Case]:
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def write_list(path: Path, cases: list[Case]) -> None:
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(cases[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(cases)


def chosen(cases: list[Case], names: list[str]) -> list[Case]:
    return [case for case in cases
            if not names or {case["set"], f"{case['set']}/{case['name']}"} & set(names)]


def make_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("program", type=lambda text: Path(text).resolve())
    parser.add_argument("list", type=Path)
    parser.add_argument("names", nargs="*", help="sets, or SET/NAME for one case (default: all)")
    parser.add_argument("--jobs", type=Path, help="their folder (default: jobs, beside the list)")
    parser.add_argument("--share", type=float, default=1, help="of each case's seconds")
    return parser


def main() -> int:
    parser = make_parser(__doc__)
    parser.add_argument("--flags", type=shlex.split, default=[], help="added to every command")
    parser.add_argument("--hold", action="store_true", help="fail if a case has got worse")
    parser.add_argument("--record", action="store_true", help="write the results into the list")
    args = parser.parse_intermixed_args()
    cases = read_list(args.list)
    verdicts: dict[str, list[str]] = {}
    for case in chosen(cases, args.names):
        try:
            result = run(args.program, args.jobs or args.list.parent / "jobs", case, args.flags,
                         args.share)
            said = verdict(case, result)
            line = (f"{result.figure:.10g}, {result.setups} setups, {result.short} short, in "
                    f"{result.seconds:.2f} s: {said} ({case['figure']}, {case.get('setups', '')})")
            case.update(figure=f"{result.figure:.10g}", setups=str(result.setups),
                        short=str(result.short))
        except (RuntimeError, OSError) as why:
            said, line = "failed", f"failed with {why}"
        verdicts.setdefault(case["set"], []).append(said)
        print(f"  {case['set']}/{case['name']}: {line}", flush=True)
    for name, all_said in verdicts.items():
        print(f"{name}: " + ", ".join(f"{all_said.count(v)} {v}" for v in sorted(set(all_said))))
    if args.record:
        write_list(args.list, cases)
    bad = {"failed", "worse", "unlisted"} if args.hold else {"failed"}
    return int(not verdicts or any(bad & set(all_said) for all_said in verdicts.values()))


if __name__ == "__main__":
    sys.exit(main())
