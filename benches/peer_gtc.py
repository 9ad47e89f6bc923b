"""The budgets with GTC. It has no Monte Carlo."""

import job
import model
import peer
from GTC import exp, reporting, ureal


def budget(given: job.Job) -> list[dict[str, float]]:
    _, errors = model.propagate(given, lambda each: ureal(each.value, each.u, each.dof, label=each.name), exp)
    return [
        model.result(error.x, error.u, error.df, (line.u for line in reporting.budget(error, trim=0)))
        for error in errors
    ]


if __name__ == "__main__":
    peer.main(budget=(job.read, budget))
