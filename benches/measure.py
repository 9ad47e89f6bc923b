"""Times Ponderal and the peers, as whole processes and in-process."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import peer
import programs

Command = Sequence[str | Path]

MOST_RUNS = 15
ENOUGH_SECONDS = 3
# A peer that takes longer runs once, to keep the whole run short.
ONCE_OVER_SECONDS = 15
# These would hold NumPy to the kernels of another processor.
ENVIRONMENT = {key: text for key, text in os.environ.items() if key not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}


class TooSlow(Exception):
    """A peer passed its time limit."""


@dataclass
class Measured:
    seconds: float
    megabytes: float  # NaN on Windows
    output: str
    in_process: float | None = None

    @property
    def json(self) -> Any:
        return json.loads(self.output)


def once(command: Command, folder: Path | None = None) -> Measured:
    """The wall time and the peak resident memory of a command that must succeed."""
    launch = [sys.executable, "-I", "-S", programs.BENCHES / "launch.py", *command]
    # A pipe would make the command wait for its reader.
    with tempfile.TemporaryFile() as printed:
        run = subprocess.run(
            list(map(str, launch)), cwd=folder, env=ENVIRONMENT, stdout=printed, stderr=subprocess.PIPE, check=False
        )
        printed.seek(0)
        output, errors = printed.read().decode(errors="replace"), run.stderr.decode(errors="replace")
    if run.returncode == peer.TOO_SLOW:
        raise TooSlow
    if run.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{output[-2000:]}{errors[-2000:]}")
    seconds, peak = map(float, errors.split()[-2:])
    return Measured(seconds, peak / 1e6, output)


def typical(runs: Sequence[Measured]) -> Measured:
    """The median time, and the largest memory."""
    return Measured(median(run.seconds for run in runs), max(run.megabytes for run in runs), runs[-1].output)


def repeated(first: Measured, command: Command, folder: Path | None = None) -> list[Measured]:
    """At least three runs, so that the median leaves out one with cold caches."""
    runs = [first]
    while len(runs) < 3 or (len(runs) < MOST_RUNS and sum(run.seconds for run in runs) < ENOUGH_SECONDS):
        runs.append(once(command, folder))
    return runs


def whole(command: Command, quick: bool, folder: Path | None = None) -> Measured:
    first = once(command, folder)
    return first if quick else typical(repeated(first, command, folder))


def of_ponderal(procedure: Path, quick: bool) -> Measured:
    measured = whole([programs.ponderal(), "run", procedure, "--json"], quick)
    inside = once([programs.in_process(), procedure]).json
    for one, other in zip(inside["weights"], measured.json["weights"], strict=True):
        if any(one[key] != other[key] for key in ("conventional_error_mg", "u_mg")):
            sys.exit(f"the command and the in-process bench differ on {one['id']}: are they from the same source?")
    measured.in_process = inside["evaluate_s"]
    return measured


def of_peer(name: str, work: str, file: Path, quick: bool) -> Measured | None:
    """None if the peer passes its time limit."""
    command: Command = [programs.python(), programs.BENCHES / f"peer_{name.lower()}.py", work, file]
    try:
        first = once(command)
        runs = [first] if quick or first.seconds > ONCE_OVER_SECONDS else repeated(first, command)
    except TooSlow:
        return None
    measured = typical(runs)
    seconds = median(run.json["seconds"] for run in runs)
    # A first call fills caches, which counts against a short work. So that is timed again, warm.
    measured.in_process = seconds if quick or seconds > 2 else once([*command, "--warm"]).json["seconds"]
    return measured
