"""The tarball and the wheel in roots that hold the least of Debian."""

import os
import shutil

import pytest
from bundles import assert_works, bundle, run, write_trial


def run_in(root, *words):
    # The loader asks /proc where the program lies. The mount ends with its namespace.
    return run("unshare", "--mount", "--pid", "--fork", "--mount-proc", f"--root={root}", "--wd=/trial", *words)


@pytest.fixture(scope="module", params=["bookworm", "trixie"])
def root(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    run("debootstrap", "--variant=minbase", request.param, folder)
    write_trial(folder / "trial")
    yield folder
    shutil.rmtree(folder)


def test_the_tarball_needs_no_package(root, autoprep):
    run("tar", "xf", bundle("tarball", root / "trial"), "--strip-components=1", cwd=root / "opt")
    assert not (root / "usr/bin/python3").exists()
    assert_works(lambda *words: run_in(root, "/opt/bin/autoprep", *words), autoprep, root / "trial")


def test_pipx_installs_the_wheel(root, autoprep):
    wheel = bundle("wheel", root / "trial").removeprefix(str(root))
    run_in(root, "sh", "-c", "apt-get update && apt-get install --yes --no-install-recommends python3-venv pipx")
    # pipx may fetch its own pip, and has to trust what this machine's pip does.
    if certificates := os.environ.get("PIP_CERT"):
        (root / certificates.lstrip("/")).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(certificates, root / certificates.lstrip("/"))
    run_in(root, "env", "HOME=/root", "pipx", "install", "--pip-args=--no-index", wheel)
    assert not (root / "usr/bin/cc").exists()
    for folder in ("models", "expected"):
        shutil.rmtree(root / "trial" / folder, ignore_errors=True)
    assert_works(lambda *words: run_in(root, "/root/.local/bin/autoprep", *words), autoprep, root / "trial")
