"""Builds Ponderal and installs the peers, each when it is first needed."""

import json
import os
import platform
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

BENCHES = Path(__file__).resolve().parent
ROOT = BENCHES.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR") or ROOT / "target").resolve()
REQUIREMENTS = BENCHES / "requirements.txt"


def output(*command: str | Path) -> str:
    run = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if run.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed")
    return run.stdout


def built(variable: str, name: str, *cargo: str) -> Path:
    if given := os.environ.get(variable):
        return Path(given).resolve()
    lines = output("cargo", *cargo, "--locked", "--target-dir", TARGET, "--message-format=json-render-diagnostics")
    messages = map(json.loads, lines.splitlines())
    return next(
        Path(each["executable"]) for each in messages if each.get("executable") and each["target"]["name"] == name
    )


@cache
def ponderal() -> Path:
    return built("PONDERAL", "ponderal", "build", "--release")


@cache
def in_process() -> Path:
    return built("PONDERAL_IN_PROCESS", "in_process", "bench", "--bench", "in_process", "--no-run")


@cache
def python() -> Path:
    """The interpreter of the peers' virtual environment."""
    folder = TARGET / "benches/python"
    interpreter = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    installed, wanted = folder / REQUIREMENTS.name, REQUIREMENTS.read_bytes()
    if not (interpreter.exists() and installed.exists() and installed.read_bytes() == wanted):
        print(f"Installing the peers in {folder}", file=sys.stderr)
        output(sys.executable, "-m", "venv", "--clear", folder)
        output(interpreter, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", REQUIREMENTS)
        installed.write_bytes(wanted)
    return interpreter


def processor() -> str:
    # On Linux, `platform` knows only the architecture.
    listing = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", listing.read_text(encoding="utf-8")) if listing.exists() else None
    return model[1] if model else platform.processor() or platform.machine()


def description() -> str:
    pins = [line.replace("==", " ") for line in REQUIREMENTS.read_text(encoding="utf-8").splitlines() if "==" in line]
    versions = [output(ponderal(), "--version").strip(), output(python(), "--version").strip(), *pins]
    return (
        f"Measured on {os.cpu_count()} cores of {processor()}, under {platform.system()}. All data are simulated.\n"
        f"Versions: {', '.join(versions)}."
    )
