"""The model of docs/model.md, for any peer's kind of number.

Each operation on an uncertain number is costly, so the formulas use as few as they can.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from job import Job

RHO_0, RHO_C = 1.2, 8000.0

Number = Any
Exp = Callable[[Number], Number]
# For each test weight, its coefficients that are not zero. The last index stands for the reference.
Solution = list[list[tuple[int, float]]]


class Input(NamedTuple):
    name: str
    value: float
    u: float
    deviations: Sequence[float] = ()  # of the cycles from their mean, where u comes from those

    @property
    def dof(self) -> float:
        return len(self.deviations) - 1 if self.deviations else math.inf


def air_density(t: Number, p: Number, percent: Number, ppm: Number, exp: Exp) -> tuple[Number, Number]:
    """By CIPM-2007: the density in kg/m³, and the dry air in kmol/m³."""
    kelvin, square = t + 273.15, t * t
    saturated = exp((1.2378847e-5 * kelvin - 1.9121316e-2) * kelvin + 33.93711047 - 6.3431645e3 / kelvin)
    xv = percent * (1.00062e-2 + 3.14e-10 * p + 5.6e-9 * square) * saturated / p
    first = 1.58123e-6 - 2.9331e-8 * t + 1.1043e-10 * square
    first += (5.707e-6 - 2.051e-8 * t + (1.9898e-4 - 2.376e-6 * t) * xv) * xv
    ratio = p / kelvin
    moles = ratio / (8314.472 * (1 - ratio * (first - ratio * (1.83e-11 - 0.765e-8 * xv * xv))))
    dry = moles * (1 - xv)
    return dry * (28.96546 - 12.011 * 0.0004 + 12.011e-6 * ppm) + 18.01528 * moles * xv, dry


def shared_inputs(job: Job) -> list[Input]:
    return [
        Input("reference", job.mass_error, job.u_mass),
        Input("instability", 0.0, job.u_instability),
        Input("formula", 1.0, 22e-6),
        *(Input(condition, 0.0, u) for condition, u in job.sensors.items()),
        *(Input(f"volume {weight.id}", weight.volume, weight.u_volume) for weight in [job.reference, *job.tests]),
    ]


def mass_differences(job: Job, x: Mapping[str, Number], exp: Exp) -> list[list[Number]]:
    """Of each cycle of each comparison."""
    volumes = {weight.id: x[f"volume {weight.id}"] for weight in [job.reference, *job.tests]}
    growths = {weight.id: volumes[weight.id] * weight.expansion for weight in [job.reference, *job.tests]}
    found = []
    for comparison in job.comparisons:
        volume, growth = (
            sum(of[name] for name in comparison.b) - sum(of[name] for name in comparison.a) for of in (volumes, growths)
        )
        differences = []
        for cycle in comparison.cycles:
            t, p, percent, ppm = (x[key] + cycle[key] for key in ("temperature", "pressure", "humidity", "co2"))
            density = air_density(t, p, percent, ppm, exp)[0] * x["formula"]
            indication = (cycle["B1"] + cycle["B2"] - cycle["A1"] - cycle["A2"]) / 2
            differences.append(indication + density * (volume + growth * (t - 20) - indication / RHO_C))
        found.append(differences)
    return found


def least_squares(job: Job, differences: Sequence[Sequence[float]]) -> tuple[list[Input], Solution]:
    """Each comparison's own errors, and the solution that they weight. It needs no uncertain numbers."""
    columns = {weight.id: index for index, weight in enumerate([*job.tests, job.reference])}
    design, inputs, variances = np.zeros((len(differences), len(columns))), [], []
    for index, (comparison, values) in enumerate(zip(job.comparisons, differences)):
        design[index, [columns[name] for name in comparison.a]] = -1
        design[index, [columns[name] for name in comparison.b]] = 1
        u_w, u_ba = float(np.std(values, ddof=1)) / math.sqrt(len(values)), comparison.readability / math.sqrt(6)
        deviations = np.subtract(values, sum(values) / len(values)).tolist()
        inputs += [Input(f"scatter {index}", 0.0, u_w, deviations), Input(f"readability {index}", 0.0, u_ba)]
        variances.append(u_w**2 + u_ba**2)
    weighted = design[:, :-1].T / variances
    matrix = np.linalg.solve(weighted @ design[:, :-1], weighted)
    matrix = np.column_stack([matrix, -matrix @ design[:, -1]])
    return inputs, [[(int(at), float(row[at])) for at in np.flatnonzero(abs(row) > 1e-10)] for row in matrix]


def conventional_errors(
    job: Job, x: Mapping[str, Number], differences: Sequence[Sequence[Number]], solution: Solution
) -> list[Number]:
    data = [
        sum(values) / len(values) + x[f"scatter {index}"] + x[f"readability {index}"]
        for index, values in enumerate(differences)
    ]
    data.append(x["reference"] + x["instability"])
    return [
        (sum(factor * data[at] for at, factor in row) - RHO_0 * (x[f"volume {weight.id}"] - weight.nominal / RHO_C))
        / (1 - RHO_0 / RHO_C)
        for weight, row in zip(job.tests, solution)
    ]


def propagate(job: Job, uncertain: Callable[[Input], Number], exp: Exp) -> tuple[dict[str, Number], list[Number]]:
    """The inputs and the results, for a peer whose numbers carry their uncertainty and have their value in `x`."""
    x = {each.name: uncertain(each) for each in shared_inputs(job)}
    differences = mass_differences(job, x, exp)
    own, solution = least_squares(job, [[difference.x for difference in values] for values in differences])
    x |= {each.name: uncertain(each) for each in own}
    return x, conventional_errors(job, x, differences, solution)


def result(value: float, u: float, dof: float, contributions: Iterable[float]) -> dict[str, float]:
    """The budget is checked through its root sum of squares, as each program names and groups the lines its own way."""
    return {"value": float(value), "u": float(u), "dof": float(dof), "budget": math.hypot(*contributions)}


def jcgm_101(reference: Number, difference: Number, air: Number, of_test: Number, of_reference: Number) -> Number:
    """The model of JCGM 101, 9.3, in mg."""
    return (reference + difference) * (1 + (air - RHO_0) * (1 / of_test - 1 / of_reference)) - 100_000


# Its inputs in that order: the normal ones with their u, and the rectangular ones with their half-width.
JCGM_NORMAL = {"reference": (100_000.0, 0.05), "difference": (1.234, 0.02)}
JCGM_RECTANGULAR = {"air": (1.2, 0.1), "of_test": (8000.0, 1000.0), "of_reference": (8000.0, 50.0)}
