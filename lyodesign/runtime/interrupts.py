"""Stopping promptly on Ctrl-C, even inside a library that does not return to Python."""

from __future__ import annotations

import os
import signal
import socket
import sys
import threading
import time

EXIT_CODE = 130  # the shells' convention for a program that Ctrl-C stopped
_GRACE_PERIOD = 1.0  # s for Python to stop in the usual way
_SHOW_CURSOR = "\x1b[?25h"  # the spinner hides the terminal's cursor
_ctrl_c_was_pressed = threading.Event()


def is_interruption(error: BaseException) -> bool:
    """Whether Ctrl-C caused `error`. A loading library turns it into an error of its own."""
    cause: BaseException | None = error
    while cause is not None:
        if isinstance(cause, KeyboardInterrupt):
            return True
        cause = cause.__cause__ or cause.__context__
    return _ctrl_c_was_pressed.is_set()


def stop_promptly() -> None:
    """From now on, end the process if it is still running shortly after Ctrl-C.

    That is safe because the output folder is whole at whatever moment the process ends.
    """
    reader, writer = socket.socketpair()
    writer.setblocking(False)
    # Python writes each signal's number to this socket at once, even while a library is busy.
    signal.set_wakeup_fd(writer.fileno())
    threading.Thread(target=_exit_after_ctrl_c, args=(reader, writer), daemon=True).start()


def _exit_after_ctrl_c(reader: socket.socket, writer: socket.socket) -> None:
    with reader, writer:  # holding the writer keeps it open
        while signal.SIGINT not in reader.recv(16):
            pass
        _ctrl_c_was_pressed.set()
        time.sleep(_GRACE_PERIOD)
        show_cursor = _SHOW_CURSOR if sys.stderr.isatty() else ""
        os.write(2, f"{show_cursor}\nerror: interrupted\n".encode())
        os._exit(EXIT_CODE)
