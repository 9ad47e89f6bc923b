"""Monte Carlo of JCGM 101, 9.3, beside NumPy, MetroloPy and suncal."""

import re

import measure
from programs import ROOT

from report import Report, Sizes, comparison

CASE = ROOT / "fixtures/cases/jcgm-101-9-3/procedure.toml"
NOTE = """The example of JCGM 101, 9.3. With N trials, the mean and u must agree to 6u/√N, and the ends of the
shortest 95 % interval to 4u/∛N."""


def check(report: Report, work: str, ours: measure.Measured, theirs: measure.Measured) -> None:
    found = ours.json["weights"][0]["monte_carlo"]
    # The ends of a shortest interval settle only with the cube root of the trials.
    of_moments, of_ends = 6 / found["trials"] ** (1 / 2), 4 / found["trials"] ** (1 / 3)
    shares = {"mean_mg": of_moments, "u_mg": of_moments, "low_mg": of_ends, "high_mg": of_ends}
    for (key, share), answer in zip(shares.items(), theirs.json["answer"], strict=True):
        report.agree(f"{work}, {key}", found[key], answer, share * found["u_mg"])


def section(report: Report) -> None:
    sizes: Sizes = {}
    for trials in [10**5] if report.quick else [10**6, 10**7]:
        size, procedure = f"{trials:,} trials", report.folder("monte-carlo") / f"{trials}.toml"
        work, text = f"Monte Carlo, {size}", CASE.read_text(encoding="utf-8")
        procedure.write_text(re.sub(r"trials = \d+", f"trials = {trials}", text), encoding="utf-8")
        ours = measure.of_ponderal(procedure, report.quick)
        names = ["NumPy", "MetroloPy", "suncal"]
        peers = {name: measure.of_peer(name, "monte_carlo", procedure, report.quick) for name in names}
        for name, theirs in peers.items():
            if theirs:
                check(report, f"{work}, {name}", ours, theirs)
        if not sizes and (numpy := peers["NumPy"]):
            assert numpy.in_process
            report.share_at_most(work, "NumPy in-process", ours.seconds / numpy.in_process, 0.5)
            report.memory_under(work, ours, 64)
        sizes[size] = {"Ponderal": ours, **peers}
    comparison("Monte Carlo", NOTE, sizes)
