package dev.biwolfe.multilayer;

import dev.biwolfe.internal.switches.Switches;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.internal.graph.GraphLayout;
import dev.biwolfe.kernel.internal.graph.MergedEdges;
import dev.biwolfe.kernel.internal.threads.Blocks;
import dev.biwolfe.multilayer.internal.diffusion.ClassLaplacians;
import dev.biwolfe.multilayer.internal.diffusion.Laplacians;
import dev.biwolfe.multilayer.internal.diffusion.SharedLaplacian;
import dev.biwolfe.multilayer.internal.edges.Arcs;
import dev.biwolfe.multilayer.internal.edges.HeapEdges;
import dev.biwolfe.multilayer.internal.edges.ModelEdges;
import dev.biwolfe.multilayer.internal.graph.NodeOrder;
import dev.biwolfe.multilayer.internal.graph.Normalization;
import dev.biwolfe.multilayer.internal.policy.LayersPolicy;
import dev.biwolfe.multilayer.internal.policy.SolveAccuracy;
import dev.biwolfe.multilayer.internal.prediction.NodeClasses;
import dev.biwolfe.multilayer.internal.prediction.Predictor;
import dev.biwolfe.solver.Supervisor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A graph on a backend under one recipe. It poses the bilevel problem, and predicts. */
public final class MultilayerModel implements AutoCloseable {
  private final Backend backend;
  private final Recipe recipe;
  private final ModelEdges edges;

  /** Each node's row on the backend, if the model has an order of its own. */
  private final Optional<int[]> places;

  private @Nullable Graph graph;
  private boolean closed;

  private MultilayerModel(
      Backend backend, ModelEdges edges, Recipe recipe, Optional<int[]> places) {
    this.backend = backend;
    this.edges = edges;
    this.recipe = recipe;
    this.places = places;
  }

  /**
   * Returns the model of edges that another module of biwolfe keeps, and has weighted by this
   * recipe. Its parameter is internal, so it is no part of the promised API.
   */
  public static MultilayerModel of(Backend backend, ModelEdges edges, Recipe recipe) {
    return new MultilayerModel(backend, edges, recipe, Optional.empty());
  }

  /** Loads a graph that has at least one edge. Closing the model leaves the backend open. */
  public static MultilayerModel load(Backend backend, MultilayerGraph graph, Recipe recipe) {
    return load(backend, graph, recipe, false);
  }

  static MultilayerModel load(
      Backend backend, MultilayerGraph graph, Recipe recipe, boolean mayRenumber) {
    if (graph.edges() == 0) {
      throw new IllegalArgumentException("the graph has no edges");
    }
    Blocks blocks = Blocks.of(backend);
    MergedEdges given = graph.merged();
    Optional<int[]> places = mayRenumber ? NodeOrder.of(given, blocks) : Optional.empty();
    MergedEdges layers =
        places.map(order -> NodeOrder.renumbered(given, order, blocks)).orElse(given);
    GraphLayout layout =
        recipe.normalizesLayers()
            ? Normalization.normalized(layers, recipe.smoothing(), blocks)
            : Normalization.raw(layers, recipe.smoothing(), blocks);
    Arcs arcs = places.map(order -> graph.arcs().moved(order, blocks)).orElse(graph.arcs());
    return new MultilayerModel(backend, new HeapEdges(layout, arcs, blocks), recipe, places);
  }

  /** Returns the problem of learning the layer weights from a split. The caller closes it. */
  public MultilayerProblem problem(Split split) {
    requireNodes(split.known());
    return new MultilayerProblem(this, placed(split));
  }

  /** Returns the arithmetic mean of the layers that have edges, with a moderate λ. */
  public LayerWeights equalWeights() {
    long used = IntStream.range(0, edges.layers()).filter(k -> !edges.isEmpty(k)).count();
    double[] beta = new double[edges.layers()];
    Arrays.setAll(beta, layer -> edges.isEmpty(layer) ? 0 : 1.0 / used);
    return LayerWeights.of(
        1,
        beta,
        recipe.normalizesLayers() ? LayersPolicy.START_LAMBDA : MultilayerProblem.MAX_LAMBDA);
  }

  /**
   * Spreads the known labels with these weights, which may come from another graph. That is
   * diffusion with the recipe's self-training; only a {@link NodeClassifier} blends it with other
   * scores.
   */
  public Prediction predict(LayerWeights weights, Labels known) {
    requireFit(weights, known);
    int[] everyNode = IntStream.range(0, known.nodes()).toArray();
    SolveAccuracy accuracy = recipe.policy().predictionAccuracy();
    try (Predictor predictor =
        predictor(weights.isPerClass(), List.of(places.map(known::moved).orElse(known)))) {
      return prediction(
          predictor
              .predict(weights, recipe.selfTrainingRounds(), accuracy, fold -> everyNode)
              .get(0));
    }
  }

  /** Scores these weights, equal weights and single layers on the labels that a split holds out. */
  public Baselines baselines(LayerWeights weights, Split split) {
    return baselines(weights, split, OptionalDouble.empty(), new Switches());
  }

  Baselines baselines(LayerWeights weights, Split split, OptionalDouble known, Switches switches) {
    requireFit(weights, split.known());
    return new Baselines(this, weights, placed(split).toFolds(), known, switches);
  }

  double accuracy(LayerWeights weights, Split split) {
    return Baselines.accuracy(this, weights, placed(split).toFolds());
  }

  @Override
  public void close() {
    closed = true;
    if (graph != null) {
      graph.close();
    }
  }

  Backend backend() {
    return backend;
  }

  Recipe recipe() {
    return recipe;
  }

  ModelEdges edges() {
    return edges;
  }

  Blending blend(
      Learning learning,
      Split split,
      Blending.Request request,
      Supervisor supervisor,
      Switches switches) {
    return new Blending(this, learning, placed(split).toFolds(), request, supervisor, switches);
  }

  /** Returns classes that are in the model's order in that of the graph. */
  Prediction prediction(NodeClasses found) {
    return new Prediction(places.map(order -> found.at(order, Blocks.of(backend))).orElse(found));
  }

  int placeOf(int node) {
    return places.map(order -> order[node]).orElse(node);
  }

  int[] nodeAtEachPlace() {
    int[] nodes = IntStream.range(0, edges.nodes()).toArray();
    return places.map(order -> Labels.moved(nodes, order)).orElse(nodes);
  }

  /** Loads features in the model's order. The caller closes the table. */
  Table table(NodeFeatures features) {
    Table table = backend.table(features.scaled());
    if (places.isEmpty()) {
      return table;
    }
    try (table) {
      return table.select(nodeAtEachPlace());
    }
  }

  Predictor predictor(boolean perClass, List<Labels> folds) {
    Laplacians laplacians = laplacians(perClass, folds.get(0).classes(), folds.size());
    return new Predictor(backend, edges, laplacians, folds, recipe.policy());
  }

  Laplacians laplacians(boolean perClass, int classes, int folds) {
    return perClass
        ? new ClassLaplacians(backend, graph(), classes, folds)
        : new SharedLaplacian(backend, graph(), classes);
  }

  /** Loads the edges at their first use. */
  Graph graph() {
    if (closed) {
      throw new IllegalStateException("the model is closed");
    }
    if (graph == null) {
      graph = edges.load(backend);
    }
    return graph;
  }

  private Split placed(Split split) {
    return places.map(split::moved).orElse(split);
  }

  private void requireFit(LayerWeights weights, Labels labels) {
    requireNodes(labels);
    requireEqual("layers", "weights", weights.beta().length, "graph", edges.layers());
    if (weights.isPerClass()) {
      requireEqual("classes", "weights", weights.betas(), "labels", labels.classes());
    }
    if (!(weights.lambda() >= 0)) {
      throw new IllegalArgumentException("lambda must be 0 or more, not " + weights.lambda());
    }
  }

  private void requireNodes(Labels labels) {
    requireEqual("nodes", "labels", labels.nodes(), "graph", edges.nodes());
    if (labels.size() == 0) {
      throw new IllegalArgumentException("no node has a label");
    }
  }

  private static void requireEqual(String what, String one, int count, String other, int expected) {
    if (count != expected) {
      throw new IllegalArgumentException(
          "there are "
              + count
              + " "
              + what
              + " in the "
              + one
              + ", but "
              + expected
              + " in the "
              + other);
    }
  }
}
