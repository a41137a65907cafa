"""Times beside those of the last release, which is unpacked from this repository's history.

Name some of the benchmarks to run those alone: against_release.py run large
"""

import argparse
import compileall
import os
import subprocess
import sys
import tarfile
import tomllib
from collections import defaultdict
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter, sleep

from bench import (
    EXIT_CODES_OF_A_VERDICT,
    GIGABYTE,
    MEMORY_POLL_INTERVAL,
    REFERENCE,
    ROOT,
    report,
    total_memory,
)
from live_page import edit_times

RELEASE = "9200fc8"

# A program that prints the time of one simulated batch, with either version of the package.
ONE_BATCH = """
import statistics, sys, timeit, lyodesign
from lyodesign import pipeline
from lyodesign.thermal.batch.simulation import simulate
plant = pipeline.plan(lyodesign.load(sys.argv[1]))[pipeline.SIZING].plant
times = timeit.repeat(lambda: simulate(plant.job, plant.machine), number=1, repeat=40)
print(statistics.median(times[20:]))  # the first batches of a process are not yet compiled
"""

# A program that compiles the batch's loops, as an installation does by itself after a few runs.
COMPILE = """
import sys, lyodesign
from lyodesign.runtime.compiling import compile_when_called
compile_when_called()
lyodesign.size(sys.argv[1], uncertainty=True)
"""

PAGE_EDITS = {
    "vessel.rings.count": ("4", "3", "6"),
    "vessel.wall": ("8 mm", "12 mm", "6 mm"),
}


def environment_for(tree, cache):
    """The variables with which Python imports lyodesign from the folder `tree`."""
    return os.environ | {"PYTHONPATH": str(tree), "LYODESIGN_CACHE": str(cache)}


@contextmanager
def running(arguments, tree, folder):
    """The process of one command, with its cache and its output in `folder`."""
    line = [sys.executable, "-P", "-m", "lyodesign", *map(str, arguments)]
    line += ["-o", f"{folder}/out", "--json"]
    environment = environment_for(tree, f"{folder}/cache")
    child = subprocess.Popen(line, env=environment, stdout=subprocess.DEVNULL)
    yield child
    assert child.wait() in EXIT_CODES_OF_A_VERDICT


def command_time(arguments, tree, folder):
    with running(arguments, tree, folder) as child:
        started = perf_counter()
        child.wait()
        return perf_counter() - started


def report_memory(label, arguments):
    """Print the most memory in use at once. Looking slows a command, so it is not timed as well."""
    peak = 0
    with TemporaryDirectory() as folder, running(arguments, ROOT, folder) as child:
        while child.poll() is None:
            peak = max(peak, total_memory(child.pid))
            sleep(MEMORY_POLL_INTERVAL)
    report(f"{label}: all processes together", peak / GIGABYTE, "GB", "2 GB")


def report_speed_up(label, *, then, now, target):
    report(f"{label}: {now:.3g} s against {then:.3g} s", then / now, "x", f"{target} x")


class Comparison:
    """The benchmarks. Each runs the two versions in turn, and gives the median of `repeats`.

    Memory is measured first, so that the kernels are compiled before anything is timed. That
    happens once after an installation.
    """

    def __init__(self, released, repeats):
        self._released = released
        self._repeats = repeats

    def full(self):
        arguments = ("fea", REFERENCE, "--full")
        report_memory("fea --full", arguments)
        self._compare(("fea --full", arguments, 4))

    def collapse(self):
        arguments = ("fea", REFERENCE, "--collapse")
        report_memory("fea --collapse", arguments)
        self._compare(("fea --collapse", arguments, 2))

    def run(self):
        brief = self._strawberries(300)
        resolved = tomllib.loads(self._resolved_by_the_release(brief).read_text("utf-8"))
        rings = resolved["vessel"]["rings"]["count"] + 1
        report_memory("run, 300 kg", ("run", brief))
        self._compare(
            ("run, 300 kg", ("run", brief), 2),
            ("then with a ring more", ("run", brief, "--set", f"vessel.rings.count={rings}"), 2.5),
        )

    def large(self):
        arguments = ("run", self._resolved_by_the_release(self._strawberries(3000)))
        report_memory("run, 3,000 kg", arguments)
        self._compare(("run, 3,000 kg", arguments, 5))

    def growth(self):
        """Today's version alone, on briefs of 300 and 3,000 kg."""
        report_memory("run, a brief of 3,000 kg", ("run", self._strawberries(3000)))
        times = defaultdict(list)
        for _ in range(self._repeats):
            for mass in (300, 3000):
                with TemporaryDirectory() as folder:
                    arguments = ("run", self._strawberries(mass))
                    times[mass].append(command_time(arguments, ROOT, folder))
        small = median(times[300])
        large = median(times[3000])
        label = f"ten times the batch: {large:.3g} s against {small:.3g} s"
        report(label, large / small, "x", "at most 4 x")

    def page(self):
        then = edit_times(self._released, PAGE_EDITS)
        now = edit_times(ROOT, PAGE_EDITS)
        for key in PAGE_EDITS:
            report_speed_up(f"live, after {key}", then=then[key], now=now[key], target=3)

    def batch(self):
        line = [sys.executable, "-P", "-c", ONE_BATCH, str(REFERENCE)]
        then = subprocess.check_output(line, env=environment_for(self._released, cache="off"))
        now = subprocess.check_output(line, env=environment_for(ROOT, cache="off"))
        report_speed_up("one batch", then=float(then), now=float(now), target=4)

    def optimise(self):
        self._compare(("optimise", ("optimise", REFERENCE), 3))

    def _compare(self, *commands):
        """Each command is a label, its arguments and its target. They share one new cache."""
        times = defaultdict(list)
        for _ in range(self._repeats):
            for tree in (self._released, ROOT):
                with TemporaryDirectory() as folder:
                    for label, arguments, _target in commands:
                        times[label, tree].append(command_time(arguments, tree, folder))
        for label, _arguments, target in commands:
            then = median(times[label, self._released])
            report_speed_up(label, then=then, now=median(times[label, ROOT]), target=target)

    def _strawberries(self, mass):
        """A design file that gives only the product and the batch's `mass` [kg]."""
        path = self._released / f"strawberry-{mass}.toml"
        path.write_text(f'format = 1\n[batch]\nproduct = "strawberry"\nmass = "{mass} kg"\n')
        return path

    def _resolved_by_the_release(self, brief):
        folder = brief.with_suffix("")
        command_time(("size", brief), self._released, folder)
        return folder / "out" / "design.toml"


BENCHMARKS = [name for name in vars(Comparison) if not name.startswith("_")]


def unpack_release(folder):
    packed = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    with tarfile.open(fileobj=BytesIO(packed)) as archive:
        archive.extractall(folder, filter="data")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=", ".join(BENCHMARKS))
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    if not set(options.names) <= set(BENCHMARKS):
        parser.error(f"the benchmarks are {', '.join(BENCHMARKS)}")
    with TemporaryDirectory() as released:
        unpack_release(released)
        for tree in (released, ROOT):
            compileall.compile_dir(Path(tree, "lyodesign"), quiet=1)  # as an installed package is
        line = [sys.executable, "-P", "-c", COMPILE, str(REFERENCE)]
        subprocess.check_call(line, env=environment_for(ROOT, cache="off"))
        comparison = Comparison(Path(released), options.repeats)
        for name in options.names or BENCHMARKS:
            getattr(comparison, name)()


if __name__ == "__main__":
    main()
