package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.internal.threads.Blocks;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.multilayer.MultilayerGraph;
import java.util.Arrays;

/**
 * Sorts a list of edges by pair and layer, and merges those that are listed more than once.
 *
 * <p>The edges first go to buckets of neighboring rows, which are few enough for the places that
 * are being written to stay in cache. Each bucket is then small enough to be sorted in cache.
 */
public final class EdgeMerger {
  private static final int BUCKET_BITS = 10;

  private final int nodes;
  private final int layers;

  /** The bits of a key's three parts: the row within its bucket, the higher end and the layer. */
  private final int rowBits;

  private final int nodeBits;
  private final int layerBits;

  /** Where the listed edges of each bucket start, and last their number. */
  private final int[] starts;

  private final long[] keys;

  /** Empty if every weight is 1. */
  private final double[] weights;

  private boolean weighted;
  private long listed;
  private long selfLoops;
  private long zeros;

  public EdgeMerger(int nodes, int layers, MultilayerGraph.Edges edges) {
    this.nodes = nodes;
    this.layers = layers;
    nodeBits = bitsBelow(nodes);
    layerBits = bitsBelow(layers);
    rowBits = Math.min(Math.max(0, nodeBits - BUCKET_BITS), Long.SIZE - 1 - nodeBits - layerBits);
    starts = new int[(nodes >> rowBits) + 2];
    edges.forEach(this::count);
    accumulate(starts);
    keys = new long[(int) listed];
    weights = new double[weighted ? keys.length : 0];
    int[] cursors = starts.clone();
    edges.forEach((layer, source, target, weight) -> place(layer, source, target, weight, cursors));
    if (!Arrays.equals(cursors, 0, starts.length - 1, starts, 1, starts.length)) {
      throw changed();
    }
  }

  private static int bitsBelow(int bound) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, bound - 1));
  }

  private void place(int layer, int source, int target, double weight, int[] cursors) {
    if (source != target && weight > 0) {
      int row = Math.min(source, target);
      int at = cursors[row >> rowBits]++;
      if (at == keys.length) {
        throw changed();
      }
      long inBucket = row & ((1 << rowBits) - 1);
      keys[at] = (inBucket << nodeBits | Math.max(source, target)) << layerBits | layer;
      if (weighted) {
        weights[at] = weight;
      }
    }
  }

  private static IllegalArgumentException changed() {
    return new IllegalArgumentException("the edges must be the same each time they are listed");
  }

  private void count(int layer, int source, int target, double weight) {
    if (layer < 0
        || layer >= layers
        || Math.min(source, target) < 0
        || Math.max(source, target) >= nodes) {
      throw new IllegalArgumentException(
          name(layer, source, target)
              + " is outside "
              + nodes
              + " nodes and "
              + layers
              + " layers");
    }
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new IllegalArgumentException(
          name(layer, source, target)
              + " weighs "
              + weight
              + ", but must be finite and at least 0");
    }
    if (source == target) {
      selfLoops++;
    } else if (weight == 0) {
      zeros++;
    } else if (++listed > 2L * GraphData.MAX_EDGES) {
      throw new IllegalArgumentException("a graph may list at most two billion edges");
    } else {
      starts[(Math.min(source, target) >> rowBits) + 1]++;
      weighted |= weight != 1;
    }
  }

  private static String name(int layer, int source, int target) {
    return "the edge " + source + " - " + target + " of layer " + layer;
  }

  public MergedEdges merge() {
    int buckets = starts.length - 1;
    int[] rowStarts = new int[nodes + 1];
    int[] kept = new int[buckets];
    int pairs =
        Blocks.map(buckets, keys.length, (from, to) -> mergeBuckets(from, to, rowStarts, kept))
            .stream()
            .mapToInt(count -> count)
            .sum();
    accumulate(rowStarts);
    int size = 0;
    for (int bucket = 0; bucket < buckets; size += kept[bucket++]) {
      if (size < starts[bucket]) {
        System.arraycopy(keys, starts[bucket], keys, size, kept[bucket]);
        if (weighted) {
          System.arraycopy(weights, starts[bucket], weights, size, kept[bucket]);
        }
      }
    }
    boolean wasteful = size < 0.75 * keys.length;
    return new MergedEdges(
        layers,
        pairs,
        rowStarts,
        wasteful ? Arrays.copyOf(keys, size) : keys,
        wasteful && weighted ? Arrays.copyOf(weights, size) : weights,
        new MergedEdges.Dropped(selfLoops, zeros, listed - size));
  }

  /** Notes how many entries each bucket and each row keeps, and returns the distinct pairs. */
  private int mergeBuckets(int from, int to, int[] rowSizes, int[] kept) {
    RadixSort sort = new RadixSort(keys, weights, rowBits + nodeBits + layerBits);
    int pairs = 0;
    for (int bucket = from; bucket < to; bucket++) {
      sort.sort(starts[bucket], starts[bucket + 1]);
      pairs += mergeBucket(bucket, rowSizes, kept);
    }
    return pairs;
  }

  /** Moves a sorted bucket's distinct keys to its front, as entries of {@link MergedEdges}. */
  private int mergeBucket(int bucket, int[] rowSizes, int[] kept) {
    int at = starts[bucket];
    int pairs = 0;
    long previous = -1;
    for (int k = at, end = starts[bucket + 1]; k < end; k++) {
      long key = keys[k];
      if (key != previous) {
        long pair = key >> layerBits;
        pairs += pair == previous >> layerBits ? 0 : 1;
        rowSizes[(bucket << rowBits) + (int) (pair >> nodeBits) + 1]++;
        if (weighted) {
          weights[at] = weights[k];
        }
        keys[at++] =
            MergedEdges.entry(
                (int) (pair & ((1L << nodeBits) - 1)), (int) (key - (pair << layerBits)));
        previous = key;
      } else if (weighted) {
        weights[at - 1] = Math.max(weights[at - 1], weights[k]);
      }
    }
    kept[bucket] = at - starts[bucket];
    return pairs;
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }
}
