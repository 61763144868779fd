"""A project's folder with its plan and tables, and the ways in which people make a tidy table messy."""

import csv
import itertools
import json
import shutil

from conftest import write_tables
from small_projects import TOWNS

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
REGIONS = ["North", "South", "East", "West"]
GOODS = ["Bolts", "Hinges", "Locks", "Nails", "Paint", "Rope", "Saws", "Tape"]


class Project:
    def __init__(self, autoprep, folder):
        self.autoprep, self.root, self.out = autoprep, folder / "shop", folder / "out"

    def write(self, folder=".", **tables):
        write_tables(self.root / folder, **tables)
        return self

    def hint(self, **hints):
        (self.root / "autoprep.json").write_text(json.dumps({"version": 1, **hints}))
        return self

    def predict(self, *flags):
        done = self.autoprep("predict", self.root, *flags)
        self.plan, self.log = json.loads(done.stdout), done.stderr
        return self

    def run(self, command, *flags, code=0):
        return self.autoprep(command, "-", self.root, *flags, stdin=json.dumps(self.plan), code=code)

    def apply(self, *flags):
        """Each table's header and rows."""
        shutil.rmtree(self.out, ignore_errors=True)
        self.warnings = self.run("apply", "-o", self.out, *flags).stderr
        return {file.stem: list(csv.reader(file.read_text().splitlines())) for file in self.out.glob("*.csv")}

    def steps(self):
        return [step["op"] for table in self.plan["tables"] for step in table["steps"]]

    def joins(self):
        return {
            tuple(f"{j[s]['table']}.{'+'.join(j[s]['columns'])}" for s in ("from", "to")) for j in self.plan["joins"]
        }


def tidy_rows(dice):
    """Region, town, item, month and two amounts. A town is in one region, and sells some of the goods."""
    towns = dice.sample(TOWNS, dice.randint(6, 12))
    months = MONTHS[: dice.randint(4, 12)]
    return [
        [REGIONS[3 * place // len(towns)], town, item, month, dice.randint(20, 90), dice.randint(900, 4000)]
        for place, town in enumerate(towns)
        for item in sorted(dice.sample(GOODS, dice.randint(3, 6)))
        for month in months
    ]


def crossed(rows, measures):
    """A row for each region, town and item, and a column for each month and measure."""
    months = list(dict.fromkeys(row[3] for row in rows))
    header = ["Region", "Town", "Item", *(f"{month} {name}".strip() for month in months for name in measures)]
    groups = itertools.groupby(rows, lambda row: row[:3])
    return [header, *([*key, *(cell for row in own for cell in row[4 : 4 + len(measures)])] for key, own in groups)]


def with_totals(table, width):
    """The sums of the months of each quarter and of the year, for each of `width` measures."""

    def grown(cells, total):
        quarters = [cells[at : at + 3 * width] for at in range(0, len(cells), 3 * width)]
        whole = [total("Total", cells[at::width]) for at in range(width)]
        if width > 1:
            return cells + whole
        sums = ([total(f"Q{number}", own)] if len(own) == 3 else [] for number, own in enumerate(quarters, 1))
        return [cell for own, more in zip(quarters, sums, strict=True) for cell in own + more] + whole

    header = grown(table[0][3:], lambda word, names: word + names[0][3:])
    return [table[0][:3] + header, *(row[:3] + grown(row[3:], lambda _, cells: sum(cells)) for row in table[1:])]


def written_once(table, levels):
    def row_below(above, row):
        return ["" if at < levels and row[: at + 1] == above[: at + 1] else cell for at, cell in enumerate(row)]

    return [table[0], *itertools.starmap(row_below, itertools.pairwise(table))]


def with_subtitles(table, levels):
    rows = [table[0][levels:]]
    for above, row in itertools.pairwise(table):
        blanks = [""] * (len(row) - levels - 1)
        rows += [[row[at], *blanks] for at in range(levels) if row[: at + 1] != above[: at + 1]] + [row[levels:]]
    return rows


def in_two_rows(table):
    """The month once above its measures."""
    tops = [name.split()[0] for name in table[0][3:]]
    top = [month if at % 2 == 0 else "" for at, month in enumerate(tops)]
    return [["", "", "", *top], [*table[0][:3], *(name.split()[1] for name in table[0][3:])], *table[1:]]


def by_region(table):
    regions = itertools.groupby(table[1:], lambda row: row[0])
    return {f"sales_{region}": [table[0][1:], *(row[1:] for row in rows)] for region, rows in regions}
