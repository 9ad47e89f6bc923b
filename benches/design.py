"""A design of 300 weights and 1000 comparisons, each of three ABBA cycles with their own air."""

import random
import tempfile
from pathlib import Path

from measure import binary, repeated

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


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print("300 weights, 1000 comparisons:", repeated([binary(), "run", write(Path(scratch), 300, 1000)]))
