"""The summary of an air log with pandas and NumPy. Reading the log is part of the work."""

from pathlib import Path
from typing import Any

import model
import numpy as np
import pandas as pd
import peer

# OIML R 111, Table C.1: the changes in K in 1 h and in 12 h, and in % in 4 h. M1 has no limits of humidity.
CLASSES = {"E1": (0.3, 0.5, 5), "E2": (0.7, 1, 10), "F1": (1.5, 2, 15), "F2": (2, 3.5, 15), "M1": (3, 5, None)}


def change(column: Any, period: str) -> Any:
    window = column.rolling(period, closed="both")
    # A change that equals its limit meets it, whatever the rounding of the subtraction.
    return (window.max() - window.min()).to_numpy() - 1e-9


def air_log(path: Path) -> dict[str, dict[str, float]]:
    names = ["time", "temperature_c", "pressure_pa", "humidity_percent", "co2_ppm"]
    log = pd.read_csv(path, header=0, names=names, parse_dates=["time"], date_format="ISO8601", index_col="time")
    log["pressure_pa"] *= 100
    t, p, percent, ppm = (log[column].to_numpy() for column in log.columns)
    log["density_kg_m3"], dry = model.air_density(t, p, percent, ppm, np.exp)
    log["co2_effect_kg_m3"] = dry * 12.011e-6 * (ppm - 400)
    summary: dict[str, dict[str, float]] = log.agg(["mean", "min", "max", "std"]).rename({"std": "s"}).to_dict()

    r = np.corrcoef([t, p, percent])
    summary["correlation"] = {
        "temperature_pressure": r[0, 1],
        "temperature_humidity": r[0, 2],
        "pressure_humidity": r[1, 2],
    }
    hourly, half_daily = change(log["temperature_c"], "1h"), change(log["temperature_c"], "12h")
    moisture, is_in_range = change(log["humidity_percent"], "4h"), (percent >= 40) & (percent <= 60)
    summary["share_percent"] = {}
    for name, (in_1_h, in_12_h, in_4_h) in CLASSES.items():
        meets = (hourly <= in_1_h) & (half_daily <= in_12_h)
        if in_4_h:
            meets &= is_in_range & (moisture <= in_4_h)
        summary["share_percent"][name] = 100 * meets.mean()
    return summary


if __name__ == "__main__":
    peer.main(air_log=(Path, air_log))
