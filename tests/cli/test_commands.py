"""The commands: their files, what they print and load, and their exit codes."""

import json
import re
import subprocess
import sys

import meshio
import numpy as np
import pytest
from pytest import approx
from support import EXAMPLES, cli

FIXED_KEYS = {
    "vessel": {"inner_diameter_m", "length_m", "wall_m", "mass_kg"},
    "shelves": {"count", "area_m2"},
    "condenser": {"rows", "columns", "area_m2", "ice_thickness_m"},
    "refrigeration": {"capacity_W", "cop"},
    "cycle": {"duration_s", "water_removed_kg", "primary_drying_s"},
}
FEA_KEYS = {"buckling_pressure_Pa", "lobes", "max_von_mises_Pa", "max_displacement_m", "solve_s"}


def process(*arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300)


def imported_by(ran):
    """The modules that a process imported, from what `-X importtime` printed."""
    return {line.split("|")[-1].strip() for line in ran.stderr.splitlines()}


def test_reference_machine_passes_with_the_fixed_keys(reference):
    _, folder = reference
    data = json.loads((folder / "results.json").read_text())
    assert (data["format"], data["passed"]) == (1, True)
    assert all(keys <= data[section].keys() for section, keys in FIXED_KEYS.items())
    assert all(data["fea"][name].keys() >= FEA_KEYS for name in ("stiffened", "unstiffened"))
    for check in data["checks"]:
        assert {"name", "unit", "passed", "basis"} <= check.keys()
        assert check["utilisation"] == approx(check["demand"] / check["limit"])
    assert (data["shelves"]["area_m2"], data["condenser"]["area_m2"]) == approx(
        (17.28, 12.85), rel=1e-3
    )


def test_report_holds_its_pictures(reference):
    _, folder = reference
    page = (folder / "report.html").read_text()
    markup = re.sub(r"(<script[^>]*>).*?</script>", r"\1", page, flags=re.DOTALL)
    assert "data:image/" in markup
    assert "Not drawn" not in markup
    assert not re.search(r'(src|href)="https?:', markup)


def test_vtu_is_the_whole_vessel_in_three_dimensions(reference):
    result, folder = reference
    data = result.to_dict()
    model = data["fea"]["stiffened"]
    stress = meshio.read(folder / "fea" / "stiffened-stress.vtu")
    assert stress.point_data["von_mises_Pa"].max() == approx(model["max_von_mises_Pa"], rel=1e-5)
    assert np.ptp(stress.points, axis=0) == approx((4.42, 1.58, 1.58), rel=1e-3)
    # Each cell's volume is the triple product of the edges from corner a to its neighbours.
    a, b, c, d = stress.points[stress.cells_dict["hexahedron"][:, [2, 1, 3, 6]].T].astype(float)
    signed = np.einsum("ij,ij->i", np.cross(c - a, b - a), d - a)
    assert signed.min() > -1e-12
    assert 7900 * signed.sum() == approx(data["vessel"]["mass_kg"], rel=0.03)

    # Around the circle through the largest displacement, the mode has the stated lobes.
    mode = meshio.read(folder / "fea" / "stiffened-buckling.vtu")
    peak = np.linalg.norm(mode.point_data["mode_shape"], axis=1).argmax()
    circle = (mode.points[:, 0] == mode.points[peak, 0]) & np.isclose(
        np.hypot(*mode.points[:, 1:].T), np.hypot(*mode.points[peak, 1:])
    )
    outward = np.einsum(
        "ij,ij->i", mode.points[circle, 1:], mode.point_data["mode_shape"][circle, 1:]
    )
    assert abs(np.fft.rfft(outward)).argmax() == model["lobes"]


def test_json_is_alone_on_standard_output(tmp_path):
    ran = process("-m", "lyodesign", "cad", EXAMPLES / "vessel.toml", "--json")
    assert ran.returncode == 0
    assert json.loads(ran.stdout) == json.loads(
        (tmp_path / "outputs/vessel/results.json").read_text()
    )


def test_size_loads_no_cad_library():
    code = f"import lyodesign, sys; lyodesign.size({str(EXAMPLES / 'brief.toml')!r}).write()"
    loaded = process("-c", code + "; print(*sys.modules)").stdout.split()
    assert "CoolProp" in loaded
    assert {"cadquery", "OCP", "gmsh", "vtkmodules"}.isdisjoint(loaded)
    assert "scipy.optimize" not in loaded  # it takes longer to load than a sizing does


def test_help_loads_no_numerical_library():
    ran = process("-X", "importtime", "-m", "lyodesign", "--help")
    loaded = imported_by(ran)
    assert "optimise" in ran.stdout and "typer" in loaded
    assert {"numpy", "pydantic", "pint"}.isdisjoint(loaded)


def test_a_bad_file_is_refused_before_any_solver_loads(tmp_path):
    (tmp_path / "bad.toml").write_text('format = 1\n[batch]\nproduct = "apple"\nmass = "5 m"\n')
    ran = process("-X", "importtime", "-m", "lyodesign", "run", "bad.toml")
    loaded = imported_by(ran)
    assert ran.returncode == 2 and "pydantic" in loaded
    assert {"CoolProp", "cadquery", "gmsh", "skfem", "matplotlib"}.isdisjoint(loaded)


def test_a_refrigerant_that_is_never_freed_leaves_no_warning():
    code = """if True:
        import ctypes
        from lyodesign.thermal.properties.refrigerant import refrigerant
        fluid = refrigerant("R290")
        fluid.saturation_pressure(250, 1)
        ctypes.pythonapi.Py_IncRef(ctypes.py_object(fluid))
    """
    ran = process("-c", code)
    assert (ran.returncode, ran.stderr) == (0, "")


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_stops_a_library_that_never_returns_to_python():
    code = """if True:
        import hashlib, os, signal, threading, lyodesign, lyodesign.cli
        def stuck(*arguments):
            threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
            hashlib.pbkdf2_hmac("sha512", b"", b"", 2**31 - 1)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        lyodesign.load = stuck
        lyodesign.cli.main()
    """
    ran = process("-c", code, "run", "any.toml")
    assert (ran.returncode, ran.stderr.strip()) == (130, "error: interrupted")


def test_a_failed_check_still_writes_the_files(tmp_path):
    ran = cli("cad", EXAMPLES / "vessel.toml", "-o", "bare", settings={"vessel.rings.count": 0})
    assert ran.exit_code == 1
    assert "FAIL" in ran.stdout
    assert (tmp_path / "bare" / "assembly.step").exists()


def test_init_writes_a_design_that_passes_and_never_overwrites(tmp_path):
    assert cli("init").exit_code == 0
    assert cli("size", "dryer.toml").exit_code == 0
    (tmp_path / "dryer.toml").write_text("mine")
    assert cli("init").exit_code == 2
    assert (tmp_path / "dryer.toml").read_text() == "mine"


@pytest.mark.parametrize(
    "arguments", [("run", "missing.toml"), ("size", EXAMPLES / "vessel.toml"), ("run", EXAMPLES)]
)
def test_a_job_that_cannot_start_is_bad_input(arguments):
    ran = cli(*arguments)
    assert (ran.exit_code, ran.stderr.count("\n")) == (2, 1)


def test_a_solver_fault_is_exit_three_with_no_verdict(tmp_path, monkeypatch):
    monkeypatch.setattr("lyodesign.analysis.harmonic.banded.cholesky", lambda matrix: None)
    unsolved = {"vessel.length": "3801 mm"}  # a solved vessel is remembered
    ran = cli("fea", EXAMPLES / "vessel.toml", settings=unsolved)
    assert ran.exit_code == 3
    assert "singular" in ran.stderr
    assert not (tmp_path / "outputs").exists()
