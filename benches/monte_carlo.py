"""A million trials of JCGM 101, 9.3: Ponderal as a whole process, and vectorised NumPy in-process."""

import json
import time
from pathlib import Path
from statistics import median

import numpy as np
from measure import binary, repeated

CASE = Path(__file__).parent.parent / "fixtures/cases/jcgm-101-9-3/procedure.toml"


def with_numpy(trials: int) -> tuple[float, float, float]:
    """u, and the shortest 95 % interval."""
    random = np.random.default_rng(1)
    mass = random.normal(100_000, 0.05, trials) + random.normal(1.234, 0.02, trials)
    air, test, reference = (random.uniform(*limits, trials) for limits in [(1.1, 1.3), (7000, 9000), (7950, 8050)])
    errors = mass * (1 + (air - 1.2) * (1 / test - 1 / reference)) - 100_000
    errors.sort()
    inside = round(0.95 * trials)
    low = int(np.argmin(errors[inside:] - errors[:-inside]))
    return float(errors.std(ddof=1)), float(errors[low]), float(errors[low + inside])


def main() -> None:
    for trials in [10**6, 10**7]:
        ours = repeated([binary(), "run", CASE, "--json", f"--monte-carlo={trials}"], times=9)
        seconds = []
        for _ in range(9):
            start = time.perf_counter()
            theirs = with_numpy(trials)
            seconds.append(time.perf_counter() - start)
        found = json.loads(ours.output)["weights"][0]["monte_carlo"]
        assert np.allclose([found["u_mg"], found["low_mg"], found["high_mg"]], theirs, atol=0.003)
        print(f"{trials} trials: {ours}; NumPy {1000 * median(seconds):.1f} ms; ratio {ours.seconds / median(seconds):.2f}")


if __name__ == "__main__":
    main()
