"""Spark in local mode and GNU parallel give the lines of one plain batch."""

import os
import subprocess
import sys
from pathlib import Path

import pyspark
import pytest
from conftest import EXECUTABLE, ROOT


@pytest.fixture
def project_list(tmp_path):
    projects = [ROOT / "data/library", tmp_path / "absent"]
    for number in range(5):
        projects.append(tmp_path / f"Köln {number}")
        projects[-1].mkdir()
        (projects[-1] / f"Shops{number}.csv").write_text("Shop,Town\n1,Bonn\n2,Jena\n")
    (tmp_path / "projects.txt").write_text("".join(f"{project}\n" for project in projects), encoding="utf-8")
    return tmp_path / "projects.txt"


def test_spark_prints_what_batch_prints(autoprep, project_list):
    plain = autoprep("batch", "--depth", 1, stdin=project_list.read_text(encoding="utf-8"), code=3)
    home = Path(pyspark.__file__).parent
    submit = [home / "bin/spark-submit", "--master", "local[2]", "--conf", "spark.ui.enabled=false"]
    job = [ROOT / "integrations/spark_batch.py", project_list, "--executable", EXECUTABLE, "--partitions", "3"]
    local = {"SPARK_HOME": str(home), "SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    done = subprocess.run(
        [*submit, *job, "--", "--depth", "1"],
        env=os.environ | local,
        cwd=project_list.parent,
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    assert (done.returncode, done.stdout) == (3, plain.stdout), done.stderr


def test_gnu_parallel_prints_what_batch_prints(autoprep, project_list):
    listed = project_list.read_text(encoding="utf-8")
    words = ["parallel", "--pipe", "--keep-order", "-N", "2", EXECUTABLE, "batch", "--threads", "1"]
    done = subprocess.run(words, input=listed, capture_output=True, encoding="utf-8", timeout=600)
    assert (done.returncode, done.stdout) == (1, autoprep("batch", stdin=listed, code=3).stdout), done.stderr
