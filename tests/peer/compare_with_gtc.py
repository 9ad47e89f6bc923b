"""compare_with_gtc.py BINARY [COUNT]: evaluates seeded random jobs with Ponderal and with GTC.

The calculation here is written from docs/model.md, and shares no code with the product.
"""

import json
import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from GTC import exp, get_covariance, set_correlation, uncertainty, ureal, value
from GTC.reporting import u_component
from scipy import stats

RHO_0, RHO_C = 1.2, 8000.0
VAPOUR_91 = (1.2378847e-5, -1.9121316e-2, 33.93711047, -6.3431645e3)
VAPOUR_81 = (1.2811805e-5, -1.9509874e-2, 34.04926034, -6.3536311e3)
Z_91 = (1.58123e-6, -2.9331e-8, 1.1043e-10, 5.707e-6, -2.051e-8, 1.9898e-4, -2.376e-6, 1.83e-11, -0.765e-8)
Z_81 = (1.62419e-6, -2.8969e-8, 1.0880e-10, 5.757e-6, -2.589e-8, 1.9297e-4, -2.285e-6, 1.73e-11, -1.034e-8)
CIPM = {
    "CIPM-2007": (8.314472, 28.96546, 18.01528, VAPOUR_91, Z_91),
    "CIPM-81/91": (8.314510, 28.9635, 18.015, VAPOUR_91, Z_91),
    "CIPM-81": (8.31441, 28.9635, 18.015, VAPOUR_81, Z_81),
}
FORMULA_U = {"CIPM-2007": 22e-6, "CIPM-81/91": 1e-4, "CIPM-81": 1e-4, "R111-E3": 2e-4}
# For each condition: its unit, its sensor's u and resolution, the unit of those, and its change in a job.
CONDITIONS = {
    "temperature": ("degC", 0.05, 0.01, "K", 0.2),
    "pressure": ("Pa", 12, 10, "Pa", 80),
    "humidity": ("%", 1.2, 0.1, "%", 1),
    "dew_point": ("degC", 0.2, 0.1, "K", 0.3),
    "co2": ("ppm", 25, 1, "ppm", 40),
}
# Nominal values in g, the number of references at the front, and the comparisons as (a, b).
DESIGNS = [
    ([1000, 1000], 1, [([0], [1])]),
    ([200, 200, 100, 500], 3, [([0, 1, 2], [3])]),
    ([100, 100, 100, 100], 2, [([0], [1]), ([0], [2]), ([3], [0]), ([1], [2]), ([1], [3]), ([2], [3])]),
    (
        [1000, 500, 200, 200, 100, 100],
        1,
        [([0], [1, 2, 3, 4]), ([0], [1, 2, 3, 5]), ([1], [2, 3, 4]), ([2], [3]), ([2], [4, 5]), ([3], [4, 5]), ([4], [5])],
    ),
]


def saturated(t, p, vapour):
    a, b, c, d = vapour
    kelvin = t + 273.15
    return (1.00062 + 3.14e-8 * p + 5.6e-7 * t * t) * exp(a * kelvin**2 + b * kelvin + c + d / kelvin) / p


def air_density(formula, air):
    t, p, kelvin = air["temperature"], air["pressure"], air["temperature"] + 273.15
    gas, dry, water, vapour, z = CIPM.get(formula, CIPM["CIPM-2007"])
    if "humidity" in air:
        xv = air["humidity"] / 100 * saturated(t, p, vapour)
    else:
        xv = saturated(air["dew_point"], p, vapour)
    if formula == "R111-E3":
        return (0.34848 * p / 100 - 0.9 * xv / saturated(t, p, vapour) * exp(0.061 * t)) / kelvin
    a0, a1, a2, b0, b1, c0, c1, d, e = z
    z = 1 - p / kelvin * (a0 + a1 * t + a2 * t * t + (b0 + b1 * t) * xv + (c0 + c1 * t) * xv**2)
    z += (p / kelvin) ** 2 * (d + e * xv**2)
    molar = dry + 12.011 * (air["co2"] * 1e-6 - 0.0004)
    return p * molar * 1e-3 / (z * gas * kelvin) * (1 - xv * (1 - water / molar))


def make_job(rng):
    nominals, references, rows = rng.choice(DESIGNS)
    weights = []
    for index, grams in enumerate(nominals):
        density, by_volume = rng.uniform(7800, 8400), rng.random() < 0.5
        size = grams * 1000 / density if by_volume else density
        weight = {"nominal": grams * 1000, "by_volume": by_volume, "size": size, "gamma": rng.uniform(30e-6, 60e-6)}
        weight["u_size"] = size * rng.uniform(1e-5, 2e-4 if index < references else 1e-2)
        if index < references:
            weight |= {"error": rng.uniform(-0.3, 0.3), "u": grams * rng.uniform(5e-5, 1e-4)}
            weight |= {"is_mass": rng.random() < 0.3, "instability": rng.choice([0, 0.02, 0.2])}
            weight["air"] = rng.choice([None, rng.uniform(0.9, 1.25)])
        weights.append(weight)
    room = {"temperature": rng.uniform(18, 25), "pressure": rng.uniform(75e3, 103e3)}
    room |= rng.choice([{"humidity": rng.uniform(35, 65)}, {"dew_point": rng.uniform(4, 12)}])
    room |= rng.choice([{}, {"co2": rng.uniform(400, 900)}])
    comparisons = []
    for a, b in rows:
        count, aba, by_column = rng.randint(2, 7), rng.random() < 0.5, rng.random() < 0.5
        offset, noise = rng.uniform(-2, 2), rng.choice([0.005, 0.2])
        pattern = [0, 1, 0] if aba else [0, 1, 1, 0]
        cycles = [[round(side * offset + rng.gauss(0, noise), 4) for side in pattern] for _ in range(count)]
        samples = range(count if by_column else 2)
        air = {key: [mean + rng.uniform(-1, 1) * CONDITIONS[key][4] for _ in samples] for key, mean in room.items()}
        comparisons.append({"a": a, "b": b, "aba": aba, "cycles": cycles, "air": air, "by_column": by_column})
    return {
        "weights": weights,
        "references": references,
        "comparisons": comparisons,
        "conditions": list(room),
        "formula": rng.choice(list(FORMULA_U)),
        "sum": rng.random() < 0.4,
        "independent": rng.random() < 0.3,
        "pooled": rng.choice([None, None, (0.03, 5), (0.15, 6), (0.03, 40)]),
        "magnetism": rng.choice([0, 0.05]),
        # Each comparison states its pressure with this u, on top of the sensor's.
        "stated_u": [rng.uniform(20, 200) for _ in rows] if rng.random() < 0.5 else [0] * len(rows),
        "independent_air": rng.random() < 0.3,
        "instability_dof": rng.choice([math.inf, 3]),
    }


def procedure(job):
    lines = ["format = 1", "date = 2026-01-01", f"independent_references = {json.dumps(job['independent'])}"]
    lines += [f"independent_air = {json.dumps(job['independent_air'])}"]
    lines += ["restraint = 'sum'"] * job["sum"]
    for index, weight in enumerate(job["weights"]):
        key, unit = ("volume", "cm3") if weight["by_volume"] else ("density", "kg/m3")
        lines += ["[[reference]]" if "error" in weight else "[[test]]", f"id = 'W{index}'"]
        lines += [f"nominal = '{weight['nominal']} mg'", f"expansion = '{weight['gamma']} /K'"]
        lines += [f"{key} = {{ value = '{weight['size']} {unit}', u = '{weight['u_size']} {unit}' }}"]
        if "error" in weight:
            key = "mass" if weight["is_mass"] else "conventional_mass"
            lines += [f"{key} = {{ value = '{weight['nominal']} mg {weight['error']:+} mg', u = '{weight['u']} mg' }}"]
            dof = ", dof = 3" * (job["instability_dof"] == 3)
            lines += [f"instability = {{ half_width = '{weight['instability']} mg'{dof} }}"]
            lines += [f"air_density_at_calibration = '{weight['air']} kg/m3'"] * bool(weight["air"])
    lines += ["[[comparator]]", "id = 'C'", "readability = '0.01 mg'", "eccentricity = { half_width = '0.01 mg' }"]
    lines += [f"magnetism = {{ u = '{job['magnetism']} mg' }}"]
    if job["pooled"]:
        lines += [f"pooled_s = '{job['pooled'][0]} mg'", f"pooled_dof = {job['pooled'][1]}"]
    for key in job["conditions"]:
        _, u, resolution, unit, _ = CONDITIONS[key]
        lines += ["[[sensor]]", f"id = '{key}'", f"measures = '{key}'", f"u = '{u} {unit}'"]
        lines += [f"resolution = '{resolution} {unit}'"]
    lines += ["[air]", f"formula = '{job['formula']}'"]
    for comparison, stated_u in zip(job["comparisons"], job["stated_u"]):
        lines += ["[[comparison]]", "comparator = 'C'", f"cycle = '{'ABA' if comparison['aba'] else 'ABBA'}'"]
        lines += [f"{side} = {[f'W{index}' for index in comparison[side]]}" for side in "ab"]
        table = [[f"{name} (mg)" for name in (["A1", "B1", "A2"] if comparison["aba"] else ["A1", "B1", "B2", "A2"])]]
        table += [list(map(str, cycle)) for cycle in comparison["cycles"]]
        for key, values in comparison["air"].items():
            unit = CONDITIONS[key][0]
            ends = [f"{reading} {unit}" for reading in values[:2]]
            if comparison["by_column"]:
                table = [[*row, str(cell)] for row, cell in zip(table, [f"{key} ({unit})", *values])]
            if key == "pressure" and stated_u:
                lines += [f"air.{key} = {{ value = {ends}, u = '{stated_u} Pa' }}"]
            elif not comparison["by_column"]:
                lines += [f"air.{key} = {ends}"]
        lines += ["readings = '''", *map(",".join, table), "'''"]
    return "\n".join(lines)


def solution_matrix(job, variances):
    """The masses as combinations of the comparisons and the references, by Lagrange's method."""
    count, references = len(job["weights"]), job["references"]
    design = np.zeros((len(variances), count))
    for row, comparison in zip(design, job["comparisons"]):
        row[comparison["a"]], row[comparison["b"]] = -1, 1
    if job["sum"] or references == 1:
        weighted, restraint = design.T / variances * min(variances), (np.arange(count) < references)[:, None]
        inverse = np.linalg.pinv(np.block([[weighted @ design, restraint], [restraint.T, np.zeros((1, 1))]]), 1e-12)
        return np.hstack([inverse[:count, :count] @ weighted, np.tile(inverse[:count, count:], references)])
    design = np.vstack([design, np.eye(count)[:references]])
    weighted = design.T / (variances + [w["u"] ** 2 + w["instability"] ** 2 / 3 for w in job["weights"][:references]])
    return np.linalg.solve(weighted @ design, weighted)


def has_correlated_references(job):
    return not job["independent"] and job["references"] > 1 and (job["sum"] or job["references"] == 3)


def evaluate(job, masses):
    """Each weight's conventional error and mass error, the inputs with finite degrees of freedom, and the residuals."""
    volumes, known, certificates, instabilities = [], [], [], []
    for weight, mass in zip(job["weights"], masses):
        size = ureal(weight["size"], weight["u_size"], independent=False)
        volume = size if weight["by_volume"] else mass / size
        volumes.append(volume)
        if "error" in weight:
            certificate = ureal(weight["error"], weight["u"], independent=False)
            certificates.append(certificate)
            if weight["air"]:
                share = (weight["air"] - (0 if weight["is_mass"] else RHO_0)) * u_component(volume, size)
                set_correlation(share / weight["u"], certificate, size)
            instabilities.append(ureal(0, weight["instability"] / math.sqrt(3)))
            given = certificate + instabilities[-1]
            excess = RHO_0 * (volume - weight["nominal"] / RHO_C)
            known.append(given if weight["is_mass"] else given * (1 - RHO_0 / RHO_C) + excess)
    if has_correlated_references(job):
        for index, one in enumerate(certificates):
            for other in certificates[:index]:
                set_correlation(1.0, one, other)

    sensors = {key: ureal(0, math.hypot(u, step / math.sqrt(12))) for key, (_, u, step, _, _) in CONDITIONS.items()}
    of_formula, assumed_co2 = ureal(1, FORMULA_U[job["formula"]]), ureal(400, 100)
    rows, variances, scatters = [], [], []
    pulls = [0 if "error" in weight else ureal(0, job["magnetism"]) for weight in job["weights"]]
    of_barometer = ureal(0, 1)
    for comparison, stated_u in zip(job["comparisons"], job["stated_u"]):
        count, columns = len(comparison["cycles"]), {}
        for key, values in comparison["air"].items():
            if not comparison["by_column"]:
                values = [ureal(sum(values) / 2, abs(values[0] - values[1]) / math.sqrt(24))] * count
            columns[key] = [reading + sensors[key] for reading in values]
        stated = stated_u * (ureal(0, 1) if job["independent_air"] else of_barometer)
        columns["pressure"] = [reading + stated for reading in columns["pressure"]]
        differences = []
        for index, cycle in enumerate(comparison["cycles"]):
            air = {"co2": assumed_co2} | {key: values[index] for key, values in columns.items()}
            density = air_density(job["formula"], air) * of_formula
            warm = [v * (1 + w["gamma"] * (air["temperature"] - 20)) for v, w in zip(volumes, job["weights"])]
            indication = sum(cycle[1:-1]) / len(cycle[1:-1]) - (cycle[0] + cycle[-1]) / 2
            volume = sum(warm[i] for i in comparison["b"]) - sum(warm[i] for i in comparison["a"])
            differences.append(indication * (1 - density / RHO_C) + density * volume)
        s, dof = job["pooled"] or (float(np.std([value(d) for d in differences], ddof=1)), count - 1)
        scatter, u_ba = ureal(0, s / math.sqrt(count)), 0.01 * math.sqrt(1 / 6 + 1 / 3)
        pull = sum(pulls[i] for i in comparison["b"]) - sum(pulls[i] for i in comparison["a"])
        if max(comparison["a"] + comparison["b"]) < job["references"]:
            pull = ureal(0, job["magnetism"])
        rows.append(sum(differences) / count + scatter + ureal(0, u_ba) + pull)
        variances.append(s * s / count + u_ba**2)
        scatters.append((scatter, dof))

    errors = [sum(float(g) * datum for g, datum in zip(row, rows + known)) for row in solution_matrix(job, variances)]
    errors_of_references = known + errors[len(known) :]
    conventional = [
        (error - RHO_0 * (volume - weight["nominal"] / RHO_C)) / (1 - RHO_0 / RHO_C)
        for error, volume, weight in zip(errors, volumes, job["weights"])
    ]
    fitted = [sum(errors[i] for i in one["b"]) - sum(errors[i] for i in one["a"]) for one in job["comparisons"]]
    residuals = [row - fit for row, fit in zip(rows, fitted)]
    if not job["sum"] and job["references"] > 1:
        residuals += [given - error for given, error in zip(known, errors)]
    return conventional, errors_of_references, scatters, instabilities, residuals


def chi_squared(residuals, dof):
    """By the residuals' own covariance matrix, whose rank is `dof`."""
    covariance = np.array([[get_covariance(one, other) for other in residuals] for one in residuals])
    variances, directions = np.linalg.eigh(covariance)
    along = directions.T @ [value(residual) for residual in residuals]
    return float(sum(along[-dof:] ** 2 / variances[-dof:]))


def settled(job):
    masses = [weight["nominal"] for weight in job["weights"]]
    for _ in range(4):
        outcome = evaluate(job, masses)
        masses = [weight["nominal"] + value(error) for weight, error in zip(job["weights"], outcome[1])]
    return outcome


def expected_results(job, conventional, errors, scatters, instabilities):
    for result, mass in list(zip(conventional, errors))[job["references"] :]:
        terms = [(u_component(result, scatter) ** 2, dof) for scatter, dof in scatters]
        if job["pooled"]:
            terms = [(sum(variance for variance, _ in terms), job["pooled"][1])]
        u, weighing = uncertainty(result), sum(variance for variance, _ in terms)
        denominator = sum(variance**2 / dof for variance, dof in terms)
        by_weighing = weighing**2 / denominator < 9 - 1e-6 and weighing > u * u / 4
        drifts = [u_component(result, instability) ** 2 for instability in instabilities if uncertainty(instability)]
        by_others = job["instability_dof"] < 9 and sum(drifts) > u * u / 4
        dof = u**4 / (denominator + sum(variance**2 / job["instability_dof"] for variance in drifts))
        k = stats.t.ppf(0.97725, math.floor(dof + 1e-6)) if by_weighing or by_others else 2
        yield {
            "conventional_error_mg": value(result),
            "mass_error_mg": value(mass),
            "u_mg": u,
            "u_mass_mg": uncertainty(mass),
            "u_w_mg": math.sqrt(weighing),
            "dof": dof,
            "k": k,
        }


def differences_from(results, job):
    *outcome, residuals = settled(job)
    for found, expected in zip(results["weights"], expected_results(job, *outcome)):
        for key, figure in expected.items():
            tolerance = 1e-5 * (expected["u_mg"] if "error" in key else figure)
            if not abs(found[key] - figure) <= tolerance:
                yield f"{found['id']}.{key}: {found[key]}, but GTC gives {figure}"
    if fit := results["fit"]:
        found, figure = fit["chi_squared"], chi_squared(residuals, fit["dof"])
        # Without the references' assumed correlation it may be less.
        least = 0 if has_correlated_references(job) else 0.999 * figure - 1e-6
        if not least <= found <= 1.001 * figure + 1e-6:
            yield f"chi_squared: {found}, but GTC gives {figure}"


def main(binary, count):
    failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(count):
            job, path = make_job(random.Random(seed)), Path(folder, "job.toml")
            path.write_text(procedure(job), encoding="utf-8")
            run = subprocess.run([binary, "run", path, "--json"], capture_output=True, encoding="utf-8", check=False)
            faults = [run.stderr] if run.returncode else list(differences_from(json.loads(run.stdout), job))
            if faults:
                failed += 1
                print(f"seed {seed}:", *faults, sep="\n  ")
    print(f"GTC: {count - failed} passed, {failed} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 300))
