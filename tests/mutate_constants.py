"""mutate_constants.py [--only FILE] -- TEST-ARGUMENTS: cargo-mutants changes no number, so this does.

Each float in the files of .cargo/mutants.toml is made 10 % larger in turn, in place, and `cargo test` is run.
Those that no test catches are printed, and --only takes such a list to try again.
"""

import argparse
import re
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parent.parent
FLOAT = re.compile(r'//.*|"(?:\\.|[^"\\])*"|(?<![\w])(?<!\w\.)(\d[\d_]*(?:\.\d[\d_]*(?:e-?\d+)?|e-?\d+|_f64))')


def constants():
    for pattern in tomllib.loads((ROOT / ".cargo/mutants.toml").read_text())["examine_globs"]:
        for path in sorted(ROOT.glob(pattern.replace("**", "**/*.rs"))):
            text = path.read_text(encoding="utf-8")
            code = "" if path.name == "tests.rs" else text.split("#[cfg(test)]")[0]
            for found in FLOAT.finditer(code):
                if found[1] and (value := float(found[1].removesuffix("_f64").replace("_", ""))):
                    line = code.count("\n", 0, found.start()) + 1
                    column = found.start() - code.rfind("\n", 0, found.start())
                    name = f"{path.relative_to(ROOT).as_posix()}:{line}:{column}: {found[1]}"
                    yield name, path, text, f"{text[: found.start()]}{1.1 * value:e}_f64{text[found.end() :]}"


def cargo_test(arguments, timeout=None):
    try:
        ran = subprocess.run(["cargo", "test", *arguments], cwd=ROOT, capture_output=True, timeout=timeout, check=False)
        return ran.returncode == 0
    except subprocess.TimeoutExpired:
        return False


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--only", type=Path)
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    options = parser.parse_args()
    arguments = options.arguments[1:]
    only = options.only and options.only.read_text().splitlines()
    if not cargo_test(arguments):
        sys.exit("The tests fail with nothing changed.")
    counts = {"caught": 0, "missed": 0, "unviable": 0}
    for name, path, text, changed in constants():
        if only is not None and name not in only:
            continue
        try:
            path.write_bytes(changed.encode())
            builds = cargo_test(["--no-run", *arguments])
            outcome = "unviable" if not builds else "missed" if cargo_test(arguments, 300) else "caught"
        finally:
            path.write_bytes(text.encode())
        counts[outcome] += 1
        if outcome == "missed":
            print(name, flush=True)
    print(counts, file=sys.stderr)


if __name__ == "__main__":
    main()
