"""Stages that are wired wrongly are refused: by mypy, or as the pipeline is read."""

import os
import subprocess
import sys

import pytest
from support import ROOT

from lyodesign.runtime.deferred import Deferred
from lyodesign.runtime.job import Job
from lyodesign.runtime.stages import Given, Stage, if_run, in_order, part

FUNCTIONS = """
from dataclasses import dataclass

@dataclass(frozen=True)
class Plate:
    width: float
    label: str

def cut(width: float) -> Plate: return Plate(width, "")
def tag(label: str, width: float) -> str: return label
def weigh(plate: Plate) -> float: return plate.width
def list_if_any(plate: Plate | None) -> str: return ""
"""
START = """
from typing import TYPE_CHECKING
from lyodesign.runtime.deferred import Deferred
from lyodesign.runtime.stages import Given, Stage, if_run, part
if TYPE_CHECKING:
    import shop
    later = shop
else:
    later = Deferred("shop")
WIDTH = Given[float]("width")
CUT = Stage(later.cut(WIDTH.value))
TAG = Stage(later.tag(CUT.result.label, CUT.result.width))
"""
# Each wiring, and the kind of error that mypy must find in it.
WIRINGS = {
    "right": ("Stage(later.list_if_any(if_run(CUT.result)), when=CUT.is_run)", None),
    "swapped": ("Stage(later.tag(CUT.result.width, CUT.result.label))", "arg-type"),
    "wrong_stage": ("Stage(later.weigh(TAG.result))", "arg-type"),
    "optional": ("Stage(later.weigh(if_run(CUT.result)))", "arg-type"),
    "missing": ("Stage(later.tag(CUT.result.label))", "call-arg"),
    "surplus": ("Stage(later.weigh(CUT.result, WIDTH.value))", "call-arg"),
    "no_such_part": ("Stage(later.cut(CUT.result.length))", "attr-defined"),
    "no_such_function": ("Stage(later.bend(CUT.result))", "attr-defined"),
    "wrong_pick": ("Stage(later.tag(part(shop.weigh, CUT.result), WIDTH.value))", "arg-type"),
}

later = Deferred("math")
ANGLE = Given("angle")
SINE = Stage(later.sin(ANGLE.value))
COSINE = Stage(later.cos(if_run(SINE.result)))


@pytest.fixture(scope="module")
def mypy_errors(tmp_path_factory):
    """The lines that one run of mypy prints for all the wirings, each in a file of its own."""
    folder = tmp_path_factory.mktemp("wirings")
    (folder / "shop.py").write_text(FUNCTIONS)
    for name, (wiring, _) in WIRINGS.items():
        (folder / f"{name}.py").write_text(f"{START}{wiring}\n")
    # Following imports would have mypy read the whole package and its libraries.
    runtime = ROOT / "lyodesign" / "runtime"
    files = [*folder.glob("*.py"), runtime / "stages.py", runtime / "deferred.py"]
    files.append(runtime / "_calls.py")
    options = ["--follow-imports=skip", f"--cache-dir={os.devnull}", "--no-error-summary"]
    command = [sys.executable, "-m", "mypy", *options, *files]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout.splitlines()


@pytest.mark.parametrize("name", WIRINGS)
def test_mypy_refuses_a_wrong_wiring_and_accepts_the_right_one(mypy_errors, name):
    _, error_kind = WIRINGS[name]
    errors = [line for line in mypy_errors if line.startswith(f"{name}.py:")]
    if error_kind is None:
        assert errors == []
    else:
        assert any(line.endswith(f"[{error_kind}]") for line in errors), mypy_errors


@pytest.mark.parametrize("stages", [(COSINE,), (COSINE, SINE)])
def test_a_stage_must_follow_even_one_that_it_can_do_without(stages):
    with pytest.raises(ValueError, match="cos reads sin, which is not listed before it"):
        in_order(*stages, given=(ANGLE,))


def test_two_stages_cannot_have_one_name():
    with pytest.raises(ValueError, match="sin is listed twice"):
        in_order(SINE, Stage(later.sin(SINE.result)), given=(ANGLE,))


def test_a_stage_that_is_not_listed_cannot_be_requested():
    with pytest.raises(ValueError, match="does not list cos"):
        Job([SINE], {ANGLE: 1.0}, [COSINE])


def test_a_pick_needs_a_name_for_the_cache():
    with pytest.raises(TypeError, match="not a named function"):
        part(lambda angle: angle, ANGLE.value)


def test_a_value_cannot_be_tested_before_a_job_runs():
    with pytest.raises(TypeError, match="not known until a job runs"):
        bool(SINE.result)
