package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The functions in vectors, by range reduction and a series, to a few units in the last place.
 *
 * <p>The Vector API's own EXP and LOG are compiled on some platforms only, and their last bit
 * changes when the JIT takes over, so that no two runs would agree.
 */
final class SimdTranscendentals extends Transcendentals {
  /** ln 2 in two parts. The first has so few bits that its product with an exponent is exact. */
  private static final double LN2_HEAD = 0x1.62e42fep-1;

  private static final double LN2_TAIL = 0x1.f473de6af278fp-30;

  /** Adding this rounds to an integer k, and leaves k in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER) - 1023;
  private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final long ONE_BITS = Double.doubleToRawLongBits(1);
  private static final long FRACTION = (1L << 52) - 1;

  /** 1/13!, ..., 1/2!: the series of (exp(r) - 1 - r) / r², for |r| up to ln 2 / 2. */
  private static final double[] EXP_SERIES = new double[12];

  /** 2/21, ..., 2/3: the series in s² of (2 atanh(s) - 2 s) / s³, for |s| up to 0.172. */
  private static final double[] LOG_SERIES = new double[10];

  static {
    double factorial = 1;
    for (int n = 2; n <= 13; n++) {
      factorial *= n;
      EXP_SERIES[13 - n] = 1 / factorial;
    }
    for (int n = 1; n <= 10; n++) {
      LOG_SERIES[10 - n] = 2.0 / (2 * n + 1);
    }
  }

  @Override
  public void exp(double[] values, int from, int to) {
    for (int i = from; i < to; i += COUNT) {
      i = expPlus(0, values, i, to);
      super.exp(values, i, Math.min(i + COUNT, to));
    }
  }

  @Override
  public void expm1(double[] values, int from, int to) {
    for (int i = from; i < to; i += COUNT) {
      i = expPlus(-1, values, i, to);
      super.expm1(values, i, Math.min(i + COUNT, to));
    }
  }

  @Override
  public void log1p(double[] values, int from, int to) {
    for (int i = from; i < to; i += COUNT) {
      i = logOfOnePlus(values, i, to);
      super.log1p(values, i, Math.min(i + COUNT, to));
    }
  }

  // These two run past the count to a whole vector, for which the spacing leaves room.

  @Override
  void subtractLargest(double[] values, int spacing, int end, int count) {
    for (int place = 0; place < count; place += COUNT) {
      subtractLargestAt(place, values, spacing, end);
    }
  }

  @Override
  void sumLines(double[] values, int spacing, int end, int count) {
    for (int place = 0; place < count; place += COUNT) {
      sumLinesAt(place, values, spacing, end);
    }
  }

  private static void subtractLargestAt(int place, double[] values, int spacing, int end) {
    DoubleVector largest = broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
    for (int i = 2 * spacing + place; i < end; i += spacing) {
      largest = fromArray(DOUBLES, values, i).max(largest);
    }
    largest.intoArray(values, place);
    for (int i = 2 * spacing + place; i < end; i += spacing) {
      fromArray(DOUBLES, values, i).sub(fromArray(DOUBLES, values, place)).intoArray(values, i);
    }
  }

  private static void sumLinesAt(int place, double[] values, int spacing, int end) {
    DoubleVector sum = zero(DOUBLES);
    for (int i = 2 * spacing + place; i < end; i += spacing) {
      sum = fromArray(DOUBLES, values, i).add(sum);
    }
    sum.intoArray(values, spacing + place);
  }

  /** Maps x to exp(x) + offset up to the tail or an extreme value, and returns where it stopped. */
  private static int expPlus(double offset, double[] values, int from, int to) {
    int i = from;
    for (; i <= to - COUNT; i += COUNT) {
      DoubleVector x = fromArray(DOUBLES, values, i);
      if (!x.abs().compare(LT, broadcast(DOUBLES, 708)).allTrue()) {
        break;
      }
      DoubleVector rounded =
          x.mul(broadcast(DOUBLES, 1 / (LN2_HEAD + LN2_TAIL))).add(broadcast(DOUBLES, ROUNDER));
      DoubleVector k = rounded.sub(broadcast(DOUBLES, ROUNDER));
      DoubleVector r =
          k.mul(broadcast(DOUBLES, -LN2_TAIL)).add(k.mul(broadcast(DOUBLES, -LN2_HEAD)).add(x));
      DoubleVector series = broadcast(DOUBLES, EXP_SERIES[0]);
      for (int term = 1; term < EXP_SERIES.length; term++) {
        series = series.mul(r).add(broadcast(DOUBLES, EXP_SERIES[term]));
      }
      // C2 at times boxes a vector that is reinterpreted straight after a shift.
      DoubleVector power =
          rounded.reinterpretAsLongs().lanewise(LSHL, 52).add(ONE_BITS).reinterpretAsDoubles();
      power
          .mul(series.mul(r.mul(r)).add(r))
          .add(power.add(broadcast(DOUBLES, offset)))
          .intoArray(values, i);
    }
    return i;
  }

  /** Maps x to log(1 + x) up to the tail or an extreme value, and returns where it stopped. */
  private static int logOfOnePlus(double[] values, int from, int to) {
    int i = from;
    for (; i <= to - COUNT; i += COUNT) {
      DoubleVector x = fromArray(DOUBLES, values, i);
      DoubleVector u = x.add(broadcast(DOUBLES, 1));
      if (!u.compare(GT, zero(DOUBLES)).allTrue()
          || !u.compare(LT, broadcast(DOUBLES, 1e300)).allTrue()) {
        break;
      }
      // u = 2^k m, with m between the square roots of 1/2 and 2.
      LongVector bits = u.reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
      DoubleVector k =
          bits.lanewise(LSHR, 52)
              .add(ROUNDER_BITS)
              .reinterpretAsDoubles()
              .sub(broadcast(DOUBLES, ROUNDER));
      DoubleVector m = bits.and(FRACTION).add(SQRT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(broadcast(DOUBLES, 1)).div(m.add(broadcast(DOUBLES, 1)));
      DoubleVector square = s.mul(s);
      DoubleVector series = broadcast(DOUBLES, LOG_SERIES[0]);
      for (int term = 1; term < LOG_SERIES.length; term++) {
        series = series.mul(square).add(broadcast(DOUBLES, LOG_SERIES[term]));
      }
      DoubleVector lostInSum = x.sub(u.sub(broadcast(DOUBLES, 1))).div(u);
      DoubleVector small =
          series.mul(square).mul(s).add(k.mul(broadcast(DOUBLES, LN2_TAIL)).add(lostInSum));
      k.mul(broadcast(DOUBLES, LN2_HEAD)).add(small.add(s.add(s))).intoArray(values, i);
    }
    return i;
  }
}
