"""workbench.py FOLDER [RECORDS]: times the workbench's pages, in the laboratory that archive.py makes in FOLDER."""

import json
import subprocess
import sys
import time
import urllib.request
from pathlib import Path
from statistics import median

from measure import binary, once

from archive import laboratory_with


def milliseconds(address: str) -> float:
    start = time.perf_counter()
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as response:
        if b'role="alert"' in response.read():
            sys.exit(f"{address} shows an error")
    return 1000 * (time.perf_counter() - start)


def main(folder: Path, records: int) -> None:
    laboratory = laboratory_with(records, folder)
    number = json.loads(once([binary(), "list", "--json"], laboratory).output)["certificates"][-1]["number"]
    pages = [
        "?", "archive?", "archive?words=Steel", "archive?words=nothing", f"record?number={number}", "register?",
        "item?item=E2-200g", "item?item=PtIr-1", "item?item=AT1006", "new?",
        "job?name=kilogram", "result?name=kilogram", "audit?", "air?", "impact?id=PtIr-1",
    ]
    serve = [str(binary()), "serve", "--port", "0"]
    with subprocess.Popen(serve, cwd=laboratory, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            base, token = server.stdout.readline().strip().split("?")
            for page in pages:
                times = [milliseconds(f"{base}{page}&{token}") for _ in range(10)][1:]
                print(f"{median(times):7.1f} ms  /{page.rstrip('?')}")
        finally:
            server.terminate()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), int(sys.argv[2]) if len(sys.argv) > 2 else 10_000)
