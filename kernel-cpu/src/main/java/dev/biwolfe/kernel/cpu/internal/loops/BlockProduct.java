package dev.biwolfe.kernel.cpu.internal.loops;

import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.COUNT;
import static dev.biwolfe.kernel.cpu.internal.loops.Lanes.DOUBLES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.biwolfe.kernel.cpu.internal.memory.PaddedRows;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;

/**
 * The product C += A B for a wide B, in tiles of C that stay in registers. Entry (i, k) of A is at
 * {@code aAt + i * down + k * across}, so the same code serves a table and its transpose.
 */
final class BlockProduct {
  /** The rows of B in a pass, so that a panel of them stays in the first-level cache. */
  private static final int DEPTH = 96;

  /** The rows of A in a pass, so that they stay in the second-level cache. */
  private static final int HEIGHT = 64;

  /** Without the instruction, the JDK computes a fused multiply-add through BigDecimal. */
  private static final boolean HAS_FMA = hasFma();

  private BlockProduct() {}

  /** Adds the product of A and the rows of b from {@code bRow} on. C has b's stride. */
  static void add(
      double[] a,
      int aAt,
      int down,
      int across,
      int rows,
      int inner,
      PaddedRows b,
      int bRow,
      double[] c,
      int cAt) {
    int stride = b.stride();
    int vectors = (b.columns() + COUNT - 1) / COUNT;
    for (int top = 0; top < rows; top += HEIGHT) {
      int bottom = Math.min(top + HEIGHT, rows);
      for (int k = 0; k < inner; k += DEPTH) {
        int depth = Math.min(DEPTH, inner - k);
        for (int vector = 0; vector < vectors; ) {
          int width = HAS_FMA && vectors - vector >= 3 ? 3 : 1;
          int bAt = b.at(bRow + k) + vector * COUNT;
          for (int i = top; i < bottom; ) {
            int from = aAt + i * down + k * across;
            int to = cAt + i * stride + vector * COUNT;
            if (bottom - i < 4) {
              oneRow(a, from, across, b.data(), bAt, stride, depth, c, to, width);
              i++;
            } else if (width == 3) {
              fourByThree(a, from, down, across, b.data(), bAt, stride, depth, c, to);
              i += 4;
            } else {
              fourByOne(a, from, down, across, b.data(), bAt, stride, depth, c, to);
              i += 4;
            }
          }
          vector += width;
        }
      }
    }
  }

  /** Twelve sums, three vectors of B and one entry of A fill the sixteen registers of AVX2. */
  private static void fourByThree(
      double[] a,
      int aAt,
      int down,
      int across,
      double[] b,
      int bAt,
      int stride,
      int depth,
      double[] c,
      int cAt) {
    DoubleVector c00 = fromArray(DOUBLES, c, cAt);
    DoubleVector c01 = fromArray(DOUBLES, c, cAt + COUNT);
    DoubleVector c02 = fromArray(DOUBLES, c, cAt + 2 * COUNT);
    DoubleVector c10 = fromArray(DOUBLES, c, cAt + stride);
    DoubleVector c11 = fromArray(DOUBLES, c, cAt + stride + COUNT);
    DoubleVector c12 = fromArray(DOUBLES, c, cAt + stride + 2 * COUNT);
    DoubleVector c20 = fromArray(DOUBLES, c, cAt + 2 * stride);
    DoubleVector c21 = fromArray(DOUBLES, c, cAt + 2 * stride + COUNT);
    DoubleVector c22 = fromArray(DOUBLES, c, cAt + 2 * stride + 2 * COUNT);
    DoubleVector c30 = fromArray(DOUBLES, c, cAt + 3 * stride);
    DoubleVector c31 = fromArray(DOUBLES, c, cAt + 3 * stride + COUNT);
    DoubleVector c32 = fromArray(DOUBLES, c, cAt + 3 * stride + 2 * COUNT);
    for (int i = aAt, j = bAt, end = bAt + depth * stride; j != end; i += across, j += stride) {
      DoubleVector b0 = fromArray(DOUBLES, b, j);
      DoubleVector b1 = fromArray(DOUBLES, b, j + COUNT);
      DoubleVector b2 = fromArray(DOUBLES, b, j + 2 * COUNT);
      DoubleVector entry = broadcast(DOUBLES, a[i]);
      c00 = entry.fma(b0, c00);
      c01 = entry.fma(b1, c01);
      c02 = entry.fma(b2, c02);
      entry = broadcast(DOUBLES, a[i + down]);
      c10 = entry.fma(b0, c10);
      c11 = entry.fma(b1, c11);
      c12 = entry.fma(b2, c12);
      entry = broadcast(DOUBLES, a[i + 2 * down]);
      c20 = entry.fma(b0, c20);
      c21 = entry.fma(b1, c21);
      c22 = entry.fma(b2, c22);
      entry = broadcast(DOUBLES, a[i + 3 * down]);
      c30 = entry.fma(b0, c30);
      c31 = entry.fma(b1, c31);
      c32 = entry.fma(b2, c32);
    }
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + COUNT);
    c02.intoArray(c, cAt + 2 * COUNT);
    c10.intoArray(c, cAt + stride);
    c11.intoArray(c, cAt + stride + COUNT);
    c12.intoArray(c, cAt + stride + 2 * COUNT);
    c20.intoArray(c, cAt + 2 * stride);
    c21.intoArray(c, cAt + 2 * stride + COUNT);
    c22.intoArray(c, cAt + 2 * stride + 2 * COUNT);
    c30.intoArray(c, cAt + 3 * stride);
    c31.intoArray(c, cAt + 3 * stride + COUNT);
    c32.intoArray(c, cAt + 3 * stride + 2 * COUNT);
  }

  private static void fourByOne(
      double[] a,
      int aAt,
      int down,
      int across,
      double[] b,
      int bAt,
      int stride,
      int depth,
      double[] c,
      int cAt) {
    DoubleVector c0 = fromArray(DOUBLES, c, cAt);
    DoubleVector c1 = fromArray(DOUBLES, c, cAt + stride);
    DoubleVector c2 = fromArray(DOUBLES, c, cAt + 2 * stride);
    DoubleVector c3 = fromArray(DOUBLES, c, cAt + 3 * stride);
    for (int i = aAt, j = bAt, end = bAt + depth * stride; j != end; i += across, j += stride) {
      DoubleVector row = fromArray(DOUBLES, b, j);
      c0 = broadcast(DOUBLES, a[i]).mul(row).add(c0);
      c1 = broadcast(DOUBLES, a[i + down]).mul(row).add(c1);
      c2 = broadcast(DOUBLES, a[i + 2 * down]).mul(row).add(c2);
      c3 = broadcast(DOUBLES, a[i + 3 * down]).mul(row).add(c3);
    }
    c0.intoArray(c, cAt);
    c1.intoArray(c, cAt + stride);
    c2.intoArray(c, cAt + 2 * stride);
    c3.intoArray(c, cAt + 3 * stride);
  }

  private static void oneRow(
      double[] a,
      int aAt,
      int across,
      double[] b,
      int bAt,
      int stride,
      int depth,
      double[] c,
      int cAt,
      int vectors) {
    for (int column = 0; column < vectors * COUNT; column += COUNT) {
      DoubleVector sum = fromArray(DOUBLES, c, cAt + column);
      for (int k = 0; k < depth; k++) {
        sum =
            broadcast(DOUBLES, a[aAt + k * across])
                .mul(fromArray(DOUBLES, b, bAt + k * stride + column))
                .add(sum);
      }
      sum.intoArray(c, cAt + column);
    }
  }

  private static boolean hasFma() {
    try {
      var jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return false;
    }
  }
}
