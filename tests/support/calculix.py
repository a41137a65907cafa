"""Running CalculiX on a deck, and reading its answer."""

import os
import re
import shutil
import subprocess

import pytest

# In CI a missing CalculiX is a failure, and not a reason to skip.
needs_calculix = pytest.mark.skipif(
    not shutil.which("ccx") and not os.environ.get("CI"), reason="needs Debian's calculix-ccx"
)

_STATUS_HEADING_LINES = 2


def solve(deck, threads=1):
    """The buckling or collapse pressure [Pa], read as the heading of the `deck` file says."""
    subprocess.run(
        ["ccx", "-i", deck.stem],
        cwd=deck.parent,
        env=os.environ | {"OMP_NUM_THREADS": str(threads)},
        capture_output=True,
        check=False,  # a collapse analysis ends with an error, as it should
    )
    text = deck.read_text()
    load = 1e6 * float(re.search(r"times (?P<load>\S+) MPa", text)["load"])
    if "*BUCKLE" in text:
        return load * _first_buckling_factor(deck.with_suffix(".dat"))
    fraction_reached = _last_converged_time(deck.with_suffix(".sta"))
    assert fraction_reached < 1, "CalculiX found no collapse"
    return load * fraction_reached


def _first_buckling_factor(results_file):
    first_mode = re.search(r"^ +1 +(?P<factor>\S+)$", results_file.read_text(), re.MULTILINE)
    return float(first_mode["factor"])


def _last_converged_time(status_file):
    """The status file has a line for each attempt, and marks an unconverged one with a U."""
    times = []
    for line in status_file.read_text().splitlines()[_STATUS_HEADING_LINES:]:
        _step, _increment, attempt, _iterations, total_time, *_ = line.split()
        if not attempt.endswith("U"):
            times.append(float(total_time))
    return times[-1]
