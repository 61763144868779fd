"""bundle.py wheel|tarball BUILD FOLDER: packs the program with all the libraries that it needs but the C library.

Both hold the same tree, in which bin/autoprep finds its libraries in lib/autoprep. The licences come from Debian's
packages, so this runs on Debian.
"""

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

LIBRARY_FOLDER = "lib/autoprep"
LICENCE_FOLDER = "share/doc/autoprep/licenses"
C_LIBRARY = re.compile(r"lib(c|m|dl|rt|pthread)\.so")
# Their headers are compiled into the program.
HEADER_PACKAGES = ["libboost1.*-dev", "libcli11-dev", "libfast-float-dev", "libhwy-dev", "nlohmann-json3-dev"]
ARCHIVE_TIME = 946_684_800  # Any fixed one makes the same build give the same bytes.


def output_of(*words: object, cwd: Path | None = None) -> str:
    environment = os.environ | {"SOURCE_DATE_EPOCH": str(ARCHIVE_TIME)}
    return subprocess.check_output(list(map(str, words)), cwd=cwd, env=environment, encoding="utf-8")


def cached(build: Path, name: str) -> str:
    return str(re.findall(rf"^{name}:\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.M)[0])


def needed_libraries(program: Path, on_demand: list[Path]) -> dict[str, Path]:
    """By the names that they are loaded by. ldd misses those that the program loads on demand."""
    found = {path.name: path.resolve() for path in on_demand}
    for name, path in re.findall(r"(\S+) => (\S+)", output_of("ldd", program, *on_demand)):
        if not C_LIBRARY.match(name):
            found[name] = Path(path).resolve(strict=True)
    return found


def add_licences(libraries: list[Path], folder: Path) -> None:
    owners = {output_of("dpkg-query", "--search", f"*-linux-gnu/{path.name}").split(":")[0] for path in libraries}
    fields = "--showformat=${db:Status-Status} ${Package} ${source:Package} ${source:Version}\n"
    listed = [
        line.split() for line in output_of("dpkg-query", "--show", fields, *owners, *HEADER_PACKAGES).splitlines()
    ]
    folder.mkdir(parents=True)
    lines = ["autoprep comes with parts of these Debian packages. `apt-get source NAME=VERSION` gets their source.", ""]
    for package, source, version in sorted(fields[1:] for fields in listed if fields[0] == "installed"):
        text = Path("/usr/share/doc", package, "copyright").read_text("utf-8")
        (folder / f"{package}.txt").write_text(text, "utf-8")
        lines.append(f"{package}.txt: {source}={version}")
        for common in Path("/usr/share/common-licenses").iterdir():
            if str(common) in text:
                shutil.copy(common, folder)
    (folder / "README.txt").write_text("\n".join(lines) + "\n", "utf-8")


def install(build: Path, tree: Path) -> None:
    output_of("cmake", "--install", build, "--component", "program", "--strip", "--prefix", tree)
    program = tree / "bin/autoprep"
    libraries = needed_libraries(program, list(map(Path, cached(build, "AUTOPREP_LOADED").split(";"))))
    (tree / LIBRARY_FOLDER).mkdir(parents=True)
    for name, path in libraries.items():
        shutil.copy(path, tree / LIBRARY_FOLDER / name)
    # Unlike a run path, this older kind also serves the libraries' own needs.
    output_of("patchelf", "--force-rpath", "--set-rpath", f"$ORIGIN/../{LIBRARY_FOLDER}", program)
    add_licences(list(libraries.values()), tree / LICENCE_FOLDER)


def platform_tag(tree: Path) -> str:
    headers = output_of("objdump", "--private-headers", tree / "bin/autoprep", *(tree / LIBRARY_FOLDER).iterdir())
    newest = max(map(int, re.findall(r"GLIBC_2\.(\d+)", headers)))
    return f"manylinux_2_{newest}_{platform.machine()}"


def write_tarball(tree: Path, folder: Path) -> None:
    archive = folder / f"{tree.name}-linux-{platform.machine()}.tar.gz"
    fixed = ["--sort=name", f"--mtime=@{ARCHIVE_TIME}", "--owner=0", "--group=0", "--numeric-owner"]
    output_of("tar", "--create", "--gzip", *fixed, "--file", archive, tree.name, cwd=tree.parent)
    print(archive)


def write_wheel(tree: Path, folder: Path, summary: str) -> None:
    """The program is no Python script's child, so it starts as fast as ever."""
    wheel = tree.with_name("wheel")
    info, data = wheel / f"{tree.name}.dist-info", wheel / f"{tree.name}.data"
    version, tag = tree.name.removeprefix("autoprep-"), platform_tag(tree)
    shutil.copytree(tree / LICENCE_FOLDER, info / "licenses")
    shutil.copy(tree / "share/doc/autoprep/copyright", info / "licenses/autoprep.txt")
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: autoprep\nVersion: {version}\nSummary: {summary}\n")
    (info / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: autoprep\nRoot-Is-Purelib: false\nTag: py3-none-{tag}\n"
    )
    data.mkdir()
    (tree / "bin").rename(data / "scripts")
    tree.rename(data / "data")
    output_of(sys.executable, "-m", "wheel", "pack", wheel, "--dest-dir", folder)
    print(folder / f"{tree.name}-py3-none-{tag}.whl")


def main(kind: str, build: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, f"autoprep-{cached(build, 'CMAKE_PROJECT_VERSION')}")
        install(build, tree)
        if kind == "wheel":
            write_wheel(tree, folder, cached(build, "CMAKE_PROJECT_DESCRIPTION"))
        else:
            write_tarball(tree, folder)


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in ("wheel", "tarball"):
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]).resolve(), Path(sys.argv[3]).resolve())
