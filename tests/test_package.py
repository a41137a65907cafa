"""The wheel holds everything, and works away from the checkout."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from support import ROOT


def python(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    ran = subprocess.run(command, capture_output=True, text=True, **options)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return ran.stdout


def pip(command, *arguments):
    python("-m", "pip", command, "--no-deps", "--no-index", "--no-cache-dir", *arguments)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy of the source, since building leaves files behind."""
    copy = tmp_path_factory.mktemp("source")
    litter = shutil.ignore_patterns("__pycache__", ".*")
    shutil.copytree(ROOT / "lyodesign", copy / "lyodesign", ignore=litter)
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, copy)
    return copy


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", "--no-build-isolation", "--wheel-dir", folder, source)
    (built,) = folder.glob("*.whl")
    return built


def test_the_wheel_holds_every_module_data_file_and_template(source, wheel):
    files = (path for path in (source / "lyodesign").rglob("*") if path.is_file())
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert packed == {path.relative_to(source).as_posix() for path in files}
    assert {"lyodesign/catalogue/foods.csv", "lyodesign/outputs/templates/report.html"} <= packed


def test_the_installed_wheel_starts_and_loads_a_design(wheel, tmp_path):
    site = tmp_path / "site"
    pip("install", "--no-compile", "--target", site, wheel)
    environment = os.environ | {"PYTHONPATH": str(site)}
    program = "lyodesign.exe" if sys.platform == "win32" else "lyodesign"
    (command,) = site.glob(f"*/{program}")
    assert "optimise" in python(command, "--help", env=environment)
    python(command, "init", env=environment)
    code = "import lyodesign as l; print(l.__file__, l.load('dryer.toml').batch.mass, sep='\\n')"
    found = python("-c", code, env=environment).splitlines()
    assert found == [str(site / "lyodesign" / "__init__.py"), "120.0"]
