package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.kernel.GraphData;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What the layers hold on each edge: a pattern, which is a list of layers with their weights. Equal
 * patterns are stored once, so unweighted or rounded layers need only a few.
 */
public final class EdgePatterns {
  private final int layerCount;
  private final int[] rowStarts;
  private final int[] neighbors;
  private final int[] ofEdge;

  /** Where each pattern's entries start, and last the number of entries. */
  private final int[] starts;

  private final int[] layers;
  private final double[] weights;

  /** How many edges have each pattern. */
  private final int[] uses;

  private EdgePatterns(MergedEdges graph, IntToDoubleFunction weight) {
    layerCount = graph.layers();
    rowStarts = new int[graph.nodes() + 1];
    neighbors = new int[graph.edges()];
    Builder builder = new Builder(graph.edges(), graph.size());
    for (int node = 0; node < graph.nodes(); node++) {
      addRow(graph, node, weight, builder);
      rowStarts[node + 1] = builder.edges;
    }
    ofEdge = builder.ofEdge;
    starts = Arrays.copyOf(builder.starts, builder.patterns + 1);
    boolean full = builder.layers.length == builder.entries;
    layers = full ? builder.layers : Arrays.copyOf(builder.layers, builder.entries);
    weights = full ? builder.weights : Arrays.copyOf(builder.weights, builder.entries);
    uses = new int[builder.patterns];
    for (int pattern : ofEdge) {
      uses[pattern]++;
    }
  }

  /** Returns the patterns of a graph whose entries have these weights. */
  public static EdgePatterns of(MergedEdges graph, IntToDoubleFunction weight) {
    return new EdgePatterns(graph, weight);
  }

  private void addRow(MergedEdges graph, int node, IntToDoubleFunction weight, Builder builder) {
    for (int k = graph.rowStart(node), end = graph.rowStart(node + 1); k < end; k++) {
      builder.add(graph.layer(k), weight.applyAsDouble(k));
      if (k + 1 == end || graph.neighbor(k + 1) != graph.neighbor(k)) {
        neighbors[builder.edges] = graph.neighbor(k);
        builder.endEdge();
      }
    }
  }

  /**
   * Returns the graph as backends load it, with this share of the mean weight as the mean's shift.
   */
  public GraphData toData(double smoothing) {
    double entries = 0;
    for (int pattern = 0; pattern < uses.length; pattern++) {
      entries += (double) uses[pattern] * (starts[pattern + 1] - starts[pattern]);
    }
    double mean = 0;
    for (int pattern = 0; pattern < uses.length; pattern++) {
      for (int k = starts[pattern]; k < starts[pattern + 1]; k++) {
        mean += uses[pattern] / entries * weights[k];
      }
    }
    return withShift(smoothing * (mean > 0 ? mean : 1));
  }

  /** Returns the graph as backends load it, with this shift of the mean. */
  public GraphData withShift(double shift) {
    double[] levels = new double[weights.length];
    Arrays.setAll(levels, k -> Math.log1p(weights[k] / shift));
    return new GraphData(layerCount, shift, rowStarts, neighbors, ofEdge, starts, layers, levels);
  }

  /** Scales each layer so that its weights have the given sum. */
  void scaleLayersTo(IntToDoubleFunction sumOfLayer) {
    double[] sums = new double[layerCount];
    for (int pattern = 0; pattern < uses.length; pattern++) {
      for (int k = starts[pattern]; k < starts[pattern + 1]; k++) {
        sums[layers[k]] += uses[pattern] * weights[k];
      }
    }
    double[] scales = new double[layerCount];
    Arrays.setAll(scales, layer -> sumOfLayer.applyAsDouble(layer) / sums[layer]);
    scaleLayers(scales);
  }

  /** Multiplies each layer's weights by a factor. */
  public void scaleLayers(double[] scales) {
    Arrays.setAll(weights, k -> scales[layers[k]] * weights[k]);
  }

  /** Collects the patterns edge by edge. */
  private static final class Builder {
    /** Weights with more distinct patterns than this hardly repeat, and the search stops. */
    private static final int MAX_SHARED = 1 << 19;

    private final int[] ofEdge;
    private final int maxEntries;

    /** An open hash table of pattern numbers plus one. */
    private final int[] table;

    private int[] starts = new int[16];
    private int[] layers = new int[16];
    private double[] weights = new double[16];
    private int edges;
    private int patterns;
    private int entries;
    private long hash;

    Builder(int edges, long maxEntries) {
      ofEdge = new int[edges];
      this.maxEntries = Math.toIntExact(maxEntries);
      table = new int[4 * Integer.highestOneBit(Math.min(edges, MAX_SHARED - 1) + 1)];
    }

    /** Adds an entry to the current edge. Its layers come in rising order. */
    void add(int layer, double weight) {
      if (entries == layers.length) {
        layers = Arrays.copyOf(layers, grown(entries, maxEntries));
        weights = Arrays.copyOf(weights, layers.length);
      }
      layers[entries] = layer;
      weights[entries++] = weight;
      hash = (Long.rotateLeft(hash, 29) + layer) * 0x9E3779B97F4A7C15L;
      hash = (Long.rotateLeft(hash, 29) ^ Double.doubleToRawLongBits(weight)) * 0x9E3779B97F4A7C15L;
    }

    void endEdge() {
      int pattern = patterns < MAX_SHARED ? findOrRegister() : patterns;
      if (pattern == patterns) {
        if (++patterns == starts.length) {
          starts = Arrays.copyOf(starts, grown(patterns, ofEdge.length + 1));
        }
        starts[patterns] = entries;
      }
      entries = starts[patterns];
      ofEdge[edges++] = pattern;
      hash = 0;
    }

    /** Doubles a length, but goes straight to its limit once nothing more will be shared. */
    private int grown(int length, int limit) {
      return patterns < MAX_SHARED ? (int) Math.min(2L * length, limit) : limit;
    }

    private int findOrRegister() {
      int slot = (int) (hash >>> 40) & (table.length - 1);
      for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
        if (isCurrent(table[slot] - 1)) {
          return table[slot] - 1;
        }
      }
      table[slot] = patterns + 1;
      return patterns;
    }

    private boolean isCurrent(int pattern) {
      int from = starts[pattern];
      int current = starts[patterns];
      boolean same = starts[pattern + 1] - from == entries - current;
      for (int i = 0; same && i < entries - current; i++) {
        same = layers[from + i] == layers[current + i] && weights[from + i] == weights[current + i];
      }
      return same;
    }
  }
}
