"""A large simulated design, in which every weight depends on every comparison."""

import random
from pathlib import Path

import measure
from programs import ponderal

from report import Report, alone

HEAD = """format = 1
date = 2026-03-24
simulated = true
comparator = [{ id = "C", readability = "1 µg", pooled_s = "3 µg", pooled_dof = 60 }]
sensor = [
  { id = "P", measures = "pressure", u = "10 Pa" },
  { id = "T", measures = "temperature", u = "10 mK" },
  { id = "H", measures = "humidity", u = "1 %" },
]
comparison = [{ comparator = "C", cycle = "ABBA", readings = "readings.csv" }]
[[reference]]
conventional_mass = { value = "100 g", u = "0.01 mg" }
"""


def write(folder: Path, weights: int, comparisons: int) -> Path:
    draw = random.Random(1)
    body = 'nominal = "100 g"\ndensity = { value = "8000 kg/m3", u = "5 kg/m3" }\n'
    entries = "[[test]]\n".join(f'id = "W{number}"\n{body}' for number in range(weights))
    rows = ["a,b,run,A1 (mg),B1 (mg),B2 (mg),A2 (mg),temperature (°C),pressure (hPa),humidity (%)"]
    for number in range(comparisons):
        a, b = (number, number + 1) if number + 1 < weights else draw.sample(range(weights), 2)
        for _ in range(3):
            readings = ",".join(f"{draw.gauss(0, 0.003):.3f}" for _ in range(4))
            rows.append(f"W{a},W{b},{number},{readings},20.1,{draw.uniform(990, 1000):.1f},45")
    (folder / "readings.csv").write_text("\n".join(rows), encoding="utf-8")
    (folder / "procedure.toml").write_text(HEAD + entries, encoding="utf-8")
    return folder / "procedure.toml"


def section(report: Report) -> None:
    weights, comparisons = (30, 100) if report.quick else (300, 1000)
    procedure = write(report.folder(f"design-{weights}"), weights, comparisons)
    size = f"{weights} weights and {comparisons} comparisons"
    found = measure.whole([ponderal(), "run", procedure], report.quick)
    report.time_under(f"A design, {size}", found.seconds, 2)
    report.memory_under(f"A design, {size}", found, 200)
    alone("A large design", "Pairs of equal weights, each in three ABBA cycles with their own air.", {size: found})
