"""Prints the table of docs/accuracy.md: each figure with its count, a bootstrap interval and the baseline's figure."""

import json
import random
import runpy
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

RESAMPLES = 2_000
Counts = dict[str, float]
Scorer = dict[str, Any]  # The functions of the corpus's own `score`.
Figure = Callable[[Counts], float]


def share(part: str, whole: str) -> Figure:
    return lambda counts: counts[part] / max(counts[whole], 1)


def f1(kind: str) -> Figure:
    return lambda counts: 2 * counts[f"{kind} right"] / max(counts[f"{kind} predicted"] + counts[f"{kind} true"], 1)


def calibration_error(counts: Counts) -> float:
    return sum(abs(counts[f"bin {number}"]) for number in range(10)) / max(counts["join predicted"], 1)


# Each with the count that it rests on.
FIGURES: dict[str, tuple[Figure, str]] = {
    "wholly right": (share("exact", "cases"), "cases"),
    "join F1": (f1("join"), "join true"),
    "join F1 as authored": (f1("authored join"), "authored join true"),
    "join calibration error": (calibration_error, "join predicted"),
    "step F1": (f1("step"), "step true"),
    "steps that are right": (share("step right", "step predicted"), "step predicted"),
    "true steps found": (share("step right", "step true"), "step true"),
    "joins that are right": (share("join right", "join predicted"), "join predicted"),
    "true joins found": (share("join right", "join true"), "join true"),
    "precision": (share("precision", "joined"), "joined"),
    "recall": (share("recall", "cases"), "cases"),
    "read right": (share("read", "tables"), "tables"),
}
SETS = {
    "dev": ["wholly right", "join F1", "true joins found", "join F1 as authored", "join calibration error", "step F1"],
    "databases/dev": ["wholly right", "join F1", "joins that are right", "true joins found", "join calibration error"],
    "wild/dev": ["wholly right", "step F1", "steps that are right", "true steps found"],
    "layouts/dev": ["read right"],
    "disguised": ["step F1", "join F1"],
    "reshape": ["wholly right"],
    "reshape-more": ["wholly right"],
    "pairs": ["precision", "recall"],
    "files": ["read right"],
    "traps": ["wholly right"],
}


def project_counts(score: Scorer, truth: dict[str, Any], plan: dict[str, Any]) -> Counts:
    tally: Counter[tuple[str, str]] = Counter()
    misses: list[str] = []
    confidences: list[tuple[float, bool]] = []
    score["judge_reshapes"](truth, plan, tally, misses.append)
    if truth["judge_joins"]:
        score["judge_joins"](truth, plan, tally, misses.append, confidences)
    counts: Counts = defaultdict(float, exact=not misses)
    for (kind, verdict), count in tally.items():
        if kind not in score["TIDYINGS"]:
            counts[f"{'join' if kind == 'join' else 'step'} {verdict}"] += count
    for probability, right in confidences:
        counts[f"bin {min(int(probability * 10), 9)}"] += probability - right
    return counts


def case_counts(score: Scorer, command: str, case: Path) -> Counts:
    truth = json.loads((case / "truth.json").read_text("utf-8"))
    plan, _ = score["predict"](command, case / "tables")
    if "row_pairs" in truth:
        return {"cases": 1, "joined": bool(plan["joins"]), **score["pairs"]([case], [plan], str)}
    if "joins" not in truth:
        read = score["files"]([case], [plan], str)
        return {"tables": read["tables"], "read": read["tables"] * read["read_right"]}
    authored = {f"authored {name}": count for name, count in project_counts(score, truth, plan).items()}
    return {"cases": 1, **project_counts(score, score["reviewed"](truth), plan), **authored}


def total(cases: Iterable[Counts]) -> Counts:
    sums: Counts = defaultdict(float)
    for counts in cases:
        for name, count in counts.items():
            sums[name] += count
    return sums


def main(executable: str, shared: Path) -> None:
    score = runpy.run_path(str(shared / "score"))
    commands = [f"{executable} predict {{}}", f"{sys.executable} {Path(__file__).with_name('baseline.py')} {{}}"]
    print("| set | figure | count | measured | 95% interval | simple rules |\n" + "| --- " * 6 + "|")
    for name, figures in SETS.items():
        cases = sorted(path.parent for path in (shared / "corpus" / name).glob("*/truth.json"))
        with ThreadPoolExecutor(2) as pool:
            ours, simple = (list(pool.map(partial(case_counts, score, command), cases)) for command in commands)
        chance = random.Random(1)
        resamples = [total(chance.choices(ours, k=len(ours))) for _ in range(RESAMPLES)]
        for label in figures:
            figure, count = FIGURES[label]
            spread = sorted(map(figure, resamples))
            cells = [
                f"`{name}`" if label == figures[0] else "",
                label,
                f"{total(ours)[count]:,.0f}",
                f"{figure(total(ours)):.3f}",
                f"{spread[RESAMPLES // 40]:.2f} to {spread[-RESAMPLES // 40]:.2f}",
                f"{figure(total(simple)):.2f}",
            ]
            print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
