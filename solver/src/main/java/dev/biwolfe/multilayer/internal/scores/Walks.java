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
import java.util.ArrayList;
import java.util.List;

/**
 * Random walks on each group of layers. A step replaces a node's row by the mean of its neighbors',
 * and leaves that of a node with none. A <em>block</em> is the rows at the start, or after some
 * steps on one group.
 */
final class Walks implements Buffer {
  private record Walk(Laplacian laplacian, Matrix inverseDegrees) {
    void step(Matrix rows, Matrix spare) {
      laplacian.multiply(0, 1, rows, spare, Precision.SINGLE);
      spare.multiplyEntries(inverseDegrees);
      rows.add(-1, spare);
    }
  }

  private final Backend backend;
  private final OwnedBuffers buffers;
  private final List<Walk> walks = new ArrayList<>();

  /** Prepares a walk for each group, which is given as shares of the layers. */
  Walks(Backend backend, Graph graph, List<double[]> groups) {
    this.backend = backend;
    buffers = new OwnedBuffers(backend);
    for (double[] shares : groups) {
      Laplacian laplacian = buffers.own(graph.laplacian());
      laplacian.aggregate(1, shares);
      Matrix degrees = buffers.matrix(graph.nodes(), 1);
      laplacian.degrees(degrees);
      degrees.affine(1, Double.MIN_NORMAL);
      degrees.apply(Elementwise.RECIPROCAL);
      walks.add(new Walk(laplacian, degrees));
    }
  }

  /** Returns a piece of some nodes' rows in every block: the start, and then group by group. */
  List<double[]> blocks(TableData.Dense start, int steps, int[] nodes, int[] columns, int width) {
    try (Matrix rows = backend.matrix(start.rows(), start.columns());
        Matrix spare = backend.matrix(start.rows(), start.columns());
        Slices pieces = backend.slices(nodes, columns);
        Matrix compact = backend.matrix(nodes.length, width)) {
      List<double[]> blocks = new ArrayList<>();
      for (Walk walk : walks) {
        rows.upload(start.values());
        for (int step = blocks.isEmpty() ? 0 : 1; step <= steps; step++) {
          if (step > 0) {
            walk.step(rows, spare);
          }
          pieces.gather(rows, compact);
          blocks.add(compact.toArray());
        }
      }
      return blocks;
    }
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
