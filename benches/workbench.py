"""The workbench's pages and a typed reading, in the large laboratory with many open jobs."""

import json
import re
import shutil
import subprocess
import sys
import time
import urllib.parse
import urllib.request
from pathlib import Path
from statistics import median

import jobs
from measure import once
from programs import ponderal

import laboratory
from report import Report, duration, table

LIMIT_SECONDS = 0.1
PAGES = [
    "?",
    "?words=customer+7",
    "known?words=example",
    "archive?",
    "archive?words=Steel",
    "archive?words=nothing",
    "record?number={number}",
    "customers?",
    "customers/due?",
    "settings?",
    "register?",
    "item?item=E2-200g",
    "item?item=PtIr-1",
    "item?item=AT1006",
    "new?",
    "job?name=kilogram",
    "result?name=kilogram",
    "details?name=open/set",
    "plan?name=open/set",
    "job?name=open/set",
    "result?name=open/set",
    "journal?name=open/set",
    "audit?",
    "air?",
    "impact?id=PtIr-1",
]
TYPED = "A typed reading of a set of 25, with every result"


def fetch(address: str, fields: dict[str, str] | None = None) -> tuple[float, str]:
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    start = time.perf_counter()
    with opener.open(address, urllib.parse.urlencode(fields).encode() if fields else None) as response:
        body = response.read()
    return time.perf_counter() - start, body.decode()


def with_open_jobs(report: Report, folder: Path, count: int) -> None:
    """Sets of 25. The first has a journal of 75 rows, and the laboratory gets their references."""
    source, target = report.folder("open-jobs"), folder / "procedures/open"
    jobs.with_a_set(source)
    jobs.copies(source, count)
    shutil.rmtree(target, ignore_errors=True)
    shutil.copytree(source / "procedures", target)
    register = jobs.register()
    with (folder / "lab.toml").open("a", encoding="utf-8") as file:
        file.write("\n" + register[register.index("[[reference]]") :])
    # A file that was written just now is not taken from the cache.
    time.sleep(2.1)


def typed_reading(address: str, runs: int) -> float:
    """Each run types another value, so that it writes."""
    found = re.search(r'data-version="(\d+)"', fetch(address.replace("/cells?", "/job?"))[1])
    version, times = found[1] if found else "", []
    for run in range(runs):
        seconds, body = fetch(address, {"version": version, "cells.4.B1": f"0.00{run % 2 + 4}1"})
        answer = json.loads(body)
        if answer["refused"] or "25 of 25 weighed" not in answer["sheet"]:
            sys.exit("a typed reading has no result")
        version = str(answer["version"])
        times.append(seconds)
    return median(times)


def timed(folder: Path, runs: int) -> dict[str, float]:
    number, times = once([ponderal(), "list", "--json"], folder).json["certificates"][-1]["number"], {}
    serve = [str(ponderal()), "serve", "--port", "0"]
    with subprocess.Popen(serve, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            base, token = server.stdout.readline().strip().split("?")
            for page in (page.format(number=number) for page in PAGES):
                times[f"`/{page.rstrip('?')}`"] = median(fetch(f"{base}{page}&{token}")[0] for _ in range(runs))
            times[TYPED] = typed_reading(f"{base}cells?name=open/set&{token}", runs)
        finally:
            server.terminate()
    return times


def section(report: Report) -> None:
    folder, count = laboratory.large(report.work, report.quick), 20 if report.quick else 1000
    # Other sections use this laboratory too.
    register = (folder / "lab.toml").read_bytes()
    try:
        with_open_jobs(report, folder, count)
        times = timed(folder, 1 if report.quick else 9)
    finally:
        (folder / "lab.toml").write_bytes(register)
        shutil.rmtree(folder / "procedures/open", ignore_errors=True)

    size = f"{len(laboratory.records(folder)):,} records and {count:,} open jobs"
    pages = {page: taken for page, taken in times.items() if page != TYPED}
    slow = [page for page in pages if pages[page] >= LIMIT_SECONDS]
    found = ", ".join(f"{page} {duration(pages[page])}" for page in slow) or f"at most {duration(max(pages.values()))}"
    report.target(f"The workbench, {size}", f"every page served in under {duration(LIMIT_SECONDS)}", found, not slow)
    report.time_under(TYPED, times[TYPED], LIMIT_SECONDS)
    note = (
        f"From the request to the last byte, with {size}. Each open job is a set of 25. All records\n"
        "used the reference PtIr-1 and the comparator AT1006, so a page that follows either goes through every record."
    )
    table("The workbench", note, ["Page", "Time"], [[page, duration(taken)] for page, taken in times.items()])
