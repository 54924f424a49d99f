import json
import pickle
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import torch
from sklearn.base import clone

import biwolfe

NODES = 300
TRUTH = (2 - np.arange(NODES) % 3) * 10
KNOWN = np.where(np.arange(NODES) < 60, TRUTH, -1)


def command(folder, *arguments):
    jar = Path(biwolfe.__file__).with_name("biwolfe.jar")
    subprocess.run(["java", "-jar", jar, *map(str, arguments), "--out", folder, "--quiet"], check=True)
    return json.loads((folder / "result.json").read_text())


@pytest.fixture(scope="module")
def edges():
    random = np.random.default_rng(0)
    sources, targets = random.integers(NODES, size=(2, 2400))
    useful = np.arange(2400) < 1200
    targets = np.where(useful & (random.random(2400) < 0.8), targets // 3 * 3 + sources % 3, targets)
    frame = pd.DataFrame({"layer": np.where(useful, "friends", "noise"), "source": sources, "target": targets})
    return frame.drop_duplicates()


@pytest.fixture(scope="module")
def fitted(edges):
    return biwolfe.NodeClassifier().fit(edges, KNOWN)


def test_the_classifier_gives_the_commands_numbers(edges, fitted, tmp_path):
    edges.to_csv(tmp_path / "graph.csv", index=False)
    pd.DataFrame({"node": range(60), "label": KNOWN[:60]}).to_csv(tmp_path / "known.csv", index=False)
    result = command(tmp_path, "layers", tmp_path / "graph.csv", "--labels", tmp_path / "known.csv", "--probabilities")
    probabilities = pd.read_csv(tmp_path / "probabilities.csv", index_col="node").sort_index()

    assert fitted.layer_weights_ == pytest.approx(result["point"]["beta"], abs=1e-6)
    assert fitted.classes_.tolist() == [0, 10, 20]
    assert fitted.label_distributions_ == pytest.approx(probabilities[["0", "10", "20"]].to_numpy(), abs=1e-4)
    assert np.mean(fitted.transduction_ == TRUTH) > 0.9


@pytest.mark.parametrize(
    "convert",
    [
        lambda frame: scipy.sparse.coo_matrix((np.ones(len(frame)), (frame.source, frame.target)), (NODES, NODES)),
        lambda frame: nx.from_pandas_edgelist(frame),
        lambda frame: torch.tensor(frame[["source", "target"]].to_numpy().T),
        lambda frame: frame,
    ],
)
def test_every_form_of_a_layer_is_the_same_graph(edges, fitted, convert):
    layers = {name: convert(frame) for name, frame in edges.groupby("layer")}
    again = biwolfe.NodeClassifier().fit(layers, KNOWN)
    assert again.label_distributions_ == pytest.approx(fitted.label_distributions_, abs=1e-6)


def test_nodes_and_classes_keep_their_names(edges, fitted):
    named = edges.assign(source=edges.source.map("n{}".format), target=edges.target.map("n{}".format))
    labels = pd.Series([f"c{label}" if label >= 0 else None for label in KNOWN], [f"n{node}" for node in range(NODES)])
    model = biwolfe.NodeClassifier().fit(named, labels)
    assert model.nodes_.tolist() == labels.index.tolist()
    assert model.transduction_.tolist() == [f"c{label}" for label in fitted.transduction_]


def test_a_node_that_nothing_reaches_has_no_class():
    graph = nx.Graph([((0, 0), "a"), ("a", 1), ("b", 2), (2, 3), (7, 8)])
    with pytest.warns(biwolfe.BiwolfeWarning, match="none can validate"):
        model = biwolfe.NodeClassifier().fit(graph, {(0, 0): "x", "b": "y"})
    assert dict(zip(model.nodes_, model.transduction_, strict=True)) == {
        (0, 0): "x", "a": "x", 1: "x", "b": "y", 2: "y", 3: "y", 7: -1, 8: -1,
    }  # fmt: skip
    assert model.label_distributions_.sum(axis=1) == pytest.approx(1)


def test_features_are_matched_by_index_and_label_a_useless_graph(edges):
    noise = edges[edges.layer == "noise"]
    features = pd.DataFrame(np.random.default_rng(1).normal(size=(NODES, 3)) + 4 * np.eye(3)[TRUTH // 10])
    for rows, labels in (features[::-1], pd.Series(KNOWN)), (scipy.sparse.csr_matrix(features), KNOWN):
        assert np.mean(biwolfe.NodeClassifier().fit_predict(noise, labels, rows) == TRUTH) > 0.9


def test_a_fitted_model_is_pickled_cloned_and_shown(fitted):
    copy = pickle.loads(pickle.dumps(fitted))
    assert (copy.transduction_ == fitted.transduction_).all()
    assert "Layer weights" in copy._repr_mimebundle_()["text/html"]
    assert clone(fitted).set_params(folds=2).get_params()["folds"] == 2
    with pytest.raises(ValueError, match="newer biwolfe"):
        clone(fitted).__setstate__({"_format": 2})


@pytest.mark.parametrize(
    ("layers", "y", "options", "message"),
    [
        (np.array([[0], [5]]), [0, 1], {}, "from 5 to 5, but y has 2 labels"),
        (np.ones((3, 4)), [0, 1, 0], {}, "square"),
        (np.ones((3, 3)), [0, 0, -1], {}, "two classes or more"),
        (-np.ones((3, 3)), [0, 1, -1], {}, "weighs -1"),
        (nx.Graph([("a", "b")]), [0, 1], {}, "Series or a dict"),
        (nx.Graph([("0", "1")]), {0: 0, 1: 1}, {}, "the graph's type"),
        (np.ones((3, 3)), [0, 1, -1], {"smoothing": -1}, "the smoothing must be positive"),
    ],
)
def test_bad_input_is_a_value_error(layers, y, options, message):
    with pytest.raises(ValueError, match=message):
        biwolfe.NodeClassifier(**options).fit(layers, y)


@pytest.fixture(scope="module")
def table():
    random = np.random.default_rng(2)
    frame = pd.DataFrame(random.normal(size=(400, 4)).round(3), columns=list("abcd"), index=range(1000, 1400))
    return frame, pd.Series(np.where(frame.a + frame.b > 0, "yes", "no"), frame.index)


@pytest.mark.parametrize("mixed", [False, True])
def test_the_distiller_selects_the_commands_rows(table, mixed, tmp_path):
    frame, labels = table
    if mixed:
        frame = frame.assign(c=np.where(frame.c > 0, "high, or so", "low"), d=frame.d.where(frame.d < 1))
    frame.assign(label=labels).to_csv(tmp_path / "table.csv", index=False)
    selected = np.array(command(tmp_path, "distill", tmp_path / "table.csv", "--budget", 12)["selected"]) - 1

    sampler = biwolfe.Distiller(0.03)
    few, their_labels = sampler.fit_resample(frame, labels)
    assert sampler.sample_indices_.tolist() == selected.tolist()
    assert few.equals(frame.iloc[selected])
    assert their_labels.equals(labels.iloc[selected])
    assert "Rows selected" in pickle.loads(pickle.dumps(sampler)).report_


def test_the_distiller_keeps_the_types_and_does_regressions(table):
    rows = table[0].to_numpy()
    few, targets = biwolfe.Distiller(10).fit_resample(scipy.sparse.csc_matrix(rows), (rows @ [1, 2, 0, 0]).tolist())
    assert few.format == "csc"
    assert isinstance(targets, list)
    assert np.linalg.lstsq(few.toarray(), targets, rcond=None)[0] == pytest.approx([1, 2, 0, 0], abs=1e-9)
    with pytest.raises(ValueError, match="budget"):
        biwolfe.Distiller(5000).fit(rows, table[1])
