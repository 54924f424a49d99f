"""Minimization of the caller's own functions. They run on the calling thread, so Ctrl-C reaches them."""

import sys
from collections.abc import Callable
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult

from ._graphs import as_array
from ._jvm import Array, doubles, java, python_errors, warn
from .sets import Set

_METHODS = {"fw": "vanilla", "away": "awayStep", "pairwise": "pairwise", "blended": "blendedPairwise",
            "invariant": "decompositionInvariant", "bfgs": "bfgs"}  # fmt: skip


class _Calls:
    """Carries an exception of the caller's past Java, which would wrap it."""

    def __init__(self) -> None:
        self.error: BaseException | None = None

    def guard(self, function: Callable[..., Any]) -> Callable[..., Any]:
        def guarded(*arguments: Any) -> Any:
            try:
                return function(*arguments)
            except BaseException as error:
                self.error = error
                raise jpype.JClass("java.util.concurrent.CancellationException")() from None

        return guarded

    def proxy(self, interface: str, **methods: Callable[..., Any]) -> Any:
        return jpype.JProxy(java(interface), dict={name: self.guard(method) for name, method in methods.items()})

    def run(self, work: Callable[[], Any]) -> Any:
        try:
            with python_errors():
                return work()
        except Exception:
            if self.error is None:
                raise
        raise self.error


def minimize(
    fun: Callable[[Array], Any],
    set: Set,
    x0: ArrayLike | None = None,
    jac: Callable[[Array], ArrayLike] | bool | None = None,
    *,
    method: str | None = None,
    tol: float = 1e-6,
    maxiter: int = 1000,
    starts: int = 1,
    seed: int = 0,
    verbose: bool = False,
) -> OptimizeResult:
    """Minimizes a smooth function over a set, until the Frank-Wolfe gap is at most `tol`.

    Args:
        jac: the gradient, or True if `fun` returns the value and the gradient.
        x0: a feasible start. By default it is the set's center.
        method: one of the command's, such as "pairwise". The default suits the set.
        starts: how many to try. Those after the first are drawn with the seed.

    Returns:
        `x`, `fun`, `jac`, `gap`, `success`, `message`, `nit` and `nfev`.
    """
    if jac is not True and not callable(jac):
        raise ValueError("the solver needs the gradient: give jac a function, or True if fun returns it too")
    latest: list[Any] = [None]

    def value(point: Any) -> float:
        found = fun(np.array(point).reshape(set.shape))
        if jac is True:
            found, latest[0] = found
        return float(np.asarray(found).item())

    def gradient(point: Any, out: Any) -> None:  # It is asked for only at the latest value's point.
        _write(out, jac(np.array(point).reshape(set.shape)) if callable(jac) else latest[0])

    def solve() -> Any:
        solver = _solver(calls, x0, method, tol, maxiter, starts, seed, verbose)
        return solver.minimize(java("solver.Objective").of(calls.guard(value), calls.guard(gradient)), set._java)

    calls = _Calls()
    return _result(calls.run(solve), set)


def minimize_bilevel(
    upper: Callable[[Any, Any], Any],
    lower: Callable[[Any, Any], Any],
    w0: Any,
    set: Set,
    x0: ArrayLike | None = None,
    *,
    method: str | None = None,
    tol: float = 1e-6,
    maxiter: int = 1000,
    starts: int = 1,
    seed: int = 0,
    verbose: bool = False,
) -> OptimizeResult:
    """Minimizes `upper(w, x)` over x in a set, where w minimizes the smooth `lower(w, x)` from the tensor `w0`.

    Both are PyTorch functions of two float64 tensors. The other arguments are those of `minimize`.

    Returns:
        What `minimize` does, the state `w` as a tensor, and `verified_gap`, which is NaN if the check failed.
    """
    from ._autograd import Losses  # It needs PyTorch.

    losses = Losses(upper, lower, w0, set.shape)

    def writing(derivative: Callable[..., ArrayLike]) -> Callable[..., None]:
        return lambda *arrays: _write(arrays[-1], derivative(*map(np.array, arrays[:-1])))

    def solve() -> tuple[Any, Any]:
        problem = calls.proxy(
            "bilevel.ArrayProblem$Minimization",
            initialState=lambda: doubles(as_array(w0)),
            upperLoss=lambda w, x: losses.value(upper, np.array(w), np.array(x)),
            lowerLoss=lambda w, x: jpype.JClass("java.util.OptionalDouble").of(
                losses.value(lower, np.array(w), np.array(x))
            ),
            upperGradient=writing(losses.upper_in_state),
            upperOuterGradient=writing(losses.upper_in_point),
            lowerGradient=writing(losses.lower_gradient),
            lowerHessianProduct=writing(losses.hessian_product),
            lowerMixedProduct=writing(losses.mixed_product),
            innerSolver=jpype.JClass("java.util.Optional").empty,
            preconditioner=jpype.JClass("java.util.Optional").empty,
        )
        with java("bilevel.Hypergradient").cg().of(problem) as objective:
            found = _solver(calls, x0, method, tol, maxiter, starts, seed, verbose).minimize(objective, set._java)
            return found, objective.state(found.point())

    calls = _Calls()
    found, state = calls.run(solve)
    result = _result(found, set)
    result.update(w=losses.state(np.array(state)), verified_gap=float(found.verifiedGap().orElse(np.nan)))
    return result


def _solver(
    calls: _Calls,
    x0: ArrayLike | None,
    method: str | None,
    tol: float,
    maxiter: int,
    starts: int,
    seed: int,
    verbose: bool,
) -> Any:
    def show(iterate: Any) -> bool:
        now = iterate.progress()
        print(
            f"biwolfe: iteration {now.iteration()}: objective {now.objective():.6g}, gap {now.gap():.1e}",
            file=sys.stderr,
        )
        return True

    solver = java("solver.FrankWolfe").defaults().withTolerance(float(tol)).withMaxIterations(maxiter)
    if method is not None:
        if method not in _METHODS:
            raise ValueError(f"the method must be one of {', '.join(_METHODS)}, not {method!r}")
        solver = solver.withMethod(getattr(java("solver.Method"), _METHODS[method])())
    solver = solver if x0 is None else solver.withStart(doubles(as_array(x0)))
    solver = solver.withListener(calls.proxy("solver.Listener", proceed=show)) if verbose else solver
    return solver.withStarts(starts).withSeed(seed)


def _write(out: Any, values: ArrayLike) -> None:
    flat = np.ascontiguousarray(as_array(values), dtype=np.float64).ravel()
    if len(flat) != len(out):
        raise ValueError(f"the gradient needs {len(out)} entries, but has {len(flat)}")
    out[:] = flat


def _result(found: Any, set: Set) -> OptimizeResult:
    warn(found.warnings(), stacklevel=3)
    return OptimizeResult(
        x=np.array(found.point()).reshape(set.shape),
        fun=float(found.objective()),
        jac=np.array(found.gradient()).reshape(set.shape),
        gap=float(found.gap()),
        success=str(found.status().label()) == "converged",
        message=str(found.explanation()),
        nit=int(found.iterations()),
        nfev=int(found.evaluations()),
    )
