"""Times autoprep as a whole process, and its peers inside this one."""

import json
import subprocess
import time
import timeit
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
from python_calamine import CalamineWorkbook

# One hiccup of the machine can outlast a few short runs.
LEAST_SECONDS = 0.5


@dataclass(frozen=True)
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

    def _fastest(self, once: Callable[[], float]) -> float:
        end = time.perf_counter() + LEAST_SECONDS
        seconds: list[float] = []
        while len(seconds) < self.repeats or time.perf_counter() < end:
            seconds.append(once())
        return min(seconds)

    def autoprep(self, *words: object, threads: int | None = None, stdin: str = "") -> Run:
        command = [str(self.executable), *map(str, words), "--threads", str(threads or self.threads)]
        # GNU time starts the command, because a child of this process would count this process's memory as its own.
        # That takes a millisecond, so the timed runs go without it.
        _, log = self._run_once(["time", "--format=%M", *command], stdin)
        seconds = self._fastest(lambda: self._run_once(command, stdin)[0])
        return Run(seconds, int(log.splitlines()[-1]) * 1024 / 1e6)

    def last_plan(self) -> Any:
        return json.loads((self.scratch / "output").read_text("utf-8"))

    def _run_once(self, command: list[str], stdin: str) -> tuple[float, str]:
        with (self.scratch / "output").open("wb") as output:
            start = time.perf_counter()
            done = subprocess.run(command, input=stdin, stdout=output, stderr=subprocess.PIPE, encoding="utf-8")
            seconds = time.perf_counter() - start
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr}")
        return seconds, done.stderr

    def duckdb(self, script: str) -> float:
        return self._fastest(lambda: self._query_once(script))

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
