"""The wheel and the tarball, and what a working installation of either does."""

import json
import shutil
import subprocess
import sys

from conftest import EXECUTABLE, ROOT

BUILD = EXECUTABLE.parent


def run(*words, cwd=None, env=None):
    done = subprocess.run(words, cwd=cwd, env=env, capture_output=True, encoding="utf-8", timeout=3600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def bundle(kind, folder):
    return run(sys.executable, ROOT / "scripts/bundle/bundle.py", kind, BUILD, folder).strip()


def write_trial(folder):
    """Inputs that need each library: a workbook, a code page, and a corpus for XGBoost."""
    shutil.copytree(ROOT / "data/bakery", folder / "project")
    rows = "".join(f"{town} {number},Müller & Söhne {number}\n" for number in range(9) for town in ("Köln", "Zürich"))
    (folder / "project/Lieferanten.csv").write_text("Größe,Händler\n" + rows, "cp1252")
    for case in "abcd":
        shutil.copytree(ROOT / "data/library", folder / "corpus" / case / "tables")
        (folder / "corpus" / case / "truth.json").write_text(json.dumps({"tables": {"Branches": {}}, "joins": []}))


def assert_works(program, autoprep, folder):
    """`program` runs the installed one with its arguments, in a folder that write_trial filled."""
    assert program("predict", "project") == autoprep("predict", "project", cwd=folder).stdout
    program("train", "corpus", "-o", "models")
    autoprep("train", "corpus", "-o", "expected", cwd=folder)
    run("diff", "-r", "models", "expected", cwd=folder)
