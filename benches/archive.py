"""archive.py FOLDER [RECORDS]: times `audit` beside sha256sum, and `issue` in a large and a small archive.

The laboratories are made in FOLDER and kept, so a second run starts at once. 10,000 records take 1.4 GB.
"""

import json
import subprocess
import sys
import uuid
from pathlib import Path

from measure import Measured, binary, once, repeated, typical


def issue(laboratory: Path) -> Measured:
    procedure = (laboratory / "procedures/kilogram.toml").read_text(encoding="utf-8")
    job = laboratory / "procedures/job.toml"
    name = uuid.uuid4().hex[:8]
    job.write_text(procedure.replace("ORDER-1", name).replace("Steel-1", f"Steel-{name}"), encoding="utf-8")
    return once([binary(), "issue", job])


def laboratory_with(records: int, folder: Path) -> Path:
    laboratory = folder / f"laboratory-{records}"
    if not laboratory.exists():
        subprocess.run([binary(), "init", laboratory, "--example"], check=True, capture_output=True)
    for _ in range(records - len(list(laboratory.glob("archive/*-*/*")))):
        issue(laboratory)
    return laboratory


def main(folder: Path, records: int) -> None:
    large, small = laboratory_with(records, folder), laboratory_with(10, folder)
    audit = repeated([binary(), "audit", "--json"], large, 3)
    checksums = repeated(["sh", "-c", "find archive -type f -print0 | xargs -0 sha256sum >/dev/null"], large, 3)
    print(f"audit of {json.loads(audit.output)['records']} records: {audit}")
    print(f"sha256sum of the same files: {checksums}; the audit takes {audit.seconds / checksums.seconds:.1f} times that")
    pairs = [(issue(large), issue(small)) for _ in range(15)]
    print(f"issue with {records} records: {typical([pair[0] for pair in pairs])}")
    print(f"issue with 10 records: {typical([pair[1] for pair in pairs])}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), int(sys.argv[2]) if len(sys.argv) > 2 else 10_000)
