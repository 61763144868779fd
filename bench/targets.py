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
from measure import Command, Stopwatch, Timed, calamine_load, sql_text

# Memory counts as bounded if ten times the input takes at most this many times as much.
BOUNDED_GROWTH = 1.5
MOST_EXTRA_JOINS = 10
SCHEMA_MEGABYTES = 200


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


def statistics_plan_fault(plan: dict[str, Any]) -> str:
    keys = {"player_id", "season", "team_id"}
    wrong = sum(not keys.issuperset(join[end]["columns"]) for join in plan["joins"] for end in ("from", "to"))
    alone = len(plan["tables"]) - len({join[end]["table"] for join in plan["joins"] for end in ("from", "to")})
    return f"{wrong} ends of joins are counts, and {alone} tables are not joined" if wrong or alone else ""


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
    predict: Command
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
        predict = self.watch.autoprep("predict", folder, "-o", plan)
        predict()
        label = f"star schema of {folder_bytes(folder) / 1e9:.3g} GB"
        return Star(folder, label, plan, predict, star_plan_fault(json.loads(plan.read_text("utf-8"))))

    def batch_of(self, count: int, threads: int | None = None) -> Command:
        folder = generate.generated(self.watch.scratch, generate.write_projects, count)
        projects = "".join(f"{project}\n" for project in sorted(folder.iterdir()))
        return self.watch.autoprep("batch", threads=threads, stdin=projects)

    def raced(self, work: str, ours: Command, against: str, theirs: Timed) -> Row:
        race = self.watch.race(ours, theirs)
        return Row(work, race.ours, against, race.theirs, megabytes=race.megabytes)

    def against_a_load(self, work: str, project: Path) -> Row:
        ours, load = self.watch.autoprep("predict", project), self.watch.duckdb_load(project)
        return replace(self.raced(f"`predict`, {work}", ours, "DuckDB's load", load), at_most=1)

    def real_projects(self, name: str) -> list[Row]:
        projects = sorted((self.corpus_folder / name).glob("*/tables"))
        rows = []
        for project in projects[: self.scaled(len(projects), least=20)]:
            try:
                rows.append(self.against_a_load(project.parent.name, project))
            except duckdb.Error:
                print(f"Left out {project}, which DuckDB can't load.")
        if not rows:
            print(f"Left out {name}, as {self.corpus_folder} holds no such project.")
        return rows

    def corpus(self) -> Iterator[Row]:
        if not (rows := self.real_projects("dev")):
            return
        yield Row(
            f"`predict`, median of {len(rows)} Power BI projects",
            statistics.median(row.ours for row in rows),
            "DuckDB's load",
            statistics.median(row.theirs for row in rows),
            at_most=0.5,
            megabytes=statistics.median(row.megabytes for row in rows),
        )
        slowest = sorted(rows, key=lambda row: row.ours)[-math.ceil(len(rows) / 20) :]
        yield replace(max(slowest, key=lambda row: row.ratio), work="`predict`, worst ratio in their slowest twentieth")

    def databases(self) -> Iterator[Row]:
        if not (rows := self.real_projects("databases/dev")):
            return
        worst, largest = max(rows, key=lambda row: row.ratio), max(rows, key=lambda row: row.megabytes)
        for row, work in (worst, f"worst ratio of {len(rows)} databases"), (largest, "the one with most memory"):
            yield replace(row, work=f"`predict`, {work}", most_megabytes=SCHEMA_MEGABYTES)

    def counts(self) -> Iterator[Row]:
        folder = generate.generated(self.watch.scratch, generate.write_statistics, self.scaled(520_000, 5_000))
        row = self.against_a_load(f"30 tables of small numbers, {folder_bytes(folder) / 1e6:.2g} MB", folder)
        yield replace(row, most_megabytes=SCHEMA_MEGABYTES, fault=statistics_plan_fault(self.watch.last_plan()))

    def workbook(self) -> Iterator[Row]:
        rows = self.scaled(300_000)
        folder = generate.generated(self.watch.scratch, generate.write_workbook, rows)
        ours, load = self.watch.autoprep("predict", folder), calamine_load(folder / "Sales.xlsx")
        row = self.raced(f"`predict`, workbook of {rows:,} rows", ours, "python-calamine's load", load)
        found = [table["rows"] for table in self.watch.last_plan()["tables"]]
        yield replace(row, at_most=0.5, fault="" if found == [rows] else f"the tables have {found} rows")

    def appended(self) -> Iterator[Row]:
        days = self.scaled(365, 10)
        folder = generate.generated(self.watch.scratch, generate.write_daily_files, days)
        load = self.watch.duckdb(f"CREATE TABLE sales AS FROM read_csv({sql_text(folder / '*.csv')})")
        work = f"`predict`, {days} daily files, {folder_bytes(folder) / 1e6:.2g} MB"
        row = self.raced(work, self.watch.autoprep("predict", folder), "DuckDB's load of their glob", load)
        found = [len(append["tables"]) for append in self.watch.last_plan().get("appends", [])]
        yield replace(row, at_most=1, fault="" if found == [days] else f"the appends have {found} parts")

    def predict(self) -> Iterator[Row]:
        star = self.star
        row = self.raced(f"`predict`, {star.label}", star.predict, "DuckDB's load", self.watch.duckdb_load(star.folder))
        yield replace(row, at_most=0.24, most_megabytes=500, fault=star.fault)

    def tenfold(self) -> Iterator[Row]:
        tenth, star = self.star, self.predict_star(10)
        row = self.raced(f"`predict`, {star.label}", star.predict, "a tenth of the rows", tenth.predict)
        yield replace(row, at_most=11, most_megabytes=1000, fault=star.fault)

    def apply(self) -> Iterator[Row]:
        star, watch = self.star, self.watch
        generate.require_space(watch.scratch, 5 * folder_bytes(star.folder))
        ours, theirs = watch.scratch / "applied", watch.scratch / "queried"
        tenth = watch.autoprep("apply", star.plan, self.star_folder(0.1), "-o", ours).megabytes()
        theirs.mkdir(exist_ok=True)
        export = [watch.executable, "export", star.plan, "--to", "duckdb", "--root", star.folder]
        script = subprocess.check_output(list(map(str, export)), encoding="utf-8")
        script += "".join(f'\nCOPY "{Path(name).stem}" TO {sql_text(theirs / name)};' for name in line_counts(ours))
        apply = watch.autoprep("apply", star.plan, star.folder, "-o", ours)
        row = self.raced(f"`apply`, {star.label}", apply, "DuckDB's SQL and CSV", watch.duckdb(script))
        our_lines, their_lines = line_counts(ours), line_counts(theirs)
        shutil.rmtree(ours)
        shutil.rmtree(theirs)
        fault = "" if our_lines == their_lines else f"{our_lines} lines, and DuckDB wrote {their_lines}"
        yield replace(row, at_most=1.5, fault=star.fault or fault)
        yield Row(f"{row.work}, memory", row.megabytes, "a tenth of the rows", tenth, "MB", BOUNDED_GROWTH)

    def linked(self) -> Iterator[Row]:
        tables = self.scaled(200, 20)
        tenth, whole = (
            generate.generated(self.watch.scratch, generate.write_linked_tables, each)
            for each in (tables // 10, tables)
        )
        row = self.against_a_load(f"{tables} tables of 30 columns", whole)
        yield replace(row, most_megabytes=SCHEMA_MEGABYTES, fault=linked_plan_fault(self.watch.last_plan()))
        many, few = (self.watch.autoprep("predict", folder) for folder in (whole, tenth))
        yield replace(self.raced(f"{row.work}, growth", many, "a tenth of them", few), at_most=12)

    def wide(self) -> Iterator[Row]:
        columns = self.scaled(10_000, 100)
        tenth, whole = (
            self.watch.autoprep("predict", generate.generated(self.watch.scratch, generate.write_wide_table, each))
            for each in (columns // 10, columns)
        )
        row = self.raced(f"`predict`, one table of {columns:,} columns", whole, "a tenth of it", tenth)
        yield replace(row, at_most=20)

    def threads(self) -> Iterator[Row]:
        one, two = (self.watch.autoprep("predict", self.star.folder, threads=count) for count in (1, 2))
        yield replace(self.raced(f"`predict`, {self.star.label}, one thread", one, "two threads", two), at_least=1.6)
        projects = self.scaled(500, 10)
        one, two = (self.batch_of(projects, threads=count) for count in (1, 2))
        yield replace(self.raced(f"`batch`, {projects:,} projects, one thread", one, "two threads", two), at_least=1.6)

    def batch(self) -> Iterator[Row]:
        projects = self.scaled(500, 10)
        few, many = (self.batch_of(count).megabytes() for count in (projects, projects * 10))
        work = f"`batch`, {projects * 10:,} projects, memory"
        yield Row(work, many, f"{projects:,} projects", few, "MB", BOUNDED_GROWTH)


GROUPS: dict[str, Callable[[Targets], Iterator[Row]]] = {
    group.__name__: group
    for group in (
        Targets.corpus,
        Targets.databases,
        Targets.counts,
        Targets.linked,
        Targets.workbook,
        Targets.appended,
        Targets.predict,
        Targets.tenfold,
        Targets.apply,
        Targets.wide,
        Targets.threads,
        Targets.batch,
    )
}
