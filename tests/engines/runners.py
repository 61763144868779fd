"""Runs a case's export in each engine, and reads back the tables and the joins' counts."""

import json
import os
import runpy
import subprocess
import sys
from pathlib import Path

import duckdb
import yaml

from engines.cases import Outcome, Table, name_of

TOOLS = Path(sys.executable).parent
LOCAL_SPARK = {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "localhost", "PYSPARK_PYTHON": sys.executable}
ENVIRONMENT = {
    **os.environ,
    **LOCAL_SPARK,
    "PATH": f"{TOOLS}{os.pathsep}{os.environ['PATH']}",
    "DO_NOT_TRACK": "1",
    "DBT_SEND_ANONYMOUS_USAGE_STATS": "false",
}


class EngineError(Exception):
    pass


def call(*words, **options):
    options.setdefault("env", ENVIRONMENT)
    done = subprocess.run(list(map(str, words)), capture_output=True, encoding="utf-8", timeout=600, **options)
    if done.returncode != 0:
        raise EngineError(done.stdout[-3000:] + done.stderr[-3000:])
    return done.stdout


def quoted(name):
    return '"' + name.replace('"', '""') + '"'


def duckdb_table(database, name):
    result = database.execute(f"FROM main.{quoted(name)}")
    return Table(name, [column[0] for column in result.description], result.fetchall())


def join_counts(case, query):
    """The view's rows, in the plan's order. A join's name holds its tables' and columns' names."""
    counts = dict(query("SELECT name, matched_rows FROM joins.matches")) if case.joins else {}
    return [counts[name_of(join)] for join in case.joins]


def run_duckdb(case):
    path, warnings = case.export("duckdb")
    with duckdb.connect() as database:
        database.execute(path.read_text())
        names = [
            name for (name,) in database.execute("SELECT table_name FROM duckdb_tables() ORDER BY table_oid").fetchall()
        ]
        for name in names:
            database.execute(f"FROM typed.{quoted(name)}").fetchall()
        counts = join_counts(case, lambda query: database.execute(query).fetchall())
        return Outcome([duckdb_table(database, name) for name in names], counts, warnings)


def run_dbt(case):
    folder, warnings = case.export("dbt")
    call("dbt", "build", cwd=folder)
    models = yaml.safe_load((folder / "models" / "models.yml").read_text())["models"]
    results = json.loads((folder / "target" / "run_results.json").read_text())["results"]
    failures = {result["unique_id"].split(".")[2]: result["failures"] for result in results}
    orphans = {}
    for table, model in zip(case.results, models, strict=True):
        tests = [test["relationships"] for test in model.get("data_tests", []) if "relationships" in test]
        orphans[table] = [failures[test["name"]] for test in tests]
    counts = [join["evidence"]["rows"] - orphans[join["from"]["table"]].pop(0) for join in case.joins]
    with duckdb.connect(folder / "project.duckdb") as database:
        return Outcome([duckdb_table(database, model["name"]) for model in models], counts, warnings)


def run_python(case, target, rows_of):
    path, warnings = case.export(target)
    script = runpy.run_path(str(path))
    frames = {name: build() for name, build in script["TABLES"].items()}
    tables = [Table(name, list(frame.columns), rows_of(frame)) for name, frame in frames.items()]
    return Outcome(tables, [script["matched_rows"](frames, join) for join in script["JOINS"]], warnings)


def run_pandas(case):
    return run_python(case, "pandas", lambda frame: list(map(tuple, frame.to_numpy(dtype=object, na_value=None))))


def run_spark(case):
    return run_python(case, "spark", lambda frame: list(map(tuple, frame.collect())))


def run_postgres(case, server):
    path, warnings = case.export("postgres")
    server.clear()
    server.psql("-f", path)
    tables = []
    listing = "SELECT relname FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace ORDER BY oid"
    for (name,) in server.query(listing):
        owner = "'public." + quoted(name).replace("'", "''") + "'::regclass"
        columns = server.query(
            f"SELECT attname FROM pg_attribute WHERE attrelid = {owner} AND attnum > 0 ORDER BY attnum"
        )
        tables.append(Table(name, [column for (column,) in columns], server.query(f"TABLE {quoted(name)}")))
        assert len(server.query(f"TABLE typed.{quoted(name)}")) == len(tables[-1].rows)
    return Outcome(tables, join_counts(case, server.query), warnings)
