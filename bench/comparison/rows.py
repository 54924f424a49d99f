"""The comparisons. Each group measures both sides once, and yields its rows of the table."""
import csv
import json
import os
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from .data import Data
from .runs import biwolfe, classic, jmh, on_spark, peer, script, spark_products

COLD = ["--inner-tolerance", 1e-8, "--no-warm-start"]
STEPS, STEP_SIZE = 20, 0.05
CLASSIC = ("box-squares", "box-scaled", "box-logistic", "box-rosenbrock", "box-penalties", "simplex-squares", "simplex-scaled", "simplex-design",
           "l1-squares", "sparse-logistic", "group-squares", "l2-scaled", "l1.5-squares", "spectrahedron", "nuclear")
SCRIPT = "a pandas and SciPy script"


class Row(NamedTuple):
    work: str
    ours: float
    peer: str
    theirs: float
    target: float
    unit: str = "ms"
    more_is_better: bool = False

    @property
    def ratio(self):
        return self.ours / self.theirs if self.more_is_better else self.theirs / self.ours


def against(work, ours, theirs, target):
    return Row(work, ours, theirs["name"], theirs["ms"], target)


def layers(graph, *flags):
    return biwolfe("layers", graph / "graph.csv", "--labels", graph / "train.csv", "--no-baselines", *flags)


def evaluations(graph, *estimator, count=20):
    """Evaluates the paper's model along a run, and adds the mean `ms`, the JIT's warm-up included."""
    with open(graph / "graph.csv") as edges:
        names = sorted({line.partition(",")[0] for line in edges} - {"layer"})
    start = graph / "start.json"
    start.write_text(json.dumps({"alpha": 1.3, "beta": dict.fromkeys(names, 1 / len(names)), "lambda": 0.6}))
    result = layers(graph, "--validation-labels", graph / "validation.csv", "--preset", "paper", "--start", start,
                    "--method", "fw", "--step", "short", "--lipschitz", 10, "--tolerance", 0,
                    "--max-iterations", count - 1, "--hypergradient", *estimator)
    return {**result, "ms": 1000 * result["seconds"]["solve"] / result["evaluations"]}


def agreeing(work, ms, gradient, theirs, target):
    """Makes the row only if both sides computed the same thing."""
    error = max(abs(a - b) for a, b in zip(gradient, theirs["gradient"], strict=True)) / max(map(abs, gradient))
    if not error <= 1e-5:
        sys.exit(f"{work}: the gradients differ by {error:.1e}")
    return against(work, ms, theirs, target)


def same_gradient(work, ours, theirs, target):
    gradient = ours["gradient"]
    flat = [gradient["alpha"], *(gradient["beta"][name] for name in sorted(gradient["beta"])), gradient["lambda"]]
    return agreeing(work, ours["ms"], flat, theirs, target)


def hypergradient(data):
    for classes in (8, 3, 5, 20):
        graph = data.graph(classes)
        ours = evaluations(graph, "cg", *COLD)
        theirs = peer("scipy_cg", "scipy", graph=graph, point=ours["point"])
        yield same_gradient(f"cold hypergradient, {classes} classes", ours, theirs, 5 if classes == 8 else 4)


def autograd(data):
    for estimator in ("itd", "aid"):
        ours = evaluations(data.graph(), estimator, "--inner-iterations", STEPS, "--inner-step", STEP_SIZE)
        theirs = peer("torch_autograd", "torch", graph=data.graph(), point=ours["point"], plain=data.plain_autograd,
                      estimator=estimator, steps=STEPS, size=STEP_SIZE)
        yield same_gradient(f"{estimator.upper()}, {STEPS} steps", ours, theirs, 20)


def expressions(data):
    for classes in (2, 10):
        derived, written = (jmh("DistillHypergradient.evaluate", rows=50_000, classes=classes, derivatives=kind) for kind in ("derived", "written"))
        yield Row(f"the distillation problem as expressions, {classes} classes", derived, "its hand-written derivatives", written, 0.5)
    works = {"ridge": "a penalty for each feature", "cleaning": "hyper-cleaning", "sparse-cleaning": "the same, with weight on a tenth"}
    for rows, width in ((1000, 50), (5000, 784)):
        file = data.table(2 * rows, width, 10)
        for problem, work in works.items():
            with tempfile.NamedTemporaryFile() as out:
                ours = jmh("TuningHypergradient.evaluate", problem=problem, table=file, out=out.name)
                theirs = peer("torch_tuning", "torch, pandas", problem=problem, table=file)
                yield agreeing(f"{work}, {rows:,} × {width}", ours, json.load(out), theirs, 5)


def lasso(data: Data) -> Iterator[Row]:
    for rows, width in ((100, 200), (500, 2000), (5000, 784)):
        file = data.table(2 * rows, width, 10)
        with tempfile.NamedTemporaryFile() as out:
            ours = jmh("WeightedLasso.evaluate", table=file, out=out.name)
            theirs = peer("sklearn_lasso", "sklearn, pandas", table=file)
            yield agreeing(f"ten hypergradients of a weighted Lasso, {rows:,} × {width:,}", ours, json.load(out), theirs, 3)


def beside_rivals(problem: str, time_target: float) -> tuple[Row, Row]:
    """Returns the evaluations and the time, each beside the rival that does better at it."""
    ours, rivals = classic(problem), peer("classic_rivals", "scipy", problem=problem)
    if not all(run["converged"] and abs(run["objective"] - ours["objective"]) <= 1e-6 for run in (ours, *rivals.values())):
        sys.exit(f"{problem}: not all runs end at the same minimum: {ours}, {rivals}")
    thrifty, *others = sorted(rivals, key=lambda name: rivals[name]["evaluations"])
    fast = min(rivals, key=lambda name: rivals[name]["seconds"])
    label = thrifty + "".join(f" ({name}: {rivals[name]['evaluations']:,})" for name in others)
    return (Row(problem, ours["evaluations"], label, rivals[thrifty]["evaluations"], 0.5, "evaluations"),
            Row("its time", 1000 * ours["seconds"], fast, 1000 * rivals[fast]["seconds"], time_target))


def sets(_: Data) -> Iterator[Row]:
    pairs = [beside_rivals(problem, 0) for problem in CLASSIC]
    yield from (row for pair in pairs for row in pair)
    ours, theirs = (statistics.geometric_mean(counts) for counts in zip(*((row.ours, row.theirs) for row, _ in pairs), strict=True))
    yield Row("their geometric mean", ours, "the better rival", theirs, 1, "evaluations")


def completion(_: Data) -> Iterator[Row]:
    yield from beside_rivals("nuclear-large", 5)


def laplacian(data):
    work, graph = "Laplacian product, 8 columns", data.graph() / "graph.csv"
    yield against(work, jmh("GraphKernels.product", graph=graph), peer("graphblas", "numpy", files=[graph]), 1.5)
    simd, scalar = (jmh("GraphKernels.product", backend, graph=graph, threads=1) for backend in ("simd", "scalar"))
    yield Row(f"{work}, one thread", simd, "`scalar`", scalar, 4)
    if data.skewed:
        ours = jmh("GraphKernels.product", graph=os.pathsep.join(map(str, data.skewed)))
        yield against(f"{work}, skewed graph", ours, peer("graphblas", "numpy", files=data.skewed), 1)


def table(data):
    file, name, _ = data.blog_table()
    for columns in (1, 2, 3, 4, 200):
        ours = jmh("TableKernels.product", table=file, columns=columns)
        theirs = peer("openblas", "numpy", table=file, columns=columns)
        yield against(f"{name} times {columns} column{'s' * (columns > 1)}", ours, theirs, 1 if columns <= 4 else 0.9)


def search(_):
    for share, benchmark, work in ((0, "argmin", "argmin"), (0.001, "smallest", "1,000 smallest"), (0.1, "smallest", "100,000 smallest")):
        theirs = peer("numpy_search", "numpy", length=10**6, count=round(share * 10**6))
        yield against(f"{work} of a million", jmh(f"Searches.{benchmark}", share=share), theirs, 1)


def warm(data):
    # Without a tolerance, a graph of 200,000 edges or more stops at the sampling error of its loss.
    for work, method in (("a default solve to a gap of 1e-4", ["--tolerance", 1e-4]),
                         ("a pairwise solve to a gap of 0.01", ["--method", "pairwise", "--tolerance", 0.01])):
        ours, cold = (layers(data.graph(scale=0.1), *method, *flags) for flags in ([], COLD))
        if not ours["status"] == cold["status"] == "converged":
            sys.exit(f"{work} did not converge")
        yield Row(work, ours["inner_steps"], "cold solves to 1e-8", cold["inner_steps"], 3, "products")


def read(data):
    file = data.graph() / "graph.csv"
    ours = 1000 * layers(data.graph(), "--preset", "paper", "--starts", 1, "--max-iterations", 0)["seconds"]["read"]
    work = f"reading {file.stat().st_size / 1e6:.0f} MB of edges"
    theirs = peer("pandas_read", "pandas", file=file)
    yield against(work, jmh("Reading.edgeList", graph=file), theirs, 1)
    yield against(f"{work} in a new JVM, and building the graph", ours, theirs, 1)


def labels(file):
    with open(file, newline="") as text:
        return {row["node"]: row["label"] for row in csv.DictReader(text)}


def accuracy(predictions, graph):
    """Returns the percentage of right predictions among the nodes whose label was not given."""
    predicted, known, truth = map(labels, (predictions, graph / "known.csv", graph / "truth.csv"))
    tested = truth.keys() - known.keys()
    return 100 * sum(predicted.get(node) == truth[node] for node in tested) / len(tested)


def alone(run: dict[str, Any], budget: float) -> Row:
    return Row("its share on one thread", run["alone"], "the budget", budget, 1, "%")


def whole(data):
    graph = data.graph()
    with tempfile.TemporaryDirectory() as folder:
        files = Path(folder, "predictions.csv"), Path(folder, "peer.csv")
        ours = biwolfe("layers", graph / "graph.csv", "--labels", graph / "known.csv", "--test-labels", graph / "truth.csv", out=folder)
        theirs = script("scipy_layers", "pandas, scipy", graph / "graph.csv", graph / "known.csv", files[1])
        our_accuracy, their_accuracy = (accuracy(file, graph) for file in files)
    yield Row(f"`layers` on {ours['data']['edges'] / 1e6:.2g} million edges, whole process", ours["wall"], SCRIPT, theirs["wall"], 1, "s")
    yield Row("its peak memory", ours["peak"] / 1e6, SCRIPT, theirs["peak"] / 1e6, 1, "MB")
    yield Row("its share on one thread", ours["alone"], SCRIPT, theirs["alone"], 1, "%")
    yield Row("its test accuracy", our_accuracy, SCRIPT, their_accuracy, 0.995, "%", more_is_better=True)


def python(data: Data) -> Iterator[Row]:
    times = peer("python_fit", "biwolfe, pandas", graph=data.graph())
    for fit, target in (("first", 1), ("second", 2)):
        yield Row(f"a {fit} fit from Python", times[fit], f"{SCRIPT}, after its reading", times["script"], target, "s")


def features(data):
    graph = data.graph(features=128)
    job = ["layers", graph / "graph.csv", "--labels", graph / "known.csv"]
    without, ours = biwolfe(*job), biwolfe(*job, "--features", graph / "features.csv")
    yield Row("`layers` with 128 dense features, whole process", ours["wall"], "twice the run without them", 2 * without["wall"], 1, "s")
    yield alone(ours, 15)


def scale(data):
    small, large = (evaluations(data.graph(scale=size), "cg", *COLD) for size in (1, 10))
    edges = large["data"]["edges"]
    yield Row(f"cold hypergradient, {edges / 1e6:.0f} million edges", large["ms"], "15 times a tenth of it", 15 * small["ms"], 1)
    graph = data.graph(scale=10)
    default = biwolfe("layers", graph / "graph.csv", "--labels", graph / "known.csv", "--test-labels", graph / "truth.csv")
    theirs = script("scipy_layers", "pandas, scipy", graph / "graph.csv", graph / "known.csv", os.devnull)
    yield Row(f"`layers` on {edges / 1e6:.0f} million edges, whole process", default["wall"], SCRIPT, theirs["wall"], 1, "s")
    yield Row("its peak memory", default["peak"] / 1e6, SCRIPT, theirs["peak"] / 1e6, 1, "MB")
    yield Row("its share on one thread", default["alone"], SCRIPT, theirs["alone"], 1, "%")


def distill(data):
    file, name, flags = data.blog_table()
    ours = biwolfe("distill", file, "--budget", "0.1%", *flags)
    product = peer("openblas", "numpy", table=file, columns=1)
    allowed = 1000 * product["ms"] + 5 * 1000 * ours["seconds"]["read"]
    yield Row(f"`distill` on {name}, whole process", 1000 * ours["wall"], "1,000 OpenBLAS products and 5 reads", allowed, 1)
    yield alone(ours, 20)
    small, large = (jmh("DistillHypergradient.evaluate", rows=rows, derivatives="written") for rows in (50_000, 500_000))
    yield Row("its hypergradient on 500,000 rows", large, "12 times a tenth of them", 12 * small, 1)
    small, large = (biwolfe("distill", data.table(rows), "--budget", 50, "--effort", 0)["peak"] / 1e6 for rows in (50_000, 500_000))
    yield Row("its peak memory on 500,000 rows", large, "12 times a tenth of them", 12 * small, 1, "MB")


def spark(data):
    graph = data.graph(scale=10)
    job = ["layers", graph / "graph.csv", "--labels", graph / "known.csv", "--test-labels", graph / "truth.csv"]
    local, ours = biwolfe(*job), on_spark(*job)
    if abs(ours["objective"] - local["objective"]) > 1e-3 or abs(ours["test_accuracy"] - local["test_accuracy"]) > 0.005:
        sys.exit("Spark and one machine disagree")
    yield Row(f"`layers` on Spark, {ours['data']['edges'] / 1e6:.0f} million edges, whole process", ours["wall"], "one machine", local["wall"], 0.33, "s")
    for phase in ours["seconds"]:
        yield Row(f"its phase `{phase}`", ours["seconds"][phase], "one machine", local["seconds"][phase], 0.33, "s")


def joins(data):
    costs = spark_products(data.graph() / "graph.csv")
    yield Row("a Laplacian product on Spark, 8 columns", costs["ours"]["ms"], "DataFrame joins", costs["joins"]["ms"], 5)
    yield Row("the bytes that it moves", costs["ours"]["bytes"] / 1e6, "DataFrame joins", costs["joins"]["bytes"] / 1e6, 1, "MB")


GROUPS = {group.__name__: group for group in (hypergradient, autograd, expressions, lasso, sets, completion, laplacian, table, search, warm, read, whole, python, features, scale, distill, spark, joins)}
