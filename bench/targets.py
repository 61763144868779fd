"""The speed and memory targets, one function for each group of rows in the table."""

import json
import math
import shutil
import statistics
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import duckdb
import generate
from measure import Run, Stopwatch, sql_text

# Memory counts as bounded if ten times the input takes at most this many times as much.
BOUNDED_GROWTH = 1.5
MOST_EXTRA_JOINS = 10


@dataclass(frozen=True)
class Row:
    work: str
    ours: float
    against: str
    theirs: float
    unit: str = "s"
    at_most: float = math.inf  # Of the ratio, as is the next.
    at_least: float = 0
    megabytes: float = 0
    most_megabytes: float = math.inf
    fault: str = ""  # What was wrong with the result itself.

    @property
    def ratio(self) -> float:
        return self.ours / self.theirs

    @property
    def is_met(self) -> bool:
        return self.at_least <= self.ratio <= self.at_most and self.megabytes <= self.most_megabytes


def star_plan_fault(plan: dict[str, Any]) -> str:
    steps = {table["name"]: table["steps"] for table in plan["tables"] if table["steps"]}
    operators = {name: [step["op"] for step in found] for name, found in steps.items()}
    if operators != generate.STAR_STEPS:
        return f"the steps are {operators}"
    if steps["Targets"][0]["columns"] != generate.MONTHS:
        return f"the unpivot takes {steps['Targets'][0]['columns']}"
    made = {("Sales", steps["Sales"][0]["column"]), ("Targets", steps["Targets"][0]["name_column"])}

    def end(side: dict[str, Any]) -> tuple[str, str | None]:
        column = "+".join(side["columns"])
        return side["table"], None if (side["table"], column) in made else column

    joins = {(*end(join["from"]), *end(join["to"])) for join in plan["joins"]}
    missed, extra = generate.STAR_JOINS - joins, joins - generate.STAR_JOINS
    return f"missed joins {list(missed)}, extra joins {list(extra)}" if missed or extra else ""


def linked_plan_fault(plan: dict[str, Any]) -> str:
    planted = sum(join["from"]["columns"] == [f"{join['to']['table']}_id"] for join in plan["joins"])
    missed, extra = len(plan["tables"]) - 1 - planted, len(plan["joins"]) - planted
    return f"{missed} missed and {extra} extra joins" if missed or extra > MOST_EXTRA_JOINS else ""


def line_counts(folder: Path) -> dict[str, int]:
    counts = dict.fromkeys(sorted(path.name for path in folder.glob("*.csv")), 0)
    for name in counts:
        with (folder / name).open("rb") as file:
            while piece := file.read(1 << 24):
                counts[name] += piece.count(b"\n")
    return counts


def folder_bytes(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.iterdir())


@dataclass(frozen=True)
class Star:
    folder: Path
    label: str
    plan: Path
    run: Run
    fault: str


@dataclass
class Targets:
    watch: Stopwatch
    scale: float
    corpus_folder: Path

    def scaled(self, size: float, least: int = 1) -> int:
        return max(round(size * self.scale), least)

    def star_folder(self, gigabytes: float) -> Path:
        rows = self.scaled(generate.SALES_ROWS_IN_A_GB * gigabytes)
        return generate.generated(self.watch.scratch, generate.write_star, rows)

    @cached_property
    def star(self) -> Star:
        return self.predict_star(1)

    def predict_star(self, gigabytes: float) -> Star:
        folder = self.star_folder(gigabytes)
        plan = self.watch.scratch / f"{folder.name}.plan.json"
        run = self.watch.autoprep("predict", folder, "-o", plan)
        label = f"star schema of {folder_bytes(folder) / 1e9:.3g} GB"
        return Star(folder, label, plan, run, star_plan_fault(json.loads(plan.read_text("utf-8"))))

    def run_batch(self, count: int, threads: int | None = None) -> Run:
        folder = generate.generated(self.watch.scratch, generate.write_projects, count)
        projects = "".join(f"{project}\n" for project in sorted(folder.iterdir()))
        return self.watch.autoprep("batch", threads=threads, stdin=projects)

    def corpus(self) -> Iterator[Row]:
        projects = sorted(self.corpus_folder.glob("*/tables"))
        timed = []
        for project in projects[: self.scaled(len(projects), least=20)]:
            try:
                timed.append((self.watch.autoprep("predict", project), self.watch.duckdb_load(project)))
            except duckdb.Error:
                print(f"Left out {project}, which DuckDB can't load.")
        if not timed:
            print(f"Left out the corpus, as {self.corpus_folder} holds no project.")
            return
        yield Row(
            f"`predict`, median of {len(timed)} projects",
            statistics.median(run.seconds for run, _ in timed),
            "DuckDB's load",
            statistics.median(load for _, load in timed),
            at_most=1,
            megabytes=statistics.median(run.megabytes for run, _ in timed),
        )
        slowest = sorted(timed)[-math.ceil(len(timed) / 20) :]
        run, load = max(slowest, key=lambda pair: pair[0].seconds / pair[1])
        work = "`predict`, worst ratio in the slowest twentieth"
        yield Row(work, run.seconds, "DuckDB's load", load, at_most=3, megabytes=run.megabytes)

    def predict(self) -> Iterator[Row]:
        star = self.star
        yield Row(
            f"`predict`, {star.label}",
            star.run.seconds,
            "DuckDB's load",
            self.watch.duckdb_load(star.folder),
            at_most=1,
            megabytes=star.run.megabytes,
            most_megabytes=500,
            fault=star.fault,
        )

    def tenfold(self) -> Iterator[Row]:
        tenth, star = self.star, self.predict_star(10)
        yield Row(
            f"`predict`, {star.label}",
            star.run.seconds,
            "a tenth of the rows",
            tenth.run.seconds,
            at_most=11,
            megabytes=star.run.megabytes,
            most_megabytes=1000,
            fault=star.fault,
        )

    def apply(self) -> Iterator[Row]:
        star, watch = self.star, self.watch
        generate.require_space(watch.scratch, 2.5 * folder_bytes(star.folder))
        ours, theirs = watch.scratch / "applied", watch.scratch / "queried"
        tenth = watch.autoprep("apply", star.plan, self.star_folder(0.1), "-o", ours)
        run = watch.autoprep("apply", star.plan, star.folder, "-o", ours)
        our_lines = line_counts(ours)
        shutil.rmtree(ours)
        theirs.mkdir(exist_ok=True)
        export = [watch.executable, "export", star.plan, "--to", "duckdb", "--root", star.folder]
        script = subprocess.check_output(list(map(str, export)), encoding="utf-8")
        script += "".join(f'\nCOPY "{Path(name).stem}" TO {sql_text(theirs / name)};' for name in our_lines)
        seconds = watch.duckdb(script)
        their_lines = line_counts(theirs)
        shutil.rmtree(theirs)
        fault = "" if our_lines == their_lines else f"{our_lines} lines, and DuckDB wrote {their_lines}"
        work, peer = f"`apply`, {star.label}", "DuckDB's SQL and CSV"
        yield Row(work, run.seconds, peer, seconds, at_most=1.5, megabytes=run.megabytes, fault=star.fault or fault)
        yield Row(f"{work}, memory", run.megabytes, "a tenth of the rows", tenth.megabytes, "MB", BOUNDED_GROWTH)

    def against_a_tenth(self, work: str, write: Callable[[Path, int], None], size: int) -> Row:
        tenth, whole = (
            self.watch.autoprep("predict", generate.generated(self.watch.scratch, write, each))
            for each in (size // 10, size)
        )
        work = f"`predict`, {work.format(size)}"
        return Row(work, whole.seconds, "a tenth of it", tenth.seconds, at_most=20, megabytes=whole.megabytes)

    def wide(self) -> Iterator[Row]:
        row = self.against_a_tenth("{} tables of 30 columns", generate.write_linked_tables, self.scaled(200, 20))
        yield replace(row, fault=linked_plan_fault(json.loads((self.watch.scratch / "output").read_text("utf-8"))))
        yield self.against_a_tenth("one table of {:,} columns", generate.write_wide_table, self.scaled(10_000, 100))

    def threads(self) -> Iterator[Row]:
        one, two = (self.watch.autoprep("predict", self.star.folder, threads=count) for count in (1, 2))
        work = f"`predict`, {self.star.label}, one thread"
        yield Row(work, one.seconds, "two threads", two.seconds, at_least=1.6, megabytes=one.megabytes)
        projects = self.scaled(500, 10)
        one, two = (self.run_batch(projects, threads=count) for count in (1, 2))
        work = f"`batch`, {projects:,} projects, one thread"
        yield Row(work, one.seconds, "two threads", two.seconds, at_least=1.6, megabytes=one.megabytes)

    def batch(self) -> Iterator[Row]:
        projects = self.scaled(500, 10)
        few, many = self.run_batch(projects), self.run_batch(projects * 10)
        work = f"`batch`, {projects * 10:,} projects, memory"
        yield Row(work, many.megabytes, f"{projects:,} projects", few.megabytes, "MB", BOUNDED_GROWTH)


GROUPS: dict[str, Callable[[Targets], Iterator[Row]]] = {
    group.__name__: group
    for group in (
        Targets.corpus,
        Targets.predict,
        Targets.tenfold,
        Targets.apply,
        Targets.wide,
        Targets.threads,
        Targets.batch,
    )
}
