"""A cold hypergradient of a softmax classifier by PyTorch's autograd, as in TuningHypergradient.

It uses our own method: Newton's with conjugate gradients on Hessian products, and then one adjoint solve, both to 1e-8.
Gradient descent and unrolling, which libraries on PyTorch offer, need many times the steps for this accuracy.
"""
import pandas
import torch
from harness import milliseconds, serve
from torch.autograd import grad
from torch.nn.functional import cross_entropy

RIDGE, TOLERANCE = 0.01, 1e-8


def solve(slope, w, right, tolerance):
    """Solves with the Hessian that the graph of the slope gives."""
    solution, residual, direction = torch.zeros_like(right), right.clone(), right.clone()
    squares = residual.square().sum().item()
    goal = tolerance**2 * squares
    while squares > goal:
        [product] = grad(slope, w, direction, retain_graph=True)
        step = squares / (direction * product).sum().item()
        solution.add_(direction, alpha=step)
        residual.sub_(product, alpha=step)
        before, squares = squares, residual.square().sum().item()
        direction = torch.add(residual, direction, alpha=squares / before)
    return solution


def hypergradient(upper, lower, w, point):
    def slope_at(state):
        return grad(lower(state.requires_grad_(), point), state, create_graph=True)[0]

    slope = slope_at(w)
    cold = size = slope.norm().item()
    while size > TOLERANCE * cold:
        step = solve(slope, w, slope.detach(), max(min(0.01, size / cold), TOLERANCE * cold / size / 2))
        while (slope := slope_at(trial := w.detach() - step)).norm().item() >= size:
            step /= 2
        w, size = trial, slope.norm().item()
    adjoint = solve(slope, w, grad(upper(w), w)[0], TOLERANCE)
    return grad(slope, point, -adjoint)[0].tolist()


def measure(problem, table):
    frame = pandas.read_csv(table)
    rows = torch.from_numpy(frame.iloc[:, :-1].to_numpy("float64")).contiguous()
    labels = torch.from_numpy(pandas.factorize(frame.iloc[:, -1])[0])
    half = len(rows) // 2

    def upper(w):
        return cross_entropy(rows[half:] @ w, labels[half:])

    def lower(w, x):
        losses = cross_entropy(rows[:half] @ w, labels[:half], reduction="none")
        if problem == "ridge":
            return losses.mean() + RIDGE * (x[:, None] * w.square()).sum()
        return (x * losses).mean() + RIDGE * w.square().sum()

    places = torch.arange(rows.shape[1] if problem == "ridge" else half, dtype=torch.float64)
    point = (0.6 + 0.4 * places.sin()) * (places % (10 if problem == "sparse-cleaning" else 1) == 0)
    shape = rows.shape[1], int(labels.max()) + 1
    gradients = []
    ms = milliseconds(lambda: gradients.append(hypergradient(upper, lower, torch.zeros(shape, dtype=torch.float64), point.requires_grad_())))
    return {"name": f"PyTorch {torch.__version__[:4]}", "ms": ms, "gradient": gradients[0]}


serve(measure)
