package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.internal.threads.Blocks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** The distinct edges of each layer, with their exact weights, in {@link Segment}s. */
public final class MergedEdges implements Serializable {
  private static final long serialVersionUID = 1;

  private final Windows windows;
  private final Slabs<PackedEntries> slabs;
  private final boolean weighted;
  private final long listed;
  private final long[] layerEdges;

  private final Segment[][] segments;

  /** Each window's distinct pairs. */
  final int[] pairs;

  /** Merges edges. Of those that one layer lists for one pair, the largest weight counts. */
  public MergedEdges(int nodes, int layers, EdgeSource source, Blocks blocks) {
    EdgeBuckets buckets = new EdgeBuckets(nodes, layers, source, blocks);
    windows = buckets.windows;
    slabs = buckets.slabs;
    weighted = buckets.form != PackedEntries.Form.ONES;
    listed = buckets.listed;
    segments = new Segment[windows.count()][];
    pairs = new int[windows.count()];
    layerEdges = new long[layers];
    List<long[]> byBand =
        blocks.each(
            windows.bands(),
            () -> new WindowSorter(nodes, layers),
            (sorter, band) -> mergeBand(sorter, band, buckets.sizes));
    Arrays.setAll(
        layerEdges, layer -> byBand.stream().mapToLong(entries -> entries[layer]).sum() / 2);
  }

  private long[] mergeBand(WindowSorter sorter, int band, int[] sizes) {
    long[] layerEntries = new long[layers()];
    for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
      segments[w] = sorter.merge(slabs.of(w), slabs.start(w), sizes[w]);
      pairs[w] = sorter.pairs;
      for (Segment segment : segments[w]) {
        count(slabs.of(w), segment, layerEntries);
      }
    }
    return layerEntries;
  }

  private void count(PackedEntries slab, Segment segment, long[] layerEntries) {
    if (segment.layer() != Run.SHARED) {
      layerEntries[segment.layer()] += segment.to() - segment.from();
      return;
    }
    for (int k = segment.from(); k != segment.to(); k++) {
      layerEntries[layer(slab, segment, k)]++;
    }
  }

  private int layer(PackedEntries slab, Segment segment, int at) {
    return slab.tag(at) - segment.stretch() * (layers() + 1);
  }

  public Windows windows() {
    return windows;
  }

  public int nodes() {
    return windows.nodes();
  }

  public int layers() {
    return layerEdges.length;
  }

  /** Returns the number of pairs that some layer joins. */
  public int edges() {
    return (int) (Arrays.stream(pairs).asLongStream().sum() / 2);
  }

  public long edges(int layer) {
    return layerEdges[layer];
  }

  /** Returns the sum of the layers' edges. */
  public long size() {
    return Arrays.stream(layerEdges).sum();
  }

  /** Returns how often a layer listed a pair that it already had. */
  public long repeats() {
    return listed - size();
  }

  /** Returns whether some weight is not 1. */
  public boolean isWeighted() {
    return weighted;
  }

  /** Copies each of a band's segments in turn to some room, and shows that to a reader. */
  public void read(int band, Entries room, Consumer<Entries> reader) {
    for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
      readWindow(w, room, reader);
    }
  }

  /** Does the same for one window. */
  public void readWindow(int window, Entries room, Consumer<Entries> reader) {
    for (Segment segment : segments[window]) {
      unpack(window, segment, room);
      reader.accept(room);
    }
  }

  Segment[] segments(int window) {
    return segments[window];
  }

  void unpack(int window, Segment segment, Entries out) {
    PackedEntries slab = slabs.of(window);
    int size = segment.to() - segment.from();
    out.reset(size);
    out.size = size;
    slab.unpackWeights(segment.from(), size, out.weights);
    splitPairs(slab.pairs, segment, windows.baseRow(window), out.rows, out.columns);
    out.oneLayer = segment.layer() != Run.SHARED;
    if (out.oneLayer) {
      Arrays.fill(out.layers, 0, size, segment.layer());
      return;
    }
    for (int k = 0; k != size; k++) {
      out.layers[k] = layer(slab, segment, segment.from() + k);
    }
  }

  private static void splitPairs(
      int[] pairs, Segment segment, int baseRow, int[] rows, int[] columns) {
    int baseColumn = segment.baseColumn();
    for (int k = 0, from = segment.from(), size = segment.to() - from; k != size; k++) {
      rows[k] = baseRow + Pairs.row(pairs[from + k]);
      columns[k] = baseColumn + Pairs.column(pairs[from + k]);
    }
  }

  void copyPairs(int window, Segment segment, int[] out, int at) {
    int from = segment.from();
    System.arraycopy(slabs.of(window).pairs, from, out, at, segment.to() - from);
  }

  /**
   * Shows each band's segments in turn to a reader that is made for it, and returns the readers.
   */
  public <R extends Consumer<Entries>> List<R> scan(Blocks blocks, IntFunction<R> readerOfBand) {
    return blocks.each(
        windows.bands(),
        Entries::new,
        (entries, band) -> {
          R reader = readerOfBand.apply(band);
          read(band, entries, reader);
          return reader;
        });
  }
}
