"""What the benchmarks share. They use the tests' cases, so the tests' folder joins the path."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from statistics import median
from time import perf_counter

import psutil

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


def family(pid):
    """A process and all under it. Workers are not waited for, so its own usage leaves them out."""
    with suppress(psutil.Error):
        return [parent := psutil.Process(pid), *parent.children(recursive=True)]
    return []


def process(*arguments, cache=None, codes=(0, 1)):
    """Seconds of one whole command, and peak bytes of its largest process; uncached unless told."""
    command = [sys.executable, "-m", "lyodesign", *map(str, arguments)]
    environment = os.environ | {"LYODESIGN_CACHE": str(cache or "off")}
    started, peak = perf_counter(), 0
    child = subprocess.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while child.returncode is None:
        for each in family(child.pid):
            with suppress(psutil.Error):
                peak = max(peak, each.memory_info().rss)
        with suppress(subprocess.TimeoutExpired):
            child.wait(0.1)
    if child.returncode not in codes:
        raise SystemExit(f"{' '.join(command)} ended with exit code {child.returncode}")
    return perf_counter() - started, peak


def report(label, value, unit="", target=""):
    print(f"{label:<62}{value:>10.4g} {unit:<5}{target}", flush=True)
