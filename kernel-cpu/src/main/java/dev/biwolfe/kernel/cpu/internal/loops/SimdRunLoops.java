package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.internal.graph.Run;
import jdk.incubator.vector.DoubleVector;

/** The loops over a run in vectors. A single column has nothing to fill the lanes with. */
final class SimdRunLoops extends RunLoops {
  @Override
  public void subtract(
      Run run,
      int from,
      int to,
      int baseRow,
      int rowBits,
      double scale,
      double[] weights,
      PaddedRows x,
      PaddedRows out) {
    int stride = x.stride();
    if (stride == 1) {
      super.subtract(run, from, to, baseRow, rowBits, scale, weights, x, out);
      return;
    }
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    double[] source = x.data();
    double[] target = out.data();
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    int width = (x.columns() + COUNT - 1) & -COUNT;
    for (int k = from; k != to; k++) {
      int i = ORIGIN + (baseRow + (pairs[k] & mask)) * stride;
      int j = ORIGIN + (pairs[k] >>> rowBits) * stride;
      DoubleVector weight = broadcast(DOUBLES, scale * weights[base + codes[k]]);
      for (int c = 0; c != width; c += COUNT) {
        fromArray(DOUBLES, target, i + c)
            .sub(fromArray(DOUBLES, source, j + c).mul(weight))
            .intoArray(target, i + c);
      }
    }
  }

  @Override
  public void addDots(
      Run run,
      int from,
      int to,
      int baseRow,
      int rowBits,
      double factor,
      PaddedRows u,
      PaddedRows x,
      double[] sums) {
    int stride = x.stride();
    if (stride == 1) {
      super.addDots(run, from, to, baseRow, rowBits, factor, u, x, sums);
      return;
    }
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    double[] left = u.data();
    double[] right = x.data();
    int base = run.base();
    int mask = (1 << rowBits) - 1;
    int width = (x.columns() + COUNT - 1) & -COUNT;
    for (int k = from; k != to; k++) {
      int i = ORIGIN + (baseRow + (pairs[k] & mask)) * stride;
      int j = ORIGIN + (pairs[k] >>> rowBits) * stride;
      DoubleVector sum = zero(DOUBLES);
      for (int c = 0; c != width; c += COUNT) {
        DoubleVector along = fromArray(DOUBLES, right, i + c).sub(fromArray(DOUBLES, right, j + c));
        sum =
            fromArray(DOUBLES, left, i + c)
                .sub(fromArray(DOUBLES, left, j + c))
                .mul(along)
                .add(sum);
      }
      sums[base + codes[k]] += factor * zero(DOUBLES).add(sum).reduceLanes(ADD);
    }
  }

  @Override
  public boolean gainsFromSingle(int columns) {
    return columns > 1;
  }
}
