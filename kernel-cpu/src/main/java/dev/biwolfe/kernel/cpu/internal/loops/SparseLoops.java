package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;

/** Plain loops over the entries of a sparse matrix. */
public class SparseLoops {
  SparseLoops() {}

  /** Adds {@code scale} times the product of some segments and x to the segments' rows of out. */
  public void accumulate(
      SparseLayout layout,
      double[] values,
      int from,
      int to,
      double scale,
      PaddedRows x,
      PaddedRows out) {
    int[] starts = layout.segmentStarts;
    int[] columns = layout.columns;
    double[] source = x.data();
    double[] target = out.data();
    int width = x.columns();
    int stride = x.stride();
    for (int segment = from; segment < to; segment++) {
      int at = out.at(layout.segmentRows[segment]);
      for (int c = 0; c < width; c++) {
        double sum = 0;
        for (int k = starts[segment]; k < starts[segment + 1]; k++) {
          sum += values[k] * source[ORIGIN + columns[k] * stride + c];
        }
        target[at + c] += scale * sum;
      }
    }
  }

  /** Adds {@code factor (u_i - u_j) . (x_i - x_j)} to out, for some edges of one node i. */
  public void addEdgeDots(
      int node,
      int[] neighbors,
      int from,
      int to,
      double factor,
      PaddedRows u,
      PaddedRows x,
      double[] out) {
    double[] left = u.data();
    double[] right = x.data();
    int width = x.columns();
    int i = x.at(node);
    for (int edge = from; edge < to; edge++) {
      int j = x.at(neighbors[edge]);
      double sum = 0;
      for (int c = 0; c < width; c++) {
        sum += (left[i + c] - left[j + c]) * (right[i + c] - right[j + c]);
      }
      out[ORIGIN + edge] += factor * sum;
    }
  }
}
