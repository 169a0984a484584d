"""Sets outlive interrupts, threads, forks and their process; and no process outlives Python."""

import multiprocessing
import operator
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from functools import reduce
from pathlib import Path
from unittest import mock

import autohull
from autohull import Set, _pool, _process, _requests

ENDLESS = "1000000007x + 998244353y <= 1234567891z"  # to build
posix = unittest.skipUnless(os.name == "posix", "needs signals")


def child():
    """Return the process that the next question goes to."""
    return _pool._idle[-1]._child


def while_waiting(action):
    """Return a context in which something happens once a request has been sent."""
    read, actions = _process.Process._read, [action]

    def patched(process):
        if actions:
            actions.pop()(process)
        return read(process)

    return mock.patch.object(_process.Process, "_read", patched)


def grow(s):
    return s | "x = 100"


class Processes(unittest.TestCase):
    def setUp(self):
        self.addCleanup(autohull.close)
        self.s = Set("{ [x] : 0 <= x < 10 }") - "x = 3"

    def test_a_limit_keeps_the_process(self):
        before = child()
        self.assertRaisesRegex(autohull.LimitError, "time limit", Set(ENDLESS).build, timeout=0.01)
        with autohull.limits(max_memory="32M"):
            self.assertRaisesRegex(autohull.LimitError, "memory limit", Set(ENDLESS).build)
        self.assertEqual((self.s.count(), child()), (9, before))

    @posix
    def test_ctrl_c_keeps_the_process(self):
        endless, before = Set(ENDLESS), child()
        self.assertNotEqual(os.getpgid(before.pid), os.getpgid(0))
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        interrupt = threading.Timer(0.02, signal.pthread_kill, [threading.get_ident(), signal.SIGINT])
        with while_waiting(lambda _: interrupt.start()), self.assertRaises(KeyboardInterrupt):
            endless.build()
        self.assertEqual((self.s.count(), child()), (9, before))

    def test_death_between_questions(self):
        function = Set("[N] -> { [i] : 0 <= i < N }").count()
        child().kill()
        self.assertEqual((self.s.count(), function(5)), (9, 5))

    def test_death_at_work(self):
        endless = Set(ENDLESS)
        with while_waiting(lambda process: process._child.kill()), mock.patch.object(_requests, "_SOON", -1):
            self.assertRaises(autohull.ProcessError, endless.build)
        self.assertEqual(self.s.count(), 9)

    def test_a_missing_command(self):
        autohull.close()
        with mock.patch.dict(os.environ, AUTOHULL="absent"):
            self.assertRaises(autohull.ProcessError, self.s.count)
        self.assertEqual(self.s.count(), 9)

    def test_a_long_chain_is_made_again(self):
        chain = reduce(operator.or_, (f"x = {2 * i}" for i in range(5, 1505)), self.s)
        autohull.close()
        self.assertIn(3008, pickle.loads(pickle.dumps(chain)))

    def test_files_may_go_or_change(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "points.csv")
            path.write_text("1,2\n3,4\n")
            small = autohull.read(path)
            with mock.patch.object(_requests, "_LARGEST_COPY", 0):
                large = autohull.read(path)
            path.write_text("1,2\n")
            autohull.close()
            self.assertRaisesRegex(autohull.InputError, "has changed", large.count)
        self.assertEqual(small.count(), 2)

    def test_sets_that_are_gone_are_released(self):
        handles = [(self.s | f"x = {i}")._kept.request.handle for i in range(20)]
        self.s.count()
        for handle in handles:
            (response,) = _pool._idle[-1].exchange({"command": "sat", "operands": [{"handle": handle}]})
            self.assertIn("nothing is kept", response["error"]["message"])

    def test_few_processes_stay_idle(self):
        loops = [iter(Set("x >= 0")) for _ in range(_pool._MOST_IDLE + 2)]
        self.assertEqual({next(loop) for loop in loops}, {(0,)})
        del loops
        self.assertEqual(len(_pool._all), _pool._MOST_IDLE)

    def test_threads(self):
        with ThreadPoolExecutor(6) as threads:
            counts = threads.map(lambda i: (self.s | f"0 <= x < {10 + i}").count(), range(300))
            self.assertEqual(list(counts), list(range(10, 310)))

    def test_multiprocessing(self):
        before = child()
        for method in multiprocessing.get_all_start_methods():
            with self.subTest(method), multiprocessing.get_context(method).Pool(2) as pool:
                self.assertEqual([s.count() for s in pool.map(grow, [self.s] * 4)], [10] * 4)
                self.assertEqual(pool.apply(Set.hull, [self.s]).vertices, ((0,), (9,)))
                with self.assertRaises(autohull.InputError) as caught:
                    pool.apply(Set, ["x * x > 0"])
                self.assertEqual(caught.exception.column, 3)
        self.assertIs(child(), before)

    @posix
    def test_no_process_outlives_python(self):
        """The process shares Python's standard error, which therefore ends only when both have."""
        script = f"""if True:
            import autohull, os, threading
            s = autohull.Set({ENDLESS!r})
            threading.Timer(0.05, os.kill, [os.getpid(), 9]).start()
            s.build(max_memory="2G")"""
        for code, status in (script, -9), ("import autohull; autohull.Set('x > 0')", 0):
            run = subprocess.run([sys.executable, "-X", "dev", "-c", code], stderr=subprocess.PIPE, timeout=60)
            self.assertEqual((run.returncode, run.stderr), (status, b""))
