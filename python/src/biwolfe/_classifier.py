"""The job of `biwolfe layers`."""

from typing import Any

import jpype
import numpy as np
import scipy.sparse

from . import _graphs
from ._estimator import Estimator
from ._jvm import Array, compressed_rows, doubles, ints, java, rows_of


class NodeClassifier(Estimator):
    """Learns which layers of a graph matter, and labels its nodes.

    The parameters are the flags of `biwolfe layers`, and None stands for a flag's default.

    Attributes:
        nodes_: the ids of the nodes, in the order of the next two.
        transduction_: each node's class, or -1 where neither a label nor a feature says anything of it.
        label_distributions_: each node's probabilities, with a column for each of `classes_`.
        classes_: the known classes, sorted.
        layer_weights_: each layer's share, by its name.
        alpha_, lambda_: the exponent of the layers' mean, and how far labels spread.
        n_iter_, gap_: the solver's steps, and its last Frank-Wolfe gap.
        report_: the page that the command writes as report.html.
    """

    def __init__(
        self,
        *,
        smoothing: float | None = None,
        shrinkage: float | None = None,
        self_training: int | None = None,
        normalize: bool = True,
        blend: bool = True,
        per_class: bool = False,
        estimate_class_sizes: bool = False,
        folds: int | None = None,
        baselines: bool = False,
        tol: float | None = None,
        max_iter: int | None = None,
        random_state: int = 0,
        backend: str = "auto",
        n_jobs: int | None = None,
        verbose: bool = False,
    ) -> None:
        self.smoothing = smoothing
        self.shrinkage = shrinkage
        self.self_training = self_training
        self.normalize = normalize
        self.blend = blend
        self.per_class = per_class
        self.estimate_class_sizes = estimate_class_sizes
        self.folds = folds
        self.baselines = baselines
        self.tol = tol
        self.max_iter = max_iter
        self.random_state = random_state
        self.backend = backend
        self.n_jobs = n_jobs
        self.verbose = verbose

    def fit(self, layers: Any, y: Any, X: Any = None) -> "NodeClassifier":
        """Fits to a graph.

        Args:
            layers: one layer, a list or a dict of them, or a frame of edges with a column `layer`. A layer is
                a square matrix, a networkx graph, an `edge_index`, or a frame of `source`, `target` and any `weight`.
            y: an array with a label for each of the nodes 0, 1, ..., or a Series or dict by node id. An unknown
                label is -1, None or NaN.
            X: features, with a row for each label of y. A frame is matched by its index if y has ids.
        """
        named = _graphs.read_layers(layers)
        keyed = _graphs.is_keyed(y)
        labels = _labels(y)
        nodes, edges = (
            _graphs.by_id(named, _graphs.as_ids(y.keys())) if keyed else _graphs.by_position(named, len(labels))
        )
        classes, order, codes = _graphs.number_classes(labels, _known(labels))
        codes = np.pad(codes, (0, len(nodes) - len(codes)), constant_values=-1)
        features = None if X is None else _feature_rows(X, nodes, keyed)

        def job(run: Any) -> Any:
            command = java("cli.layers.EmbeddedLayers")
            graph = command.graph(
                run,
                len(nodes),
                rows_of(jpype.JInt, [ints(layer.sources) for layer in edges]),
                rows_of(jpype.JInt, [ints(layer.targets) for layer in edges]),
                rows_of(jpype.JDouble, [doubles(layer.weights) for layer in edges]),
            )
            known = java("multilayer.Labels").of(ints(codes), len(classes))
            names = [str(name) for name in named], [str(name) for name in classes[order]]
            return command.fit(run, self._configured(), graph, known, _java_features(run, features), *names)

        found = self._run(job)
        self._keep(found, classes, order)
        self.nodes_ = nodes
        self.layer_weights_ = dict(zip(named, np.array(found.fit().weights().beta()).tolist(), strict=True))
        return self

    def fit_predict(self, layers: Any, y: Any, X: Any = None) -> Array:
        """Fits, and returns `transduction_`."""
        return self.fit(layers, y, X).transduction_

    def _configured(self) -> Any:
        classifier = java("multilayer.NodeClassifier").defaults()
        recipe = classifier.recipe().withLayerNormalization(self.normalize).withBlending(self.blend)
        recipe = recipe.withPerClassWeights(self.per_class).withClassSizeEstimation(self.estimate_class_sizes)
        recipe = recipe if self.smoothing is None else recipe.withSmoothing(float(self.smoothing))
        recipe = recipe if self.shrinkage is None else recipe.withShrinkage(float(self.shrinkage))
        recipe = recipe if self.self_training is None else recipe.withSelfTraining(self.self_training)
        classifier = classifier if self.folds is None else classifier.withFolds(self.folds)
        return (
            classifier.withRecipe(recipe)
            .withBaselines(self.baselines)
            .withSeed(self.random_state)
            .withSolver(self._tune)
        )

    def _keep(self, found: Any, classes: Array, order: Array) -> None:
        codes = np.array(found.classes())
        transduction = classes[order][codes]
        if (codes < 0).any():
            transduction = transduction.astype(classes.dtype if classes.dtype.kind in "if" else object)
            transduction[codes < 0] = -1
        self.classes_ = classes
        self.transduction_: Array = transduction
        self.label_distributions_ = np.array(found.probabilities()).reshape(len(codes), -1)[:, np.argsort(order)]
        weights, result = found.fit().weights(), found.fit().result()
        self.alpha_, self.lambda_ = float(weights.alpha()), float(weights.lambda_())
        self.n_iter_, self.gap_ = int(result.iterations()), float(result.gap())
        self.report_ = str(found.report())


def _labels(y: Any) -> Array:
    if isinstance(y, dict | list | tuple):
        labels = _graphs.as_ids(y.values() if isinstance(y, dict) else y)
    else:
        labels = _graphs.as_array(y)
    if labels.ndim != 1:
        raise ValueError(f"y must have one label for each node, but has the shape {labels.shape}")
    return labels


def _known(labels: Array) -> Array:
    if labels.dtype.kind in "iufb":
        return np.asarray((labels != -1) & (labels == labels))
    # NumPy turns the -1 of a list of words into text.
    return np.array(
        [not _graphs.is_missing(label) and label not in (-1, "-1") for label in labels.tolist()], dtype=bool
    )


def _feature_rows(X: Any, nodes: Array, keyed: bool) -> Any:
    if _graphs.is_frame(X):
        text = X.columns.difference(X.select_dtypes(["number", "bool"]).columns).tolist()
        if text:
            raise ValueError(f"the columns {text} of X are not numeric; encode them, as pandas.get_dummies does")
        if keyed and not X.index.isin(nodes).any():
            raise ValueError("the index of X has none of the graph's nodes")
        X = (X.reindex(nodes) if keyed else X).to_numpy(float, na_value=np.nan)
    X = X if scipy.sparse.issparse(X) else _graphs.as_array(X).astype(float, copy=False)
    if X.ndim != 2 or X.shape[0] != len(nodes):
        raise ValueError(f"X needs a row for each of the {len(nodes)} nodes, but has the shape {X.shape}")
    return X


def _java_features(run: Any, rows: Any) -> Any:
    if rows is None:
        return None
    if scipy.sparse.issparse(rows):
        return java("multilayer.NodeFeatures").sparse(*compressed_rows(rows))
    return java("cli.layers.EmbeddedLayers").features(run, *rows.shape, doubles(rows))
