"""Each folder in cases/ holds a shell `command`, any input, and the `expected` exit code, output and written files.

The command runs in a copy of the folder, beside library/ (the example project) and library.json (a plan for it).
AUTOPREP_REGENERATE=1 writes `expected` anew.
"""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import EXECUTABLE, ROOT

CASES = sorted((Path(__file__).parent / "cases").iterdir())


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def transcript(folder):
    before = files_in(folder)
    script = 'autoprep() { "$AUTOPREP" "$@"; }\n' + (folder / "command").read_text()
    environment = {**os.environ, "AUTOPREP": str(EXECUTABLE)}
    done = subprocess.run(
        ["sh", "-c", script], cwd=folder, env=environment, input=b"", capture_output=True, timeout=600
    )
    after = files_in(folder)
    assert after.keys() >= before.keys()
    parts = {"standard output": done.stdout, "standard error": done.stderr}
    parts |= {str(path.relative_to(folder)): after[path] for path in sorted(after) if before.get(path) != after[path]}
    return f"exit code {done.returncode}\n" + "".join(
        f"--- {name}\n{text.decode()}" for name, text in parts.items() if text
    )


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case(case, tmp_path):
    shutil.copytree(case, tmp_path, dirs_exist_ok=True)
    shutil.copytree(ROOT / "data/library", tmp_path / "library")
    shutil.copy(ROOT / "tests/fixtures/plan-v1/fixed-fields.json", tmp_path / "library.json")
    actual = transcript(tmp_path)
    if os.environ.get("AUTOPREP_REGENERATE"):
        (case / "expected").write_bytes(actual.encode())
    assert actual == (case / "expected").read_bytes().decode()
