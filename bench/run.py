"""Measures autoprep against its speed and memory targets, and prints them as a Markdown table.

At full size the data takes about 13 GB, and is kept for the next run. The exit code is 1 if a result is wrong; a missed
target only shows in the table, since timings depend on the machine.
"""

import argparse
import math
import os
import shutil
from pathlib import Path

import duckdb
from measure import Stopwatch
from targets import GROUPS, Row, Targets

ROOT = Path(__file__).resolve().parent.parent
HEADER = ["work", "measured", "against", "ratio", "peak memory", "target", "result"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=list(GROUPS), default=list(GROUPS), help="the rows to measure")
    parser.add_argument("--scale", type=float, default=1, help="multiplies every size; 0.02 is a quick trial")
    parser.add_argument("--repeats", type=int, default=3, help="the fewest runs of which the fastest counts")
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)), help="for both programs")
    parser.add_argument("--scratch", type=Path, default=ROOT / "build-bench", help="where the data goes")
    parser.add_argument(
        "--corpus", type=Path, default=ROOT.parent / "shared/corpus", help="holds dev and databases/dev"
    )
    parser.add_argument("--autoprep", type=Path, default=ROOT / "build/autoprep", help="the executable")
    arguments = parser.parse_args()
    if min(arguments.scale, arguments.repeats, arguments.threads) <= 0:
        parser.error("--scale, --repeats and --threads must be above 0")
    if not shutil.which("time"):
        parser.error("GNU time is missing. Install the package `time`.")
    return arguments


def cells(row: Row) -> list[str]:
    def amount(value: float) -> str:
        return f"{value:.3f} s" if row.unit == "s" else f"{value:.0f} {row.unit}"

    target = f"at least {row.at_least:g}" if row.at_least else f"at most {row.at_most:g}"
    if row.most_megabytes < math.inf:
        target += f", {row.most_megabytes:,.0f} MB"
    return [
        row.work,
        amount(row.ours),
        f"{amount(row.theirs)}, {row.against}",
        f"{row.ratio:.2f}",
        f"{row.megabytes:.0f} MB" if row.megabytes else "",
        target,
        f"WRONG: {row.fault}" if row.fault else "met" if row.is_met else "MISSED",
    ]


def print_line(texts: list[str]) -> None:
    print("| " + " | ".join(texts) + " |", flush=True)


def main() -> int:
    arguments = parse_arguments()
    arguments.scratch.mkdir(parents=True, exist_ok=True)
    watch = Stopwatch(arguments.autoprep.resolve(), arguments.scratch.resolve(), arguments.threads, arguments.repeats)
    targets = Targets(watch, arguments.scale, arguments.corpus)
    print(f"Threads: {watch.threads}. Runs of each: at least {watch.repeats}. DuckDB {duckdb.__version__}.\n")
    print_line(HEADER)
    print_line(["---"] * len(HEADER))
    any_wrong = False
    for group in arguments.only:
        for row in GROUPS[group](targets):
            print_line(cells(row))
            any_wrong |= bool(row.fault)
    return int(any_wrong)


if __name__ == "__main__":
    raise SystemExit(main())
