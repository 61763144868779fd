"""Runs the commands of docs/recipes.md."""

import os
import re
import shutil

import pytest
from conftest import EXECUTABLE, ROOT

from engines.runners import call

RECIPES = dict(re.findall(r"^## ([^\n]+)\n.*?```sh\n(.*?)```", (ROOT / "docs/recipes.md").read_text(), re.M | re.S))
# For each recipe's first word: a file that it makes, and some text in that file or, without one, in what it prints.
RESULTS = {
    "Shell": [(None, "Northgate,2021,48791"), ("tables/Branches.csv", "NOR,Northgate,Hillside,1962")],
    "CI": [("check.xml", 'name="autoprep.joins" tests="4" failures="0"'), ("tables/Loans.csv", "Northgate,2021,48791")],
    "DuckDB": [(None, "Mill Lane")],
    "PostgreSQL": [(None, "FOREIGN KEY")],
    "Spark": [(None, "Loans: 20 rows"), ("parquet/Loans.parquet/part-*", "PAR1")],
    "pandas": [(None, "Quayside"), ("frames/Accounts.csv", "Entry,Code,Budget,Staff,Rating,Year")],
    "dbt": [(None, "ERROR=0"), ("warehouse/project.duckdb", "DUCK")],
    "Power": [
        (None, "Loans.tmdl"),
        ("Library/Library.SemanticModel/definition/relationships.tmdl", "toColumn: Years.Year"),
    ],
    "Mermaid": [("schema.mmd", '["Loans"] {')],
    "Workbooks": [(None, "days"), ("legacy.db", "DUCK")],
}


@pytest.mark.parametrize("title", RECIPES)
def test_recipe(autoprep, postgres, spark_settings, tmp_path, title):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    autoprep("predict", "data/library", "-o", "plan.json", cwd=tmp_path)
    (tmp_path / "spark-defaults.conf").write_text("".join(f"{key} {value}\n" for key, value in spark_settings.items()))
    environment = {**postgres.environment, "SPARK_CONF_DIR": str(tmp_path)}
    environment["PATH"] = f"{EXECUTABLE.parent}{os.pathsep}{environment['PATH']}"
    postgres.clear()
    output = call("bash", "-eo", "pipefail", "-c", RECIPES[title], cwd=tmp_path, env=environment)
    for file, text in RESULTS[title.split()[0]]:
        assert text in (output if file is None else next(tmp_path.glob(file)).read_text(errors="replace"))
