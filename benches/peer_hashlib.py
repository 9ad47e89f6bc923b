"""Checks a list of checksums with Python's hashlib, which uses the processor's SHA instructions where it has them."""

import hashlib
from pathlib import Path

import peer


def mismatches(listing: Path) -> int:
    lines = (line.split("  ", 1) for line in listing.read_text(encoding="utf-8").splitlines())
    return sum(hashlib.sha256(Path(name).read_bytes()).hexdigest() != digest for digest, name in lines)


if __name__ == "__main__":
    peer.main(checksums=(Path, mismatches))
