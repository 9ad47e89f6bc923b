"""The workbench's pages, in the large laboratory."""

import subprocess
import sys
import time
import urllib.request
from statistics import median

from measure import once
from programs import ponderal

import laboratory
from report import Report, duration, table

LIMIT_SECONDS = 0.1
PAGES = [
    "?",
    "archive?",
    "archive?words=Steel",
    "archive?words=nothing",
    "record?number={number}",
    "register?",
    "item?item=E2-200g",
    "item?item=PtIr-1",
    "item?item=AT1006",
    "new?",
    "job?name=kilogram",
    "result?name=kilogram",
    "audit?",
    "air?",
    "impact?id=PtIr-1",
]


def seconds(address: str) -> float:
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    start = time.perf_counter()
    with opener.open(address) as response:
        if b'role="alert">' in response.read():
            sys.exit(f"{address} shows an error")
    return time.perf_counter() - start


def section(report: Report) -> None:
    folder, times = laboratory.large(report.work, report.quick), {}
    number = once([ponderal(), "list", "--json"], folder).json["certificates"][-1]["number"]
    serve = [str(ponderal()), "serve", "--port", "0"]
    with subprocess.Popen(serve, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            base, token = server.stdout.readline().strip().split("?")
            for page in (page.format(number=number) for page in PAGES):
                runs = [seconds(f"{base}{page}&{token}") for _ in range(1 if report.quick else 9)]
                times[f"`/{page.rstrip('?')}`"] = median(runs)
        finally:
            server.terminate()

    size = f"{len(laboratory.records(folder)):,} records"
    slow = [page for page in times if times[page] >= LIMIT_SECONDS]
    found = ", ".join(f"{page} {duration(times[page])}" for page in slow) or f"at most {duration(max(times.values()))}"
    report.target(f"The workbench, {size}", f"every page served in under {duration(LIMIT_SECONDS)}", found, not slow)
    note = (
        f"From the request to the last byte, with {size} that all used the reference PtIr-1 and the comparator\n"
        "AT1006. A page that follows either of them goes through every record."
    )
    table("The workbench", note, ["Page", "Time"], [[page, duration(taken)] for page, taken in times.items()])
