"""The budgets and Monte Carlo with MetroloPy."""

from importlib import import_module
from pathlib import Path

import job
import model
import peer
from metrolopy import Distribution, UniformDist, exp, gummy, ummy


def budget(given: job.Job) -> list[dict[str, float]]:
    # An ummy is a gummy without units or Monte Carlo, and is the faster of the two.
    inputs, errors = model.propagate(given, lambda each: ummy(each.value, each.u, each.dof), exp)
    return [
        model.result(error.x, error.u, error.dof, (error.u * error.correlation(each) for each in inputs.values()))
        for error in errors
    ]


def prepare(path: Path) -> int:
    # MetroloPy would import this during the timed part.
    import_module("scipy.stats")
    return job.trials(path)


def monte_carlo(trials: int) -> list[float]:
    Distribution.set_seed(1)
    error = model.jcgm_101(
        *(gummy(mean, u) for mean, u in model.JCGM_NORMAL.values()),
        *(gummy(UniformDist(center=mean, half_width=half)) for mean, half in model.JCGM_RECTANGULAR.values()),
    )
    error.p, error.cimethod = 0.95, "shortest"
    error.sim(trials)
    return [error.xsim, error.usim, *error.cisim]


if __name__ == "__main__":
    peer.main(budget=(job.read, budget), monte_carlo=(prepare, monte_carlo))
