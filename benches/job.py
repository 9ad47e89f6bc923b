"""Reads a procedure for the peers. It knows only the keys and units that the benchmarks use."""

import csv
import math
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# To mg, cm³, °C, Pa, % and ppm.
UNITS = {"kg": 1e6, "g": 1e3, "mg": 1, "µg": 1e-3, "cm3": 1, "/K": 1, "°C": 1, "mK": 1e-3}
UNITS |= {"Pa": 1, "hPa": 100, "mbar": 100, "%": 1, "ppm": 1}


@dataclass
class Weight:
    id: str
    nominal: float
    volume: float
    u_volume: float
    expansion: float


@dataclass
class Comparison:
    a: list[str]
    b: list[str]
    readability: float
    cycles: list[dict[str, float]]


@dataclass
class Job:
    reference: Weight
    mass_error: float
    u_mass: float
    u_instability: float
    tests: list[Weight]
    sensors: dict[str, float]
    comparisons: list[Comparison]


def quantity(text: str) -> float:
    number, unit = text.split()
    return float(number) * UNITS[unit]


def weight(entry: dict[str, Any]) -> Weight:
    texts = entry["nominal"], entry["volume"]["value"], entry["volume"]["u"], entry["expansion"]
    return Weight(entry["id"], *map(quantity, texts))


def comparisons(entry: dict[str, Any], folder: Path, readability: float) -> list[Comparison]:
    found: dict[tuple[str, ...], Comparison] = {}
    with (folder / entry["readings"]).open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            sides = tuple(row.pop(side, None) or " + ".join(entry[side]) for side in "ab")
            cycle = {}
            for heading, cell in row.items():
                name, unit = heading.split()
                cycle[name] = float(cell) * UNITS[unit.strip("()")]
            a, b = (side.split(" + ") for side in sides)
            found.setdefault(sides, Comparison(a, b, readability, [])).cycles.append(cycle)
    return list(found.values())


def read(path: Path) -> Job:
    procedure = tomllib.loads(path.read_text(encoding="utf-8"))
    (reference,) = procedure["reference"]
    readability = {entry["id"]: quantity(entry["readability"]) for entry in procedure["comparator"]}
    return Job(
        reference=weight(reference),
        mass_error=quantity(reference["mass"]["value"].split(" + ")[1]),
        u_mass=quantity(reference["mass"]["u"]),
        u_instability=quantity(reference["instability"]["half_width"]) / math.sqrt(3),
        tests=[weight(entry) for entry in procedure["test"]],
        sensors={entry["measures"]: quantity(entry["u"]) for entry in procedure["sensor"]},
        comparisons=[
            comparison
            for entry in procedure["comparison"]
            for comparison in comparisons(entry, path.parent, readability[entry["comparator"]])
        ],
    )


def trials(path: Path) -> int:
    return int(tomllib.loads(path.read_text(encoding="utf-8"))["monte_carlo"]["trials"])
