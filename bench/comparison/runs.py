"""Runs one measurement of biwolfe or of a peer, each in a process of its own."""
import functools
import glob
import json
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PEERS = ROOT / "bench" / "peers"
SAMPLE_SECONDS = 0.03


def call(*command, env=None):
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True, env=env, check=False)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def build():
    call(ROOT / "biwolfe", "--version")
    call(ROOT / "bench" / "jmh", "-l")


def machine():
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    simd = re.search(r"simd.*?(\d+-bit vectors)", call(ROOT / "biwolfe", "backends"))
    java = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
    jdk = " ".join(call(java, "--version").split()[:2])
    return f"{cpu[1] if cpu else platform.machine()}, {len(os.sched_getaffinity(0))} cores, {simd[1]}, {jdk}"


def bandwidth():
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "bandwidth")
        call("gcc", "-Ofast", "-march=native", "-fopenmp", PEERS / "bandwidth.c", "-o", program)
        return float(call(program))


def jmh(benchmark, backend="simd", **parameters):
    """Returns the milliseconds of a call in the median iteration."""
    flags = [part for name, value in {"backend": backend, **parameters}.items() for part in ("-p", f"{name}={value}")]
    with tempfile.NamedTemporaryFile() as out:
        call(ROOT / "bench" / "jmh", f"\\.{benchmark}$", *flags, "-foe", "true", "-rf", "json", "-rff", out.name,
             env={**os.environ, "BIWOLFE_BUILT": "1"})
        return json.load(out)[0]["primaryMetric"]["scorePercentiles"]["50.0"]


def classic(problem: str) -> dict[str, Any]:
    """Returns how the default solver did on one of the problems of ClassicProblems."""
    line = call(ROOT / "bench" / "jmh", problem, env={**os.environ, "BIWOLFE_BUILT": "1", "BIWOLFE_BENCH_MAIN": "ClassicProblems"})
    _, status, objective, evaluations, seconds = line.split()
    return {"converged": status == "converged", "objective": float(objective), "evaluations": int(evaluations), "seconds": float(seconds)}


def busy_threads(pid: int) -> int:
    """Returns how many threads of a process run or wait for a core. The JIT's do not count."""
    busy = 0
    for stat in glob.glob(f"/proc/{pid}/task/*/stat"):
        try:
            name, _, fields = Path(stat).read_text().rpartition(") ")
        except OSError:  # The thread has ended.
            continue
        busy += fields.startswith("R") and not re.search(r"\((C[12] |Sweeper)", name)
    return busy


def watch(*command, env=None):
    """Returns a process's `wall` seconds, its `peak` resident bytes, and the percentage of its time `alone` on one thread."""
    began = time.perf_counter()
    process = subprocess.Popen([str(part) for part in command], env=env)
    samples = []
    while True:
        ended, status, usage = os.wait4(process.pid, os.WNOHANG)
        if ended:
            break
        samples.append(busy_threads(process.pid))
        time.sleep(SAMPLE_SECONDS)
    wall = time.perf_counter() - began
    if status:
        sys.exit(f"{' '.join(map(str, command))} failed")
    return {"wall": wall, "peak": usage.ru_maxrss * 1024, "alone": 100 * statistics.fmean(busy <= 1 for busy in samples)}


def on_spark(*arguments):
    """Returns the result.json of spark/run, with its `wall`."""
    call(ROOT / "spark" / "run", "--version")
    with tempfile.TemporaryDirectory() as out:
        cost = watch(ROOT / "spark" / "run", *arguments, "--out", out, "--quiet")
        return {**json.loads(Path(out, "result.json").read_text()), **cost}


def spark_products(edges):
    """Returns the `ms` and `bytes` of a product on two executors, as `ours` and by `joins`."""
    program = ROOT / "spark/src/test/java/dev/biwolfe/spark/ProductCosts.java"
    return json.loads(call(ROOT / "spark" / "run", edges, env={**os.environ, "BIWOLFE_SPARK_MAIN": str(program)}))


def biwolfe(*arguments, out=None):
    """Returns a command's result.json, with its `wall` and `peak`. Its files are kept only in a given `out`."""
    with tempfile.TemporaryDirectory() as scratch:
        out = out or scratch
        cost = watch(ROOT / "biwolfe", *arguments, "--backend", "simd", "--out", out, "--quiet")
        return {**json.loads(Path(out, "result.json").read_text()), **cost}


@functools.cache
def python_with(modules):
    """Prefers this interpreter, whose packages may be newer than Debian's."""
    for python in (sys.executable, "/usr/bin/python3"):
        if not subprocess.run([python, "-c", f"import {modules}"], capture_output=True, check=False).returncode:
            return python
    sys.exit(f"no Python here has {modules}; bench/compare --help names the packages")


def peer_environment():
    # These two hold OpenBLAS to an older processor's kernels.
    return {name: value for name, value in os.environ.items() if name not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}


def peer(program, modules, **arguments):
    """Returns a peer's `name` and `ms`, and whatever else it reports."""
    return json.loads(call(python_with(modules), "-B", PEERS / f"{program}.py", json.dumps(arguments, default=str), env=peer_environment()))


def script(program, modules, *arguments):
    """Returns the `wall` and `peak` of a peer that does a whole job."""
    return watch(python_with(modules), "-B", PEERS / f"{program}.py", *arguments, env=peer_environment())
