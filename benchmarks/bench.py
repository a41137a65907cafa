"""What the benchmarks share. They use the tests' cases, so the tests' folder joins the path."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

import psutil

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
# The reference machine in format 1, which the last release reads too.
REFERENCE = ROOT / "tests" / "release" / "inputs" / "reference.toml"
sys.path.insert(0, str(ROOT / "tests"))

GIGABYTE = 1e9  # bytes
MEMORY_POLL_INTERVAL = 0.1  # s
EXIT_CODES_OF_A_VERDICT = (0, 1)  # pass and fail


class Usage(NamedTuple):
    """What one whole command took."""

    seconds: float
    peak_bytes: int  # of its largest process


def seconds(job, repeats=5):
    """The median time [s] of a call of `job`."""
    times = []
    for _ in range(repeats):
        started = perf_counter()
        job()
        times.append(perf_counter() - started)
    return median(times)


def process_tree(pid):
    """A process and all that it has started. Its own usage would leave its workers out."""
    try:
        parent = psutil.Process(pid)
        return [parent, *parent.children(recursive=True)]
    except psutil.Error:
        return []


def total_memory(pid):
    """The bytes in a process and all that it has started, with shared pages counted once."""
    total = 0
    for each in process_tree(pid):
        with suppress(psutil.Error):  # it has just ended
            total += each.memory_full_info().pss
    return total


def process(*arguments, cache=None, exit_codes=EXIT_CODES_OF_A_VERDICT):
    """The `Usage` of lyodesign with these arguments. It has no cache unless a folder is given."""
    command = [sys.executable, "-m", "lyodesign", *map(str, arguments)]
    environment = os.environ | {"LYODESIGN_CACHE": str(cache or "off")}
    peak_bytes = 0
    started = perf_counter()
    child = subprocess.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while child.returncode is None:
        for each in process_tree(child.pid):
            with suppress(psutil.Error):  # it has just ended
                peak_bytes = max(peak_bytes, each.memory_info().rss)
        with suppress(subprocess.TimeoutExpired):
            child.wait(MEMORY_POLL_INTERVAL)
    if child.returncode not in exit_codes:
        raise SystemExit(f"{' '.join(command)} ended with exit code {child.returncode}")
    return Usage(perf_counter() - started, peak_bytes)


def report(label, value, unit="", target=""):
    """Print one figure as a row of a table, beside its target."""
    print(f"{label:<62}{value:>10.4g} {unit:<5}{target}", flush=True)
