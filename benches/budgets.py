"""The kilogram's budget and a subdivision's, beside GTC, MetroloPy and suncal."""

import shutil
from pathlib import Path

import measure
import subdivision as simulated
from programs import ROOT

from report import Report, Sizes, comparison, figure

KILOGRAM = ROOT / "procedures/kilogram.toml"
# As shares of u. suncal's numerical derivatives, with steps of a millionth of u, keep fewer digits.
TOLERANCES = {"GTC": 1e-6, "MetroloPy": 1e-6, "suncal": 1e-4}
# MetroloPy takes more degrees of freedom than these as infinite.
MOST_DOF = 10_000
AGREEMENT = (
    "Each weight's value, u and budget must agree to a millionth of u, or to 1e-4 of u for suncal,\n"
    "which differentiates numerically. The degrees of freedom must agree to ten times that share."
)


def check(report: Report, work: str, name: str, ours: measure.Measured, theirs: measure.Measured) -> None:
    for weight, answer in zip(ours.json["weights"], theirs.json["answer"], strict=True):
        what, u, share = f"{work}, {name}, {weight['id']}", weight["u_mg"], TOLERANCES[name]
        report.agree(f"{what}, value", weight["conventional_error_mg"], answer["value"], share * u)
        report.agree(f"{what}, u", u, answer["u"], share * u)
        report.agree(f"{what}, budget", u, answer["budget"], share * u)
        dof = min(weight["dof"] or MOST_DOF, MOST_DOF)
        report.agree(f"{what}, degrees of freedom", dof, min(answer["dof"], MOST_DOF), 10 * share * dof)


def compare(report: Report, title: str, note: str, procedures: dict[str, Path]) -> None:
    sizes: Sizes = {}
    for size, procedure in procedures.items():
        ours = measure.of_ponderal(procedure, report.quick)
        peers = {name: measure.of_peer(name, "budget", procedure, report.quick) for name in TOLERANCES}
        for name, theirs in peers.items():
            if theirs:
                check(report, f"{title}, {size}", name, ours, theirs)
        if not sizes and (gtc := peers["GTC"]):
            assert gtc.in_process and ours.in_process
            ratio = gtc.in_process / ours.in_process
            report.target(
                f"{title}, {size}", "20 times as fast as GTC, both in-process", f"{figure(ratio)}×", ratio >= 20
            )
        sizes[size] = {"Ponderal": ours, **peers}
    comparison(title, f"{note}\n{AGREEMENT}", sizes)


def kilogram(report: Report) -> None:
    folder = report.folder("kilogram-tenfold")
    heading, *cycles = KILOGRAM.with_suffix(".csv").read_text(encoding="utf-8").splitlines()
    (folder / "kilogram.csv").write_text("\n".join([heading, *cycles * 10]), encoding="utf-8")
    procedures = {f"{len(cycles)} cycles": KILOGRAM, f"{10 * len(cycles)} cycles": Path(shutil.copy(KILOGRAM, folder))}
    compare(
        report,
        "The kilogram's budget",
        "`procedures/kilogram.toml`, and the same with each cycle ten times.",
        procedures,
    )


def subdivision(report: Report) -> None:
    procedures = {}
    for sets, decades in [(2, 2)] if report.quick else [(1, 6), (10, 6)]:
        weights = sets * decades * len(simulated.STEPS)
        procedures[f"{weights} weights"] = simulated.write(report.folder(f"subdivision-{weights}"), sets, decades)
    note = (
        "Sets from 500 g down, solved together against one kilogram. Each decade of a set has five weights and nine\n"
        "comparisons, of three ABBA cycles with their own air."
    )
    compare(report, "A subdivision", note, procedures)
