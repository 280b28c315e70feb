"""Runs one portfolio with `batch` and with Spark in local mode, and reads both in DuckDB.

Usage: compare_portfolios.py BINARY
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb

ROOT = Path(__file__).parents[2]
TABLES = ("figures", "cells", "elements", "quantities")
LOCAL_SPARK = {
    "PYSPARK_PYTHON": sys.executable,
    "PYSPARK_SUBMIT_ARGS": "--master local[2] --conf spark.ui.enabled=false pyspark-shell",
    "SPARK_LOCAL_IP": "127.0.0.1",
    "SPARK_LOCAL_HOSTNAME": "localhost",
}


def rows(out: Path, table: str, select: str = "*", where: str = "true") -> list[tuple[object, ...]]:
    source = "read_parquet(?, hive_partitioning = true)"
    query = f"SELECT {select} FROM {source} WHERE {where} ORDER BY ALL"
    return duckdb.execute(query, [str(out / "dataset" / table / "*" / "*.parquet")]).fetchall()


def main() -> None:
    binary = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        projects, alone, spread = folder / "projects", folder / "alone", folder / "spread"
        shutil.copytree(ROOT / "samples" / "house", projects / "Дом 1")
        shutil.copytree(ROOT / "samples" / "road" / "landxml", projects / "road")
        (projects / "broken.ifc").write_text("ISO-10303-21;")
        options = [str(projects), "--documents", "tep,road", "--formats", "json", "--out"]
        assert subprocess.run([binary, "batch", *options, str(alone)]).returncode == 1
        job = [sys.executable, str(ROOT / "spark" / "portfolio.py"), binary, *options, str(spread)]
        environment = {**os.environ, **LOCAL_SPARK}
        said = subprocess.run(job, env=environment, stdout=subprocess.PIPE, encoding="utf-8")
        assert said.returncode == 1 and said.stdout.count("без изменений") == 2, said.stdout

        for table in TABLES:
            assert rows(alone, table) and rows(alone, table) == rows(spread, table), table
        answers = json.loads((ROOT / "samples" / "house.expected.json").read_text("utf-8"))
        areas = rows(spread, "figures", "project, number", "id = 'living_area' AND number > 0")
        assert areas == [("Дом 1", answers["tep"]["living_area"])], areas
    print("Spark and batch give the same data set")


if __name__ == "__main__":
    main()
