package dev.biwolfe.kernel.cpu.internal.graph;

import static dev.biwolfe.kernel.cpu.internal.memory.SparseLayout.WINDOW;

import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import dev.biwolfe.kernel.cpu.internal.threads.Workers;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjIntConsumer;

/** Lays out both directions of a graph's edges, window by window on all threads. */
final class GraphLayouts {
  /** Lists a window's entries, in the same order each time. */
  private interface Source {
    void read(int window, WindowEntries out);
  }

  private GraphLayouts() {}

  /** Lays out all edges, each tagged with its pattern. */
  static SparseLayout of(Workers workers, GraphData graph) {
    SparseLayout layout = new SparseLayout(graph.nodes(), graph.nodes(), 2 * graph.edges());
    Transpose lower = new Transpose(graph);
    int[] starts = graph.rowStarts();
    fill(
        workers,
        layout,
        (window, out) -> {
          int from = layout.firstRow(window);
          int to = layout.firstRow(window + 1);
          lower.read(window, starts[to] - starts[from], out);
          for (int row = from; row < to; row++) {
            out.addRow(
                row - from, graph.neighbors(), graph.patterns(), starts[row], starts[row + 1]);
          }
        });
    return layout;
  }

  /** Lays out those of a layout's entries whose tag is wanted, of which there are so many. */
  static SparseLayout part(
      Workers workers, SparseLayout whole, int nodes, byte[] wanted, int size) {
    SparseLayout layout = new SparseLayout(nodes, nodes, size);
    int[] starts = whole.segmentStarts;
    fill(
        workers,
        layout,
        (window, out) -> {
          int entries = 0;
          for (int tile = 0; tile < whole.tiles; tile++) {
            entries +=
                starts[whole.firstSegment(tile, window + 1)]
                    - starts[whole.firstSegment(tile, window)];
          }
          out.reset(entries);
          for (int tile = 0; tile < whole.tiles; tile++) {
            int last = whole.firstSegment(tile, window + 1);
            for (int s = whole.firstSegment(tile, window); s < last; s++) {
              out.addRow(
                  whole.segmentRows[s] % WINDOW,
                  whole.columns,
                  whole.tags,
                  starts[s],
                  starts[s + 1]);
            }
          }
          out.retain(wanted);
        });
    return layout;
  }

  private static void fill(Workers workers, SparseLayout layout, Source source) {
    int windows = layout.windows();
    long work = layout.tiles * layout.windowWork(8);
    int[] firstEntries = new int[layout.tiles * windows + 1];
    forEachWindow(
        workers,
        windows,
        work,
        source,
        (entries, window) -> {
          int[] lengths = lengths(layout, entries);
          for (int tile = 0; tile < layout.tiles; tile++) {
            firstEntries[tile * windows + window + 1] =
                Arrays.stream(lengths, tile * WINDOW, (tile + 1) * WINDOW).sum();
          }
        });
    accumulate(firstEntries);
    forEachWindow(
        workers,
        windows,
        work,
        source,
        (entries, window) -> {
          int[] cursors = lengths(layout, entries);
          for (int tile = 0; tile < layout.tiles; tile++) {
            layout.placeSegments(
                tile, window, firstEntries[tile * windows + window], cursors, tile * WINDOW);
          }
          place(layout, entries, cursors);
        });
  }

  private static void forEachWindow(
      Workers workers,
      int windows,
      long work,
      Source source,
      ObjIntConsumer<WindowEntries> action) {
    Queue<WindowEntries> spare = new ConcurrentLinkedQueue<>();
    workers.run(
        chunk -> {
          WindowEntries entries = Objects.requireNonNullElseGet(spare.poll(), WindowEntries::new);
          for (int window = chunk.from; window < chunk.to; window++) {
            source.read(window, entries);
            action.accept(entries, window);
          }
          spare.add(entries);
        },
        windows,
        work);
  }

  /** Returns the length of each segment of a window, tile by tile. */
  private static int[] lengths(SparseLayout layout, WindowEntries entries) {
    int[] lengths = new int[layout.tiles * WINDOW];
    for (int k = 0; k < entries.size; k++) {
      lengths[layout.tileOf(entries.columns[k]) * WINDOW + entries.rows[k]]++;
    }
    return lengths;
  }

  private static void place(SparseLayout layout, WindowEntries entries, int[] cursors) {
    for (int k = 0; k < entries.size; k++) {
      int at = cursors[layout.tileOf(entries.columns[k]) * WINDOW + entries.rows[k]]++;
      layout.columns[at] = entries.columns[k];
      layout.tags[at] = entries.tags[k];
    }
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /**
   * The edges by the window of their higher end. Windows are few enough for the places that are
   * being written to stay in cache, which rows are not.
   */
  private static final class Transpose {
    private final int[] starts;
    private final byte[] rows;

    /** Each entry's column in the upper half, and its tag in the lower. */
    private final long[] entries;

    Transpose(GraphData graph) {
      starts = new int[graph.nodes() / WINDOW + 2];
      for (int neighbor : graph.neighbors()) {
        starts[neighbor / WINDOW + 1]++;
      }
      accumulate(starts);
      rows = new byte[graph.edges()];
      entries = new long[graph.edges()];
      int[] cursors = starts.clone();
      for (int node = 0; node < graph.nodes(); node++) {
        scatter(graph, node, cursors);
      }
    }

    private void scatter(GraphData graph, int node, int[] cursors) {
      int[] neighbors = graph.neighbors();
      int[] patterns = graph.patterns();
      for (int edge = graph.rowStarts()[node], end = graph.rowStarts()[node + 1];
          edge != end;
          edge++) {
        int at = cursors[neighbors[edge] / WINDOW]++;
        rows[at] = (byte) (neighbors[edge] % WINDOW);
        entries[at] = (long) node << 32 | patterns[edge];
      }
    }

    /** Lists a window's entries, and leaves room for so many more. */
    void read(int window, int more, WindowEntries out) {
      int from = starts[window];
      int count = starts[window + 1] - from;
      out.reset(count + more);
      for (int k = 0; k < count; k++) {
        out.rows[k] = Byte.toUnsignedInt(rows[from + k]);
        out.columns[k] = (int) (entries[from + k] >>> 32);
        out.tags[k] = (int) entries[from + k];
      }
      out.size = count;
    }
  }
}
