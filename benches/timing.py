"""Wall time and peak memory of a command."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    # Resident, mapped files included; NaN where the system does not report it.
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:6.2f} s {self.megabytes:6.0f} MB"


def wait_for_peak_bytes(process: subprocess.Popen[bytes]) -> float:
    if sys.platform == "win32":
        process.wait()
        return float("nan")
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def run_once(command: list[str | Path], accepted: tuple[int, ...], words: str = "") -> Cost:
    """Stops unless the exit status is accepted and the output has the words."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        started = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        peak = wait_for_peak_bytes(process)
        seconds = time.perf_counter() - started
        log.seek(0)
        output = log.read().decode(errors="replace")
        if process.returncode not in accepted or words not in output:
            raise SystemExit(f"{output}{command[0]} exited with {process.returncode}")
    return Cost(seconds, peak / 1e6)


def median_cost(command: list[str | Path], runs: int, accepted: tuple[int, ...] = (0,)) -> Cost:
    """Each run starts in an empty folder, so paths must be absolute."""
    costs = [run_once(command, accepted) for _ in range(runs)]
    return Cost(
        statistics.median(cost.seconds for cost in costs),
        statistics.median(cost.megabytes for cost in costs),
    )
