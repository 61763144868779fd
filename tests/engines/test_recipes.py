"""Runs the commands of docs/recipes.md."""

import os
import re
import shutil

import pytest
from conftest import EXECUTABLE, ROOT

from engines.runners import call

RECIPES = dict(re.findall(r"^## ([^\n]+)\n.*?```sh\n(.*?)```", (ROOT / "docs/recipes.md").read_text(), re.M | re.S))
# For each recipe's first word: what it prints, and a file that it makes.
RESULTS = {
    "Shell": ("Northgate,2021,48791", "tables/Branches.csv"),
    "CI": ("", "check.xml"),
    "DuckDB": ("Mill Lane", "library.db"),
    "PostgreSQL": ("FOREIGN KEY", "plan.json"),
    "Spark": ("Loans: 20 rows", "parquet/Loans.parquet/_SUCCESS"),
    "pandas": ("Quayside", "frames/Accounts.csv"),
    "dbt": ("ERROR=0", "warehouse/project.duckdb"),
    "Power": ("Loans.tmdl", "Library.SemanticModel/definition/relationships.tmdl"),
    "Mermaid": ("", "schema.mmd"),
    "Workbooks": ("days", "legacy.db"),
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
    printed, made = RESULTS[title.split()[0]]
    assert printed in output
    assert (tmp_path / made).exists()
