package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.internal.threads.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntUnaryOperator;

/**
 * Makes layers comparable, whatever their unit, tails, hubs and density. In each layer a weight w
 * becomes {@code log1p(w / g)}, for the layer's geometric mean g. That is divided by the root of
 * its two ends' degrees, and scaled so that the layer's nodes have one mean degree.
 */
public final class Normalization {
  /** With this mean degree, λ in [0.01, 1] goes from a node's neighbors to most of the graph. */
  public static final double MEAN_DEGREE = 40;

  /** Smaller ratios to the geometric mean count as this, which keeps them in a float's range. */
  private static final double LEAST_RATIO = Math.exp(-30);

  /**
   * Weights keep six binary digits after the first. So edges go on sharing patterns, which saves
   * memory and nearly all transcendental calls, for an error under 1%.
   */
  private static final long LAST_DIGIT = 1L << (52 - 6);

  /** Each thread that sums degrees reads every entry, so more would gain nothing. */
  private static final int MOST_TEAMS = 4;

  private static final int BATCH = 256;

  private Normalization() {}

  public static EdgePatterns of(MergedEdges graph) {
    float[] weights = damped(graph, graph.isWeighted() ? geometricMeans(graph) : new double[0]);
    LayerDegrees[] degrees = degrees(graph, weights);
    divide(graph, weights, degrees, node -> node);
    EdgePatterns patterns = EdgePatterns.of(graph, entry -> weights[entry]);
    patterns.scaleLayersTo(layer -> wantedSum(degrees[layer]));
    return patterns;
  }

  /** Returns the sum that a layer's weights are scaled to, as the last step. */
  public static double wantedSum(LayerDegrees degrees) {
    return MEAN_DEGREE * degrees.touched() / 2;
  }

  /** Returns the degrees of the damped weights, as the second step. */
  public static LayerDegrees[] degrees(MergedEdges graph, float[] weights) {
    LayerDegrees[] degrees = new LayerDegrees[graph.layers()];
    Arrays.setAll(degrees, layer -> new LayerDegrees(graph.nodes(), graph.edges(layer)));
    // Each thread takes some layers. A degree's terms keep their order, however many there are.
    int teams =
        Math.min(Math.min(MOST_TEAMS, degrees.length), ForkJoinPool.getCommonPoolParallelism() + 1);
    Blocks.forEach(
        teams,
        graph.size(),
        (from, to) -> {
          int[] own = new int[BATCH];
          int fromLayer = from * degrees.length / teams;
          int toLayer = to * degrees.length / teams;
          for (int node = 0; node < graph.nodes(); node++) {
            for (int k = graph.rowStart(node); k < graph.rowStart(node + 1); k += BATCH) {
              int end = Math.min(graph.rowStart(node + 1) - k, BATCH) + k;
              int count = select(graph, k, end, fromLayer, toLayer, own);
              addEdges(graph, node, own, count, weights, degrees);
            }
          }
        });
    return degrees;
  }

  /**
   * Divides the damped weights by their ends' degrees, as the third step.
   *
   * @param inWhole each node's number among the degrees, which may be those of a larger graph
   */
  public static void divide(
      MergedEdges graph, float[] weights, LayerDegrees[] degrees, IntUnaryOperator inWhole) {
    Blocks.forEach(
        graph.nodes(),
        graph.size(),
        (from, to) -> {
          for (int node = from; node < to; node++) {
            divideRow(graph, node, weights, degrees, inWhole);
          }
        });
  }

  /**
   * Returns each entry's weight after the first step, given the layers' geometric means, or none if
   * all weights are 1.
   */
  public static float[] damped(MergedEdges graph, double[] means) {
    float[] damped = new float[graph.size()];
    if (means.length == 0) {
      Arrays.fill(damped, 1);
      return damped;
    }
    Blocks.forEach(
        damped.length,
        damped.length,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            damped[k] = damp(graph.weight(k), means[graph.layer(k)]);
          }
        });
    return damped;
  }

  /** Returns {@code log1p(weight / mean)} by the plain logarithm, which is several times faster. */
  private static float damp(double weight, double mean) {
    double ratio = weight / mean;
    if (ratio < 1e-7) {
      return (float) Math.max(ratio, LEAST_RATIO);
    }
    return (float)
        (Double.isFinite(ratio) ? Math.log(1 + ratio) : Math.log(weight) - Math.log(mean));
  }

  private static double[] geometricMeans(MergedEdges graph) {
    int layers = graph.layers();
    List<double[]> parts =
        Blocks.map(
            graph.size(),
            graph.size() / (1 + layers / 1024),
            (from, to) -> sumLogs(graph, from, to));
    double[] means = new double[layers];
    Arrays.setAll(
        means,
        layer ->
            Math.exp(parts.stream().mapToDouble(logs -> logs[layer]).sum() / graph.edges(layer)));
    return means;
  }

  /** Sums each layer's logarithms, of which it takes only a few, of long products. */
  private static double[] sumLogs(MergedEdges graph, int from, int to) {
    double[] logs = new double[graph.layers()];
    double[] products = new double[logs.length];
    Arrays.fill(products, 1);
    for (int k = from; k < to; k++) {
      int layer = graph.layer(k);
      double product = products[layer] * graph.weight(k);
      if (!(product > 1e-100 && product < 1e100)) {
        logs[layer] += Math.log(products[layer]) + Math.log(graph.weight(k));
        product = 1;
      }
      products[layer] = product;
    }
    Arrays.setAll(logs, layer -> logs[layer] + Math.log(products[layer]));
    return logs;
  }

  /** Lists the entries of some layers, without a branch that would stall the reads that follow. */
  private static int select(
      MergedEdges graph, int from, int to, int fromLayer, int toLayer, int[] entries) {
    int count = 0;
    for (int k = from; k < to; k++) {
      int layer = graph.layer(k);
      entries[count] = k;
      count += ((fromLayer - 1 - layer) & (layer - toLayer)) >>> 31;
    }
    return count;
  }

  private static void addEdges(
      MergedEdges graph,
      int node,
      int[] entries,
      int count,
      float[] weights,
      LayerDegrees[] degrees) {
    for (int i = 0; i < count; i++) {
      int k = entries[i];
      LayerDegrees own = degrees[graph.layer(k)];
      own.add(node, weights[k]);
      own.add(graph.neighbor(k), weights[k]);
    }
  }

  private static void divideRow(
      MergedEdges graph,
      int node,
      float[] weights,
      LayerDegrees[] degrees,
      IntUnaryOperator inWhole) {
    int source = inWhole.applyAsInt(node);
    for (int k = graph.rowStart(node), end = graph.rowStart(node + 1); k < end; k++) {
      LayerDegrees own = degrees[graph.layer(k)];
      double product = (double) own.of(source) * own.of(inWhole.applyAsInt(graph.neighbor(k)));
      weights[k] = (float) rounded(weights[k] / Math.sqrt(product));
    }
  }

  private static double rounded(double weight) {
    return Double.longBitsToDouble(
        (Double.doubleToRawLongBits(weight) + LAST_DIGIT / 2) & -LAST_DIGIT);
  }
}
