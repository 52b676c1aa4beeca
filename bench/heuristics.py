"""Measures what each heuristic earns: runs a list of cases with all of them, and again without each
that took part. Work is counted and the clock is off, so other load does not matter.

The first row is the same search with another seed: it shows how much is chance.
"""

import re
import sys
from statistics import mean

from cases import Case, Result, chosen, excess, make_parser, read_list, run

COUNTED = ["--no-clock", "--threads", "2"]


def calls_in(log: str) -> dict[str, int]:
    """From the tables that --verbose prints."""
    calls: dict[str, int] = {}
    for name, count in re.findall(r"^([a-z-]+) +(\d+) +\d+\.\d+ +\d+ ", log, re.M):
        calls[name] = calls.get(name, 0) + int(count)
    return calls


def row(name: str, trials: list[tuple[Case, Result, Result | None]]) -> str:
    pairs = [(case, full, less) for case, full, less in trials if less]
    changes = [excess(case, less.figure, full.figure) for case, full, less in pairs] or [0]
    used = [less.used - full.used for _, full, less in pairs] or [0]
    cells = [name, len(trials), len(trials) - len(pairs), sum(change > 0 for change in changes),
             sum(change < 0 for change in changes), f"{mean(changes):+.3%}",
             f"{sum(less.setups - full.setups for _, full, less in pairs):+d}",
             f"{mean(used):+.2%}"]
    return "| " + " | ".join(map(str, cells)) + " |"


def main() -> int:
    parser = make_parser(__doc__)
    parser.add_argument("--only", type=lambda text: text.split(","), help="these heuristics")
    args = parser.parse_intermixed_args()
    jobs = args.jobs or args.list.parent / "jobs"
    cases = [case for case in chosen(read_list(args.list), args.names) if case["command"] == "plan"]

    def attempt(case: Case, flags: list[str]) -> Result | None:
        try:
            return run(args.program, jobs, case, COUNTED + flags, args.share)
        except RuntimeError:
            return None

    full = [(case, run(args.program, jobs, case, [*COUNTED, "--verbose"], args.share))
            for case in cases]
    print("| without | cases | no plan | dearer | cheaper | cost | setups | yield and remnants |")
    print("| --- " * 8 + "|")
    print(row("(another seed)", [(c, r, attempt(c, ["--seed", "2"])) for c, r in full]), flush=True)
    for name in args.only or calls_in(full[0][1].log):
        print(row(name, [(case, result, attempt(case, ["--without", name]))
                         for case, result in full if calls_in(result.log)[name] > 0]), flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
