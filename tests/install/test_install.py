"""What users install works away from the checkout. Needs a full build, and for the packages Debian's tools."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from bundles import BUILD, run
from conftest import EXECUTABLE, ROOT


@pytest.fixture
def elsewhere(tmp_path):
    """A folder outside the checkout that holds a project."""
    return shutil.copytree(ROOT / "data/library", tmp_path / "elsewhere/library").parent


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", folder)
    return {run("dpkg-deb", "--field", path, "Package").strip(): path for path in folder.glob("*.deb")}


@pytest.fixture(scope="module", params=["cmake", "deb"])
def prefix(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    if request.param == "cmake":
        run("cmake", "--install", BUILD, "--prefix", folder / "usr")
    else:
        for package in request.getfixturevalue("packages").values():
            run("dpkg-deb", "--extract", package, folder)
    return folder / "usr"


def test_the_links_of_the_installed_manual_lead_somewhere(prefix):
    manual = prefix / "share/doc/autoprep"
    links = {link for page in manual.glob("*.md") for link in re.findall(r"\]\(([^#:)]+)[#)]", page.read_text())}
    assert "model-card.md" in links
    assert {link for link in links if not (manual / link).exists()} == set()


def test_the_installed_program_predicts(prefix, elsewhere, autoprep):
    expected = autoprep("predict", ROOT / "data/library").stdout
    assert run(prefix / "bin/autoprep", "predict", "library", cwd=elsewhere) == expected
    assert (prefix / "share/man/man1/autoprep.1").read_text() == autoprep("man").stdout
    assert (prefix / "share/bash-completion/completions/autoprep").read_text() == autoprep("completion", "bash").stdout


def test_find_package_gives_a_library_that_agrees_with_the_program(prefix, elsewhere, autoprep):
    source = shutil.copytree(Path(__file__).parent / "consumer", elsewhere / "consumer")
    run("cmake", "-S", source, "-B", source / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", source / "build")
    consumer = source / "build/consumer"

    plan = autoprep("predict", "library", "--mode", "optimistic", cwd=elsewhere).stdout
    diagram = autoprep("export", "-", "--to", "mermaid", stdin=plan).stdout
    assert run(consumer, "library", "by-library", cwd=elsewhere) == plan + diagram
    autoprep("apply", "-", "library", "-o", "by-program", stdin=plan, cwd=elsewhere)
    run("diff", "-r", "by-library", "by-program", cwd=elsewhere)
    failed = subprocess.run([consumer, "absent", "out"], cwd=elsewhere, capture_output=True, text=True)
    assert (failed.returncode, failed.stderr[:8]) == (1, "absent: ")


def dependencies(package):
    return {item.split()[0] for item in run("dpkg-deb", "--field", package, "Depends").split(",")}


def owners(files):
    return {run("dpkg-query", "--search", file).split(":")[0] for file in files}


def test_the_packages_depend_on_what_they_link(packages):
    needed = re.findall(r"NEEDED\s+(lib\S+)", run("objdump", "-p", EXECUTABLE))
    assert needed
    for owner in owners(f"*-linux-gnu/{name}" for name in needed):
        provided = run("dpkg-query", "--show", "--showformat=${Provides}", owner).replace(",", " ").split()
        assert {owner, *provided} & dependencies(packages["autoprep"])
    assert all(name in dependencies(packages["autoprep"]) for name in ("libxgboost0", "libzip4", "libsqlite3-0"))
    linked = re.findall(r"/usr/lib/[^;\"\s]+\.so", (BUILD / "package/autoprepConfig.cmake").read_text())
    assert linked
    assert owners(linked) <= dependencies(packages["libautoprep-dev"])


def test_a_clone_builds_and_predicts(tmp_path, elsewhere, autoprep):
    clone = tmp_path / "clone"
    run("git", "clone", "--quiet", ROOT.as_uri(), clone)
    # With paths relative to the clone, ccache finds the objects of the checkout's own build.
    cached = os.environ | {"CCACHE_BASEDIR": str(clone), "CCACHE_NOHASHDIR": "1"}
    settings = ["-DCMAKE_UNITY_BUILD=ON", "-DAUTOPREP_TESTS=OFF", "-DCMAKE_CXX_COMPILER_LAUNCHER=ccache"]
    settings += ["-D" + line for line in re.findall(r"AUTOPREP_WERROR:.*", (BUILD / "CMakeCache.txt").read_text())]
    run("cmake", "-S", ".", "-B", "build", "-G", "Ninja", *settings, cwd=clone, env=cached)
    run("cmake", "--build", "build", "--parallel", str(os.cpu_count()), cwd=clone, env=cached)
    run("cmake", "--install", "build", "--prefix", tmp_path / "usr", cwd=clone)
    shutil.rmtree(clone)
    expected = autoprep("predict", ROOT / "data/library").stdout
    assert run(tmp_path / "usr/bin/autoprep", "predict", "library", cwd=elsewhere) == expected
