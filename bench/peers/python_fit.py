"""Times two fits of the Python package on a graph's frame, and the job of scipy_layers.py after its reading."""
import time
from pathlib import Path
from typing import Any

import numpy
import pandas
import scipy_layers
from harness import serve

import biwolfe


def measure(graph: str) -> dict[str, Any]:
    edges, known = pandas.read_csv(Path(graph, "graph.csv")), pandas.read_csv(Path(graph, "known.csv"))
    nodes, (labels, names) = known["node"].to_numpy(), pandas.factorize(known["label"])
    y = numpy.full(edges[["source", "target"]].to_numpy().max() + 1, -1)
    y[nodes] = labels
    pieces, count = scipy_layers.read(Path(graph, "graph.csv"))
    times = [time.perf_counter()]
    for _ in range(2):
        biwolfe.NodeClassifier().fit(edges, y)
        times.append(time.perf_counter())
    theirs = scipy_layers.Graph(pieces, count, nodes, len(names))
    theta, state = scipy_layers.learn(theirs, nodes, labels)
    scipy_layers.predict(theirs, theta, state, nodes, labels)
    times.append(time.perf_counter())
    return dict(zip(("first", "second", "script"), numpy.diff(times).tolist(), strict=True))


serve(measure)
