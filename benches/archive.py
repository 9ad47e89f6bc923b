"""The audit beside plain checksums, and issuing into a small and a large archive."""

import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

import measure
from programs import ponderal

import laboratory
from report import Report, Sizes, alone, comparison

NOTE = """The peers only check each file against its record's `SHA256SUMS`. The audit also checks the signatures and the
chain, and computes every certificate again. All must find the archive intact."""


def list_checksums(records: list[Path], listing: Path) -> None:
    """One list for the whole archive, so that a peer starts once."""
    with listing.open("w", encoding="utf-8", newline="\n") as file:
        for record in records:
            for line in (record / "SHA256SUMS").read_text(encoding="utf-8").splitlines():
                digest, name = line.split("  ", 1)
                file.write(f"{digest}  {(record / name).as_posix()}\n")


def audit(report: Report) -> None:
    sizes: Sizes = {}
    listing = report.folder("audit") / "SHA256SUMS"
    small = laboratory.with_at_least(3 if report.quick else 1000, report.work)
    for folder in [small, laboratory.large(report.work, report.quick)]:
        records = laboratory.records(folder)
        size = f"{len(records):,} records"
        work = f"The audit, {size}"
        list_checksums(records, listing)
        ours = measure.whole([ponderal(), "audit", "--json"], report.quick, folder)
        report.agree(f"{work}, records in the folder", ours.json["recomputed"], len(records), 0)
        peers = {}
        if shutil.which("sha256sum"):
            # It fails on a mismatch.
            peers["sha256sum"] = measure.whole(["sha256sum", "--check", "--quiet", listing], report.quick)
        if theirs := measure.of_peer("hashlib", "checksums", listing, report.quick):
            report.agree(f"{work}, hashlib, faults", len(ours.json["findings"]), theirs.json["answer"], 0)
            peers["Python's hashlib"] = replace(theirs, in_process=None)
        if folder != small:
            for name, theirs in peers.items():
                report.share_at_most(work, name, ours.seconds / theirs.seconds, 5)
            report.memory_under(work, ours, 200)
        sizes[size] = {"Ponderal": ours, **peers}
    comparison("The audit", NOTE, sizes)


def issuing(report: Report) -> None:
    # Each run adds records, so the small archive is made anew.
    with tempfile.TemporaryDirectory(dir=report.work) as scratch:
        folders = [laboratory.with_at_least(10, Path(scratch)), laboratory.large(report.work, report.quick)]
        works = [f"With {len(laboratory.records(folder)):,} records" for folder in folders]
        # In turns, so that a slow spell of the disk falls on both.
        turns = [[laboratory.issue(folder) for folder in folders] for _ in range(1 if report.quick else 15)]
    found = {work: measure.typical(runs) for work, runs in zip(works, zip(*turns))}
    alone("Issuing", "`ponderal issue` of the kilogram.", found)
