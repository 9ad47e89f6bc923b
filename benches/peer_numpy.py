"""Monte Carlo with vectorised NumPy."""

import job
import model
import numpy as np
import peer


def monte_carlo(trials: int) -> list[float]:
    random = np.random.default_rng(1)
    errors = model.jcgm_101(
        *(random.normal(mean, u, trials) for mean, u in model.JCGM_NORMAL.values()),
        *(random.uniform(mean - half, mean + half, trials) for mean, half in model.JCGM_RECTANGULAR.values()),
    )
    errors.sort()
    inside = round(0.95 * trials)
    low = int(np.argmin(errors[inside:] - errors[:-inside]))
    return [errors.mean(), errors.std(ddof=1), errors[low], errors[low + inside]]


if __name__ == "__main__":
    peer.main(monte_carlo=(job.trials, monte_carlo))
