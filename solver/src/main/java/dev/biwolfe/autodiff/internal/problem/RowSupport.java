package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.autodiff.internal.graph.RowChoice;
import dev.biwolfe.autodiff.internal.graph.Source;
import dev.biwolfe.autodiff.internal.ops.Arithmetic;
import dev.biwolfe.autodiff.internal.ops.LinearMap;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows in which a vector of weights is not zero. They are padded with some of the others, so
 * that their count, and with it every buffer's shape, changes seldom.
 */
final class RowSupport implements RowChoice, Buffer {
  private static final int SPARE_ROWS = 8;

  private final double[] weights;
  private final Selection<Slices> slices;
  private final Map<Supplier<Table>, Selection<Table>> tables = new HashMap<>();
  private final Map<Node, Node> restricted = new HashMap<>();

  /** The chosen rows in rising order. There are none while most rows have weight. */
  private int[] rows = {};

  RowSupport(Backend backend, int length) {
    weights = new double[length];
    slices = new Selection<>(() -> backend.slices(rows, new int[rows.length]));
  }

  boolean isSparse() {
    return rows.length > 0;
  }

  /** Chooses the rows for these weights, and returns whether their count has changed. */
  boolean follow(Matrix vector) {
    vector.download(weights);
    int weighted = 0;
    for (double weight : weights) {
      weighted += weight == 0 ? 0 : 1;
    }
    int[] next = new int[countFor(weighted)];
    for (int row = 0, taken = 0, spare = next.length - weighted; taken < next.length; row++) {
      if (weights[row] != 0 || spare-- > 0) {
        next[taken++] = row;
      }
    }
    boolean resized = next.length != rows.length;
    if (!Arrays.equals(next, rows)) {
      rows = next;
      close();
    }
    return resized;
  }

  /** Past half of the rows, a copy of them would save nothing. */
  private int countFor(int weighted) {
    if (weighted > weights.length / 2) {
      return 0;
    }
    boolean fits = isSparse() && weighted <= rows.length && rows.length <= padded(padded(weighted));
    return fits ? rows.length : padded(weighted);
  }

  private static int padded(int count) {
    return count + count / 8 + SPARE_ROWS;
  }

  /** Returns the chosen rows of some nodes, and computes no others where it can avoid them. */
  List<Node> restrict(List<Node> nodes) {
    restricted.clear();
    for (Node node : Node.inOrder(nodes)) {
      // What does not depend on the state is computed once for a point, and then gathered.
      boolean pays = node.dependsOn(Source.STATE) || Arithmetic.isFilled(node);
      Node few = pays && node.rows() == weights.length ? node.op().onRows(node, this) : null;
      if (few != null) {
        restricted.put(node, few);
      }
    }
    return nodes.stream().map(this::of).toList();
  }

  @Override
  public int count() {
    return rows.length;
  }

  @Override
  public Node of(Node node) {
    return restricted.computeIfAbsent(
        node,
        all ->
            new Node(new LinearMap.Pieces(slices, false), new Shape(count(), all.columns()), all));
  }

  @Override
  public Chosen<Table> of(Supplier<Table> table) {
    return tables.computeIfAbsent(table, all -> new Selection<>(() -> all.get().select(rows)));
  }

  /** Releases the buffers of the present rows. */
  @Override
  public void close() {
    slices.release();
    tables.values().forEach(Selection::release);
  }

  private static final class Selection<T extends Buffer> implements Chosen<T> {
    private final Supplier<T> maker;
    private @Nullable T buffer;

    Selection(Supplier<T> maker) {
      this.maker = maker;
    }

    @Override
    public T get() {
      if (buffer == null) {
        buffer = maker.get();
      }
      return buffer;
    }

    void release() {
      if (buffer != null) {
        buffer.close();
        buffer = null;
      }
    }
  }
}
