package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.internal.threads.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;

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
    float[] weights = damped(graph);
    Degrees[] degrees = new Degrees[graph.layers()];
    Arrays.setAll(degrees, layer -> new Degrees(graph.nodes(), graph.edges(layer)));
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
    Blocks.forEach(
        graph.nodes(),
        graph.size(),
        (from, to) -> {
          for (int node = from; node < to; node++) {
            divideRow(graph, node, weights, degrees);
          }
        });
    EdgePatterns patterns = EdgePatterns.of(graph, entry -> weights[entry]);
    patterns.scaleLayersTo(layer -> MEAN_DEGREE * degrees[layer].touched() / 2);
    return patterns;
  }

  private static float[] damped(MergedEdges graph) {
    float[] damped = new float[graph.size()];
    if (!graph.isWeighted()) {
      Arrays.fill(damped, 1);
      return damped;
    }
    double[] means = geometricMeans(graph);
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
      MergedEdges graph, int node, int[] entries, int count, float[] weights, Degrees[] degrees) {
    for (int i = 0; i < count; i++) {
      int k = entries[i];
      degrees[graph.layer(k)].addEdge(node, graph.neighbor(k), weights[k]);
    }
  }

  private static void divideRow(MergedEdges graph, int node, float[] weights, Degrees[] degrees) {
    for (int k = graph.rowStart(node), end = graph.rowStart(node + 1); k < end; k++) {
      weights[k] =
          (float) rounded(degrees[graph.layer(k)].divide(node, graph.neighbor(k), weights[k]));
    }
  }

  private static double rounded(double weight) {
    return Double.longBitsToDouble(
        (Double.doubleToRawLongBits(weight) + LAST_DIGIT / 2) & -LAST_DIGIT);
  }

  /** The degrees in one layer. A layer with few edges hashes its nodes, so memory stays linear. */
  private static final class Degrees {
    private final float[] sums;

    /** Each slot's node plus one, or nothing if there is a slot for every node. */
    private final int[] owners;

    Degrees(int nodes, long edges) {
      boolean sparse = edges < nodes / 16;
      sums = new float[sparse ? 8 * Integer.highestOneBit((int) edges + 1) : nodes];
      owners = new int[sparse ? sums.length : 0];
    }

    void addEdge(int source, int target, float weight) {
      sums[slot(source)] += weight;
      sums[slot(target)] += weight;
    }

    double divide(int source, int target, double weight) {
      return weight / Math.sqrt((double) sums[slot(source)] * sums[slot(target)]);
    }

    /** Returns the number of nodes that have an edge. */
    int touched() {
      int touched = 0;
      for (float sum : sums) {
        touched += sum > 0 ? 1 : 0;
      }
      return touched;
    }

    private int slot(int node) {
      if (owners.length == 0) {
        return node;
      }
      int mask = owners.length - 1;
      int slot = (int) ((node * 0x9E3779B97F4A7C15L) >>> 32) & mask;
      while (owners[slot] != 0 && owners[slot] != node + 1) {
        slot = (slot + 1) & mask;
      }
      if (owners[slot] == 0) {
        owners[slot] = node + 1;
      }
      return slot;
    }
  }
}
