"""What needs an interpreter of its own."""

import os
import subprocess
import sys

import pytest

FIT = """
import biwolfe, numpy
model = biwolfe.NodeClassifier().fit(numpy.kron(numpy.eye(2), numpy.ones((9, 9))), [0] * 8 + [-1] + [1] * 9)
"""


def python(program, **environment):
    return subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, env={**os.environ, **environment}, timeout=120
    )


def test_nothing_is_printed_and_the_optional_packages_are_not_needed():
    blocked = "import sys\nsys.modules.update(pandas=None, networkx=None)\n"
    done = python(blocked + FIT + "assert 'simd' in model.report_ and 'torch' not in sys.modules")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_a_running_jvm_is_used():
    done = python("import jpype\njpype.startJVM()\n" + FIT + "print(model.transduction_[8])")
    assert done.stdout == "0\n", done.stderr


def test_a_missing_jdk_gets_one_sentence():
    absent = "import jpype\ndef none(): raise jpype.JVMNotFoundException()\njpype._core.getDefaultJVMPath = none\n"
    assert python(absent + FIT).stderr.splitlines()[-1].startswith("RuntimeError: biwolfe needs JDK 17 or newer")


@pytest.mark.skipif(os.name == "nt", reason="it sends a POSIX signal")
def test_ctrl_c_stops_a_fit_and_the_interpreter_lives():
    program = """
import biwolfe, numpy, os, signal, threading

class Interrupted(biwolfe.NodeClassifier):
    def _show(self, stage):
        if str(stage).startswith("iteration 0"):
            os.kill(os.getpid(), signal.SIGINT)
            caught.wait()
        stages.append(str(stage))

signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job starts with it ignored.
stages, caught = [], threading.Event()
random = numpy.random.default_rng(0)
try:
    Interrupted().fit(list(random.integers(200, size=(3, 2, 900))), random.integers(-1, 3, size=200))
except KeyboardInterrupt:
    caught.set()
    [thread.join() for thread in threading.enumerate() if thread.name == "biwolfe"]
    print(stages[-1][:11], biwolfe.sets.simplex(2))
"""
    done = python(program)
    assert done.stdout == "iteration 0 <the simplex of dimension 2>\n", done.stderr
