"""A first run does not wait for numba, and the run that does compile says so."""

import os
import subprocess
import sys

from lyodesign.runtime.compiling import MESSAGE

PROGRAM = """
import sys
from lyodesign.runtime import compiling, machine_code
from lyodesign.runtime.steps import showing_steps

@machine_code.compiled_when_busy
def double(x: float) -> float:
    return 2 * x

machine_code.stop_waiting()
with showing_steps(print):
    assert double(1.5) == 3
    compiling.count_time_lost(float(sys.argv[1]) * compiling.COMPILING_TIME)
    assert double(2.5) == 5
print("machine code:", bool(machine_code._machine_code(double.__wrapped__).signatures))
"""


def test_compiling_waits_until_runs_have_lost_as_long_as_it_takes(tmp_path):
    program = tmp_path / "program.py"
    program.write_text(PROGRAM)
    environment = os.environ | {"LYODESIGN_CACHE": str(tmp_path / "cache")}

    def run(*, fraction_lost):
        command = [sys.executable, program, str(fraction_lost)]
        return subprocess.check_output(command, env=environment, text=True).splitlines()

    assert run(fraction_lost=0.6) == ["machine code: False"]
    assert run(fraction_lost=0.6) == [MESSAGE, "machine code: True"]
    assert run(fraction_lost=0) == ["machine code: True"]
