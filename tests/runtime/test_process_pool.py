"""Workers whose calls are cancelled, and workers that die."""

import os
import threading

import psutil
import pytest

from lyodesign import SolverError
from lyodesign.runtime.isolation import call_isolated
from lyodesign.runtime.process_pool import Cancelled, ProcessPool

LONG_CALL = """
import time
from lyodesign.runtime.worker import send_progress
send_progress("started")
time.sleep(600)
"""


def started(pool):
    """A call that is running, and would not end by itself."""
    running = threading.Event()
    future = pool.submit(exec, LONG_CALL, {}, progress=lambda text: running.set())
    assert running.wait(60)
    return future


def test_cancel_ends_running_and_waiting_calls_and_the_pool_works_after_resume():
    with ProcessPool(1) as pool:
        calls = [started(pool), pool.submit(abs, -1)]
        pool.cancel()
        assert [type(call.exception(60)) for call in calls] == [Cancelled, Cancelled]
        with pytest.raises(Cancelled):
            pool.submit(abs, -2)
        pool.resume()
        assert pool.submit(abs, -3).result(60) == 3


def test_cancel_spares_an_idle_worker():
    with ProcessPool(1) as pool:
        worker = pool.submit(os.getpid).result(60)
        pool.cancel()
        pool.resume()
        assert pool.submit(os.getpid).result(60) == worker


def test_a_worker_that_dies_costs_only_its_call():
    with ProcessPool(2) as pool:
        beside = started(pool)
        fatal = pool.submit(os._exit, 1)
        waiting = pool.submit(abs, -1)
        assert isinstance(fatal.exception(60), SolverError)
        assert waiting.result(60) == 1
        assert beside.running()
    assert isinstance(beside.exception(60), Cancelled)


def test_a_worker_that_dies_while_idle_costs_no_call():
    with ProcessPool(1) as pool:
        first = psutil.Process(pool.submit(os.getpid).result())
        first.kill()
        first.wait()
        assert pool.submit(os.getpid).result() != first.pid


def test_an_isolated_crash_spares_the_caller_and_the_worker(tmp_path):
    def crash(name):
        """Code that makes the file `name`, and then kills its own process."""
        return f"import os; open({str(tmp_path / name)!r}, 'w').close(); os.kill(os.getpid(), 9)"

    call_isolated(exec, crash("caller"), {})
    with ProcessPool(1) as pool:
        worker = pool.submit(os.getpid).result(60)
        pool.submit(call_isolated, exec, crash("worker"), {}).result(60)
        assert pool.submit(os.getpid).result(60) == worker
    assert (tmp_path / "caller").exists()
    assert (tmp_path / "worker").exists()
