"""What the benchmarks share. They use the tests' cases, so the tests' folder joins the path."""

import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
sys.path.insert(0, str(ROOT / "tests"))


def seconds(job, repeats=5):
    """The median time of `job`."""
    times = []
    for _ in range(repeats):
        started = perf_counter()
        job()
        times.append(perf_counter() - started)
    return median(times)


def process(*arguments, cache=None, codes=(0, 1)):
    """Seconds and peak bytes of one whole `lyodesign` process; uncached unless told."""
    command = [sys.executable, "-m", "lyodesign", *map(str, arguments)]
    environment = os.environ | {"LYODESIGN_CACHE": str(cache or "off")}
    started = perf_counter()
    child = subprocess.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in codes:
        raise SystemExit(f"{' '.join(command)} ended with exit code {child.returncode}")
    return perf_counter() - started, 1024 * usage.ru_maxrss


def report(label, value, unit="", target=""):
    print(f"{label:<62}{value:>10.4g} {unit:<5}{target}", flush=True)
