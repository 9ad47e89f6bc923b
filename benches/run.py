"""Measures Ponderal beside its peers, checks that they agree, and prints the tables as Markdown.

The exit status is 1 if an answer differs or a program fails. A missed target does not change it.
PONDERAL and PONDERAL_IN_PROCESS may name programs that are built already. It needs Python 3.11.
"""

import argparse
import io
import sys
from collections.abc import Callable
from pathlib import Path

import air_log
import budgets
import design
import draft
import jobs
import monte_carlo
import programs

import archive
import workbench
from report import Report

SECTIONS: dict[str, Callable[[Report], None]] = {
    "kilogram": budgets.kilogram,
    "subdivision": budgets.subdivision,
    "monte-carlo": monte_carlo.section,
    "air-log": air_log.section,
    "audit": archive.audit,
    "draft": draft.section,
    "design": design.section,
    "issue": archive.issuing,
    "jobs": jobs.section,
    "workbench": workbench.section,
}


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)} [default: all]")
    parser.add_argument("--quick", action="store_true", help="check every answer at small sizes, with one run of each")
    parser.add_argument(
        "--work",
        type=Path,
        default=programs.TARGET / "benches/data",
        metavar="FOLDER",
        help="where the simulated data are kept between runs, about 2 GB [default: %(default)s]",
    )
    options = parser.parse_args()
    if unknown := [name for name in options.sections if name not in SECTIONS]:
        parser.error(f"there is no section {unknown[0]}: choose from {', '.join(SECTIONS)}")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)

    options.work.mkdir(parents=True, exist_ok=True)
    report = Report(options.work.resolve(), options.quick)
    print(programs.description())
    if options.quick:
        print("\nThis is a quick run. It checks the answers, but its sizes and times say nothing about the targets.")
    for name in options.sections or SECTIONS:
        SECTIONS[name](report)
    report.conclude()
    return bool(report.differences)


if __name__ == "__main__":
    sys.exit(main())
