"""Running commands in turn, for the medians of their time and peak memory."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:8.3f} s {self.mebibytes:5.0f} MiB"


Job = Callable[[], Cost]


def run(command: str, folder: Path) -> tuple[Cost, str]:
    """The cost and output of a shell command. Its memory is that of its largest process."""
    with tempfile.NamedTemporaryFile("r") as peak:
        # A child of this process would count Python's memory as its own.
        timed = ["/usr/bin/time", "--format=%M", f"--output={peak.name}", "sh", "-c", command]
        start = time.perf_counter()
        done = subprocess.run(timed, cwd=folder, text=True, check=False, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        seconds = time.perf_counter() - start
        if done.returncode:
            raise SystemExit(f"{done.stdout[-2000:]}\n`{command}` exited with {done.returncode}")
        return Cost(seconds, int(peak.read()) / 1024), done.stdout


def medians(runs: int, *jobs: Job) -> list[Cost]:
    """The jobs take turns, so that a change in the machine's load reaches them all."""
    rounds = [[job() for job in jobs] for _ in range(runs)]
    return [
        Cost(statistics.median(cost.seconds for cost in costs),
             statistics.median(cost.mebibytes for cost in costs))
        for costs in zip(*rounds)
    ]
