"""The cache, sweeps, the optimiser, and comparing runs."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx
from support import EXAMPLES, brief, cli

import lyodesign
from lyodesign import cache, pipeline
from lyodesign.geometry import evaporator, shelf_stack
from lyodesign.geometry.part import STEEL, Part, at, block
from lyodesign.outputs.drawings import projection
from lyodesign.studies import sweep as sweeping
from lyodesign.studies.optimiser import Search
from lyodesign.studies.ranges import parse_vary

VESSEL = EXAMPLES / "vessel.toml"
WALLS = {"vessel.wall": ["3 mm", "-1 mm", "5 mm", "7 mm"], "vessel.rings.count": [0]}


@pytest.fixture
def cache_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LYODESIGN_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def untimed(rows):
    return [{k: v for k, v in row.items() if "solve_s" not in k} for row in rows]


def test_a_cached_result_equals_a_fresh_one_and_damage_is_mended(cache_folder, monkeypatch):
    fresh = lyodesign.size(brief(mass="20 kg")).to_dict()
    with monkeypatch.context() as patch:
        patch.delattr(pipeline, "size")
        assert lyodesign.size(brief(mass="20 kg")).to_dict() == fresh
    entries = list(cache_folder.iterdir())
    assert len(entries) > 1
    for entry in entries:
        entry.write_bytes(entry.read_bytes().replace(b"duration_s", b"duration_x")[:-1] + b"!")
    assert lyodesign.size(brief(mass="20 kg")).to_dict() == fresh


def test_other_inputs_or_other_code_miss_the_cache(cache_folder, monkeypatch):
    assert [cache.recall("stage", key, lambda v=v: v) for key, v in ("a1", "a2", "b3")] == [*"113"]
    monkeypatch.setattr(cache, "code_version", lambda: "edited")
    assert cache.recall("stage", "a", lambda: "4") == "4"


def test_a_changed_ring_count_rebuilds_neither_shelves_nor_coil(cache_folder, monkeypatch):
    def counts(rings):
        design = lyodesign.load(EXAMPLES / "reference.toml", {"vessel.rings.count": rings})
        return {p.name: len(p.places) for p in pipeline.build(pipeline.size(design)).parts}

    before = counts(5)
    monkeypatch.delattr(shelf_stack, "stack_parts")
    monkeypatch.delattr(evaporator, "coil_parts")
    after = counts(3)
    assert (before["stiffening_ring"], after["stiffening_ring"]) == (5, 3)
    assert (after["shelf"], after["coil_tube"]) == (8, 90)


def test_a_view_is_reused_only_for_the_same_solids_in_the_same_places(cache_folder, monkeypatch):
    def side_view(length=0.3, x=0.0):
        box = Part("box", "chamber", block((0, length), (0, 0.1), (0, 0.2)), STEEL, (at(x),))
        return projection.view([box], projection.SIDE).bounds.tolist()

    assert side_view() == [[0, 0], [300, 200]]
    assert side_view(length=0.301) == [[0, 0], [301, 200]]
    assert side_view(x=0.001) == [[1, 0], [301, 200]]
    monkeypatch.delattr(projection, "HLRBRep_Algo")
    assert side_view() == [[0, 0], [300, 200]]


def test_a_new_revision_changes_nothing_that_the_solids_depend_on():
    first, second, narrower = (
        pipeline.size(lyodesign.load(VESSEL, {f"fabrication.{key}": value})).build
        for key, value in (("revision", "A"), ("revision", "B"), ("plate_width", "1 m"))
    )
    assert first == second != narrower


@pytest.fixture(scope="module")
def serial():
    design = lyodesign.load(VESSEL)
    points = [{"vessel.wall": wall, "vessel.rings.count": 0} for wall in WALLS["vessel.wall"]]
    return [sweeping.evaluate(design, point, ["fea"]) | point for point in points]


def test_an_interrupted_sweep_resumes_and_a_bad_point_stops_nothing(serial):
    def interrupt(done, total):
        if done == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        lyodesign.sweep(VESSEL, WALLS, "out", progress=interrupt)
    seen = []
    rows = lyodesign.sweep(VESSEL, WALLS, "out", progress=lambda done, total: seen.append(done))
    assert seen[0] >= 2 and seen[-1] == 4
    assert untimed(rows) == [approx(row) for row in untimed(serial)]
    assert [bool(row["error"]) for row in rows] == [False, True, False, False]
    # bare-3, bare-5 and bare-7 of the buckling cases
    pressures = [row.get("fea.unstiffened.buckling_pressure_Pa") for row in rows]
    assert pressures[2] == approx(0.1263e6, rel=0.01) and pressures[0] < pressures[2] < pressures[3]
    with Path("out/sweep.csv").open(encoding="utf-8-sig") as file:
        assert len(list(csv.DictReader(file))) == 4
    assert list(Path("out/plots").iterdir())


def test_a_dask_sweep_that_loses_a_worker_gives_the_serial_rows(serial):
    from distributed import Client, Scheduler, SpecCluster

    local = {"host": "127.0.0.1", "port": 0, "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with SpecCluster(scheduler={"cls": Scheduler, "options": local}) as cluster:
        address = cluster.scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--nthreads", "1"]
        command += ["--host", "127.0.0.1", "--no-nanny", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0", "--local-directory", "dask"]
        workers = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for _ in range(2)]

        def lose_one(done, total):
            if done == 1:
                workers[0].kill()

        try:
            with Client(address) as client:
                client.wait_for_workers(2, timeout=120)
                rows = lyodesign.sweep(VESSEL, WALLS, "out", scheduler=address, progress=lose_one)
                assert len(client.nthreads()) == 1
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert untimed(rows) == [approx(row) for row in untimed(serial)]


def test_a_sweep_names_its_lightest_passing_vessel_and_plots_any_label():
    vary = ("vessel.rings.count=5,0,2", "vessel.material=304,$x[/b]")
    ran = cli("sweep", VESSEL, "--stages", "size", "-o", "out", *(f"--vary={v}" for v in vary))
    assert ran.exit_code == 1
    assert "890 kg: vessel.rings.count = 2, vessel.material = 304" in " ".join(ran.stdout.split())
    assert "$x[/b]" in Path("out/plots/utilisation.svg").read_text()


def test_ranges_count_both_ends():
    assert parse_vary("vessel.rings.count=0,3..5") == ("vessel.rings.count", [0, 3, 4, 5])
    assert cli("sweep", VESSEL, "--vary", "vessel.wall=1:99999 mm:1").exit_code == 2
    assert "vessel.wall" in cli("sweep", VESSEL, "--vary", "vessel.wal=4mm").output


@pytest.mark.parametrize("objective", ["mass", "cost"])
def test_the_optimiser_equals_exhaustive_search(objective):
    catalogue = {
        "optimise.objective": objective,
        "optimise.walls": ["4 mm", "5 mm", "10 mm"],
        "optimise.ring_counts": [0, 3, 6],
        "optimise.ring_heights": ["30 mm", "70 mm"],
        "optimise.ring_thicknesses": ["10 mm"],
        "vessel.heads.wall": "6 mm",
    }
    design = lyodesign.load(VESSEL, catalogue)
    search, passing = Search(design, pipeline.size(design)), []
    everything = list(search.candidates(pruned=False))
    assert len(everything) == 3 * (1 + 2 * 2)
    for vessel in everything:
        sized = pipeline.size(search.as_design(vessel))
        if all(c.passed for c in sized.checks) and lyodesign.fea(sized.design).passed:
            passing.append(vessel)
    assert 1 < len(passing) < len(everything)

    result = lyodesign.optimise(design)
    study, key = result.to_dict()["optimise"], {"mass": "mass_kg", "cost": "cost"}[objective]
    assert result.passed
    assert study["winner"][key] == approx(min(map(search.value, passing)))
    assert (study["unstiffened"]["wall_m"], study["unstiffened"]["rings"]) == (0.01, 0)
    again = lyodesign.fea(result.write("winner") / "design.toml")
    assert again.passed
    assert again.to_dict()["vessel"]["mass_kg"] == approx(study["winner"]["mass_kg"])


def test_an_optimiser_with_nothing_that_passes_fails():
    catalogue = {"optimise.walls": ["3 mm"], "optimise.ring_counts": [0]}
    result = lyodesign.optimise(lyodesign.load(VESSEL, catalogue))
    assert not result.passed and "winner" not in result.to_dict()["optimise"]


def test_diff_names_what_changed():
    for folder, wall in (("a", "5 mm"), ("b", "6 mm")):
        cli("fea", VESSEL, "-o", folder, settings={"vessel.wall": wall})
    changes = json.loads(cli("diff", "a", "b", "--json").stdout)
    assert {"key": "vessel.wall", "before": "5 mm", "after": "6 mm"} in changes["design"]
    (mass,) = [each for each in changes["results"] if each["key"] == "vessel.mass_kg"]
    assert mass["after"] - mass["before"] == approx(7900 * 3.1416 * 1.451 * 3.8 * 0.001, rel=0.01)
    assert "buckling" in cli("diff", "a", "b").stdout
    assert not any(json.loads(cli("diff", "a", "a", "--json").stdout).values())
    assert cli("diff", "a", "nowhere").exit_code == 2


def test_watch_outlives_bad_input_and_prints_what_changed():
    file, text = Path("v.toml"), VESSEL.read_text()
    file.write_text(text)
    command = [sys.executable, "-u", "-m", "lyodesign", "run", "v.toml", "--watch"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as watcher:

        def printed():
            lines = []
            for line in watcher.stdout:
                if line.startswith("Watching"):
                    return "".join(lines)
                lines.append(line)
            raise AssertionError("".join(lines))

        try:
            assert "Governing" in printed()
            file.write_text(text.replace("count = 5", "cuont = 6"))
            assert "unknown key" in printed()
            file.write_text(text.replace("count = 5", "count = 6"))
            assert "vessel.rings.count" in printed()
        finally:
            watcher.kill()


def test_the_uncertainty_brackets_the_batch_and_names_what_to_measure():
    data = lyodesign.size(brief(mass="20 kg"), uncertainty=True).to_dict()
    spread = data["uncertainty"]
    assert spread["duration_low_s"] < data["cycle"]["duration_s"] < spread["duration_high_s"]
    assert 0 < spread["peak_load_low_W"] < spread["peak_load_high_W"]
    assert spread["most_important"] in {each["key"] for each in data["assumptions"]}
