"""The job of `biwolfe distill`."""

import csv
import tempfile
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse

from . import _graphs
from ._estimator import Estimator
from ._jvm import Array, compressed_rows, doubles, java


class Distiller(Estimator):
    """Selects the few rows of a table from which a model learns best.

    The parameters are the flags of `biwolfe distill`, and None stands for a flag's default.

    Args:
        budget: a number of rows, or a share of them below 1.
        task: "classification", "regression", or "auto", which takes fractional targets for a regression.
        any_model: whether the rows should also suit forests and nearest neighbors, as with `--for any`.

    Attributes:
        sample_indices_: the positions of the selected rows.
        n_iter_: the steps of the relaxed problem.
        report_: the page that the command writes as report.html.
    """

    def __init__(
        self,
        budget: float = 50,
        *,
        task: str = "auto",
        any_model: bool = False,
        regularization: float | None = None,
        effort: float | None = None,
        tol: float | None = None,
        max_iter: int | None = None,
        random_state: int = 0,
        backend: str = "auto",
        n_jobs: int | None = None,
        verbose: bool = False,
    ) -> None:
        self.budget = budget
        self.task = task
        self.any_model = any_model
        self.regularization = regularization
        self.effort = effort
        self.tol = tol
        self.max_iter = max_iter
        self.random_state = random_state
        self.backend = backend
        self.n_jobs = n_jobs
        self.verbose = verbose

    def fit(self, X: Any, y: Any) -> "Distiller":
        """Selects rows of an array, a sparse matrix or a frame, which may have categories and missing values."""
        table = X if _graphs.is_frame(X) or scipy.sparse.issparse(X) else _graphs.as_array(X)
        labels = _graphs.as_array(y)
        if table.ndim != 2 or labels.shape != table.shape[:1]:
            raise ValueError(
                f"X needs a row for each entry of y, but their shapes are {table.shape} and {labels.shape}"
            )
        targets, classes = self._targets(labels)

        def job(run: Any) -> Any:
            command = java("cli.distill.EmbeddedDistill")
            distiller = self._configured(command.budget(self._budget_text(), len(labels)))
            return command.fit(run, distiller, _java_features(run, table), doubles(targets), classes)

        found = self._run(job)
        self.sample_indices_ = np.array(found.rows(), dtype=int)
        self.n_features_in_ = table.shape[1]
        self.n_iter_ = int(found.found().relaxed().iterations())
        self.report_ = str(found.report())
        return self

    def fit_resample(self, X: Any, y: Any) -> tuple[Any, Any]:
        """Fits, and returns the selected rows and their labels in the types that they came in."""
        rows = self.fit(X, y).sample_indices_
        return _take(X, rows), _take(y, rows)

    def _budget_text(self) -> str:
        if isinstance(self.budget, Integral):
            return str(self.budget)
        if isinstance(self.budget, Real) and 0 < self.budget < 1:
            return f"{100 * self.budget:.12f}%"
        raise ValueError(f"the budget must be a whole number of rows or a share below 1, not {self.budget!r}")

    def _targets(self, labels: Array) -> tuple[Array, list[str]]:
        if self.task not in ("auto", "classification", "regression"):
            raise ValueError(f"the task must be auto, classification or regression, not {self.task!r}")
        if labels.dtype.kind not in "iubU" and any(map(_graphs.is_missing, labels.tolist())):
            raise ValueError("some labels are missing; leave their rows out")
        fractional = labels.dtype.kind == "f" and (labels != labels.round()).any()
        if self.task == "regression" or (self.task == "auto" and fractional):
            return labels.astype(float), []
        classes, order, codes = _graphs.number_classes(labels, np.full(len(labels), True))
        return codes, [str(name) for name in classes[order]]

    def _configured(self, rows: int) -> Any:
        distiller = java("distill.Distiller").of(rows).withAnyModel(self.any_model).withSeed(self.random_state)
        distiller = distiller if self.effort is None else distiller.withEffort(float(self.effort))
        distiller = (
            distiller if self.regularization is None else distiller.withRegularization(float(self.regularization))
        )
        return distiller.withSolver(self._tune)


def _java_features(run: Any, table: Any) -> Any:
    command = java("cli.distill.EmbeddedDistill")
    if scipy.sparse.issparse(table):
        return java("distill.Features").sparse(*compressed_rows(table))
    kinds = [dtype.kind for dtype in table.dtypes] if _graphs.is_frame(table) else [table.dtype.kind]
    if all(kind in "iufb" for kind in kinds):
        values = table.to_numpy(float, na_value=np.nan) if _graphs.is_frame(table) else table
        if not np.isnan(values).any():
            return command.features(*table.shape, doubles(values))
    # Categories and missing values are the reader's to encode.
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "X.csv")
        _write_table(table, file)
        return command.features(run, str(file), len(table))


def _write_table(table: Any, file: Path) -> None:
    frame = _graphs.is_frame(table)
    names = table.columns if frame else [f"column {place}" for place in range(table.shape[1])]
    with file.open("w", newline="", encoding="utf-8") as text:
        writer = csv.writer(text)
        writer.writerow([*names, "label of the table"])
        for row in table.itertuples(index=False, name=None) if frame else table.tolist():
            writer.writerow([*("" if _graphs.is_missing(cell) else cell for cell in row), 0])


def _take(values: Any, rows: Array) -> Any:
    if hasattr(values, "iloc"):
        return values.iloc[rows]
    if scipy.sparse.issparse(values):
        return values.tocsr()[rows].asformat(values.format)
    return [values[row] for row in rows] if isinstance(values, list | tuple) else values[rows]
