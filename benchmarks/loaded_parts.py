"""CalculiX on the suction header and the lifting lugs of the 300 kg and the 2,000 kg machine.

The steel is elastic and perfectly plastic at its least yield strength. Each part is loaded as in
its test or its lift, and is then unloaded. Last, it is loaded to one and a half times its design
load, which is the margin that a limit analysis asks for.

`python benchmarks/loaded_parts.py` runs all four cases, and `... 300 header` or `... 300 lug` one.
"""

import os
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
from header_deck import header_model
from lug_deck import lug_model

import lyodesign
from lyodesign import pipeline
from lyodesign.analysis.rules import lugs, piping
from lyodesign.core.checks import worst_utilisation
from lyodesign.core.criteria import matching
from lyodesign.model.load_cases import LIFTING_IMPACT

MPA = 1e6
LIMIT_MARGIN = 1.5
LIFTING_CRITERIA = (
    lugs.PAD_BENDING,
    lugs.SHELL_UNDER_LUGS,
    lugs.RINGS_UNDER_LUGS,
    lugs.FLANGES_UNDER_LUGS,
)

# A table in CalculiX's output: the start of its quantity's name, its time, and its rows.
RESULT_TABLE = re.compile(r"(disp|equiv)[^\n]* time +(\S+)\n\n([^a-z]*)")


class Step(NamedTuple):
    """The largest displacement [mm] and the largest plastic strain at the end of a step."""

    displacement: float
    plastic_strain: float


def whole_deck(model, material, step_loads):
    """The text of a deck. `model` is its first lines, and `step_loads` has those of each step."""
    yield_strength = material.yield_strength / MPA
    lines = [
        *model,
        "*MATERIAL, NAME=STEEL",
        "*ELASTIC",
        f"{material.modulus / MPA:g}, {material.poisson}",
        "*PLASTIC",
        f"{yield_strength:g}, 0",
        f"{yield_strength + 1:g}, 0.1",  # a trace of hardening, which helps the solver
    ]
    for loads in step_loads:
        lines += ["*STEP, INC=40", "*STATIC", "1, 1, 0.02, 1", *loads]
        lines += ["*NODE PRINT, NSET=ALL, FREQUENCY=99", "U"]
        lines += ["*EL PRINT, ELSET=STEEL, FREQUENCY=99", "PEEQ", "*END STEP"]
    return "\n".join(lines) + "\n"


def run_calculix(deck):
    """The text of the tables that CalculiX prints. Its first error, if any, is shown."""
    environment = {"OMP_NUM_THREADS": "2", **os.environ}
    with TemporaryDirectory() as folder:
        Path(folder, "part.inp").write_text(deck)
        process = subprocess.run(
            ["ccx", "-i", "part"], cwd=folder, env=environment, capture_output=True, text=True
        )
        output = Path(folder, "part.dat").read_text()
    error = re.search(r"\*ERROR.*\n.*", process.stdout)
    if error:
        print(error.group())
    return output


def converged_steps(output):
    """The steps that reached their end. Each lasts one unit of time."""
    displacements = {}
    strains = {}
    for quantity, time, rows in RESULT_TABLE.findall(output):
        table = np.array([row.split() for row in rows.strip().splitlines()], float)
        if quantity == "disp":
            displacements[float(time)] = np.linalg.norm(table[:, 1:], axis=1).max()
        else:
            strains[float(time)] = table[:, -1].max()
    return [Step(displacements[time], strains[time]) for time in strains if time.is_integer()]


def confirm(mass, part):
    """Print how the "header" or the "lug" behaves, and return whether it carries every step."""
    design = lyodesign.load({"format": 1, "batch": {"product": "strawberry", "mass": f"{mass} kg"}})
    sizing = pipeline.plan(design)[pipeline.SIZING]
    steel = sizing.vessel.material
    if part == "header":
        model, loads = header_model(sizing.plant.internals.coil_unit, steel)
        proof_load = sizing.plant.coil_test_pressure / MPA
        design_load = sizing.plant.standstill_pressure / MPA
        proof = f"{10 * proof_load:.1f} bar"
        checks = matching(sizing.checks, piping.SUCTION_HEADER)
    else:
        model, loads = lug_model(sizing.vessel, sizing.conditions)
        proof_load = LIFTING_IMPACT
        design_load = LIFTING_IMPACT
        proof = f"{LIFTING_IMPACT:g} times the weight"
        checks = matching(sizing.checks, *LIFTING_CRITERIA)

    step_loads = [loads(proof_load), loads(0.0), loads(LIMIT_MARGIN * design_load)]
    steps = converged_steps(run_calculix(whole_deck(model, steel, step_loads)))
    loaded, unloaded, *_ = steps
    carries = len(steps) == len(step_loads)
    print(
        f"{mass} kg, {part}: our check is at {worst_utilisation(checks):.0%}. "
        f"At {proof} it moves {loaded.displacement:.2f} mm, "
        f"with {loaded.plastic_strain:.2%} plastic strain at the worst point, "
        f"and {unloaded.displacement:.3f} mm stays. "
        f"It {'carries' if carries else 'DOES NOT CARRY'} {LIMIT_MARGIN} times its design load.",
        flush=True,
    )
    return carries


if __name__ == "__main__":
    cases = [(300, "header"), (2000, "header"), (300, "lug"), (2000, "lug")]
    if sys.argv[1:]:
        cases = [sys.argv[1:]]
    confirmed = [confirm(mass, part) for mass, part in cases]
    sys.exit(0 if all(confirmed) else 1)
