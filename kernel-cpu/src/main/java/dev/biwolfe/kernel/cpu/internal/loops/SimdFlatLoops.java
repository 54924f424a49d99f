package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static dev.biwolfe.kernel.cpu.internal.memory.PaddedRows.ORIGIN;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The flat loops in vectors. Tails go to the plain loops, since JDK 17 is slow with masks. */
final class SimdFlatLoops extends FlatLoops {
  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    DoubleVector va = broadcast(DOUBLES, a);
    DoubleVector vb = broadcast(DOUBLES, b);
    int i = from;
    for (; i <= to - COUNT; i += COUNT) {
      va.mul(fromArray(DOUBLES, x, i)).add(vb.mul(fromArray(DOUBLES, y, i))).intoArray(out, i);
    }
    super.combine(a, x, b, y, out, i, to);
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    DoubleVector even = zero(DOUBLES);
    DoubleVector odd = even;
    int i = from;
    for (; i <= to - 2 * COUNT; i += 2 * COUNT) {
      even = fromArray(DOUBLES, x, i).mul(fromArray(DOUBLES, y, i)).add(even);
      odd = fromArray(DOUBLES, x, i + COUNT).mul(fromArray(DOUBLES, y, i + COUNT)).add(odd);
    }
    return even.add(odd).reduceLanes(ADD) + super.dot(x, y, i, to);
  }

  @Override
  public int firstBelow(double bound, double[] x, int from, int to) {
    DoubleVector bounds = broadcast(DOUBLES, bound);
    int i = from;
    while (Lanes.COMPARES
        && i <= to - COUNT
        && fromArray(DOUBLES, x, i).compare(VectorOperators.GE, bounds).allTrue()) {
      i += COUNT;
    }
    return super.firstBelow(bound, x, i, to);
  }

  @Override
  public double weightedSquares(double[] m, double[] r, int stride, int fromRow, int toRow) {
    if (stride == 1) {
      return super.weightedSquares(m, r, stride, fromRow, toRow);
    }
    double total = 0;
    for (int column = 0; column < stride; column += COUNT) {
      total += weightedSquaresOfPanel(m, r, ORIGIN + column, stride, fromRow, toRow);
    }
    return total;
  }

  private static double weightedSquaresOfPanel(
      double[] m, double[] r, int origin, int stride, int fromRow, int toRow) {
    DoubleVector total = zero(DOUBLES);
    for (int row = fromRow; row < toRow; row++) {
      DoubleVector piece = fromArray(DOUBLES, r, origin + row * stride);
      total = broadcast(DOUBLES, m[ORIGIN + row]).mul(piece).mul(piece).add(total);
    }
    return total.reduceLanes(ADD);
  }

  @Override
  public void redirect(
      double momentum, double[] m, double[] r, double[] p, int stride, int from, int to) {
    if (stride == 1) {
      super.redirect(momentum, m, r, p, stride, from, to);
      return;
    }
    DoubleVector kept = broadcast(DOUBLES, momentum);
    for (int row = from; row < to; row++) {
      DoubleVector factor = broadcast(DOUBLES, m[ORIGIN + row]);
      for (int i = ORIGIN + row * stride, end = i + stride; i != end; i += COUNT) {
        factor
            .mul(fromArray(DOUBLES, r, i))
            .add(kept.mul(fromArray(DOUBLES, p, i)))
            .intoArray(p, i);
      }
    }
  }

  @Override
  public void scaleRows(
      double shift,
      double scale,
      double[] d,
      double[] x,
      double[] out,
      int stride,
      int from,
      int to) {
    if (stride == 1) {
      super.scaleRows(shift, scale, d, x, out, stride, from, to);
      return;
    }
    for (int row = from; row < to; row++) {
      DoubleVector factor = broadcast(DOUBLES, shift + scale * d[ORIGIN + row]);
      for (int i = ORIGIN + row * stride, end = i + stride; i != end; i += COUNT) {
        factor.mul(fromArray(DOUBLES, x, i)).intoArray(out, i);
      }
    }
  }
}
