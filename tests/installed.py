"""installed.py BINARY: an installed program does a laboratory's work in an empty folder, far from the source."""

import json
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

binary = Path(sys.argv[1]).resolve()

with tempfile.TemporaryDirectory() as folder:

    def run(*arguments):
        return subprocess.run([binary, *arguments], cwd=folder, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout

    run("init", ".", "--example")
    result = json.loads(run("run", "procedures/kilogram.toml", "--json", "--pdf", "draft.pdf"))
    assert result["weights"][0]["reported"] == {"value": "1 kg + 0.112 mg", "U": "0.027 mg"}
    number = json.loads(run("issue", "procedures/kilogram.toml", "--json"))["number"]
    assert json.loads(run("audit", "--json"))["recomputed"] == 1
    assert json.loads(run("selftest", "--json"))["passed"]
    with subprocess.Popen([binary, "serve", "--port", "0"], cwd=folder, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert number in direct.open(server.stdout.readline().strip(), timeout=30).read().decode()
        finally:
            server.terminate()
print(f"{binary.name} runs init, run, issue, audit, selftest and serve.")
