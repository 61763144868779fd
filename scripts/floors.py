"""Scores the corpus, and fails if a figure is worse than its floor in floors.json."""

import json
import subprocess
import sys
from pathlib import Path

Figures = dict[str, float]
KINDS = {"pairs": "pairs", "files": "files", "layouts/dev": "files", "../messy": "tables"}
CEILINGS = {"failed", "join_calibration_error"}
MEASURE_SETS = {"dev", "wild/dev", "databases/dev"}
TABLES_FOR_ONE_UNWANTED_STEP = 300
LEAST_STEADY = 0.97


def figures_of(*command: str | Path) -> Figures:
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    figures: Figures = json.loads(output.splitlines()[-1])
    return figures


def shortfalls(figures: Figures, floors: Figures) -> list[str]:
    return [
        f"{name} is {figures[name]}, and its limit {limit}"
        for name, limit in floors.items()
        if (figures[name] > limit if name in CEILINGS else figures[name] < limit)
    ]


def disagreements(scored: Figures, evaluated: Figures) -> list[str]:
    return [
        f"eval gives {name} as {evaluated[name]}, and score as {scored[name]}"
        for name in sorted(scored.keys() & evaluated.keys())
        if abs(scored[name] - evaluated[name]) > 0.0015
    ]


def main(executable: str, shared: Path) -> int:
    faults = []
    tables = unwanted = 0.0
    for name, floors in json.loads(Path(__file__).with_name("floors.json").read_text()).items():
        corpus, kind = shared / "corpus" / name, KINDS.get(name, "projects")
        run = f"{executable} predict {{}}"
        figures = figures_of(sys.executable, shared / "score", kind, corpus, "--jobs", "2", "--run", run)
        print(name, json.dumps(figures))
        found = shortfalls(figures, {"failed": 0} | floors)
        if kind == "projects":
            evaluated = figures_of(executable, "eval", corpus)
            found += disagreements(figures, evaluated)
            if name in MEASURE_SETS:
                tables += evaluated["tables"]
                unwanted += evaluated["unwanted_new_steps"]
        faults += [f"{name}: {fault}" for fault in found]
    print(f"{unwanted:.0f} of {tables:.0f} tables get a step beyond the paper's that their labels don't allow")
    if unwanted * TABLES_FOR_ONE_UNWANTED_STEP > tables:
        faults.append(f"that is more than one in {TABLES_FOR_ONE_UNWANTED_STEP}")
    steady = figures_of(sys.executable, shared / "steady", shared / "corpus/dev", "--executable", executable)
    print("steady", json.dumps(steady))
    faults += shortfalls(steady, {"steady": LEAST_STEADY})
    print("\n".join(faults) or "Every figure holds.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))
