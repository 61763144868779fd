"""The wheel and the tarball work from anywhere, on their own libraries."""

import re
import sys
from pathlib import Path

import pytest
from bundles import assert_works, bundle, run, write_trial
from conftest import ROOT


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return Path(bundle("wheel", tmp_path_factory.mktemp("wheel")))


@pytest.fixture(scope="module", params=["wheel", "tarball"])
def prefix(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("any folder")
    if request.param == "wheel":
        run(sys.executable, "-m", "venv", folder)
        run(folder / "bin/python", "-m", "pip", "install", "--no-index", request.getfixturevalue("wheel"))
    else:
        run("tar", "xf", bundle("tarball", folder), "--strip-components=1", cwd=folder)
    return folder


def test_it_works_through_a_link(prefix, autoprep, tmp_path):
    write_trial(tmp_path)
    (tmp_path / "link").symlink_to(prefix / "bin/autoprep")
    assert_works(lambda *words: run("./link", *words, cwd=tmp_path), autoprep, tmp_path)


def test_only_the_c_library_comes_from_the_system(prefix, tmp_path):
    write_trial(tmp_path)
    logged = {"LD_DEBUG": "files", "LD_DEBUG_OUTPUT": str(tmp_path / "loaded")}
    run(prefix / "bin/autoprep", "train", "corpus", "-o", "models", cwd=tmp_path, env=logged)
    loaded = {Path(path) for path in re.findall(r"calling init: (.+)", next(tmp_path.glob("loaded.*")).read_text())}
    outside = {path.name.split(".")[0] for path in loaded if prefix not in path.resolve().parents}
    assert any("xgboost" in path.name for path in loaded)
    assert {name for name in outside if not name.startswith("ld-linux")} <= {"libc", "libm", "libpthread"}


def test_the_libraries_come_with_their_licences(prefix):
    licences = {path.name for path in (prefix / "share/doc/autoprep/licenses").iterdir()}
    for library in (prefix / "lib/autoprep").iterdir():
        owner = run("dpkg-query", "--search", f"*-linux-gnu/{library.name}").split(":")[0]
        assert f"{owner}.txt" in licences
    assert {"Apache-2.0", "GPL-3", "nlohmann-json3-dev.txt"} <= licences


def test_the_ci_job_of_the_recipes_runs(wheel, tmp_path):
    job = re.search(r"```yaml\n(.*?)```", (ROOT / "docs/recipes.md").read_text(), re.S)[1]
    script = "\n".join(re.findall(r"^ +- (.+)$", job, re.M))
    (tmp_path / "tools").mkdir()
    (tmp_path / "tools" / wheel.name).symlink_to(wheel)
    run("cp", "-r", ROOT / "data", tmp_path / "projects")
    (tmp_path / "plans").mkdir()
    for name in ("bakery", "library"):
        run(ROOT / "build/autoprep", "predict", f"projects/{name}", "-o", f"plans/{name}.json", cwd=tmp_path)
    run("bash", "-ec", script, cwd=tmp_path)
    assert len(list(tmp_path.glob("fresh/*.json"))) == 2
    assert 'failures="0"' in (tmp_path / "library.xml").read_text()
