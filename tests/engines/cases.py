"""A plan with its data, what `apply` makes of them, and the comparison with an engine's result."""

import csv
import json
import shlex
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path


@dataclass
class Table:
    name: str
    columns: list
    rows: list  # Tuples of text, with None for a missing value.


@dataclass
class Outcome:
    tables: list  # In the plan's order.
    matched_rows: list  # For each of the plan's joins.
    warnings: str = ""
    has_no_midnight: bool = False  # Power Query can't tell a sheet's day from its first moment.


@dataclass
class Case:
    autoprep: object
    root: Path
    folder: Path
    plan: dict
    # Where the data has changed since the plan was made: a plan of today's data, for its counts.
    recounted: dict = field(default_factory=dict)

    @classmethod
    def predicted(cls, autoprep, root, folder):
        folder.mkdir(parents=True, exist_ok=True)
        return cls(autoprep, root, folder, json.loads(autoprep("predict", root).stdout))

    def run(self, command, *words, **options):
        return self.autoprep(command, "-", *words, stdin=json.dumps(self.plan), **options)

    def export(self, target):
        """The code's path and the warnings, after running any command that these ask for."""
        path = self.folder / target
        staging = self.folder / "staging"
        warnings = self.run("export", "--to", target, "--root", self.root, "--staging", staging, "-o", path).stderr
        for line in warnings.splitlines():
            if command := line.partition("run: autoprep apply PLAN ")[2]:
                self.run("apply", *shlex.split(command))
        return path, warnings

    @cached_property
    def checked(self):
        return json.loads(self.run("check", self.root, "--format", "json", "--tolerance", 1, code=(0, 1)).stdout)

    @property
    def results(self):
        """The names of the tables that come out: an append in the place of its parts, and link tables too."""
        return [table["name"] for table in self.checked["tables"]]

    @cached_property
    def joins(self):
        """Between those tables. An append's are counted by `check`, which takes in new parts."""
        whole_of = {part: append["name"] for append in self.plan.get("appends", []) for part in append["tables"]}
        recounted = {name_of(join): join for join in self.recounted.get("joins", [])}
        counts = {join["name"]: join for join in self.checked["joins"]}
        joins = {}
        for join in self.plan["joins"]:
            ends = {s: {**join[s], "table": whole_of.get(join[s]["table"], join[s]["table"])} for s in ("from", "to")}
            name = name_of(ends)
            planned = recounted.get(name, join).get("evidence", {"rows": 0, "matched": 0})
            joins.setdefault(name, {**join, **ends, "evidence": planned if name == name_of(join) else counts[name]})
        return list(joins.values())

    def applied(self, name):
        """Each table by itself and under a plain name, so that its file is known."""
        folder = self.folder / "applied" / str(self.results.index(name))
        if not folder.exists():
            alone = json.dumps({**self.plan, **plan_of_one(self.plan, name), "joins": []})
            flags = ["--no-formula-guard", "--combined-only", "-o", folder]
            self.autoprep("apply", "-", self.root, *flags, stdin=alone)
        with (folder / "wanted.csv").open(encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        return Table(name, header, [tuple(cell or None for cell in row) for row in rows])

    def assert_equals_apply(self, outcome, ordered):
        for table, result in zip(outcome.tables, self.results, strict=True):
            expected = self.applied(result)
            for name, planned in zip([table.name, *table.columns], [expected.name, *expected.columns], strict=True):
                assert name == planned or f'is called "{name}"' in outcome.warnings, planned
            arranged = list if ordered else Counter
            found, wanted = (
                without_midnight(each.rows) if outcome.has_no_midnight else each.rows for each in (table, expected)
            )
            assert arranged(found) == arranged(wanted), table.name
        for join, matched in zip(self.joins, outcome.matched_rows, strict=True):
            excused = join["evidence"].get("estimated") or (matched is None and "to itself" in outcome.warnings)
            assert excused or matched == join["evidence"]["matched"], join


def without_midnight(rows):
    return [tuple(cell and cell.removesuffix(" 00:00:00") for cell in row) for row in rows]


def name_of(join):
    return " -> ".join(f"{join[side]['table']}[{', '.join(join[side]['columns'])}]" for side in ("from", "to"))


def plan_of_one(plan, name):
    """The result is renamed "wanted". Beside an append all tables stay, or its pattern would take their files in."""
    tables, appends = json.loads(json.dumps([plan["tables"], plan.get("appends", [])]))
    for holder, key in [
        *((each, "name") for each in tables + appends),
        *((step, "into") for table in tables for step in table["steps"]),
    ]:
        if holder.get(key) == name:
            holder[key] = "wanted"
    own = [table for table in tables if table["name"] == "wanted"]
    return {"tables": own, "appends": []} if own else {"tables": tables, "appends": appends}


def merged(cases, root, folder):
    """One plan for projects that are folders of `root`, for an engine that is slow to start."""

    def plan_of(plans):
        tables, joins, appends = [], [], []
        for case, plan in zip(cases, json.loads(json.dumps(plans)), strict=True):
            prefix = case.root.relative_to(root).as_posix()
            for table in plan["tables"]:
                table["name"] = f"{prefix}_{table['name']}"
                table["source"]["path"] = f"{prefix}/{table['source']['path']}"
                for step in (step for step in table["steps"] if "into" in step):
                    step["into"] = f"{prefix}_{step['into']}"
            for append in plan.get("appends", []):
                append["name"] = f"{prefix}_{append['name']}"
                append["tables"] = [f"{prefix}_{part}" for part in append["tables"]]
                append["pattern"]["path"] = f"{prefix}/{append['pattern']['path']}"
                appends.append(append)
            for join in plan["joins"]:
                join.pop("alternatives", None)
                for end in (join["from"], join["to"]):
                    end["table"] = f"{prefix}_{end['table']}"
            tables += plan["tables"]
            joins += plan["joins"]
        return {**plans[0], "version": 2, "tables": tables, "joins": joins, "appends": appends}

    recounted = plan_of([case.recounted or case.plan for case in cases])
    return Case(cases[0].autoprep, root, folder, plan_of([case.plan for case in cases]), recounted)
