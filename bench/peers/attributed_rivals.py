"""Prints the accuracy and time of biwolfe, a GCN and boosted trees on the same splits of some graphs.

Usage: attributed_rivals.py FOLDER... Each folder has layer-*.npz, any features.npz, and for each split S the
`node,label` files known-S.csv and test-S.csv. A graph of two classes is scored by AUC. It needs PyTorch and scikit-learn.
"""
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

import numpy
import pandas
import torch
from numpy.typing import NDArray
from scipy import sparse
from sklearn.decomposition import TruncatedSVD
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.metrics import roc_auc_score
from sklearn.preprocessing import StandardScaler, normalize

LAUNCHER = Path(__file__).parents[2] / "biwolfe"
FEW_FEATURES = 64


class Task(NamedTuple):
    layers: list[Any]
    features: Any
    nodes: NDArray[Any]
    labels: NDArray[Any]


def tensor(matrix: Any) -> torch.Tensor:
    entries = sparse.coo_matrix(matrix)
    places = numpy.stack([entries.row, entries.col])
    return torch.sparse_coo_tensor(torch.tensor(places), torch.tensor(entries.data).float(), entries.shape).coalesce()


def gcn(task: Task) -> NDArray[Any]:
    """Two layers of width 64 on the union of the layers, with dropout on the hidden one and 200 steps of Adam."""
    torch.manual_seed(0)
    joined = ((sum(layer + layer.T for layer in task.layers) + sparse.eye(task.layers[0].shape[0])) > 0).astype(float)
    scales = sparse.diags(numpy.asarray(joined.sum(1)).ravel() ** -0.5)
    mean = tensor(scales @ joined @ scales).to_sparse_csr()
    few = task.features.shape[1] <= FEW_FEATURES
    rows = torch.tensor(StandardScaler().fit_transform(task.features.toarray())).float() if few else tensor(task.features)
    first, second = torch.nn.Linear(rows.shape[1], 64), torch.nn.Linear(64, int(task.labels.max()) + 1)
    optimizer = torch.optim.Adam([*first.parameters(), *second.parameters()], lr=0.01, weight_decay=5e-4)

    def logits(training: bool) -> torch.Tensor:
        hidden = torch.relu(mean @ (rows @ first.weight.T) + first.bias)
        return mean @ (torch.nn.functional.dropout(hidden, 0.5, training) @ second.weight.T) + second.bias

    for _ in range(200):
        optimizer.zero_grad()
        torch.nn.functional.cross_entropy(logits(True)[task.nodes], torch.tensor(task.labels)).backward()
        optimizer.step()
    return numpy.asarray(logits(False).softmax(1).detach())


def trees(task: Task) -> NDArray[Any]:
    """scikit-learn's defaults, on the features or 32 components, the degrees, and their means one and two steps away."""
    few = task.features.shape[1] <= FEW_FEATURES
    own = task.features.toarray() if few else TruncatedSVD(32, random_state=0).fit_transform(normalize(task.features))
    columns = [numpy.column_stack([own, *(layer.getnnz(1) for layer in task.layers)])]
    for layer in task.layers:
        mean = normalize(layer + layer.T, "l1")
        columns += [mean @ columns[0], mean @ (mean @ columns[0])]
    table = numpy.hstack(columns)
    model = HistGradientBoostingClassifier(random_state=0).fit(table[task.nodes], task.labels)
    return numpy.asarray(model.predict_proba(table))


def ours(folder: Path, known: Path, test: Path) -> tuple[float, float]:
    features = [word for file in folder.glob("features.npz") for word in ("--features", str(file))]
    with tempfile.TemporaryDirectory() as out:
        command = [LAUNCHER, "layers", *sorted(folder.glob("layer-*.npz")), "--labels", known, "--test-labels", test]
        began = time.perf_counter()
        done = subprocess.run([*map(str, command), *features, "--json", "--out", out], capture_output=True, check=True)
    result = json.loads(done.stdout)
    return result.get("test_auc", result["test_accuracy"]), time.perf_counter() - began


def measure(folder: Path, known: Path) -> list[tuple[float, float]]:
    test = known.with_name(known.name.replace("known", "test"))
    layers = [sparse.load_npz(file).tocsr().astype(float) for file in sorted(folder.glob("layer-*.npz"))]
    file = folder / "features.npz"
    # Without features, the GCN learns a row for each node, and the trees have the layers' singular vectors.
    features = sparse.load_npz(file).tocsr().astype(float) if file.exists() else None
    nodes, names = pandas.read_csv(known).to_numpy().T
    classes, labels = numpy.unique(names, return_inverse=True)
    asked, truth = pandas.read_csv(test).to_numpy().T
    figures = [ours(folder, known, test)]
    for rival, stand_in in ((gcn, sparse.eye(layers[0].shape[0])), (trees, sum(layers))):
        began = time.perf_counter()
        chances = rival(Task(layers, stand_in if features is None else features, nodes, labels))[asked]
        seconds = time.perf_counter() - began
        accuracy = numpy.mean(classes[chances.argmax(1)] == truth)
        figures.append((roc_auc_score(truth, chances[:, 1]) if len(classes) == 2 else accuracy, seconds))
    return figures


if __name__ == "__main__":
    subprocess.run([LAUNCHER, "--version"], capture_output=True, check=True)
    print("| graph | splits | biwolfe | seconds | GCN | seconds | trees | seconds |\n|---|" + "--:|" * 7)
    for graph in map(Path, sys.argv[1:]):
        splits = [measure(graph, known) for known in sorted(graph.glob("known-*.csv"))]
        cells = " | ".join(f"{score:.3f} | {seconds:.1f}" for score, seconds in numpy.mean(splits, axis=0))
        print(f"| {graph.name} | {len(splits)} | {cells} |", flush=True)
