"""Times autoprep as a whole process, and its peers inside this one."""

import json
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
from python_calamine import CalamineWorkbook

# One hiccup of the machine can outlast a few short runs.
LEAST_SECONDS = 1.0

# Does some work once, and gives the seconds that it took.
Timed = Callable[[], float]


def sql_text(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


@dataclass(frozen=True)
class Command:
    words: list[str]
    stdin: str
    output: Path

    def __call__(self) -> float:
        return self._run(self.words)[0]

    def megabytes(self) -> float:
        """The peak resident memory of one more run."""
        # GNU time starts the command, because a child of this process would count this process's memory as its own.
        # That takes a millisecond, so the timed runs go without it.
        _, log = self._run(["time", "--format=%M", *self.words])
        return int(log.splitlines()[-1]) * 1024 / 1e6

    def _run(self, words: list[str]) -> tuple[float, str]:
        with self.output.open("wb") as output:
            start = time.perf_counter()
            done = subprocess.run(words, input=self.stdin, stdout=output, stderr=subprocess.PIPE, encoding="utf-8")
            seconds = time.perf_counter() - start
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(words)} failed:\n{done.stderr}")
        return seconds, done.stderr


@dataclass(frozen=True)
class Race:
    ours: float
    theirs: float
    megabytes: float  # Ours.


@dataclass(frozen=True)
class Stopwatch:
    executable: Path
    scratch: Path
    threads: int
    repeats: int

    def race(self, ours: Command, theirs: Timed) -> Race:
        """The fastest run of each, from the page cache. They take turns, so a slow spell of the machine hits both."""
        end = time.perf_counter() + LEAST_SECONDS
        turns: list[tuple[float, float]] = []
        while len(turns) < self.repeats or time.perf_counter() < end:
            turns.append((ours(), theirs()))
        return Race(min(turn[0] for turn in turns), min(turn[1] for turn in turns), ours.megabytes())

    def autoprep(self, *words: object, threads: int | None = None, stdin: str = "") -> Command:
        command = [str(self.executable), *map(str, words), "--threads", str(threads or self.threads)]
        return Command(command, stdin, self.scratch / "output")

    def last_plan(self) -> Any:
        return json.loads((self.scratch / "output").read_text("utf-8"))

    def duckdb(self, script: str) -> Timed:
        def query() -> float:
            with duckdb.connect(
                config={"threads": self.threads, "temp_directory": str(self.scratch / "spill")}
            ) as database:
                database.execute("SET enable_progress_bar = false")
                start = time.perf_counter()
                database.execute(script)
                return time.perf_counter() - start

        return query

    def duckdb_load(self, project: Path) -> Timed:
        files = enumerate(sorted(project.glob("*.csv*")))
        return self.duckdb("".join(f"CREATE TABLE t{at} AS FROM read_csv({sql_text(file)});" for at, file in files))


def calamine_load(workbook: Path) -> Timed:
    def load() -> float:
        start = time.perf_counter()
        CalamineWorkbook.from_path(workbook).get_sheet_by_index(0).to_python()
        return time.perf_counter() - start

    return load
