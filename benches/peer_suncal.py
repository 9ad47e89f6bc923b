"""The budgets and Monte Carlo with suncal. The model is a Python function, which it differentiates numerically."""

import math

import job
import model
import numpy as np
import peer
from suncal import ModelCallable


def budget(given: job.Job) -> list[dict[str, float]]:
    inputs, names = model.shared_inputs(given), [weight.id for weight in given.tests]
    estimates = model.mass_differences(given, {each.name: each.value for each in inputs}, math.exp)
    own, solution = model.least_squares(given, estimates)
    inputs += own

    def errors(**values: float) -> float | list[float]:
        # suncal passes NumPy's scalars, whose arithmetic is slower than Python's.
        x = {name: float(value) for name, value in values.items()}
        found = model.conventional_errors(given, x, model.mass_differences(given, x, math.exp), solution)
        return found if len(found) > 1 else found[0]

    calculation = ModelCallable(errors, names=names, argnames=[each.name for each in inputs])
    for each in inputs:
        if each.deviations:
            calculation.var(each.name).measure(each.deviations, autocor=False)
        else:
            # `typeb` gives the same answer, but asks SciPy for the variance anew for each pair of inputs.
            calculation.var(each.name).measure(each.value, typea=each.u)
    gum = calculation.calculate_gum()
    sensitivities = gum.sensitivity()
    return [
        model.result(
            gum.expected[name],
            gum.uncertainty[name],
            gum.degf[name],
            (sensitivities[name][each.name] * each.u for each in inputs),
        )
        for name in names
    ]


def monte_carlo(trials: int) -> list[float]:
    np.random.seed(1)
    calculation = ModelCallable(model.jcgm_101, names=["error"])
    for name, (mean, u) in model.JCGM_NORMAL.items():
        calculation.var(name).measure(mean).typeb(std=u)
    for name, (mean, half) in model.JCGM_RECTANGULAR.items():
        calculation.var(name).measure(mean).typeb(dist="uniform", a=half)
    found = calculation.monte_carlo(samples=trials)
    interval = found.expand("error", shortest=True, conf=0.95)
    return [found.expected["error"], found.uncertainty["error"], interval.low, interval.high]


if __name__ == "__main__":
    peer.main(budget=(job.read, budget), monte_carlo=(job.trials, monte_carlo))
