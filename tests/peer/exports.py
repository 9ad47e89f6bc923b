"""Runs real laboratories' files through Ponderal, and compares with the figures that came with them.

Usage: exports.py PONDERAL FOLDER
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import xlrd

PONDERAL, EXPORTS = sys.argv[1], Path(sys.argv[2])
ORDERS = {"no drift": 0, "linear drift": 1, "quadratic drift": 2, "cubic drift": 3}


def ponderal(*arguments):
    run = subprocess.run([PONDERAL, *arguments, "--json"], capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def circular(groups, readings, drift):
    """The differences of a circular weighing in mg. Only they are looked at, so any nominal value does."""
    ids = [f"W{number}" for number in range(groups)]
    tests = "".join(f"[[test]]\nid = '{name}'\nnominal = '20 kg'\n" for name in ids[1:])
    procedure = f"""format = 1
date = 2018-03-20
[[reference]]
id = 'W0'
nominal = '20 kg'
conventional_mass = {{ value = '20 kg', u = '1 mg' }}
{tests}
[[comparator]]
id = 'C'
readability = '1 µg'
[[comparison]]
comparator = 'C'
cycle = 'circular'
groups = {ids}
drift = {drift}
buoyancy = {{ u = '1 mg' }}
{readings}
"""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "procedure.toml")
        path.write_text(procedure, encoding="utf-8")
        return ponderal("run", path)["circular"][0]["differences_mg"]


def listed(rounds, unit):
    return f"readings = {[[f'{reading!r} {unit}' for reading in readings] for readings in rounds]}"


def msl_json():
    runs = 0
    for path in sorted(EXPORTS.glob("msl/*.json")):
        schemes = json.loads(path.read_text(encoding="utf-8").split("\n", 1)[1])["Circular Weighings"]
        for scheme in schemes.values():
            for name in (name for name in scheme if name.startswith("measurement_run")):
                rounds = [[reading for _, reading in readings] for readings in scheme[name]["data"]]
                analysis = scheme[name.replace("measurement", "analysis")]
                found = circular(len(rounds[0]), listed(rounds, "g"), ORDERS[analysis["Selected drift"]])
                for ours, theirs in zip(found, analysis["data"], strict=True):
                    # Their fit takes the whole readings as floats, and loses a few parts in 1e12 of the load.
                    assert abs(ours - 1000 * theirs[2]) < 2e-8 * rounds[0][0], (path.name, name, ours, theirs)
                runs += 1
    assert runs == 6
    print("MSL's 6 circular weighings give its differences")


def msl_workbook():
    sheet = xlrd.open_workbook(EXPORTS / "msl/CircWeighDataAW_1kg.xls").sheet_by_name("LST file")
    found = circular(3, listed([sheet.row_values(row, 0, 3) for row in range(3, 7)], "mg"), 1)
    assert all(abs(a - b) < 5e-7 for a, b in zip(found, [0.093611, 0.318611, -0.412222], strict=True)), found
    print("The first run of MSL's workbook gives its differences")


msl_json()
msl_workbook()
