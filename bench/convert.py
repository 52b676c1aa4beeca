"""Turns the public benchmark sets into jobs: a folder for each, with orders.csv and stock.csv.

The `source` of a case in the list is a path in PackingSolver's data/rectangle, without its ending
_items.csv; or, for the furniture plant, a path in the instances folder of henriquebecker91/phd.
"""

import argparse
import sys
from pathlib import Path

from cases import Case, read_list, write_list

Tables = tuple[list[Case], list[Case]]


def read_packingsolver(stem: Path, fills: bool) -> Tables:
    """With no COPIES an item is wanted once in a plan, and has no limit on a single sheet."""
    orders = []
    for item in read_list(Path(f"{stem}_items.csv")):
        order = {"length": item["WIDTH"], "width": item["HEIGHT"]}
        if not fills:
            order["quantity"] = item.get("COPIES", "1")
        elif "COPIES" in item:
            order["max"] = item["COPIES"]
        if fills and "PROFIT" in item:
            order["price"] = item["PROFIT"]
        orders.append(order)
    return orders, [{"length": sheet["WIDTH"], "width": sheet["HEIGHT"],
                     "cost": sheet.get("COST", "1")}
                    for sheet in read_list(Path(f"{stem}_bins.csv"))]


def read_cutgen(path: Path) -> Tables:
    """After a preamble: the number of jobs, the sheet, the number of items, and the items."""
    lines = path.read_text(encoding="utf-8").splitlines()
    _, sheet, _, *items = [line.split() for line in lines if line[:1].isdigit()]
    return ([dict(zip(("length", "width", "quantity"), item)) for item in items],
            [{"length": sheet[0], "width": sheet[1], "cost": "1"}])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path)
    parser.add_argument("jobs", type=Path, help="the folder to write into")
    parser.add_argument("sources", type=Path, nargs="+", help="the folders named above")
    args = parser.parse_args()
    missing = 0
    for case in {case["job"]: case for case in read_list(args.list)}.values():
        paths = [folder / case["source"] for folder in args.sources]
        stems = [path for path in paths if Path(f"{path}_items.csv").exists()]
        files = [path for path in paths if path.is_file()]
        if not stems and not files:
            print(f"{case['job']}: {case['source']} is in none of the folders", file=sys.stderr)
            missing += 1
            continue
        orders, stock = (read_packingsolver(stems[0], case["command"] == "fill") if stems
                         else read_cutgen(files[0]))
        folder = args.jobs / case["job"]
        folder.mkdir(parents=True, exist_ok=True)
        for name, letter, rows in (("orders", "P", orders), ("stock", "S", stock)):
            write_list(folder / f"{name}.csv",
                       [{"id": f"{letter}{n}", **row} for n, row in enumerate(rows, 1)])
    return int(missing > 0)


if __name__ == "__main__":
    sys.exit(main())
