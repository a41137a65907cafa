"""Whole commands, as a user waits for them. Name some to run those alone: commands.py run sweep"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import EXAMPLES, process, report, seconds

REFERENCE, VESSEL = EXAMPLES / "reference.toml", EXAMPLES / "vessel.toml"


def timed(label, target, *arguments, **options):
    time, memory = process(*arguments, **options)
    report(f"{label} ({memory / 1e9:.2f} GB)", time, "s", target)


def start(out):
    bad = out.with_name("bad.toml")
    bad.write_text(VESSEL.read_text().replace("5 mm", "5 kg"))
    timed("--help", "0.5 s", "--help")
    timed("a bad file", "2 s", "run", bad, codes=(2,))


def size(out):
    from support import sized

    import lyodesign
    from lyodesign.thermal.batch.simulation import simulate

    timed("size", "8 s", "size", REFERENCE, "-o", out)
    plant = sized(lyodesign.load(REFERENCE)).plant
    report("one batch", seconds(lambda: simulate(plant.job, plant.machine)), "s", "0.5 s")


def run(out):
    arguments, cache = ("run", REFERENCE, "-o", out), out.with_name("cache")
    timed("run, with an empty cache", "30 s", *arguments, cache=cache)
    timed("run, unchanged", "2 s", *arguments, cache=cache)
    timed("run, with a ring fewer", "", *arguments, "--set", "vessel.rings.count=4", cache=cache)


def sweep(out):
    walls = ("sweep", VESSEL, "-o", out, "--vary", "vessel.wall=4:8.5 mm:0.5", "--vary")
    timed("sweep of 20 vessels", "", *walls, "vessel.rings.count=1,10")
    heights = ("--vary", "vessel.rings.height=60mm,80mm")
    timed("sweep of 200 vessels", "60 s", *walls, "vessel.rings.count=1..10", *heights)


def optimise(out):
    timed("optimise", "60 s", "optimise", REFERENCE, "-o", out)
    study = json.loads((out / "results.json").read_text())["optimise"]
    for name in ("start", "unstiffened", "winner"):
        each = study[name]
        label = f"  {name}: {1e3 * each['wall_m']:g} mm, {each['rings']} rings"
        report(label, each["mass_kg"], "kg")


def full(out):
    timed("fea --full", "120 s, 6 GB", "fea", REFERENCE, "--full", "-o", out)


def collapse(out):
    timed("fea --collapse", "300 s", "fea", REFERENCE, "--collapse", "-o", out)


if __name__ == "__main__":
    for job in (start, run, sweep, optimise, full, collapse, size):
        if job.__name__ in sys.argv[1:] or not sys.argv[1:]:
            with TemporaryDirectory() as folder:
                job(Path(folder, "out"))
