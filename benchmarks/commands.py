"""The times of whole commands, as a user waits for them.

Name some of the benchmarks to run those alone: commands.py run sweep
"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import EXAMPLES, GIGABYTE, process, report, seconds

REFERENCE = EXAMPLES / "reference.toml"
VESSEL = EXAMPLES / "vessel.toml"
EXIT_CODE_OF_BAD_INPUT = 2


def time_command(label, arguments, *, target="", **options):
    usage = process(*arguments, **options)
    report(f"{label} ({usage.peak_bytes / GIGABYTE:.2f} GB)", usage.seconds, "s", target)


def start(out):
    bad_file = out.with_name("bad.toml")
    bad_file.write_text(VESSEL.read_text().replace("5 mm", "5 kg"))
    time_command("--help", ["--help"], target="0.5 s")
    time_command("a bad file", ["run", bad_file], target="2 s", exit_codes=[EXIT_CODE_OF_BAD_INPUT])


def run(out):
    command = ["run", REFERENCE, "-o", out]
    cache = out.with_name("cache")
    time_command("run, with an empty cache", command, target="30 s", cache=cache)
    time_command("run, unchanged", command, target="2 s", cache=cache)
    time_command("run, with a ring fewer", [*command, "--set", "vessel.rings.count=4"], cache=cache)


def sweep(out):
    ten_walls = ["sweep", VESSEL, "-o", out, "--vary", "vessel.wall=4:8.5 mm:0.5"]
    two_counts = ["--vary", "vessel.rings.count=1,10"]
    ten_counts = ["--vary", "vessel.rings.count=1..10"]
    two_heights = ["--vary", "vessel.rings.height=60mm,80mm"]
    time_command("sweep of 20 vessels", [*ten_walls, *two_counts])
    time_command("sweep of 200 vessels", [*ten_walls, *ten_counts, *two_heights], target="60 s")


def optimise(out):
    time_command("optimise", ["optimise", REFERENCE, "-o", out], target="60 s")
    study = json.loads((out / "results.json").read_text())["optimise"]
    for name in ("start", "unstiffened", "winner"):
        vessel = study[name]
        wall_mm = 1e3 * vessel["wall_m"]
        report(f"  {name}: {wall_mm:g} mm, {vessel['rings']} rings", vessel["mass_kg"], "kg")


def full(out):
    time_command("fea --full", ["fea", REFERENCE, "--full", "-o", out], target="120 s, 6 GB")


def collapse(out):
    time_command("fea --collapse", ["fea", REFERENCE, "--collapse", "-o", out], target="300 s")


def size(out):
    from support import sized

    import lyodesign
    from lyodesign.thermal.batch.simulation import simulate

    time_command("size", ["size", REFERENCE, "-o", out], target="8 s")
    plant = sized(lyodesign.load(REFERENCE)).plant
    report("one batch", seconds(lambda: simulate(plant.job, plant.machine)), "s", "0.5 s")


# Each is given an output folder, in an empty folder of its own.
BENCHMARKS = (start, run, sweep, optimise, full, collapse, size)


def main(names):
    for benchmark in BENCHMARKS:
        if not names or benchmark.__name__ in names:
            with TemporaryDirectory() as folder:
                benchmark(Path(folder, "out"))


if __name__ == "__main__":
    main(sys.argv[1:])
