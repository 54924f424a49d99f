package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;

import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.internal.graph.Pairs;
import dev.biwolfe.kernel.internal.graph.Run;
import jdk.incubator.vector.DoubleVector;

/**
 * The loops over a run in vectors. They take a panel of one or two vectors of columns at a time,
 * since a short inner loop costs more than the work in it. A single column has nothing to fill the
 * lanes with.
 */
final class SimdRunLoops extends RunLoops {
  @Override
  public void subtract(
      Run run,
      int from,
      int to,
      int baseRow,
      double scale,
      double[] weights,
      PaddedRows x,
      PaddedRows out) {
    int stride = x.stride();
    if (stride == 1) {
      super.subtract(run, from, to, baseRow, scale, weights, x, out);
      return;
    }
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    double[] source = x.data();
    double[] target = out.data();
    int baseColumn = run.baseColumn();
    for (int origin = ORIGIN; origin < ORIGIN + x.columns(); origin += 2 * COUNT) {
      boolean two = origin + COUNT < ORIGIN + x.columns();
      for (int k = from; k != to; k++) {
        int i = origin + (baseRow + Pairs.row(pairs[k])) * stride;
        int j = origin + (baseColumn + Pairs.column(pairs[k])) * stride;
        DoubleVector weight = broadcast(DOUBLES, scale * weights[codes[k]]);
        fromArray(DOUBLES, target, i)
            .sub(fromArray(DOUBLES, source, j).mul(weight))
            .intoArray(target, i);
        if (two) {
          fromArray(DOUBLES, target, i + COUNT)
              .sub(fromArray(DOUBLES, source, j + COUNT).mul(weight))
              .intoArray(target, i + COUNT);
        }
      }
    }
  }

  @Override
  public void addDots(
      Run run,
      int from,
      int to,
      int baseRow,
      double factor,
      PaddedRows u,
      PaddedRows x,
      double[] sums) {
    int stride = x.stride();
    if (stride == 1) {
      super.addDots(run, from, to, baseRow, factor, u, x, sums);
      return;
    }
    int[] pairs = run.pairs();
    char[] codes = run.codes();
    double[] left = u.data();
    double[] right = x.data();
    int baseColumn = run.baseColumn();
    for (int origin = ORIGIN; origin < ORIGIN + x.columns(); origin += 2 * COUNT) {
      boolean two = origin + COUNT < ORIGIN + x.columns();
      for (int k = from; k != to; k++) {
        int i = origin + (baseRow + Pairs.row(pairs[k])) * stride;
        int j = origin + (baseColumn + Pairs.column(pairs[k])) * stride;
        DoubleVector terms =
            fromArray(DOUBLES, left, i)
                .sub(fromArray(DOUBLES, left, j))
                .mul(fromArray(DOUBLES, right, i).sub(fromArray(DOUBLES, right, j)));
        double sum;
        if (two) {
          i += COUNT;
          j += COUNT;
          DoubleVector along = fromArray(DOUBLES, right, i).sub(fromArray(DOUBLES, right, j));
          sum =
              fromArray(DOUBLES, left, i)
                  .sub(fromArray(DOUBLES, left, j))
                  .mul(along)
                  .add(terms)
                  .reduceLanes(ADD);
        } else {
          sum = terms.reduceLanes(ADD);
        }
        sums[codes[k]] += factor * sum;
      }
    }
  }

  @Override
  public boolean gainsFromSingle(int columns) {
    return columns > 1;
  }
}
