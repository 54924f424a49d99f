"""The whole job of `biwolfe layers` in pandas and SciPy: scipy_layers.py GRAPH LABELS PREDICTIONS.

It normalizes the layers as biwolfe does, learns their weights on a fifth of the labels, and predicts with self-training.
It does less than biwolfe, whose time includes all of this: it scores no baselines and no test labels, writes no report,
mixes the layers only linearly, and takes the node ids as numbers.
"""
import os

# The pool takes every core, and a waiting BLAS thread would spin on one.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import contextlib  # noqa: E402
import io  # noqa: E402
import sys  # noqa: E402
from concurrent.futures import ThreadPoolExecutor  # noqa: E402

import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402
import scipy.optimize  # noqa: E402
import scipy.sparse  # noqa: E402

CORES = len(os.sched_getaffinity(0))
POOL = ThreadPoolExecutor(CORES)
TYPES = {"layer": "category", "source": "int32", "target": "int32", "weight": "float32"}
# These are biwolfe's defaults.
DEGREE, START, STRENGTHS, FLOOR, SHRINKAGE, ROUNDS = 40, 0.3, (0.01, 1), 0.05, 10, 5


def read(file):
    """Returns the pieces of each layer, and the number of nodes. The parser lets other threads run."""
    def parse(start, stop):
        with open(file, "rb") as text:
            text.seek(start)
            rows = pd.read_csv(io.BytesIO(text.read(stop - start)), names=list(TYPES), dtype=TYPES, na_filter=False)
        codes, columns = rows["layer"].cat.codes.to_numpy(), [rows[name].to_numpy() for name in list(TYPES)[1:]]
        return [(name, [column[codes == code] for column in columns]) for code, name in enumerate(rows["layer"].cat.categories)]

    size, layers = os.path.getsize(file), {}
    with open(file, "rb") as text:
        cuts = sorted({size, *(text.seek(at) + len(text.readline()) for at in range(0, size, 1 << 22))})
    for pieces in POOL.map(parse, cuts, cuts[1:]):
        for name, piece in pieces:
            layers.setdefault(name, []).append(piece)
    return list(layers.values()), 1 + max(int(ends.max()) for pieces in layers.values() for piece in pieces for ends in piece[:2])


class Layer:
    """A normalized layer, in one band of rows a core."""

    def __init__(self, pieces, nodes, bands):
        source, target, weight = map(np.concatenate, zip(*pieces))
        pieces.clear()
        low, high = np.minimum(source, target), np.maximum(source, target)
        pairs = low.astype(np.int64) * nodes + high
        order = pairs.argsort(kind="stable")
        order = order[((low < high) & (weight > 0))[order]]
        firsts = np.flatnonzero(np.diff(pairs[order], prepend=-1))
        low, high, weight = low[order[firsts]], high[order[firsts]], np.maximum.reduceat(weight[order], firsts)

        weight = np.log1p(weight / np.exp(np.log(weight).mean()))
        roots = np.sqrt(np.bincount(low, weight, nodes) + np.bincount(high, weight, nodes), dtype=np.float32)
        weight /= roots.take(low) * roots.take(high)
        weight *= DEGREE * nodes / (2 * weight.sum())
        both = np.concatenate([high, low]), np.concatenate([low, high])
        matrix = scipy.sparse.csr_matrix((np.tile(weight, 2), both), shape=(nodes, nodes))
        self.degrees = matrix @ np.ones(nodes, np.float32)
        self.bands = [matrix[rows] for rows in bands]


class Graph:
    """Solves with 2I + Σ θ_k L_k, where θ is λ times the layers' shares."""

    def __init__(self, layers, nodes, labelled, classes):
        self.nodes = max(nodes, labelled.max() + 1)
        self.shape, size = (self.nodes, classes), -(-self.nodes // CORES)
        self.bands = [slice(at, at + size) for at in range(0, self.nodes, size)]
        self.layers = list(POOL.map(lambda pieces: Layer(pieces, self.nodes, self.bands), layers))
        self.used = None

    def mix(self, theta):
        def merge(band):
            # A product adds up repeated entries, so the layers' rows need only be joined.
            wide = scipy.sparse.hstack([self.layers[k].bands[band] for k in used], format="csr")
            places = wide.indices // self.nodes
            wide.indices -= places * self.nodes
            matrix = scipy.sparse.csr_matrix((np.empty_like(wide.data), wide.indices, wide.indptr), shape=(wide.shape[0], self.nodes))
            return matrix, wide.data, places.astype(np.min_scalar_type(len(used)))

        used = np.flatnonzero(theta > 1e-6).tolist() or [0]
        if used != self.used:
            self.used, self.merged = used, None
            self.merged = list(POOL.map(merge, range(len(self.bands))))
        shares = theta[used].astype(np.float32)
        list(POOL.map(lambda each: np.multiply(each[1], shares[each[2]], out=each[0].data), self.merged))
        diagonal = 2 + sum(share * self.layers[k].degrees for share, k in zip(shares, used))
        self.diagonal = diagonal.repeat(self.shape[1]).reshape(self.shape)

    def apply(self, x):
        out = np.empty_like(x)
        list(POOL.map(lambda rows, each: np.subtract(self.diagonal[rows] * x[rows], each[0] @ x, out=out[rows]), self.bands, self.merged))
        return out

    def solve(self, b, x, tolerance):
        """Improves x in place, by Jacobi-preconditioned CG."""
        residual = b - self.apply(x)
        direction, previous, goal = np.zeros_like(b), 1, tolerance**2 * np.vdot(b, b)
        while np.vdot(residual, residual) > goal:
            scaled = residual / self.diagonal
            energy = float(np.vdot(residual, scaled))
            direction *= energy / previous
            direction += scaled
            product = self.apply(direction)
            length = energy / np.vdot(direction, product).item()
            x += length * direction
            residual -= length * product
            previous = energy

    def forms(self, u, x):
        """Returns u·L_k x for every layer."""
        def form(layer):
            return layer.degrees @ dots - sum(np.vdot(u[rows], band @ x) for rows, band in zip(self.bands, layer.bands))

        dots = np.einsum("ij,ij->i", u, x)
        return np.array(list(POOL.map(form, self.layers)), float)


def planted(scores, labels):
    """Returns 2Y. A class's mass grows with the root of its count, and the solution has a mean of 1."""
    counts = np.bincount(labels, minlength=scores.shape[1])
    masses = np.sqrt(counts + counts.mean() / 2)
    sums = np.maximum(np.einsum("ij->j", scores), 1e-9)
    return scores * (2 * scores.size * masses / masses.sum() / sums).astype(np.float32)


def clamped(scores, nodes, labels):
    scores[nodes] = np.eye(scores.shape[1])[labels]
    return scores


def probabilities(x, floor=0):
    odds = np.square(np.square(np.maximum(x, 0) + floor))
    return odds / np.maximum(np.einsum("ij->i", odds), 1e-30)[:, None]


def learn(graph, nodes, labels):
    """Returns θ and its scores, at a Frank-Wolfe gap within the sampling error of the held-out loss."""
    deck = np.lexsort((np.random.default_rng(0).random(len(labels)), labels))
    held, kept = deck[::5], np.delete(deck, slice(None, None, 5))
    source = planted(clamped(np.zeros(graph.shape, np.float32), nodes[kept], labels[kept]), labels[kept])
    state, adjoint, slope = np.ones_like(source), np.zeros_like(source), np.zeros_like(source)
    truth, tried = np.eye(graph.shape[1])[labels[held]], []

    def objective(point):
        beta, strength = point[:-1], point[-1]
        graph.mix(strength * beta)
        graph.solve(source, state, 1e-3)
        scores = state[nodes[held]]
        chances = probabilities(scores, FLOOR)
        slope[nodes[held]] = 4 * (chances - truth) * (scores > 0) / (np.maximum(scores, 0) + FLOOR) / len(held)
        graph.solve(slope, adjoint, 1e-2)
        by_theta, penalty = -graph.forms(adjoint, state), SHRINKAGE / len(held)
        loss = penalty * (beta**3).sum() - np.log(chances[truth > 0]).mean()
        by_beta, by_strength = strength * by_theta + 3 * penalty * beta**2, by_theta @ beta
        gap = by_beta @ beta - by_beta.min() + max(by_strength * (strength - end) for end in STRENGTHS)
        tried.append((loss, (strength * beta).tolist()))
        if gap <= min(0.05, 2 / np.sqrt(len(held))):
            raise StopIteration
        return loss, np.append(by_beta, by_strength)

    count = len(graph.layers)
    with contextlib.suppress(StopIteration):
        scipy.optimize.minimize(objective, [*[1 / count] * count, START], jac=True, method="SLSQP", bounds=[*[(0, 1)] * count, STRENGTHS],
                                constraints=scipy.optimize.LinearConstraint([*[1] * count, 0], 1, 1), tol=1e-3)
    return np.array(min(tried)[1]), state


def predict(graph, theta, state, nodes, labels):
    graph.mix(theta)
    guesses = clamped(np.zeros_like(state), nodes, labels)
    for tolerance in (1e-3, *[1e-2] * (ROUNDS - 1), 1e-3):
        graph.solve(planted(guesses, labels), state, tolerance)
        guesses = clamped(probabilities(state), nodes, labels)
    return guesses


def main(graph_file, label_file, out):
    known = pd.read_csv(label_file)
    nodes, (labels, names) = known["node"].to_numpy(), pd.factorize(known["label"])
    graph = Graph(*read(graph_file), nodes, len(names))
    guesses = predict(graph, *learn(graph, nodes, labels), nodes, labels)
    confidences = guesses.max(axis=1).astype(float).round(3)
    pd.DataFrame({"label": names[guesses.argmax(axis=1)], "confidence": confidences}).to_csv(out, index_label="node")


if __name__ == "__main__":
    main(*sys.argv[1:])
