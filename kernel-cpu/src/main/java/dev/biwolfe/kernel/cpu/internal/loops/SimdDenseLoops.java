package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;

import dev.biwolfe.kernel.TableData;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import dev.biwolfe.kernel.cpu.internal.threads.Chunk;
import jdk.incubator.vector.DoubleVector;

/**
 * The dense loops in vectors, four rows at a time. In the thin products, which are bound by memory,
 * the four lie a quarter of the range apart: the processor prefetches four long streams best.
 */
final class SimdDenseLoops extends DenseLoops {
  @Override
  public void multiplyThin(
      TableData.Dense x, int from, int to, double[] transposed, PaddedRows out) {
    int features = x.columns();
    int quarter = (to - from) / 4;
    int gap = quarter * features;
    int outGap = quarter * out.stride();
    for (int row = from; row < from + quarter; row++) {
      for (int c = 0; c < out.columns(); c++) {
        fourDots(
            x.values(),
            row * features,
            gap,
            transposed,
            c * features,
            features,
            out.data(),
            out.at(row) + c,
            outGap);
      }
    }
    super.multiplyThin(x, from + 4 * quarter, to, transposed, out);
  }

  private static void fourDots(
      double[] x,
      int at,
      int gap,
      double[] w,
      int wAt,
      int length,
      double[] out,
      int outAt,
      int outGap) {
    DoubleVector sum0 = zero(DOUBLES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    int i = 0;
    for (; i <= length - COUNT; i += COUNT) {
      DoubleVector factor = fromArray(DOUBLES, w, wAt + i);
      sum0 = fromArray(DOUBLES, x, at + i).mul(factor).add(sum0);
      sum1 = fromArray(DOUBLES, x, at + gap + i).mul(factor).add(sum1);
      sum2 = fromArray(DOUBLES, x, at + 2 * gap + i).mul(factor).add(sum2);
      sum3 = fromArray(DOUBLES, x, at + 3 * gap + i).mul(factor).add(sum3);
    }
    double dot0 = sum0.reduceLanes(ADD);
    double dot1 = sum1.reduceLanes(ADD);
    double dot2 = sum2.reduceLanes(ADD);
    double dot3 = sum3.reduceLanes(ADD);
    for (; i < length; i++) {
      double factor = w[wAt + i];
      dot0 += x[at + i] * factor;
      dot1 += x[at + gap + i] * factor;
      dot2 += x[at + 2 * gap + i] * factor;
      dot3 += x[at + 3 * gap + i] * factor;
    }
    out[outAt] = dot0;
    out[outAt + outGap] = dot1;
    out[outAt + 2 * outGap] = dot2;
    out[outAt + 3 * outGap] = dot3;
  }

  @Override
  public void addThinTransposed(
      TableData.Dense x, int from, int to, PaddedRows r, double[] sums, int at) {
    int features = x.columns();
    int quarter = (to - from) / 4;
    int gap = quarter * features;
    int rGap = quarter * r.stride();
    for (int row = from; row < from + quarter; row++) {
      for (int c = 0; c < r.columns(); c++) {
        addFourRows(
            x.values(),
            row * features,
            gap,
            r.data(),
            r.at(row) + c,
            rGap,
            sums,
            at + c * features,
            features);
      }
    }
    super.addThinTransposed(x, from + 4 * quarter, to, r, sums, at);
  }

  private static void addFourRows(
      double[] x,
      int at,
      int gap,
      double[] r,
      int rAt,
      int rGap,
      double[] sums,
      int sumsAt,
      int length) {
    double r0 = r[rAt];
    double r1 = r[rAt + rGap];
    double r2 = r[rAt + 2 * rGap];
    double r3 = r[rAt + 3 * rGap];
    int i = 0;
    for (; i <= length - COUNT; i += COUNT) {
      DoubleVector sum =
          broadcast(DOUBLES, r0)
              .mul(fromArray(DOUBLES, x, at + i))
              .add(fromArray(DOUBLES, sums, sumsAt + i));
      sum = broadcast(DOUBLES, r1).mul(fromArray(DOUBLES, x, at + gap + i)).add(sum);
      sum = broadcast(DOUBLES, r2).mul(fromArray(DOUBLES, x, at + 2 * gap + i)).add(sum);
      broadcast(DOUBLES, r3)
          .mul(fromArray(DOUBLES, x, at + 3 * gap + i))
          .add(sum)
          .intoArray(sums, sumsAt + i);
    }
    for (; i < length; i++) {
      sums[sumsAt + i] +=
          r0 * x[at + i]
              + r1 * x[at + gap + i]
              + r2 * x[at + 2 * gap + i]
              + r3 * x[at + 3 * gap + i];
    }
  }

  @Override
  public int packedColumns(PaddedRows w) {
    return BlockProduct.panelColumns(w);
  }

  @Override
  public void pack(PaddedRows w, int rows, double[] packed) {
    BlockProduct.pack(w, rows, packed);
  }

  @Override
  public void multiplyWide(
      TableData.Dense x, Chunk rows, PaddedRows w, double[] packed, double[] out, int outAt) {
    BlockProduct.multiply(x, rows, w, packed, out, outAt);
  }

  @Override
  public void addWideTransposed(TableData.Dense x, Chunk rows, PaddedRows r) {
    BlockProduct.addTransposed(x, rows, r);
  }
}
