"""What the tests share: outside check values, and ways to run the program."""

import csv
import json
from pathlib import Path

from typer.testing import CliRunner

from lyodesign import pipeline
from lyodesign.catalogue.materials import Material
from lyodesign.cli.commands import app

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
DATA = ROOT / "tests" / "data"

# Limits under which a dryer of any size may be loaded by hand, for tests of something else.
ANY_REACH = {"tray_height": "10 m", "tray_depth": "50 m"}


def cases(name):
    return {case["id"]: case for case in json.loads((DATA / f"{name}.json").read_text())["cases"]}


def buckling_cases():
    lines = (DATA / "buckling-cases.csv").read_text().splitlines()
    return {row["id"]: row for row in csv.DictReader(x for x in lines if not x.startswith("#"))}


def buckling_settings(row):
    """Overrides that turn examples/vessel.toml into that row's vessel."""
    settings = {
        "vessel.inner_diameter": f"{row['inner_diameter_mm']} mm",
        "vessel.length": f"{row['length_mm']} mm",
        "vessel.wall": f"{row['wall_mm']} mm",
        "vessel.heads.wall": f"{row['head_wall_mm']} mm",
        "vessel.heads.crown_radius": f"{row['crown_radius_mm']} mm",
        "vessel.heads.knuckle_radius": f"{row['knuckle_radius_mm']} mm",
        "vessel.rings.count": int(row["rings"]),
    }
    if int(row["rings"]):
        settings["vessel.rings.height"] = f"{row['ring_height_mm']} mm"
        settings["vessel.rings.thickness"] = f"{row['ring_thickness_mm']} mm"
    return settings


def cli(*arguments, settings=None):
    flags = [
        part for key, value in (settings or {}).items() for part in ("--set", f"{key}={value}")
    ]
    return CliRunner().invoke(app, [*map(str, arguments), *flags], catch_exceptions=False)


def brief(food="strawberry", mass="120 kg", **tables):
    return {
        "format": 1,
        **tables,
        "batch": {"product": food, "mass": mass, **tables.get("batch", {})},
    }


def sized(design):
    return pipeline.plan(design)[pipeline.SIZING]


def check_named(result, name):
    (check,) = [check for check in result.checks if check.name == name]
    return check


def failures(result):
    return {check.name for check in result.checks if not check.passed}


def elastic(modulus, poisson):
    return Material("test", modulus, poisson, 205e6, 515e6)


def kelvin(celsius):
    return celsius + 273.15
