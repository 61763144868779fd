"""Spreads project folders over Spark executors that each run `autoprep batch`.

    spark-submit spark_batch.py projects.txt [--executable PATH] [--partitions N] [-- BATCH_OPTION...]

Prints the lines that one `autoprep batch` would, in the same order, and exits with 3 if a project failed. Every
executor needs the executable, and must see the projects at the listed paths.
"""

import argparse
import json
import subprocess
import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from pyspark import StorageLevel
from pyspark.sql import SparkSession

BAD_INPUT = 3
PARTITIONS_FOR_EACH_CORE = 4


def run_batch(command: list[str], projects: Iterable[bytes]) -> Iterator[bytes]:
    """One partition's lines. A run that stops early fails the task, which Spark then tries again."""
    listed = list(projects)
    done = subprocess.run(command, input=b"\n".join(listed), capture_output=True, check=False)
    lines = done.stdout.splitlines(keepends=True)
    if done.returncode not in (0, BAD_INPUT) or len(lines) != len(listed):
        raise RuntimeError(f"autoprep stopped with {done.returncode}: {done.stderr.decode(errors='replace')}")
    return iter(lines)


def main(words: list[str]) -> int:
    split = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("projects", type=Path, help="a file with one project's folder on each line")
    parser.add_argument("--executable", default="autoprep", help="where the executors find autoprep")
    parser.add_argument("--partitions", type=int, help="how many runs of autoprep to make")
    arguments = parser.parse_args(words[:split])
    try:
        projects = [line for line in arguments.projects.read_bytes().splitlines() if line]
    except OSError as error:
        parser.error(f"{arguments.projects}: {error.strerror}")

    with SparkSession.builder.appName("autoprep batch").getOrCreate() as spark:
        context = spark.sparkContext
        threads = context.getConf().get("spark.task.cpus", "1")
        command = [arguments.executable, "batch", "--threads", threads, *words[split + 1 :]]
        partitions = arguments.partitions or PARTITIONS_FOR_EACH_CORE * context.defaultParallelism
        lines = context.parallelize(projects, max(1, min(partitions, len(projects))))
        lines = lines.mapPartitions(partial(run_batch, command)).persist(StorageLevel.DISK_ONLY)
        # Counting runs all partitions at once; printing then fetches them one by one.
        failed = lines.filter(lambda line: "error" in json.loads(line)).count()
        sys.stdout.buffer.writelines(lines.toLocalIterator())
    # No summary: spark-submit would mix this script's standard error into the lines.
    return BAD_INPUT if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
