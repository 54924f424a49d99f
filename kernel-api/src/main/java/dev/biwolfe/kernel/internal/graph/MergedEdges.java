package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.internal.threads.Blocks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * The distinct edges of each layer, with their exact weights. A window's entries rise by column,
 * then by row and then by layer.
 */
public final class MergedEdges implements Serializable {
  private static final long serialVersionUID = 1;

  private final Windows windows;
  private final Slabs<PackedEntries> slabs;
  private final boolean weighted;
  private final long listed;
  private final long[] layerEdges;

  /** Each window's entries, and its distinct pairs. */
  private final int[] sizes;

  final int[] pairs;

  /** Merges edges. Of those that one layer lists for one pair, the largest weight counts. */
  public MergedEdges(int nodes, int layers, EdgeSource source, Blocks blocks) {
    EdgeBuckets buckets = new EdgeBuckets(nodes, layers, source, blocks);
    windows = buckets.windows;
    slabs = buckets.slabs;
    weighted = buckets.form != PackedEntries.Form.ONES;
    listed = buckets.listed;
    sizes = buckets.sizes;
    pairs = new int[sizes.length];
    layerEdges = new long[layers];
    List<long[]> byBand =
        blocks.each(windows.bands(), () -> new WindowSorter(windows), this::mergeBand);
    Arrays.setAll(
        layerEdges, layer -> byBand.stream().mapToLong(entries -> entries[layer]).sum() / 2);
  }

  private long[] mergeBand(WindowSorter sorter, int band) {
    long[] layerEntries = new long[layers()];
    for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
      sizes[w] = sorter.merge(slabs.of(w), slabs.start(w), sizes[w], layerEntries);
      pairs[w] = sorter.pairs;
    }
    return layerEntries;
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

  /** Copies each of a band's windows in turn to some room, and shows that to a reader. */
  public void read(int band, Entries room, Consumer<Entries> reader) {
    for (int w = windows.firstWindow(band); w < windows.firstWindow(band + 1); w++) {
      unpack(w, room);
      reader.accept(room);
    }
  }

  void unpack(int window, Entries out) {
    slabs.of(window).unpack(slabs.start(window), sizes[window], out);
    splitPairs(slabs.of(window).pairs, slabs.start(window), windows.baseRow(window), out);
  }

  private void splitPairs(int[] from, int start, int baseRow, Entries out) {
    int[] rows = out.rows;
    int[] columns = out.columns;
    int rowBits = windows.rowBits();
    int rowMask = windows.rowMask();
    for (int k = 0, size = out.size; k < size; k++) {
      rows[k] = baseRow + (from[start + k] & rowMask);
      columns[k] = from[start + k] >>> rowBits;
    }
  }

  /** Shows each band's windows in turn to a reader that is made for it, and returns the readers. */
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
