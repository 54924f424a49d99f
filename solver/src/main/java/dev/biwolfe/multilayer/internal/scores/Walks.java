package dev.biwolfe.multilayer.internal.scores;

import dev.biwolfe.internal.buffers.OwnedBuffers;
import dev.biwolfe.kernel.Backend;
import dev.biwolfe.kernel.Buffer;
import dev.biwolfe.kernel.Elementwise;
import dev.biwolfe.kernel.Graph;
import dev.biwolfe.kernel.Laplacian;
import dev.biwolfe.kernel.Matrix;
import dev.biwolfe.kernel.Precision;
import dev.biwolfe.kernel.Slices;
import dev.biwolfe.kernel.Table;
import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.internal.threads.Blocks;
import java.util.ArrayList;
import java.util.List;

/**
 * Random walks on each group of layers. A step replaces a node's row by the mean of its neighbors',
 * and leaves that of a node with none. A <em>block</em> is the rows at the start, or after some
 * steps on one group.
 */
final class Walks implements Buffer {
  private record Walk(Laplacian laplacian, Matrix inverseDegrees, Runnable checkStop) {
    void step(Matrix rows, Matrix spare) {
      checkStop.run();
      laplacian.multiply(0, 1, rows, spare, Precision.SINGLE);
      spare.multiplyEntries(inverseDegrees);
      rows.add(-1, spare);
    }
  }

  /** Receives some nodes' rows in so many columns of a block, from the first on. */
  interface Visitor {
    void copy(double[] rows, int first, int count, int block);
  }

  /** The table of pieces, each of which has this width and starts at its node's column. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pieces(TableData.Dense all, int[] columns, int width, Blocks blocks)
      implements Visitor {
    @Override
    public void copy(double[] rows, int first, int count, int block) {
      blocks.forEach(
          columns.length,
          rows.length,
          (from, to) -> {
            for (int row = from; row < to; row++) {
              int start = Math.max(first, columns[row]);
              int length = Math.min(first + count, columns[row] + width) - start;
              if (length > 0) {
                int at = row * all.columns() + block * width + start - columns[row];
                System.arraycopy(rows, row * count + start - first, all.values(), at, length);
              }
            }
          });
    }
  }

  /** Columns walk together as far as they have so many entries, in multiples of the next number. */
  private static final int MOST_ENTRIES = 1 << 22;

  private static final int NARROWEST = 8;

  private final Backend backend;
  private final OwnedBuffers buffers;
  private final List<Walk> walks = new ArrayList<>();

  /** Prepares a walk for each group, which is given as shares of the layers. */
  Walks(ScoreInputs inputs, List<double[]> groups) {
    backend = inputs.backend();
    Graph graph = inputs.graph();
    buffers = new OwnedBuffers(backend);
    for (double[] shares : groups) {
      Laplacian laplacian = buffers.own(graph.laplacian());
      laplacian.aggregate(1, shares);
      Matrix degrees = buffers.matrix(graph.nodes(), 1);
      laplacian.degrees(degrees);
      degrees.affine(1, Double.MIN_NORMAL);
      degrees.apply(Elementwise.RECIPROCAL);
      walks.add(new Walk(laplacian, degrees, inputs.checkStop()));
    }
  }

  /**
   * Returns a row for each of some nodes, with a piece of its row in every block: the start, and
   * then group by group.
   *
   * @param columns where each node's piece starts
   */
  TableData.Dense blocks(TableData.Dense start, int steps, int[] nodes, int[] columns, int width) {
    int blocks = 1 + walks.size() * steps;
    double[] cells = new double[Math.multiplyExact(nodes.length, blocks * width)];
    TableData.Dense all = new TableData.Dense(nodes.length, blocks * width, cells);
    visit(start, steps, nodes, new Pieces(all, columns, width, Blocks.of(backend)));
    return all;
  }

  /** Shows some nodes' rows in every block, and keeps none. */
  void visit(TableData.Dense start, int steps, int[] nodes, Visitor visitor) {
    int most = Math.max(NARROWEST, MOST_ENTRIES / start.rows() & -NARROWEST);
    try (Slices places = backend.slices(nodes, new int[nodes.length])) {
      TableData.Dense panel = start;
      for (int first = 0; first < start.columns(); first += most) {
        if (start.columns() > most) {
          int count = Math.min(most, start.columns() - first);
          panel =
              count == panel.columns()
                  ? panel
                  : new TableData.Dense(start.rows(), count, new double[start.rows() * count]);
          copyPanel(start, first, panel);
        }
        walk(panel, first, steps, places, nodes.length, visitor);
      }
    }
  }

  private void walk(
      TableData.Dense panel, int first, int steps, Slices places, int nodes, Visitor visitor) {
    try (Matrix rows = backend.matrix(panel.rows(), panel.columns());
        Matrix spare = backend.matrix(panel.rows(), panel.columns());
        Matrix compact = backend.matrix(nodes, panel.columns())) {
      double[] gathered = new double[compact.rows() * compact.columns()];
      int block = 0;
      for (Walk walk : walks) {
        rows.upload(panel.values());
        for (int step = block == 0 ? 0 : 1; step <= steps; step++) {
          if (step > 0) {
            walk.step(rows, spare);
          }
          places.gather(rows, compact);
          compact.download(gathered);
          visitor.copy(gathered, first, panel.columns(), block++);
        }
      }
    }
  }

  private void copyPanel(TableData.Dense whole, int first, TableData.Dense panel) {
    int width = panel.columns();
    double[] cells = panel.values();
    Blocks.of(backend)
        .forEach(
            whole.rows(),
            cells.length,
            (from, to) -> {
              for (int row = from; row < to; row++) {
                System.arraycopy(
                    whole.values(), row * whole.columns() + first, cells, row * width, width);
              }
            });
  }

  /**
   * Returns the sum of each block times its coefficients, for all nodes. By Horner's rule the walks
   * carry only the classes' columns, and no block is stored.
   */
  double[] combine(TableData.Dense start, List<double[]> coefficients, int classes) {
    int steps = (coefficients.size() - 1) / walks.size();
    try (Table table = backend.table(start);
        Matrix factor = backend.matrix(start.columns(), classes);
        Matrix total = backend.matrix(start.rows(), classes);
        Matrix sum = backend.matrix(start.rows(), classes);
        Matrix spare = backend.matrix(start.rows(), classes)) {
      factor.upload(coefficients.get(0));
      table.multiply(factor, total);
      for (int group = 0; group < walks.size(); group++) {
        sum.fill(0);
        for (int step = steps; step > 0; step--) {
          factor.upload(coefficients.get(group * steps + step));
          table.multiply(factor, spare);
          sum.add(1, spare);
          walks.get(group).step(sum, spare);
        }
        total.add(1, sum);
      }
      return total.toArray();
    }
  }

  @Override
  public void close() {
    buffers.close();
  }
}
