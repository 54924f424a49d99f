package dev.biwolfe.kernel.internal.graph;

import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Both directions of the listed edges, by the window of their row and otherwise in no order.
 *
 * <p>The edges are counted first. So the windows can be cut to equal work, and each thread has
 * places of its own in arrays of the exact size.
 */
final class EdgeBuckets {
  private static final long MOST_LISTED = 2_000_000_000;

  /** All threads' counters together take at most this many ints, if there is more than one. */
  private static final int MOST_COUNTERS = 1 << 24;

  private static final int TASKS_A_THREAD = 8;

  final Windows windows;

  final PackedEntries.Form form;
  final Slabs<PackedEntries> slabs;
  final int[] sizes;
  final long listed;

  private final EdgeSource source;
  private final int layers;
  private final int cellBits;
  private final int tasks;
  private final int[] windowOfCell;
  private final PackedEntries[] slabOfWindow;

  EdgeBuckets(int nodes, int layers, EdgeSource source, Blocks blocks) {
    this.source = source;
    this.layers = layers;
    int tags = Math.multiplyExact(Pairs.stretches(nodes), layers + 1) - 1;
    cellBits = Windows.cellBits(nodes);
    int cells = (int) ((nodes + (1L << cellBits) - 1) >> cellBits);
    int affordable = Math.min(TASKS_A_THREAD * blocks.threads(), MOST_COUNTERS / (cells + 1));
    tasks = Math.max(1, Math.min(source.parts(), affordable));

    List<Counter> counters = blocks.each(tasks, task -> list(task, new Counter(cells)));
    listed = counters.stream().mapToLong(counter -> counter.edges).sum();
    requireFew(listed);
    Set<PackedEntries.Form> fitting = EnumSet.allOf(PackedEntries.Form.class);
    counters.forEach(counter -> fitting.retainAll(counter.forms));
    form = Collections.min(fitting);
    long[] cellSizes = new long[cells];
    blocks.forEach(
        cells,
        (long) cells * tasks,
        (from, to) -> counters.forEach(counter -> counter.addTo(cellSizes, from, to)));
    windows = Windows.cut(nodes, cellSizes, 2 * listed);

    windowOfCell = new int[cells];
    for (int window = 0; window < windows.count(); window++) {
      int end = ((windows.firstRow(window + 1) - 1) >> cellBits) + 1;
      Arrays.fill(windowOfCell, windows.firstRow(window) >> cellBits, end, window);
    }
    List<int[]> ends = blocks.each(tasks, task -> counters.get(task).byWindow());
    for (int task = 1; task < tasks; task++) {
      int[] before = ends.get(task - 1);
      int[] own = ends.get(task);
      Arrays.setAll(own, window -> Math.addExact(before[window], own[window]));
    }
    sizes = ends.get(tasks - 1);
    slabs = new Slabs<>(sizes, blocks, size -> new PackedEntries(size, tags, form));
    slabOfWindow = new PackedEntries[sizes.length];
    Arrays.setAll(slabOfWindow, slabs::of);
    blocks.each(
        tasks, task -> fill(task, task == 0 ? new int[sizes.length] : ends.get(task - 1), ends));
  }

  private static void requireFew(long edges) {
    if (edges > MOST_LISTED) {
      throw new IllegalArgumentException("a graph may list at most two billion edges");
    }
  }

  private <C extends Consumer<Entries>> C list(int task, C consumer) {
    EdgeSource.Sink sink = new EdgeSource.Sink(consumer);
    long parts = source.parts();
    for (long part = parts * task / tasks; part < parts * (task + 1) / tasks; part++) {
      source.list((int) part, sink);
    }
    sink.flush();
    return consumer;
  }

  /** Places one task's edges. In each window, its places follow those of the task before. */
  private boolean fill(int task, int[] begins, List<int[]> ends) {
    int[] cursors = new int[begins.length];
    Arrays.setAll(cursors, window -> slabs.start(window) + begins[window]);
    list(task, edges -> place(edges, edges.rows, edges.columns, cursors));
    Arrays.setAll(cursors, window -> cursors[window] - slabs.start(window));
    if (!Arrays.equals(cursors, ends.get(task))) {
      throw changed();
    }
    return true;
  }

  private void place(Entries edges, int[] sources, int[] targets, int[] cursors) {
    for (int k = 0; k < edges.size; k++) {
      place(sources[k], targets[k], edges.layers[k], edges.weights[k], cursors);
      place(targets[k], sources[k], edges.layers[k], edges.weights[k], cursors);
    }
  }

  private void place(int row, int column, int layer, double weight, int[] cursors) {
    int window = windowOfCell[row >> cellBits];
    PackedEntries slab = slabOfWindow[window];
    int at = cursors[window]++;
    if (at == slab.pairs.length) {
      throw changed();
    }
    slab.set(
        at, Pairs.of(row, column), (column >> Pairs.COLUMN_BITS) * (layers + 1) + layer, weight);
  }

  private static IllegalArgumentException changed() {
    return new IllegalArgumentException("the edges must be the same each time they are listed");
  }

  /** Counts one task's entries in each cell. */
  private final class Counter implements Consumer<Entries> {
    private final int[] counts;
    long edges;
    final Set<PackedEntries.Form> forms = EnumSet.allOf(PackedEntries.Form.class);

    Counter(int cells) {
      counts = new int[cells];
    }

    @Override
    public void accept(Entries batch) {
      edges += batch.size;
      requireFew(edges);
      forms.removeIf(form -> !form.holds(batch.weights, batch.size));
      for (int k = 0; k < batch.size; k++) {
        counts[batch.rows[k] >> cellBits]++;
        counts[batch.columns[k] >> cellBits]++;
      }
    }

    void addTo(long[] cellSizes, int from, int to) {
      for (int cell = from; cell < to; cell++) {
        cellSizes[cell] += counts[cell];
      }
    }

    int[] byWindow() {
      int[] sums = new int[windows.count()];
      for (int cell = 0; cell < counts.length; cell++) {
        sums[windowOfCell[cell]] += counts[cell];
      }
      return sums;
    }
  }
}
