"""Spreads a portfolio's projects over Spark executors; the result is that of `vedomost batch`.

    spark-submit spark/portfolio.py /shared/bin/vedomost /shared/projects --out /shared/out

All that follows the binary goes to `vedomost batch`. Every path must be absolute, and lead to the
same files on the driver and on each executor.
"""

import subprocess
import sys
from functools import partial

from pyspark.sql import SparkSession


def run_project(command: list[str], name: str) -> int:
    """A bad project is no failure of the task, or Spark would retry it and then give up on all."""
    return subprocess.run([*command, f"--only={name}"], capture_output=True).returncode


def main() -> int:
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    command = [sys.argv[1], "batch", *sys.argv[2:]]
    listing = subprocess.run([*command, "--list"], stdout=subprocess.PIPE, encoding="utf-8")
    if listing.returncode != 0:
        return listing.returncode
    names = listing.stdout.splitlines()
    with SparkSession.builder.appName("vedomost").getOrCreate() as spark:
        projects = spark.sparkContext.parallelize(names, len(names))
        statuses = projects.map(partial(run_project, command)).collect()
    print(f"Готово на исполнителях: {statuses.count(0)} из {len(names)}", flush=True)
    # This skips what is done, tries the rest once more for its message, and writes the summary.
    return subprocess.run(command).returncode


if __name__ == "__main__":
    sys.exit(main())
