"""`lyodesign serve` as a process of its own."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def serving(folder, *arguments):
    """The process and its address."""
    command = [sys.executable, "-m", "lyodesign", "serve", *arguments, "--no-browser"]
    environment = {**os.environ, "LYODESIGN_CACHE": str(folder.with_name(f"{folder.name}-cache"))}
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            yield process, process.stdout.readline().strip()
        finally:
            process.send_signal(signal.SIGINT)
            try:
                process.wait(60)
            finally:
                process.kill()
