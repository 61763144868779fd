"""The projects and the engines. `--corpus DIR` adds dev, disguised and files from DIR, and messy beside it."""

import csv
import os
import shutil
import sys
from pathlib import Path

import pytest
from conftest import ROOT
from pyspark.sql import SparkSession

from engines import projects, runners
from engines.cases import Case
from engines.postgres_server import running_server
from engines.reports import reports
from engines.semantic_model import run_powerbi

DATA = ROOT / "data"
csv.field_size_limit(sys.maxsize)


def pytest_addoption(parser):
    parser.addoption("--corpus", type=Path, help="the folder that holds dev/, disguised/ and files/")


@pytest.fixture(scope="session")
def cases(autoprep, tmp_path_factory):
    # A name that each target has to quote.
    base = tmp_path_factory.mktemp("cases") / "Bob's {{data}}"
    shutil.copytree(DATA, base)
    for write in (projects.hostile, projects.spellings, projects.periods, projects.shapes, projects.parts, reports):
        write(base / write.__name__)
    made = {
        root.name: Case.predicted(autoprep, root, tmp_path_factory.mktemp(root.name))
        for root in sorted(base.iterdir())
        if root.is_dir()
    }
    periods = made["periods"]
    projects.periods(periods.root, later=True)
    periods.recounted = Case.predicted(autoprep, periods.root, periods.folder).plan
    projects.parts(made["parts"].root, later=True)
    reports(made["reports"].root, later=True)
    return made


@pytest.fixture(scope="session")
def postgres():
    with running_server() as server:
        yield server


@pytest.fixture(scope="session")
def spark_settings(tmp_path_factory):
    return {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
        # Compiling and spreading a query costs more than these few rows do.
        "spark.sql.shuffle.partitions": "1",
        "spark.sql.codegen.wholeStage": "false",
        "spark.sql.adaptive.enabled": "false",
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    }


@pytest.fixture(scope="session")
def spark(spark_settings):
    os.environ |= runners.LOCAL_SPARK
    with SparkSession.builder.master("local[1]").config(map=spark_settings).getOrCreate() as session:
        yield session


@pytest.fixture
def run_in(request):
    """Runs a case's export in the named engine, which is started when it is first needed."""

    def run(target, case):
        if target == "spark":
            request.getfixturevalue("spark")
        if target == "postgres":
            return runners.run_postgres(case, request.getfixturevalue("postgres"))
        return run_powerbi(case) if target == "powerbi" else getattr(runners, f"run_{target}")(case)

    return run
