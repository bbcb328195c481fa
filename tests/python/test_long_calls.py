"""Progress, Ctrl-C and threads. The endless job takes minutes, and no test lets it end."""
import concurrent.futures
import json
import multiprocessing
import os
import signal

import pytest

import telescope
from support import EXAMPLES, LEGENDRE, LEGENDRE_OPERATOR, PROBLEMS, program, script

ENDLESS = EXAMPLES / "fcc-6.toml"


def press_ctrl_c(progress):
    if progress.tasks_done > 0:
        signal.raise_signal(signal.SIGINT)


def legendre(_=None):
    return str(telescope.integrate(LEGENDRE, "x", diff="t"))


def test_ctrl_c_keeps_the_work():
    job = PROBLEMS / "large/hyperelliptic-12.toml"
    done = script(f"""
        import signal, telescope
        def watch(progress):
            if progress.tasks_done > 0 and progress.stage != "plan":
                signal.raise_signal(signal.SIGINT)
        try:
            telescope.run({str(job)!r}, threads=1, progress=watch)
        except KeyboardInterrupt:
            print(telescope.integrate({LEGENDRE!r}, "x", diff="t"))""")
    assert done.stdout == LEGENDRE_OPERATOR + "\n"
    assert "stopped; the work is" in done.stderr
    store = telescope.Store("hyperelliptic-12.store")
    with pytest.raises(telescope.BadInput):
        store.result()
    has_connection = any(name.startswith("connection") for name in os.listdir(store.path))
    program("run", store.path, "--output", "result", "--report", "report")
    assert store.result().rank == 24
    with open("report") as report:
        assert has_connection or json.load(report)["tasks_reused"] > 0


def test_ctrl_c_without_a_store_writes_nothing(tmp_path):
    with pytest.raises(KeyboardInterrupt):
        telescope.run(ENDLESS, store=False, progress=press_ctrl_c)
    assert not list(tmp_path.iterdir())
    assert legendre() == LEGENDRE_OPERATOR


def test_another_thread_runs_python_meanwhile():
    """No thread is forced to let go of the lock here, so only the call can."""
    done = script(f"""
        import sys, threading, telescope
        sys.setswitchinterval(1000)
        reports, wake = [], threading.Event()
        threading.Thread(target=lambda: wake.wait() and reports.append("other")).start()
        def watch(progress):
            wake.set()
            reports.append(progress.stage)
            if "other" in reports or len(reports) > 50:
                raise StopIteration("other" in reports)
        try:
            telescope.run({str(ENDLESS)!r}, store=False, threads=1, progress=watch)
        except StopIteration as stop:
            print(stop.value)""")
    assert done.stdout == "True\n"


@pytest.mark.parametrize("on_terminal", [True, False])
def test_the_bar_is_drawn_on_terminals_only(on_terminal):
    done = script(f"""
        import signal, sys, telescope
        class Screen:
            text = ""
            isatty = lambda self: {on_terminal}
            flush = lambda self: None
            def write(self, text):
                self.text += text
                if "tasks" in text:
                    raise KeyboardInterrupt
        sys.stderr = Screen()
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.alarm({100 if on_terminal else 1})
        try:
            telescope.run({str(ENDLESS)!r}, store=False, threads=1)
        except KeyboardInterrupt:
            print(repr(sys.stderr.text))""")
    assert ("] " in done.stdout and r"\r" in done.stdout) == on_terminal


def test_the_interpreter_ends_while_a_daemon_thread_computes():
    script(f"""
        import sys, threading, telescope
        started = threading.Event()
        threading.Thread(daemon=True, target=lambda: telescope.run(
            {str(ENDLESS)!r}, progress=lambda now: now.tasks_done and started.set())).start()
        started.wait()
        sys.exit(7)""", status=7)
    assert os.path.isdir("fcc-6.store")


def test_calls_from_several_threads_and_from_forks():
    with concurrent.futures.ThreadPoolExecutor(4) as threads:
        assert set(threads.map(legendre, range(12))) == {LEGENDRE_OPERATOR}
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert set(processes.map(legendre, range(4))) == {LEGENDRE_OPERATOR}
