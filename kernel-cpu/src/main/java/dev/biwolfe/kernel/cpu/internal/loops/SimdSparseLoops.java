package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.memory.SparseLayout;
import jdk.incubator.vector.DoubleVector;

/** The sparse loops in vectors. A single column has nothing to fill the lanes with. */
final class SimdSparseLoops extends SparseLoops {
  @Override
  public void accumulate(
      SparseLayout layout,
      double[] values,
      int from,
      int to,
      double scale,
      PaddedRows x,
      PaddedRows out) {
    if (x.stride() == 1) {
      super.accumulate(layout, values, from, to, scale, x, out);
    } else {
      DoublePanels.accumulate(layout, values, from, to, scale, x, out);
    }
  }

  @Override
  public void addEdgeDots(
      int node,
      int[] neighbors,
      int from,
      int to,
      double factor,
      PaddedRows u,
      PaddedRows x,
      double[] out) {
    int stride = x.stride();
    if (stride == 1) {
      super.addEdgeDots(node, neighbors, from, to, factor, u, x, out);
      return;
    }
    double[] left = u.data();
    double[] right = x.data();
    for (int origin = ORIGIN; origin != ORIGIN + stride; origin += COUNT) {
      DoubleVector ui = fromArray(DOUBLES, left, origin + node * stride);
      DoubleVector xi = fromArray(DOUBLES, right, origin + node * stride);
      for (int edge = from; edge != to; edge++) {
        int j = origin + neighbors[edge] * stride;
        DoubleVector along = xi.sub(fromArray(DOUBLES, right, j));
        out[ORIGIN + edge] +=
            factor * ui.sub(fromArray(DOUBLES, left, j)).mul(along).reduceLanes(ADD);
      }
    }
  }
}
