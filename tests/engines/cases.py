"""A plan with its data, what `apply` makes of them, and the comparison with an engine's result."""

import csv
import json
import shlex
from collections import Counter
from dataclasses import dataclass, field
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

    def applied(self, index):
        """One table at a time, so that its file's name doesn't matter."""
        table = self.plan["tables"][index]
        folder = self.folder / "applied" / str(index)
        if not folder.exists():
            alone = json.dumps({**self.plan, "tables": [table], "joins": []})
            self.autoprep("apply", "-", self.root, "--no-formula-guard", "-o", folder, stdin=alone)
        (path,) = folder.iterdir()
        with path.open(encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        return Table(table["name"], header, [tuple(cell or None for cell in row) for row in rows])

    def evidence(self):
        joins = {ends(join): join for join in self.plan["joins"] + self.recounted.get("joins", [])}
        return [joins[ends(join)].get("evidence", {"rows": 0, "matched": 0}) for join in self.plan["joins"]]

    def assert_equals_apply(self, outcome, ordered):
        assert len(outcome.tables) == len(self.plan["tables"])
        for index, table in enumerate(outcome.tables):
            expected = self.applied(index)
            for name, planned in zip([table.name, *table.columns], [expected.name, *expected.columns], strict=True):
                assert name == planned or f'is called "{name}"' in outcome.warnings, planned
            arranged = list if ordered else Counter
            assert arranged(table.rows) == arranged(expected.rows), table.name
        for join, evidence, matched in zip(self.plan["joins"], self.evidence(), outcome.matched_rows, strict=True):
            excused = evidence.get("estimated") or (matched is None and "to itself" in outcome.warnings)
            assert excused or matched == evidence["matched"], join


def ends(join):
    return json.dumps([join["from"], join["to"]])


def merged(cases, root, folder):
    """One plan for projects that are folders of `root`, for an engine that is slow to start."""

    def plan_of(plans):
        tables, joins = [], []
        for case, plan in zip(cases, json.loads(json.dumps(plans)), strict=True):
            prefix = case.root.relative_to(root).as_posix()
            for table in plan["tables"]:
                table["name"] = f"{prefix}_{table['name']}"
                table["source"]["path"] = f"{prefix}/{table['source']['path']}"
            for join in plan["joins"]:
                join.pop("alternatives", None)
                for end in (join["from"], join["to"]):
                    end["table"] = f"{prefix}_{end['table']}"
            tables += plan["tables"]
            joins += plan["joins"]
        return {**plans[0], "tables": tables, "joins": joins}

    recounted = plan_of([case.recounted or case.plan for case in cases])
    return Case(cases[0].autoprep, root, folder, plan_of([case.plan for case in cases]), recounted)
