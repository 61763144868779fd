"""Fixtures for the tests that run the real executable."""

import os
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
        assert done.returncode == code, done.stderr
        return done

    return run
