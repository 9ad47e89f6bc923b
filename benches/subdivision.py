"""Writes simulated subdivisions of a kilogram, with readings and air for each cycle."""

import random
from pathlib import Path

HEAD = """format = 1
date = 2026-03-24
simulated = true
sensor = [
  { id = "P", measures = "pressure", u = "10 Pa" },
  { id = "T", measures = "temperature", u = "10 mK" },
  { id = "H", measures = "humidity", u = "1 %" },
  { id = "X", measures = "co2", u = "20 ppm" },
]
[[reference]]
id = "R"
nominal = "1 kg"
mass = { value = "1 kg + 0.15 mg", u = "0.025 mg" }
volume = { value = "125 cm3", u = "0.001 cm3" }
expansion = "48e-6 /K"
instability = { half_width = "0.02 mg" }
"""
COLUMNS = "a,b,A1 (mg),B1 (mg),B2 (mg),A2 (mg),temperature (°C),pressure (hPa),humidity (%),co2 (ppm)"
# The design of procedures/subdivision.toml, over the weights 10, 5, 2, 2*, 1 and 1* of a decade.
ROWS = ["+----0", "+---0-", "0+---0", "0+--0-", "00+-+-", "00+--+", "00+0--", "000+--", "0000+-"]
STEPS = [(5, ""), (2, ""), (2, "*"), (1, ""), (1, "*")]
READABILITY_MG = [0.01, 0.001, 0.001, 0.0001, 0.0001, 0.0001]
CYCLES = 3


def cycle(draw: random.Random, difference: float, readability: float) -> str:
    readings = [round(draw.gauss(side * difference / readability, 3)) * readability for side in (0, 1, 1, 0)]
    air = f"{draw.gauss(20.3, 0.03):.3f},{draw.gauss(1002, 0.3):.2f},{draw.gauss(47, 0.3):.1f},{draw.gauss(450, 9):.0f}"
    return ",".join([*(f"{reading:.4f}" for reading in readings), air])


def write(folder: Path, sets: int, decades: int) -> Path:
    """Five weights in each decade of each set. Masses span too few decades to grow a job by those alone."""
    draw, entries = random.Random(1), [HEAD]
    in_air = {"R": 0.15}  # what a comparator shows for each weight, less its nominal value
    tops = ["R"] * sets
    for decade, readability in enumerate(READABILITY_MG[:decades]):
        lines = [COLUMNS]
        for number in range(sets):
            names = [tops[number]]
            for step, mark in STEPS:
                nominal = step * 10 ** (5 - decade)
                name, volume = f"S{number + 1} {nominal} mg{mark}", nominal / draw.uniform(7950, 8050)
                in_air[name] = draw.gauss(0, 5 * readability)
                names.append(name)
                entries.append(
                    f'[[test]]\nid = "{name}"\nnominal = "{nominal} mg"\nexpansion = "48e-6 /K"\n'
                    f'volume = {{ value = "{volume:.7g} cm3", u = "{volume * 5e-4:.2g} cm3" }}\n'
                )
            for row in ROWS:
                a, b = ([name for name, sign in zip(names, row) if sign == side] for side in "+-")
                difference = sum(in_air[name] for name in b) - sum(in_air[name] for name in a)
                sides = f"{' + '.join(a)},{' + '.join(b)}"
                lines += [f"{sides},{cycle(draw, difference, readability)}" for _ in range(CYCLES)]
            tops[number] = names[4]
        (folder / f"decade-{decade}.csv").write_text("\n".join(lines), encoding="utf-8")
        entries.append(
            f'[[comparator]]\nid = "C{decade}"\nreadability = "{readability} mg"\n'
            f'[[comparison]]\ncomparator = "C{decade}"\ncycle = "ABBA"\nreadings = "decade-{decade}.csv"\n'
        )
    (folder / "procedure.toml").write_text("".join(entries), encoding="utf-8")
    return folder / "procedure.toml"
