"""The summary of a log of a million rows: Ponderal as a whole process, and pandas with NumPy in-process."""

import json
import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd
from measure import binary, repeated

ROWS = 1_000_000


def write(path: Path) -> None:
    random, phase = np.random.default_rng(1), np.arange(ROWS) / 1375
    columns = {
        "time": pd.date_range("2026-01-01", periods=ROWS, freq="10s"),
        "temperature (°C)": (20 + 0.3 * np.sin(phase) + random.normal(0, 0.01, ROWS)).round(3),
        "pressure (hPa)": (1000 + 9 * np.sin(phase / 9)).round(2),
        "humidity (%)": (48 - 2 * np.sin(phase) + random.normal(0, 0.1, ROWS)).round(2),
        "co2 (ppm)": (550 + 100 * np.cos(phase)).round(),
    }
    pd.DataFrame(columns).to_csv(path, index=False)


def with_pandas(path: Path) -> float:
    """The same figures, by CIPM-2007. It gives the mean density."""
    log = pd.read_csv(path, parse_dates=["time"], date_format="ISO8601", index_col="time")
    t, hpa, percent, ppm = (log[column].to_numpy() for column in log.columns)
    p, kelvin = 100 * hpa, t + 273.15
    saturated = np.exp(1.2378847e-5 * kelvin**2 - 1.9121316e-2 * kelvin + 33.93711047 - 6.3431645e3 / kelvin)
    xv = percent / 100 * (1.00062 + 3.14e-8 * p + 5.6e-7 * t**2) * saturated / p
    first = 1.58123e-6 - 2.9331e-8 * t + 1.1043e-10 * t**2 + (5.707e-6 - 2.051e-8 * t) * xv
    first += (1.9898e-4 - 2.376e-6 * t) * xv**2
    moles = p / (1 - p / kelvin * first + (p / kelvin) ** 2 * (1.83e-11 - 0.765e-8 * xv**2)) / 8314.472 / kelvin
    log["co2 effect"] = moles * (1 - xv) * 12.011 * (ppm * 1e-6 - 0.0004)
    log["density"] = moles * (28.96546 * (1 - xv) + 18.01528 * xv) + log["co2 effect"]
    log.agg(["mean", "min", "max", "std"])
    np.corrcoef([t, p, percent])
    for column, window, limit in [(0, "1h", 0.3), (0, "12h", 0.5), (2, "4h", 5)]:
        rolling = log.iloc[:, column].rolling(window)
        (rolling.max() - rolling.min() <= limit).mean()
    return float(log["density"].mean())


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "log.csv")
        write(path)
        ours, seconds = repeated([binary(), "air", "log", path, "--json"], times=3), []
        for _ in range(3):
            start = time.perf_counter()
            theirs = with_pandas(path)
            seconds.append(time.perf_counter() - start)
    assert abs(json.loads(ours.output)["density_kg_m3"]["mean"] - theirs) < 1e-10
    print(f"{ROWS} rows: {ours}; pandas and NumPy {median(seconds):.2f} s")


if __name__ == "__main__":
    main()
