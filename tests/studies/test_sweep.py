"""Sweeps, on this machine and on Dask."""

import csv
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from pytest import approx
from support import EXAMPLES, cli

import lyodesign
from lyodesign.studies.ranges import parse_vary
from lyodesign.studies.sweep import evaluate

VESSEL = EXAMPLES / "vessel.toml"
WALLS = ["3 mm", "-1 mm", "5 mm", "7 mm"]  # the second is bad input
VARY = {"vessel.wall": WALLS, "vessel.rings.count": [0]}
LOOPBACK = "127.0.0.1"


@pytest.fixture(scope="module")
def serial_rows():
    """The rows of the sweep, worked out one after another in this process."""
    design = lyodesign.load(VESSEL)
    points = [{"vessel.wall": wall, "vessel.rings.count": 0} for wall in WALLS]
    return [evaluate(design, point, ["fea"]) | point for point in points]


def without_times(row):
    return {key: value for key, value in row.items() if "solve_s" not in key}


def assert_same_rows(rows, expected_rows):
    for row, expected in zip(rows, expected_rows, strict=True):
        assert without_times(row) == approx(without_times(expected))


@contextmanager
def dask_scheduler():
    """The address of a new scheduler on loopback."""
    from distributed import Scheduler, SpecCluster

    options = {
        "host": LOOPBACK,
        "port": 0,
        "dashboard": False,
        "dashboard_address": f"{LOOPBACK}:0",
    }
    with SpecCluster(scheduler={"cls": Scheduler, "options": options}) as cluster:
        yield cluster.scheduler_address


@contextmanager
def dask_worker(scheduler):
    """A worker's process, which nothing restarts if it is killed."""
    command = [sys.executable, "-m", "distributed.cli.dask_worker", scheduler, "--nthreads", "1"]
    command += ["--host", LOOPBACK, "--no-nanny", "--no-dashboard"]
    command += ["--dashboard-address", f"{LOOPBACK}:0", "--local-directory", "dask"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as worker:
        try:
            yield worker
        finally:
            worker.kill()


def test_an_interrupted_sweep_resumes_and_a_bad_point_stops_nothing(serial_rows):
    def interrupt(done, total):
        if done == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        lyodesign.sweep(VESSEL, VARY, "out", progress=interrupt)
    counts = []
    rows = lyodesign.sweep(VESSEL, VARY, "out", progress=lambda done, total: counts.append(done))
    assert counts[0] >= 2  # one of the three that were done may be the error, which is run again
    assert counts[-1] == 4
    assert_same_rows(rows, serial_rows)
    assert [bool(row["error"]) for row in rows] == [False, True, False, False]

    # These are bare-3, bare-5 and bare-7 of the buckling cases.
    thin, _, middle, thick = [row.get("fea.unstiffened.buckling_pressure_Pa") for row in rows]
    assert middle == approx(0.1263e6, rel=0.01)
    assert thin < middle < thick
    with Path("out/sweep.csv").open(encoding="utf-8-sig") as file:
        assert len(list(csv.DictReader(file))) == 4
    assert list(Path("out/plots").iterdir())


@pytest.mark.slow
def test_a_dask_sweep_that_loses_a_worker_gives_the_serial_rows(serial_rows):
    from distributed import Client

    with (
        dask_scheduler() as address,
        dask_worker(address) as doomed_worker,
        dask_worker(address),
        Client(address) as client,
    ):

        def lose_a_worker(done, total):
            if done == 1:
                doomed_worker.kill()

        client.wait_for_workers(2, timeout=120)
        rows = lyodesign.sweep(VESSEL, VARY, "out", scheduler=address, progress=lose_a_worker)
        assert len(client.nthreads()) == 1
    assert_same_rows(rows, serial_rows)


def test_a_sweep_names_its_lightest_passing_vessel_and_plots_any_label():
    vary = ("--vary=vessel.rings.count=5,0,2", "--vary=vessel.material=304,$x[/b]")
    swept = cli("sweep", VESSEL, "--stages", "size", "-o", "out", *vary)
    assert swept.exit_code == 1
    on_one_line = " ".join(swept.stdout.split())
    assert "890 kg: vessel.rings.count = 2, vessel.material = 304" in on_one_line
    assert "$x[/b]" in Path("out/plots/utilisation.svg").read_text()


def test_a_range_includes_both_its_ends():
    assert parse_vary("vessel.rings.count=0,3..5") == ("vessel.rings.count", [0, 3, 4, 5])


def test_too_many_points_and_an_unknown_key_are_refused():
    assert cli("sweep", VESSEL, "--vary", "vessel.wall=1:99999 mm:1").exit_code == 2
    assert "vessel.wall" in cli("sweep", VESSEL, "--vary", "vessel.wal=4mm").output
