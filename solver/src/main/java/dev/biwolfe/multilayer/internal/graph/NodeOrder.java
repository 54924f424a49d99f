package dev.biwolfe.multilayer.internal.graph;

import dev.biwolfe.kernel.internal.graph.EdgeSource;
import dev.biwolfe.kernel.internal.graph.Entries;
import dev.biwolfe.kernel.internal.graph.MergedEdges;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A numbering of the nodes in which neighbors lie close, so that products find them in cache.
 *
 * <p>Meshes, roads and the like have one: the order of a breadth-first search. A single random
 * layer would ruin that search, so it follows only layers in which a ball around a node grows
 * slowly.
 */
public final class NodeOrder {
  /** The states of fewer nodes stay in cache in any order. */
  private static final int FEW_NODES = 1 << 16;

  /** A graph with more entries per node is rarely a mesh, and its search would be slow. */
  private static final int MANY_ENTRIES = 16;

  /**
   * Layers are local if a ball of this many nodes has at least this radius, as in three dimensions.
   */
  private static final int BALL = 1 << 15;

  private static final int LEAST_RADIUS = 24;

  /** The largest layers that are tried. */
  private static final int MOST_LAYERS = 16;

  private final int nodes;

  /** The entries row by row, each with its column in the upper half and its layer in the lower. */
  private final long[] entries;

  private final int[] starts;
  private final int[] queue;
  private final boolean[] seen;
  private final boolean[] followed;

  /** The nodes in the queue, and the levels that searches have taken. */
  private int tail;

  private int levels;

  /** Keeps the reads of {@link #fetchRows} from being optimized away. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private NodeOrder(MergedEdges graph, Blocks blocks) {
    nodes = graph.nodes();
    starts = new int[nodes + 1];
    graph.scan(blocks, band -> (Consumer<Entries>) this::countRows);
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    entries = new long[starts[nodes]];
    graph.scan(blocks, band -> (Consumer<Entries>) this::fillRows);
    queue = new int[nodes];
    seen = new boolean[nodes];
    followed = new boolean[graph.layers()];
  }

  private void countRows(Entries window) {
    for (int k = 0; k < window.size; k++) {
      starts[window.rows[k]]++;
    }
  }

  /** Fills each row from its end, which leaves the array at the rows' starts. */
  private void fillRows(Entries window) {
    for (int k = 0; k < window.size; k++) {
      entries[--starts[window.rows[k]]] = (long) window.columns[k] << 32 | window.layers[k];
    }
  }

  /** Returns each node's new number, or nothing if no order would help. */
  public static Optional<int[]> of(MergedEdges graph, Blocks blocks) {
    if (graph.nodes() < FEW_NODES
        || graph.size() > Math.min((long) MANY_ENTRIES * graph.nodes(), 1 << 29)) {
      return Optional.empty();
    }
    NodeOrder order = new NodeOrder(graph, blocks);
    List<Integer> largestFirst =
        IntStream.range(0, graph.layers())
            .boxed()
            .sorted(Comparator.comparingLong(layer -> -graph.edges(layer)))
            .limit(MOST_LAYERS)
            .toList();
    long local = 0;
    for (int layer : largestFirst) {
      order.followed[layer] = true;
      order.followed[layer] = order.growsSlowly();
      local += order.followed[layer] ? graph.edges(layer) : 0;
    }
    return local < graph.size() / 3 ? Optional.empty() : Optional.of(order.places());
  }

  /** Returns the graph with each node at its new number. */
  public static MergedEdges renumbered(MergedEdges graph, int[] places, Blocks blocks) {
    return new MergedEdges(graph.nodes(), graph.layers(), new Moved(graph, places), blocks);
  }

  /** A part is a band. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Moved(MergedEdges graph, int[] places) implements EdgeSource {
    @Override
    public int parts() {
      return graph.windows().bands();
    }

    @Override
    public void list(int band, Sink sink) {
      graph.read(band, new Entries(), window -> listWindow(window, sink));
    }

    private void listWindow(Entries window, Sink sink) {
      for (int k = 0; k < window.size; k++) {
        int row = window.rows[k];
        int column = window.columns[k];
        if (row < column) {
          sink.add(window.layers[k], places[row], places[column], window.weights[k]);
        }
      }
    }
  }

  private boolean growsSlowly() {
    search(BALL);
    return levels >= LEAST_RADIUS;
  }

  private int[] places() {
    search(nodes);
    int[] places = new int[nodes];
    for (int place = 0; place < nodes; place++) {
      places[queue[place]] = place;
    }
    return places;
  }

  /** Queues at least so many nodes, component by component, and counts the levels of the last. */
  private void search(int wanted) {
    Arrays.fill(seen, false);
    tail = 0;
    for (int root = 0; tail < wanted; root++) {
      if (!seen[root]) {
        int head = tail;
        visit(root);
        for (levels = 0; head < tail && tail < wanted; levels++) {
          fetchRows(head, tail);
          for (int end = tail; head < end; head++) {
            visitNeighbors(queue[head]);
          }
        }
      }
    }
  }

  /**
   * These random reads have a loop of their own, so that the processor overlaps their cache misses.
   */
  private void fetchRows(int from, int to) {
    long sum = 0;
    for (int k = from; k != to; k++) {
      int node = queue[k];
      sum +=
          entries[Math.min(starts[node], entries.length - 1)]
              + entries[Math.max(0, starts[node + 1] - 1)];
    }
    fetched = sum;
  }

  private void visitNeighbors(int node) {
    for (int k = starts[node]; k < starts[node + 1]; k++) {
      int neighbor = (int) (entries[k] >>> 32);
      if (followed[(int) entries[k]] && !seen[neighbor]) {
        visit(neighbor);
      }
    }
  }

  private void visit(int node) {
    seen[node] = true;
    queue[tail++] = node;
  }
}
