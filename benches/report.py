"""The tables, the targets and the differences between answers."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from measure import Measured
from peer import LIMIT_SECONDS

# For each size, what each program took. Ponderal is first.
Sizes = dict[str, Mapping[str, Measured | None]]


def figure(number: float) -> str:
    """Two significant digits, or every digit before the point."""
    return f"{number:,.{max(0, 1 - math.floor(math.log10(number)))}f}"


def duration(seconds: float) -> str:
    if seconds < 1e-3:
        return f"{figure(1e6 * seconds)} µs"
    return f"{figure(1e3 * seconds)} ms" if seconds < 1 else f"{figure(seconds)} s"


def memory(megabytes: float) -> str:
    return "not measured" if math.isnan(megabytes) else f"{megabytes:,.0f} MB"


def beside(seconds: float | None, ours: float | None) -> str:
    if seconds is None:
        return ""
    return duration(seconds) + (f" ({figure(seconds / ours)}×)" if ours else "")


def table(title: str, note: str, head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n## {title}\n\n{note}\n")
    for row in [head, ["---"] * len(head), *rows]:
        print(f"| {' | '.join(row)} |")


def comparison(title: str, note: str, sizes: Sizes) -> None:
    rows = []
    for size, found in sizes.items():
        ours = found["Ponderal"]
        assert ours
        rows.append([size, "Ponderal", beside(ours.in_process, None), duration(ours.seconds), memory(ours.megabytes)])
        for name, theirs in list(found.items())[1:]:
            if theirs:
                times = [beside(theirs.in_process, ours.in_process), beside(theirs.seconds, ours.seconds)]
                rows.append(["", name, *times, memory(theirs.megabytes)])
            else:
                rows.append(["", name, f"stopped after {LIMIT_SECONDS} s, with no answer", "", ""])
    table(title, note, ["Size", "Program", "In-process", "Whole process", "Peak memory"], rows)


def alone(title: str, note: str, works: Mapping[str, Measured]) -> None:
    rows = [[work, duration(found.seconds), memory(found.megabytes)] for work, found in works.items()]
    table(title, note, ["Work", "Whole process", "Peak memory"], rows)


@dataclass
class Report:
    work: Path
    quick: bool
    targets: list[list[str]] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)
    compared: int = 0

    def folder(self, name: str) -> Path:
        (self.work / name).mkdir(exist_ok=True)
        return self.work / name

    def agree(self, what: str, ours: float, theirs: float, tolerance: float) -> None:
        self.compared += 1
        if not abs(ours - theirs) <= tolerance:
            self.differences.append(f"{what}: {theirs}, but Ponderal gives {ours}; the tolerance is {tolerance:.2g}")

    def target(self, work: str, wanted: str, found: str, is_met: bool) -> None:
        self.targets.append([work, wanted, found, "met" if is_met else "**missed**"])

    def time_under(self, work: str, seconds: float, limit: float) -> None:
        self.target(work, f"under {duration(limit)}", duration(seconds), seconds < limit)

    def memory_under(self, work: str, found: Measured, limit: float) -> None:
        if not math.isnan(found.megabytes):
            self.target(work, f"under {memory(limit)}", memory(found.megabytes), found.megabytes < limit)

    def share_at_most(self, work: str, whose: str, share: float, limit: float) -> None:
        self.target(work, f"whole process at most {limit:g}× {whose}", f"{figure(share)}×", share <= limit)

    def conclude(self) -> None:
        note = "A time is for the whole process, unless its row says otherwise."
        table("Targets", note, ["Work", "Target", "Measured", "Verdict"], self.targets)
        print(f"\nOf {self.compared:,} figures compared with the peers', {len(self.differences) or 'none'} differ.")
        for difference in self.differences:
            print(f"- {difference}")
