"""Makes laboratories whose archives hold simulated kilograms. 10,000 records take 1.4 GB and some minutes."""

import sys
import uuid
from pathlib import Path

from measure import Measured, once
from programs import ponderal


def records(laboratory: Path) -> list[Path]:
    return sorted(laboratory.glob("archive/*-*/*"))


def issue(laboratory: Path) -> Measured:
    procedure = (laboratory / "procedures/kilogram.toml").read_text(encoding="utf-8")
    job = laboratory / "procedures/job.toml"
    # Each is a new job, and not one more edit of the last.
    job.with_suffix(".journal").unlink(missing_ok=True)
    name = uuid.uuid4().hex[:8]
    job.write_text(procedure.replace("ORDER-1", name).replace("Steel-1", f"Steel-{name}"), encoding="utf-8")
    return once([ponderal(), "issue", job])


def with_at_least(count: int, folder: Path) -> Path:
    laboratory = folder / f"laboratory-{count}"
    if not laboratory.exists():
        once([ponderal(), "init", laboratory, "--example"])
    missing = count - len(records(laboratory))
    if missing > 100:
        print(f"Issuing {missing:,} records in {laboratory}", file=sys.stderr)
    for _ in range(missing):
        issue(laboratory)
    return laboratory


def large(folder: Path, quick: bool) -> Path:
    return with_at_least(30 if quick else 10_000, folder)
