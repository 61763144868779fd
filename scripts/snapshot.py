"""snapshot.py EXECUTABLE FOLDER PROJECT...: writes all that an executable makes of each project into a new folder.

`diff -r` on the folders of two executables then shows whether a change altered any behaviour.
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FILE_TARGETS = ["duckdb", "postgres", "spark", "pandas", "mermaid"]
FOLDER_TARGETS = ["dbt", "pbip", "powerbi"]


def commands_for(project: str) -> list[list[str]]:
    return [
        ["predict", project, "-o", "plan.json"],
        ["predict", project, "--format", "text"],
        ["predict", project, "--mode", "optimistic", "--depth", "3"],
        ["apply", "plan.json", project, "-o", "tables"],
        ["check", "plan.json", project],
        ["report", "plan.json", project, "-o", "report.html"],
        *(["export", "plan.json", "--to", target, "--root", project] for target in FILE_TARGETS),
        *(["export", "plan.json", "--to", target, "--root", project, "-o", target] for target in FOLDER_TARGETS),
    ]


def snapshot(executable: Path, folder: Path, project: Path) -> None:
    own = folder / "-".join(project.parts[-4:])
    own.mkdir()
    with (own / "log").open("wb", buffering=0) as log:
        for words in commands_for(str(project)):
            done = subprocess.run([str(executable), *words], cwd=own, stdout=log, stderr=log, check=False)
            log.write(f"{' '.join(words)}: exit code {done.returncode}\n".encode())


def main(executable: Path, folder: Path, *projects: Path) -> None:
    folder.mkdir(parents=True)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda project: snapshot(executable, folder, project), projects))


if __name__ == "__main__":
    main(*(Path(word).resolve() for word in sys.argv[1:]))
