"""Time `vedomost tables` on a file. Arguments not listed here are passed on to it."""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def wait_for_peak_bytes(process: subprocess.Popen[bytes]) -> int | None:
    """Peak resident memory, mapped files included; None where the system does not report it."""
    if sys.platform == "win32":
        process.wait()
        return None
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def run_once(command: list[str]) -> tuple[float, int | None]:
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        started = time.perf_counter()
        process = subprocess.Popen(
            [*command, "--out", str(Path(folder, "tables"))], stdout=log, stderr=log
        )
        peak = wait_for_peak_bytes(process)
        seconds = time.perf_counter() - started
        if process.returncode != 0:
            log.seek(0)
            output = log.read().decode(errors="replace")
            raise SystemExit(f"{output}{command[0]} exited with {process.returncode}")
    return seconds, peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("file", type=Path, help="comes before any argument that is passed on")
    parser.add_argument("--binary", default="target/release/vedomost")
    parser.add_argument("--runs", type=int, default=5)
    args, passed_on = parser.parse_known_args()
    if args.runs < 1:
        parser.error("--runs must be positive")

    command = [args.binary, "tables", str(args.file), *passed_on]
    try:
        megabytes = args.file.stat().st_size / 1e6
        runs = [run_once(command) for _ in range(args.runs)]
    except OSError as error:
        raise SystemExit(str(error)) from error
    times = [seconds for seconds, _ in runs]
    peaks = [peak for _, peak in runs if peak is not None]
    print(f"{args.file}: {megabytes:.0f} MB, {args.runs} runs")
    print(
        f"wall time: median {statistics.median(times):.2f} s, {min(times):.2f} to {max(times):.2f}"
    )
    if peaks:
        median, highest = statistics.median(peaks) / 1e6, max(peaks) / 1e6
        print(f"peak memory: median {median:.0f} MB, at most {highest:.0f}")


if __name__ == "__main__":
    main()
