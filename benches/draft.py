"""The README's first command: the kilogram's report, and its draft certificate."""

import measure
from budgets import KILOGRAM
from programs import ponderal

from report import Report, alone


def section(report: Report) -> None:
    pdf = report.folder("draft") / "certificate.pdf"
    plain = measure.whole([ponderal(), "run", KILOGRAM], report.quick)
    with_pdf = measure.whole([ponderal(), "run", KILOGRAM, "--pdf", pdf], report.quick)
    for work, found, limit in [("The kilogram's report", plain, 0.02), ("The same with a PDF", with_pdf, 0.15)]:
        report.time_under(work, found.seconds, limit)
        report.memory_under(work, found, 50)
    works = {"The report": plain, f"With `--pdf`, which writes {pdf.stat().st_size / 1000:.0f} kB": with_pdf}
    of_a_set = measure.whole([ponderal(), "run", KILOGRAM.with_name("f1-set.toml"), "--pdf", pdf], report.quick)
    report.time_under("A set of 25 with its PDF", of_a_set.seconds, 0.15)
    works[f"`f1-set.toml` with `--pdf`, which writes {pdf.stat().st_size / 1000:.0f} kB"] = of_a_set
    alone("A draft certificate", "`ponderal run procedures/kilogram.toml`.", works)
