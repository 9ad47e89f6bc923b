"""Listing a laboratory's jobs, and changing one."""

import shutil
import time
from pathlib import Path

import measure
from programs import ponderal

from report import Report, alone

SET = "procedures/set.toml"
CALIBRATION = 'date = 2026-01-01\ndue = 2036-01-01\ncertificate = "SIMULATED"\n'
AIR = "20.1,1013.0,45"


def nominals() -> list[str]:
    decades = [(ten, unit) for unit in ("mg", "g") for ten in (1, 10, 100)]
    return [f"{size * ten} {unit}" for ten, unit in decades for size in (1, 2, 5)] + ["1 kg"]


def register() -> str:
    text = 'format = 1\nname = "Simulated laboratory"\nexample = true\n'
    for nominal in nominals():
        text += f'[[reference]]\nid = "R {nominal}"\nnominal = "{nominal}"\nclass = "E2"\nmaterial = "stainless steel"\n'
        text += f'[[reference.calibration]]\n{CALIBRATION}conventional_mass = {{ value = "{nominal}", u = "1 µg" }}\n'
    text += '[[comparator]]\nid = "C"\nreadability = "1 µg"\npooled_s = "1 µg"\npooled_dof = 40\n'
    for measures, u in [("temperature", "0.1 K"), ("pressure", "20 Pa"), ("humidity", "2 %")]:
        text += f'[[sensor]]\nid = "{measures}"\nmeasures = "{measures}"\nu = "{u}"\n'
    return text


def with_a_set(folder: Path) -> None:
    """A set of 25 in three ABBA cycles, with each row entered by an operation of its own."""
    shutil.rmtree(folder)
    (folder / "procedures").mkdir(parents=True)
    (folder / "lab.toml").write_text(register(), encoding="utf-8")
    order = ["1 mg..1 kg", "--class", "F1", "--cycles", "3", "--customer", "Customer", "--date", "2026-06-01"]
    measure.once([ponderal(), "plan", *order, "--out", SET], folder)
    for row in range(1, 76):
        values = ["0.000", f"0.00{row % 2 + 3}", "0.004", "0.000", *AIR.split(",")]
        measure.once([ponderal(), "job", "enter", SET, str(row), *values, "--json"], folder)


def correction(folder: Path, quick: bool) -> measure.Measured:
    """Each run types another value, so that it writes."""
    command: measure.Command = [ponderal(), "job", "correct", SET, "4", "humidity"]
    runs = [measure.once([*command, f"45.{digits}"], folder) for digits in range(1, 2 if quick else 16)]
    return measure.typical(runs)


def copies(folder: Path, jobs: int) -> None:
    procedures = folder / "procedures"
    procedure = (folder / SET).read_text(encoding="utf-8")
    for number in range(1, jobs):
        name = f"job-{number:05}"
        text = procedure.replace("set.csv", f"{name}.csv").replace("Customer", f"Customer {number}")
        (procedures / f"{name}.toml").write_text(text, encoding="utf-8")
        shutil.copyfile(procedures / "set.csv", procedures / f"{name}.csv")
    # A file that was written just now is not taken from the cache.
    time.sleep(2.1)


def section(report: Report) -> None:
    folder, jobs = report.folder("jobs"), 100 if report.quick else 10_000
    with_a_set(folder)
    changed = correction(folder, report.quick)
    copies(folder, jobs)
    listing: measure.Command = [ponderal(), "job", "list", "--json"]
    first = measure.once(listing, folder)
    listed = measure.whole(listing, report.quick, folder)
    report.agree("The number of jobs", len(listed.json["jobs"]), jobs, 0)
    works = {
        "Correcting a reading of a set of 25, with its evaluation": changed,
        f"Listing {jobs:,} jobs": listed,
        "The same with no cache": first,
    }
    report.time_under("An operation with its evaluation", changed.seconds, 0.05)
    report.time_under(f"Listing {jobs:,} jobs", listed.seconds, 0.1)
    alone("Jobs", "`ponderal job correct` and `ponderal job list --json`. Each job is a set of 25.", works)
