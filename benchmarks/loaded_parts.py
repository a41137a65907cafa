"""CalculiX on the suction header and the lifting lugs of the 300 kg and the 2,000 kg machine.

The steel is elastic and perfectly plastic at its least yield strength. Each part is loaded to its
test or its lift, unloaded, and then loaded to one and a half times its design load, which is the
margin that a limit analysis asks for. python benchmarks/loaded_parts.py [MASS PART] runs one.
"""

import os
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from header_deck import header_model
from lug_deck import lug_model

import lyodesign
from lyodesign import pipeline
from lyodesign.analysis.rules.lugs import IMPACT


def solve(model, material, loads):
    """The largest displacement [mm] and plastic strain at the end of each step that converges."""
    lines = [*model, "*MATERIAL, NAME=STEEL", "*ELASTIC"]
    lines += [f"{material.modulus / 1e6:g}, {material.poisson}", "*PLASTIC"]
    lines += [
        f"{material.yield_strength / 1e6:g}, 0",
        f"{material.yield_strength / 1e6 + 1:g}, 0.1",
    ]
    for step in loads:
        lines += ["*STEP, INC=40", "*STATIC", "1, 1, 0.02, 1", *step]
        lines += ["*NODE PRINT, NSET=ALL, FREQUENCY=99", "U"]
        lines += ["*EL PRINT, ELSET=STEEL, FREQUENCY=99", "PEEQ", "*END STEP"]
    with TemporaryDirectory() as folder:
        Path(folder, "part.inp").write_text("\n".join(lines) + "\n")
        threads = {"OMP_NUM_THREADS": os.environ.get("OMP_NUM_THREADS", "2")}
        done = subprocess.run(
            ["ccx", "-i", "part"],
            cwd=folder,
            env=os.environ | threads,
            capture_output=True,
            text=True,
        )
        text = Path(folder, "part.dat").read_text()
    if errors := re.findall(r"\*ERROR.*\n.*", done.stdout):
        print(errors[0])
    found = {}
    for what, time, body in re.findall(r"(disp|equiv)[^\n]* time +(\S+)\n\n([^a-z]*)", text):
        table = np.array([row.split() for row in body.strip().splitlines()], float)
        value = np.linalg.norm(table[:, 1:], axis=1) if what == "disp" else table[:, -1]
        found.setdefault(float(time), []).append(value.max())
    return [found[time] for time in (1.0, 2.0, 3.0) if time in found]


def confirm(mass, part):
    design = lyodesign.load({"format": 1, "batch": {"product": "strawberry", "mass": f"{mass} kg"}})
    sizing = pipeline.plan(design)[pipeline.SIZING]
    steel, plant = sizing.vessel.material, sizing.plant
    if part == "header":
        model, loads = header_model(plant.internals, steel)
        proof, service = plant.coil_test_pressure / 1e6, plant.standstill_pressure / 1e6
        case, names = f"{10 * proof:.1f} bar", ("suction header under pressure",)
    else:
        model, loads = lug_model(sizing.vessel, sizing.conditions)
        proof = service = IMPACT
        case, names = f"{IMPACT:g} times the weight", ("under the lugs", "lug pads")
    steps = solve(model, steel, [loads(proof), loads(0.0), loads(1.5 * service)])
    ours = max(check.utilisation for check in sizing.checks if check.name.endswith(names))
    (moves, strain), (left, _) = steps[:2]
    print(
        f"{mass} kg, {part}: our check is at {ours:.0%}. At {case} it moves {moves:.2f} mm, with "
        f"{strain:.2%} plastic strain at the worst point, and {left:.3f} mm stays. It "
        f"{'carries' if len(steps) == 3 else 'DOES NOT CARRY'} 1.5 times its design load.",
        flush=True,
    )
    return len(steps) == 3


if __name__ == "__main__":
    cases = (
        [sys.argv[1:]] if sys.argv[1:] else [(m, p) for p in ("header", "lug") for m in (300, 2000)]
    )
    confirmed = [confirm(*case) for case in cases]
    sys.exit(not all(confirmed))
