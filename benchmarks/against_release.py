"""Times beside those of the first release, which is unpacked from this repository's history.

Name some to run those alone: against_release.py processes page
"""

import asyncio
import compileall
import os
import shutil
import subprocess
import sys
import tarfile
from contextlib import suppress
from io import BytesIO
from itertools import product
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter, sleep

import psutil
from aiohttp import ClientSession
from bench import EXAMPLES, ROOT, family, report
from support.serving import serving

RELEASE, REFERENCE, REPEATS = "ab7ca03", EXAMPLES / "reference.toml", 5
ONE_BATCH = """
import statistics, sys, timeit, lyodesign
from lyodesign import pipeline
try:
    from lyodesign.thermal.batch.simulation import simulate
    plant = pipeline.plan(lyodesign.load(sys.argv[1]))[pipeline.SIZING].plant
except ImportError:
    from lyodesign.thermal.batch import simulate
    plant = pipeline.size(lyodesign.load(sys.argv[1])).plant
times = timeit.repeat(lambda: simulate(plant.job, plant.machine), number=1, repeat=15)
print(statistics.median(times))
"""


def in_tree(tree, *arguments):
    environment = os.environ | {"PYTHONPATH": str(tree), "LYODESIGN_CACHE": "off"}
    command = [sys.executable, "-P", *map(str, arguments)]
    return subprocess.run(command, env=environment, check=True, capture_output=True, text=True)


def one_batch(released):
    for name in ("reference", "brief"):
        then, now = (
            float(in_tree(tree, "-c", ONE_BATCH, EXAMPLES / f"{name}.toml").stdout)
            for tree in (released, ROOT)
        )
        print(f"one batch of {name}: {now:.3f} s against {then:.3f} s, {now / then:.0%} of it")


def memory(pid):
    """Bytes in a process and all its children, with shared pages counted once."""
    total = 0
    for each in family(pid):
        with suppress(psutil.Error):
            total += each.memory_full_info().pss
    return total


def command(tree, cache, *arguments, watch_memory=False):
    """Seconds, or peak bytes: looking at the memory takes time."""
    environment = os.environ | {"PYTHONPATH": str(tree), "LYODESIGN_CACHE": str(cache)}
    with TemporaryDirectory() as folder:
        line = [
            sys.executable,
            "-P",
            "-m",
            "lyodesign",
            *map(str, arguments),
            "-o",
            f"{folder}/out",
        ]
        started, peak = perf_counter(), 0
        child = subprocess.Popen([*line, "--json"], env=environment, stdout=subprocess.DEVNULL)
        while watch_memory and child.poll() is None:
            peak = max(peak, memory(child.pid))
            sleep(0.1)
        assert child.wait() == 0
        return peak if watch_memory else perf_counter() - started


def processes(released):
    """The two take turns. It gives the release's time for a changed ring count."""
    jobs = {
        "run, cold": (2, "run", REFERENCE),
        "run, with a ring fewer": (3, "run", REFERENCE, "--set", "vessel.rings.count=4"),
        "size, cold": (2, "size", REFERENCE),
    }
    times = {(name, tree): [] for name in jobs for tree in (released, ROOT)}
    for _, tree in product(range(REPEATS), (released, ROOT)):
        with TemporaryDirectory() as cache:
            for name, (_, *arguments) in jobs.items():
                own = Path(cache, arguments[0])
                times[name, tree].append(command(tree, own, *arguments))
    for name, (target, *_) in jobs.items():
        compare(name, *(median(times[name, tree]) for tree in (released, ROOT)), target)
    with TemporaryDirectory() as cache:
        peak = command(ROOT, cache, "run", REFERENCE, watch_memory=True)
    report("run, cold: all processes together", peak / 1e9, "GB", "2 GB")
    return median(times["run, with a ring fewer", released])


def compare(name, then, now, target):
    report(f"{name}: {now:.2f} s against {then:.2f} s", then / now, "x", f"{target} x")


async def page(address, pid, released_time):
    """As the page asks, without a browser to draw it."""
    async with ClientSession(address) as session, session.ws_connect("/live") as line:
        sent = 0

        async def until(*known):
            while True:
                state = await line.receive_json()
                assert not state["problems"] and not state["failure"], state
                if (
                    state["done"] == sent
                    and state["stage"] != "stale"
                    and all(map(state.get, known))
                ):
                    return

        async def edit(key, text, *, whole=True):
            """Seconds to the verdict with the 3D view's triangles, and to the whole package."""
            nonlocal sent
            started, sent = perf_counter(), sent + 1
            await line.send_json({"do": "set", "key": key, "text": text})
            await until("has_parts")
            assert await (await session.get("/parts")).read()
            first = perf_counter() - started
            if whole:
                await until("has_files")
            return first, perf_counter() - started

        await until("has_files")
        for key, texts in (
            ("vessel.rings.count", ("4", "3", "6")),
            ("vessel.wall", ("8 mm", "12 mm", "6 mm")),
            ("batch.mass", ("280 kg", "260 kg", "290 kg")),
        ):
            first, whole = map(median, zip(*[await edit(key, text) for text in texts], strict=True))
            compare(f"{key}: verdict and 3D view", released_time, first, 20)
            if "rings" in key:
                compare(f"{key}: whole package", released_time, whole, 5)
        for count in range(1, 201):
            key, text = ("batch.mass", f"{200 + count / 2} kg")
            if count % 2:
                key, text = "vessel.rings.height", f"{50 + count / 4} mm"
            await edit(key, text, whole=count % 10 == 0)
            if count in (10, 50, 100, 150, 200):
                report(f"all processes after {count} edits", memory(pid) / 1e9, "GB", "flat")


def main(released):
    for tree in (released, ROOT):  # as an installed package is
        compileall.compile_dir(Path(tree, "lyodesign"), quiet=1)
    wanted = sys.argv[1:] or ("batch", "processes", "page")
    if "batch" in wanted:
        one_batch(released)
    if "processes" in wanted or "page" in wanted:
        released_time = processes(released)
    if "page" in wanted:
        (folder := Path(released, "served")).mkdir()
        with serving(folder, shutil.copy(REFERENCE, folder)) as (server, address):
            asyncio.run(page(address, server.pid, released_time))


if __name__ == "__main__":
    packed = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True)
    with TemporaryDirectory() as folder, tarfile.open(fileobj=BytesIO(packed.stdout)) as archive:
        archive.extractall(folder, filter="data")
        main(folder)
