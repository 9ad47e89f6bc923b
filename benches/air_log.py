"""The summary of an air log, beside pandas with NumPy."""

import math
import random
from datetime import datetime, timedelta
from pathlib import Path

import measure
from programs import ponderal

from report import Report, Sizes, comparison

NOTE = """A sample every 10 s: the densities, the statistics and correlations, and the share of the time that suits
each class. Every figure must agree to nine digits. Ponderal has only a whole process here. pandas' in-process time
includes reading the log, but not its own start."""


def simulated_log(folder: Path, rows: int) -> Path:
    path = folder / f"simulated-{rows}.csv"
    if not path.exists():
        draw, start = random.Random(1), datetime.fromisoformat("2026-01-01")
        # An interrupted run must not leave a short log for the next one to reuse.
        with (unfinished := path.with_suffix(".part")).open("w", encoding="utf-8") as file:
            file.write("time,temperature (°C),pressure (hPa),humidity (%),co2 (ppm)\n")
            for row in range(rows):
                phase = row / 1375
                t, percent = draw.gauss(20 + 0.3 * math.sin(phase), 0.01), draw.gauss(48 - 2 * math.sin(phase), 0.1)
                hpa, ppm = 1000 + 9 * math.sin(phase / 9), 550 + 100 * math.cos(phase)
                file.write(f"{start + timedelta(seconds=10 * row)},{t:.3f},{hpa:.2f},{percent:.2f},{ppm:.0f}\n")
        unfinished.replace(path)
    return path


def check(report: Report, work: str, ours: measure.Measured, theirs: measure.Measured) -> None:
    found = ours.json
    found["share_percent"] = {each["class"]: each["share_percent"] for each in found["classes"]}
    for group, figures in theirs.json["answer"].items():
        for key, answer in figures.items():
            scale = 1 if group == "correlation" else abs(answer)
            report.agree(f"{work}, pandas, {group} {key}", found[group][key], answer, 1e-9 * scale)


def section(report: Report) -> None:
    sizes: Sizes = {}
    for rows in [10**5] if report.quick else [10**6, 10**7]:
        size, log = f"{rows:,} rows", simulated_log(report.folder("air-log"), rows)
        work, ours = f"An air log, {size}", measure.whole([ponderal(), "air", "log", log, "--json"], report.quick)
        if theirs := measure.of_peer("pandas", "air_log", log, report.quick):
            check(report, work, ours, theirs)
            if not sizes:
                assert theirs.in_process
                report.share_at_most(work, "pandas in-process", ours.seconds / theirs.in_process, 1)
                report.memory_under(work, ours, 100)
        sizes[size] = {"Ponderal": ours, "pandas and NumPy": theirs}
    comparison("An air log", NOTE, sizes)
