package dev.biwolfe.autodiff.internal.ops;

import dev.biwolfe.autodiff.Shape;
import dev.biwolfe.autodiff.internal.graph.Leaf;
import dev.biwolfe.autodiff.internal.graph.Node;
import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.internal.lazy.Once;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.GraphData;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Makes the nodes and maps that hold data on a backend. Each is loaded when it is first used. */
public final class Constants implements Buffer {
  private final Backend backend;
  private final OwnedBuffers buffers;
  private final Map<Supplier<Table>, DenseRows> denseTables = new HashMap<>();

  /** Some rows of a dense table on the host. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  public record DenseRows(TableData.Dense data, int[] rows) {
    /** Returns a copy of some of their columns. */
    public TableData columns(int[] columns) {
      double[] values = new double[rows.length * columns.length];
      for (int i = 0; i < rows.length; i++) {
        for (int k = 0; k < columns.length; k++) {
          values[i * columns.length + k] = data.values()[rows[i] * data.columns() + columns[k]];
        }
      }
      return new TableData.Dense(rows.length, columns.length, values);
    }
  }

  public Constants(Backend backend) {
    this.backend = backend;
    buffers = new OwnedBuffers(backend);
  }

  /** Returns the node of these values, which are given row by row. */
  public Node entries(Shape shape, double[] values) {
    Supplier<Matrix> matrix =
        () -> {
          Matrix loaded = backend.matrix(shape.rows(), shape.columns());
          loaded.upload(values);
          return loaded;
        };
    return new Node(new Leaf.Constant(owned(matrix)), shape);
  }

  /** Returns a 1 in each row's labelled column, and zeros elsewhere. */
  public Node indicators(Shape shape, int[] labels) {
    double[] values = new double[Math.toIntExact(shape.size())];
    for (int row = 0; row < labels.length; row++) {
      values[row * shape.columns() + labels[row]] = 1;
    }
    return entries(shape, values);
  }

  public LinearMap table(TableData data) {
    Supplier<Table> table = owned(() -> backend.table(data));
    if (data instanceof TableData.Dense dense) {
      denseTables.put(table, new DenseRows(dense, IntStream.range(0, dense.rows()).toArray()));
    }
    return new LinearMap.ByTable(table, false);
  }

  /** Returns the product with some rows of a table. */
  public LinearMap tableRows(LinearMap.ByTable table, int[] rows) {
    Supplier<Table> selection = owned(() -> table.table().get().select(rows));
    entriesOf(table)
        .ifPresent(
            all ->
                denseTables.put(
                    selection,
                    new DenseRows(
                        all.data, Arrays.stream(rows).map(row -> all.rows[row]).toArray())));
    return new LinearMap.ByTable(selection, false);
  }

  /** Returns the entries of a table, if it is dense. */
  public Optional<DenseRows> entriesOf(LinearMap.ByTable table) {
    return Optional.ofNullable(denseTables.get(table.table()));
  }

  /** Returns the product with the Laplacian of the weighted sum of a graph's layers. */
  public LinearMap laplacian(GraphData data, double[] layerWeights) {
    Laplacian laplacian = buffers.own(buffers.own(backend.graph(data)).laplacian());
    laplacian.aggregate(1, layerWeights);
    return new LinearMap.ByLaplacian(laplacian, Arrays.stream(layerWeights).sum());
  }

  /** Returns these rows of x. The derivative of a repeated row is a sum, which a table takes. */
  public Node rows(Node x, int[] rows) {
    Shape shape = new Shape(rows.length, x.columns());
    if (Arrays.stream(rows).distinct().count() == rows.length) {
      return new Node(pieces(rows, 0), shape, x);
    }
    int[] starts = IntStream.rangeClosed(0, rows.length).toArray();
    double[] ones = Arrays.stream(rows).mapToDouble(row -> 1).toArray();
    return new Node(
        table(new TableData.Sparse(starts, rows, ones, new double[x.rows()])), shape, x);
  }

  /** Returns a range of x's columns. */
  public Node columns(Node x, int from, int to) {
    int[] rows = IntStream.range(0, x.rows()).toArray();
    return new Node(pieces(rows, from), new Shape(x.rows(), to - from), x);
  }

  private LinearMap pieces(int[] rows, int firstColumn) {
    int[] firsts = Arrays.stream(rows).map(row -> firstColumn).toArray();
    return new LinearMap.Pieces(owned(() -> backend.slices(rows, firsts)), false);
  }

  private <T extends Buffer> Supplier<T> owned(Supplier<T> loading) {
    return new Once<>(() -> buffers.own(loading.get()));
  }

  @Override
  public void close() {
    buffers.close();
  }
}
