package dev.biwolfe.multilayer;

import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.BackendOptions;
import dev.biwolfe.kernel.Backends;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A graph with true classes, drawn layer by layer. */
final class Sketch {
  private record Edge(int layer, int source, int target, double weight) {}

  final Labels truth;
  private final Random random;
  private final List<Edge> edges = new ArrayList<>();
  private int layers;

  Sketch(int nodes, IntUnaryOperator classOfNode, long seed) {
    truth = Labels.of(IntStream.range(0, nodes).map(classOfNode).toArray());
    random = new Random(seed);
  }

  /** Opens the backend that needs no compiler to warm up. */
  static Backend backend() {
    return Backends.open("scalar", BackendOptions.defaults().withThreads(1));
  }

  Sketch layer(int degree, double mixing) {
    return layer(degree, mixing, any -> 1);
  }

  /** Adds a layer in which a share of the edges ignores the classes. */
  Sketch layer(int degree, double mixing, ToDoubleFunction<Random> weight) {
    int nodes = truth.nodes();
    for (int i = 0; i < degree * nodes / 2; i++) {
      int source = i % nodes;
      int target = random.nextInt(nodes);
      boolean loyal = random.nextDouble() >= mixing;
      while (loyal && truth.classOf(target) != truth.classOf(source)) {
        target = random.nextInt(nodes);
      }
      edges.add(new Edge(layers, source, target, weight.applyAsDouble(random)));
    }
    layers++;
    return this;
  }

  /** Adds a layer of the edges whose ends are listed in pairs. */
  Sketch layerOf(int... ends) {
    for (int i = 0; i < ends.length; i += 2) {
      edges.add(new Edge(layers, ends[i], ends[i + 1], 1));
    }
    layers++;
    return this;
  }

  /** Returns noise, plus a signal in the column that has the number of the node's class. */
  double[][] features(int columns, double signal) {
    double[][] rows = new double[truth.nodes()][columns];
    for (int node = 0; node < rows.length; node++) {
      Arrays.setAll(rows[node], column -> random.nextGaussian());
      rows[node][truth.classOf(node)] += signal;
    }
    return rows;
  }

  MultilayerGraph graph() {
    return MultilayerGraph.of(
        truth.nodes(),
        layers,
        visitor -> edges.forEach(e -> visitor.edge(e.layer(), e.source(), e.target(), e.weight())));
  }

  private Classification fit(NodeClassifier classifier, IntPredicate known) {
    try (Backend backend = backend()) {
      return classifier.fit(graph(), truth.filter(known), backend);
    }
  }

  Classification fit(Recipe recipe, IntPredicate known) {
    return fit(NodeClassifier.defaults().withRecipe(recipe), known);
  }

  Classification fit(NodeFeatures features, IntPredicate known) {
    return fit(NodeClassifier.defaults().withFeatures(features), known);
  }

  Classification fit(IntPredicate known) {
    return fit(Recipe.standard(), known);
  }

  /** Returns the accuracy on some of the nodes. */
  double accuracy(Classification fit, IntPredicate scored) {
    return fit.prediction().accuracy(truth.filter(scored));
  }
}
