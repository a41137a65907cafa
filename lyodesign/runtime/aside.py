"""Calling what may crash, in a process of its own."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lyodesign.runtime.worker import CAN_FORK, child_environment, is_worker


def risk_a_crash(function: Callable[..., None], *arguments: Any) -> None:
    """It waits, and shows nothing that is printed. What `function` makes, it must leave in files.

    A worker forks, which spares loading the libraries again. A caller's own program is not forked.
    """
    if not (CAN_FORK and is_worker()):
        command, call = [sys.executable, "-P", "-m", __name__], pickle.dumps((function, arguments))
        subprocess.run(command, input=call, env=child_environment(), capture_output=True)
    elif child := os.fork():
        os.waitpid(child, 0)
    else:
        try:
            nowhere = os.open(os.devnull, os.O_WRONLY)
            # Its parent's line too, which must close when that is killed.
            for stream in list(Path("/proc/self/fd").iterdir()):
                os.dup2(nowhere, int(stream.name))
            function(*arguments)
        finally:
            os._exit(0)


if __name__ == "__main__":
    called, its_arguments = pickle.load(sys.stdin.buffer)
    called(*its_arguments)
    os._exit(0)
