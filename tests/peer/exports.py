"""Runs real laboratories' files through Ponderal, and compares with the figures that came with them.

Usage: exports.py PONDERAL FOLDER
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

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
        result = ponderal("run", path)
    slips = [check for check in result["checks"] if check["id"] == "readings.slip"]
    assert [check["status"] for check in slips] == ["pass"], slips
    return result["circular"][0]["differences_mg"]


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
    workbook = (EXPORTS / "msl/CircWeighDataAW_1kg.xls").resolve()
    mapping = "sheet = 'LST file', range = 'A4:C7', columns = ['P1', 'P2', 'P3'], units = 'mg'"
    found = circular(3, f"readings = {{ file = '{workbook}', {mapping} }}", 1)
    assert all(abs(a - b) < 5e-7 for a, b in zip(found, [0.093611, 0.318611, -0.412222], strict=True)), found
    for first in range(8, 44, 4):
        circular(3, f"readings = {{ file = '{workbook}', {mapping.replace('A4:C7', f'A{first}:C{first + 3}')} }}", 1)
    # With no drift, the differences are those of the columns' sums: -59.09, -63.81 and -78.17 over 40 rows.
    found = circular(3, f"readings = {{ file = '{workbook}', {mapping.replace('C7', 'C43')} }}", 0)
    assert abs(40 * found[0] - 4.72) < 1e-9 and abs(40 * found[1] - 14.36) < 1e-9, found
    print("MSL's workbook gives its differences")


def celsius(fahrenheit):
    return (fahrenheit - 32) / 1.8


LOGS = {
    "loggers/Rotronic_2.xls": (10, "2020-01-24 13:08:35", 22.2, 41.8, "2020-01-29 01:08:35", 22.2, 28),
    "loggers/Rotronic_1.csv": (10, "2020-01-24 13:37:22", 20, 37.9, "2020-01-29 01:37:22", 20.3, 37.7),
    "loggers/TinyTag_1.csv": (10, "2021-07-26 14:26:00", 20.873, 53.4, "2021-07-26 18:56:00", 20.887, 53.2),
    "loggers/TandD_1.csv": (10, "2021-08-21 08:06:00", 22.7, 53, "2021-08-21 10:21:00", 23, 53),
    "hobo/U23-001_HOBOware.csv": (
        1000, "2017-01-13 01:00:00", celsius(31.44), 79.64, "2017-02-23 16:00:00", celsius(32.193), 100,
    ),
    "hobo/MX2301_HOBOmobile.csv": (
        986, "2018-05-03 08:08:23", celsius(54.23), 85.1, "2018-05-13 14:23:23", celsius(51.61), 97.22,
    ),
}


def loggers():
    for name, (count, *ends) in LOGS.items():
        with tempfile.TemporaryDirectory() as folder:
            export = Path(folder, "log.csv")
            # None has a pressure, and Tinytag's has no units.
            unit = ["--unit", "°C"] if "TinyTag" in name else []
            ponderal("air", "log", EXPORTS / name, "--pressure", "1000 hPa", "--export", export, *unit)
            rows = [line.split(",") for line in export.read_text(encoding="utf-8").splitlines()[1:]]
        assert len(rows) == count, name
        for found, expected in zip(rows[0][:3] + rows[-1][:3], ends, strict=True):
            assert found == expected or abs(float(found) - expected) < 1e-8, (name, found, expected)
    print(f"{len(LOGS)} loggers' files give their first and last samples")


msl_json()
msl_workbook()
loggers()
