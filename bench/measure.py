"""Times autoprep as a whole process, and its peers inside this one."""

import json
import subprocess
import time
import timeit
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
from python_calamine import CalamineWorkbook


@dataclass(frozen=True, order=True)
class Run:
    seconds: float
    megabytes: float  # Peak resident memory.


def sql_text(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


@dataclass(frozen=True)
class Stopwatch:
    """Gives the fastest of several runs, so the files come from the page cache on both sides."""

    executable: Path
    scratch: Path
    threads: int
    repeats: int

    def autoprep(self, *words: object, threads: int | None = None, stdin: str = "") -> Run:
        command = [str(self.executable), *map(str, words), "--threads", str(threads or self.threads)]
        runs = [self._run_once(command, stdin) for _ in range(self.repeats)]
        return Run(min(runs).seconds, max(run.megabytes for run in runs))

    def last_plan(self) -> Any:
        return json.loads((self.scratch / "output").read_text("utf-8"))

    def _run_once(self, command: list[str], stdin: str) -> Run:
        # GNU time starts the command, because a child of this process would count this process's memory as its own.
        with (self.scratch / "output").open("wb") as output:
            start = time.perf_counter()
            done = subprocess.run(
                ["time", "--format=%M", *command], input=stdin, stdout=output, stderr=subprocess.PIPE, encoding="utf-8"
            )
            seconds = time.perf_counter() - start
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr}")
        return Run(seconds, int(done.stderr.splitlines()[-1]) * 1024 / 1e6)

    def duckdb(self, script: str) -> float:
        return min(self._query_once(script) for _ in range(self.repeats))

    def _query_once(self, script: str) -> float:
        with duckdb.connect(
            config={"threads": self.threads, "temp_directory": str(self.scratch / "spill")}
        ) as database:
            database.execute("SET enable_progress_bar = false")
            start = time.perf_counter()
            database.execute(script)
            return time.perf_counter() - start

    def duckdb_load(self, project: Path) -> float:
        files = enumerate(sorted(project.glob("*.csv*")))
        return self.duckdb("".join(f"CREATE TABLE t{at} AS FROM read_csv({sql_text(file)});" for at, file in files))

    def calamine_load(self, workbook: Path) -> float:
        def load() -> None:
            CalamineWorkbook.from_path(workbook).get_sheet_by_index(0).to_python()

        return min(timeit.repeat(load, number=1, repeat=self.repeats))
