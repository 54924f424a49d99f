"""Turns the graphs and labels of other libraries into numbered edges."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse

from ._jvm import Array

UNWEIGHTED: Array = np.empty(0)


class Layer(NamedTuple):
    sources: Array
    targets: Array
    weights: Array = UNWEIGHTED
    nodes: Array = np.empty(0, dtype=int)
    """The nodes that it has besides the ends of its edges."""


def is_frame(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def is_keyed(value: Any) -> bool:
    """Returns whether this is a mapping or a pandas Series."""
    return isinstance(value, Mapping) or (hasattr(value, "iloc") and not is_frame(value))


def as_array(value: Any) -> Array:
    """Takes a tensor too, on any device."""
    return np.asarray(value.detach().cpu() if hasattr(value, "detach") else value)


def as_ids(values: Any) -> Array:
    """Keeps each id's type, where NumPy would turn numbers into text and tuples into rows."""
    items = list(values)
    if all(isinstance(item, int | np.integer) and abs(int(item)) < 2**63 for item in items):
        return np.array(items, dtype=np.int64)
    return np.fromiter(items, dtype=object, count=len(items))


def read_layers(layers: Any) -> dict[Hashable, Layer]:
    if isinstance(layers, list | tuple):
        layers = dict(enumerate(layers))
    elif is_frame(layers) and "layer" in layers.columns:
        if layers["layer"].isna().any():
            raise ValueError("some edges have no layer")
        layers = dict(iter(layers.groupby("layer", sort=False, observed=True)))
    elif not isinstance(layers, Mapping) or scipy.sparse.issparse(layers):
        layers = {0: layers}
    if not layers:
        raise ValueError("there are no layers")
    return {name: _read_layer(name, layer) for name, layer in layers.items()}


def _read_layer(name: Hashable, layer: Any) -> Layer:
    if is_frame(layer):
        if not {"source", "target"} <= set(layer.columns):
            raise ValueError(f"a frame of edges needs the columns source and target, not {list(layer.columns)}")
        if layer["source"].isna().any() or layer["target"].isna().any():
            raise ValueError(f"some edges of layer {name!r} lack a source or a target")
        weights = layer["weight"].to_numpy(float) if "weight" in layer.columns else UNWEIGHTED
        return Layer(layer["source"].to_numpy(), layer["target"].to_numpy(), weights)
    if hasattr(layer, "adjacency"):
        edges = list(layer.edges(data="weight", default=1))
        sources, targets = (as_ids(edge[end] for edge in edges) for end in (0, 1))
        return Layer(sources, targets, np.array([edge[2] for edge in edges], dtype=float), as_ids(layer))
    if not scipy.sparse.issparse(layer):
        layer = as_array(layer)
        if layer.ndim == 2 and len(layer) == 2 and layer.dtype.kind in "iu":
            return Layer(layer[0], layer[1])
    if layer.ndim != 2 or layer.shape[0] != layer.shape[1]:
        raise ValueError(f"layer {name!r} must be a square matrix or an edge_index of two rows, not {layer.shape}")
    # SciPy sums an entry that is stored twice, and only the compressed forms can be sure to have none.
    matrix = scipy.sparse.csr_matrix(layer).tocoo()
    return Layer(matrix.row, matrix.col, matrix.data, np.arange(matrix.shape[0]))


def by_position(layers: dict[Hashable, Layer], count: int) -> tuple[Array, list[Layer]]:
    """Takes the nodes to be the places of an array of labels."""
    for name, layer in layers.items():
        for ids in (layer.sources, layer.targets, layer.nodes):
            if ids.size and ids.dtype.kind not in "iu":
                raise ValueError(
                    f"the nodes of layer {name!r} are no integers, so y must be a Series or a dict by node"
                )
            if ids.size and not 0 <= ids.min() <= ids.max() < count:
                raise ValueError(f"layer {name!r} has nodes from {ids.min()} to {ids.max()}, but y has {count} labels")
    return np.arange(count), list(layers.values())


def by_id(layers: dict[Hashable, Layer], labelled: Array) -> tuple[Array, list[Layer]]:
    """Numbers the nodes of the labels in their order, and then the others."""
    numbers = {node: place for place, node in enumerate(labelled.tolist())}
    if len(numbers) < len(labelled):
        raise ValueError("y has a node twice")

    def number(ids: Array) -> Array:
        distinct, places = (ids, slice(None)) if ids.dtype == object else np.unique(ids, return_inverse=True)
        return np.array([numbers.setdefault(node, len(numbers)) for node in distinct.tolist()], dtype=int)[places]

    numbered = [
        Layer(
            nodes=number(layer.nodes),
            sources=number(layer.sources),
            targets=number(layer.targets),
            weights=layer.weights,
        )
        for layer in layers.values()
    ]
    if not any((ends < len(labelled)).any() for layer in numbered for ends in (layer.sources, layer.targets)):
        raise ValueError(
            f"no node of y, such as {labelled[:1].tolist()}, has an edge; do its ids have the graph's type?"
        )
    return as_ids(numbers), numbered


def is_missing(label: Any) -> bool:
    return label is None or str(label) in ("nan", "<NA>", "NaT") and not isinstance(label, str)


def number_classes(labels: Array, known: Array) -> tuple[Array, Array, Array]:
    """Returns the sorted classes, their order of first appearance, and each label's place in that or -1.

    The commands number classes as they meet them, and the folds follow those numbers.
    """
    try:
        classes, first, places = np.unique(labels[known], return_index=True, return_inverse=True)
    except TypeError:
        raise ValueError("the classes must be all numbers or all text") from None
    if len(classes) < 2:
        raise ValueError(f"y needs labels of two classes or more, but has {classes.tolist()}")
    order = np.argsort(first)
    codes = np.full(len(labels), -1)
    codes[known] = np.argsort(order)[places]
    return classes, order, codes
