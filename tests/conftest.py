"""Fixtures for the tests that run the real executable."""

import csv
import json
import os
import random
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
EXECUTABLE = Path(os.environ.get("AUTOPREP", ROOT / "build" / "autoprep")).resolve()


@pytest.fixture(scope="session")
def autoprep():
    """Runs a command, asserts its exit code and returns the finished process."""

    def run(*words, code=0, stdin=None, cwd=None):
        done = subprocess.run(
            [EXECUTABLE, *map(str, words)], input=stdin, cwd=cwd, capture_output=True, encoding="utf-8", timeout=600
        )
        assert done.returncode in (code if isinstance(code, tuple) else (code,)), done.stderr
        return done

    return run


def write_tables(folder, **tables):
    folder.mkdir(exist_ok=True, parents=True)
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
    return folder


@pytest.fixture
def plan_of(autoprep, tmp_path):
    return lambda *flags, **tables: json.loads(autoprep("predict", write_tables(tmp_path, **tables), *flags).stdout)


@pytest.fixture
def dice():
    return random.Random(5)
