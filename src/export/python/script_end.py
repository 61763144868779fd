"""How every script ends. Above it, TABLES, JOINS and FILES are written from the plan."""

import sys
from collections.abc import Callable

from pandas import DataFrame

from cells import Join, within
from pandas_tables import matched_rows, save

TABLES: dict[str, Callable[[], DataFrame]] = {}
JOINS: list[Join] = []
FILES: dict[str, str] = {}


def main() -> None:
    tables = {name: within(f"table {name!r}", build) for name, build in TABLES.items()}
    for name, table in tables.items():
        print(f"{name}: {save(table, sys.argv[1] if sys.argv[1:] else None, FILES.get(name, name))} rows")
    for join in JOINS:
        print(f"{join.table} {join.columns} -> {join.key_table}: {matched_rows(tables, join)} rows find a key")


if __name__ == "__main__":
    main()
