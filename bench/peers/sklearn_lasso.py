"""Ten hypergradients of a weighted Lasso, as in WeightedLasso.

scikit-learn's coordinate descent solves each Lasso from the last solution, on columns that are divided by their
penalties. The adjoint is a Cholesky solve on the support. With more rows than features, both use the Gram matrix.
"""
from typing import Any

import numpy
import pandas
import sklearn
from harness import milliseconds, serve
from scipy.linalg import cho_factor, cho_solve
from sklearn.linear_model import lasso_path

POINTS = 10
TOLERANCE = 1e-8  # The loosest at which the gradient is right to 1e-5.


def measure(table: str) -> dict[str, Any]:
    rows = pandas.read_csv(table).iloc[:, :-1].to_numpy("float64")
    half, width = len(rows) // 2, rows.shape[1]
    targets = rows @ (10 / (10 + numpy.arange(width)))
    train, valid = numpy.asfortranarray(rows[:half]), numpy.asfortranarray(rows[half:])
    gradient = numpy.zeros(width)

    def tune() -> None:
        gram, right = (train.T @ train, train.T @ targets[:half]) if half > width else (None, None)
        w = numpy.zeros(width)
        scaled = train if gram is not None else numpy.empty_like(train)
        for step in range(POINTS):
            penalties = numpy.exp(-1 - 0.15 * step + 0.3 * numpy.sin(numpy.arange(width) + 0.1 * step))
            if gram is None:
                numpy.divide(train, penalties, out=scaled)
            known = {"precompute": False} if gram is None else {"precompute": gram / numpy.outer(penalties, penalties), "Xy": right / penalties}
            path = lasso_path(scaled, targets[:half], alphas=[1], coef_init=w * penalties, tol=TOLERANCE, max_iter=100_000, check_input=False, **known)
            w = path[1][:, 0] / penalties
            support = numpy.flatnonzero(w)
            held = valid[:, support]
            slope = held.T @ (held @ w[support] - targets[half:]) / len(held)
            if gram is None:
                used = train[:, support]
                hessian = used.T @ used
            else:
                hessian = gram[numpy.ix_(support, support)]
            gradient[:] = 0
            gradient[support] = -half * cho_solve(cho_factor(hessian), slope) * numpy.sign(w[support]) * penalties[support]

    return {"name": f"scikit-learn {sklearn.__version__[:3]}", "ms": milliseconds(tune), "gradient": gradient.tolist()}


serve(measure)
