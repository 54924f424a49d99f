package dev.biwolfe.multilayer.internal.graph;

import java.util.Arrays;

/**
 * Makes layers comparable, whatever their unit, tails, hubs and density. In each layer a weight w
 * becomes {@code log1p(w / g)}, for the layer's geometric mean g. That is divided by the root of
 * its two ends' degrees, and scaled so that the layer's nodes have one mean degree.
 */
public final class Normalization {
  /** With this mean degree, λ in [0.01, 1] goes from a node's neighbors to most of the graph. */
  public static final double MEAN_DEGREE = 40;

  /** Beyond this, {@code log1p(exp(t))} is t or as good as 0. */
  private static final double LOG_RANGE = 30;

  /**
   * Weights keep six binary digits after the first. So edges go on sharing patterns, which saves
   * memory and nearly all transcendental calls, for an error under 1%.
   */
  private static final long LAST_DIGIT = 1L << (52 - 6);

  private Normalization() {}

  public static MergedEdges of(MergedEdges graph) {
    double[] meanLogs = graph.layerMeans((layer, weight) -> Math.log(weight));
    MergedEdges damped =
        graph.mapped((layer, weight) -> softplus(Math.log(weight) - meanLogs[layer]));

    Degrees[] degrees = new Degrees[graph.layers()];
    Arrays.setAll(degrees, layer -> new Degrees(graph.nodes(), graph.edges(layer)));
    damped.forEachEdge((layer, i, j, weight) -> degrees[layer].addEdge(i, j, weight));

    MergedEdges divided =
        damped.reweighted((layer, i, j, weight) -> rounded(degrees[layer].divide(i, j, weight)));

    double[] means = divided.layerMeans((layer, weight) -> weight);
    double[] scales = new double[graph.layers()];
    Arrays.setAll(scales, k -> MEAN_DEGREE * degrees[k].touched / (2 * means[k] * graph.edges(k)));
    return divided.mapped((layer, weight) -> scales[layer] * weight);
  }

  private static double softplus(double t) {
    return t > LOG_RANGE ? t : Math.log1p(Math.exp(Math.max(t, -LOG_RANGE)));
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

    private int touched;

    Degrees(int nodes, long edges) {
      boolean sparse = edges < nodes / 16;
      sums = new float[sparse ? 8 * Integer.highestOneBit((int) edges + 1) : nodes];
      owners = new int[sparse ? sums.length : 0];
    }

    void addEdge(int source, int target, double weight) {
      add(slot(source), weight);
      add(slot(target), weight);
    }

    double divide(int source, int target, double weight) {
      return weight / Math.sqrt((double) sums[slot(source)] * sums[slot(target)]);
    }

    private void add(int slot, double weight) {
      touched += sums[slot] == 0 ? 1 : 0;
      sums[slot] += (float) weight;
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
      owners[slot] = node + 1;
      return slot;
    }
  }
}
