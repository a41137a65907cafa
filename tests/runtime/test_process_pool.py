"""Workers whose calls are cancelled, and workers that die."""

import os
import sys
import threading

import psutil
import pytest

from lyodesign import SolverError
from lyodesign.runtime.process_pool import Cancelled, ProcessPool
from lyodesign.runtime.steps import showing_steps

LONG_CALL = """
import time
from lyodesign.runtime.worker import send_progress
send_progress("started")
time.sleep(600)
"""


@pytest.fixture(autouse=True, params=["fork", "spawn"])
def start_method(request, monkeypatch):
    monkeypatch.setenv("LYODESIGN_WORKERS", request.param)
    return request.param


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


def test_a_library_that_reads_standard_input_or_prints_does_not_touch_the_calls():
    """On Windows, NumPy's import would wait for ever if the calls came on standard input."""
    with ProcessPool(1) as pool:
        assert pool.submit(os.read, 0, 1).result(60) == b""
        assert pool.submit(os.write, 1, b"noise\n").result(60) == 6
        assert pool.submit(abs, -1).result(60) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_a_spawned_worker_is_a_child_of_the_caller_and_a_forked_one_is_not(start_method):
    with ProcessPool(1) as pool:
        parent = pool.submit(os.getppid).result(60)
    assert (parent == os.getpid()) == (start_method == "spawn")


def test_a_workers_steps_are_sent_only_where_steps_are_shown():
    code = """
from lyodesign.runtime.steps import step
from lyodesign.runtime.worker import send_progress
with step("Vessel 2 of 5"):
    send_progress("Meshing")
"""
    plain = []
    with_steps = []
    with ProcessPool(1) as pool:
        pool.submit(exec, code, {}, progress=plain.append).result(60)
        with showing_steps(with_steps.append):
            pool.submit(exec, code, {}, progress=with_steps.append).result(60)
    assert plain == ["Meshing"]
    assert with_steps == ["Vessel 2 of 5", "Vessel 2 of 5: Meshing"]
