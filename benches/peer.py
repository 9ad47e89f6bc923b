"""What every peer's script shares: `peer_NAME.py WORK FILE [--warm]` prints the answer and the in-process time."""

import json
import os
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

LIMIT_SECONDS = 60
TOO_SLOW = 124

# How to read the file, which is not timed, and what to calculate from it, which is.
Work = tuple[Callable[[Path], Any], Callable[[Any], Any]]


def main(**works: Work) -> None:
    read, calculate = works[sys.argv[1]]
    given = read(Path(sys.argv[2]))
    limit = threading.Timer(LIMIT_SECONDS, os._exit, [TOO_SLOW])
    limit.daemon = True
    limit.start()
    seconds: list[float] = []
    while not seconds or ("--warm" in sys.argv and (len(seconds) < 3 or sum(seconds) < 1)):
        start = time.perf_counter()
        answer = calculate(given)
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"seconds": median(seconds), "answer": answer}))
