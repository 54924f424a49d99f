"""SciPy's L-BFGS-B and the spectral projected gradient method, each until the Frank-Wolfe gap is 1e-6.

The time that they spend on the gap is not counted.
"""
import contextlib
import time
from typing import Any

import numpy
from classic_problems import PROBLEMS, Array, Loss, Set
from harness import serve
from scipy.optimize import minimize

GAP, MOST_EVALUATIONS = 1e-6, 20_000


class Ended(Exception):
    """The gap is small enough, or the evaluations are spent."""


def lbfgsb(loss: Loss, region: Set) -> None:
    x = region.start
    for _ in range(10):  # It gives up where values drown in rounding, and then may start again.
        x = minimize(loss, x, jac=True, method="L-BFGS-B", bounds=[region.bounds] * len(x),
                     options={"ftol": 0, "gtol": 0, "maxiter": MOST_EVALUATIONS, "maxfun": MOST_EVALUATIONS}).x


def spg(loss: Loss, region: Set) -> None:
    """Birgin, Martínez and Raydan's method, whose search compares with the last ten values."""
    x = region.start
    value, gradient = loss(x)
    values, length = [value], 1 / abs(gradient).max()
    while True:
        way = region.project(x - length * gradient) - x
        slope, size = gradient @ way, 1.0
        while (trial := loss(x + size * way))[0] > max(values[-10:]) + 1e-4 * size * slope + 1e-15 * abs(value):
            best = -slope * size**2 / (2 * (trial[0] - value - size * slope))
            size = best if 0.1 * size <= best <= 0.9 * size else size / 2
        curvature = size * way @ (trial[1] - gradient)
        length = numpy.clip(size**2 * way @ way / curvature, 1e-10, 1e10) if curvature > 0 else 10 * length
        x, (value, gradient) = x + size * way, trial
        values.append(value)


def run(method: Any, loss: Loss, region: Set) -> dict[str, Any]:
    record: dict[str, Any] = {"evaluations": 0, "converged": False}
    checking = 0.0

    def counted(x: Array) -> tuple[float, Array]:
        nonlocal checking
        value, gradient = loss(x)
        began = time.perf_counter()
        converged = bool(numpy.isfinite(value) and gradient @ x - region.least(gradient) <= GAP)
        record.update(evaluations=record["evaluations"] + 1, objective=value, converged=converged)
        checking += time.perf_counter() - began
        if converged or record["evaluations"] == MOST_EVALUATIONS:
            raise Ended
        return value, gradient

    began = time.perf_counter()
    with contextlib.suppress(Ended):
        method(counted, region)
    return {**record, "seconds": time.perf_counter() - began - checking}


def measure(problem: str) -> dict[str, Any]:
    loss, region = PROBLEMS[problem]()
    methods = {"SPG": spg, "L-BFGS-B": lbfgsb} if region.bounds else {"SPG": spg}
    return {name: run(method, loss, region) for name, method in methods.items()}


serve(measure)
