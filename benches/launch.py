"""launch.py COMMAND...: runs a command, then adds its seconds and peak bytes to standard error.

A child's peak memory starts from its parent's, so the parent must be a process as small as this one.
"""

import os
import sys
import time

start = time.perf_counter()
if sys.platform == "win32":
    import subprocess

    status, peak = subprocess.call(sys.argv[1:]), float("nan")
else:
    _, ending, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
    status, peak = os.waitstatus_to_exitcode(ending), usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(f"\n{time.perf_counter() - start} {peak}", file=sys.stderr)
sys.exit(status)
