"""Timing of whole processes, for the benchmarks in this folder."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

Command = Sequence[str | Path]


@dataclass
class Measured:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        time_taken = f"{1000 * self.seconds:.1f} ms" if self.seconds < 1 else f"{self.seconds:.2f} s"
        return f"{time_taken}, {self.megabytes:.0f} MB"


def once(command: Command, folder: Path | None = None) -> Measured:
    """The wall time and the peak resident memory of a command that must succeed. It needs GNU time."""
    start = time.perf_counter()
    timed = ["/usr/bin/time", "-f", "%M", *command]
    run = subprocess.run(timed, cwd=folder, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if run.returncode:
        sys.exit(f"{command} failed:\n{run.stdout[-2000:]}{run.stderr[-2000:]}")
    return Measured(seconds, int(run.stderr.split()[-1]) / 1000, run.stdout)


def typical(runs: Sequence[Measured]) -> Measured:
    """The median time, and the largest memory."""
    return Measured(median(run.seconds for run in runs), max(run.megabytes for run in runs), runs[-1].output)


def repeated(command: Command, folder: Path | None = None, times: int = 5) -> Measured:
    """After one run that warms the caches."""
    return typical([once(command, folder) for _ in range(times + 1)][1:])


def binary() -> Path:
    """The release build, or the program that PONDERAL names."""
    return Path(os.environ.get("PONDERAL", Path(__file__).parent.parent / "target/release/ponderal")).resolve()
