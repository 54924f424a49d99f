package dev.biwolfe.multilayer.internal.graph;

import java.util.Arrays;

/**
 * What the layers hold on each edge: a pattern, which is a list of layers with their weights. Equal
 * patterns are stored once, so unweighted or rounded layers need only a few.
 */
public final class EdgePatterns {
  final int[] ofEdge;

  /** Where each pattern's entries start, and last the number of entries. */
  final int[] starts;

  final int[] layers;
  final double[] weights;

  private EdgePatterns(int[] ofEdge, int[] starts, int[] layers, double[] weights) {
    this.ofEdge = ofEdge;
    this.starts = starts;
    this.layers = layers;
    this.weights = weights;
  }

  /** Returns how many edges have each pattern. */
  int[] uses() {
    int[] uses = new int[starts.length - 1];
    for (int pattern : ofEdge) {
      uses[pattern]++;
    }
    return uses;
  }

  /** Returns the same patterns with another weight for each entry. */
  EdgePatterns withWeights(double[] changed) {
    return new EdgePatterns(ofEdge, starts, layers, changed);
  }

  /** Collects the patterns edge by edge. */
  static final class Builder {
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

    EdgePatterns build() {
      return new EdgePatterns(
          ofEdge,
          starts.length == patterns + 1 ? starts : Arrays.copyOf(starts, patterns + 1),
          layers.length == entries ? layers : Arrays.copyOf(layers, entries),
          weights.length == entries ? weights : Arrays.copyOf(weights, entries));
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
