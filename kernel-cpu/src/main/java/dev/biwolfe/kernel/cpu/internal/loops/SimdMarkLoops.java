package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LT;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/**
 * The marks in vectors. JDK 17 has no instruction for a mask's bits, so they are summed as powers
 * of two, of which a double holds half a word exactly.
 */
final class SimdMarkLoops extends MarkLoops {
  private static final int HALF = Long.SIZE / 2;
  private static final double[] BITS = IntStream.range(0, HALF).mapToDouble(i -> 1L << i).toArray();

  @Override
  public long below(double bound, double[] x, int from, int count) {
    return count < Long.SIZE ? super.below(bound, x, from, count) : word(1, bound, x, from);
  }

  @Override
  public long above(double bound, double[] x, int from, int count) {
    return count < Long.SIZE ? super.above(bound, x, from, count) : word(-1, -bound, x, from);
  }

  /** Marks the entries whose product with the sign is below the bound. */
  private static long word(double sign, double bound, double[] x, int from) {
    DoubleVector first = zero(DOUBLES);
    DoubleVector second = first;
    for (int i = 0; i < HALF; i += COUNT) {
      DoubleVector bits = fromArray(DOUBLES, BITS, i);
      DoubleVector signs = broadcast(DOUBLES, sign);
      DoubleVector bounds = broadcast(DOUBLES, bound);
      var early = fromArray(DOUBLES, x, from + i).mul(signs).compare(LT, bounds);
      var late = fromArray(DOUBLES, x, from + HALF + i).mul(signs).compare(LT, bounds);
      first = zero(DOUBLES).blend(bits, early).add(first);
      second = zero(DOUBLES).blend(bits, late).add(second);
    }
    return (long) first.reduceLanes(ADD) | (long) second.reduceLanes(ADD) << HALF;
  }
}
