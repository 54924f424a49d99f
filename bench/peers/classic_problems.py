"""The problems of ClassicProblems, with the same random numbers, and their sets."""
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy
from numpy.typing import NDArray
from scipy.optimize import brentq
from scipy.sparse.linalg import svds
from scipy.special import expit

Array = NDArray[Any]
Loss = Callable[[Array], tuple[Any, Array]]


class Set(NamedTuple):
    start: Array
    project: Callable[[Array], Array]
    least: Callable[[Array], float]
    """The least value of a linear function on the set."""
    bounds: tuple[float, float] | None = None


class Draws:
    """Java's SplittableRandom with the seed 1."""

    def __init__(self) -> None:
        self.drawn = 0

    def uniform(self, *shape: int) -> Array:
        count = int(numpy.prod(shape))
        z = numpy.arange(self.drawn + 1, self.drawn + count + 1, dtype=numpy.uint64) * numpy.uint64(0x9E3779B97F4A7C15) + numpy.uint64(1)
        self.drawn += count
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
            z = (z ^ (z >> numpy.uint64(shift))) * numpy.uint64(factor)
        return numpy.reshape((z >> numpy.uint64(11)) * 2.0**-53, shape)

    def noise(self, *shape: int) -> Array:
        return numpy.asarray((2 * self.uniform(*shape) - 1) * 3**0.5)


def squares(rows: int, columns: int, digits: float) -> Loss:
    draws = Draws()
    table = draws.noise(rows, columns) / rows**0.5 * numpy.logspace(0, -digits, columns)
    targets = draws.noise(rows)

    def loss(x: Array) -> tuple[Any, Array]:
        misses = table @ x - targets
        return misses @ misses / 2, table.T @ misses

    return loss


def logistic(rows: int, columns: int) -> Loss:
    table = Draws().noise(rows, columns) / rows**0.5

    def loss(x: Array) -> tuple[Any, Array]:
        scores = table @ x
        return numpy.logaddexp(0, scores).sum(), table.T @ expit(scores)

    return loss


def rosenbrock(x: Array) -> tuple[Any, Array]:
    bend, miss = x[1:] - x[:-1] ** 2, x[:-1] - 1
    return 100 * bend @ bend + miss @ miss, numpy.append(2 * miss - 400 * bend * x[:-1], 0) + numpy.append(0, 200 * bend)


def penalties(features: int) -> Loss:
    draws = Draws()
    truth = draws.noise(features) * numpy.logspace(0, -2, features)
    train = draws.noise(2 * features, features)
    right = train.T @ (train @ truth + draws.noise(2 * features)) / len(train)
    valid, errors, gram = draws.noise(200, features), draws.noise(200), train.T @ train / len(train)

    def loss(x: Array) -> tuple[Any, Array]:
        w = numpy.linalg.solve(gram + numpy.diag(x), right)
        misses = valid @ (w - truth) - errors
        return misses @ misses / 200, -w * numpy.linalg.solve(gram + numpy.diag(x), valid.T @ misses / 100)

    return loss


def portfolio(assets: int) -> Loss:
    returns = (Draws().noise(2 * assets, assets) + 0.3) * numpy.logspace(0, 2, assets)
    covariance = returns.T @ returns / len(returns)
    return lambda x: (x @ covariance @ x, 2 * covariance @ x)


def design(candidates: int, features: int) -> Loss:
    rows = Draws().noise(candidates, features)

    def loss(x: Array) -> tuple[Any, Array]:
        information = rows.T @ (rows * x[:, None])
        if numpy.linalg.eigvalsh(information)[0] <= 1e-14:
            return numpy.inf, x
        return -numpy.linalg.slogdet(information)[1], -(rows * numpy.linalg.solve(information, rows.T).T).sum(axis=1)

    return loss


def completion(n: int, rank: int, share: float, symmetric: bool) -> Loss:
    draws = Draws()
    left = draws.noise(n, rank)
    truth = (left @ (left if symmetric else draws.noise(n, rank)).T / n).ravel()
    seen = draws.uniform(n * n) < share

    def loss(x: Array) -> tuple[Any, Array]:
        misses = (x - truth) * seen
        return misses @ misses / 2, misses

    return loss


def onto_simplex(values: Array, total: float) -> Array:
    shifts = (numpy.cumsum(numpy.sort(values)[::-1]) - total) / numpy.arange(1, len(values) + 1)
    return numpy.asarray(numpy.maximum(values - shifts.max(), 0))


def within_sum(values: Array, total: float) -> Array:
    return values if values.sum() <= total else onto_simplex(values, total)


def box(n: int, lower: float, upper: float) -> Set:
    return Set(numpy.full(n, (lower + upper) / 2), lambda z: z.clip(lower, upper), lambda g: numpy.minimum(g * lower, g * upper).sum(), (lower, upper))


def simplex(n: int) -> Set:
    return Set(numpy.full(n, 1 / n), lambda z: onto_simplex(z, 1), numpy.min)


def k_sparse(n: int, k: int, radius: float) -> Set:
    def project(z: Array) -> Array:
        def cut(shift: float) -> Array:
            return numpy.asarray((abs(z) - shift).clip(0, radius))

        shift = 0 if cut(0).sum() <= k * radius else brentq(lambda s: cut(s).sum() - k * radius, 0, abs(z).max(), xtol=1e-300)
        return numpy.asarray(numpy.sign(z) * cut(shift))

    return Set(numpy.zeros(n), project, lambda g: -radius * numpy.sort(abs(g))[-k:].sum())


def group_ball(n: int, width: int, radius: float) -> Set:
    def lengths(z: Array) -> Array:
        return numpy.asarray(numpy.linalg.norm(z.reshape(-1, width), axis=1))

    def project(z: Array) -> Array:
        return numpy.asarray(z * numpy.repeat(within_sum(lengths(z), radius) / numpy.maximum(lengths(z), 1e-300), width))

    return Set(numpy.zeros(n), project, lambda g: -radius * lengths(g).max())


def ball_of_three_halves(n: int, radius: float) -> Set:
    def project(z: Array) -> Array:
        def roots(pull: float) -> Array:  # They solve r² + 2 pull r = |z|.
            return numpy.asarray(abs(z) / (pull + numpy.sqrt(pull**2 + abs(z)) + 1e-300))

        if numpy.linalg.norm(z, 1.5) <= radius:
            return z
        pull = brentq(lambda pull: (roots(pull) ** 3).sum() - radius**1.5, 0, abs(z).sum(), xtol=1e-300)
        return numpy.asarray(numpy.sign(z) * roots(pull) ** 2)

    return Set(numpy.zeros(n), project, lambda g: -radius * float(numpy.linalg.norm(g, 3)))


def spectrahedron(n: int, trace: float) -> Set:
    def symmetric(z: Array) -> Array:
        return numpy.asarray(z.reshape(n, n) + z.reshape(n, n).T) / 2

    def project(z: Array) -> Array:
        values, vectors = numpy.linalg.eigh(symmetric(z))
        return numpy.ravel(vectors * onto_simplex(values, trace) @ vectors.T)

    return Set(numpy.eye(n).ravel() * trace / n, project, lambda g: trace * numpy.linalg.eigvalsh(symmetric(g))[0])


def nuclear_ball(n: int, radius: float) -> Set:
    def project(z: Array) -> Array:
        left, values, right = numpy.linalg.svd(z.reshape(n, n))
        return numpy.ravel(left * within_sum(values, radius) @ right)

    def least(g: Array) -> float:
        matrix = g.reshape(n, n)
        return -radius * float(numpy.linalg.norm(matrix, 2) if n < 500 else svds(matrix, 1, ncv=40, return_singular_vectors=False)[0])

    return Set(numpy.zeros(n * n), project, least)


PROBLEMS: dict[str, Callable[[], tuple[Loss, Set]]] = {
    "box-squares": lambda: (squares(150, 100, 0), box(100, -0.5, 0.5)),
    "box-scaled": lambda: (squares(100, 50, 2.5), box(50, -1, 1)),
    "box-logistic": lambda: (logistic(500, 2000), box(2000, 0, 0.3)),
    "box-rosenbrock": lambda: (rosenbrock, box(30, -2, 0.9)),
    "box-penalties": lambda: (penalties(20), box(20, 1e-8, 10)),
    "simplex-squares": lambda: (squares(60, 300, 0), simplex(300)),
    "simplex-scaled": lambda: (portfolio(100), simplex(100)),
    "simplex-design": lambda: (design(200, 8), simplex(200)),
    "l1-squares": lambda: (squares(300, 1500, 0), group_ball(1500, 1, 150)),
    "sparse-logistic": lambda: (logistic(300, 500), k_sparse(500, 30, 2)),
    "group-squares": lambda: (squares(150, 400, 0), group_ball(400, 5, 25)),
    "l2-scaled": lambda: (squares(100, 80, 1.5), group_ball(80, 80, 4)),
    "l1.5-squares": lambda: (squares(150, 200, 0), ball_of_three_halves(200, 12)),
    "spectrahedron": lambda: (completion(40, 3, 0.4, True), spectrahedron(40, 2.7)),
    "nuclear": lambda: (completion(100, 4, 0.3, False), nuclear_ball(100, 3.6)),
    "nuclear-large": lambda: (completion(2000, 10, 0.2, False), nuclear_ball(2000, 9)),
}
