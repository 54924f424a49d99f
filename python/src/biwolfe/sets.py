"""The feasible sets of the Java library. A matrix is a point row by row, and `x` has the set's shape."""

from dataclasses import dataclass
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from ._jvm import doubles, ints, java, python_errors, rows_of

__all__ = [
    "Set", "birkhoff", "box", "capped_simplex", "convex_hull", "group_norm_ball", "k_sparse", "l1_ball", "l2_ball",
    "lp_ball", "nuclear_norm_ball", "product", "simplex", "spectrahedron",
]  # fmt: skip


@dataclass(frozen=True, repr=False)
class Set:
    """A convex, compact set, from one of this module's functions."""

    _java: Any
    shape: tuple[int, ...]

    def __repr__(self) -> str:
        return f"<{self._java}>"


def _sets() -> Any:
    return java("sets.Sets")


def _vectors(made: Any) -> Set:
    return Set(made, (int(made.dimension()),))


@python_errors()
def box(n: int, lower: ArrayLike, upper: ArrayLike) -> Set:
    """Finite bounds, each a number or an array of n."""
    return _vectors(_sets().box(doubles(np.broadcast_to(lower, n)), doubles(np.broadcast_to(upper, n))))


@python_errors()
def simplex(n: int) -> Set:
    """Entries of 0 or more that sum to 1."""
    return _vectors(_sets().simplex(n))


@python_errors()
def capped_simplex(n: int, budget: int, *, at_most: bool = False) -> Set:
    """Entries from 0 to 1 that sum to the budget, or to at most that."""
    return _vectors((_sets().cappedSimplexAtMost if at_most else _sets().cappedSimplex)(n, budget))


@python_errors()
def lp_ball(n: int, p: float, radius: float) -> Set:
    """A p-norm of at most the radius."""
    return _vectors(_sets().lpBall(n, float(p), float(radius)))


def l1_ball(n: int, radius: float) -> Set:
    """Absolute values that sum to at most the radius."""
    return lp_ball(n, 1, radius)


def l2_ball(n: int, radius: float) -> Set:
    """A length of at most the radius."""
    return lp_ball(n, 2, radius)


@python_errors()
def k_sparse(n: int, k: int, radius: float) -> Set:
    """The hull of the points with k entries of plus or minus the radius."""
    return _vectors(_sets().kSparse(n, k, float(radius)))


@python_errors()
def group_norm_ball(groups: ArrayLike, radius: float) -> Set:
    """The lengths of groups sum to at most the radius. `groups` has each coordinate's, counted from 0."""
    return _vectors(_sets().groupNormBall(ints(groups), float(radius)))


@python_errors()
def convex_hull(vertices: ArrayLike) -> Set:
    """The hull of a matrix's rows."""
    return _vectors(_sets().convexHull(rows_of(jpype.JDouble, [doubles(row) for row in np.asarray(vertices)])))


@python_errors()
def birkhoff(n: int) -> Set:
    """Matrices with entries of 0 or more, whose rows and columns each sum to 1."""
    return Set(_sets().birkhoff(n), (n, n))


@python_errors()
def nuclear_norm_ball(rows: int, columns: int, radius: float) -> Set:
    """Matrices whose singular values sum to at most the radius."""
    return Set(_sets().nuclearNormBall(rows, columns, float(radius)), (rows, columns))


@python_errors()
def spectrahedron(n: int, trace: float) -> Set:
    """Symmetric, positive semidefinite matrices of a trace."""
    return Set(_sets().spectrahedron(n, float(trace)), (n, n))


@python_errors()
def product(*factors: Set) -> Set:
    """The factors' points end to end, as one vector."""
    return _vectors(_sets().product(jpype.JArray(java("sets.FeasibleSet"))([factor._java for factor in factors])))
