"""The simple rules that the models have to beat. Prints as much of a plan as scoring needs.

Three or more columns that are headed by periods are unpivoted. A column joins the first unique column elsewhere that
has its name, or whose table it is named after, and that holds nine tenths of its values.
"""

import csv
import gzip
import json
import re
import sys
from dataclasses import dataclass
from pathlib import Path

PERIOD = re.compile(r"\b(19|20)\d\d\b|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\b|^q[1-4]\b", re.I)


@dataclass
class Column:
    table: str
    name: str
    values: set[str]
    is_unique: bool
    holds_numbers: bool


def letters(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold()).removesuffix("s")


def read(path: Path) -> tuple[int, list[Column]]:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8-sig", errors="replace", newline="") as file:
        header, *rows = [*csv.reader(file)] or [[]]
    columns = []
    for at, name in enumerate(header):
        cells = [row[at].strip().casefold() for row in rows if at < len(row) and row[at].strip()]
        values = set(cells)
        holds_numbers = bool(values) and all(re.fullmatch(r"-?[\d.,]+", value) for value in values)
        columns.append(Column(path.name.split(".csv")[0], name, values, len(values) == len(rows), holds_numbers))
    return len(rows), columns


def refers_to(column: Column, key: Column) -> bool:
    own, keys = letters(column.name), letters(key.name)
    is_named = (own == keys and own != "id") or own == letters(key.table) + keys
    return is_named and len(column.values & key.values) >= 0.9 * len(column.values) > 0


def joins_among(columns: list[Column]) -> list[dict[str, object]]:
    keys = [column for column in columns if column.is_unique]
    pairs: list[tuple[Column, Column]] = []
    for column in columns:
        key = next((key for key in keys if key.table != column.table and refers_to(column, key)), None)
        if key and (key, column) not in pairs:
            pairs.append((column, key))
    ends = [[{"table": end.table, "columns": [end.name]} for end in pair] for pair in pairs]
    return [{"from": column, "to": key, "probability": 1} for column, key in ends]


def plan_for(folder: Path) -> dict[str, object]:
    csv.field_size_limit(1 << 24)
    tables: list[dict[str, object]] = []
    everything: list[Column] = []
    for path in sorted([*folder.glob("*.csv"), *folder.glob("*.csv.gz")]):
        rows, columns = read(path)
        periods = [column.name for column in columns if PERIOD.search(column.name)]
        unpivot = {"op": "unpivot", "columns": periods, "name_column": "Period", "value_column": "Value"}
        tables.append(
            {
                "name": path.name.split(".csv")[0],
                "rows": rows,
                "columns": [{"name": c.name, "type": "number" if c.holds_numbers else "text"} for c in columns],
                "steps": [unpivot] if len(periods) >= 3 else [],
            }
        )
        everything += columns
    return {"tables": tables, "joins": joins_among(everything)}


if __name__ == "__main__":
    print(json.dumps(plan_for(Path(sys.argv[1]))))
